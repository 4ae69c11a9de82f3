"""Score tables, from delimited text, workbooks and XMCDA."""

import warnings
from contextlib import suppress
from dataclasses import dataclass, field, replace

import pandas as pd

from interaction.files import xmcda
from interaction.files.cells import is_number
from interaction.files.decoding import warn_of_doubt
from interaction.files.documents import Document, open_document
from interaction.files.sheets import Sheet, check_cell_count, is_summary, split_text
from interaction.files.source import Openable, Source, too_many_rows
from interaction.files.tables.bookkeeping import bookkeeping_columns
from interaction.files.tables.columns import read_columns
from interaction.files.tables.heading_directions import lower_in_headings, may_give_a_direction
from interaction.files.tables.layout import find_layout, reason_for
from interaction.files.tables.margins import Margin, kind_of, lower_is_better, number_in, split_off_margins
from interaction.files.tables.shapes import Spread, has_criteria_in_rows, likely_spread, spread_out
from interaction.files.tables.switches import Switches, switch_columns, switch_notes, word_for_each
from interaction.files.tables.word_scales import usual_order, word_columns
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_FIRST_LINES, _LAST_LINES = 130, 30  # the delimiter is chosen from the first 120
_LONG_LINES = 2000


@dataclass(frozen=True)
class Stated:
    """What the file itself says about its columns."""

    weights: dict[str, float] = field(default_factory=dict)
    lower_is_better: dict[str, bool] = field(default_factory=dict)
    scales: dict[str, tuple[float, float]] = field(default_factory=dict)


@dataclass(frozen=True)
class TableReading:
    frame: pd.DataFrame
    lines: list[int]  # where each row stands in the file
    header_line: int = 0
    delimiter: str = ""
    left_out: list[tuple[int, str]] = field(default_factory=list)
    unreadable: list[tuple[int, str]] = field(default_factory=list)  # text among numbers, read as missing
    stated: Stated = field(default_factory=Stated)
    notes: list[str] = field(default_factory=list)
    file_notes: list[str] = field(default_factory=list)  # from opening it, before any table was looked for
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""
    long: Spread | None = None  # how to spread it, if it looks long
    criteria_in_rows: bool = False
    words: dict[str, list[str]] = field(default_factory=dict)  # the columns that could be scales of words
    switches: Switches = field(default_factory=dict)  # the columns whose words were read as 0 and 1
    direction_notes: list[str] = field(default_factory=list)  # those of `notes` that mean nothing for runs


@dataclass(frozen=True)
class TableOptions:
    """What the user has overruled. The rest is worked out from the file."""

    sheet: str | None = None
    header: int | None = None
    decimal: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    swap: bool = False
    every_row: bool = False  # even one that looks like weights or a statistic
    spread: Spread | None = None


def read_table(
    path: Openable,
    *,
    sheet: str | None = None,
    header: int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
) -> pd.DataFrame:
    """Read a table of scores from CSV, TSV, plain text, a workbook or XMCDA.

    Numbers become floats, with nan where one is missing, and a switch such as True/False becomes 1 and 0. Titles,
    notes, preambles, blocks beside the table and rows of weights, directions or statistics are left out. Whatever may
    have been misread is warned of.

    Parameters
    ----------
    path : path or open file
    sheet : str, optional
        A workbook's sheet, by default the first that holds a table, or one of an XMCDA file's tables.
    header : int, optional
        The header's line, counted from 1, or 0 if there is none. By default it is looked for.
    decimal : {".", ","}, optional
        Needed only when every number could be read either way, as 1,234 can, or 1,3 could be a list.
    encoding, delimiter : str, optional
        By default they are told from the content.

    Returns
    -------
    DataFrame
        `attrs["left_out"]` lists the rows left out below the header, as (line, reason). If the file has them, `attrs`
        also holds "weights" and "scales" by column, the list of columns where "lower_is_better", and "notes".
    """
    reading = table_reading(path, TableOptions(sheet, header, decimal, encoding, delimiter))
    frame, stated = reading.frame, reading.stated
    if frame.select_dtypes("number").empty:
        _refuse_words(reading)
    notes = [*reading.notes, *_advice(reading)]
    for note in notes:
        warnings.warn(note, stacklevel=2)
    warn_of_doubt(reading.file_notes)
    found = {
        "weights": stated.weights,
        "lower_is_better": [name for name, lower in stated.lower_is_better.items() if lower],
        "scales": stated.scales,
        "notes": [*reading.file_notes, *notes],
    }
    frame.attrs = {"left_out": reading.left_out} | {key: value for key, value in found.items() if value}
    return frame


