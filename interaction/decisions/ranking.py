"""Alternatives scored by a function, and ranked."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from interaction.decisions.scores import Table
from interaction.maths.arrays import Floats, Masks
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function, evaluate
from interaction.maths.functions.choquet import Choquet
from interaction.maths.functions.dual import undualized
from interaction.maths.functions.formula import Formula
from interaction.maths.inputs import Input, Uniform
from interaction.maths.variables import UNIT, Range

_SOLVER_NOISE = 1e-10  # what a fitted capacity leaves between alternatives that its statements tie


class Ranking:
    """Columns are matched to inputs by name. An input on [0,1] gets its column rescaled; others get it as it is.

    Values are capped to the input's range. A formula's input that is not uniform among `inputs` has none.
    """

    def __init__(self, f: Function, table: Table, inputs: Sequence[Input] = ()) -> None:
        if missing := unmatched(f.names, table):
            raise InputError(f"The table has no column for {', '.join(f'“{name}”' for name in missing)}.")
        columns = [column for name in f.names if (column := table.column(name))]
        ranges = column_ranges(f, inputs).values()
        given = np.column_stack(
            [own.rescaled if ends == UNIT else own.array for ends, own in zip(ranges, columns, strict=True)]
        )
        low_ends, high_ends = np.array(list(ranges)).T
        self.table, self.points = table, np.clip(given, low_ends, high_ends)
        self.on_log_scales = [own.name for ends, own in zip(ranges, columns, strict=True) if own.log and ends == UNIT]
        self.capped = int(np.count_nonzero(np.abs(given - self.points) > 1e-12 * (high_ends - low_ends)))
        # A mean of marks out of 20 is shown out of 20. A formula's result has units of its own.
        scales = {
            (column.low, column.high) if column.keeps_its_units else UNIT
            for column in ([table.target] if table.target else columns)
        }
        low, high = scales.pop() if len(scales) == 1 else UNIT
        self.is_formula = isinstance(undualized(f), Formula)
        self._noise = _SOLVER_NOISE if isinstance(f, Choquet) else 0.0
        self._shown = (0.0, 1.0) if self.is_formula else (low, high - low)
        offset, factor = table.fitted_scale if table.fitted_scale and not self.is_formula else (0.0, 1.0)
        self.offset, self.span = self._shown[0] + self._shown[1] * offset, self._shown[1] * factor
        with np.errstate(all="ignore"):
            self._results = evaluate(f, self.points)
            self.scores = self.offset + self.span * self._results
        if not np.isfinite(self.scores).all():
            raise InputError(
                f"The function has no finite value for “{table.labels[np.isfinite(self.scores).argmin()]}”."
            )

    @cached_property
    def ranks(self) -> Masks:
        return ranks_of(self._results, self._noise)

    @cached_property
    def best_first(self) -> Masks:
        return np.argsort(self.ranks, kind="stable")

    @property
    def observed(self) -> Floats | None:
        """The table's overall scores, on the same scale as `scores`."""
        if (target := self.table.target) is None:
            return None
        return target.array if self.is_formula or target.keeps_its_units else target.rescaled

    def frame(self, compared: tuple[str, Floats] | None = None) -> pd.DataFrame:
        """Best first, indexed by the table's rows."""
        columns = self.columns(compared).items()
        return pd.DataFrame({name: values[self.best_first] for name, values in columns}, index=self.best_first)

    def columns(self, compared: tuple[str, Floats] | None = None) -> dict[str, Any]:
        """Arrays by heading, in the table's order. `compared` is another function's title and scores."""
        columns: list[tuple[str, Any]] = [
            ("rank", self.ranks),
            ("alternative", self.table.label_array),
            ("score", self.scores),
        ]
        given = list(self.table.criteria)
        if (target := self.table.target) and (observed := self.observed) is not None:
            columns.append(("observed score", observed))
            given += [] if observed is target.array else [target]
        if compared:
            columns.append((f"rank by {compared[0]}", ranks_of(compared[1])))
        for column in given:
            name = column.name
            while name.casefold() in (heading.casefold() for heading, _ in columns):
                name += " (table)"
            columns.append((name, column.array))
        return dict(columns)


def column_ranges(f: Function, inputs: Sequence[Input]) -> dict[str, Range]:
    shaped = [own.name for own in inputs if not isinstance(own, Uniform) and isinstance(undualized(f), Formula)]
    return f.ranges | dict.fromkeys(shaped, (-np.inf, np.inf))


def unmatched(names: Sequence[str], table: Table) -> list[str]:
    return [name for name in names if table.column(name) is None]


def ranks_of(scores: Floats, noise: float = 0.0) -> Masks:
    """1 for the highest. Scores that differ only by rounding, or by `noise`, share the better rank."""
    order = np.argsort(-scores)
    drops = -np.diff(scores[order], prepend=np.inf) > max(1e-12 * np.abs(scores).max(), noise)
    ranks = np.empty(scores.size, dtype=np.int64)
    ranks[order] = np.maximum.accumulate(np.where(drops, np.arange(1, scores.size + 1), 1))
    return ranks
