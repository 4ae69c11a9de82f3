"""Finding a table's header. `numeric` is always the list of the columns that mostly hold numbers."""

import re
from collections import Counter

from interaction.errors import InputError
from interaction.files.cells import Cell, is_missing, is_number, value_of
from interaction.files.sheets import Row, as_text

SAMPLE = 400  # rows
_LOWEST_HEADER = 60  # rows down
_TALLEST_HEADER = 4


def split_at_header(rows: list[Row], numeric: list[int], line: int | None) -> tuple[list[Row], list[Row]]:
    """The rows of the header, if any, and those after it. `line` is the header's, 0 for none, or None to look."""
    first = 0
    if line is None:
        first = _first_data_row(rows, numeric)
        header = _header_above(rows[:first], numeric)
        if not header and _is_numeric_header(rows[first:], numeric):
            header = [rows[first]]
    else:
        header = [row for row in rows if row.line == line]
        if line and not header:
            raise InputError(f"Line {line} is empty or past the end, so it cannot be the header.")
    body = [row for row in rows if row.line > header[-1].line] if header else rows[first:]
    return _aligned(header, body), body


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in rows[:SAMPLE]).most_common(1)[0][0] if rows else 0


def _first_data_row(rows: list[Row], numeric: list[int]) -> int:
    """The first row of numbers that is not a count, a note or a row of years."""
    top = rows[:_LOWEST_HEADER]
    full = [i for i, row in enumerate(top) if sum(is_number(row[j]) for j in numeric) > len(numeric) / 2]
    worded = [i for i, row in enumerate(top) if _is_worded(row, numeric)]
    for i in worded:
        # A header is followed by data. Rows of numbers before it are a preamble, unless they are a table themselves.
        after_a_table = sum(j < i for j in full) > 3 or any(j < i and j + 1 in full for j in worded)
        if not after_a_table and any(j > i for j in full):
            following = next(j for j in range(i + 1, len(top)) if _looks_like_data(top[j], numeric))
            return following + _is_years(rows[following:], numeric)
    return next(iter(full), 0)


def _looks_like_data(row: Row, numeric: list[int]) -> bool:
    numbers = sum(is_number(row[j]) for j in numeric)
    return numbers >= sum(not is_missing(row[j]) for j in numeric) * 2 / 3 and numbers > 0


def _is_worded(row: Row, numeric: list[int]) -> bool:
    words = sum(not is_number(row[j]) and not is_missing(row[j]) for j in numeric)
    return words > len(numeric) / 3 and not _looks_like_data(row, numeric)


def _header_above(above: list[Row], numeric: list[int]) -> list[Row]:
    """The nearest row that spans the data's columns, and as many directly over it as it takes to name them."""
    spanning = [row for row in above if _spans(row, numeric)]
    header = spanning[-1:]
    for row in reversed(spanning[-_TALLEST_HEADER:-1]):
        if row.line != header[0].line - 1 or _names_every_column(header, numeric):
            break
        header.insert(0, row)
    return header


def _spans(row: Row, numeric: list[int]) -> bool:
    return sum(row[j] != "" for j in numeric) > len(numeric) / 3 and (row.filled > 1 or len(numeric) == 1)


def _names_every_column(header: list[Row], numeric: list[int]) -> bool:
    """Each differently, and by more than a unit or a year."""
    names = [" ".join(as_text(row[j]) for row in header).strip() for j in numeric if j]
    return len(set(names)) == len(names) and all(name and name[0] not in "([" and not is_number(name) for name in names)


def _is_years(rows: list[Row], numeric: list[int]) -> bool:
    def is_year(cell: Cell) -> bool:
        return re.fullmatch(r"(19|20)\d\d", as_text(cell)) is not None

    filled = [j for j in numeric if is_number(rows[0][j])]
    years = len(filled) > 1 and all(is_year(rows[0][j]) for j in filled)
    return years and sum(is_year(row[j]) for row in rows[1:6] for j in filled) < len(filled)


def _is_numeric_header(rows: list[Row], numeric: list[int]) -> bool:
    """Years, or columns numbered 0, 1, 2 or 1, 2, 3 over values that are not whole numbers."""
    first = [value_of(rows[0][j], ".") for j in numeric if rows[0][j] != ""]
    counted = len(first) > 1 and first in ([*range(len(first))], [*range(1, len(first) + 1)])
    decimals = any(value_of(row[j], ".") % 1 > 0 for row in rows[1:20] for j in numeric)
    return len(rows) > 1 and (_is_years(rows, numeric) or (counted and (decimals or rows[0][0] == "")))


def _aligned(header: list[Row], body: list[Row]) -> list[Row]:
    """NumPy starts a header with “#”, and R leaves the column of row names out of it."""
    if len(header) != 1 or not body:
        return header
    line, cells, width = header[0].line, header[0].cells, usual_width(body)
    if cells[0] == "#" and len(cells) == width + 1:
        return [Row(line, cells[1:])]
    if str(cells[0]).startswith("# "):
        return [Row(line, [str(cells[0])[2:], *cells[1:]])]
    if len(cells) == width - 1 and cells[0] != "" and _starts_with_row_names(body):
        return [Row(line, ["", *cells])]
    return header


def _starts_with_row_names(body: list[Row]) -> bool:
    starts = [as_text(row[0]) for row in body[:SAMPLE]]
    counted = starts in ([str(i + first) for i in range(len(starts))] for first in (0, 1))
    return counted or not any(map(is_number, starts))
