"""OpenDocument's .ods. Repeated rows and cells are counted before they are made: a few bytes can stand for billions."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from interaction.files.cells import Cell, Percent
from interaction.files.source import too_many_cells
from interaction.files.workbooks.parts import Archive, Grid
from interaction.maths.errors import InputError

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_LAST_COLUMN = 16_384  # XFD, in every spreadsheet


class Ods:
    def __init__(self, archive: Archive) -> None:
        manifest = "META-INF/manifest.xml"
        if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
            raise InputError("The workbook is password-protected. Save it without a password.")
        root = fromstring(archive.read("content.xml"))
        tables = root.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
        if not tables:
            raise InputError("The file is an OpenDocument file, but not a spreadsheet.")
        hiding = {
            style.get(f"{_STYLE}name")
            for style in root.iter(f"{_STYLE}style")
            if any(part.get(f"{_TABLE}display") == "false" for part in style)
        }
        self._tables = {table.get(f"{_TABLE}name", f"Sheet{at}"): table for at, table in enumerate(tables, start=1)}
        self.sheets = {name: table.get(f"{_TABLE}style-name") not in hiding for name, table in self._tables.items()}

    def read(self, name: str) -> Grid:
        table, grid = self._tables[name], Grid()
        grid.hidden_columns = [span for span, column in _spans(table, "column") if _is_hidden(column)]
        for lines, row in _spans(table, "row"):
            if _is_hidden(row):
                grid.hidden_lines.append(lines)
            cells: list[Cell] = []
            for columns, entry in _spans(row, "cell"):
                cell = _cell(entry)
                if cell == "":
                    continue
                if columns[-1] > _LAST_COLUMN:
                    raise too_many_cells()
                if cell is None:
                    grid.uncalculated_columns.update(columns)
                else:
                    cells += [""] * (columns.start - 1 - len(cells)) + [cell] * len(columns)
            grid.add(lines.start, cells, len(lines))
        return grid


def _spans(parent: Element, kind: str) -> Iterator[tuple[range, Element]]:
    """Each row, column or cell, with the positions that it stands for."""
    start, repeated = 1, f"{_TABLE}number-{'rows' if kind == 'row' else 'columns'}-repeated"
    for element in _members(parent, f"table-{kind}"):
        span = range(start, start + max(1, int(element.get(repeated, 1))))
        yield span, element
        start = span.stop


def _members(parent: Element, ending: str) -> Iterator[Element]:
    for child in parent:
        if child.tag.endswith(ending):
            yield child
        elif child.tag.endswith(("-group", "-rows", "-columns")):
            yield from _members(child, ending)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _cell(entry: Element) -> Cell | None:
    """None for a formula that was never calculated."""
    kind, value = entry.get(f"{_OFFICE}value-type"), entry.get(f"{_OFFICE}value")
    if kind in ("float", "currency", "percentage") and value and entry.get(f"{_CALC}value-type") != "error":
        return Percent(value) if kind == "percentage" else float(value)
    if kind == "boolean":
        return entry.get(f"{_OFFICE}boolean-value", "").capitalize()
    if kind == "date":
        return entry.get(f"{_OFFICE}date-value", "").removesuffix("T00:00:00").replace("T", " ")
    paragraphs = entry.findall(f"{_TEXT}p")  # not those of a comment, which lie deeper
    if entry.get(f"{_TABLE}formula") and kind != "string" and not paragraphs:
        return None
    return ("\n".join(map(_text, paragraphs)) or entry.get(f"{_OFFICE}string-value", "")).strip()


def _text(element: Element) -> str:
    inner = "".join((" " if part.tag in _SPACES else _text(part)) + (part.tail or "") for part in element)
    return (element.text or "") + inner
