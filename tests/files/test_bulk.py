import csv
import io

import numpy as np
import pandas as pd
import pytest

from interaction.files.tables import reader
from interaction.files.tables.reader import TableOptions, table_reading
from interaction.maths.errors import InputError

ROWS = 2100
RNG = np.random.default_rng(0)
FRAME = pd.DataFrame(
    {
        "name": [f"Zoë, {i}" for i in range(ROWS)],
        "a": RNG.normal(size=ROWS) * 10.0 ** RNG.integers(-20, 20, ROWS),
        "b": RNG.integers(0, 2000, ROWS),
        "c": np.where(RNG.random(ROWS) < 0.02, np.nan, RNG.random(ROWS).round(2)),
    }
)
TIDY = {
    "pandas": FRAME.to_csv(index=False),
    "with an index": FRAME.to_csv(),
    "French Excel": FRAME.to_csv(index=False, sep=";", decimal=",", lineterminator="\r\n"),
    "semicolons and points": FRAME.to_csv(index=False, sep=";"),
    "R": FRAME.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC, na_rep="NA"),
    "tabs under a title": "Scores of 2024\n\n" + FRAME.to_csv(index=False, sep="\t"),
    "marked, with no last newline": "\ufeff" + FRAME.to_csv(index=False, lineterminator="\r\n").rstrip(),
    "all quoted, with NaN": FRAME.to_csv(index=False, quoting=csv.QUOTE_ALL, na_rep="NaN"),
    "numbers only": FRAME[["b", "a"]].to_csv(index=False, header=False),
}
CELLS = ["", "n/a", "inf", "nan", "1e999", "45%", "(120)", "7.5 b", "1,234", "1.234", "1 234", "007", " 3 ", "+3", "1e"]
CELLS += ["0x1F", "1_0", '"4"', ' "x"', '="5"', "'=x", "a\u00a0 b", '"two\nlines"', '"open', "# note", "１２"]


def outcome(text):
    try:
        found = table_reading(io.BytesIO(text.encode()), TableOptions())
    except InputError as error:
        return str(error)
    frame = found.frame
    return vars(found) | {"frame": (frame.dtypes.to_dict(), frame.to_csv())}


def slowly(text, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(reader, "_from_long_text", lambda *_: None)
        return outcome(text)


@pytest.mark.parametrize("writer", TIDY)
def test_a_tidy_file_is_read_in_bulk_and_to_the_last_bit(writer, monkeypatch):
    expected, longest = slowly(TIDY[writer], monkeypatch), []
    from_sheet = reader._from_sheet
    monkeypatch.setattr(
        reader, "_from_sheet", lambda grid, how: longest.append(len(grid.rows)) or from_sheet(grid, how)
    )
    assert outcome(TIDY[writer]) == expected
    assert max(longest) < 300
    assert (
        FRAME["a"].tolist() in table_reading(io.BytesIO(TIDY[writer].encode()), TableOptions()).frame.T.values.tolist()
    )


@pytest.mark.parametrize("cell", CELLS)
def test_one_odd_cell_far_from_both_ends_changes_nothing(cell, monkeypatch):
    for writer, delimiter, column in [("pandas", ",", -1), ("French Excel", ";", 0), ("French Excel", ";", 2)]:
        lines = TIDY[writer].split("\n")
        cells = lines[1001].split(delimiter)
        cells[column] = cell
        text = "\n".join([*lines[:1001], delimiter.join(cells), *lines[1002:]])
        assert outcome(text) == slowly(text, monkeypatch)


@pytest.mark.parametrize(
    "line", ["", ",,,", "Section two,,,", "name,a,b,c", "x,1,2", "x,1,2,3,4", "Mean,1,2,3", "--,--,--,--"]
)
@pytest.mark.parametrize("place", [1, 1001, ROWS + 1])
def test_one_odd_line_changes_nothing(line, place, monkeypatch):
    lines = TIDY["pandas"].split("\n")
    text = "\n".join([*lines[:place], line, *lines[place:]])
    assert outcome(text) == slowly(text, monkeypatch)
