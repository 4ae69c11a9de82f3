"""A table of runs, as a recipe holds it."""

from functools import cached_property
from typing import Annotated

import numpy as np
import pandas as pd
from cachetools import LRUCache
from msgspec import Meta

from interaction.decisions.value import Numbers, Value
from interaction.maths import limits
from interaction.maths.analysis import Analysis
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function
from interaction.maths.summary import counted
from interaction.maths.variables import Range, check_names


class Runs(Value, frozen=True, dict=True):
    names: tuple[str, ...]
    columns: tuple[Numbers, ...]
    results: Numbers
    failed: Annotated[int, Meta(ge=0, le=2**31)] = 0  # further runs, left out for lack of a number

    @property
    def size(self) -> int:
        return len(self.results) * (len(self.names) + 1)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """The inputs, checked."""
        check_names(self.names, len(self.columns))
        if not self.columns or any(len(column) != len(self.results) for column in self.columns):
            raise InputError("The runs need at least one input, and a value of each for every result.")
        if len(self.results) < 2:
            raise InputError(f"A table of runs needs from 2 to {limits.RUNS:,} rows, not {len(self.results)}.")
        return pd.DataFrame(np.array(self.columns).T, columns=list(self.names))

    @cached_property
    def spans(self) -> dict[str, Range]:
        spans = {}
        for name in self.names:
            low, high = float(self.frame[name].min()), float(self.frame[name].max())
            if low == high:
                raise InputError(f"“{name}” is {low:g} in every run, so its effect cannot be seen. Leave it out.")
            spans[name] = low, high
        return spans

    @cached_property
    def fits(self) -> LRUCache[object, Analysis]:
        """By the inputs' shapes. Kept here, they last as long as the runs do, and a new title costs no new fit."""
        return LRUCache(4)


def failure_remark(failed: int, used: int) -> str:
    return (
        f"Left out for lack of a number: {counted(failed, 'run')} of {failed + used:,}. "
        "If runs fail in one region of the inputs, the findings do not hold there."
    ) * bool(failed)


class UnknownFunction(Function):
    """What was run. Its inputs and their ranges are known, and its values are not."""

    def __init__(self, runs: Runs | None) -> None:
        if runs is None:
            raise InputError("There is no table of runs. Open one on the Data page.")
        super().__init__(len(runs.names), runs.names, list(runs.spans.values()))

    def _evaluate(self, points: Floats) -> Floats:
        raise InputError(NO_SCORES)


NO_SCORES = (
    "Runs give no function to score alternatives with: their fit shows trends, and is not trusted for single cases. "
    "Choose another function in the sidebar; the runs are kept."
)
