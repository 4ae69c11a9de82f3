"""Finding a capacity in a grid of cells: in 0/1 columns, under named columns, or as rows that end in a number."""

import re
import unicodedata
from dataclasses import dataclass

from interaction.errors import InputError
from interaction.files.cells import Cell, decimal_mark, is_number, value_of
from interaction.files.entries import Entries, representation_in
from interaction.files.sheets import Row, Sheet, as_text, is_summary
from interaction.files.subset_labels import from_labels, words_in

_SUBSET_HEADING = re.compile(r"subset|coalition|\bsets?\b|ensemble|criteri|members|mask|binary|^[SA]$", re.IGNORECASE)
_SUBSET_LIKE = re.compile(r"[,+&{]|^\d\d$")
_MEMBERSHIP = dict.fromkeys(("1", "1.0", "x", "true", "yes", "vrai", "wahr", "✓"), True)
_MEMBERSHIP |= dict.fromkeys(("0", "0.0", "", "false", "no", "faux", "falsch"), False)


@dataclass(frozen=True)
class SheetOptions:
    decimal: str | None = None
    first_bit: str | None = None
    representation: str | None = None


def sheet_entries(sheet: Sheet, options: SheetOptions) -> Entries:
    if not any(is_number(cell) for row in sheet.rows for cell in row.cells):
        raise InputError("No numbers were found. A capacity is a list of subsets, each with its value.")
    rows = sheet.rows[:-1] if is_summary(sheet.rows[-1]) and not _is_named_earlier(sheet.rows) else sheet.rows
    reader = _Reader(sheet, options, _upright(_without_margin(rows)))
    return reader.by_membership() or reader.by_header() or reader.by_last_cell()


