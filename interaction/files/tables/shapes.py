"""Tables that do not have a row for each alternative: long ones, and those with their criteria in rows."""

import re
from typing import NamedTuple

import pandas as pd

from interaction.files.cells import is_missing, is_number
from interaction.files.sheets import as_text
from interaction.files.tables.columns import unique
from interaction.files.tables.margins import are_shares, kind_of, lower_is_better
from interaction.maths import limits
from interaction.maths.errors import InputError

_CRITERIA = re.compile(r"crit[eè]r\w*|kriteri\w*|indicat\w+|indikator\w*|attributes?|variables?|measures?", re.I)
_VALUES = re.compile(r"(?:obs.)?values?|valeurs?|wert|scores?|marks?|ratings?", re.I)


class Spread(NamedTuple):
    names: str  # the column that names the criteria
    values: str


def has_criteria_in_rows(frame: pd.DataFrame) -> bool:
    """Its first heading says so, or it has a column of weights that add up, or one of directions."""
    numeric = frame.select_dtypes("number")
    if not 1 < len(frame) <= limits.VARIABLES or numeric.shape[1] < 2 or frame.columns[0] in numeric:
        return False
    return (
        bool(_CRITERIA.fullmatch(frame.columns[0]))
        or any(kind_of(name) == "weights" and are_shares(numeric[name].dropna().tolist()) for name in numeric.columns)
        or any(_holds_directions(frame[name].tolist()) for name in frame.columns[1:] if name not in numeric)
    )


def likely_spread(frame: pd.DataFrame) -> Spread | None:
    """How to spread the table, if it has a row for each value and that would fill most of a grid."""
    numeric = list(frame.select_dtypes("number").columns)
    if not 1 <= len(numeric) <= 3:
        return None
    values = next(filter(_VALUES.fullmatch, numeric), numeric[-1])
    texts = [name for name in reversed(frame.columns) if name not in numeric]
    for names in sorted(texts, key=lambda name: not _CRITERIA.match(name))[:4]:
        criteria = frame[names].nunique()
        if 1 < criteria <= min(limits.VARIABLES, len(frame) / 1.5):
            keys = _keys(frame, Spread(names, values))
            rows = len(frame.drop_duplicates(keys)) if keys else 0
            is_grid = rows > 1 and len(frame) >= max(0.6 * criteria, 1.5) * rows
            named = _VALUES.fullmatch(values) or _CRITERIA.match(names)
            if is_grid and (named or (set(numeric) <= {values, *keys[:1]})):
                return Spread(names, values)
    return None


def spread_out(frame: pd.DataFrame, spread: Spread) -> tuple[pd.DataFrame, list[int]]:
    """A column for each criterion, and the first of the long table's rows about each alternative."""
    if not set(spread) <= set(frame.columns) or not (keys := _keys(frame, spread)):
        raise InputError("Spreading needs a column of alternatives, one of criteria and one of values.")
    labels = frame[keys].map(as_text).agg(" ".join, axis=1) if len(keys) > 1 else frame[keys[0]].map(as_text)
    long = pd.DataFrame({"label": labels, "name": frame[spread.names].map(as_text), "value": frame[spread.values]})
    names, first = long["name"].unique().tolist(), long.drop_duplicates("label")
    if len(names) > limits.TABLE_COLUMNS or len(names) * len(first) > limits.FILE_CELLS:
        raise InputError(f"“{spread.names}” has {len(names):,} different entries, too many to be the criteria.")
    if (repeated := long.duplicated(["label", "name"])).any():
        label, name, _ = long[repeated].iloc[0]
        raise InputError(f"“{label}” has more than one value for “{name}”, so the table cannot be spread.")
    wide = long.pivot(index="label", columns="name", values="value").loc[first["label"], names]
    headings = unique([" ".join(keys), *(name or "(unnamed)" for name in names)])
    columns = [first["label"].tolist(), *(wide[name].to_numpy() for name in names)]
    return pd.DataFrame(dict(zip(headings, columns, strict=True))), first.index.tolist()


def _keys(frame: pd.DataFrame, spread: Spread) -> list[str]:
    """As many columns as it takes to tell one criterion's rows apart. One that counts the rows is tried last."""
    keys, groups = list[str](), frame[spread.names].nunique()
    others = [name for name in frame.columns if name not in spread]
    for name in sorted(others, key=lambda name: frame[name].is_unique):
        if (finer := len(frame.drop_duplicates([spread.names, *keys, name]))) > groups:
            keys, groups = [*keys, name], finer
    return keys


def _holds_directions(cells: list[str]) -> bool:
    words = [cell for cell in cells if not is_missing(cell) and not is_number(cell)]
    return len(words) > len(cells) / 3 and all(lower_is_better(cell) is not None for cell in words)
