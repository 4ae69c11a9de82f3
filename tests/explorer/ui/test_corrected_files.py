"""What a corrected file keeps of the table in use, after a new name, a reload and Undo."""

import io

import numpy as np
import openpyxl
import pytest

from interaction.explorer.scenario import exports, storage
from interaction.explorer.ui.data import word_orders
from tests.explorer.ui.harness import Harness
from tests.explorer.ui.test_data import ranked, scores, set_scale
from tests.files import untidy_files

OFFERS = "who,Price,Quality,Service\nA,120,7,good\nB,90,4,fair\nC,150,9,excellent\nD,110,6,poor\nE,100,8,good"
ORDER = ("poor", "fair", "good", "excellent")
NAME, FROM, TO, LOWER = 1, 2, 3, 4  # in a file's grid
KEPT = "from the table in use"


def upload(app, content, name="offers.csv"):
    uploader = app.look(data_tab="Open a table").test.get("file_uploader")[0]
    uploader.upload(name, content.encode() if isinstance(content, str) else content)
    return app.run()


def use(app):
    return app.click(next(button.label for button in app.test.button if button.label.startswith("Use these")))


def reloaded(app):
    return Harness(s=app.session.link.query.removeprefix("s=")).go("data")


def say(app, kind, first, second):
    app.look(data_tab="Fit").set("selectbox", "Statement", kind)
    return app.set("selectbox", "First", first).set("selectbox", "Second", second).click("Add")


def table(app):
    return app.session.scenario.table


def service(app):
    column = table(app).column("Service")
    return column.words, column.values, (column.low, column.high)


@pytest.fixture
def app():
    return Harness().go("data")


@pytest.fixture
def fitted(app):
    """Price is a cost, the words are in order, two statements are fitted, and the page has been reloaded."""
    use(set_scale(upload(app, OFFERS).click("Use this order"), 0, LOWER, True))
    say(say(app, "beats", "E", "D"), "more_important", "Service", "Price").click("Fit to the statements")
    return reloaded(app)


def test_words_and_their_statements_outlast_a_reload_and_a_new_name(fitted):
    claims = fitted.session.scenario.claims
    assert "the order of words" in upload(fitted, OFFERS.replace("who", "firm").replace("120", "125"), "v2.csv").text()
    assert service(use(fitted)) == (ORDER, (3, 2, 4, 1, 3), (1, 4))
    assert fitted.session.scenario.claims == claims and table(fitted).criteria[0].lower_is_better


@pytest.mark.parametrize(
    ("gone", "values"), [(["poor"], (3, 2, 4, 3, 3)), (["poor", "fair", "excellent"], (3, 3, 3, 3, 3))]
)
def test_words_keep_their_numbers_when_some_no_longer_occur(fitted, gone, values):
    text = OFFERS
    for word in gone:
        text = text.replace(word, "Good")
    assert service(use(upload(fitted, text))) == (ORDER, values, (1, 4))
    assert service(use(upload(fitted, OFFERS))) == (ORDER, (3, 2, 4, 1, 3), (1, 4))


def test_a_new_word_is_offered_its_usual_place_and_undo_takes_that_back(fitted):
    text = upload(fitted, OFFERS.replace("8,good", "8,Very good")).text()
    assert "no place yet for “very good”, which leaves out 1 row" in text and "“E” beats “D”" in text
    assert "would remove" not in fitted.click("Put it there").text()
    assert service(use(fitted)) == (("poor", "fair", "good", "very good", "excellent"), (3, 2, 5, 1, 4), (1, 5))
    assert len(fitted.session.scenario.claims) == 2
    fitted.session.undo()
    assert service(use(upload(fitted, OFFERS, "again.csv"))) == (ORDER, (3, 2, 4, 1, 3), (1, 4))


