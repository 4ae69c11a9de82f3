"""Finding the table in a sheet: its header, its rows of data, and what is neither."""

import re
from collections import Counter
from dataclasses import dataclass

from interaction import limits
from interaction.errors import InputError
from interaction.files.cells import Cell, is_missing, is_number, value_of
from interaction.files.sheets import Row, Sheet, as_text, is_summary

_SAMPLE = 400


@dataclass(frozen=True)
class Layout:
    names: dict[int, str]  # by column; empty where the header has none
    header_line: int  # 0 if there is no header
    rows: list[Row]
    left_out: list[tuple[int, str]]


def find_layout(sheet: Sheet, header: int | None) -> Layout:
    """`header` is the line of the header, 0 for none, or None to look for it."""
    rows = [row for row in sheet.rows if not _is_comment(row) or row.line == header or row is sheet.rows[0]]
    if max((len(row.cells) for row in rows), default=0) > limits.TABLE_COLUMNS:
        raise InputError(f"The table has too many columns; the limit is {limits.TABLE_COLUMNS:,}.")
    numeric = _numeric_columns([row for row in rows if row.line > (header or 0)])
    if header is None:
        first = _first_data_row(rows, numeric)
        heading = _heading(rows[:first], numeric)
        if not heading and _is_numeric_header(rows[first:], numeric):
            heading = [rows[first]]
    elif not (heading := [row for row in rows if row.line == header]) and header:
        raise InputError(f"Line {header} is empty or past the end, so it cannot be the header.")
    else:
        first = 0
    body = [row for row in rows[first if not heading else 0 :] if row.line > (heading[-1].line if heading else 0)]
    heading = _aligned(heading, body)
    data, left_out = _sort_out(body, heading, numeric, sheet)
    width = max(len(row.cells) for row in (*heading, *data))
    names = {j: " ".join(as_text(row[j]) for row in heading if row[j] not in ("", "-")) for j in range(width)}
    if len(heading) > 1:  # footnote marks under a tall header do not name their column
        names = {j: "" if len(name) == 1 and j not in numeric else name for j, name in names.items()}
    return Layout(names, heading[-1].line if heading else 0, data, left_out)


def _is_comment(row: Row) -> bool:
    return isinstance(row[0], str) and bool(re.match(r"#(?:$|[ #])|//", str(row[0]))) and row.filled < 2


