"""Excel's .xlsx. openpyxl's parsers are used directly: its workbook opens every sheet, and hides either a cell's
formula or its value."""

import io
import re
from collections import defaultdict
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from interaction.files.cells import Cell
from interaction.files.sheets import SPARE_ROWS
from interaction.files.source import too_many_cells, too_many_rows
from interaction.files.workbooks.parts import Archive, Grid, as_cell
from interaction.maths import limits

_LEFT_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")
_RELATIVE_ROW = re.compile(r"(?<=[A-Z])\d{1,7}\b")
_ROW_WITH_CELLS = re.compile(rb"</(?:\w+:)?c>(?:<c [^<>]*/>)*+\s*</(?:\w+:)?row>")
_TRUE = ("1", "true")


class Xlsx:
    def __init__(self, content: bytes) -> None:
        reader: Any = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        reader.archive = Archive(content)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)
        found = [(sheet, link) for sheet, link in reader.parser.find_sheets() if "chartsheet" not in link.Type]
        self.sheets: dict[str, bool] = {sheet.name: sheet.state == "visible" for sheet, _ in found}
        self._paths = {sheet.name: link.target for sheet, link in found}
        self._reader = reader
        self._stale = bool(_LEFT_TO_CALCULATE.search(reader.archive.read(reader.parser.workbook_part_name)))

    def read(self, name: str) -> Grid:
        markup, book = self._reader.archive.read(self._paths[name]), self._reader.wb
        if len(_ROW_WITH_CELLS.findall(markup)) > limits.FILE_ROWS + SPARE_ROWS:  # parsing them would take long
            raise too_many_rows()
        parser = _Parser(markup, self._reader.shared_strings, book)
        codes = BUILTIN_FORMATS | dict(enumerate(book._number_formats, start=BUILTIN_FORMATS_MAX_SIZE))
        formats = {style: codes.get(entry.numFmtId, "") for style, entry in enumerate(book._cell_styles)}
        grid = Grid()
        for line, entries in parser.parse():
            filled = [entry for entry in entries if entry["value"] is not None]
            cells: list[Cell] = [""] * max((entry["column"] for entry in filled), default=0)
            for entry in filled:
                cells[entry["column"] - 1] = as_cell(entry["value"], formats.get(entry["style_id"], ""))
            grid.add(line, cells)
        for line, row in parser.row_dimensions.items():
            if row.get("hidden") in _TRUE:
                grid.hidden_lines.append(range(int(line), int(line) + 1))
        for columns in parser.column_dimensions.values():
            if columns.get("hidden") in _TRUE:
                grid.hidden_columns.append(range(int(columns["min"]), int(columns["max"]) + 1))
        self._empty_uncalculated(grid, parser)
        return grid

    def _empty_uncalculated(self, grid: Grid, parser: "_Parser") -> None:
        """Programs that cannot calculate store nothing, or store 0 and ask the spreadsheet to calculate on loading.
        Then a 0 is believed only if the same formula has another value elsewhere in its column."""
        grid.uncalculated_columns = parser.without_value
        if not self._stale:
            if sum(map(len, parser.zeros.values())) > 1 and not parser.calculated:
                grid.notes.append("Every formula on the sheet gives 0. If that is wrong, recalculate it and save it.")
            return
        rows, visited = {row.line: row.cells for row in grid.rows}, 0
        for formula in parser.zeros.keys() - parser.calculated:
            for left, top, right, bottom in parser.zeros[formula]:
                visited += (right - left + 1) * (bottom - top + 1)
                if visited > limits.FILE_CELLS:
                    raise too_many_cells()
                grid.uncalculated_columns.update(range(left, right + 1))
                for line in range(top, bottom + 1):
                    cells = rows.get(line, [])
                    cells[left - 1 : right] = [""] * len(cells[left - 1 : right])


class _Parser(WorkSheetParser):
    """Reads stored values, and keeps track of which come from formulas. A formula filled down a column is one."""

    def __init__(self, markup: bytes, strings: list[str], book: Any) -> None:
        super().__init__(io.BytesIO(markup), strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self.without_value: set[int] = set()
        self.calculated: set[tuple[int, str]] = set()
        self.zeros: dict[tuple[int, str], list[Any]] = defaultdict(list)

    def parse_cell(self, element: Any) -> Any:
        entry: Any = super().parse_cell(element)
        if (written := element.find(FORMULA_TAG)) is None:
            return entry
        line, column = entry["row"], entry["column"]
        formula = column, _RELATIVE_ROW.sub(lambda row: str(int(row[0]) - line), written.text or "")
        if entry["value"] is None:
            if element.get("t") != "str":  # which is how a calculated "" is stored
                self.without_value.add(column)
        elif entry["value"] != 0 or element.get("t") == "b":
            self.calculated.add(formula)
        elif written.get("t") == "array":
            self.zeros[formula].append(range_boundaries(written.get("ref")))
        else:
            self.zeros[formula].append((column, line, column, line))
        return entry