def test_an_unknown_word_waits_for_its_place_and_a_cap_stays_on_its_word(app):
    use(set_scale(upload(app, OFFERS).click("Use this order"), 2, TO, 3))
    assert upload(app, OFFERS.replace("4,fair", "4,so-so")).find("button", "Put it there").disabled
    use(app.set("selectbox", "Its place", "so-so: between poor and fair").click("Put it there"))
    assert service(app) == (("poor", "so-so", "fair", "good", "excellent"), (4, 2, 5, 1, 4), (1, 4))


def test_the_order_can_be_changed_without_the_file(fitted):
    fitted.look(data_tab="Open a table").click("Change its criteria or rows")
    order = ["fair", "poor", "good", "excellent"]
    use(fitted.set("multiselect", "Scale of words 1, from least to most", order))
    assert service(fitted) == (tuple(order), (3, 1, 4, 2, 3), (1, 4)) and len(fitted.session.scenario.claims) == 2


def test_words_that_became_numbers_lose_their_scale(fitted):
    text = "who,Price,Quality,Service\nA,120,7,70\nB,90,4,50\nC,150,9,95\nD,110,6,20\nE,100,8,75"
    assert "now holds numbers" in upload(fitted, text).text()
    assert service(use(fitted)) == ((), (70, 50, 95, 20, 75), (20, 95))


def test_ordering_words_keeps_the_roles_that_were_chosen(app):
    use(upload(app, OFFERS).set("multiselect", "Criteria", ["Price"]).click("Use this order"))
    assert table(app).names == ("Price", "Service")


def test_unused_columns_and_dropped_rows_outlast_a_change_made_without_the_file(app):
    upload(app, OFFERS).click("Use this order").set("multiselect", "Criteria", ["Price", "Quality"])
    app = reloaded(use(app.set("multiselect", "Drop rows", ["B"])))
    use(app.look(data_tab="Open a table").click("Change its criteria or rows").set("multiselect", "Drop rows", ["C"]))
    assert "Dropped as before: “B” and “C”" in upload(app, OFFERS, "v2.csv").text()
    assert app.find("multiselect", "Criteria").value == ["Price", "Quality"]
    assert service(use(app.set("multiselect", "Criteria", ["Price", "Service"]))) == (ORDER, (3, 1, 3), (1, 4))


@pytest.mark.parametrize(("cells", "steps"), [("yes,no,", [3, 1, np.nan]), ("yes,yes,yes", [3, 3, 3])])
def test_a_switch_that_was_read_as_0_and_1_can_be_put_on_a_longer_scale(cells, steps):
    rows = zip("ABC", (4.5, 3.5, 1.5), cells.split(","), strict=True)
    as_read = untidy_files.reading(untidy_files.as_text([("Farm", "Taste", "Organic"), *rows]))
    ordered = word_orders.ordered(as_read, {"Organic": ("no", "partly", "yes")})
    assert ordered.frame["Organic"].tolist() == pytest.approx(steps, nan_ok=True)
    assert ("Read as 0 and 1" in as_read.notes[0], ordered.notes) == (True, [])


