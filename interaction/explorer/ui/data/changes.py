"""Telling the user, before a file replaces the table in use, what is kept and what is not."""

from contextlib import suppress

from interaction.decisions.scores import Table
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui import prose
from interaction.explorer.ui.data import versions
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.data.table_draft import TableDraft
from interaction.explorer.ui.data.word_orders import OrderedReading
from interaction.files.tables.selection import Selection
from interaction.findings.words import listing, quoted
from interaction.maths.errors import InputError

_OPTIONS = {
    "header": "the header line",
    "delimiter": "the delimiter",
    "encoding": "the encoding",
    "decimal": "the decimal mark",
    "swap": "the swap of rows and columns",
    "spread": "the spreading",
    "every_row": "rows such as “mean”",
}


def tell_of_sheet(draft: TableDraft) -> None:
    if warning := _sheet_warning(draft):
        prose.note(warning, is_error=True)


def tell(scenario: Scenario, draft: TableDraft, selection: Selection, labels: list[str]) -> None:
    """`labels` are those of all the file's rows."""
    table, earlier, opened, warnings = draft.in_use, draft.earlier, draft.opened, []
    if table and earlier and not opened.is_reopened:
        warnings = _column_warnings(table, earlier, draft.reading)
        if not _sheet_warning(draft):
            start = "Otherwise taken over" if warnings else "Taken over"
            again = sorted(set(draft.dropped).intersection(earlier.file.dropped, labels))
            dropped = f" Dropped as before: {quoted(again)}." if again else ""
            prose.caption(f"{start} from the table in use: {_kept(earlier, opened, draft.reading)}.{dropped}")
    if scenario.claims:
        with suppress(InputError):  # a name that cannot be used is reported at the click
            new, numbered = draft.table(selection), draft.roles.label is None and not opened.is_reopened
            warnings += _statement_warnings(draft.following_names(scenario, new), new, numbered=numbered)
    if warnings:
        prose.note(" ".join(warnings))


def _sheet_warning(draft: TableDraft) -> str:
    """For a corrected workbook that is not open at the sheet that the table came from."""
    table, reading = draft.in_use, draft.reading
    if not table or draft.opened.is_reopened or not (draft.earlier or table.source == draft.source):
        return ""
    if not ((sheet := table.file.sheet) and reading.sheet) or sheet == reading.sheet:
        return ""
    fate = "" if sheet in reading.sheets else ", which this workbook no longer shows"
    return f"The table in use came from the sheet “{sheet}”{fate}. This is “{reading.sheet}”: check that it is right."


def _column_warnings(table: Table, earlier: Table, reading: OrderedReading) -> list[str]:
    """What the file changes about the table's columns. `earlier` is the table under this file's headings."""
    numeric, warnings = reading.frame.select_dtypes("number").columns, []
    if gone := [column.name for column in earlier.columns if column.in_file not in numeric]:
        warnings.append(f"This file has no scores for {quoted(gone)}.")
    directions = versions.new_directions(earlier, reading.stated)
    for old, column in zip(table.columns, earlier.columns, strict=True):
        if old.in_file.casefold() != column.in_file.casefold():
            warnings.append(f"“{column.in_file}” has the scores of “{column.name}”, and is taken to be that column.")
        if directions.get(column.in_file, column.lower_is_better) != column.lower_is_better:
            better = "higher" if column.lower_is_better else "lower"
            warnings.append(f"This file says that {better} is better for “{column.name}”, which reverses it.")
        if column.words and column.in_file in numeric and not reading.scale_of(column.in_file):
            warnings.append(f"“{column.name}” now holds numbers instead of words: check its scale.")
    return warnings


def _kept(earlier: Table, opened: OpenedFile, reading: OrderedReading) -> str:
    """Names only what this reading does share with the table in use."""
    kept = ["directions", "scales that you set", "the columns' roles"]
    if any(column.words and reading.scale_of(column.in_file) for column in earlier.columns):
        kept.append("the order of words")
    if len(reading.sheets) > 1 and reading.sheet == earlier.file.sheet:
        kept.append(f"the sheet “{reading.sheet}”")
    for option, words in _OPTIONS.items():
        value = opened.options.get(option)
        if value is not None and value is not False and value == getattr(earlier.file, option):
            kept.append(words)
    return listing(kept, len(kept))


def _statement_warnings(scenario: Scenario, table: Table, *, numbered: bool) -> list[str]:
    """What taking this table does to the statements. `numbered` is for a new file whose rows have no labels."""
    lost, warnings = fits.claims_lost_with(scenario, table), []
    if lost:
        warnings.append(f"For lack of a row or a criterion, this would remove {fits.listed_claims(lost, scenario, 5)}.")
    if numbered and any(claim.kind == "beats" and claim not in lost for claim in scenario.claims):
        warnings.append("Your statements know these rows only by their numbers: check that none has moved.")
    return warnings
