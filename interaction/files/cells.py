"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import isfinite

from interaction.files.source import NeedsChoice

Cell = str | float
"""Text, trimmed and empty if the cell is, or a workbook's own number."""


class Percent(float):
    """A workbook's number that is shown as a percentage: 0.45 for 45%."""


_MISSING = frozenset(
    {"", ".", "..", "...", "…", "-", "--", "–", "—", "?", ":", "na", "n/a", "n.a.", "n.d.", "nd", "nan", "null", "none",
     "nil", "missing", "<na>", "\\n", "#n/a", "#na", "#nv", "#div/0!", "#value!", "#valeur!", "#num!", "#ref!"}
)  # fmt: skip
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
_PLAIN = str.maketrans(
    _FULL_WIDTH | {"−": "-", "–": "-", "‐": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "}
)
_CURRENCY = re.compile(r"^([-+(]?) ?[$€£¥] ?| ?(?:[$€£¥]|EUR|USD|GBP|CHF)(?=\)?$)|^(?:EUR|USD|GBP|CHF) ?")
_TAIL = r"(?P<exponent>[eE][-+]?\d{1,3})?"
_WRITTEN = {
    ".": re.compile(rf"(?P<whole>[1-9]\d{{0,2}}(?:(?:,\d\d)*(?:[, ']\d{{3}})+)|\d*)(?:\.(?P<part>\d*))?{_TAIL}"),
    ",": re.compile(rf"(?P<whole>[1-9]\d{{0,2}}(?:[. ']\d{{3}})+|\d*)(?:,(?P<part>\d+))?{_TAIL}"),
}
_FRACTION = re.compile(r"(-?\d{1,15})/([1-9]\d{0,14})")
_BRACKETED = re.compile(r"([$€£¥]?) ?\(([^()+-]+)\)")
_MARKED = re.compile(r"(.*?\d(?: ?%)?) ?([(\[]?(?:[^\W\d_]|[*†‡°‰/₠-₿]){1,12}[23]?\.?[)\]]?)")
_FLAGGED_GAP = re.compile(r": [a-z]{1,3}")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DATE = (
    rf"\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{{4}}|\d\d)"
    rf"|\d\d?(?:st|nd|rd|th|\.)?[- ]{_MONTH}[- ](?:\d{{4}}|\d\d(?!:))|{_MONTH} \d\d?(?:st|nd|rd|th)?,? \d{{4}}"
)
_TIME = r"\d\d?:[0-5]\d(?::[0-5]\d(?:[.:]\d{1,9})?)?(?:\s?[ap]\.?m\b\.?)?(?:z| ?(?:gmt|utc)?[-+]\d\d?:?(?:\d\d)?)?"
DATE_OR_TIME = re.compile(rf"(?<![\w.])(?:(?:{_DATE})(?:[ t]{_TIME})?|{_TIME})(?!\.?\d)", re.IGNORECASE)
_MARK_NAMES = {".": "a decimal point", ",": "a decimal comma"}


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and (cell.lower() in _MISSING or bool(_FLAGGED_GAP.fullmatch(cell)))


def is_number(cell: Cell) -> bool:
    return bool(readings(cell))


def is_date_or_time(text: str) -> bool:
    """Whether that is most of the text. A weekday or a time zone may come with it."""
    return len(DATE_OR_TIME.sub("", text)) < len(text) / 2


def is_score(cell: Cell) -> bool:
    return is_number(unmarked(cell)[0])


def unmarked(cell: Cell) -> tuple[Cell, str]:
    """A table's cell as a bare number, and the flag or unit that followed it. In a table, (120) is negative."""
    if not isinstance(cell, str) or len(cell) > 60 or is_number(cell):
        return cell, ""
    text = cell.translate(_PLAIN)
    if (match := _BRACKETED.fullmatch(text)) and is_number(negative := f"-{match[1]}{match[2].strip()}"):
        return negative, ""
    if (match := _MARKED.fullmatch(text)) and is_number(match[1]):
        return match[1], match[2]
    return cell, ""


@lru_cache(maxsize=4096)
def readings(cell: Cell) -> dict[str, float]:
    """What the cell is worth under each decimal mark that makes sense of it."""
    if not isinstance(cell, str):
        return dict.fromkeys(_WRITTEN, cell) if isfinite(cell) else {}
    if len(cell) > 400:
        return {}
    text = _CURRENCY.sub(r"\1", cell.translate(_PLAIN).removeprefix("'"))
    if not text.isascii():
        return {}
    if fraction := _FRACTION.fullmatch(text):
        return dict.fromkeys(_WRITTEN, int(fraction[1]) / int(fraction[2]))
    # In brackets, only a number with decimals is an accountant's negative: (1) and (1,2) may be subsets.
    if re.fullmatch(r"\([\d,]*\.\d+%?\)", text) or re.fullmatch(r"[\d.,]+-", text):
        text = "-" + text.strip("()-")
    shift = -2 if text.endswith("%") else 0
    text = text.removesuffix("%").rstrip()
    sign, text = (text[0], text[1:]) if text[:1] in ("-", "+") else ("", text)
    found = {}
    for mark, pattern in _WRITTEN.items():
        if (match := pattern.fullmatch(text)) and (match["whole"] or match["part"]):
            exponent = int((match["exponent"] or "e0")[1:]) + shift
            value = float(f"{sign}0{re.sub(r'[^0-9]', '', match['whole'])}.{match['part'] or 0}e{exponent}")
            if isfinite(value):
                found[mark] = value
    return found


def decimal_mark(own: Sequence[Cell], others: Iterable[Cell], usual: str) -> str:
    """The mark by which to read the cells `own`, if any of them, like 1,234, could go either way.

    Cells that can be read only one way decide: first among `own`, then among `others`. Failing those, `usual` does.
    """
    marked = (readings(cell) for cell in own if isinstance(cell, str) and ("." in cell or "," in cell))
    doubtful = None
    for found in marked:
        if len(found) == 1:
            return next(iter(found))
        doubtful = doubtful or (found if len(set(found.values())) > 1 else None)
    if doubtful is None:
        return "."
    marks = {mark for found in map(readings, others) if len(found) == 1 for mark in found}
    if len(marks) == 1:
        return marks.pop()
    # With neither evidence nor a sign of a decimal comma anywhere, 1.234 is what it looks like.
    if not marks and abs(doubtful[usual]) == min(map(abs, doubtful.values())):
        return usual
    choices = {mark: f"{name} ({doubtful[mark]:.10g})" for mark, name in _MARK_NAMES.items()}
    raise NeedsChoice(
        "The file does not show which mark is the decimal one and which groups thousands.", "decimal", choices
    )


def value_of(cell: Cell, mark: str) -> float:
    """nan for anything but a number."""
    found = readings(cell)
    return found.get(mark, next(iter(found.values()), float("nan")))
