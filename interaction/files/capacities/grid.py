"""A sheet that holds a capacity, tidied so that its layout can be told: no comments, margin or total, and upright."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from interaction.files.capacities.entries import INDEX_NAME, Entries, representation_in
from interaction.files.capacities.rounding import decimals_in
from interaction.files.capacities.subset_labels import words_in
from interaction.files.cells import Cell, decimal_mark, is_number, value_of
from interaction.files.sheets import Row, Sheet, as_text, has_number, is_summary
from interaction.maths.errors import InputError

_SUBSET_LIKE = re.compile(r"[,+&{]|^\d\d$")


@dataclass(frozen=True)
class Grid:
    sheet: Sheet
    rows: list[Row]
    decimal: str | None

    @classmethod
    def of(cls, sheet: Sheet, decimal: str | None) -> "Grid":
        rows = _without_comments(_without_total(sheet.rows))
        if not any(map(has_number, rows)):
            raise InputError("No numbers were found. A capacity is a list of subsets, each with its value.")
        return cls(sheet, _upright(_without_margin(rows)), decimal)

    def numbers(self, block: Sequence[Row], cells: Sequence[Cell]) -> list[float]:
        """`cells` has one cell from each row of `block`."""
        for row, cell in zip(block, cells, strict=True):
            if not is_number(cell):
                raise no_number(row)
        mark = self.decimal or decimal_mark(cells, [], self.sheet.usual_decimal)
        return [value_of(cell, mark) for cell in cells]


def no_number(row: Row) -> InputError:
    return InputError(f"Line {row.line}, “{str(row)[:80]}”, is not a subset with a number for its value.")


def described(entries: Entries, cells: Sequence[Cell], above: Sequence[Row], column_title: str = "") -> Entries:
    """With what the titles say of the numbers, and the decimals of their `cells`.

    A title that says Möbius outweighs a column that only says “value”. One that says Shapley does not: it may stand
    over statistics that come before the capacity.
    """
    titles = " ".join([*map(str, above), column_title])
    stated = representation_in(INDEX_NAME.sub("", titles))
    if stated != "mobius" or INDEX_NAME.search(column_title):
        stated = representation_in(column_title) or stated
    return replace(entries, representation=stated, titles=titles, decimals=decimals_in(cells))


def _without_total(rows: list[Row]) -> list[Row]:
    if not rows or not is_summary(rows[-1]):
        return rows
    *earlier, last = rows
    is_a_criterion = any(words_in(as_text(last[0])) <= words_in(str(row)) for row in earlier)
    return rows if is_a_criterion else earlier


def _without_comments(rows: list[Row]) -> list[Row]:
    """Only those that could pass for an entry. The others may be titles."""
    return [row for row in rows if not (re.match("#|//", str(row[0])) and is_number(row.cells[-1]) and row.filled > 1)]


def _without_margin(rows: list[Row]) -> list[Row]:
    if all(row.filled == 1 for row in rows):
        return [Row(row.line, row.cells[-1:]) for row in rows]
    margin = min(next(j for j, cell in enumerate(row.cells) if cell != "") for row in rows if row.filled > 1)
    return [Row(row.line, row.cells[margin:] or row.cells[-1:]) for row in rows]


def _upright(rows: list[Row]) -> list[Row]:
    """A single row of values, with or without a row of subsets over it, is turned into a column."""
    if not rows or len(rows[-1].cells) < 3 or not all(map(is_number, rows[-1].cells)):
        return rows
    *above, last = rows
    labels = above[-1].cells if above and len(above[-1].cells) == len(last.cells) else []
    if any(is_number(row.cells[-1]) and row.filled > 1 for row in (above[:-1] if labels else above)):
        return rows
    if any(_SUBSET_LIKE.search(as_text(label)) for label in labels):
        return [*above[:-1], *(Row(last.line, list(pair)) for pair in zip(labels, last.cells, strict=True))]
    return rows if labels else [*above, *(Row(last.line, [value]) for value in last.cells)]
