"""The full ranking, log scales, and the three measures of a pair."""

import html
import re

import numpy as np
import pytest

import interaction as ix
from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Column, Table, suits_a_log_scale
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import examples
from interaction.files.export import to_latex
from interaction.findings.explanation import waterfall
from interaction.findings.measures import three_measures
from interaction.findings.study import Study
from interaction.findings.verdicts import driving_rows, scale_remark
from tests.explorer.ui.harness import Harness
from tests.explorer.ui.test_data import opened, set_scale

FROM, LOG = 1, 4  # in the grid of the table in use; a file's grid has one more column before them


@pytest.fixture
def app():
    return Harness().go("data")


def shown(app):
    markup = next(own.proto.body for own in app.test.get("html") if 'ix-ranking-table" ' in own.proto.body)
    rows = [re.findall(r"<t[dh]>(.*?)</t[dh]>", row) for row in re.findall(r"<tr>(.*?)</tr>", markup)]
    return [[html.unescape(cell) for cell in row] for row in rows]


def incomes(seed=0):
    """The overall score is the mean of health and of income's place between 100 and 100,000 on a log scale."""
    health, place = np.random.default_rng(seed).random((2, 60))
    health[:2] = place[:2] = 0, 1
    rows = [f"P{i},{h},{100 * 1000**p},{(h + p) / 2}" for i, (h, p) in enumerate(zip(health, place, strict=True))]
    return "\n".join(["who,health,income,overall", *rows])


def test_the_ranking_is_searched_and_sorted(app):
    app.session.edit("test", lambda _: examples()["hdi"])
    app.look(data_tab="Rank")
    assert [row[1] for row in shown(app)[1:3]] == ["Switzerland", "Norway"] and "of 193 alternatives" in app.text()
    assert [row[1] for row in shown(app.set("text_input", "Search the ranking", "TURKI"))[1:]] == ["Türkiye"]
    assert "No name has “<b>(”" in app.set("text_input", "Search the ranking", "<b>(").text()
    app.set("text_input", "Search the ranking", "").set("selectbox", "Sort by", "alternative")
    assert shown(app)[1][1] == "Afghanistan"
    assert shown(app.set("toggle", "Reverse the order", True))[1][1] == "Zimbabwe"


def test_a_drag_rewrites_the_searched_and_sorted_table(app):
    app.look(data_tab="Rank").set("selectbox", "Sort by", "maths").set("text_input", "Search the ranking", "student")
    before = shown(app)
    slider = next(own for offered in app.screen.panels.values() for own in offered(app.session.scenario))
    app.drag(slider.key, slider.value + 0.01).drag(slider.key, slider.value + 0.05)
    assert app.answer["settled"] and shown(app) != before
    assert [row[-3:] for row in shown(app)] == [row[-3:] for row in before]


def test_the_frame_keeps_clashing_columns_apart():
    table = Table(("a", "b"), (Column("rank", (0.2, 0.9)), Column("Score", (0.4, 0.5))), Column("y", (0.1, 0.8)))
    f = ix.Formula("(rank + Score) / 2")
    frame = Ranking(f, table).frame(("other", np.array([2.0, 1.0])))
    assert list(frame.iloc[0].items()) == [
        ("rank", 1),
        ("alternative", "b"),
        ("score", 0.7),
        ("observed score", 0.8),
        ("rank by other", 2),
        ("rank (table)", 0.9),
        ("Score (table)", 0.5),
    ]
    assert to_latex(Ranking(f, table).frame(("f₁", np.ones(2)))).isascii()


def test_a_log_scale_is_suggested_fitted_explained_saved_and_kept_by_a_correction(app):
    assert "Most values of “income” are far below" in opened(app, incomes()).text()
    assert "far below" not in set_scale(app, 1, LOG + 1, True).text()
    app.click("Use these 60 rows").click("Fit to the overall scores")
    study, scenario = app.session.study, app.session.scenario
    assert study.capacity.values == pytest.approx([0, 0.5, 0.5, 1], abs=1e-5)
    ranking = Ranking(study.function, scenario.table)
    assert ranking.scores == pytest.approx(ranking.observed, abs=1e-5)
    place = np.log10(scenario.table.criteria[1].values[5] / 100) / 3
    assert dict(waterfall(study, ranking, 5).steps)["income"] == pytest.approx((place - 0.5) / 2, abs=1e-5)
    assert "each doubling counts alike: “income”" in app.look(data_tab="Explain").text()
    assert storage.from_json(storage.to_json(scenario)).table == scenario.table
    assert opened(app, incomes(1)).click("Use these 60 rows").session.scenario.table.criteria[1].log


