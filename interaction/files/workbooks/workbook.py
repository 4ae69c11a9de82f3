"""The sheets of a workbook, whichever of .xlsx, .xls and .ods it is."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from interaction.files.sheets import Sheet
from interaction.files.source import COMPOUND_FILE
from interaction.files.workbooks.ods import Ods
from interaction.files.workbooks.parts import Archive
from interaction.files.workbooks.xls import Xls
from interaction.files.workbooks.xlsx import Xlsx
from interaction.maths.errors import InputError


class Workbook:
    """A sheet is read only when it is asked for, so that a fault on one does not spoil the others."""

    def __init__(self, content: bytes) -> None:
        with _reading("The workbook"):
            self._book = _opened(content)
        self.visible_sheets = [name for name, visible in self._book.sheets.items() if visible]

    def read(self, name: str) -> Sheet:
        if name not in self._book.sheets:
            raise InputError(f"The workbook has no sheet “{name}”. It has {', '.join(self._book.sheets)}.")
        with _reading(f"The sheet “{name}”"):
            return self._book.read(name).sheet()


def _opened(content: bytes) -> Xlsx | Xls | Ods:
    if content.startswith(COMPOUND_FILE):
        return Xls(content)
    archive = Archive(content)
    if "content.xml" in archive.namelist():
        return Ods(archive)
    if any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
        return Xlsx(content)
    raise InputError("The file is an archive, not a workbook. Unpack it, or save the table as .xlsx or CSV.")


@contextmanager
def _reading(what: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser, openpyxl and xlrd each have many ways to say so
        raise InputError(f"{what} is damaged or cut short. Open it in a spreadsheet and save it again.") from error
