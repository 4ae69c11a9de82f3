"""95% intervals for the indices of a capacity fitted to overall scores."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import ceil, comb, floor

import numpy as np
from scipy import special

from interaction.decisions.problems import Solution, joined
from interaction.decisions.regression import Regression, regress
from interaction.decisions.resampling import resample
from interaction.decisions.solver import Unsolved
from interaction.decisions.space import CapacitySpace, Constraints, Polytope
from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import mobius
from interaction.maths.significance import level_for_each

Ends = tuple[float, float]
Progress = Callable[[float], None]

_MISSED = 0.05
_MISSED_BY_THE_REST = 0.001  # shared among all the other measured combinations, when they are needed
_SLACK = 1e-9  # covers the error in the fit when the scores have no noise
_SOLVER_NOISE = 1e-6
_RESAMPLES = 400
_LARGE_RESAMPLES = 100


@dataclass(frozen=True)
class Intervals:
    """`ends` is by mask. `caveat` is empty, or a clause that completes "These intervals may not hold: …"."""

    ends: dict[int, Ends]
    caveat: str


class Uncertainty:
    """What the rows leave open about a fit. Nothing is computed until it is asked for, and nothing twice."""

    def __init__(
        self,
        space: CapacitySpace,
        rows: Floats,
        overall: Floats,
        best: Solution,
        capacity: SetFunction,
        said: Constraints | None,
        *,
        free_scale: bool,
    ) -> None:
        self.space = space
        self._rows, self._overall, self._best, self._capacity = rows, overall, best, capacity
        self._said, self._free_scale = said, free_scale
        self._intervals: dict[int, Ends] = {}
        self._feasible: dict[int, Ends] = {}
        self._resamples: Floats | None = None

    def singles_and_pairs(self, progress: Progress | None = None) -> Intervals:
        """With k = 1 the pairs have (0, 0), which is assumed and not measured."""
        self._check_size()
        masks, ends = subsets.all_by_size(self.space.n, min(self.space.n, 2))[1:].tolist(), {}
        for mask in masks:
            ends[mask] = self.interval(mask)
            if progress:
                progress(len(ends) / len(masks))
        return Intervals(ends, self.caveat())

    def pairs_signed_by_scores(self) -> list[int]:
        """Those whose 95% interval leaves out 0, although the statements would allow either sign."""
        return [
            mask
            for mask in subsets.pairs(self.space.n).tolist()
            if _has_a_sign(self.interval(mask)) and not _has_a_sign(self._feasible_range(self.space.index(mask), mask))
        ]

    def clear_pairs(self) -> list[int]:
        """Those of them whose interval still leaves out 0 at the level that each of so many pairs is allowed."""
        self._check_size()
        level = level_for_each(comb(self.space.n, 2))
        signed = self.pairs_signed_by_scores()
        return [mask for mask in signed if _has_a_sign(self._interval(self.space.index(mask), mask, level))]

    def resamples(self, progress: Progress | None = None) -> Floats:
        """Seeded capacities within the statements: a row each, of Möbius coefficients in the order of `space`."""
        if self._resamples is None:
            self._check_size()
            count = _RESAMPLES if self.space.k <= 2 or self.space.n <= 5 else _LARGE_RESAMPLES
            report = progress or (lambda _: None)
            self._resamples = resample(
                self.space, self._regression, self._said, count, report, free_scale=self._free_scale
            )
            self._resamples.flags.writeable = False
        return self._resamples

    def caveat(self, size: int = 1) -> str:
        """Why the intervals of subsets of this size may not hold, or nothing."""
        regression, k = self._regression, self.space.k
        capacities = "capacity that satisfies the statements" if self._said else "capacity"
        reasons = {
            f"with k = {k}, the index of more than {k} criteria is 0 by assumption": size > k,
            "there are too few rows to measure the noise": regression.too_few_rows,
            "the overall scores take so few values that rounding may hide part of an effect": regression.coarse,
            "many overall scores stop at one end of their scale": regression.capped,
            f"the scores follow a pattern that no {capacities} can give": regression.against_constraints,
            f"the scores hold more than a {k}-additive capacity can express": regression.beyond_k,
        }
        return ", and ".join(reason for reason, holds in reasons.items() if holds)

    def interval(self, mask: int) -> Ends:
        if mask not in self._intervals:
            index = self.space.index(mask)
            low, high = self._interval(index, mask) if index.any() else (0.0, 0.0)
            # Outwards to six decimals, so that the solver's noise about 0 is not taken for a sign.
            low, high = floor(low * 1e6 + 0.01) / 1e6, ceil(high * 1e6 - 0.01) / 1e6
            fitted = float(index @ mobius(self._capacity).values[self.space.masks])
            fitted = fitted if abs(fitted) > 1e-12 else 0.0
            self._intervals[mask] = min(low, fitted), max(high, fitted)
        return self._intervals[mask]

    def _check_size(self) -> None:
        """One interval takes seconds at most, but what the rows leave open costs two programmes for each answer."""
        size = self.space.size
        if size > limits.OPEN_FIT_TERMS and (measured := len(self._regression.measured)) < size:
            raise InputError(
                f"The rows measure only {measured} of this fit's {size} terms. Intervals for every pair, and rank "
                f"shares, then take too long with more than {limits.OPEN_FIT_TERMS} terms. Choose a smaller k."
            )

    @cached_property
    def _regression(self) -> Regression:
        return regress(self.space, self._rows, self._overall, self._best.m, self._best.scale, free=self._free_scale)

    def _interval(self, index: Floats, mask: int, level: float = _MISSED) -> Ends:
        """The index is index @ x / total @ x, for the unknowns x = scale × m. The data may fix only part of each."""
        measured, total = self._regression.measured, np.ones(self.space.size)
        seen, seen_total = (measured.T @ (measured @ row) for row in (index, total))
        if max(np.abs(seen - index).max(), np.abs(seen_total - total).max()) < 1e-9:
            least, most = self._feasible_range(index, mask)
            low, high = self._ratio(index, total, level) or (least, most)
            return max(low, least), min(high, most)
        seen_total *= -1 if seen_total @ self._regression.estimate < 0 else 1
        rows = []
        for row, missed in [(seen, level), *((row, _MISSED_BY_THE_REST / len(measured)) for row in measured)]:
            if ends := self._ratio(row, seen_total, missed):
                rows += [ends[0] * seen_total - row, row - ends[1] * seen_total]
        if rows:
            scaled = np.array(rows) / np.maximum(1, np.abs(rows).max(axis=1, keepdims=True))
            for slack in (_SLACK, 1e-7, 1e-5):  # the solver can miss so thin a set, and a thicker one holds too
                with suppress(Unsolved):
                    return _extremes(self.space, index, joined(self._said, (scaled, np.full(len(rows), slack))))
            raise Unsolved
        return self._feasible_range(index, mask)

    def _ratio(self, top: Floats, bottom: Floats, missed: float) -> Ends | None:
        """Fieller's interval for top @ x / bottom @ x, or None if the bottom may be 0.

        It is taken around the constrained fit too, so that cutting it to the feasible range never leaves a sliver.
        """
        regression, ends = self._regression, []
        reach = regression.spread * special.stdtrit(regression.spare_rows, 1 - missed / 2)
        for x in (regression.estimate, regression.constrained):
            below, doubt = bottom @ x, bottom @ reach
            if below <= np.linalg.norm(doubt) * (1 + 1e-9) + 1e-12:
                return None
            ratio = top @ x / below
            error, firm = (top - ratio * bottom) @ reach, below**2 - doubt @ doubt
            half = np.sqrt((error @ doubt) ** 2 + firm * (error @ error))
            ends += [float(ratio + (sign * half - error @ doubt) / firm) for sign in (-1, 1)]
        return min(ends), max(ends)

    def _feasible_range(self, index: Floats, mask: int) -> Ends:
        alike = mask if self._said else (1 << mask.bit_count()) - 1  # without statements only the size matters
        if alike not in self._feasible:
            self._feasible[alike] = _extremes(self.space, index, self._said)
        return self._feasible[alike]


def _has_a_sign(ends: Ends) -> bool:
    return ends[0] > _SOLVER_NOISE or ends[1] < -_SOLVER_NOISE


def _extremes(space: CapacitySpace, row: Floats, bounds: Constraints | None) -> Ends:
    polytope = Polytope(space, bounds or (np.zeros((1, space.size)), np.ones(1)))
    return float(row @ polytope.lowest(row)), float(row @ polytope.lowest(-row))
