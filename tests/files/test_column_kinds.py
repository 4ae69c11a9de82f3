"""Columns that are no plain scores: timestamps, ranks, switches, lists, years, IDs, results, and their directions."""

import io

import pandas as pd
import pytest

import interaction as ix
from interaction.files.runs import likely_run_roles
from interaction.files.sheets import split_text
from interaction.files.tables.selection import likely_roles
from interaction.maths import limits
from tests.files.untidy_files import WRITERS, as_text, reading, rows_of

NAMES = ["Ashford", "Brookby", "Carrow", "Denholm", "Eastlea", "Fenwick"]
TEACHING, RESEARCH = [91.2, 85.5, 89.3, 70.4, 61.7, 55.1], [48.4, 90.1, 26.2, 75.8, 52.3, 60.9]


def table(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def roles_of(columns, inputs=()):
    return likely_roles(reading(as_text(table(columns))).frame, inputs)[0]


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
@pytest.mark.parametrize("answers", [1, 2, 4])
@pytest.mark.parametrize("rows", [2, 5])
@pytest.mark.parametrize(
    "style",
    [
        "3/{0}/2025 9:1{0}:02",
        "2025-03-0{0}T09:1{0}:02Z",
        "0{0}.03.2025 09:1{0}",
        "2025/03/0{0} 9:1{0}:02 AM GMT+1",
        "March {0}, 2025 9:1{0} PM",
        "Tue Mar 0{0} 2025 09:15:02 GMT+0100",
        "{0} Mar 2025",
        "9:1{0}",
        "{0} mars 2025 9 h 15",
        "2025-03-0{0} 09:15:02.123+01:00",
    ],
)
def test_a_form_is_not_split_at_its_timestamps(style, rows, answers, delimiter):
    words = ["Agree", "Strongly agree", "Disagree", "Neutral"]
    form = [["Timestamp", *["Would return", "Tasty", "Quick", "Q4"][:answers]]]
    form += [[style.format(i + 1), *(words[(i + j) % 4] for j in range(answers))] for i in range(rows)]
    assert rows_of(reading(as_text(form, delimiter)).frame) == form


@pytest.mark.parametrize("first", [["4/3/2025 9:15", "4/3/2025 9:16", "4/3/2025 9:17", "4/3/2025 9:18"], NAMES[:4]])
@pytest.mark.filterwarnings("error")
def test_a_form_in_words_of_no_known_scale(first):
    form = table({"Qui": first, "Goût": ["Exquis", "Bon", "Bon", "Fade"], "Prix": ["Donné", "Cher", "Cher", "Cher"]})
    assert rows_of(reading(as_text(form, ";")).frame) == form
    with pytest.raises(ix.InputError, match="“Goût” has exquis, bon, fade"):
        ix.read_table(io.StringIO(as_text(form)))


def test_the_first_answers_of_a_form_need_not_be_known_words():
    form = table({"When": ["9:15", "9:16", "9:17"], "Tasty": ["Delighted", "Neutral", "Neutral"]})
    assert rows_of(reading(as_text(form)).frame) == form


def test_semicolons_inside_the_answers_of_a_form():
    form = [["When", "Tasty", "Came by"], *([f"3/4/2025 9:1{i}:02", "Agree", "bus;tram"] for i in range(4))]
    assert rows_of(reading(as_text(form)).frame) == form


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("heading", ["rank", "Pos.", "World Rank", "#"])
@pytest.mark.parametrize("is_first", [True, False])
@pytest.mark.parametrize(
    "ranks",
    [
        "1|=2|=2|4|5-10|5-10",
        "1|2=|2=|4|5|6",
        "T1|T1|3|4|T5|T5",
        "1|T-2|T-2|4|5|6",
        "=1|=1|=3|=3|5–6|5–6",
        "1st|2nd|=3rd|=3rd|5th|6th",
        "1|2|3|101-150|101-150|201+",
        "1|2 (tie)|2 (tie)|4|5|6",
        "1|2|=|4|5|6",
        "1|2|2|4|5|6",
        "1.|2.|2.|4.|5.|6.",
        "1|2||4|5|6",
    ],
)
def test_tied_ranks_are_neither_labels_nor_criteria(ranks, is_first, heading, writer):
    rank, school = {heading: ranks.split("|")}, {"school": NAMES}
    columns = (rank | school if is_first else school | rank) | {"teaching": TEACHING}
    found = reading(WRITERS[writer](table(columns)))
    roles = likely_roles(found.frame, [])[0]
    assert (list(found.frame), found.frame["teaching"].tolist()) == (list(columns), TEACHING)
    assert (roles.label, roles.criteria, found.unreadable) == ("school", ("teaching",), [])


def test_ties_need_no_heading_but_a_band_among_amounts_is_reported():
    assert (
        roles_of({"2025": ["1", "=2", "=2", "4", "5", "6"], "school": NAMES, "a": TEACHING, "b": RESEARCH}).label
        == "school"
    )
    found = reading(as_text(table({"firm": NAMES, "staff": [3, "5-10", 20, 7, 8, 9], "a": TEACHING})))
    assert found.unreadable == [(3, "“5-10” under “staff” is not a number")]


def test_treatments_and_places_can_be_labels():
    assert roles_of({"plot": [f"T{i}" for i in range(1, 7)], "soil": list("aabbcc"), "a": TEACHING}).label == "plot"
    assert roles_of({"Place": NAMES, "soil": list("aabbcc"), "a": TEACHING}).label == "Place"


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("place", [0, 1])
@pytest.mark.parametrize(
    ("off", "on"),
    [(False, True), ("FALSE", "TRUE"), ("false", "True"), ("no", "Yes"), ("off", "on"), ("N", "Y"), ("FAUX", "VRAI")],
)
def test_a_switch_is_an_input(off, on, place, writer):
    states = [0, 1, 1, 0, 1, 0]
    columns = [("rain", TEACHING), ("delay", RESEARCH)]
    columns.insert(place, ("open", [on if state else off for state in states]))
    found = reading(WRITERS[writer](table(dict(columns))))
    roles = likely_run_roles(found.frame)[0]
    assert (set(roles.criteria), roles.target, found.frame["open"].tolist()) == ({"rain", "open"}, "delay", states)
    assert f"{str(on).lower()} is 1" in found.notes[0]


def test_switches_alone_with_a_gap():
    found = reading("a,b,y\nTRUE,no,1.5\nFALSE,,2.5\nTRUE,yes,3.5\nFALSE,yes,4.5\n")
    assert rows_of(found.frame.fillna(-1)) == [["a", "b", "y"], [1, 0, 1.5], [0, -1, 2.5], [1, 1, 3.5], [0, 1, 4.5]]


@pytest.mark.parametrize("cells", ["F|M|F|F|M|M", "F|F|F|F|F|F", "yes|no|partly|no|yes|no", "N|S|N|S|N|N"])
def test_other_words_are_no_switch(cells):
    assert reading(as_text(table({"a": TEACHING, "b": cells.split("|")}))).frame["b"].tolist() == cells.split("|")


def test_a_switch_can_still_be_put_in_order():
    assert reading("who,a,b\nAnn,1,yes\nBob,2,no\nCy,3,yes\n").words["b"] == ["no", "yes"]


def test_a_heading_gives_a_direction_to_words_too():
    found = reading("van,Risk (min),Range (max)\nArrow,low,240\nBadger,high,310\nComet,low,190\n")
    assert found.stated.lower_is_better == {"Risk (min)": True}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(
    "cells",
    [
        "1,2,4/2/2,4/1/1,3/3",
        "1;3/2/2/1/4/3",
        "1, 3/2/2/1//3",
        "1|3/2/2/1/2|4/3",
        "1 3/2/2/1/4/3",
        "3,1,2/2/2,4/1,Other/4/3",
        "10,11,12/2/2/1/4/3",
    ],
)
def test_lists_of_ticked_boxes_stay_text(cells, writer):
    rows = table({"who": NAMES, "ease": [4, 2, 5, 1, 3, 4], "channels": cells.split("/")})
    found = reading(WRITERS[writer](rows))
    assert (rows_of(found.frame), found.unreadable) == (rows, [])
    assert "“channels” has lists" in found.notes[0]


def test_pairs_of_boxes_may_be_decimals():
    cells, numbers = ["1,3", "2", "2,4", "1", "1,2", "3"], [1.3, 2, 2.4, 1, 1.2, 3]
    rows = table({"who": NAMES, "ease": [4, 2, 5, 1, 3, 4], "x": cells})
    for delimiter, guess, decimal, other in ((",", cells, ",", numbers), (";", numbers, ".", cells)):
        found = reading(as_text(rows, delimiter))
        assert (found.frame["x"].tolist(), "may be a list" in found.notes[0]) == (guess, True)
        assert reading(as_text(rows, delimiter), decimal=decimal).frame["x"].tolist() == other


@pytest.mark.parametrize(("cells", "other"), [("1,5/2/2,5/5", "1"), ("1,3/2,7/3,3/2", "1"), ("1,3/2/2,4/3", "0,25")])
def test_decimal_commas_stay_numbers(cells, other):
    found = reading(as_text(table({"who": NAMES[:4], "a": [other] * 4, "x": cells.split("/")})))
    assert (found.frame["x"].tolist(), found.notes) == ([float(x.replace(",", ".")) for x in cells.split("/")], [])


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Year", [2021, 2022] * 3),
        ("Fiscal_Year", [2022] * 6),
        ("Jahr", [2019, 2022, 2021, 2022, 2020, 2018]),
        ("t", [2021, 2022] * 3),
        ("Start Date", [45691.4, 45692.5, 45692.7, 45694.1, 45695.2, 45699.9]),
        ("wave", [1, 2] * 3),
        ("date", [20250301, 20250401] * 3),
        ("region_id", [7, 7, 31, 31, 12, 12]),
        ("RegionID", [7, 7, 31, 31, 12, 12]),
        ("Area code", [7, 7, 31, 31, 12, 12]),
        ("Sl. No.", [4, 9, 2, 11, 5, 7]),
        ("Student number", [804, 119, 552, 311, 905, 127]),
    ],
)
def test_years_and_ids_are_no_criteria(heading, values):
    roles = roles_of({"region": list("aabbcc"), heading: values, "health": TEACHING, "income": RESEARCH})
    assert (roles.label, roles.criteria) == ("region", ("health", "income"))


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("No of clinics", [4, 9, 2, 11, 5, 7]),
        ("No. beds", [4, 9, 2, 11, 5, 7]),
        ("Clinics (no.)", [4, 9, 2, 11, 5, 7]),
        ("NO", [4.5, 9, 2, 11, 5, 7]),
        ("Year built", [1990, 2004, 1975, 2018, 2004, 1962]),
        ("Years", [4, 9, 2, 11, 5, 7]),
        ("Rent", [1850, 2000, 1900, 1850, 2050, 1950]),
        ("Position", [40, 10, 25, 5, 30, 15]),
        ("Duration", [4, 9, 2, 11, 5, 7]),
    ],
)
def test_amounts_with_such_names_are_criteria(heading, values):
    assert heading in roles_of({"region": list("aabbcc"), heading: values, "health": TEACHING}).criteria


