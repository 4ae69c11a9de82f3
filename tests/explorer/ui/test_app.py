import json

import plotly.graph_objects as go
import pytest

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.capacity_editors import EDITORS, capacity_of
from interaction.explorer.scenario.families import FAMILIES
from interaction.explorer.scenario.formula_text import STARTER
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.ui.views import comparison, indices
from tests.explorer.ui.harness import Harness


@pytest.fixture
def app():
    return Harness()


def tour(app, validate=False):
    """Every chart of the three main pages."""
    stops = [("explore", {"explore_tab": tab}) for tab in indices.views(app.session)]
    stops += [("explore", {"explore_tab": "Pairs", "normalized": True})]
    stops += [("surfaces", {"contours": contours}) for contours in (False, True)]
    stops += [("compare", {"compare_tab": tab}) for tab in comparison.VIEWS]
    for page, view in stops:
        app.session.look(**view)
        for figure in app.go(page).figures().values():
            json.dumps(figure, allow_nan=False)
            if validate:
                go.Figure(figure)


@pytest.mark.parametrize("example", examples())
def test_every_example_draws_valid_figures(app, example):
    tour(app.menu("Examples", example), validate=True)
    assert app.recipe == examples()[example].function


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_at_its_smallest_and_largest(app, family):
    for n in (1, FAMILIES[family].most_variables):
        assert app.session.edit("test", lambda s, n=n: edits.resized(edits.with_family(s, family), n))
        tour(app)


def test_a_constant_function_says_so(app):
    app.set("toggle", "Allow non-monotone games", True)
    for mask in range(8):
        app.drag(f"coalition:{mask}", 0.4)
    assert "always 0.4" in app.text()
    tour(app)


def test_switching_family_or_editor_keeps_the_capacity(app):
    before = capacity_of(app.drag("coalition:1", 0.2).recipe)
    for editor in EDITORS.values():
        assert capacity_of(app.set("selectbox", "Edit the capacity as", editor.label).recipe) == before
    app.set("selectbox", "Function", "Weighted geometric mean")
    assert capacity_of(app.set("selectbox", "Function", "Choquet integral").recipe) == before
    app.set("selectbox", "Function", "Weighted geometric mean").drag("weights:0", 0.9)
    assert capacity_of(app.set("selectbox", "Function", "Choquet integral").recipe).values[1] == pytest.approx(9 / 19)
    assert [capacity_of(earlier.function) for earlier in app.session.shelf.works] == [before]
    assert app.set("selectbox", "Function", "Weighted geometric mean").recipe.weights == (0.9, 0.5, 0.5)


def test_removing_an_input_is_announced_and_can_be_taken_back(app):
    before = app.recipe
    assert "Left out “literature”" in app.set("number_input", "Inputs", 2).text()
    assert app.set("number_input", "Inputs", 3).recipe == before
    app.set("number_input", "Inputs", 1).click("Undo")
    assert (app.recipe, app.find("number_input", "Inputs").value) == (before, 3)


@pytest.mark.parametrize("n", [0, 17, 10**6])
def test_sizes_past_the_limit_are_refused_beside_the_input(app, n):
    before = app.recipe
    assert "from 1 to 16" in app.set("number_input", "Inputs", n).text()
    assert (app.recipe, app.find("number_input", "Inputs").value) == (before, 3)


def test_the_last_weight_cannot_go_to_zero(app):
    app.set("selectbox", "Function", "Weighted arithmetic mean").drag("weights:0", 0).drag("weights:1", 0)
    assert "At least one weight" in app.drag("weights:2", 0).text()
    assert app.recipe.weights == (0, 0, 0.5)


def test_a_game_is_repaired_openly_when_games_are_switched_off(app):
    app.set("toggle", "Allow non-monotone games", True).drag("coalition:3", -0.5)
    assert "needs a monotone capacity" in app.set("selectbox", "Function", "Sugeno integral").text()
    assert "raised and rescaled" in app.set("toggle", "Allow non-monotone games", False).text()
    assert capacity_of(app.recipe)["maths", "physics"] == 0.45
    assert capacity_of(app.click("Undo").recipe)["maths", "physics"] == -0.5


@pytest.mark.parametrize(("name", "message"), [("physics", "used twice"), ("n" * 500, "limit is 200"), (" ", "a name")])
def test_a_refused_name_stays_in_its_box(app, name, message):
    app.test.session_state["names"] = True
    app.run().find("text_input", "Name of input 1").set_value(name)
    app.test.session_state["names"] = True
    assert message in app.run().text()
    assert (app.recipe.names[0], app.find("text_input", "Name of input 1").value) == ("maths", name)