def workbook(sheets, hidden=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, prices in sheets.items():
        sheet = book.create_sheet(name)
        for row in [("who", "Price", "Quality"), *zip("ABC", prices, (7, 4, 9), strict=True)]:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name == hidden else "visible"
    book.save(content := io.BytesIO())
    return content.getvalue()


LAST_YEAR, THIS_YEAR, CORRECTED = (10, 25, 30), (41, 52, 66), (41, 52, 67)


@pytest.fixture
def this_year(app):
    upload(app, workbook({"2023": LAST_YEAR, "2024": THIS_YEAR}), "offers.xlsx")
    return reloaded(use(app.set("selectbox", "Sheet", "2024")))


def test_the_chosen_sheet_stays(this_year):
    assert "the sheet “2024”" in upload(this_year, workbook({"2023": LAST_YEAR, "2024": CORRECTED}), "v2.xlsx").text()
    assert table(use(this_year)).criteria[0].values == CORRECTED


def test_a_sheet_that_was_first_stays_when_another_is_put_before_it(app):
    use(upload(app, workbook({"2024": THIS_YEAR}), "offers.xlsx"))
    use(upload(app, workbook({"2023": LAST_YEAR, "2024": CORRECTED}), "offers.xlsx"))
    assert table(app).criteria[0].values == CORRECTED


@pytest.mark.parametrize(
    ("sheets", "hidden", "shown"),
    [
        ({"2023": LAST_YEAR, "final": CORRECTED}, None, "final"),
        ({"2023": LAST_YEAR}, None, "2023"),
        ({"2023": LAST_YEAR, "2024": CORRECTED}, "2024", "2023"),
    ],
    ids=["renamed", "gone", "hidden"],
)
def test_a_lost_sheet_is_told_of(this_year, sheets, hidden, shown):
    text = upload(this_year, workbook(sheets, hidden), "v2.xlsx").text()
    assert f"“2024”, which this workbook no longer shows. This is “{shown}”" in text and KEPT not in text


def test_a_swap_and_a_header_line_stay_only_while_they_suit_the_file(app):
    text = "Offers,1,2,3\nmark,A,B,C\nPrice,120,90,150\nQuality,7,4,9"
    upload(app, text).set("number_input", "Header line (0: none)", 2).set("checkbox", "Swap rows and columns", True)
    app = reloaded(use(app))
    assert scores(use(upload(app, text.replace("120", "121"), "v2.csv")))["A"] == [121, 7]
    assert "header line" not in upload(app, text.partition("\n")[2].replace("120", "122")).text()
    assert scores(use(app))["A"] == [122, 7]
    assert scores(use(upload(app, "who,Price,Quality\nA,123,7\nB,90,4\nC,150,9")))["A"] == [123, 7]


def test_a_decimal_mark_stays_only_while_the_file_needs_it(app):
    text = "who\ta\tb\nA\t1,234\t5\nB\t2,345\t3\nC\t3,111\t4"
    upload(app, text).click(next(button.label for button in app.test.button if "(1.234)" in button.label))
    assert scores(use(upload(use(app), text.replace("234", "235"))))["A"] == [1.235, 5]
    assert scores(use(upload(app, text.replace("1,234", "1.236").replace(",", "."))))["A"] == [1.236, 5]


def test_a_direction_that_was_overruled_stays_until_the_file_gives_another(app):
    text = "who,Price,Quality\nDirection,min,max\nA,120,7\nB,90,4\nC,150,9"
    use(upload(use(set_scale(upload(app, text), 0, LOWER, False)), text.replace("120", "125")))
    assert [column.lower_is_better for column in table(app).criteria] == [False, False]
    assert "lower is better for “Quality”, which reverses it" in upload(app, text.replace("max", "min")).text()
    assert [column.lower_is_better for column in table(use(app)).criteria] == [False, True]


@pytest.mark.parametrize("headings", ["PRICE,Quality,service", "Price (EUR),Quality,Support"])
def test_a_column_under_a_new_heading_keeps_its_settings(fitted, headings):
    before = fitted.session.scenario
    use(upload(fitted, OFFERS.replace("Price,Quality,Service", headings)))
    assert [column.but(heading="") for column in table(fitted).criteria] == list(before.table.criteria)
    assert fitted.session.scenario.claims == before.claims and not fitted.recipe.fit.outdated


def test_a_column_with_other_scores_is_not_taken_for_a_lost_one(fitted):
    text = upload(fitted, "who,Price,Quality,Years\nA,120,7,1\nB,90,4,2\nC,150,9,4\nD,110,6,3\nE,100,8,2").text()
    assert "no scores for “Service”" in text and "would remove 1 statement" in text
    assert "1 statement: “Service” matters more than “Price”" in use(fitted).text()


def test_the_function_and_the_statements_follow_a_column_that_is_called_otherwise(fitted):
    use(set_scale(upload(fitted, OFFERS), 0, NAME, "Cost"))
    assert fitted.recipe.names == ("Cost", "Quality", "Service") and not fitted.recipe.fit.outdated
    assert fitted.session.scenario.claims[1].about == ("Service", "Cost")


WITH_WARRANTY = "\n".join(map(",".join, zip(OFFERS.split("\n"), ["Warranty", *"21534"], strict=True)))


def test_an_added_criterion_joins_the_statements_and_the_fit(fitted):
    assert use(upload(fitted, WITH_WARRANTY)).recipe.fit.outdated
    assert "does not have “Warranty” yet" in fitted.click("Go to Fit to take it in").text()
    v = say(fitted, "more_important", "Warranty", "Service").click("Fit to the statements").session.study.capacity
    assert v.names == ("Price", "Quality", "Service", "Warranty") and v["Warranty"] > v["Service"]
    assert not fitted.recipe.fit.outdated and "ignores" not in fitted.look(data_tab="Rank").text()


def test_an_added_criterion_joins_a_function_that_was_not_fitted(app):
    use(upload(app, OFFERS).click("Use this order")).click("Start from a plain average of the table's criteria")
    use(upload(app, WITH_WARRANTY)).click("Add it to the function")
    assert ranked(app)["C"] == pytest.approx(1) and ranked(app)["D"] == pytest.approx((1 / 3 + 0.4 + 0 + 0.5) / 4)


@pytest.mark.parametrize(("label", "heading"), [("Weight", "Service"), ("w", "Rating")])
def test_a_files_weights_and_directions_cover_a_column_of_words(app, label, heading):
    rows = ["North,120,7,good", "South,90,4,fair", "East,150,9,excellent", "West,110,6,poor"]
    text = "\n".join([f"who,Price,Quality,{heading}", f"{label},0.5,0.3,0.2", "Direction,min,max,min", *rows])
    assert f"also gives weight to “{heading}”" in upload(app, text).text()
    app.click("Use this order").click("Rank with the file's weights")
    assert ranked(app)["North"] == pytest.approx(0.5 * 0.5 + 0.3 * 0.6 + 0.2 / 3)


@pytest.mark.parametrize("in_order", [True, False])
def test_a_nameless_capacity_takes_the_columns_names_and_can_be_fitted(fitted, in_order):
    text = "{1} .2\n{2} .3\n{3} .1\n{1,2} .6\n{1,3} .4\n{2,3} .5\n{1,2,3} 1"
    fitted.look(data_tab="Open a capacity").set("text_area", "Or paste it, then press Ctrl+Enter", text)
    fitted.click("Use this capacity").look(data_tab="Rank")
    names = ("Price", "Quality", "Service") if in_order else ("Service", "Price", "Quality")
    if in_order:
        fitted.click("Match them in order")
    else:
        for name in names:
            fitted.set("selectbox", "Column for unmatched input 1", name)
    assert fitted.recipe.names == names and table(fitted).names == ("Price", "Quality", "Service")
    assert fitted.session.study.capacity[names[0]] == pytest.approx(0.2)
    assert "Every statement holds" in fitted.look(data_tab="Fit").click("Fit to the statements").text()


def test_removing_the_table_says_which_statements_go(fitted):
    say(use(upload(fitted, WITH_WARRANTY)), "redundant", "Warranty", "Price")
    going = "2 statements: “E” beats “D”; “Warranty” and “Price” are redundant"
    assert f"Removing the table also removes {going}" in fitted.text()
    assert f"Removed with the table, {going}" in fitted.click("Remove the table").text()
    assert "Every statement holds" in fitted.click("Fit to the statements").text()


def test_links_for_others_hold_words_only_with_the_table_and_nothing_of_its_file(app):
    upload(app, OFFERS.replace("who", "SECRET").replace("B,", "SECRET,")).click("Use this order")
    scenario = use(app.set("multiselect", "Drop rows", ["SECRET"])).session.scenario
    assert storage.from_json(storage.to_json(scenario)).table == scenario.table
    alone, with_table = (storage.to_json(exports.for_others(scenario, table=flag)) for flag in (False, True))
    assert b"SECRET" not in alone + with_table and b"excellent" not in alone and b"excellent" in with_table