@dataclass(frozen=True)
class _Reader:
    sheet: Sheet
    options: SheetOptions
    rows: list[Row]

    def by_membership(self) -> Entries | None:
        sample = [row for row in self.rows[:: 1 + len(self.rows) // 300] if any(map(is_number, row.cells))]
        width = min(max(len(row.cells) for row in sample), 64) if sample else 0
        marks = [[_mark(row[j]) for row in sample] for j in range(width)]
        columns = [j for j, own in enumerate(marks) if own.count(None) <= len(own) / 3 and {True, False} <= set(own)]
        first = next((i for i, row in enumerate(self.rows) if _is_marked(row, columns[:-1] or columns)), 0)
        header = [as_text(self.rows[first - 1][j]) for j in range(width)] if first else [""] * width
        numeric = [j for j in range(width) if sum(is_number(row[j]) for row in sample) > len(sample) / 2]
        # In a voting game the values are 0 and 1 too, and then only their title or their place tells them apart.
        value = max(numeric, key=lambda j: (j not in columns, bool(representation_in(header[j])), j), default=0)
        columns = [j for j in columns if j != value]
        marked = [
            i for i, row in enumerate(self.rows) if _is_marked(row, columns) and (i >= first or is_number(row[value]))
        ]
        if not columns or not marked or not len(sample) / 2 < len(marked) <= 1.5 * 2 ** len(columns):
            return None
        if len(columns) == 1 and (len(marked) != 2 or len(self.rows) > 3 or (width, value) != (2, 1)):
            return None
        start = marked[0] - (
            marked[0] > 0 and self.rows[marked[0] - 1].filled == 1 and is_number(self.rows[marked[0] - 1][value])
        )
        block, above = self.rows[start : marked[-1] + 1], self.rows[:start]
        header = [as_text(above[-1][j]) if above else "" for j in range(width)]
        values = self._values(block, ["" if None in (_mark(row[j]) for j in columns) else row[value] for row in block])
        masks = [sum(bool(_mark(row[j])) << i for i, j in enumerate(columns)) for row in block]
        named = all(header[j] for j in columns)
        names = [header[j] if named else f"x{i + 1}" for i, j in enumerate(columns)]
        return Entries(values, masks, names, _representation(above[:-1] if named else above, header[value]))

    def by_header(self) -> Entries | None:
        for at, row in enumerate(self.rows[:80]):
            titles = [as_text(cell) for cell in row.cells]
            subset = [j for j, title in enumerate(titles) if _SUBSET_HEADING.search(title)]
            kinds = {representation_in(title): j for j, title in enumerate(titles) if j not in subset}
            wanted = (self.options.representation, "values", "mobius")
            column = next((kinds[kind] for kind in wanted if kind and kind in kinds), None)
            body = self.rows[at + 1 :]
            if not subset or column is None or not any(is_number(row[column]) for row in body[:3]):
                continue
            units = not is_number(body[0][column]) and not self._is_entry_without_value(at + 1)
            block = self._without_footnotes(body[units:], column)
            widths = {len(row.cells) for row in block}
            if max(widths) <= len(titles) and (self.sheet.keeps_columns or widths == {len(titles)}):
                named = max(subset, key=lambda j: not as_text(block[-1][j]).isdigit())  # rather than a bitmask
                above, only_kind = self.rows[:at], len(kinds.keys() - {None}) == 1
                values = self._values(block, [row[column] for row in block])
                representation = _representation(above if only_kind else [], titles[column])
                return self._labelled([as_text(row[named]) for row in block], values, representation, above)
        return None

    def by_last_cell(self) -> Entries:
        """The last run of such rows is the capacity; statistics and titles may come before it."""
        rows = self._without_footnotes(self.rows, -1)
        start = next((i for i in range(len(rows), 0, -1) if not is_number(rows[i - 1].cells[-1])), 0)
        if start == len(rows):
            raise _no_number(rows[-1] if rows else self.rows[-1])
        if start and self._is_entry_without_value(start - 1):
            raise _no_number(rows[start - 1])
        if len(rows) - start > 2 and _is_lone(rows[start]) and len(rows[start + 1].cells) > 1:
            start += 1  # a count of the rows
        above, block = rows[:start], rows[start:]
        labelled = any(len(row.cells) > 1 for row in block)
        values = self._values(block, ["" if labelled and _is_lone(row) else row.cells[-1] for row in block])
        representation = _representation(above, "")
        if not labelled:
            return Entries(values, representation=representation)
        return self._labelled(self._labels([row.cells[:-1] for row in block]), values, representation, above)

    def _values(self, block: list[Row], cells: list[Cell]) -> list[float]:
        for row, cell in zip(block, cells, strict=True):
            if not is_number(cell):
                raise _no_number(row)
        mark = self.options.decimal or decimal_mark(cells, [], self.sheet.usual_decimal)
        return [value_of(cell, mark) for cell in cells]

    def _labelled(
        self, labels: list[str], values: list[float], representation: str | None, above: list[Row]
    ) -> Entries:
        """A line above the header may list the criteria in their order."""
        used = {word for label in labels for word in words_in(label)}
        lists = ([as_text(cell) for cell in row.cells] for row in above)
        names = next((names for names in lists if {name.casefold() for name in names} == used), None)
        return from_labels(labels, values, representation, names, self.options.first_bit)

    def _labels(self, rest: list[list[Cell]]) -> list[str]:
        texts = [[as_text(cell) for cell in row] for row in rest]
        if len({len(row) for row in texts}) == 1:
            columns = [list(column) for column in zip(*texts, strict=True)]
            # One column may name every subset, beside others that number or count them.
            if whole := [column for column in columns if len(set(column)) > len(column) / 2]:
                return max(whole, key=lambda column: not all(map(str.isdigit, column)))
        # Otherwise the delimiter has cut through the subsets, as in 1,2,0.5 or a + b 0.5.
        return [("," if self.sheet.keeps_columns else " ").join(filter(None, row)) for row in texts]

    def _without_footnotes(self, rows: list[Row], column: int) -> list[Row]:
        end = len(rows)
        while end and not is_number(rows[end - 1][column]):
            end -= 1
        if end < len(rows) and self._is_entry_without_value(len(self.rows) - len(rows) + end):
            raise _no_number(rows[end])
        return rows[:end]

    def _is_entry_without_value(self, at: int) -> bool:
        """Such a row must not pass for a header or a footnote: the rest could be a whole, smaller capacity."""
        row = self.rows[at]
        near = [other for other in self.rows[max(0, at - 64) : at + 64] if is_number(other.cells[-1])]
        known = {word for other in near for cell in other.cells[:-1] for word in words_in(as_text(cell))}
        own = words_in(as_text(row[0]))
        among_lone_numbers = not known and 1 < at < len(self.rows) - 1 and is_number(self.rows[at - 1][0])
        is_subset = is_number(row[0]) or str(row[0]).startswith("{") or (bool(own) and own <= known)
        return among_lone_numbers or (is_subset and (len(row.cells) <= 2 or is_number(row[0])))


def _mark(cell: Cell) -> bool | None:
    return _MEMBERSHIP.get(unicodedata.normalize("NFKC", as_text(cell)).casefold())


def _is_marked(row: Row, columns: list[int]) -> bool:
    return all(_mark(row[j]) is not None for j in columns) and any(row[j] != "" for j in columns)


def _no_number(row: Row) -> InputError:
    return InputError(f"Line {row.line}, “{str(row)[:80]}”, is not a subset with a number for its value.")


def _is_named_earlier(rows: list[Row]) -> bool:
    """A criterion may be called “total”."""
    return any(words_in(as_text(rows[-1][0])) <= words_in(str(row)) for row in rows[:-1])


def _is_lone(row: Row) -> bool:
    """A number with no subset beside it. A lone 0 is the empty set's value."""
    return len(row.cells) == 1 and value_of(row[0], ".") != 0


def _representation(above: list[Row], column_title: str) -> str | None:
    """A title that says Möbius outweighs a column that only says “value”."""
    return representation_in(" ".join([*map(str, above), column_title]))


def _without_margin(rows: list[Row]) -> list[Row]:
    rows = [row for row in rows if not re.match("#|//", str(row[0])) or not is_number(row.cells[-1]) or row.filled < 2]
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
