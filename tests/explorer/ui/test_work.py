"""The user's work is neither lost nor leaked."""

import re
from functools import partial

import numpy as np
import pytest

from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Claim, Column, Table
from interaction.explorer.scenario import edits, exports, storage
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.scenario.capacity_forms import Coalitions, TwoAdditive, Vote
from interaction.explorer.scenario.formula_text import STARTER, FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, View
from interaction.explorer.ui.session import Session
from interaction.findings.explanation import ignored_remark
from tests.explorer.ui.harness import Harness

NAMES = ("a", "b", "c", "d")
MARKS = Table(("SECRET Ann", "SECRET Bo"), tuple(Column(name, (0.2, 0.9)) for name in NAMES), source="SECRET.csv")
OWN = Scenario(Recipe("arithmetic", NAMES, "Mine", weights=(25, 40, 25, 10)), "My words", table=MARKS)


def opened(scenario):
    return Harness(s=storage.to_link(scenario).query[2:])


def test_a_link_to_another_function_holds_nothing_of_the_table():
    formula = FormulaText("price * sold", (Symbol("price"), Symbol("sold"), Symbol("SECRET", 1, 2, absent=True)))
    recipe = Recipe("formula", ("SECRET1", "SECRET2"), weights=(1, 2), formula=formula)
    view = View(explained=MARKS.labels, against="SECRET", stage_sliders=("parameter:SECRET",))
    scenario = Scenario(recipe, table=MARKS, claims=(Claim("beats", MARKS.labels),), view=view)
    linked = storage.from_link(exports.link_for_others(scenario, pins=True).query[2:])
    assert "SECRET" not in storage.to_json(linked).decode()
    assert (linked.function.formula.text, linked.function.weights) == ("price * sold", ())


def test_share_includes_the_table_only_on_request_and_data_removes_it():
    def linked():
        return storage.from_link(app.test.code[0].value.partition("?s=")[2])

    app = opened(edits.pinned(OWN, OWN.function)).go("share")
    assert linked() == OWN.but(table=None)
    assert "names and scores (2 rows)" in app.set("checkbox", "Include the table and statements", True).text()
    assert linked().table == MARKS.but(source="")
    assert "address bar holds this table" in app.go("data").text()
    assert storage.from_link(app.click("Remove the table").session.link.query[2:]).table is None


@pytest.mark.parametrize("key", examples())
def test_every_example_opens_from_its_shared_link(key):
    link = storage.to_link(exports.for_others(examples()[key], pins=True, table=True))
    assert storage.from_link(link.query[2:]).table == examples()[key].table


def test_replaced_work_is_offered_again():
    app = opened(OWN).go("learn").click("Open in the explorer").go("explore").menu("Examples", "Start from nothing")
    assert (app.recipe.names, app.session.scenario.table) == (("x1", "x2"), None)
    assert app.find("selectbox", "Earlier work").options == ["1. Mine (Weighted arithmetic mean)"]
    assert app.set("selectbox", "Earlier work", "1. Mine (Weighted arithmetic mean)").session.scenario == OWN


def test_an_example_s_words_and_table_go_and_the_user_s_stay():
    students = examples()["students"]
    session = Session(students, students)
    session.move("function-sliders", edits.sliders, {"coalition:3": 1.0}, "drag")
    assert (session.scenario.about, session.scenario.table) == ("", students.table)
    session.edit("family", lambda s: edits.with_family(s, "formula"))
    assert (session.scenario.function.title, session.scenario.table) == ("", None)
    session.edit("family", lambda s: edits.with_family(s, "sugeno"))
    assert (session.scenario.function.title, session.scenario.table) == ("Grading students", students.table)
    session = Session(OWN, OWN)
    session.edit("family", partial(edits.with_function, family="formula", formula=STARTER.retyped("u*v")))
    assert (session.scenario.function.title, session.scenario.about, session.scenario.table) == (
        "Mine",
        "My words",
        MARKS,
    )


def test_undo_drops_only_a_refused_draft():
    app = opened(OWN).set("selectbox", "Function", "Formula (type your own)").set("text_area", "Formula", "u*v")
    app.set("text_area", "Formula", "u*(").click("Undo")
    assert app.find("text_area", "Formula").value == app.recipe.formula.text == "u*v"


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 1, 0), (1, 3, 0, 2)])
def test_importances_typed_in_turn_are_kept(order):
    start = Scenario(Recipe("choquet", NAMES), view=View(editor="two_additive"))
    session = Session(start, start)
    for wanted in ((0.25, 0.4, 0.25, 0.1), (0.7, 0.05, 0.05, 0.2)):
        for i in order:
            session.move("function-sliders", edits.sliders, {f"importance:{i}": wanted[i]}, f"{wanted}{i}")
        assert session.scenario.function.capacity.importance == pytest.approx(wanted, abs=1e-14)


def test_weights_share_a_track_and_become_the_capacity():
    assert {slider.track for slider in edits.sliders(OWN)} == {(0, 100)}
    app = opened(OWN).set("selectbox", "Function", "Choquet integral")
    assert app.recipe.capacity == TwoAdditive((0.25, 0.4, 0.25, 0.1), (0,) * 6)


@pytest.mark.parametrize(
    ("capacity", "left"),
    [
        (Coalitions((0, 0.1, 0.2, 0.4, 0.3, 0.6, 0.8, 1)), [0, 0.25, 0.375, 1]),
        (TwoAdditive((0.5, 0.2, 0.3), (0, 0, 0.2)), [0, 0.2, 0.4, 1]),
        (Vote((1, 3, 2), 3), [0, 1, 0, 1]),
    ],
)
def test_the_first_input_can_be_removed(capacity, left):
    recipe = edits.without_input(
        Scenario(Recipe("choquet", NAMES[:3], capacity=capacity, weights=(1, 2, 3))), 0
    ).function
    assert (recipe.names, recipe.weights) == (("b", "c"), (2, 3))
    np.testing.assert_allclose(capacity_of(recipe).values, left, atol=1e-14)


@pytest.mark.parametrize(
    ("recipe", "ignored"),
    [
        (Recipe("arithmetic", NAMES[:3]), ["d"]),
        (Recipe("geometric", NAMES, weights=(1, 0, 1, 1)), ["b"]),
        (Recipe("choquet", NAMES, capacity=Vote((1, 1, 0, 1), 2)), ["c"]),
        (Recipe("formula", NAMES, formula=STARTER.retyped("abs(a - 0.5) + b*c*d")), []),
        (Recipe("lukasiewicz", NAMES), []),
    ],
)
def test_rank_names_the_criteria_that_play_no_part(recipe, ignored):
    study = Session(OWN, OWN).studies.of(recipe)
    assert re.findall("“(.)”", ignored_remark(study, Ranking(study.function, MARKS))) == ignored
