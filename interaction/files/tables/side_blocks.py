"""Telling a table from whatever stands beside it, past empty columns: a summary, a list of settings, remarks."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from openpyxl.utils import get_column_letter

from interaction.files.cells import Cell, is_missing, is_score
from interaction.files.sheets import Row, has_number, trimmed
from interaction.files.tables.header import SAMPLE
from interaction.files.tables.margins import is_statistic


@dataclass(frozen=True)
class _Strip:
    """Neighbouring columns with an empty one on either side."""

    columns: range
    rows: list[Row]  # cut to those columns, and without the empty ones
    number_lines: list[int]  # of the rows that hold a number, or the mark of a missing one
    numeric: list[int]  # the columns that mostly hold numbers, counted within the strip

    @property
    def has_labels(self) -> bool:
        return bool(self.numeric) and self.numeric[0] > 0


def without_side_blocks(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """The rows cut to the columns of the main table, with notes. A table may have empty columns of its own."""
    spans = _filled_spans(rows)
    if len(spans) < 2:
        return rows, []
    strips = [_strip(rows, span) for span in spans]
    blocks = _blocks([strip for strip in strips if strip.numeric])
    if not blocks:
        return rows, []
    first = min(blocks, key=lambda block: block[0].number_lines[0])
    main = max(blocks, key=lambda block: _size(block) * (1.5 if block is first else 1))
    kept = _with_text_beside(main, strips)
    notes = [
        f"The table was read across the gap before {_named(right.columns)}. If that is another table, remove it."
        for left, right in pairwise(main)
        if right.has_labels or _gap(left, right) > 1
    ]
    others = [strip for strip in strips if strip.columns.start not in kept and not _is_title_or_footnote(strip, main)]
    if not others:
        return rows, notes[:1]
    listed = "; ".join(f"{_named(strip.columns)} ({strip.rows[0].excerpt})" for strip in others[:4])
    notes = [
        *notes[:1],
        f"The table was read from {_named(kept)}. Left out, as standing apart from it: {listed}. "
        "Delete the empty columns between them if they are one table.",
    ]
    return _cut(rows, kept), notes


def _filled_spans(rows: list[Row]) -> list[range]:
    """A lone cell, such as a title, does not close a gap."""
    empty = set(range(width := max((len(row.cells) for row in rows), default=0)))
    for row in rows:
        if (filled := {j for j in empty if row[j] != ""}) and row.filled > 1:
            empty -= filled
            if not empty:
                break
    runs = (list(run) for is_empty, run in groupby(range(width), empty.__contains__) if not is_empty)
    return [range(run[0], run[-1] + 1) for run in runs]


def _cut(rows: list[Row], columns: range) -> list[Row]:
    return [cut for row in rows if (cut := trimmed(row.line, row.cells[columns.start : columns.stop])).cells]


def _strip(rows: list[Row], columns: range) -> _Strip:
    rows = _cut(rows, columns)
    numbered = [row for row in rows if has_number(row) or any(map(_is_score_or_gap, row.cells))]
    sample = numbered[:: 1 + len(numbered) // SAMPLE]
    numeric = [j for j in range(len(columns)) if sum(is_score(row[j]) for row in sample) > len(sample) / 3]
    return _Strip(columns, rows, [row.line for row in numbered], numeric)


def _is_score_or_gap(cell: Cell) -> bool:
    return cell != "" and (is_score(cell) or is_missing(cell))


def _blocks(strips: list[_Strip]) -> list[list[_Strip]]:
    """The strips of numbers, grouped into tables."""
    blocks: list[list[_Strip]] = []
    for strip in strips:
        if blocks and _continues(blocks[-1], strip):
            blocks[-1].append(strip)
        else:
            blocks.append([strip])
    return blocks


def _continues(block: list[_Strip], strip: _Strip) -> bool:
    """Whether the strip holds more columns of the same rows. One that has labels must match them exactly."""
    new = strip.number_lines
    lines = _alongside(max((earlier.number_lines for earlier in block), key=len), new)
    mismatch = abs(lines[0] - new[0]) + abs(lines[-1] - new[-1])
    is_near = _gap(block[-1], strip) == 1
    if strip.has_labels:
        return is_near and not mismatch
    lies_within = strip.rows[0].line <= lines[0] <= new[0] and new[-1] <= lines[-1]
    only_has_gaps = lies_within and is_near and (len(strip.columns) == 1 or len(new) >= 0.75 * len(lines))
    return only_has_gaps or mismatch <= len(lines) // 10


def _alongside(lines: list[int], others: list[int]) -> list[int]:
    """`lines` without those of titles and footnotes, which stand apart from the stretch that `others` covers."""
    first = lines[0] if others[0] - 1 in lines else others[0]
    last = lines[-1] if others[-1] + 1 in lines else others[-1]
    return [line for line in lines if first <= line <= last] or lines


def _gap(left: _Strip, right: _Strip) -> int:
    return right.columns.start - left.columns.stop


def _size(block: list[_Strip]) -> float:
    """Rows count for more than columns. A list of settings, or a block of statistics, is seldom the table itself."""
    columns = sum(len(strip.numeric) for strip in block)
    size = max(len(strip.number_lines) for strip in block) * (min(columns, 4) if columns > 1 else 0.4)
    top = block[0].rows[:8]
    words = [*(cell for row in top[:2] for cell in row.cells), *(row[0] for row in top[2:])]
    return size / 4 if sum(map(is_statistic, words)) > 1 and block[0].has_labels else size


def _with_text_beside(main: list[_Strip], strips: list[_Strip]) -> range:
    """The table's columns, with those of any labels or remarks that run down nearly all of it."""
    lines = set(main[0].number_lines)

    def reach(edge: _Strip, beyond: Sequence[_Strip]) -> range:
        for strip in beyond:
            if strip.numeric or sum(row.line in lines for row in strip.rows) < 0.75 * len(lines):
                break
            edge = strip
        return edge.columns

    before = [strip for strip in reversed(strips) if strip.columns.start < main[0].columns.start]
    after = [strip for strip in strips if strip.columns.start > main[-1].columns.start]
    return range(reach(main[0], before).start, reach(main[-1], after).stop)


def _is_title_or_footnote(strip: _Strip, main: list[_Strip]) -> bool:
    lines = main[0].number_lines
    return not strip.numeric and not any(lines[0] - 1 <= row.line <= lines[-1] for row in strip.rows)


def _named(columns: range) -> str:
    first, last = get_column_letter(columns.start + 1), get_column_letter(columns.stop)
    return f"column {first}" if first == last else f"columns {first}–{last}"
