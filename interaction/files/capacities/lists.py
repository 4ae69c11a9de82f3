"""A capacity written as a list of subsets and values: under named columns, or as rows that end in a number."""

import re
from collections.abc import Sequence

from interaction.files.capacities.entries import Entries, representation_in
from interaction.files.capacities.grid import Grid, described, no_number
from interaction.files.capacities.subset_labels import from_labels, words_in
from interaction.files.cells import Cell, is_number, value_of
from interaction.files.sheets import Row, as_text

_SUBSET_HEADING = re.compile(r"subset|coalition|\bsets?\b|ensemble|criteri|members|mask|binary|^[SA]$", re.IGNORECASE)
_KINDS = ("values", "mobius", "shapley", "banzhaf")  # of columns, the most wanted first
_INTERACTIONS = re.compile("interaction", re.IGNORECASE)
_LOWEST_HEADER = 80  # rows down
_NEARBY = 64  # rows either way, from which the criteria's names are learnt


def listed_entries(grid: Grid, wanted: str | None, first_bit: str | None) -> Entries:
    """`wanted` is the representation to take, if there is a column for each."""
    reader = _Reader(grid, first_bit)
    headed = (reader.under_header(at, wanted) for at in range(min(len(grid.rows), _LOWEST_HEADER)))
    return next(filter(None, headed), None) or reader.by_last_cell()


class _Reader:
    def __init__(self, grid: Grid, first_bit: str | None) -> None:
        self._grid, self._rows, self._first_bit = grid, grid.rows, first_bit

    def under_header(self, at: int, wanted: str | None) -> Entries | None:
        """None unless the row `at` names a column of subsets and one of values, and the rows below keep to them."""
        titles, above, body = [as_text(cell) for cell in self._rows[at].cells], self._rows[:at], self._rows[at + 1 :]
        subset_columns, value_columns = _named_columns(titles)
        kind = next((kind for kind in (wanted, *_KINDS) if kind in value_columns), None)
        if not subset_columns or kind is None or not any(is_number(row[value_columns[kind]]) for row in body[:3]):
            return None
        column = value_columns[kind]
        if kind in ("shapley", "banzhaf"):
            body = _with_interactions(body, titles, column)
            if any(representation_in(str(row)) and not is_number(row.cells[-1]) for row in body[1:-1]):
                return None  # statistics, before the capacity itself
        if not is_number(body[0][column]) and not self._is_entry_without_value(at + 1):
            body = body[1:]  # a row of units
        block = self._without_footnotes(body, column)
        if not self._keeps_to(len(titles), block):
            return None
        named = max(subset_columns, key=lambda j: not as_text(block[-1][j]).isdigit())  # rather than a bitmask
        cells = [row[column] for row in block]
        entries = self._labelled([as_text(row[named]) for row in block], self._grid.numbers(block, cells), above)
        return described(entries, cells, above if len(value_columns) == 1 else [], titles[column])

    def by_last_cell(self) -> Entries:
        start, end = self._last_run_of_numbers()
        above, block = self._rows[:start], self._rows[start:end]
        labelled = any(len(row.cells) > 1 for row in block)
        cells = ["" if labelled and _is_lone(row) else row.cells[-1] for row in block]
        entries = Entries(self._grid.numbers(block, cells))
        if labelled:
            entries = self._labelled(self._labels([row.cells[:-1] for row in block]), entries.values, above)
        return described(entries, cells, above)

    def _last_run_of_numbers(self) -> tuple[int, int]:
        """Statistics and titles may come before the capacity."""
        rows = self._without_footnotes(self._rows, -1)
        start = next((i for i in range(len(rows), 0, -1) if not is_number(rows[i - 1].cells[-1])), 0)
        if start == len(rows):
            raise no_number((rows or self._rows)[-1])
        if start and self._is_entry_without_value(start - 1):
            raise no_number(rows[start - 1])
        if len(rows) - start > 2 and _is_lone(rows[start]) and len(rows[start + 1].cells) > 1:
            start += 1  # a count of the rows
        return start, len(rows)

    def _keeps_to(self, width: int, block: list[Row]) -> bool:
        widths = {len(row.cells) for row in block}
        return max(widths) <= width if self._grid.sheet.keeps_columns else widths == {width}

    def _labelled(self, labels: list[str], values: Sequence[float], above: list[Row]) -> Entries:
        """A line above the header may list the criteria in their order."""
        used = {word for label in labels for word in words_in(label)}
        lists = ([as_text(cell) for cell in row.cells] for row in above)
        names = next((names for names in lists if {name.casefold() for name in names} == used), None)
        return from_labels(labels, values, None, names, self._first_bit)

    def _labels(self, rest: list[list[Cell]]) -> list[str]:
        texts = [[as_text(cell) for cell in row] for row in rest]
        if len({len(row) for row in texts}) == 1:
            columns = [list(column) for column in zip(*texts, strict=True)]
            # One column may name every subset, beside others that number or count them.
            if whole := [column for column in columns if len(set(column)) > len(column) / 2]:
                return max(whole, key=lambda column: not all(map(str.isdigit, column)))
        # Otherwise the delimiter has cut through the subsets, as in 1,2,0.5 or a + b 0.5.
        return [("," if self._grid.sheet.keeps_columns else " ").join(filter(None, row)) for row in texts]

    def _without_footnotes(self, rows: list[Row], column: int) -> list[Row]:
        """`rows` runs to the end of the grid."""
        end = len(rows)
        while end and not is_number(rows[end - 1][column]):
            end -= 1
        if end < len(rows) and self._is_entry_without_value(len(self._rows) - len(rows) + end):
            raise no_number(rows[end])
        return rows[:end]

    def _is_entry_without_value(self, at: int) -> bool:
        """Such a row must not pass for a header or a footnote: the rest could be a whole, smaller capacity."""
        row, nearby = self._rows[at], self._rows[max(0, at - _NEARBY) : at + _NEARBY]
        labels = [cell for other in nearby if is_number(other.cells[-1]) for cell in other.cells[:-1]]
        criteria, own = set[str]().union(*(words_in(as_text(cell)) for cell in labels)), words_in(as_text(row[0]))
        within_a_vector = not criteria and 1 < at < len(self._rows) - 1 and is_number(self._rows[at - 1][0])
        names_a_subset = str(row[0]).startswith("{") or (bool(own) and own <= criteria)
        return within_a_vector or is_number(row[0]) or (names_a_subset and len(row.cells) <= 2)


def _named_columns(titles: list[str]) -> tuple[list[int], dict[str, int]]:
    """Those whose titles speak of subsets, and those of values by their representation."""
    subsets = [j for j, title in enumerate(titles) if _SUBSET_HEADING.search(title)]
    kinds = ((representation_in(title), j) for j, title in enumerate(titles) if j not in subsets)
    return subsets, {kind: j for kind, j in kinds if kind}


def _with_interactions(body: list[Row], titles: list[str], column: int) -> list[Row]:
    """Pairs may have a column of their own, or a heading further down. They join the values' `column`."""
    beside = next((j for j, title in enumerate(titles) if j != column and _INTERACTIONS.search(title)), column)
    rows = []
    for row in body:
        if is_number(row[beside]) and not is_number(row[column]):
            rows.append(Row(row.line, [row[beside if j == column else j] for j in range(len(titles))]))
        elif is_number(row[column]) or not _INTERACTIONS.search(str(row)):
            rows.append(row)
    return rows


def _is_lone(row: Row) -> bool:
    """A number with no subset beside it. A lone 0 is the empty set's value."""
    return len(row.cells) == 1 and value_of(row[0], ".") != 0
