"""The rows at the top and bottom of a table that describe its columns: weights, directions, units, statistics."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from interaction.files.cells import Cell, is_missing, is_score, unmarked, value_of
from interaction.files.sheets import Row, as_text, has_number
from interaction.maths.arrays import Floats

_LABELS = {
    "weights": r"(?:criteri\w+ |relative |normali[sz]ed )?(?:weight(?:s|ing|ings|age)?|importance)|poids"
    r"|pond[ée]rations?|gewicht(?:e|ung)?|pesos?|coef(?:f|ficients?)?|w ?[ij]?",
    "directions": r"(?:criteri\w+ |preference )?(?:types?|directions?)|sense?|impacts?|objectives?|goals?|richtung"
    r"|min max|max min|benefit cost|cost benefit",
    "units": r"units?|unités?|einheit(?:en)?",
    "sum": r"(?:grand )?(?:totals?|totaux|sum|somme|summe|gesamt)",
    "mean": r"mean|average|avg|moyenne|mittelwert|durchschnitt|promedio",
    "median": r"m[eé]diane?",
    "sd": r"s ?d|std|st(?:d|andard)? ?dev(?:iation)?|[ée]cart type|standardabweichung|σ",
    "min": r"min(?:imum)?",
    "max": r"max(?:imum)?",
    "n": r"n|count|observations",
    "other": r"variance|st(?:d|andard)? ?err(?:or)?|skewness|kurtosis|iqr|(?:\w+ )?quartile",
}
_PATTERNS = {kind: re.compile(rf"\b(?:{pattern})\b") for kind, pattern in _LABELS.items()}
_ALSO_NAMES = re.compile(r"max|min|sd|n|w ?[ij]?")
_LOWER = re.compile(r"min(?:imi[sz]e|imum)?|cost|co[uû]t|non.?beneficial|(?:lower|less)(?: is better)?|negative|[-−–↓]")
_HIGHER = re.compile(r"max(?:imi[sz]e|imum)?|benefi(?:t|cial)|gain|profit|(?:higher|more)(?: is better)?|positive|[+↑]")
_STATISTICS: dict[str, Callable[[Floats], list[float]]] = {
    "sum": lambda x: [x.sum()],
    "mean": lambda x: [x.mean()],
    "median": lambda x: [float(np.median(x))],
    "sd": lambda x: [x.std(), x.std(ddof=1)],
    "min": lambda x: [x.min()],
    "max": lambda x: [x.max()],
    "n": lambda x: [x.size],
}
_REASONS = {kind: f"holds {kind}" for kind in ("weights", "directions", "units")}


@dataclass(frozen=True)
class Margin:
    row: Row
    kind: str

    @property
    def reason(self) -> str:
        return _REASONS.get(self.kind, "is a summary")


def kind_of(label: Cell) -> str:
    """What a row or a column with exactly this label would hold, or nothing."""
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.fullmatch(_plain(label))), "")


def is_statistic(label: Cell) -> bool:
    return kind_of(label) not in ("", *_REASONS)


def lower_is_better(cell: Cell) -> bool | None:
    """None unless the cell gives a direction."""
    if is_score(cell):
        return {-1.0: True, 1.0: False}.get(number_in(cell, "."))
    text = as_text(cell).casefold().rstrip(".")
    return True if _LOWER.fullmatch(text) else False if _HIGHER.fullmatch(text) else None


def describes_columns(row: Row, numeric: list[int]) -> bool:
    """Whether it gives units or directions in words."""
    return _gives_directions(row, numeric) or (kind_of(label_of(row, numeric)) == "units" and not has_number(row))


def split_off_margins(rows: list[Row], numeric: list[int], mark: str) -> tuple[list[Row], list[Margin]]:
    """The alternatives, and the other rows. A label that could be a name counts only if the numbers bear it out."""
    start, end = 0, len(rows)
    while end > 1 and _suspected(rows[end - 1], numeric):
        end -= 1
    while start < end - 1 and _suspected(rows[start], numeric):
        start += 1
    data, margins = rows[start:end], []
    suspects = [Margin(row, _suspected(row, numeric)) for row in (*reversed(rows[:start]), *rows[end:])]
    statistics = {own.kind for own in suspects if own.kind not in _REASONS and kind_of(label_of(own.row, numeric))}
    for suspect in suspects:
        if _is_certain(suspect, numeric) or _is_borne_out(suspect, data, numeric, mark, len(statistics) > 1):
            margins.append(suspect)
        else:
            data.insert(0 if suspect.row.line < data[0].line else len(data), suspect.row)
    return data, sorted(margins, key=lambda margin: margin.row.line)


def number_in(cell: Cell, mark: str) -> float:
    return value_of(unmarked(cell)[0], mark)


def are_shares(weights: Sequence[float] | Floats) -> bool:
    return min(weights, default=-1) >= 0 and any(abs(sum(weights) / whole - 1) < 0.021 for whole in (1, 100))


def _plain(label: Cell) -> str:
    return " ".join(re.sub(r"\(.{0,12}\)$|[\W_]", " ", as_text(label)[:80].casefold()).split())


def label_of(row: Row, numeric: list[int]) -> Cell:
    """Its first cell outside the columns of numbers or, in a table without labels, its very first."""
    return next((cell for j, cell in enumerate(row.cells) if cell != "" and j not in numeric), row[0])


def _gives_directions(row: Row, numeric: list[int]) -> bool:
    cells = [row[j] for j in numeric if row[j] != "" and kind_of(row[j]) != "directions"]
    worded = any(not is_missing(cell) and not is_score(cell) for cell in cells)
    known = sum(lower_is_better(cell) is not None for cell in cells)
    labelled = kind_of(label_of(row, numeric)) == "directions"
    # Beside “min” alone, a dash is as likely a column without a unit.
    may_be_units = any(map(is_missing, cells)) and all(map(lower_is_better, cells))
    is_unmistakable = worded and not may_be_units and known == len(cells) > len(numeric) / 2
    return (labelled and known > len(cells) / 2) or is_unmistakable


def _suspected(row: Row, numeric: list[int]) -> str:
    if _gives_directions(row, numeric):
        return "directions"
    label = _plain(label_of(row, numeric))
    return kind_of(label_of(row, numeric)) or next((kind for kind in _STATISTICS if _PATTERNS[kind].search(label)), "")


def _is_certain(suspect: Margin, numeric: list[int]) -> bool:
    row, label = suspect.row, label_of(suspect.row, numeric)
    if suspect.kind in ("directions", "units"):
        flags = all(row[j] == "" or number_in(row[j], ".") in (0, 1) for j in numeric if j)
        return describes_columns(row, numeric) or flags
    return bool(kind_of(label)) and not _ALSO_NAMES.fullmatch(_plain(label))


def _is_borne_out(suspect: Margin, data: list[Row], numeric: list[int], mark: str, among_statistics: bool) -> bool:
    """Among other statistics it need only be plausible, since they may be those of a larger table."""
    stated = {j: value for j in numeric if np.isfinite(value := number_in(suspect.row[j], mark))}
    if suspect.kind == "weights":
        every = [value for cell in suspect.row.cells if np.isfinite(value := number_in(cell, mark))]  # over words too
        adds_up = are_shares(list(stated.values())) or are_shares(every)
        return adds_up and len(as_text(label_of(data[-1], numeric))) > 1
    if suspect.kind not in _STATISTICS or not stated:
        return False
    for j, value in stated.items():
        column = np.array([number_in(row[j], mark) for row in data])
        column = column[np.abs(column) < 1e150]
        if column.size < 2:
            return False
        exact = _STATISTICS[suspect.kind](column)
        rounding = 0.5001 * 10.0 ** -len(f"{value:.10f}".rstrip("0").partition(".")[2])
        plausible = {
            "min": value <= exact[0],
            "max": value >= exact[0],
            "n": exact[0] <= value > 0.8 * max(stated.values()),
            "sd": exact[0] / 2 <= value <= 2 * exact[-1],
        }
        lenient = among_statistics and kind_of(label_of(suspect.row, numeric)) and plausible.get(suspect.kind)
        if not lenient and all(abs(value - own) > rounding for own in exact):
            return False
    return True
