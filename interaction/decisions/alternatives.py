"""A DataFrame's rows as points of a function, and their ranking. Values are used as they are given."""

import warnings

import numpy as np
import pandas as pd

from interaction.decisions.ranking import ranks_of
from interaction.maths.analysis import Analysis, parts_of
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function, WeightedFunction, check_function, inputs_of
from interaction.maths.functions.choquet import Choquet
from interaction.maths.labels import matched
from interaction.maths.variables import UNIT

_ON_ANY_SCALE = (Choquet, WeightedFunction)  # means: marks out of 20 give a score out of 20


def rank(f: Function | Analysis, table: pd.DataFrame) -> pd.DataFrame:
    """Score each row of a table and sort the rows, the highest score first.

    Parameters
    ----------
    f : Function, or the Analysis of one
    table : DataFrame
        A column for each input, matched by name, in the input's own units. Nothing is rescaled, reversed or capped.

    Returns
    -------
    DataFrame
        With the table's index: "rank", "score", then the table's own columns. Ties share the better rank.

    Examples
    --------
    >>> import interaction as ix, pandas as pd
    >>> marks = pd.DataFrame({"maths": [18, 14, 12], "art": [10, 15, 10]}, index=["P", "Q", "R"])
    >>> ix.rank(ix.Minimum(2, names=["maths", "art"]), marks)
       rank  score  maths  art
    Q     1   14.0     14   15
    P     2   10.0     18   10
    R     2   10.0     12   10
    """
    given, f = f, function_of(f)
    if not isinstance(table, pd.DataFrame):
        raise InputError(f"The table must be a DataFrame with a column for each input, not a {type(table).__name__}.")
    points = points_of(f, table)
    scores = scores_of(f, points, table.index)
    if not isinstance(f, _ON_ANY_SCALE) and (outside := out_of_range(given, points)):
        warnings.warn(f"{outside} The function is extrapolated there; nothing was capped.", stacklevel=2)
    lower = {str(name).casefold() for name in table.attrs.get("lower_is_better", ())}
    if backwards := [f"“{name}”" for name in f.names if name.casefold() in lower and f.ranges[name] == UNIT]:
        warnings.warn(f"The file says lower is better for {', '.join(backwards)}; nothing was reversed.", stacklevel=2)
    ranks = ranks_of(scores)
    ranked = table.rename(columns={"rank": "rank (table)", "score": "score (table)"})
    ranked.insert(0, "score", scores)
    ranked.insert(0, "rank", ranks)
    return ranked.iloc[np.argsort(ranks, kind="stable")]


def function_of(f: Function | Analysis) -> Function:
    if isinstance(f, Analysis) and f.function is None:
        raise InputError("This Analysis has no function to score rows with.")
    return check_function(f.function if isinstance(f, Analysis) else f)


def points_of(f: Function, table: pd.DataFrame) -> Floats:
    """Shape (rows, n), in the order of the function's names."""
    places = matched(f.names, table.columns, "columns")
    if places is None:
        raise InputError(f"The columns are matched by name, but none is among {', '.join(f.names)}.")
    if not len(table):
        raise InputError("The table has no rows.")
    columns = []
    for name, place in zip(f.names, places, strict=True):
        given = table.iloc[:, place]
        numbers = pd.to_numeric(given, errors="coerce")
        if {given.dtype.kind, numbers.dtype.kind} & set("mMc"):
            raise InputError(f"“{name}” must hold real numbers, not {given.dtype}.")
        columns.append(numbers.to_numpy(dtype=float, na_value=np.nan))
        if (unusable := np.flatnonzero(~np.isfinite(columns[-1]))).size:
            label, value = table.index[unusable[0]], given.iloc[unusable[0]]
            found = "a missing value" if pd.isna(value) is True else f"“{value}”, which is no finite number,"
            raise InputError(f"Row “{label}” has {found} under “{name}”. Fill it in, or leave the row out.")
    return np.column_stack(columns)


def scores_of(f: Function, points: Floats, labels: pd.Index) -> Floats:
    with np.errstate(all="ignore"):
        scores = f(points)
    if not np.isfinite(scores).all():
        raise InputError(f"The function has no finite value for row “{labels[int(np.isfinite(scores).argmin())]}”.")
    return scores


def out_of_range(f: Function | Analysis, points: Floats) -> str:
    """A sentence on the first value outside its input's range, if there is one."""
    inputs = parts_of(f).inputs if isinstance(f, Analysis) else inputs_of(f)
    for column, (name, low, high) in zip(points.T, ((own.name, own.low, own.high) for own in inputs), strict=True):
        slack = 1e-12 * (high - low)
        if (outside := column[(column < low - slack) | (column > high + slack)]).size:
            return f"“{name}” is {outside[0]:.10g}, outside its range of {low:g} to {high:g}."
    return ""
