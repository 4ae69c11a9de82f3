"""A table's columns as numbers or text, with whatever had to be passed over to read them."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain

import numpy as np

from interaction.files.cells import Cell, Percent, decimal_mark, is_missing, is_number, readings, unmarked, value_of
from interaction.files.sheets import Row, Sheet, as_text
from interaction.files.tables.notations import holds_shared_ranks, is_list, may_be_lists, ticked_lists
from interaction.maths.arrays import Floats
from interaction.maths.summary import counted

_SAMPLE = 300
_FOOTNOTE = re.compile(r"(?:[a-z*†‡]{1,2}[, ]*){0,6}")
_INEXACT = re.compile(r"[-+]?inf(?:inity)?|(?:about|around|approx\.?|ca\.|[~≈<]) ?\d+", re.IGNORECASE)
_CURRENCY = re.compile(r"[$€£¥]|EUR|USD|GBP|CHF")


@dataclass
class Columns:
    values: dict[str, Floats | list[str]] = field(default_factory=dict)
    places: dict[str, int] = field(default_factory=dict)  # of the columns, in a row's cells
    unreadable: list[tuple[int, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_columns(headings: list[str], rows: list[Row], decimal: str | None, sheet: Sheet) -> Columns:
    width, usual = len(headings), sheet.usual_decimal
    columns = list(zip(*(row.cells + [""] * (width - len(row.cells)) for row in rows), strict=True))
    numeric = [j for j, column in enumerate(columns) if holds_numbers(column, is_first=j == 0)]
    lists = {j: found for j in numeric if (found := ticked_lists(columns[j]))}
    samples = (columns[j][:_SAMPLE] for j in numeric if j not in lists)
    evidence = [unmarked(cell)[0] for cell in chain.from_iterable(samples)]
    kept = [j for j, column in enumerate(columns) if headings[j] or not _holds_footnotes(column)]
    names = unique([headings[j] or f"column {i}" for i, j in enumerate(kept, start=1)])
    read, marks = Columns(), dict[str, list[str]]()
    for j, name in zip(kept, names, strict=True):
        if j in lists:
            is_text, notes = _as_lists(name, columns[j], lists[j], evidence, decimal, sheet)
            read.notes += notes
            if is_text:
                numeric.remove(j)
            else:
                evidence += columns[j][:_SAMPLE]
    for j, name in zip(kept, names, strict=True):
        cells = columns[j]
        if j not in numeric:
            read.values[name], read.places[name] = [as_text(cell) for cell in cells], j
            continue
        values = _plain_numbers(cells, decimal or decimal_mark(cells, evidence, usual))
        if values is None and holds_shared_ranks(name, dict.fromkeys(cells)):
            read.values[name] = [as_text(cell) for cell in cells]
            continue
        if values is None:
            values, marks[name] = _written_numbers(cells, evidence, decimal, usual)
            read.notes += _mixtures(name, cells)
        read.values[name], read.places[name] = values, j
        read.unreadable += [
            (rows[i].line, f"“{as_text(cells[i])[:40]}” under “{name}” is not a number")
            for i in np.flatnonzero(np.isnan(values)).tolist()
            if not is_missing(cells[i])
        ]
    if marked := [f"{', '.join(found[:6])} under “{name}”" for name, found in marks.items() if found]:
        more = f"; and more in {counted(len(marked) - 5, 'column')}" if len(marked) > 5 else ""
        listed = "; ".join(marked[:5]) + more
        read.notes.append(f"Numbers were read without their flags or units, and none was converted: {listed}.")
    read.unreadable.sort()
    return read


def unique(names: Sequence[str]) -> list[str]:
    """Repeats get “(2)”, “(3)” and so on."""
    taken, counts, result = set(names), Counter[str](), []
    for name in names:
        counts[name] += 1
        candidate = name
        while counts[name] > 1 and (candidate := f"{name} ({counts[name]})") in taken:
            counts[name] += 1
        taken.add(candidate)
        result.append(candidate)
    return result


def holds_numbers(column: Sequence[Cell], *, is_first: bool) -> bool:
    filled = [cell for cell in column if cell != ""]
    sample = [cell for cell in filled[:: 1 + len(filled) // _SAMPLE] if not is_missing(cell)]
    parts = [(cell, *unmarked(cell)) for cell in sample]
    # “3a” and “4b” are codes, but “72.0 b”, “7.5*” and a column of “12kg” are numbers.
    one_unit = len({mark for _, _, mark in parts if mark}) == 1 and not is_first
    numbers = [
        as_text(number)
        for cell, number, mark in parts
        if is_number(number)
        and (not mark or one_unit or not (as_text(cell).isalnum() or (is_first and mark.istitle())))
    ]
    # Codes such as 007, or 1, 2, 3a down the first column, are labels.
    has_codes = len(numbers) + sum(bool(_INEXACT.fullmatch(str(cell))) for cell in sample) < len(sample)
    if all(map(str.isdigit, numbers)) and (
        any(len(text) > 1 and text[0] == "0" for text in numbers) or (is_first and has_codes)
    ):
        return not is_first and len(numbers) > len(sample) / 2
    return len(numbers) >= len(sample) / 2 and bool(numbers)


def _as_lists(
    name: str, column: Sequence[Cell], lists: list[str], evidence: list[Cell], decimal: str | None, sheet: Sheet
) -> tuple[bool, list[str]]:
    """Whether a column with cells such as “1,3” stays text, and a note if it does or might have."""
    if certain := next(filter(is_list, lists), None):
        return True, [f"“{name}” has lists such as “{certain}”, and was kept as text."]
    if decimal == "," or not may_be_lists(column, lists, evidence):
        return False, []
    doubt = f"“{lists[0]}” under “{name}” may be a list of ticked boxes, or a number with a decimal comma."
    has_points = any(not isinstance(cell, str) or readings(cell).keys() == {"."} for cell in evidence)
    if decimal or has_points or sheet.delimiter == ",":
        return True, [f"{doubt} The column was kept as text; for numbers, give the comma as the decimal mark."]
    return False, [f"{doubt} The column was read as numbers; for lists, give the point as the decimal mark."]


def _holds_footnotes(column: Sequence[Cell]) -> bool:
    """Whether a column is empty but for marks such as “a”, “c,d” or “*”, and the odd stray entry."""
    return "" in column and sum(not _FOOTNOTE.fullmatch(as_text(cell)) for cell in column) <= len(column) / 50


def _plain_numbers(column: Sequence[Cell], mark: str) -> Floats | None:
    """Nearly every column is plain, and NumPy reads those ten times as fast."""
    if Percent in map(type, column):
        return None
    texts = [cell or "nan" if isinstance(cell, str) else cell for cell in column]
    if mark == ",":
        if any("." in cell for cell in column if isinstance(cell, str)):
            return None
        texts = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in texts]
    with suppress(ValueError):
        if not np.isinf(values := np.array(texts, dtype=float)).any():
            return values
    return None


def _written_numbers(
    column: Sequence[Cell], evidence: list[Cell], decimal: str | None, usual: str
) -> tuple[Floats, list[str]]:
    """The numbers, and the flags and units that came with them."""
    parts = {cell: unmarked(cell) for cell in dict.fromkeys(column)}
    mark = decimal or decimal_mark([number for number, _ in parts.values()], evidence, usual)
    known = {cell: value_of(number, mark) for cell, (number, _) in parts.items()}
    return np.array([known[cell] for cell in column]), sorted({f"“{own}”" for _, own in parts.values() if own})


def _mixtures(name: str, column: Sequence[Cell]) -> list[str]:
    """A warning if the column's numbers are not all in one unit."""
    examples: dict[bool, str] = {}
    currencies = set[str]()
    for _, cell in dict.fromkeys(zip(map(type, column), column, strict=True)):
        if abs(value_of(unmarked(cell)[0], ".")) > 0:
            text = f"{100 * cell:.10g}%" if isinstance(cell, Percent) else as_text(cell)
            examples.setdefault("%" in text or "％" in text, text)
            currencies.update(_CURRENCY.findall(text))
    notes = []
    if len(examples) > 1:
        notes.append(
            f"“{name}” mixes percentages with plain numbers: {examples[True]} is read as a fraction of 1, "
            f"and {examples[False]} as it stands."
        )
    if len(currencies) > 1:
        notes.append(f"“{name}” mixes {' and '.join(sorted(currencies))}, which were not converted.")
    return notes
