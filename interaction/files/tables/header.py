"""Finding a table's header. `numeric` is always the list of the columns that mostly hold numbers."""

import re
from collections import Counter
from itertools import accumulate, pairwise

from interaction.files.cells import Cell, is_missing, is_number, is_score, unmarked, value_of
from interaction.files.sheets import Row, as_text
from interaction.files.tables.margins import describes_columns, label_of
from interaction.files.tables.notations import is_list, is_shared_rank
from interaction.files.tables.word_scales import is_scale_word
from interaction.maths.errors import InputError

SAMPLE = 400  # rows
_LOWEST_HEADER = 60  # rows down
TALLEST_HEADER = 4
_CODE = re.compile(r'\{"?\w+"?: ?.*\}|#[a-z]\w+(?: ?\+\w+)*')
_TYPE = re.compile(
    r"<?(?:str(?:ing)?|text|char(?:acter)?|chr|u?int(?:eger)?\d*|float\d*|double|dbl|real|num(?:eric|ber)?|decimal"
    r"|bool(?:ean)?|logical|lgl|date(?:time)?|dttm|factor|fct|object|categor(?:y|ical)|continuous|discrete|nominal"
    r"|ordinal)>?",
    re.IGNORECASE,
)


def split_at_header(rows: list[Row], numeric: list[int], line: int | None) -> tuple[list[Row], list[Row]]:
    """The rows of the header, if any, and those after it. `line` is the header's, 0 for none, or None to look."""
    first = 0
    if line is None:
        first = _first_data_row(_without_usual_marks(rows[:_LOWEST_HEADER]), numeric)
        header = _header_above(rows[:first], numeric)
        if not header and _is_numeric_header(rows[first:], numeric):
            header = [rows[first]]
    else:
        header = [row for row in rows if row.line == line]
        if line and not header:
            raise InputError(f"Line {line} is empty or past the end, so it cannot be the header.")
    body = [row for row in rows if row.line > header[-1].line] if header else rows[first:]
    return _aligned(header, body), body


def code_rows(rows: list[Row]) -> list[Row]:
    """The rows under a header that are meant for a program: {"ImportId": …}, #tags, or types such as “int”."""
    found = []
    for above, row in pairwise(rows[:_LOWEST_HEADER]):
        cells = [as_text(cell) for cell in row.cells if cell != ""]
        codes = [cell for cell in cells if _CODE.fullmatch(cell)]
        is_code = len(codes) > len(cells) / 2 or all(map(_TYPE.fullmatch, cells))
        if is_code and 1 < len(cells) <= above.filled and not any(map(is_number, (*above.cells, *cells))):
            found.append(row)
    return found


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in rows[:SAMPLE]).most_common(1)[0][0] if rows else 0


def _without_usual_marks(rows: list[Row]) -> list[Row]:
    """“12 kg” or “=1” is a number in a column of such cells, but “100m” over plain numbers is a heading."""
    bare = [[1.0 if is_shared_rank(cell) else unmarked(cell)[0] for cell in row.cells] for row in rows]
    marks = Counter(j for row, own in zip(rows, bare, strict=True) for j, cell in enumerate(own) if cell != row[j])
    return [
        Row(row.line, [cell if marks[j] > 1 else row[j] for j, cell in enumerate(own)])
        for row, own in zip(rows, bare, strict=True)
    ]


def _first_data_row(rows: list[Row], numeric: list[int]) -> int:
    """The cut that best leaves words above it and numbers below. Cutting off a table's rows costs most."""
    scores, headed = [], False
    for row in rows:
        numbers = sum(is_number(row[j]) or is_list(row[j]) for j in numeric)
        words = sum(not is_missing(row[j]) for j in numeric) - numbers
        if words > len(numeric) / 3 and words > numbers / 2:
            scores.append(3.5)  # outweighs a preamble of three rows of numbers
            headed = True
        else:
            scores.append((-_LOWEST_HEADER * 4 if headed else -1) * (numbers > len(numeric) / 2))
    last_full = max((i for i, score in enumerate(scores) if score < 0), default=len(rows) - 1)
    above = [0, *accumulate(scores[:last_full])]
    cut = above.index(max(above))
    if not cut:
        return next((i for i, score in enumerate(scores) if score < 0), 0)
    first = next((i for i in range(cut, len(rows)) if any(is_number(rows[i][j]) for j in numeric)), cut)
    return first + _is_years(rows[first:], numeric)