def test_a_year_that_the_function_needs_is_a_criterion():
    assert (
        "year"
        in roles_of({"car": NAMES, "year": [2019, 2022, 2021, 2022, 2020, 2018], "a": TEACHING}, ["Year"]).criteria
    )


@pytest.mark.parametrize("is_first", [True, False])
@pytest.mark.parametrize("heading", ["Satisfaction", "customerSatisfaction", "OverallRating", "NPS", "review_score"])
def test_a_verdict_at_either_end_is_the_overall_score(heading, is_first):
    verdict = {heading: [round((a + b) / 20) for a, b in zip(TEACHING, RESEARCH, strict=True)]}
    criteria = {"taste": TEACHING, "wait": RESEARCH}
    roles = roles_of(verdict | criteria if is_first else criteria | verdict)
    assert (roles.target, roles.criteria) == (heading, ("taste", "wait"))


@pytest.mark.parametrize("others", [("taste", "wait"), ("taste score", "wait score")])
def test_a_criterion_may_be_called_a_score(others):
    assert roles_of({"safety score": [3, 9, 8, 1, 7, 4], others[0]: TEACHING, others[1]: RESEARCH}).target is None


def with_headings(headings):
    return reading(
        as_text(
            [
                ["van", *headings],
                *([name, *(i * i % 7 + j * 3.5 for j in range(len(headings)))] for i, name in enumerate(NAMES)),
            ]
        )
    )


