"""What a fit says of the function behind the runs, how far that may be off, and why it may be in doubt."""

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.bounds import ROUNDING, bounds_of
from interaction.maths.runs.design import Reach, design_of, mismatch, reach_of
from interaction.maths.runs.fit import fitted
from interaction.maths.sets import subsets

_FAR = 0.1  # in r
_BIAS = 0.4  # of the typical miss, for inputs that lie quite otherwise than the runs


class Estimate:
    """`y` has mean 0 and variance 1. `values` and `errors` are orthonormal coefficients, one for each of `masks`."""

    def __init__(self, inputs: Inputs, points: Floats, y: Floats, masks: Masks) -> None:
        self._inputs, self._design = inputs, design_of(points, y)
        self.fit = fitted(inputs, self._design)
        self._bounds, self._squares = bounds_of(self._design, self.fit, masks), self.fit.coefficients[1:] ** 2
        self._measure_misses(y)
        self.std = (float(self._squares.sum()) + self._unexplained) ** 0.5

        reaches = map(reach_of, inputs, points.T)
        self._gaps = np.array(list(map(self._gap_allowance, reaches, self.fit.terms[1:].T)))
        # What the fit misses averages out over the runs, but need not over inputs that lie otherwise.
        bias, gaps = _BIAS * self._unexplained**0.5 * mismatch(inputs, points), float(np.linalg.norm(self._gaps))
        members, self._allowance = subsets.membership(masks, len(inputs)), gaps + float(bias.max())
        allowances = np.where(masks == 0, self._allowance, gaps + (members * bias).max(axis=1))

        untold, is_small = _with_supersets(self._bounds.untold, masks, len(inputs)), subsets.sizes(masks) <= 2
        self.values = np.where(untold, np.nan, self._bounds.values)
        self.errors = np.where(untold, np.inf, self._bounds.errors + allowances)
        self._is_open = members[untold & is_small].any(axis=0)
        self._is_tangled = bool(self._bounds.tangled[is_small].any())
        by_chance = float(np.hypot(self._bounds.fit_error, self._unexplained_error / (2 * self.std)))
        inflation = min(self._bounds.stray, self.std) ** 2 / (2 * self.std)  # errors of coefficients add to a variance
        self.std_error = by_chance + inflation + self._allowance + self._is_tangled * self.std / 2 + ROUNDING

    @property
    def doubt(self) -> str:
        runs, n, worst = self._design.distinct, len(self._inputs), self._inputs[int(self._gaps.argmax())].name
        unseen = f"the runs leave out much of the range of “{worst}”"
        aliased = "the runs cannot tell single inputs and pairs from larger groups"
        doubts = {
            "the runs cannot tell some inputs or pairs apart": self._is_tangled and runs > n + 1,
            "there are too few runs": self._is_open.any() and runs < 10 * n,
            unseen: self._gaps.max() > _FAR * self.std,
            "the fit predicts less than half of the variation in runs that it has not seen": self.missed > 0.5,
            aliased: self._bounds.assumes_few_ways,
            "some combinations of the inputs have too few runs": self._is_open.any() or self.std_error > self.std / 2,
        }
        found = [clause for clause, holds in doubts.items() if holds]
        # These two bear on the indices that can be told, so no other doubt may hide them.
        return "; ".join([*found[:1], *(clause for clause in found[1:] if clause in (unseen, aliased))])

    def total_effects(self) -> tuple[tuple[float, float], ...]:
        """The fit's total Sobol indices, with bounds: what it misses may be noise, or may all involve any one input."""
        shares = self._squares @ (self.fit.terms[1:] > 0) / self.std**2
        reach = (max(self._bounds.stray, self._bounds.fit_error) + self._allowance + ROUNDING) / self.std
        errors = reach * (2 * np.sqrt(shares) + reach) + 2 * shares * self.std_error / self.std
        errors += (self._unexplained + self._unexplained_error) / self.std**2
        errors = np.where(self._is_open, np.inf, np.minimum(errors, np.maximum(shares, 1 - shares)))
        return tuple(zip(np.where(self._is_open, np.nan, shares).tolist(), errors.tolist(), strict=True))

    def _measure_misses(self, y: Floats) -> None:
        design = self._design
        self.held_out = self.fit.held_out[design.merged_into]
        misses = (y - self.held_out) ** 2
        self.missed = float(misses.mean())
        # Held-out runs overstate the noise by about the factor by which the fit's own residuals understate it.
        seen = float(np.mean((y - (design.y - self.fit.residuals)[design.merged_into]) ** 2))
        unseen = min(self.missed, 1.0)
        self._unexplained: float = (seen * unseen) ** 0.5
        by_chance = 2 * self._unexplained * misses.std() / (self.missed or 1) / (design.families.max() + 1) ** 0.5
        self._unexplained_error = float(np.hypot(max(seen, unseen) - self._unexplained, by_chance))

    def _gap_allowance(self, reach: Reach, degrees: Masks) -> float:
        """Beyond the last run, allow for a step of 2σ. Between runs, for a bend, or more of the finest detail seen."""
        finest = 1 if reach.levels == 2 else np.clip(reach.levels - 2, 2, 6)
        detail = float(self._squares[degrees >= finest].sum()) ** 0.5
        return 3 * reach.beyond * self.std + reach.between * max(reach.between * self.std / 2, detail)


def _with_supersets(marked: NDArray[np.bool_], masks: Masks, n: int) -> NDArray[np.bool_]:
    marked = marked.copy()
    for i in range(n):
        holders = np.flatnonzero(masks >> i & 1)
        marked[holders] |= marked[np.searchsorted(masks, masks[holders] ^ (1 << i))]
    return marked
