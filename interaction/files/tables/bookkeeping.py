"""Columns that say which row it is, or when it was recorded, and so are no scores: IDs, ranks, years, a form's log."""

import re

import pandas as pd

from interaction.files.cells import is_date_or_time, is_missing
from interaction.files.tables.headings import in_words, names_a_place
from interaction.files.tables.notations import is_list, is_shared_rank, ticked_lists
from interaction.files.tables.word_scales import is_scale_word

IS_A_COUNTER = "looks like a rank or a row number"
_IS_A_DATE = "looks like a date"
_SAMPLE = 200  # rows
_ID = re.compile(r"\b(?:id|rank|rang)\b|^#$|^unnamed 0$")
_NUMBER_OF_ROW = re.compile(
    r"(?:^| )(?:no|nr|n°)$|^(?:no|nr|n°) (?:ordre|d ordre)|^(?:idx|sno|row)$"
    r"|^(?:row|serial|student|pupil|employee|staff|customer|respondent|participant|subject|patient|case|item|order"
    r"|account|record|entry|candidate|applicant|roll|lot|part) (?:number|num|#)$"
)
_CODE = re.compile(r"(?:^| )(?:code|zip|postcode|zipcode|fips|uid|sku|isbn)$")
_DATE = re.compile(
    r"(?:(?:fiscal|financial|calendar|academic|school|survey|reporting|reference|ref|data) )?"
    r"(?:year|yr|fy|ann[ée]e|jahr|año|ano|anno|jaar)|date|datum|time ?stamp|time period"
)
_MOMENT = re.compile(r"\b(?:date|datum|time ?stamp|(?:start|end|completion) time)$")
_PERIOD = re.compile(r"period|quarter|qtr|month|week|day|wave|round|season|term|semester|time|visit")
_FORM_LOG = re.compile(r"progress|status|finished|duration(?: in seconds)?|last ?page|seed|location l[a-z]+itude")
_NAME = re.compile(r"\b(?:id|name)$")


def bookkeeping_columns(frame: pd.DataFrame) -> dict[str, str]:
    """Those among the columns of numbers, each with the reason."""
    numeric = list(frame.select_dtypes("number").columns)
    found = {name: IS_A_COUNTER for name in numeric if _counts_rows(name, frame[name])}
    texts = [name for name in frame.columns if name not in numeric]
    found |= {name: _IS_A_DATE for name in numeric if _holds_date_serials(name, frame[name])}
    is_form = any(_holds_timestamps(frame[name]) for name in texts) or _IS_A_DATE in found.values()
    keys = [*texts, *found][:3]
    for name in (name for name in numeric if name not in found):
        if _holds_periods(frame, name, keys):
            found[name] = "looks like a year or a period"
        elif is_form and _FORM_LOG.fullmatch(in_words(name)):
            found[name] = "looks like a form's record of the response"
    return found


def likely_label(frame: pd.DataFrame, bookkeeping: dict[str, str]) -> str | None:
    """The column that best names the rows: text before numbers, and names before ranks, times or answers."""
    texts = list(frame.select_dtypes(exclude="number").columns)
    ranks = [name for name in texts if _holds_ranks(name, frame[name])]
    texts = [name for name in texts if name not in ranks and len(_filled(frame[name])) > min(len(frame), _SAMPLE) / 2]
    texts = [name for name in texts if not _holds_answers(frame[name])] or texts
    if texts and _holds_timestamps(frame[texts[0]]):
        texts = [name for name in texts if _NAME.search(in_words(name)) and frame[name].is_unique] or texts
    counters = [name for name, reason in bookkeeping.items() if reason == IS_A_COUNTER]
    unique_periods = [name for name in bookkeeping if name not in counters and frame[name].is_unique]
    return next(iter([*texts, *counters, *ranks, *unique_periods]), None)


def _counts_rows(name: str, column: "pd.Series[float]") -> bool:
    """“No of clinics” and “Clinics (no.)” are amounts, and so is “NO” over decimals."""
    words, values = in_words(name), column.dropna()
    if _ID.search(words) or (len(column) > 4 and (column.diff()[1:] == 1).all()):
        return True
    if not (values % 1 == 0).all() or name.endswith(")"):
        return False
    is_place = names_a_place(name) and values.min() == 1 and values.max() <= len(column)
    return bool(is_place or _NUMBER_OF_ROW.search(words) or _CODE.search(words))


def _holds_date_serials(name: str, column: "pd.Series[float]") -> bool:
    """Whether it holds days since 1900, as in a spreadsheet that has lost its formats, or seconds since 1970."""
    if not _MOMENT.search(in_words(name)):
        return False
    values = column.dropna()
    return bool((values.between(30_000, 60_000) | (values > 1e9)).all())


def _holds_periods(frame: pd.DataFrame, name: str, keys: list[str]) -> bool:
    """“Year built” is a score, unless the same few years come round for each of the `keys`, as in a panel."""
    words, values = in_words(name), frame[name].dropna()
    if values.empty or not (values % 1 == 0).all():
        return False
    are_years = bool(values.between(1800, 2100).all())
    is_panel = (are_years or bool(_PERIOD.fullmatch(words) or _DATE.fullmatch(words))) and any(
        _is_panel(frame[key], frame[name]) for key in keys
    )
    return is_panel or (bool(_DATE.fullmatch(words)) and values.min() >= 1800)


def _is_panel(key: pd.Series, period: pd.Series) -> bool:
    """Whether nearly every key has one row for each period."""
    is_once_each = not pd.MultiIndex.from_arrays([key, period]).has_duplicates
    return (
        is_once_each and min(key.nunique(), period.nunique()) > 1 and key.nunique() * period.nunique() <= 1.4 * len(key)
    )


def _filled(column: "pd.Series[str]") -> list[str]:
    return [cell for cell in column.head(_SAMPLE).dropna() if not is_missing(cell)]


def _holds_timestamps(column: "pd.Series[str]") -> bool:
    cells = _filled(column)
    return sum(":" in cell and is_date_or_time(cell) for cell in cells) > len(cells) / 2


def _holds_answers(column: "pd.Series[str]") -> bool:
    """Whether it holds the words of a scale, or lists of ticked boxes."""
    cells = _filled(column)
    return all(map(is_scale_word, cells)) or (any(map(is_list, cells)) and bool(ticked_lists(cells)))


def _holds_ranks(name: str, column: "pd.Series[str]") -> bool:
    """Whether a column of text holds places such as 1, =2 and 5-10."""
    cells = _filled(column)
    if names_a_place(name):
        return sum(bool(re.match(r"\W*\d|=", cell)) or is_shared_rank(cell) for cell in cells) > len(cells) / 2
    are_ranks = all(cell.isdecimal() or is_shared_rank(cell) for cell in cells)
    return are_ranks and any(map(is_shared_rank, cells)) and len(set(cells)) < len(cells)