def _header_above(above: list[Row], numeric: list[int]) -> list[Row]:
    """The nearest row of headings that spans the data, and as many directly over it as it takes to name them."""
    spanning = [row for row in above if _spans(row, numeric)]
    while len(spanning) > 1 and _is_under_the_header(spanning[-1], spanning[:-1], numeric):
        spanning.pop()
    header = spanning[-1:]
    for row in reversed(spanning[-TALLEST_HEADER:-1]):
        names_the_labels = row[0] != "" and len(row.cells) >= len(header[0].cells) and header[0][0] == ""
        if row.line != header[0].line - 1 or (_names_every_column(header, numeric) and not names_the_labels):
            break
        header.insert(0, row)
    return header


def _is_under_the_header(row: Row, earlier: list[Row], numeric: list[int]) -> bool:
    """Directions and units, or a labelled row with a score or a gap, when there are headings enough without it."""
    cells = [row[j] for j in numeric]
    scored = any((is_score(cell) and not _is_year(cell)) or is_missing(cell) or is_scale_word(cell) for cell in cells)
    headed = any(
        label_of(above, numeric) != "" and _names_every_column([above], numeric) for above in earlier[-TALLEST_HEADER:]
    )
    return describes_columns(row, numeric) or (headed and scored and label_of(row, numeric) != "")


def _spans(row: Row, numeric: list[int]) -> bool:
    return sum(row[j] != "" for j in numeric) > len(numeric) / 3 and (row.filled > 1 or len(numeric) == 1)


def _names_every_column(header: list[Row], numeric: list[int]) -> bool:
    """Each differently, and by more than a unit or a year."""
    names = [" ".join(as_text(row[j]) for row in header).strip() for j in numeric if j]
    return len(set(names)) == len(names) and all(name and name[0] not in "([" and not is_number(name) for name in names)


def _is_year(cell: Cell) -> bool:
    return re.fullmatch(r"(19|20)\d\d", as_text(cell)) is not None


def _is_years(rows: list[Row], numeric: list[int]) -> bool:
    filled = [j for j in numeric if is_number(rows[0][j])]
    years = len(filled) > 1 and all(_is_year(rows[0][j]) for j in filled)
    return years and sum(_is_year(row[j]) for row in rows[1:6] for j in filled) < len(filled)


def _is_numeric_header(rows: list[Row], numeric: list[int]) -> bool:
    """Years, or columns numbered 0, 1, 2 or 1, 2, 3 over values that are not whole numbers."""
    first = [value_of(rows[0][j], ".") for j in numeric if rows[0][j] != ""]
    counted = len(first) > 1 and first in ([*range(len(first))], [*range(1, len(first) + 1)])
    decimals = any(value_of(row[j], ".") % 1 > 0 for row in rows[1:20] for j in numeric)
    return len(rows) > 1 and (_is_years(rows, numeric) or (counted and (decimals or rows[0][0] == "")))


def _aligned(header: list[Row], body: list[Row]) -> list[Row]:
    """NumPy starts a header with “#”, and R leaves the column of row names out of it."""
    if len(header) != 1 or not body:
        return header
    line, cells, width = header[0].line, header[0].cells, usual_width(body)
    if cells[0] == "#" and len(cells) == width + 1:
        return [Row(line, cells[1:])]
    if str(cells[0]).startswith("# "):
        return [Row(line, [str(cells[0])[2:], *cells[1:]])]
    if len(cells) == width - 1 and cells[0] != "" and _starts_with_row_names(body):
        return [Row(line, ["", *cells])]
    return header


def _starts_with_row_names(body: list[Row]) -> bool:
    starts = [as_text(row[0]) for row in body[:SAMPLE]]
    counted = starts in ([str(i + first) for i in range(len(starts))] for first in (0, 1))
    return counted or not any(map(is_number, starts))