def table_reading(file: Openable | Source, options: TableOptions) -> TableReading:
    if options.decimal not in (None, ".", ","):
        raise InputError(f"The decimal mark must be “.” or “,”, not “{options.decimal}”.")
    document = open_document(file, options.encoding, options.delimiter)
    if document.is_json:
        raise InputError("JSON is read only as a capacity. Save a table of scores as CSV or .xlsx.")
    if document.is_xml:
        name, reading = "", _from_xmcda(xmcda.read_performance_table(document.text, options.sheet))
    elif in_bulk := _from_long_text(document, options):
        name, reading = "", in_bulk
    else:
        name, reading = document.first_readable(options.sheet, lambda grid: _from_sheet(grid, options), _is_substantial)
    reading = _with_directions_from_headings(_with_words(_shaped(_with_switches(reading, options), options)))
    return replace(reading, file_notes=document.notes, sheets=document.sheets, sheet=name)


def _refuse_words(reading: TableReading) -> None:
    """Only the app can put answers in words in order."""
    answers = [
        f"“{name}” has {', '.join(usual_order(words) or words)[:120]}"
        for name, words in reading.words.items()
        if usual_order(words) or (len(words) < len(reading.frame) and not any(map(is_number, words)))
    ]
    if answers:
        raise InputError(
            f"No numbers were found, only words: {'; '.join(answers[:3])}. "
            "Replace them with numbers, or put them in order in the app."
        )


def _advice(reading: TableReading) -> list[str]:
    """What the app shows as a list or offers with a button."""
    advice = []
    for line, fault in reading.unreadable[:1]:
        others = len(reading.unreadable) - 1
        more = f" So {'was' if others == 1 else 'were'} {counted(others, 'more cell')}." if others else ""
        advice.append(f"Line {line}: {fault}, and was read as missing.{more}")
    if reading.long:
        names, values = reading.long
        advice.append(
            f"The table seems to be long, with a row for each value. "
            f"Its pivot(index=..., columns={names!r}, values={values!r}) has a row for each alternative."
        )
    if reading.criteria_in_rows:
        advice.append(
            f"The criteria seem to be in rows; set_index({reading.frame.columns[0]!r}).T puts them in columns."
        )
    return advice


def _is_substantial(reading: TableReading) -> bool:
    scores = reading.frame.select_dtypes("number").shape[1]
    return len(reading.frame) > 1 and (scores > 1 or likely_spread(reading.frame) is not None)


def _from_xmcda(frame: pd.DataFrame) -> TableReading:
    said, frame.attrs = frame.attrs, {}
    stated = Stated(
        said.get("weights", {}), dict.fromkeys(said.get("lower_is_better", []), True), said.get("scales", {})
    )
    return TableReading(frame, list(range(1, len(frame) + 1)), stated=stated, notes=said.get("notes", []))


def _from_long_text(document: Document, options: TableOptions) -> TableReading | None:
    """None unless the text is long, and holds nothing but a header and plain rows."""
    text = document.text
    if options.swap or options.decimal or text.count("\n") < _LONG_LINES:
        return None
    from interaction.files.tables.bulk import read_in_bulk  # Arrow is slow to import

    def reading_of(lines: list[str], delimiter: str | None) -> TableReading | None:
        with suppress(InputError):
            own = _from_sheet(split_text("\n".join(lines), delimiter), options)
            return own if not (own.notes or own.unreadable) and own.lines == _below(own, len(lines)) else None
        return None

    text = (text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text).rstrip("\n")
    *start, _ = text.split("\n", _FIRST_LINES)
    if not (first := reading_of(start, options.delimiter)):
        return None
    check_cell_count(text, first.delimiter)
    header = start[: first.header_line]
    last = reading_of([*header, *text.rsplit("\n", _LAST_LINES)[1:]], first.delimiter)
    body = text.split("\n", len(header))[-1]
    if not last or any(line.strip() and f"\n{line}\n" in body for line in header):
        return None
    frame = read_in_bulk(body, first.delimiter, first.frame, last.frame)
    return None if frame is None else replace(first, frame=frame, lines=_below(first, len(header) + len(frame)))