def test_what_a_log_scale_cannot_take_is_refused_and_stays_in_the_grid(app):
    opened(app, "who,a,b\nAna,0,16\nBo,10,2\nCy,18,8").click("Use these 3 rows").look(data_tab="Open a table")
    before = app.session.scenario
    assert "“Ana” has 0 under “a”" in set_scale(app, 0, LOG, True).text()
    set_scale(app, 0, LOG, False)
    assert "cannot start at 0" in set_scale(app, 1, LOG, True).text()
    assert app.session.scenario.table == before.table
    column = set_scale(app, 1, FROM, 5).session.scenario.table.criteria[1]
    assert column.rescaled == pytest.approx(np.log2(np.array([16, 2, 8]) / 5) / 2)


def test_an_overall_score_on_a_log_scale():
    x = np.linspace(0, 1, 30) ** 3
    target = Column("sales", tuple(np.exp(12 * x).tolist()), 1, np.exp(12), log=True)
    table = Table(tuple(map(str, range(30))), (Column("x", tuple(x.tolist())),), target, fitted_scale=(0, 1))
    ranking = Ranking(ix.Choquet(ix.SetFunction([0, 1], ["x"])), table)
    assert ranking.scores == pytest.approx(x) and ranking.observed == pytest.approx(x)
    assert ranking.frame()["sales"].iloc[0] == pytest.approx(np.exp(12))
    assert "ln(“sales”) ≈ 0 + 12 ×" in scale_remark(table)


def test_far_rows_are_judged_by_their_logarithms_and_a_formula_gets_raw_values():
    values = (*range(1, 12), 1000)
    target = Column("y", tuple(np.log(values).tolist()), 0, 7)
    plain, logged = (
        Table(tuple("abcdefghijkl"), (Column("x", values, 1, 1000, log=log),), target) for log in (False, True)
    )
    assert list(driving_rows(plain)) == ["l"] and not driving_rows(logged)
    assert not suits_a_log_scale(plain.criteria[0].array[:-1])
    assert Ranking(ix.Formula("2 * x", {"x": (1, 1000)}), logged).scores == pytest.approx(2 * np.array(values))
    assert [(own.low, own.high) for own in logged.without(["l"]).criteria] == [(1, 11)]


def test_another_table_does_not_inherit_the_roles_of_a_reopened_one(app):
    app.look(data_tab="Open a table").click("Change its criteria or rows")
    app.session.edit("test", lambda _: examples()["hdi"])
    app.look(data_tab="Open a table")
    assert app.find("multiselect", "Criteria").value == ["health", "education", "income"]


def test_the_three_measures_of_the_students_redundancy():
    text = Harness().look(explore_tab="Shapley, Banzhaf").text()
    found = re.search(
        r"interaction, −0.45, .* I, −0.54, .* 1.2 times .* I/\(12σ\), −([\d.]+), where σ ≈ ([\d.]+)", text
    )
    assert float(found[1]) == pytest.approx(0.54 / 12 / float(found[2]), abs=1e-3)
    assert "Möbius term." not in text  # the three subjects have a term of their own


def test_a_two_additive_pairs_shapley_interaction_is_its_mobius_term():
    study = Study(ix.analyze(ix.Choquet(ix.SetFunction([0, 0.6, 0.7, 1]))))
    assert re.search(r"interaction, −0.3, .* Möbius term. .* I, −0.36, .* 1.2 times", three_measures(study, (1, 0)))


@pytest.mark.parametrize(
    "f",
    [ix.Choquet(ix.SetFunction([0] * 15 + [1])), ix.Sugeno(ix.SetFunction([0, 0.2, 0.3, 1]))],
    ids=["4-additive", "Sugeno"],
)
def test_the_ratio_is_claimed_only_where_it_holds(f):
    assert "no fixed multiple" in three_measures(Study(ix.analyze(f)), (0, 1))


def test_a_name_changed_while_the_formula_is_refused_takes_its_shape_along():
    app = Harness()
    app.session.edit("test", lambda _: examples()["profit"])
    formula, shape = app.run().recipe.formula, next(own for own in app.recipe.shapes if own.numbers)
    app.set("text_area", "Formula", f"{formula.text} + sqrt(extra - 5)")
    assert "formula" in app.session.drafts
    for old, new in ((shape.name, "first"), ("first", "second")):
        key, grid = next((key, own) for key, own in app.grids().items() if "range of each" in own["label"])
        app.enter(key, [row[0] for row in grid["rows"]].index(old), 0, new)
    app.set("text_area", "Formula", app.find("text_area", "Formula").value.replace("extra - 5", "extra"))
    assert not app.session.drafts and shape.but(name="second") in app.recipe.shapes
