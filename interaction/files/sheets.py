"""A grid of cells, and how one is cut out of delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from interaction.files.cells import DATE_OR_TIME, Cell, is_number, unmarked
from interaction.files.source import too_many_cells, too_many_rows
from interaction.maths import limits
from interaction.maths.errors import InputError

SPARE_ROWS = 1000  # for titles and notes, on top of the limit on rows of data

_NO_DELIMITER, _WIDE_GAPS, _SPACES = "\0", "  ", " "
_USUAL_DELIMITERS = ("\t", ";", ",", "|")
_DELIMITERS = (*_USUAL_DELIMITERS, _WIDE_GAPS, _SPACES, ":", "=", _NO_DELIMITER)
DELIMITER_NAMES = {"\t": "tab", ",": "comma", ";": "semicolon", "|": "vertical bar", _SPACES: "spaces",
                   _WIDE_GAPS: "two or more spaces", ":": "colon"}  # fmt: skip
_QUOTED = re.compile(r'"[^"\n]*"')
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")
_TAB_BETWEEN_CELLS = re.compile(r"[^\s,;|] *\t\s*[^\s,;|]")
_WORD = re.compile(r'"((?:[^"]|"")*)"|((?:\{[^{}]*\}|\([^()]*\)|[^ \t])+(?: %(?![^ \t]))?)')
_FILLED_LINE = re.compile(r"[^\s,;][^\n]*")
_SUMMARY = re.compile(r"(grand )?(totals?|totaux|sum|somme|summe|gesamt|mean|average|moyenne|mittelwert)\W*", re.I)
_ANNOUNCED = re.compile(r'"?sep=(.)"?[,;]*\n', re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    line: int  # counted from 1, as an editor or a spreadsheet shows it
    cells: list[Cell]  # without empty ones at the end

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def excerpt(self) -> str:
        """How it starts, in quotation marks, so that a note can point to it."""
        return f"“{str(self)[:40]}”"

    def __str__(self) -> str:
        return " ".join(as_text(cell) for cell in self.cells if cell != "")


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # without the empty ones
    delimiter: str = ""  # none for a workbook
    notes: list[str] = field(default_factory=list)  # warnings about what the cells do not show

    @property
    def usual_decimal(self) -> str:
        return "," if self.delimiter == ";" else "."

    @property
    def keeps_columns(self) -> bool:
        """Whether an empty cell leaves the rest of its row in place, which runs of spaces do not."""
        return self.delimiter not in (_WIDE_GAPS, _SPACES)


def as_text(cell: Cell) -> str:
    """Text on one line. The apostrophe that keeps a spreadsheet from reading a formula is not part of it."""
    if not isinstance(cell, str):
        return repr(cell).removesuffix(".0")
    return " ".join((cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell).split())


def has_number(row: Row) -> bool:
    for cell in reversed(row.cells):  # nearly every row has a plain one, which is quick to tell
        if isinstance(cell, str) and cell.isascii() and cell.removeprefix("-").replace(".", "", 1).isdigit():
            return True
    return any(map(is_number, reversed(row.cells)))


def is_summary(row: Row) -> bool:
    return bool(_SUMMARY.fullmatch(as_text(row[0])))


def trimmed(line: int, cells: list[Cell]) -> Row:
    while cells and cells[-1] == "":
        cells.pop()
    return Row(line, cells)


def split_text(text: str, delimiter: str | None = None) -> Sheet:
    if delimiter not in (None, _WIDE_GAPS) and (len(delimiter or "") != 1 or delimiter in ('"', "\r", "\n")):
        raise InputError(f"The delimiter must be one character, such as “;” or a tab, not {delimiter!r}.")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    most = limits.FILE_ROWS + SPARE_ROWS
    if text.count("\n") > most and next(islice(_FILLED_LINE.finditer(text), most, None), None):
        raise too_many_rows()
    if announced := _ANNOUNCED.match(text):
        delimiter, text = delimiter or announced[1], text[announced.end() - 1 :]
    if not delimiter:
        delimiter = _likely_delimiter(text)
    check_cell_count(text, delimiter)
    return Sheet(list(_rows(text, delimiter, strict=True)), delimiter)


def check_cell_count(text: str, delimiter: str) -> None:
    """Refuses text with more cells than the limit, the header's among them, without cutting it up."""
    if len(text) < limits.FILE_CELLS:
        return
    if delimiter == _SPACES:
        cells = sum(len(line.split()) for line in _QUOTED.sub("q", text).split("\n"))
    elif delimiter == _WIDE_GAPS:
        cells = sum(len(_WIDE_GAP.split(line)) for line in map(str.strip, text.split("\n")) if line)
    else:
        cells = text.count(delimiter) + text.count("\n") + 1
        if cells > limits.FILE_CELLS:  # some of those may be blank lines, or lie within quotation marks
            cells = _QUOTED.sub("q", text).count(delimiter) + sum(1 for _ in _FILLED_LINE.finditer(text))
    if cells > limits.FILE_CELLS:
        raise too_many_cells()


def unpacked(sheet: Sheet) -> Sheet:
    """A spreadsheet that opened a CSV with the wrong delimiter holds each whole line in one cell."""
    lines = [row[0] for row in sheet.rows]
    if all(len(row.cells) == 1 for row in sheet.rows) and not any(map(is_number, lines)):
        return replace(split_text("\n".join(map(str, lines))), notes=sheet.notes)
    return sheet