@pytest.mark.parametrize(
    "headings",
    [
        "Price (min)|Range (max)",
        "Price （min）|Range （max）",
        "Price [MIN]|Range [MAX]",
        "Price (min)|Range",
        "Price (€, min)|Range (km, max)",
        "Size (lower is better)|Range",
        "Size - less is better|Range (higher is better)",
        "Size ↓|Range ↑",
        "Size (minimise)|Range",
        "Size (cost)|Range (benefit)",
        "Size (-)|Range (+)",
        "size_min|range_max",
        "Min price|Max range",
        "Size: min|Range: max",
        "Size (min)|Range (max)|Seats",
        "Size (min)|Range (higher is better)",
        "Wait (min, lower is better)|Range",
    ],
)
def test_a_heading_says_that_lower_is_better(headings):
    first = headings.split("|")[0]
    found = with_headings(headings.split("|"))
    assert found.stated.lower_is_better == {first: True}
    assert found.notes == [f"Going by the headings, lower is better for “{first}”."]


@pytest.mark.parametrize(
    "headings", ["Wait (min)|Taste", "Wait (min)|Taste|Load (max)", "Battery life (min)|Range (max)", "Nap [min]|Taste"]
)
def test_minutes_are_not_taken_for_a_direction_and_the_user_is_told(headings):
    found = with_headings(headings.split("|"))
    assert not found.stated.lower_is_better
    assert "may mean minutes" in found.notes[0]


