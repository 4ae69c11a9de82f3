from playwright.sync_api import expect

from interaction.explorer.lessons import LESSONS, puzzle
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.page import to_html


def test_every_lesson_answers_its_slider_hides_its_answer_and_opens_in_the_explorer(visit):
    app = visit("/learn")
    for i, lesson in enumerate(LESSONS.values()):
        if i:
            app.click("Next")
        reading, knob = app.page.locator(".ix-findings").inner_text(), lesson.knobs[0]
        expect(app.page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=1)
        app.set(knob.label, knob.low)
        expected = lesson.draw(knob.low, *(other.start for other in lesson.knobs[1:]))
        assert reading != app.page.locator(".ix-findings").inner_text() == expected.reading
        expect(app.page.get_by_text(lesson.answer)).to_be_hidden()
        place = app.page.get_by_role("button", name="Next").bounding_box()
        app.flip("Show the answer")
        expect(app.page.get_by_text(lesson.answer)).to_be_visible()
        assert app.page.get_by_role("button", name="Next").bounding_box() == place
        assert not app.page.locator(".katex-error").count()
    app.click("Open in the explorer")
    expect(app.page.locator("h1")).to_have_text(expected.recipe.title)
    expect(app.chart("pairs")).to_be_visible()


def test_the_course_is_presented_with_the_keys(visit):
    app = visit("/learn").click("Present")
    app.flip("Show the answer").page.keyboard.press("PageDown")
    expect(app.page.locator("h1")).to_have_text(puzzle.PAIR.question)
    app.settle().hold(puzzle.PAIR.knobs[0].label, 0.9).page.mouse.up()
    expect(app.page.locator(".ix-findings")).to_contain_text("You did it")
    expect(app.page.get_by_text(puzzle.PAIR.answer)).to_be_hidden()
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("button", name="Hand out")).to_be_visible()


def test_the_puzzle_can_be_solved_offline_without_seeing_its_answer(browser, tmp_path):
    (file := tmp_path / "puzzle.html").write_bytes(to_html(Story([puzzle.WEIGHTS, puzzle.PAIR])))
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(file.as_uri())
        step = page.locator("section.current")
        for lesson, verdict in ((puzzle.WEIGHTS, "Not yet"), (puzzle.PAIR, "You did it")):
            step.get_by_role("slider").press("End")
            expect(step.locator(".findings")).to_have_text(lesson.draw(lesson.knobs[0].high).reading)
            expect(step.locator(".findings")).to_contain_text(verdict)
            expect(step.get_by_text(lesson.answer)).to_be_hidden()
            step.get_by_text("Show the answer").click()
            expect(step.get_by_text(lesson.answer)).to_be_visible()
            page.keyboard.press("PageDown")
