import numpy as np
import pytest

from interaction.decisions.ranking import Ranking
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.findings.explanation import waterfall
from tests.explorer.ui.harness import Harness
from tests.files import loose_tables as loose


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
    message = app.click("Fit to the statements").session.notes["fit"].text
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
    assert all("I = 0 (sign open" in own for own in figures["pairs"]["data"][0]["hovertext"][2][:2])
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
    ranking, totals = Ranking(app.session.study.function, app.session.scenario.table), 100 + ratings[1:].sum(axis=1)
    assert ranking.scores == pytest.approx(totals) and ranking.observed == pytest.approx(totals)
    assert waterfall(app.session.study, ranking, 0).start[1] == pytest.approx(107.5)
    assert [name for name, _ in waterfall(app.session.study, ranking, 0).steps if "+" in name] == []


def test_a_heading_states_a_scale_only_if_the_scores_bear_it_out(app):
    paste(app, "Open a table", "oral /20,note sur 10,2023/24,km/100\n3,4,5,600\n5,6,7,800").click("Use these 2 rows")
    scales = [(column.low, column.high) for column in app.session.scenario.table.columns]
    assert scales == [(0, 20), (0, 10), (5, 7), (600, 800)]


def opened(app, text):
    return paste(app, "Open a table", text)


def scores(app):
    table = app.session.scenario.table
    return dict(zip(table.labels, np.transpose([own.values for own in table.criteria]).tolist(), strict=True))


def ranked(app):
    ranking = Ranking(app.session.study.function, app.session.scenario.table)
    return dict(zip(ranking.table.labels, ranking.scores, strict=True))


def set_scale(app, row, column, value):
    return app.enter(next(key for key, own in app.grids().items() if "direction" in own["label"]), row, column, value)


def test_flags_and_gaps(app):
    assert "“b” under “2021”" in opened(app, loose.FLAGGED_VALUES).text()
    assert scores(app.click("Use these 4 rows"))["A,PC,AA"] == [71.2, 72.0, 73.1]
    opened(app, loose.GAPS_IN_FIRST_ROW).click("Use these 3 rows")
    assert app.session.scenario.table.names == ("Health", "Income", "School")


def test_a_files_weights_and_directions_are_used_with_one_click(app):
    north = ranked(opened(app, loose.WEIGHTS_AND_TYPE_ROWS).click("Rank with the file's weights"))["North"]
    assert north == pytest.approx(0.5 * 6 / 26 + 0.3 * 800 / 1100 + 0.2 * 12 / 15)


def test_a_row_of_directions(app):
    table = opened(app, loose.DIRECTION_ROW).click("Use these 3 rows").session.scenario.table
    assert [(own.name, own.lower_is_better) for own in table.criteria] == [("Quality", False), ("Price", True)]


def test_criteria_in_rows_are_swapped_and_give_the_files_own_totals(app):
    opened(app, loose.CRITERIA_IN_ROWS).click("Swap rows and columns").click("Rank with the file's weights")
    assert ranked(app) == pytest.approx({"Offer A": 7.1, "Offer B": 7.1, "Offer C": 7.15})


def test_a_long_table_is_spread_and_so_is_its_correction(app):
    opened(app, loose.LONG_FORMAT).click("Spread it").click("Use these 2 rows")
    assert scores(app) == {"Aland": [7.1, 5.2, 8.0], "Borland": [6.4, 7.7, 5.9]}
    assert scores(opened(app, loose.LONG_FORMAT.replace("7.1", "7.2")).click("Use these 2 rows"))["Aland"][0] == 7.2


def test_words_are_put_in_order(app):
    assert "poor < good < very good" in opened(app, loose.VERBAL_SCALE).text()
    app.click("Use this order").click("Use these 3 rows")
    assert scores(app) == {"North": [2, 3400], "South": [3, 3900], "East": [1, 3100]}
    opened(app, "who,size,p\nA,M,1\nB,S,2\nC,L,4")
    app.set("multiselect", "Scale of words 1, from least to most", ["s", "m", "l"]).click("Use these 3 rows")
    assert scores(app) == {"A": [2, 1], "B": [1, 2], "C": [3, 4]}


def test_a_table_of_nothing_but_words(app):
    opened(app, "who,a,b\nA,low,Good\nB,high,Poor").click("Use this order").click("Use these 2 rows")
    assert scores(app) == {"A": [1, 2], "B": [2, 1]}


def test_a_refused_reading_can_be_overruled(app):
    text = "who;a;b\nA;1;2\nB;3;5"
    assert "No numbers" in opened(app, text).set("selectbox", "Delimiter", "comma").text()
    app.set("selectbox", "Delimiter", "semicolon").set("multiselect", "Drop rows", ["A"])
    assert scores(app.click("Use this row")) == {"B": [3, 5]}


def test_a_corrected_table_keeps_what_was_said_of_the_first(app):
    opened(app, loose.OFFERS_V1)
    for row, column, value in ((1, 4, True), (0, 2, 0), (0, 3, 100), (1, 1, "Cost")):
        set_scale(app, row, column, value)
    app.click("Use these 4 rows").click("Start from a plain average of the table's criteria")
    claims = app.look(data_tab="Fit to statements").click("Add").session.scenario.claims
    opened(app, loose.OFFERS_V2).click("Use these 4 rows")
    assert app.session.scenario.claims == claims != ()
    assert ranked(app)["East"] == pytest.approx((0.65 + 1) / 2) and ranked(app)["West"] == pytest.approx(0.85 / 2)


def test_a_corrected_table_keeps_its_overall_column_and_its_unused_ones(app):
    text = "who,a,b,age,jury\nA,1,5,30,4\nB,2,3,41,7\nC,4,4,25,6"
    opened(app, text).set("selectbox", "Overall score", "jury").set("multiselect", "Criteria", ["a", "b"])
    app.click("Use these 3 rows")
    table = opened(app, text.replace("A,1", "A,3")).click("Use these 3 rows").session.scenario.table
    assert (table.names, table.target.name, table.criteria[0].values) == (("a", "b"), "jury", (3, 2, 4))


def test_criteria_and_rows_can_be_changed_after_opening(app):
    def change():
        return app.look(data_tab="Open a table").click("Change its criteria or rows")

    first, *rest = app.session.scenario.table.labels
    change().set("multiselect", "Criteria", ["maths", "physics"]).set("multiselect", "Drop rows", [first])
    table = app.click(f"Use these {len(rest)} rows").session.scenario.table
    assert (table.names, list(table.labels)) == (("maths", "physics"), rest)
    opened(app, loose.OFFERS_V1).set("multiselect", "Criteria", ["Price"]).set("multiselect", "Drop rows", ["West"])
    app.click("Use these 3 rows")
    change().set("multiselect", "Criteria", ["Price", "Quality"]).set("multiselect", "Drop rows", [])
    assert scores(app.click("Use these 4 rows"))["West"] == [5200, 85]
