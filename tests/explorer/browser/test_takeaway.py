"""An exported story, opened from a file with the network off."""

import io
import re

import pptx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import interaction as ix
from interaction.explorer.scenario.model import Step
from interaction.explorer.takeaway.page import to_html
from tests.explorer.takeaway.reading import AWKWARD, STUDENTS, awkward_step, story_of, with_parameter

NAMES = ["maths", "physics", "literature"]


@pytest.fixture
def offline(browser, tmp_path):
    contexts, problems = [], []

    def opened(content, width=1366, height=768):
        (tmp_path / "story.html").write_bytes(content)
        contexts.append(browser.new_context(offline=True, viewport={"width": width, "height": height}))
        page = contexts[-1].new_page()
        page.on("request", lambda own: own.url.startswith(("file:", "data:", "blob:")) or problems.append(own.url))
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.goto((tmp_path / "story.html").as_uri())
        page.locator("body:not([aria-busy])").wait_for(timeout=90_000)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not problems


def made(app, name):
    app.page.get_by_role("button", name=f"Make {name}").click()
    with app.page.expect_download(timeout=120_000) as started:
        app.page.get_by_role("button", name=f"Download {name}").click(timeout=120_000)
    return started.value.path().read_bytes()


def students(maths, physics):
    """The opening example with two of its sliders moved. A pair is worth at least as much as its members."""
    worth = [0, maths, physics, max(0.5, maths, physics), 0.3, max(0.9, maths), max(0.9, physics), 1]
    return ix.analyze(ix.Choquet(ix.SetFunction(worth, names=NAMES)))


def test_a_story_built_in_the_app_stays_live_offline(app, offline):
    app.click("Add this as a step").set("maths", 0.3).click("Add this as a step")
    app.go("Data").tab("Rank").click("Add this as a step").go("Share")
    assert len(pptx.Presentation(io.BytesIO(made(app, "the slides"))).slides) == 3
    page = offline(made(app, "the web page"))
    step = page.locator(".current")
    expect(step.locator(".charts")).to_contain_text("−0.54")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#place")).to_have_text("2 of 3")
    expect(step.locator("output").first).to_have_text("0.3")

    box = step.get_by_role("slider", name="maths", exact=True).bounding_box()
    page.mouse.click(box["x"] + 0.8 * box["width"], box["y"] + box["height"] / 2)
    maths = float(step.locator("output").first.inner_text())
    assert maths > 0.45
    expected = students(maths, 0.45)
    pair = f"{expected.index('maths', 'physics'):.3g}".replace("-", "−")
    expect(step.locator(".charts")).to_contain_text(f"+{expected.index('maths'):.3g}")
    expect(step.locator(".findings")).to_contain_text(pair)
    plots = step.locator(".js-plotly-plot").evaluate_all("plots => plots.map((plot) => plot.data[0])")
    traces = {trace["type"]: trace for trace in plots}
    assert traces["bar"]["x"] == pytest.approx([expected.index(name) for name in NAMES])
    assert traces["heatmap"]["z"][0][1] == pytest.approx(expected.index("maths", "physics"))

    page.keyboard.press("ArrowRight")
    expect(step.locator(".charts")).to_contain_text("Student")
    page.get_by_role("button", name="Back").click()
    step.get_by_role("button", name="Reset the sliders").click()
    expect(step.locator("output").first).to_have_text("0.3")
    app.set("maths", 0.2)
    expect(app.page.get_by_role("button", name="Make the web page")).to_be_visible()


def test_on_a_phone_and_on_paper(offline):
    steps = with_parameter("y * log(x + c)", 1.0, -2, 2), awkward_step(), Step(STUDENTS, charts=("surface",))
    page = offline(to_html(story_of(*steps)), 390, 740)
    step = page.locator(".current")
    chart, slider = step.locator("figure").first, step.get_by_role("slider")
    expect(slider).to_be_in_viewport(ratio=1)
    assert sum(chart.bounding_box()[side] for side in ("y", "height")) <= step.locator(".sliders").bounding_box()["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert [fault["id"] for fault in Axe().run(page).response["violations"]] == []
    slider.press("Home")
    expect(step.get_by_role("alert")).to_contain_text("undefined")
    expect(chart).to_be_hidden()
    slider.press("End")
    expect(chart).to_be_visible()

    page.get_by_role("button", name="Next").click()
    expect(step.locator("h1")).to_have_text(AWKWARD[0])
    expect(step.locator(".sentence")).to_contain_text("<img src=x onerror=alert(1)> {{ 7 * 7 }}")
    expect(step.locator("figure").last).to_contain_text(AWKWARD[0])
    expect(step.locator(".notes")).to_contain_text(AWKWARD[0])
    assert not page.locator("main b, img[src=x]").count()

    page.emulate_media(media="print")
    expect(page.locator("h1:visible")).to_have_count(3)
    expect(page.locator(".js-plotly-plot:visible, .pictured img:visible")).to_have_count(6)
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) >= 3
