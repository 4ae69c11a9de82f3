import numpy as np
import pytest

from interaction.reading.ranking import Ranking
from interaction.scenario.capacity_editors import capacity_of
from tests.ui.harness import Harness


@pytest.fixture
def app():
    return Harness().go("data")


def paste(app, tab, text):
    return app.look(data_tab=tab).set("text_area", "Or paste it, then press Ctrl+Enter", text)


@pytest.mark.parametrize("tab", ["Open a table", "Open a capacity"])
def test_a_failed_upload_changes_nothing(app, tab):
    before = app.look(data_tab=tab).session.scenario
    app.test.get("file_uploader")[0].upload("broken.xlsx", b"PK\x03\x04 and then nothing")
    assert "damaged" in app.run().text()
    assert app.session.scenario == before


def test_a_bare_vector_shows_both_readings(app):
    paste(app, "Open a capacity", "0 .1 .2 .3 .4 .6 .7 1")
    assert [frame.value["worth"][3] for frame in app.test.dataframe] == [0.4, 0.3]
    app.click("Read as ∅, 1, 2, 3, 12, 13, 23, 123 (kappalab)").click("Use this capacity")
    assert capacity_of(app.recipe)["x3"] == 0.3


@pytest.mark.parametrize(
    ("button", "values"), [("Repair it", [0, 1, 0.5, 1]), ("Keep it as it is", [0, 0.8, 0.4, 0.6])]
)
def test_what_is_not_a_capacity_can_be_kept_or_repaired(app, button, values):
    text = paste(app, "Open a capacity", "a .8\nb .4\na + b .6").text()
    assert "“a” is worth 0.8, more than “a + b” at 0.6" in text
    assert "not normalized" in text
    assert capacity_of(app.click(button).recipe).values.tolist() == values


def test_rows_left_out_are_counted_and_other_names_can_be_matched(app):
    paste(app, "Open a table", "who,m,physics,literature\nAna,18,16,10\nBo,,3,4\nCy,10,12,18\nDi,abs,3,4")
    assert app.test.dataframe[-1].value["line"].tolist() == [3, 5]
    app.click("Use these 2 rows").set("selectbox", "Column for unmatched input 1", "m")
    assert app.figures()["scores"]["data"][0]["x"] == pytest.approx([13.9, 13.6])


def test_statements_are_fitted_and_contradictions_named(app):
    app.look(data_tab="Fit to statements").set("selectbox", "Statement", "redundant").click("Add")
    v = capacity_of(app.click("Fit to the statements").recipe)
    assert v["maths", "physics"] - v["maths"] - v["physics"] == pytest.approx(-0.05)
    app.set("selectbox", "Statement", "beats").set("selectbox", "Second", "Student D").click("Add")
    before = app.set("selectbox", "Statement", "complementary").click("Add").recipe
    message = app.click("Fit to the statements").session.notes["claims"].text
    assert "redundant by" in message and "complementary by" in message and "beats" not in message
    assert app.recipe == before


def test_a_fit_says_when_the_data_do_not_determine_it(app):
    paste(app, "Open a table", "a,b,c,overall\n18,16,10,13.9\n10,12,18,13.6").click("Use these 2 rows")
    assert "do not determine" in app.click("Fit to the overall scores").text()


@pytest.fixture
def suppliers(app):
    """Cheap and good are complementary, and the colour does not count."""
    price, quality, colour = np.random.default_rng(0).integers(0, 11, (3, 40))
    overall = 0.6 * np.minimum(10 - price, quality) + 0.4 * quality
    rows = [f"{100 + 50 * p},{q},{c},{y:.1f}" for p, q, c, y in zip(price, quality, colour, overall, strict=True)]
    return paste(app, "Open a table", "\n".join(["price,quality /10,colour,overall", *rows])).click("Use these 40 rows")


def test_a_cost_left_as_higher_is_better_is_pointed_out_and_reversed(suppliers):
    assert "Better scores on “price” go with a worse" in suppliers.text()
    assert "Better scores" not in suppliers.click("Reverse it").click("Fit to the overall scores").text()
    assert capacity_of(suppliers.recipe).values == pytest.approx([0, 0, 0.4, 1, 0, 0, 0.4, 1], abs=1e-5)
    assert "For “price”, “high” means good" in suppliers.go("explore").text()


@pytest.mark.parametrize("k", [2, 3])
def test_what_a_fit_leaves_at_zero_is_shown_as_zero(suppliers, k):
    figures = suppliers.look(fit_k=k).click("Reverse it").click("Fit to the overall scores").go("explore").figures()
    assert figures["pairs"]["data"][0]["text"][2] == ["0", "0", ""]
    assert figures["importance"]["data"][0]["x"][2] == 0


def test_a_fit_worse_than_the_average_says_so(app):
    rows = [f"{i % 6},{i % 5},{10 * ((i % 6 in (1, 4)) ^ (i % 5 in (1, 3))) + i % 5 / 10}" for i in range(30)]
    paste(app, "Open a table", "\n".join(["a,b,overall", *rows])).click("Use these 30 rows")
    assert "The fit is poor" in app.click("Fit to the overall scores").text()


@pytest.mark.parametrize(("slope", "cause"), [(0, "all equal"), (-1, "no criterion rises")])
def test_a_fitted_scale_of_zero_is_explained_and_changes_nothing(app, slope, cause):
    rows = [f"{i % 6},{i % 5},{10 + slope * (i % 6 + i % 5)}" for i in range(30)]
    before = paste(app, "Open a table", "\n".join(["a,b,overall", *rows])).click("Use these 30 rows").recipe
    assert cause in app.click("Fit to the overall scores").text()
    assert app.recipe == before


def test_a_code_for_missing_is_left_out_and_the_rest_ranked_on_the_fitted_scale(app):
    ratings = np.random.default_rng(0).integers(1, 6, (60, 3))
    rows = [f"P{i},{99999 if i == 0 else a},{b},{c},{100 + a + b + c}" for i, (a, b, c) in enumerate(ratings)]
    paste(app, "Open a table", "\n".join(["who,a,b,c,overall", *rows])).click("Use these 60 rows")
    text = app.click("Fit to the overall scores").text()
    assert "“P0” has 99999 under “a”" in text and "cannot be told" in text
    text = app.click("Leave it out").click("Fit to the overall scores").text()
    assert "no sign of interactions" in text and "≈ 100 + 15 ×" in text
    ranking, totals = Ranking(app.session.study, app.session.scenario.table), 100 + ratings[1:].sum(axis=1)
    assert ranking.scores == pytest.approx(totals) and ranking.observed == pytest.approx(totals)
    assert ranking.waterfall(0).start[1] == pytest.approx(107.5)
    assert [name for name, _ in ranking.waterfall(0).steps if "+" in name] == []


def test_a_heading_states_a_scale_only_if_the_scores_bear_it_out(app):
    paste(app, "Open a table", "oral /20,note sur 10,2023/24,km/100\n3,4,5,600\n5,6,7,800").click("Use these 2 rows")
    scales = [(column.low, column.high) for column in app.session.scenario.table.columns]
    assert scales == [(0, 20), (0, 10), (5, 7), (600, 800)]
