"""Finding the table in a sheet: its columns' names, its rows of data, and what is neither."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import takewhile

from interaction.files.cells import is_date_or_time, is_missing, is_number, is_score
from interaction.files.sheets import Row, Sheet, as_text, has_number, trimmed
from interaction.files.tables.header import SAMPLE, TALLEST_HEADER, code_rows, split_at_header, usual_width
from interaction.files.tables.margins import describes_columns
from interaction.files.tables.side_blocks import without_side_blocks
from interaction.files.tables.stacked_blocks import main_block
from interaction.files.tables.word_scales import is_scale_word
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_FILLERS = ("Response", "Open-Ended Response")  # what a survey writes under a question


@dataclass(frozen=True)
class Layout:
    names: list[str]  # empty where the header has none
    header_line: int  # 0 if there is no header
    rows: list[Row]
    numeric: list[int]  # the columns that mostly hold numbers
    left_out: list[tuple[int, str]]
    notes: list[str]

    def swapped(self) -> "Layout":
        """Columns become rows, whose `line` is then their column's number in the file."""
        grid = [Row(0, list(self.names)), *self.rows]
        columns = [trimmed(j + 1, [row[j] for row in grid]) for j in range(len(self.names))]
        filled = [column for column in columns if column.cells]
        if len(filled) < 2 or len(grid) > limits.TABLE_COLUMNS:
            raise InputError(f"Swapping needs at least 2 columns and fewer than {limits.TABLE_COLUMNS:,} rows.")
        names = ["alternative", *(as_text(filled[0][j]) for j in range(1, len(grid)))]
        return replace(self, names=names, rows=filled[1:], numeric=list(range(1, len(grid))))


def no_numbers() -> InputError:
    return InputError("No numbers were found. A table needs a row for each alternative and a column of scores.")


def reason_for(row: Row, reason: str) -> tuple[int, str]:
    return row.line, f"“{str(row)[:60]}” {reason}"


def find_layout(sheet: Sheet, header_line: int | None) -> Layout:
    """`header_line` is 0 for no header, or None to look for it."""
    rows = [row for row in sheet.rows if not _is_comment(row) or row.line == header_line or row is sheet.rows[0]]
    if max((len(row.cells) for row in rows), default=0) > limits.TABLE_COLUMNS:
        raise InputError(f"The table has too many columns; the limit is {limits.TABLE_COLUMNS:,}.")
    rows, notes = _without_surroundings(_without_percent_marks(rows), sheet, header_line)
    numeric = _numeric_columns([row for row in rows if row.line > (header_line or 0)])
    header, body = split_at_header(rows, numeric, header_line if numeric else _header_over_words(rows, header_line))
    if not (numeric or body):
        raise no_numbers()
    data, left_out = _sort_out(body, header, numeric, sheet) if numeric else (body, [])
    names = [_name(header, j, numeric) for j in range(max(len(row.cells) for row in (*header, *data)))]
    return Layout(names, header[-1].line if header else 0, data, numeric, left_out, notes)


def _without_surroundings(rows: list[Row], sheet: Sheet, header_line: int | None) -> tuple[list[Row], list[str]]:
    """The table's rows with its titles and footnotes, and notes on the other blocks and codes that were left out."""
    rows, beside = without_side_blocks(rows) if sheet.keeps_columns else (rows, [])
    rows, stacked = main_block(rows, header_line)
    if stacked and sheet.keeps_columns and not beside:  # a wide preamble may have hidden the gap
        rows, beside = without_side_blocks(rows)
    codes = {row.line: row for row in code_rows(rows) if row.line != header_line}
    coded = [f"Line {line} ({row.excerpt}) holds codes for a program, and was left out." for line, row in codes.items()]
    return [row for row in rows if row.line not in codes], [*beside, *stacked, *coded[:TALLEST_HEADER]]