def _below(reading: TableReading, last_line: int) -> list[int]:
    return list(range(reading.header_line + 1, last_line + 1))


def _from_sheet(sheet: Sheet, options: TableOptions) -> TableReading:
    layout = find_layout(sheet, options.header)
    layout = layout.swapped() if options.swap else layout
    mark = options.decimal or sheet.usual_decimal
    rows, margins = (layout.rows, []) if options.every_row else split_off_margins(layout.rows, layout.numeric, mark)
    if len(rows) > limits.FILE_ROWS:
        raise too_many_rows()
    columns = read_columns(layout.names, rows, options.decimal, sheet)
    reasons = [reason_for(margin.row, margin.reason) for margin in margins]
    notes = [*sheet.notes, *layout.notes, *columns.notes]
    if not all(is_summary(margin.row) and margin.row.line > rows[-1].line for margin in margins):
        notes.append(f"Not read as alternatives: {'; '.join(reason for _, reason in reasons[:8])}.")
    return TableReading(
        pd.DataFrame(columns.values),
        [row.line for row in rows],
        layout.header_line,
        sheet.delimiter,
        sorted(layout.left_out + reasons),
        columns.unreadable,
        _stated_in(margins, columns.places, mark),
        notes,
    )


def _stated_in(margins: list[Margin], places: dict[str, int], mark: str) -> Stated:
    rows, stated = {margin.kind: margin.row for margin in margins}, Stated()
    for name, j in places.items():
        if "weights" in rows and kind_of(name) != "sum" and (weight := number_in(rows["weights"][j], mark)) >= 0:
            stated.weights[name] = weight
        if "directions" in rows and (lower := lower_is_better(rows["directions"][j])) is not None:
            stated.lower_is_better[name] = lower
    return stated


def _with_switches(reading: TableReading, options: TableOptions) -> TableReading:
    switches = switch_columns(reading.frame, options.spread or ())
    if not switches:
        return reading
    frame = reading.frame.copy(deep=False)
    for name, numbers in switches.items():
        frame[name] = frame[name].str.casefold().map(numbers).astype(float)
    stated = replace(reading.stated, scales=dict.fromkeys(switches, (0.0, 1.0)) | reading.stated.scales)
    notes = [*reading.notes, *switch_notes(switches)]
    return replace(reading, frame=frame, switches=switches, stated=stated, notes=notes)


def _with_words(reading: TableReading) -> TableReading:
    """A switch stays among the scales of words, so that the user can still give it another order."""
    switches = {name: list(word_for_each(numbers).values()) for name, numbers in reading.switches.items()}
    return replace(
        reading, words=word_columns(reading.frame) | {name: words for name, words in switches.items() if words[1:]}
    )


def _with_directions_from_headings(reading: TableReading) -> TableReading:
    """A row of directions, or an XMCDA scale, outweighs a heading."""
    stated = reading.stated
    headings = [*reading.frame.select_dtypes("number").columns, *filter(may_give_a_direction, reading.words)]
    if not any(map(may_give_a_direction, headings)):
        return reading
    others = {*stated.lower_is_better, *bookkeeping_columns(reading.frame)}
    lower, notes = lower_in_headings(
        [name for name in reading.frame.columns if name in headings and name not in others]
    )
    stated = replace(stated, lower_is_better=stated.lower_is_better | dict.fromkeys(lower, True))
    return replace(reading, stated=stated, notes=[*reading.notes, *notes], direction_notes=notes)


def _shaped(reading: TableReading, options: TableOptions) -> TableReading:
    if options.spread:
        frame, first = spread_out(reading.frame, options.spread)
        lines = [reading.lines[row] for row in first]
        left_out = sorted(reading.left_out + reading.unreadable)
        return replace(
            reading, frame=frame, lines=lines, left_out=left_out, unreadable=[], stated=Stated(), switches={}
        )
    long = likely_spread(reading.frame)
    return replace(
        reading, long=long, criteria_in_rows=not (long or options.swap) and has_criteria_in_rows(reading.frame)
    )