def _numeric_columns(rows: list[Row]) -> list[int]:
    sample = [row for row in rows[:: 1 + len(rows) // _SAMPLE] if any(map(is_number, row.cells))]
    counts = Counter(j for row in sample for j, cell in enumerate(row.cells) if is_number(cell))
    if not counts:
        raise InputError("No numbers were found. A table needs a row for each alternative and a column of scores.")
    return sorted(j for j, count in counts.items() if count > max(counts.values()) / 2)


def _looks_like_data(row: Row, numeric: list[int]) -> bool:
    numbers = sum(is_number(row[j]) for j in numeric)
    return numbers >= sum(not is_missing(row[j]) for j in numeric) * 2 / 3 and numbers > 0


def _first_data_row(rows: list[Row], numeric: list[int]) -> int:
    """The first row of numbers that is not a count, a note or a row of years."""
    top = rows[:60]
    full = [i for i, row in enumerate(top) if sum(is_number(row[j]) for j in numeric) > len(numeric) / 2]
    worded = [i for i, row in enumerate(top) if _is_header(row, numeric)]
    for i in worded:
        earlier = [j for j in full if j < i]
        # A header is followed by data. Rows of numbers before it are a preamble, unless they are a table themselves.
        if len(earlier) <= 3 and any(j > i for j in full) and not any(j < i and j + 1 in full for j in worded):
            following = next(j for j in range(i + 1, len(top)) if _looks_like_data(top[j], numeric))
            return following + _is_years(rows[following:], numeric)
    return next(iter(full), 0)


def _is_header(row: Row, numeric: list[int]) -> bool:
    words = sum(not is_number(row[j]) and not is_missing(row[j]) for j in numeric)
    return words > len(numeric) / 3 and not _looks_like_data(row, numeric)


def _heading(above: list[Row], numeric: list[int]) -> list[Row]:
    """The nearest row above the data that spans its columns, and the rows directly over it that do too."""

    def spans(row: Row) -> bool:
        return sum(row[j] != "" for j in numeric) > len(numeric) / 3 and (row.filled > 1 or len(numeric) == 1)

    heading: list[Row] = []
    for row in reversed(above):
        if heading:
            names = [" ".join(as_text(line[j]) for line in heading).strip() for j in numeric if j]
            unclear = len(set(names)) < len(names) or any(
                not name or name[0] in "([" or is_number(name) for name in names
            )
            if row.line != heading[0].line - 1 or not spans(row) or not unclear or len(heading) == 4:
                break
        if spans(row):
            heading.insert(0, row)
    return heading


def _is_years(rows: list[Row], numeric: list[int]) -> bool:
    def is_year(cell: Cell) -> bool:
        return re.fullmatch(r"(19|20)\d\d", as_text(cell)) is not None

    filled = [j for j in numeric if is_number(rows[0][j])]
    years = len(filled) > 1 and all(is_year(rows[0][j]) for j in filled)
    return years and sum(is_year(row[j]) for row in rows[1:6] for j in filled) < len(filled)


def _is_numeric_header(rows: list[Row], numeric: list[int]) -> bool:
    """Years, or columns numbered 0, 1, 2 or 1, 2, 3 over values that are not whole numbers."""
    first = [value_of(rows[0][j], ".") for j in numeric if rows[0][j] != ""]
    counted = len(first) > 1 and first in ([*range(len(first))], [*range(1, len(first) + 1)])
    decimals = any(value_of(row[j], ".") % 1 > 0 for row in rows[1:20] for j in numeric)
    return len(rows) > 1 and (_is_years(rows, numeric) or (counted and (decimals or rows[0][0] == "")))


def _aligned(heading: list[Row], body: list[Row]) -> list[Row]:
    """NumPy starts a header with “#”, and R leaves the column of row names out of it."""
    if len(heading) != 1 or not body:
        return heading
    header, width = heading[0], Counter(len(row.cells) for row in body[:_SAMPLE]).most_common(1)[0][0]
    if header[0] == "#" and len(header.cells) == width + 1:
        return [Row(header.line, header.cells[1:])]
    if str(header[0]).startswith("# "):
        return [Row(header.line, [str(header[0])[2:], *header.cells[1:]])]
    starts = [as_text(row[0]) for row in body[:_SAMPLE]]
    row_names = starts in ([str(i + start) for i in range(len(starts))] for start in (0, 1))
    if len(header.cells) == width - 1 and header[0] != "" and (row_names or not any(map(is_number, starts))):
        return [Row(header.line, ["", *header.cells])]
    return heading


def _sort_out(
    body: list[Row], heading: list[Row], numeric: list[int], sheet: Sheet
) -> tuple[list[Row], list[tuple[int, str]]]:
    usual = Counter(len(row.cells) for row in body[:_SAMPLE]).most_common(1)
    width = max([len(row.cells) for row in heading] or [count for count, _ in usual] or [0])
    data, reasons, after_heading = list[Row](), list[tuple[Row, str]](), 0
    for row in body:
        if not any(is_number(cell) for cell in reversed(row.cells)) and (row.filled < 3 or not _is_blank(row, numeric)):
            repeated = any(row.cells == line.cells for line in heading)
            reasons.append((row, "repeats the header" if repeated else "has no numbers"))
            after_heading = len(data)
        elif len(row.cells) != width and not sheet.keeps_columns:
            reasons.append(
                (row, f"has {len(row.cells)} cells instead of {width}, so they cannot be matched to columns")
            )
        elif len(row.cells) > width and heading and sheet.delimiter:
            raise InputError(
                f"Line {row.line} has {len(row.cells)} cells, but the header has {width}. "
                f"Does a name or a number hold an unquoted “{sheet.delimiter}”?"
            )
        else:
            data.append(row)
    # Under a later heading, rows without the first column's entry are summaries or extras, not more alternatives.
    keyed = next((i for i in range(len(data), 0, -1) if data[i - 1][0] != ""), len(data))
    if keyed <= after_heading and keyed > len(data) / 2 and all(row[0] != "" for row in data[:keyed]):
        reasons += [(row, "stands apart, after the end of the table") for row in data[keyed:]]
        del data[keyed:]
    while len(data) > 1 and is_summary(data[-1]):
        reasons.append((data.pop(), "is a summary"))
    if not data:
        raise InputError("The table has no rows of numbers under its header.")
    return data, sorted((row.line, f"“{str(row)[:60]}” {reason}") for row, reason in reasons)


def _is_blank(row: Row, numeric: list[int]) -> bool:
    return all(is_missing(row[j]) for j in numeric)
