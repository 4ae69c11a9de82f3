"""Cells that look like numbers and are none: tied ranks, and lists of ticked boxes."""

import re
from collections.abc import Iterable, Sequence

from interaction.files.cells import Cell, is_missing, is_number, readings
from interaction.files.sheets import as_text
from interaction.files.tables.headings import names_a_place

_TIE = r"(?:=|t-?|tied?|joint|eq\.?|equal|ex [aæ]e?quo)"
_RANK = r"#?\d{1,6}(?:st|nd|rd|th|\.)?"
_TIED_RANK = re.compile(rf"{_TIE} ?{_RANK}|{_RANK} ?(?:{_TIE}|\({_TIE}\))", re.IGNORECASE)
_BAND = re.compile(rf"=?{_RANK} ?(?:(?:[-–—]|to) ?{_RANK}|\+)|[>≥] ?{_RANK}", re.IGNORECASE)
_LIST = re.compile(r"[1-9]?\d(?:(?: ?[,;|+&] ?| )[1-9]?\d)+")
_WITH_OTHER = re.compile(r"(?:\d\d?[,;] ?)+[^\W\d].*|other\b.*", re.IGNORECASE)


def is_shared_rank(cell: Cell) -> bool:
    """As in “=2”, “T2” and “2 (tie)”, or a band such as “5-10” or “201+”."""
    return isinstance(cell, str) and bool(_TIED_RANK.fullmatch(text := as_text(cell)) or _BAND.fullmatch(text))


def is_list(cell: Cell) -> bool:
    """Whether it lists small whole numbers, and cannot be one number."""
    return isinstance(cell, str) and bool(_LIST.fullmatch(cell)) and not is_number(cell)


def holds_shared_ranks(heading: str, column: Iterable[Cell]) -> bool:
    """Whether it is a column of ranks, some of them shared. Bands need the heading, since amounts have them too."""
    others = [cell for cell in column if not (is_missing(cell) or is_number(cell))]
    if names_a_place(heading):
        return "=" in others or any(map(is_shared_rank, others))
    return all(map(is_shared_rank, others)) and sum(bool(_TIED_RANK.fullmatch(as_text(cell))) for cell in others) > 1


def ticked_lists(column: Sequence[Cell]) -> list[str]:
    """Its different cells that list several boxes, as “1,3” may. Empty unless every cell could be boxes ticked."""
    lists = []
    for cell in dict.fromkeys(column) if _could_be_boxes(column[0]) else ():
        if not _could_be_boxes(cell):
            return []
        if isinstance(cell, str) and _LIST.fullmatch(cell):
            lists.append(cell)
    return lists


def may_be_lists(column: Sequence[Cell], lists: list[str], others: Iterable[Cell]) -> bool:
    """Whether cells such as “1,3” are as likely to be lists as decimals. `others` are the other columns' numbers.

    A form lists boxes in rising order, and a box that comes second in one answer comes first or alone in another.
    """
    pairs = [_boxes(cell) for cell in lists]
    firsts = {box for cell in set(column) for box in _boxes(as_text(cell))[:1]}
    seconds = {second for _, second in pairs}
    if any(first == 0 or first > second for first, second in pairs) or seconds == {5} or not firsts & seconds:
        return False
    return not any(readings(cell).keys() == {","} for cell in others)


def _boxes(text: str) -> list[int]:
    return [int(box) for box in re.findall(r"\d+", text)]


def _could_be_boxes(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return cell % 1 == 0 and 0 <= cell < 100
    if _LIST.fullmatch(cell):
        return len(set(boxes := _boxes(cell))) == len(boxes)
    return is_missing(cell) or (len(cell) < 3 and cell.isdecimal()) or bool(_WITH_OTHER.fullmatch(cell))
