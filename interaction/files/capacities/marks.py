"""A capacity written with a column for each criterion, marked where it is a member, and a column of values."""

import unicodedata
from dataclasses import dataclass

from interaction.files.capacities.entries import Entries, representation_in
from interaction.files.capacities.grid import Grid, described
from interaction.files.cells import Cell, is_number
from interaction.files.sheets import Row, as_text, has_number
from interaction.maths.variables import default_names

_MEMBER = frozenset({"1", "1.0", "x", "true", "yes", "vrai", "wahr", "✓"})
_NOT_A_MEMBER = frozenset({"0", "0.0", "", "false", "no", "faux", "falsch"})
_SAMPLE = 300
_MOST_COLUMNS = 64


@dataclass(frozen=True)
class _Layout:
    criteria: list[int]  # columns
    value: int
    start: int  # rows
    end: int


def marked_entries(grid: Grid) -> Entries | None:
    """None if the grid is not laid out so."""
    layout = _find_layout(grid.rows)
    if layout is None:
        return None
    above, block = grid.rows[: layout.start], grid.rows[layout.start : layout.end]
    marks = [[_mark(row[j]) for j in layout.criteria] for row in block]
    # A row with an unreadable mark is reported as one without a value is.
    cells = ["" if None in own else row[layout.value] for row, own in zip(block, marks, strict=True)]
    masks = [sum(bool(mark) << i for i, mark in enumerate(own)) for own in marks]
    header = above[-1] if above else Row(0, [])
    names = [as_text(header[j]) for j in layout.criteria]
    titles = above[:-1] if all(names) else above
    entries = Entries(grid.numbers(block, cells), masks, names if all(names) else default_names(len(names)))
    return described(entries, cells, titles, as_text(header[layout.value]))


def _find_layout(rows: list[Row]) -> _Layout | None:
    sample = [row for row in rows[:: 1 + len(rows) // _SAMPLE] if has_number(row)]
    width = min(max((len(row.cells) for row in sample), default=0), _MOST_COLUMNS)
    candidates = [j for j in range(width) if _holds_marks([row[j] for row in sample])]
    first = next((i for i, row in enumerate(rows) if _is_marked(row, candidates[:-1] or candidates)), 0)
    value = _value_column(sample, width, candidates, header=rows[first - 1] if first else Row(0, []))
    criteria = [j for j in candidates if j != value]
    marked = [i for i, row in enumerate(rows) if _is_marked(row, criteria) and (i >= first or is_number(row[value]))]
    # Most rows must be marked, and not many more than there are subsets.
    if not len(sample) / 2 < len(marked) <= 1.5 * 2 ** len(criteria):
        return None
    # A lone column of 0 and 1 is a criterion only in the smallest table there is.
    if len(criteria) == 1 and not (len(marked) == 2 and len(rows) <= 3 and (width, value) == (2, 1)):
        return None
    start = marked[0]
    if start and rows[start - 1].filled == 1 and is_number(rows[start - 1][value]):
        start -= 1  # the empty set, where only members are marked
    return _Layout(criteria, value, start, marked[-1] + 1)


def _value_column(sample: list[Row], width: int, candidates: list[int], header: Row) -> int:
    """In a voting game the values are 0 and 1 too, and then only their title or their place tells them apart."""
    numeric = [j for j in range(width) if sum(is_number(row[j]) for row in sample) > len(sample) / 2]
    return max(numeric, key=lambda j: (j not in candidates, bool(representation_in(as_text(header[j]))), j), default=0)


def _holds_marks(column: list[Cell]) -> bool:
    marks = [_mark(cell) for cell in column]
    return marks.count(None) <= len(marks) / 3 and {True, False} <= set(marks)


def _is_marked(row: Row, columns: list[int]) -> bool:
    return all(_mark(row[j]) is not None for j in columns) and any(row[j] != "" for j in columns)


def _mark(cell: Cell) -> bool | None:
    text = unicodedata.normalize("NFKC", as_text(cell)).casefold()
    return True if text in _MEMBER else False if text in _NOT_A_MEMBER else None
