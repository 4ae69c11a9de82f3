import pytest

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Step
from interaction.explorer.ui.views import comparison, indices
from tests.explorer.takeaway.reading import everything_in, school_class
from tests.explorer.ui.harness import Harness

ADD = "Add this as a step"


def press(app, key):
    app.test.button(key=key).click()
    return app.run()


def charts(app):
    return [step.charts[0] for step in app.session.scenario.story]


@pytest.fixture
def app():
    app = Harness().click(ADD).drag("coalition:3", 0.9).click(ADD)
    return app.look(data_tab="Rank").go("data").click(ADD).go("present")


def test_every_view_with_a_chart_becomes_a_step_that_plays():
    app = Harness()
    views = [("explore", {"explore_tab": tab}) for tab in indices.views(app.session)]
    views += [("compare", {"compare_tab": tab}) for tab in comparison.VIEWS]
    views += [("surfaces", {}), *(("data", {"data_tab": tab}) for tab in ("Fit", "Rank", "Explain"))]
    for page, view in views:
        app.look(**view).go(page).click(ADD)
    story = app.go("present").click("Start presenting").session.scenario.story
    assert len(story) == len(views)
    for i, step in enumerate(story):
        assert list(app.look(step=i).figures()) == [f"stage-{key}" for key in step.charts]


def test_a_view_with_nothing_drawn_adds_no_step():
    app = Harness().menu("Examples", "borehole").look(data_tab="Rank").go("data").click(ADD)
    assert "no chart here" in app.text() and not app.session.scenario.story


def test_steps_are_reordered_edited_and_removed_and_undo_takes_each_back(app):
    built = app.session.scenario.story
    assert "coalition:3" in built[1].sliders
    assert charts(press(app, "up-3")) == ["pairs", "scores", "pairs"]
    app.set("text_input", "Title", "Who <b>wins</b>").set("text_input", "Your sentence", "Look at I.")
    assert (app.session.scenario.story[1].title, app.session.scenario.story[1].sentence) == (
        "Who <b>wins</b>",
        "Look at I.",
    )
    assert "limit is 200" in app.set("text_input", "Title", "x" * 201).text()
    sliders = app.click("Undo").find("multiselect", "Sliders, up to 2")
    assert "at most 2 sliders" in app.set("multiselect", sliders.label, sliders.options[:3]).text()
    assert charts(press(app, "remove-1")) == ["scores", "pairs"]
    for _ in range(4):
        app.click("Undo")
    assert app.session.scenario.story == built


def test_a_step_is_opened_in_the_explorer_and_put_back(app):
    first, *others = app.session.scenario.story
    app.click("Open in the explorer").go("explore")
    assert app.recipe == first.scenario.function
    story = app.drag("coalition:1", 0.1).click("Put back as step 1").session.scenario.story
    assert story == (first.but(scenario=first.scenario.but(function=app.recipe, about="")), *others)
    assert app.recipe != first.scenario.function


def test_the_story_outlasts_examples_reset_and_earlier_work_but_not_a_file(app):
    app.go("explore").menu("Examples", "cobb_douglas").click(ADD).click("Reset")
    story = app.session.scenario.story
    assert (len(story), app.recipe) == (4, examples()["cobb_douglas"].function)
    earlier = app.find("selectbox", "Earlier work")
    assert app.set("selectbox", earlier.label, earlier.options[-1]).session.scenario.story == story
    app.session.open("scenario", lambda: storage.from_json(storage.to_json(examples()["borehole"])))
    assert not app.session.scenario.story
    assert story in [own.story for own in app.session.shelf.works]


def test_a_slider_on_stage_is_answered_directly_and_rewrites_nothing(app):
    before = app.session.scenario
    app.click("Start presenting").click("Next").set("toggle", "Show the change", True)
    assert "went from −0.54 to −0.3" in app.text()
    assert app.drag("coalition:3", 0.5).answer["settled"]
    assert "No importance or pair differs" in app.text()
    assert "(I = −0.3)" in app.click("Next").click("Back").text()
    assert app.click("Exit").session.scenario == before.viewing(step=1)


def test_share_says_whether_dots_are_named_and_offers_no_file_made_the_other_way():
    def exported():
        return everything_in(app.click("Make the web page").test.session_state["made"][".html"][1])

    app, label = Harness(), "Name the dots in the web page, when pointed at"
    app.session.open("scenario", lambda: school_class().but(story=(Step(school_class(), charts=("fitted",)),)))
    assert "No row of the table is named" in app.go("share").text()
    assert "the name of every dot in step 1" in app.set("checkbox", label, True).text()
    assert "Pupil 29" in exported()
    app.set("checkbox", label, False)
    assert "Pupil" not in exported()
