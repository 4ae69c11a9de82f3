"""The sheets of an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import openpyxl

from interaction import limits
from interaction.errors import InputError
from interaction.files.cells import Cell
from interaction.files.sheets import SPARE_ROWS, Sheet, trimmed
from interaction.files.source import too_large, too_many_cells, too_many_rows

_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_CALCULATED = re.compile(rb'</f><v>[^<]|t="str"')


def sheet_names(content: bytes) -> list[str]:
    with _opened(content) as book:
        return [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]


def read_sheet(content: bytes, name: str) -> Sheet:
    with _opened(content) as book:
        if name not in (titles := [sheet.title for sheet in book.worksheets]):
            raise InputError(f"The workbook has no sheet “{name}”. It has {', '.join(titles)}.")
        sheet, rows, count = book[name], [], 0
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            count += len(values)
            if count > limits.FILE_CELLS:
                raise too_many_cells()
            if (row := trimmed(line, [_cell(value) for value in values])).cells:
                rows.append(row)
    return Sheet(rows)


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip().removesuffix(" 00:00:00")


@contextmanager
def _opened(content: bytes) -> Iterator[Any]:
    try:
        _check_before_unpacking(content)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            yield book
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have many ways to say so
        raise InputError("The workbook is damaged or cut short. Open it in a spreadsheet and save it again.") from error


def _check_before_unpacking(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never yields more than an entry's declared size, so the sum can be trusted.
        if sum(entry.file_size for entry in archive.infolist()) > limits.FILE_BYTES:
            raise too_large()
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise InputError("The file is an archive or an OpenDocument file, not .xlsx. Save it as .xlsx or CSV.")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                _check_sheet(archive.read(name))


def _check_sheet(markup: bytes) -> None:
    if markup.count(b"</row>") > limits.FILE_ROWS + SPARE_ROWS:
        raise too_many_rows()
    if b"</f>" in markup and _UNCALCULATED.search(markup) and not _CALCULATED.search(markup):
        raise InputError("The workbook's formulas were never calculated. Open it in a spreadsheet and save it.")