def _header_over_words(rows: list[Row], header_line: int | None) -> int:
    """In a table whose scores are all words such as “good”, which the user can put in order."""
    sample, width = rows[:SAMPLE], usual_width(rows)
    different = {tuple(row.cells) for row in sample}  # a header that is repeated is no answer
    counts = Counter(answer for cells in different for answer in enumerate(cells))

    def holds_answers(row: Row) -> bool:
        recurring = sum(counts[j, cell] > 1 for j, cell in enumerate(row.cells) if j and cell != "")
        is_dated = any(is_date_or_time(as_text(cell)) for cell in row.cells)
        is_full = len(row.cells) >= width > 1
        return any(map(is_scale_word, row.cells[1:])) or (is_full and (is_dated or recurring > (width - 1) / 2))

    worded = [i for i, row in enumerate(sample) if holds_answers(row)]
    if len(worded) < 2:
        raise no_numbers()
    if header_line is not None:
        return header_line
    if any(is_scale_word(cell) or is_date_or_time(as_text(cell)) for cell in rows[worded[0]].cells):
        return rows[worded[0] - 1].line if worded[0] else 0
    # Nothing marks the first answers, which may each occur once.
    return next(row.line for row in sample if len(row.cells) >= width)


def _is_comment(row: Row) -> bool:
    return isinstance(row[0], str) and bool(re.match(r"#(?:$|[ #])|//", str(row[0]))) and row.filled < 2


def _without_percent_marks(rows: list[Row]) -> list[Row]:
    """Some simulators start each line of the preamble with “%”, and the header too. Alone, “% passed” is a heading."""
    marked = list(takewhile(lambda row: str(row[0]).startswith("%"), rows))
    if len(marked) < 2:
        return rows
    last = marked[-1]
    first_cell = str(last[0]).removeprefix("%").strip()
    header = Row(last.line, [first_cell, *last.cells[1:]] if first_cell else last.cells[1:])
    return [*marked[:-1], header, *rows[len(marked) :]] if header.cells else rows


def _numeric_columns(rows: list[Row]) -> list[int]:
    sample = rows[:: 1 + len(rows) // SAMPLE]
    counts = Counter(
        j for row in sample for j, cell in enumerate(row.cells) if (is_score(cell) if j else is_number(cell))
    )
    return sorted(j for j, count in counts.items() if count > max(counts.values()) / 2)


def _name(header: list[Row], column: int, numeric: list[int]) -> str:
    parts = [as_text(row[column]) for row in header if row[column] not in ("", "-")]
    name = " ".join([*parts[:1], *(part for part in parts[1:] if part not in _FILLERS)])
    is_footnote_mark = len(header) > 1 and len(name) == 1 and column not in numeric
    return "" if is_footnote_mark else name


def _sort_out(
    body: list[Row], header: list[Row], numeric: list[int], sheet: Sheet
) -> tuple[list[Row], list[tuple[int, str]]]:
    """The rows of data, and the line of each other row with the reason."""
    width = max((len(row.cells) for row in header), default=usual_width(body))
    data, reasons, before_last_words = list[Row](), list[tuple[Row, str]](), 0
    headings = [row.cells for row in header]
    for row in body:
        cells = len(row.cells)
        if row.cells in headings:
            reasons.append((row, "repeats the header"))
        elif _is_only_words(row, numeric) and not describes_columns(row, numeric):
            reasons.append((row, "has no numbers"))
            before_last_words = len(data)
        elif cells != width and not sheet.keeps_columns:
            reasons.append(
                (row, f"has {counted(cells, 'cell')} instead of {width}, so they cannot be matched to columns")
            )
        elif cells > width and header and sheet.delimiter:
            raise InputError(
                f"Line {row.line} has {counted(cells, 'cell')}, but the header has {width}. "
                f"Does a name or a number hold an unquoted “{sheet.delimiter}”?"
            )
        else:
            data.append(row)
    # Under a later heading, rows without the first column's entry are summaries or extras, not more alternatives.
    keyed = next((i for i in range(len(data), 0, -1) if data[i - 1][0] != ""), len(data))
    if len(data) / 2 < keyed <= before_last_words and all(row[0] != "" for row in data[:keyed]):
        reasons += [(row, "stands apart, after the end of the table") for row in data[keyed:]]
        del data[keyed:]
    if not data:
        raise InputError("The table has no rows of numbers under its header.")
    return data, sorted(reason_for(row, reason) for row, reason in reasons)


def _is_only_words(row: Row, numeric: list[int]) -> bool:
    """An alternative whose scores are all words of a scale, or marked as missing, is still a row of data."""
    if has_number(row) or any(is_score(row[j]) for j in numeric):
        return False
    if sum(map(is_scale_word, row.cells[1:])) > len(numeric) / 2:
        return False
    return row.filled < 3 or not all(is_missing(row[j]) for j in numeric)
