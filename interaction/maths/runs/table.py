"""Checking a table of runs, and settling the distribution of each of its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from interaction.maths import limits
from interaction.maths.arrays import Floats, as_floats, frozen
from interaction.maths.distributions import as_input, chosen_inputs
from interaction.maths.errors import InputError
from interaction.maths.inputs import Inputs, Uniform
from interaction.maths.labels import by_name, on_rows_of
from interaction.maths.summary import counted
from interaction.maths.variables import check_names, check_range, position_of


@dataclass(frozen=True, eq=False)
class Table:
    inputs: Inputs
    points: Floats  # a row a run
    results: Floats
    result: str  # its name, if it has one


def checked_table(X: Any, y: Any, ranges: Any, inputs: Any) -> Table:
    y = on_rows_of(X, y, "results")
    if isinstance(y, pd.DataFrame) and y.shape[1] == 1:
        y = y.iloc[:, 0]
    result = y.name if isinstance(y, pd.Series) and isinstance(y.name, str) else ""
    frame, outcome = _as_frame(X, "inputs of the runs"), _as_frame(y, "results")
    rows, n = frame.shape
    if not 1 <= n <= limits.VARIABLES:
        raise InputError(f"A table of runs needs from 1 to {limits.VARIABLES} inputs, a column each, not {n:,}.")
    if not 2 <= rows <= limits.RUNS:
        raise InputError(f"A table of runs needs from 2 to {limits.RUNS:,} rows, not {rows:,}.")
    if outcome.shape[1] != 1:
        raise InputError(f"The results must be one column, not {outcome.shape[1]:,}. Analyze each in turn.")
    if len(outcome) != rows:
        raise InputError(f"There are {rows:,} runs but {counted(len(outcome), 'result')}.")
    names = check_names(_labels(frame, ranges), n)
    columns = [_numbers(frame.iloc[:, i], f"“{name}”") for i, name in enumerate(names)]
    results = _numbers(outcome.iloc[:, 0], f"The result “{result}”" if result else "The result")
    for name, column in zip(names, columns, strict=True):
        if column.min() == column.max():
            raise InputError(f"“{name}” is {column[0]:g} in every run, so its effect cannot be seen. Leave it out.")
    bounds = _ranges(ranges, names)
    defaults = Inputs(
        Uniform(name, *check_range(name, bounds[name])) if name in bounds else as_input(name, column)
        for name, column in zip(names, columns, strict=True)
    )
    chosen = chosen_inputs(defaults, inputs)
    for own, column in zip(chosen, columns, strict=True):
        if column.min() > own.high or column.max() < own.low:
            raise InputError(
                f"The runs have “{own.name}” from {column.min():g} to {column.max():g}, "
                f"all outside its range of {own.low:g} to {own.high:g}."
            )
    return Table(chosen, np.column_stack(columns), frozen(results), result)


def _as_frame(data: Any, what: str) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    try:
        if isinstance(data, pd.Series | Mapping):
            return pd.DataFrame(data)
        if hasattr(data, "columns"):
            return pd.DataFrame({label: np.asarray(data[label]) for label in data.columns})
        if np.ndim(data) in (1, 2):
            return pd.DataFrame(data)
    except (TypeError, ValueError):
        pass
    raise InputError(f"The {what} must be a table with a row for each run, all of the same length.")


def _labels(frame: pd.DataFrame, ranges: Any) -> list[str] | None:
    """Columns that are merely counted take the names of the ranges, if those have any."""
    if not frame.columns.equals(pd.RangeIndex(frame.shape[1])):
        return [str(label) for label in frame.columns]
    is_named = isinstance(ranges, Mapping) and len(ranges) == frame.shape[1]
    return list(ranges) if is_named and set(ranges) != set(check_names(None, len(ranges))) else None


def _numbers(column: "pd.Series[Any]", subject: str) -> Floats:
    if column.dtype.kind in "cmM":
        raise InputError(f"{subject} must hold real numbers, not {column.dtype} values.")
    parsed = column if column.dtype.kind in "biuf" else pd.to_numeric(column.astype(object), errors="coerce")
    if parsed.dtype.kind == "c":
        raise InputError(f"{subject} must hold real numbers, not complex ones.")
    numbers = parsed.to_numpy(dtype=float, na_value=np.nan, copy=True)
    if (bad := np.flatnonzero(~(np.abs(numbers) <= limits.MAGNITUDE))).size:
        cell = column.iloc[bad[0]]
        found = "has no value" if pd.isna(cell) is True else f"is “{str(cell)[:40]}”"
        others = f" and {bad.size - 1:,} more" if bad.size > 1 else ""
        raise InputError(
            f"{subject} {found} in run {bad[0] + 1:,}{others}. "
            f"Every run needs a finite number of size at most {limits.MAGNITUDE:g}."
        )
    return numbers


def _ranges(ranges: Any, names: tuple[str, ...]) -> dict[str, Any]:
    if ranges is None:
        return {}
    if isinstance(ranges, Mapping):
        return {names[position_of(name, names)]: ends for name, ends in ranges.items()}
    listed = by_name(ranges, names, "ranges") if isinstance(ranges, pd.Series) else ranges
    ends = as_floats(list(listed) if isinstance(listed, pd.Series) else listed, "ranges")
    if ends.shape != (len(names), 2):
        pairs = counted(len(names), "pair")
        raise InputError(f"Give the ranges by name, or as {pairs} (low, high) in the order of the columns.")
    return dict(zip(names, ends, strict=True))
