"""Recognising a square matrix of pairs, which does not say enough to be read as a capacity."""

import re
from dataclasses import replace
from itertools import dropwhile

from interaction.files.cells import Cell, is_missing, is_number, value_of
from interaction.files.sheets import Row, Sheet, as_text, has_number
from interaction.maths import limits
from interaction.maths.errors import InputError

_LOWEST_HEADER = 80  # rows down
_LONGEST_PRINTOUT = 100_000  # characters
_NESTED_LISTS = re.compile(r"\s*(?:(?:np\.)?array\()?\[\s*\[([-+\d\s.,eE\[\]]*)\]\s*\]\)?\s*")


def without_pair_matrix(sheet: Sheet) -> Sheet:
    """Refuses a sheet whose numbers are such a matrix. One that is printed beside a whole list is left out."""
    rows = sheet.rows
    if _is_bare_matrix([row.cells for row in rows[: _LOWEST_HEADER + 1] if has_number(row)]):
        raise _refusal()
    for at in range(min(len(rows), _LOWEST_HEADER)):
        if n := _size_under(rows[at], rows[at + 1 : at + limits.VARIABLES + 1]):
            rest = [*rows[:at], *rows[at + n + 1 :]]
            if sum(map(has_number, rest)) < n * (n + 1) // 2:
                raise _refusal()
            note = f"The matrix of pairs on lines {rows[at].line}–{rows[at + n].line} was left out."
            return replace(sheet, rows=rest, notes=[*sheet.notes, note])
    return sheet


def refuse_printed_matrix(text: str) -> None:
    """As NumPy prints one, or as lists within a list in JSON."""
    if len(text) < _LONGEST_PRINTOUT and (match := _NESTED_LISTS.fullmatch(text)):
        lines = re.split(r"\]\s*,?\s*\[", match[1])
        if _is_bare_matrix([list(line.replace(",", " ").split()) for line in lines]):
            raise _refusal()


def _refusal() -> InputError:
    return InputError(
        "The file holds a matrix of pairs. It does not show whether an entry is a pair's whole term or half of it, "
        "nor whether the numbers are worths, Möbius coefficients or Shapley interactions. List each criterion and "
        "each pair once, as in “a + b, 0.1”, under a heading that says which they are."
    )


def _size_under(header: Row, below: list[Row]) -> int:
    """How many of the rows below are labelled as the header's columns are, in order. 0 if they are no matrix.

    The header may start with a corner cell, and end with one more column, such as the Shapley values.
    """
    headings = [_label(cell) for cell in _from_first(header)]
    body = [_from_first(row) for row in below]
    if not body or _label(body[0][0]) not in headings[:2]:
        return 0
    headings = headings[headings.index(_label(body[0][0])) :]
    n = 0
    for heading, (label, *cells) in zip(headings, body, strict=False):
        if _label(label) != heading or not all(is_number(cell) or is_missing(cell) for cell in cells):
            break
        n += 1
    names, extra, square = headings[:n], headings[n:], [row[1 : n + 1] for row in body[:n]]
    if len(set(names)) < max(n, 2) or len(extra) > 1 or max(map(len, square)) < n:
        return 0
    # The rows of a list may look so too: those with a 0/1 column for each criterion, and those of numbered subsets.
    marks_members = all(is_missing(cell) or value_of(cell, ".") in (0, 1) for row in square for cell in row)
    is_numbered = names in ([str(i + first) for i in range(n)] for first in (0, 1)) and (n > 2 or header[0] == "")
    if any(map(is_number, headings)):
        return n if is_numbered and not (extra or marks_members) else 0
    return 0 if extra and marks_members else n


def _from_first(row: Row) -> list[Cell]:
    return list(dropwhile(lambda cell: cell == "", row.cells))


def _label(cell: Cell) -> str:
    """R labels a row “[1,]” and a column “[,1]”."""
    return as_text(cell).strip("[],").casefold()


def _is_bare_matrix(rows: list[list[Cell]]) -> bool:
    """Whether numbers without labels are square, and symmetric or triangular. Columns of 0 and 1 mark members."""
    n = len(rows)
    if n < 3 or any(len(row) != n or not all(is_number(cell) or is_missing(cell) for cell in row) for row in rows):
        return False
    values = [[value_of(cell, ".") if is_number(cell) else 0.0 for cell in row] for row in rows]
    upper, lower = zip(*((values[i][j], values[j][i]) for j in range(n) for i in range(j)), strict=True)
    marks_members = sum(set(column) <= {0, 1} for column in zip(*values, strict=True)) >= n - 1
    return not marks_members and (upper == lower or not any(upper) or not any(lower))
