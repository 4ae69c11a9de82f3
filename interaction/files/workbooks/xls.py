"""Excel's old .xls."""

import io
from typing import Any

import xlrd

from interaction.files.cells import Cell
from interaction.files.workbooks.parts import Grid, as_cell
from interaction.maths.errors import InputError

_LOCKED = "The workbook is password-protected. Save it without a password."


class Xls:
    def __init__(self, content: bytes) -> None:
        if "EncryptedPackage".encode("utf-16-le") in content:  # a locked .xlsx comes in the container of an .xls
            raise InputError(_LOCKED)
        try:
            self._book = xlrd.open_workbook(
                file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
            )
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise InputError(_LOCKED) from None
            raise InputError("The file is a damaged workbook, or another kind of Office document.") from error
        # The public way to a sheet's visibility loads the sheet.
        states = zip(self._book.sheet_names(), self._book._sheet_visibility, strict=True)
        self.sheets: dict[str, bool] = {name: not hidden for name, hidden in states}

    def read(self, name: str) -> Grid:
        sheet, grid = self._book.sheet_by_name(name), Grid()
        empty_results, numeric = set(), set()
        for index in range(sheet.nrows):
            entries = sheet.row(index)
            grid.add(index + 1, [self._cell(entry) for entry in entries])
            for column, entry in enumerate(entries, start=1):
                if entry.ctype == xlrd.XL_CELL_NUMBER:
                    numeric.add(column)
                elif entry.ctype == xlrd.XL_CELL_TEXT and not entry.value:
                    empty_results.add(column)
        # Programs that cannot calculate store "" for every formula, so those are whole columns without a result.
        worded = {column for column in empty_results if sum(row[column - 1] != "" for row in grid.rows) > 1}
        grid.uncalculated_columns = empty_results - numeric - worded
        grid.hidden_lines = [range(at + 1, at + 2) for at, row in sheet.rowinfo_map.items() if row.hidden]
        grid.hidden_columns = [range(at + 1, at + 2) for at, column in sheet.colinfo_map.items() if column.hidden]
        return grid

    def _cell(self, entry: Any) -> Cell:
        match entry.ctype:
            case xlrd.XL_CELL_NUMBER:
                style = self._book.format_map.get(self._book.xf_list[entry.xf_index].format_key)
                return as_cell(entry.value, (style and style.format_str) or "")
            case xlrd.XL_CELL_DATE:
                try:
                    moment = xlrd.xldate_as_datetime(entry.value, self._book.datemode)
                except OverflowError:
                    return "#VALUE!"
                return as_cell(moment.time() if 0 <= entry.value < 1 else moment)
            case xlrd.XL_CELL_BOOLEAN:
                return as_cell(bool(entry.value))
            case xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[entry.value]
        return as_cell(entry.value)
