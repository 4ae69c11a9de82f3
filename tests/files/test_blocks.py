"""A table among other things: preambles, blocks beside and below it, and a header of several rows."""

import io
from contextlib import suppress
from itertools import zip_longest

import pytest
from hypothesis import given
from hypothesis import strategies as st

import interaction as ix
from interaction.files.runs import likely_run_roles
from interaction.files.tables.selection import likely_roles
from tests.files.untidy_files import WRITERS, as_text, reading, rows_of

RUNS = [["run", "heat", "time", "loss"], *([i + 1, 160 + 40 * (i % 2), 20 + 5 * (i // 2), 18.5 - i] for i in range(8))]
PUPILS = [["name", "maths", "art"], ["Ann", 12, 7], ["Bob", 15, 3], ["Cy", 9, 8], ["Di", 11, 14], ["Ed", 4, 10]]
TABLES = {"runs": RUNS, "pupils": PUPILS}
PREAMBLES = {
    "titles and a row of settings": [["Sweep 2.1"], ["pond.model"], ["x0", "x1", "y0", "y1"], [-16, 16, -16, 16]],
    "wider settings": [["a", "b", "c", "d", "e", "f"], [1, 2, 3, 4, 5, 6]],
    "labelled settings": [["model", "version", "seed", "steps"], ["pond", 6, 42, 200]],
    "narrower settings": [["seed", "steps"], [42, 200]],
    "settings and a gap": [["model", "seed", "steps"], ["pond", 42, 200], []],
    "two blocks": [["seed", "steps"], [42, 200], [], ["width", "height", "depth"], [3, 4, 5], [6, 7, 8], []],
    "keys and values": [["Model", "pond"], ["Seed", 42], ["Steps", 200], ["Started", "2025-03-04 09:15:00"]],
    "many keys and values": [[f"setting_{i}", i / 4] for i in range(80)],
    "sections": [["[Solver]"], ["tolerance", 1e-6], ["steps", 500], [], ["[Results]"]],
    "comments": [["# seed = 42"], ["# cells = 16 16 4"], ["# started 09:15:00"]],
    "sentences": [[f"Parameter {i} = {i}.25"] for i in range(12)],
}
SIDE_BLOCKS = {
    "statistics": [["Group", "Count", "Sum", "Average", "Variance"], *([name, 4, 65.2, 16.3, 5.1] for name in "abc")],
    "tall settings": [["Setting", "Value"], *([f"knob {name}", i / 2] for i, name in enumerate("abcdefghijkl"))],
    "one figure": [["Mean:", 15.2]],
    "numbers": [["low", "high"], [1, 2], [3, 4]],
    "remarks": [["Checked by Jo"], ["Redo the last two"]],
}


def beside(left, right, gap):
    width = max(map(len, left))
    return [[*a, *[None] * (width - len(a) + gap), *b] for a, b in zip_longest(left, right, fillvalue=[])]


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("preamble", PREAMBLES)
def test_a_preamble_is_no_header(preamble, table, writer):
    found = reading(WRITERS[writer](PREAMBLES[preamble] + TABLES[table]))
    assert (found.header_line, rows_of(found.frame)) == (len(PREAMBLES[preamble]) + 1, TABLES[table])


def test_a_table_of_ranges_above_runs_of_the_same_width():
    ranges = [["name", "low", "high", "step"], *([name, 0, 1, 0.5] for name in "abcde")]
    assert rows_of(reading(as_text(ranges + RUNS)).frame) == RUNS


def test_a_designs_bookkeeping_is_no_input():
    text = "StdOrder,RunOrder,PtType,A,B,Yield\n3,1,1,-1,1,3.1\n1,2,1,-1,-1,2\n4,3,1,1,1,6\n2,4,0,0,0,4\n"
    assert likely_run_roles(reading(text).frame)[0].criteria == ("A", "B")


def test_the_result_may_come_before_a_design():
    text = as_text([["loss", "heat", "time"], *([row[3], row[1], row[2]] for row in RUNS[1:])])
    assert likely_run_roles(reading(text).frame)[0].target == "loss"
    text = "dose,male,lived\n" + "".join(f"{i / 4},{i % 2},{int(i > 4)}\n" for i in range(8))
    assert likely_run_roles(reading(text).frame)[0].target == "lived"


def test_a_preamble_over_a_header_without_rows_is_warned_of():
    assert "If it is the header" in reading(as_text([["Sweep"], ["seed", "steps"], [42, 0.5], RUNS[0]])).notes[0]


def test_the_other_of_two_tables_is_named_and_can_be_chosen():
    text = as_text([*PUPILS, [], *RUNS])
    assert rows_of(reading(text).frame) == RUNS
    assert "lines 1–6 (“name maths art”)" in reading(text).notes[0]
    assert rows_of(reading(text, header=1).frame) == PUPILS
    assert "lines 8–16" in reading(text, header=1).notes[0]


def test_a_second_table_of_the_same_shape_does_not_join_the_first():
    found = reading(as_text([*PUPILS, [], ["teacher", "age", "salary"], ["Fay", 51, 4100], ["Gus", 33, 3200]]))
    assert rows_of(found.frame) == PUPILS
    assert "teacher age salary" in found.notes[0]


@pytest.mark.parametrize("row", [["Flo", "absent", "sick"], ["Flo", "absent", "absent"], ["Form B", "Maths", "Art"]])
@pytest.mark.parametrize("place", [2, 4])
def test_a_row_of_words_does_not_split_a_table(row, place):
    found = reading(as_text([*PUPILS[:place], row, *PUPILS[place:]]))
    assert rows_of(found.frame) == PUPILS
    assert [line for line, _ in found.left_out] == [place + 1]
    assert ("If it is the header" in " ".join(found.notes)) == ("sick" in row)


@pytest.mark.parametrize("mark", ["%", "% ", "# "])
def test_a_header_may_be_marked_as_a_comment(mark):
    found = reading(f"{mark}Model,oven.mph\n{mark}Version,6.1\n{mark}{as_text(RUNS)}")
    assert rows_of(found.frame) == RUNS


def test_what_follows_the_step_of_a_sweep_is_measured():
    rows = [[i + 1, 10 * (i % 3), str(i < 3).lower(), 190 + 7 * i, 30 + i * i, 9 - i / 2] for i in range(6)]
    text = as_text(
        [
            *PREAMBLES["titles and a row of settings"],
            ["[run number]", "food", "wrap?", "[step]", "frogs", "flies"],
            *rows,
        ]
    )
    roles, reasons = likely_run_roles(reading(text).frame)
    assert (roles.criteria, roles.target, reasons["flies"]) == (("food", "wrap?"), "frogs", "is another result")


@pytest.mark.parametrize("writer", ["commas", "workbook"])
@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("block", SIDE_BLOCKS)
@pytest.mark.parametrize("on_the_left", [False, True])
@pytest.mark.parametrize(("gap", "down"), [(1, 0), (2, 0), (1, 1), (3, 3)])
def test_a_block_beside_the_table_is_left_out_with_a_note(block, table, writer, on_the_left, gap, down):
    side, rows = [[]] * down + SIDE_BLOCKS[block], TABLES[table]
    found = reading(WRITERS[writer](beside(side, rows, gap) if on_the_left else beside(rows, side, gap)))
    assert (found.header_line, rows_of(found.frame)) == (1, rows)
    assert str(SIDE_BLOCKS[block][0][0]) in found.notes[0]


def test_a_side_block_under_a_preamble():
    found = reading(as_text([*PREAMBLES["wider settings"], *beside(RUNS, SIDE_BLOCKS["statistics"], 1)]))
    assert rows_of(found.frame) == RUNS


@pytest.mark.parametrize("cut", [1, 2])
@pytest.mark.parametrize("gap", [1, 2])
def test_a_table_may_have_empty_columns_of_its_own(cut, gap):
    assert (
        rows_of(reading(as_text(beside([row[:cut] for row in PUPILS], [row[cut:] for row in PUPILS], gap))).frame)
        == PUPILS
    )


def test_numbers_in_a_title_or_a_footnote_do_not_part_a_table_at_its_gap():
    rows = beside([row[:2] for row in RUNS], [row[2:] for row in RUNS], 1)
    assert rows_of(reading(as_text([["Exported", 2024], *rows, [], ["Total", 1440]])).frame) == RUNS


def test_a_column_past_a_gap_may_lack_its_last_number():
    found = reading(as_text(beside(PUPILS, [["music"], [3], [4], [5], [6]], 1)))
    assert found.frame["music"].fillna(-1).tolist() == [3, 4, 5, 6, -1]


def test_a_labelled_block_of_the_same_height():
    teachers = [["teacher", "age"], *([name, 30 + i] for i, name in enumerate(["Fay", "Gus", "Hal", "Ida", "Jo"]))]
    assert rows_of(reading(as_text(beside(PUPILS, teachers, 2))).frame) == PUPILS
    assert "read across the gap before columns E–F" in reading(as_text(beside(PUPILS, teachers, 1))).notes[0]


QUESTIONS = ["Who", "How clean?", "How fast?"]


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(
    "header",
    [
        [["id", "Q1", "Q2"], QUESTIONS, [f'{{"ImportId":"QID{i}","timeZone":"Z"}}' for i in range(3)]],
        [QUESTIONS, [f'{{"ImportId":"QID{i}"}}' for i in range(3)]],
        [QUESTIONS, ["added later", '{"ImportId":"QID1"}', '{"ImportId":"QID2"}']],
        [QUESTIONS, ["string", "int", "float"]],
        [QUESTIONS, ["#person+name", "#score+clean", "#score+fast"]],
        [QUESTIONS, ["Open-Ended Response", "Response", "Response"]],
        [["id", "Q1", "Q2"], QUESTIONS],
    ],
)
def test_a_survey_is_headed_by_its_questions(header, writer):
    assert rows_of(reading(WRITERS[writer](header + PUPILS[1:])).frame) == [QUESTIONS, *PUPILS[1:]]


def test_a_survey_in_words_under_codes():
    answers = [["Ann", "Agree", "Neutral"], ["Bob", "Disagree", "Agree"], ["Cy", "Agree", "Agree"]]
    found = reading(as_text([["id", "Q1", "Q2"], QUESTIONS, [f'{{"ImportId":"QID{i}"}}' for i in range(3)], *answers]))
    assert rows_of(found.frame) == [QUESTIONS, *answers]


def test_the_parts_of_one_question_keep_their_names():
    header = [["Respondent", "Rate the bus", None, "Overall?"], [None, "Clean", "Fast", "Response"]]
    found = reading(as_text([*header, [901, 4, 5, 4], [907, 2, 3, 2], [915, 5, 1, 3]]))
    assert list(found.frame) == ["Respondent", "Rate the bus Clean", "Fast", "Overall?"]
    assert len(found.frame) == 3


CELLS = [
    "",
    "",
    "",
    "1",
    "2",
    "0.5",
    "2021",
    "a",
    "b",
    "year",
    "rank",
    "=2",
    "1,3",
    "yes",
    "no",
    "-",
    "9:15",
    "%",
    "int",
]


@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=7), max_size=9), st.sampled_from([None, 0, 1, 3]))
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_any_grid_is_read_or_refused(rows, header):
    with suppress(ix.InputError):
        frame = reading(as_text(rows), header=header).frame
        assert {*likely_roles(frame, [])[0].criteria, *likely_run_roles(frame)[0].criteria} <= set(frame)
    with suppress(ix.InputError):
        assert ix.read_capacity(io.StringIO(as_text(rows))).n > 0
