"""Finding the table in a sheet: its columns' names, its rows of data, and what is neither."""

import re
from collections import Counter
from dataclasses import dataclass

from interaction import limits
from interaction.errors import InputError
from interaction.files.cells import is_missing, is_number
from interaction.files.sheets import Row, Sheet, as_text, is_summary
from interaction.files.table_header import SAMPLE, split_at_header, usual_width


@dataclass(frozen=True)
class Layout:
    names: list[str]  # empty where the header has none
    header_line: int  # 0 if there is no header
    rows: list[Row]
    left_out: list[tuple[int, str]]


def find_layout(sheet: Sheet, header_line: int | None) -> Layout:
    """`header_line` is 0 for no header, or None to look for it."""
    rows = [row for row in sheet.rows if not _is_comment(row) or row.line == header_line or row is sheet.rows[0]]
    if max((len(row.cells) for row in rows), default=0) > limits.TABLE_COLUMNS:
        raise InputError(f"The table has too many columns; the limit is {limits.TABLE_COLUMNS:,}.")
    numeric = _numeric_columns([row for row in rows if row.line > (header_line or 0)])
    header, body = split_at_header(rows, numeric, header_line)
    data, left_out = _sort_out(body, header, numeric, sheet)
    names = [_name(header, j, numeric) for j in range(max(len(row.cells) for row in (*header, *data)))]
    return Layout(names, header[-1].line if header else 0, data, left_out)


def _is_comment(row: Row) -> bool:
    return isinstance(row[0], str) and bool(re.match(r"#(?:$|[ #])|//", str(row[0]))) and row.filled < 2


def _numeric_columns(rows: list[Row]) -> list[int]:
    sample = rows[:: 1 + len(rows) // SAMPLE]
    counts = Counter(j for row in sample for j, cell in enumerate(row.cells) if is_number(cell))
    if not counts:
        raise InputError("No numbers were found. A table needs a row for each alternative and a column of scores.")
    return sorted(j for j, count in counts.items() if count > max(counts.values()) / 2)


def _name(header: list[Row], column: int, numeric: list[int]) -> str:
    name = " ".join(as_text(row[column]) for row in header if row[column] not in ("", "-"))
    is_footnote_mark = len(header) > 1 and len(name) == 1 and column not in numeric
    return "" if is_footnote_mark else name


def _sort_out(
    body: list[Row], header: list[Row], numeric: list[int], sheet: Sheet
) -> tuple[list[Row], list[tuple[int, str]]]:
    """The rows of data, and the line of each other row with the reason."""
    width = max((len(row.cells) for row in header), default=usual_width(body))
    data, reasons, before_last_words = list[Row](), list[tuple[Row, str]](), 0
    for row in body:
        cells = len(row.cells)
        if _is_only_words(row, numeric):
            repeated = any(row.cells == line.cells for line in header)
            reasons.append((row, "repeats the header" if repeated else "has no numbers"))
            before_last_words = len(data)
        elif cells != width and not sheet.keeps_columns:
            reasons.append((row, f"has {cells} cells instead of {width}, so they cannot be matched to columns"))
        elif cells > width and header and sheet.delimiter:
            raise InputError(
                f"Line {row.line} has {cells} cells, but the header has {width}. "
                f"Does a name or a number hold an unquoted “{sheet.delimiter}”?"
            )
        else:
            data.append(row)
    reasons += _take_off_the_end(data, before_last_words)
    if not data:
        raise InputError("The table has no rows of numbers under its header.")
    return data, sorted((row.line, f"“{str(row)[:60]}” {reason}") for row, reason in reasons)


def _is_only_words(row: Row, numeric: list[int]) -> bool:
    """An alternative whose scores are all marked as missing is still a row of data."""
    if any(map(is_number, reversed(row.cells))):
        return False
    return row.filled < 3 or not all(is_missing(row[j]) for j in numeric)


def _take_off_the_end(data: list[Row], before_last_words: int) -> list[tuple[Row, str]]:
    """Under a later heading, rows without the first column's entry are summaries or extras, not more alternatives."""
    taken = []
    keyed = next((i for i in range(len(data), 0, -1) if data[i - 1][0] != ""), len(data))
    if len(data) / 2 < keyed <= before_last_words and all(row[0] != "" for row in data[:keyed]):
        taken = [(row, "stands apart, after the end of the table") for row in data[keyed:]]
        del data[keyed:]
    while len(data) > 1 and is_summary(data[-1]):
        taken.append((data.pop(), "is a summary"))
    return taken