def test_minutes_among_directions():
    found = with_headings(["Wait (min)", "Taste (max)", "Total"])
    assert found.stated.lower_is_better == {"Wait (min)": True}
    assert "may only mean minutes" in found.notes[0]


@pytest.mark.parametrize(
    "headings",
    ["Heat (min)|Heat (max)", "Flow (l/min)|Load (max)", "Min salary|Taste", "Mach [-]|Lift [N]", "Vitamin|Climax"],
)
def test_units_and_statistics_are_no_directions(headings):
    found = with_headings(headings.split("|"))
    assert (found.stated.lower_is_better, found.notes) == ({}, [])


def test_a_row_of_units_with_minutes_gives_no_directions():
    assert not reading("van,Wait,Seats,Doors\n,min,-,-\nA,1,2,3\nB,3,5,4\n").stated.lower_is_better


def test_an_inexact_score_does_not_make_labels_of_the_first_column():
    assert reading("a,b\nabout 8,1\n5,2\n9,4\n").unreadable == [(2, "“about 8” under “a” is not a number")]


@pytest.mark.parametrize("first", ["Agree|Neutral|Agree|Agree|Disagree|Agree", "1,2,4|2|1|3|4|2", "checked|||||"])
def test_answers_and_remarks_are_no_labels(first):
    assert roles_of({"x": first.split("|"), "who": NAMES, "a": TEACHING}).label == "who"


def test_a_row_of_directions_outweighs_a_heading():
    found = reading("van,Price (min),Range (max)\nDirection,max,min\nA,1,2\nB,3,5\n")
    assert found.stated.lower_is_better == {"Price (min)": False, "Range (max)": True}


@pytest.mark.parametrize("delimiter", [",", "\t", " ", "  "])
@pytest.mark.parametrize("rows", [30, 2500])
def test_the_limit_on_cells_is_exact(delimiter, rows, monkeypatch):
    frame = pd.DataFrame({"a": range(rows), "b": 0.5, "c": 7})
    text = frame.to_csv(index=False).replace(",", delimiter) + "\n\n"
    monkeypatch.setattr(limits, "FILE_CELLS", 3 * (rows + 1))
    assert reading(text).frame.shape == (rows, 3)
    monkeypatch.setattr(limits, "FILE_CELLS", 3 * (rows + 1) - 1)
    with pytest.raises(ix.InputError, match="too many cells"):
        reading(text)


def test_a_quoted_delimiter_makes_no_cell(monkeypatch):
    monkeypatch.setattr(limits, "FILE_CELLS", 6)
    assert len(split_text('name,a\n"Lee, Ann",1\n"Poe, Bob",2\n').rows) == 3