def test_six_pins_and_no_more(app):
    app.go("compare")
    for i in range(7):
        app.drag("coalition:1", i / 20).click("Pin the current function")
    assert "At most 6" in app.text()
    assert len(app.figures()["compare-bars"]["data"]) == 7
    assert len(app.click("Remove 2").session.scenario.pins) == 5


def test_undo_redo_and_reset(app):
    app.drag("coalition:1", 0.9, "one drag").drag("coalition:1", 0.1, "one drag").drag("coalition:2", 0.2)
    assert capacity_of(app.recipe).values[1:4].tolist() == [0.1, 0.2, 0.5]
    assert capacity_of(app.click("Undo").click("Undo").recipe)["maths"] == 0.45
    assert capacity_of(app.click("Redo").recipe)["maths"] == 0.1
    assert capacity_of(app.click("Reset").recipe)["maths"] == 0.45
    assert capacity_of(app.click("Undo").recipe)["maths"] == 0.1


def test_undo_and_redo_stay_on_the_tab_and_in_the_presentation(app):
    app.drag("coalition:1", 0.2).drag("coalition:2", 0.3).click("Undo").look(explore_tab="Table")
    assert app.click("Redo").session.scenario.view.explore_tab == "Table"
    app.go("present").click("Start presenting")
    app.session.undo()
    app.session.undo()
    assert app.run().recipe == examples()["students"].function
    assert app.click("Exit").session.scenario.view.explore_tab == "Table"


def test_refused_terms_wait_in_the_table_only_while_the_capacity_stays(app):
    (table,) = app.set("selectbox", "Edit the capacity as", "Table of Möbius terms").grids()
    assert "Not applied yet" in app.enter(table, 0, 1, 0.55).text()
    assert capacity_of(app.enter(table, 2, 1, 0.2).recipe).values[[1, 4, 7]] == pytest.approx([0.55, 0.2, 1])
    app.enter(table, 0, 1, 5).menu("Presets", "Maximum: one is enough")
    assert "Not applied" not in app.text()
    assert app.grids()[table]["rows"][0] == ["maths", 1]


def test_an_entry_goes_to_the_row_it_was_typed_in_or_nowhere(app):
    (table,) = app.set("selectbox", "Edit the capacity as", "Table of values").grids()
    app.enter(table, 0, 1, 0.1, name="physics").enter(table, 2, 1, 0.0, name="on another page")
    assert capacity_of(app.recipe).values[[1, 2, 4]].tolist() == [0.45, 0.1, 0.3]


def test_a_name_changed_in_the_table_is_changed_in_the_formula(app):
    (table,) = app.menu("Examples", "cobb_douglas").grids()
    before, row = app.session.study.analysis.index("capital"), app.session.study.names.index("capital")
    for refused in ("labour", "", "two words", "a+b", "3"):
        assert "one word that is not in use" in app.enter(table, row, 0, refused).text()
        assert app.recipe == examples()["cobb_douglas"].function
    app.drag("parameter:alpha", 0.5).enter(table, row, 0, "3")
    assert "one word" not in app.drag("parameter:alpha", 0.75).text()
    assert app.enter(table, row, 0, "K").session.study.analysis.index("K") == pytest.approx(before)
    assert "capital" not in app.find("text_area", "Formula").value


def test_a_drag_made_while_a_range_is_refused_is_kept(app):
    (table,) = app.menu("Examples", "cobb_douglas").grids()
    assert "reversed" in app.enter(table, 0, 1, 900).text()
    app.drag("parameter:alpha", 0.4).enter(table, 0, 2, 1000)
    assert (app.recipe.formula.present[0].high, edits.sliders(app.session.scenario)[0].value) == (1000, 0.4)


def test_numbers_in_doubt_say_why_on_every_page(app):
    doubtful = Recipe("formula", ("x",), formula=STARTER.retyped("1/(x + y)^0.95"))
    sound = app.recipe
    assert app.session.edit("test", lambda s: edits.pinned(s.but(function=doubtful), doubtful, "steep"))
    reason = app.session.study.doubt
    assert reason
    for page in ("explore", "surfaces", "compare", "data", "share", "present"):
        assert reason in app.go(page).text()
    assert reason in app.look(presenting=True).text()
    assert app.session.edit("test", lambda s: s.but(function=sound).viewing(presenting=False))
    assert "steep” are in doubt" in app.go("compare").text()
