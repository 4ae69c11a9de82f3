"""The made-up files in untidy/, their right readings, and ways to write variations of them."""

import io
import json
from pathlib import Path

import openpyxl

from interaction.files.source import Source
from interaction.files.tables.reader import TableOptions, table_reading

FOLDER = Path(__file__).with_name("untidy")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


def named(kind):
    return [name for name, expected in EXPECTED.items() if expected["read_as"] == kind]


def reading(content, **options):
    return table_reading(
        Source("", content if isinstance(content, bytes) else content.encode()), TableOptions(**options)
    )


def as_text(rows, delimiter=","):
    def written(cell):
        text = "" if cell is None else str(cell)
        return '"' + text.replace('"', '""') + '"' if delimiter in text or '"' in text else text

    return "".join(delimiter.join(map(written, row)) + "\n" for row in rows)


def as_workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for row in book.active.iter_rows():
        for cell in row:
            if cell.data_type == "f":  # “=2” is a tied rank here
                cell.data_type = "s"
    book.save(content := io.BytesIO())
    return content.getvalue()


WRITERS = {
    "commas": as_text,
    "semicolons": lambda rows: as_text(rows, ";"),
    "tabs": lambda rows: as_text(rows, "\t"),
    "workbook": as_workbook,
}


def rows_of(frame):
    return [list(frame.columns), *frame.to_numpy().tolist()]
