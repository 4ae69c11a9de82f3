"""What the readers of workbooks share: unpacking within the limits, and gathering a sheet's cells and warnings."""

import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO, Any

from openpyxl.utils import get_column_letter

from interaction.files.cells import Cell, Percent
from interaction.files.sheets import SPARE_ROWS, Row, Sheet, trimmed
from interaction.files.source import too_large, too_many_cells, too_many_rows
from interaction.maths import limits

_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_RUNS_NAMED = 8


class Archive(zipfile.ZipFile):
    """Only the parts that are opened count towards the limit on size."""

    def __init__(self, content: bytes) -> None:
        super().__init__(io.BytesIO(content))
        self._sizes: dict[str, int] = {}

    def open(self, name: str | zipfile.ZipInfo, *arguments: Any, **options: Any) -> IO[bytes]:
        entry = self.getinfo(name) if isinstance(name, str) else name
        sizes = self._sizes | {entry.filename: entry.file_size}
        if sum(sizes.values()) > limits.FILE_BYTES:  # zipfile never yields more than the declared size
            raise too_large()
        self._sizes = sizes
        return super().open(name, *arguments, **options)


@dataclass
class Grid:
    """A sheet as it is being read. Lines and columns count from 1."""

    rows: list[Row] = field(default_factory=list)
    hidden_lines: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    uncalculated_columns: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    _cells: int = 0

    def add(self, line: int, cells: list[Cell], times: int = 1) -> None:
        if not trimmed(line, cells).cells:
            return
        self._cells += len(cells) * times
        if len(self.rows) + times > limits.FILE_ROWS + SPARE_ROWS:
            raise too_many_rows()
        if self._cells > limits.FILE_CELLS:
            raise too_many_cells()
        self.rows.extend(Row(line + copy, list(cells)) for copy in range(times))

    def sheet(self) -> Sheet:
        rows = [row for row in (trimmed(row.line, row.cells) for row in self.rows) if row.cells]
        notes = list(self.notes)
        if self.uncalculated_columns:
            notes.append(
                f"Formulas in {_named('column', self.uncalculated_columns)} were never calculated, and are read as "
                "empty. To use them, open the workbook in a spreadsheet, recalculate it and save it."
            )
        hidden = []
        if lines := _within(self.hidden_lines, (row.line for row in rows)):
            hidden.append(_named("row", lines))
        filled = (column for row in rows for column, cell in enumerate(row.cells, start=1) if cell != "")
        if columns := _within(self.hidden_columns, filled):
            hidden.append(_named("column", columns))
        if hidden:
            notes.append(f"The sheet has hidden {' and hidden '.join(hidden)}. Hidden cells are read like the others.")
        return Sheet(rows, notes=notes)


def as_cell(value: object, number_format: str = "") -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Percent(value) if _is_percent(number_format) else float(value)
    return "" if value is None else str(value).strip().removesuffix(" 00:00:00")


@lru_cache(maxsize=256)
def _is_percent(number_format: str) -> bool:
    return "%" in _LITERAL.sub("", number_format)


def _within(spans: list[range], numbers: Iterable[int]) -> list[int]:
    waiting, found = sorted(spans, key=lambda span: -span.start), []
    for number in sorted(set(numbers)) if spans else ():
        while waiting and waiting[-1].stop <= number:
            waiting.pop()
        if waiting and number in waiting[-1]:
            found.append(number)
    return found


def _named(kind: str, numbers: Iterable[int]) -> str:
    """As a spreadsheet names them: “rows 3–5, 9” or “column C”."""
    present = set(numbers)
    label = get_column_letter if kind == "column" else str
    firsts = sorted(number for number in present if number - 1 not in present)
    lasts = sorted(number for number in present if number + 1 not in present)
    runs = [label(a) if a == b else f"{label(a)}–{label(b)}" for a, b in zip(firsts, lasts, strict=True)]
    return f"{kind}{'s' * (len(present) > 1)} {', '.join(runs[:_RUNS_NAMED])}{', …' * (len(runs) > _RUNS_NAMED)}"