def _likely_delimiter(text: str) -> str:
    lines = islice(filter(str.strip, text.lstrip()[:40_000].split("\n")), 120)
    sample = DATE_OR_TIME.sub("when", "\n".join(lines))  # its pieces must not pass for numbers
    possible = _possible_delimiters(sample)
    even = {mark: _evenly_cut_rows(sample, mark) for mark in possible}
    # Words may have numbers in them, and a table of words has no others.
    if any(even.get(mark) for mark in _USUAL_DELIMITERS):
        possible = tuple(mark for mark in possible if mark in _USUAL_DELIMITERS or even[mark])
    return max(possible, key=lambda mark: (_fitness(sample, mark), even[mark] if mark in _USUAL_DELIMITERS else 0))


def _evenly_cut_rows(sample: str, delimiter: str) -> int:
    """How many rows have one number of cells, if the first holds headings and nearly all below it are such. Or 0."""
    rows = [cells for _, cells in _fields(sample, delimiter, strict=False)] if delimiter in sample else []
    widths = [len(cells) for cells in rows]
    if max(widths, default=0) < 2:
        return 0
    width, count = Counter(width for width in widths if width > 1).most_common(1)[0]
    at = widths.index(width)
    is_headed = not any(character.isdigit() for heading in rows[at] for character in heading) or (
        width > 2 and set(widths[:at]) <= {1} and not any(map(is_number, rows[at]))
    )
    is_the_table = count >= len(rows) / 2 or any(map(is_number, rows[-1]))  # rather than its footnotes
    return count if is_headed and is_the_table and count >= max(3, 0.8 * (len(rows) - at)) else 0


def _possible_delimiters(sample: str) -> tuple[str, ...]:
    """Nobody types a tab inside a cell, so tabs are either the delimiter or, where they come in runs, padding."""
    lines = [line for line in _QUOTED.sub("q", sample).split("\n") if any(map(str.isdigit, line))]
    if sum(bool(_TAB_BETWEEN_CELLS.search(line)) for line in lines) <= len(lines) / 2:
        return _DELIMITERS
    return ("\t",) if len({line.count("\t") for line in lines}) == 1 else ("\t", _WIDE_GAPS)


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    forced_text = '="' in text  # how some programs keep a spreadsheet from changing a cell
    for line, fields in _fields(text, delimiter, strict=strict):
        if forced_text:
            fields = [part[2:-1] if part[:2] == '="' and part[-1] == '"' else part for part in fields]
        if (row := trimmed(line, [part.strip() for part in fields])).cells and not _is_rule(row):
            yield row


def _is_rule(row: Row) -> bool:
    """A line drawn with dashes, as under the header of a Markdown table."""
    if str(row.cells[-1])[-1] not in "-=:+" or "+" in row.cells:  # lone signs are directions
        return False
    return row.filled + len(str(row)) > 3 and not str(row).strip("-=:+| ")


def _fields(text: str, delimiter: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    if delimiter in (_SPACES, _WIDE_GAPS):
        for number, line in enumerate(text.split("\n"), start=1):
            if delimiter == _WIDE_GAPS:
                yield number, [part.strip('"') for part in _WIDE_GAP.split(line.strip())]
            elif any(sign in line for sign in '"{(%'):
                yield number, [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]
            else:
                yield number, line.split()
        return
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for fields in reader:
            if strict and reader.line_num > number and _swallowed_rows(fields, delimiter):
                raise InputError(f"A quotation mark on line {number} is never closed.")
            yield number, fields
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"Line {number} cannot be read ({error}). Is a quotation mark never closed?") from None


def _swallowed_rows(fields: list[str], delimiter: str) -> bool:
    """Whether a quoted cell of several lines looks like rows of numbers rather than text."""
    return any(
        delimiter in line and is_number(line.rpartition(delimiter)[2].strip())
        for part in fields
        for line in part.split("\n")[1:3]
    )


def _fitness(sample: str, delimiter: str) -> float:
    """The right delimiter leaves whole numbers in its cells, and rows of one length."""
    if delimiter not in sample and delimiter != _NO_DELIMITER:
        return -1
    rows = list(_rows(sample, delimiter, strict=False))
    everything = sum(len(str(cell)) for row in rows for cell in row.cells[:60])
    if delimiter in "\t;,|":
        rows = [Row(row.line, [unmarked(cell)[0] for cell in row.cells[:60]] + row.cells[60:]) for row in rows]
    numeric = [(row, count) for row in rows if (count := sum(map(is_number, row.cells[:60])))]
    if not numeric:
        return 0
    width, regular = Counter(len(row.cells) for row, _ in numeric).most_common(1)[0]
    # Numbers are weighed by their length, so cutting “0,25” or a name with a number in it gains nothing.
    covered = sum(len(str(cell)) for row, _ in numeric for cell in row.cells[:60] if is_number(cell))
    first = next(row.line for row, _ in numeric if len(row.cells) == width)
    headed = any(len(row.cells) == width for row in rows if row.line < first)
    return round((len(numeric) + regular / 2) / len(rows) + 2 * covered / everything + 0.3 * headed, 1)
