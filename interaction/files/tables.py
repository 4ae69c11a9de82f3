"""Score tables, from delimited text, workbooks and XMCDA."""

import re
import warnings
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain

import numpy as np
import pandas as pd

from interaction import limits
from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.files import xmcda
from interaction.files.cells import Cell, decimal_mark, is_missing, is_number, value_of
from interaction.files.decoding import warn_of_doubt
from interaction.files.documents import open_document
from interaction.files.sheets import Sheet, as_text
from interaction.files.source import Openable, Source, too_many_rows
from interaction.files.table_layout import find_layout

_SAMPLE = 300
_FOOTNOTE = re.compile(r"(?:[a-z*†‡]{1,2}[, ]*){0,6}")


@dataclass(frozen=True)
class TableReading:
    frame: pd.DataFrame
    lines: list[int]  # where each row stands in the file
    header_line: int = 0
    left_out: list[tuple[int, str]] = field(default_factory=list)
    unreadable: list[tuple[int, str]] = field(default_factory=list)  # text among numbers, read as missing
    notes: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""


def read_table(
    path: Openable,
    *,
    sheet: str | None = None,
    header: int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a table of scores from CSV, TSV, plain text, .xlsx or XMCDA 2.

    Numbers become floats, with nan where one is missing. Titles, notes and totals are left out;
    `frame.attrs["left_out"]` lists those below the header as (line, reason).

    Parameters
    ----------
    path : path or open file
    sheet : str, optional
        By default, the first that holds a table.
    header : int, optional
        The header's line, counted from 1, or 0 if there is none. By default it is looked for.
    decimal : {".", ","}, optional
        Needed only when every number could be read either way, as 1,234 can.
    encoding : str, optional
    """
    reading = table_reading(path, sheet=sheet, header=header, decimal=decimal, encoding=encoding)
    for line, fault in reading.unreadable[:1]:
        more = f" So were {len(reading.unreadable) - 1} more cells." if len(reading.unreadable) > 1 else ""
        warnings.warn(f"Line {line}: {fault}, and was read as missing.{more}", stacklevel=2)
    warn_of_doubt(reading.notes)
    reading.frame.attrs["left_out"] = reading.left_out
    return reading.frame


def table_reading(
    file: Openable | Source,
    *,
    sheet: str | None = None,
    header: int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> TableReading:
    if decimal not in (None, ".", ","):
        raise InputError(f"The decimal mark must be “.” or “,”, not “{decimal}”.")
    document = open_document(file, encoding)
    if document.is_xml:
        frame = xmcda.read_performance_table(document.text)
        return TableReading(frame, list(range(1, len(frame) + 1)), notes=document.notes)
    if document.is_json:
        raise InputError("JSON is read only as a capacity. Save a table of scores as CSV or .xlsx.")
    name, reading = document.first_readable(sheet, lambda grid: _from_sheet(grid, header, decimal), _is_substantial)
    return replace(reading, notes=document.notes, sheets=document.sheets, sheet=name)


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


def _is_substantial(reading: TableReading) -> bool:
    return len(reading.frame) > 1 and reading.frame.select_dtypes("number").shape[1] > 1


def _from_sheet(sheet: Sheet, header: int | None, decimal: str | None) -> TableReading:
    layout = find_layout(sheet, header)
    if len(layout.rows) > limits.FILE_ROWS:
        raise too_many_rows()
    width, lines = len(layout.names), [row.line for row in layout.rows]
    columns = list(zip(*(row.cells + [""] * (width - len(row.cells)) for row in layout.rows), strict=True))
    numeric = [j for j, column in enumerate(columns) if _holds_numbers(column, is_first=j == 0)]
    evidence = list(chain.from_iterable(columns[j][:_SAMPLE] for j in numeric))
    kept = [j for j, column in enumerate(columns) if layout.names[j] or not _holds_footnotes(column)]
    names = unique([layout.names[j] or f"column {i}" for i, j in enumerate(kept, start=1)])
    data: dict[str, Floats | list[str]] = {}
    unreadable = []
    for j, name in zip(kept, names, strict=True):
        if j not in numeric:
            data[name] = [as_text(cell) for cell in columns[j]]
            continue
        data[name] = values = _numbers(columns[j], evidence, decimal, sheet.usual_decimal)
        faulty = [i for i in np.flatnonzero(np.isnan(values)).tolist() if not is_missing(columns[j][i])]
        unreadable += [(lines[i], f"“{as_text(columns[j][i])[:40]}” under “{name}” is not a number") for i in faulty]
    return TableReading(pd.DataFrame(data), lines, layout.header_line, layout.left_out, sorted(unreadable))


def _holds_numbers(column: Sequence[Cell], *, is_first: bool) -> bool:
    filled = [cell for cell in column if cell != ""]
    sample = [cell for cell in filled[:: 1 + len(filled) // _SAMPLE] if not is_missing(cell)]
    numbers = [as_text(cell) for cell in sample if is_number(cell)]
    # Codes such as 007, or 1, 2, 3a down the first column, are labels.
    if all(map(str.isdigit, numbers)) and (
        any(len(text) > 1 and text[0] == "0" for text in numbers) or (is_first and len(numbers) < len(sample))
    ):
        return not is_first and len(numbers) > len(sample) / 2
    return len(numbers) >= len(sample) / 2 and bool(numbers)


def _holds_footnotes(column: Sequence[Cell]) -> bool:
    """Whether a column is empty but for marks such as “a”, “c,d” or “*”, and the odd stray entry."""
    return "" in column and sum(not _FOOTNOTE.fullmatch(as_text(cell)) for cell in column) <= len(column) / 50


def _numbers(column: Sequence[Cell], evidence: list[Cell], decimal: str | None, usual: str) -> Floats:
    mark = decimal or decimal_mark(column, evidence, usual)
    # Nearly every column is plain, and NumPy reads those ten times as fast.
    texts = [cell or "nan" if isinstance(cell, str) else cell for cell in column]
    if mark == "," and not any("." in cell for cell in column if isinstance(cell, str)):
        texts, plain = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in texts], True
    else:
        plain = mark == "."
    with suppress(ValueError):
        if plain and not np.isinf(values := np.array(texts, dtype=float)).any():
            return values
    known = {cell: value_of(cell, mark) for cell in set(column)}
    return np.array([known[cell] for cell in column])
