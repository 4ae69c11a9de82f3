import pytest

from interaction.explorer.scenario.capacity_editors import capacity_of
from tests.explorer.ui.harness import Harness


@pytest.fixture
def app():
    app = Harness()
    app.session.open_example("suppliers")
    return app.go("data")


def test_an_answer_narrows_the_ranges_on_a_steady_scale_and_undo_takes_it_back(app):
    start, before = app.session.scenario, app.figures()["ranges"]
    after = app.click("The first").figures()["ranges"]
    assert after["layout"]["xaxis"] == before["layout"]["xaxis"]
    assert after["data"][0]["x"] == before["data"][0]["x"]
    assert sum(after["data"][1]["x"]) < sum(before["data"][0]["x"]) - 0.05
    app.session.undo()
    assert app.run().session.scenario == start


@pytest.mark.parametrize("page", ["explore", "data", "compare"])
def test_a_drag_ends_the_ranges_and_the_next_is_answered_directly(app, page):
    assert "what the statements allow" in app.go(page).text()
    text = app.drag("importance:0", 0.3).text()
    assert "no longer apply" in text and "what the statements allow" not in text and "Next question" not in text
    assert app.drag("importance:0", 0.35).answer["settled"]


def test_present_has_the_shares_and_the_ranges(app):
    figures = app.look(presenting=True).go("present").figures()
    assert "compatible capacities" in figures["stage-shares"]["layout"]["title"]["text"]
    assert figures["stage-importance"]["data"][0]["error_x"]["visible"]


def test_a_conflict_is_marked_until_one_of_its_statements_goes(app):
    app.look(data_tab="Fit").set("selectbox", "Statement", "redundant").set("selectbox", "First", "delivery")
    before = app.click("Add").session.scenario
    assert app.click("Fit to the statements").text().count("In conflict:") == 2
    assert app.session.scenario == before
    assert "In conflict" not in app.click("Remove 4").text() and not app.recipe.fit.outdated


def test_scores_and_statements_are_fitted_together_at_a_stated_cost():
    app = Harness().go("data").look(data_tab="Fit").set("selectbox", "Statement", "complementary").click("Add")
    text = app.click("Fit to scores and statements").text()
    v = capacity_of(app.recipe)
    assert v["maths", "physics"] - v["maths"] - v["physics"] == pytest.approx(0.05, abs=1e-6)
    assert "The statements have a cost" in text and "From the scores alone" in text
    assert not app.set("checkbox", "Use the scores too", False).click("Fit to the statements").recipe.fit.scores
