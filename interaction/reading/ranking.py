"""Alternatives scored by a function, ranked, and explained term by term."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

import interaction as ix
from interaction.arrays import Floats, Masks
from interaction.reading.study import Study
from interaction.reading.words import quoted
from interaction.scenario.families import family_of
from interaction.scenario.scores import Table
from interaction.sets import subsets
from interaction.variables import UNIT

_NAMED_TERMS = 8


@dataclass(frozen=True)
class Waterfall:
    """start + the steps = end, exactly. The last step is the remainder."""

    start: tuple[str, float] | None
    steps: list[tuple[str, float]]
    end: tuple[str, float]
    errors: list[float]


class Ranking:
    """Columns are matched to inputs by name. An input on [0,1] gets its column rescaled; others get it as it is."""

    def __init__(self, study: Study, table: Table) -> None:
        self.study, self.table = study, table
        columns = [column for name in study.names if (column := table.column(name))]
        if missing := unmatched(study, table):
            raise ix.InputError(f"The table has no column for {quoted(missing)}.")
        unit = np.empty((len(table.labels), study.n))
        for i, (column, (low, high)) in enumerate(zip(columns, study.function.ranges.values(), strict=True)):
            unit[:, i] = column.rescaled if (low, high) == UNIT else (column.array - low) / (high - low)
        self.capped = int(np.count_nonzero((unit < -1e-12) | (unit > 1 + 1e-12)))
        self.unit = np.clip(unit, 0, 1)
        # A mean of marks out of 20 is shown out of 20. A formula's result has units of its own.
        scales = {
            (column.low, column.high, column.lower_is_better)
            for column in ([table.target] if table.target else columns)
        }
        low, high, reverse = scales.pop() if len(scales) == 1 else (0.0, 1.0, False)
        self.is_formula = family_of(study.recipe).is_formula
        self._shown = (0.0, 1.0) if self.is_formula or reverse else (low, high - low)
        offset, factor = table.fitted_scale if table.fitted_scale and not self.is_formula else (0.0, 1.0)
        self.offset, self.span = self._shown[0] + self._shown[1] * offset, self._shown[1] * factor
        with np.errstate(all="ignore"):
            self._results = study.function._on_cube(self.unit)
            self.scores = self.offset + self.span * self._results
        if not np.isfinite(self.scores).all():
            raise ix.InputError(
                f"The function has no finite value for “{table.labels[np.isfinite(self.scores).argmin()]}”."
            )

    @cached_property
    def ranks(self) -> Masks:
        return ranks_of(self._results)

    @cached_property
    def best_first(self) -> Masks:
        return np.argsort(self.ranks, kind="stable")

    @property
    def observed(self) -> Floats | None:
        """The table's overall scores, on the same scale as `scores`."""
        if (target := self.table.target) is None:
            return None
        return target.array if self.is_formula else self._shown[0] + self._shown[1] * target.rescaled

    def linear_scores(self) -> Floats:
        return self.offset + self.span * self.study.analysis.approximation(1)._on_cube(self.unit)

    def frame(self) -> pd.DataFrame:
        columns = [("rank", self.ranks), ("alternative", self.table.labels), ("score", self.scores)]
        columns += [(column.name, column.array) for column in self.table.criteria]
        return pd.concat([pd.Series(values, name=name) for name, values in columns], axis=1).iloc[self.best_first]

    def waterfall(self, row: int, other: int | None = None) -> Waterfall:
        """From the mean to one alternative's score or, with `other`, from 0 to the gap between the two."""
        masks, labels = self.study.listed, self.table.labels
        index, inside = self.study.read(masks), subsets.membership(masks, self.study.n)
        factors = np.where(inside, self.unit[row] - 0.5, 1).prod(axis=1)
        start: tuple[str, float] | None = ("mean", self.offset + self.span * self.study.analysis.mean)
        end = (labels[row], float(self.scores[row]))
        if other is not None:
            factors -= np.where(inside, self.unit[other] - 0.5, 1).prod(axis=1)
            start, end = None, ("gap", float(self.scores[row] - self.scores[other]))
        terms, errors = self.span * index.values * factors, self.span * index.errors * np.abs(factors)
        noise = 1e-13 * self.span * self.study.analysis.std + 1e-16 * abs(self.offset)
        largest = np.argsort(-np.abs(terms), kind="stable")[:_NAMED_TERMS]
        named = np.sort(largest[np.abs(terms[largest]) > noise])
        steps = [(self.study.label(int(masks[i])), float(terms[i])) for i in named.tolist()]
        bounds, rest = errors[named].tolist(), np.delete(terms, named)
        if (np.abs(rest) > noise).any():
            steps.append((f"{np.count_nonzero(np.abs(rest) > noise):,} smaller terms", float(rest.sum())))
            bounds.append(float(np.delete(errors, named).sum()))
        remainder = end[1] - (start[1] if start else 0) - sum(value for _, value in steps)
        steps.append(("remainder", remainder if abs(remainder) > 10 * noise else 0.0))
        return Waterfall(start, steps, end, [*bounds, sum(bounds)])


def direction_remark(study: Study, table: Table | None) -> str:
    """Without it, “a high price raises the result” would be read the wrong way round."""
    if table is None or unmatched(study, table):
        return ""
    rescaled = [table.column(name) for name, bounds in study.function.ranges.items() if bounds == UNIT]
    names = [column.name for column in rescaled if column and column.lower_is_better]
    return f"For {quoted(names)}, “high” means good: a low figure in the table." if names else ""


def ignored_remark(ranking: Ranking) -> str:
    """Names the table's criteria that play no part in the ranking."""
    study, table = ranking.study, ranking.table
    columns = [column.name for name in study.names if (column := table.column(name))]
    remarks = []
    if absent := [name for name in table.names if name not in columns]:
        remarks.append(f"This ranking ignores {quoted(absent)}: the function has no such input.")
    if idle := [columns[i] for i in _idle_inputs(ranking)]:
        reason = "worth nothing in any group" if study.capacity else "no effect at any point tried"
        remarks.append(f"This ranking ignores {quoted(idle)}: {reason}.")
    return " ".join(remarks)


def _idle_inputs(ranking: Ranking) -> list[int]:
    """An index of 0 would not do as the test, since such an input can still move the result."""
    study = ranking.study
    if v := study.capacity:
        return [i for i in range(v.n) if np.abs(v.values[subsets.every(v.n) ^ (1 << i)] - v.values).max() < 1e-12]
    diagonal = np.linspace(0, 1, 9)[:, None].repeat(study.n, axis=1)
    points = np.vstack(
        [ranking.unit[ranking.best_first[:64]], diagonal, np.random.default_rng(0).random((32, study.n))]
    )
    with np.errstate(all="ignore"):
        results = study.function._on_cube(points)

        def is_idle(i: int) -> bool:
            varied = (np.where(np.arange(study.n) == i, level, points) for level in (0.0, 0.37, 1.0))
            return all(np.allclose(study.function._on_cube(own), results, rtol=1e-14, atol=0) for own in varied)

        return list(filter(is_idle, range(study.n)))


def unmatched(study: Study, table: Table) -> list[str]:
    return [name for name in study.names if table.column(name) is None]


def ranks_of(scores: Floats) -> Masks:
    """1 for the highest. Scores that differ only by rounding share the better rank."""
    order = np.argsort(-scores)
    drops = -np.diff(scores[order], prepend=np.inf) > 1e-12 * np.abs(scores).max()
    ranks = np.empty(scores.size, dtype=np.int64)
    ranks[order] = np.maximum.accumulate(np.where(drops, np.arange(1, scores.size + 1), 1))
    return ranks
