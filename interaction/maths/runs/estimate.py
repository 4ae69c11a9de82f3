"""What a fit says of the function behind the runs, how far that may be off, and why it may be in doubt."""

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.bounds import ROUNDING
from interaction.maths.runs.design import Reach, design_of, lone_share, mismatch, reach_of, relatedness
from interaction.maths.runs.experiment import with_quadratic_terms
from interaction.maths.runs.polynomial import with_chosen_terms
from interaction.maths.sets import subsets
from interaction.maths.significance import bounds_needed

_FAR = 0.1  # in r
_BIAS = 0.4  # of the typical miss, for inputs that lie quite otherwise than the runs
_UNTRIED = 0.4  # in r: what combinations that no run comes near may hide, for inputs that move in step
_LOOSE_FIT = 0.03  # of σ: a fit that misses the runs by this much says next to nothing about those combinations


class Estimate:
    """`y` has mean 0 and variance 1. `values` and `errors` are orthonormal coefficients, one for each of `masks`."""

    def __init__(self, inputs: Inputs, points: Floats, y: Floats, masks: Masks) -> None:
        self._inputs, self._design = inputs, design_of(points, y)
        quadratic = with_quadratic_terms(inputs, points, y, masks)
        self.is_experiment = quadratic is not None
        self.fit = fit = quadratic or with_chosen_terms(inputs, self._design, y, masks)
        self._bounds, self._squares = fit.bounds, fit.coefficients[1:] ** 2
        self.missed = float(np.mean((y - fit.held_out) ** 2))
        self.std = (float(self._squares.sum()) + fit.unexplained) ** 0.5

        reaches = [reach_of(variable, column) for variable, column in zip(inputs, points.T, strict=True)]
        self._gaps = np.array(list(map(self._gap_allowance, reaches, fit.terms[1:].T)))
        bias, gaps = self._bias(points), float(np.linalg.norm(self._gaps))
        members, self._allowance = subsets.membership(masks, len(inputs)), gaps + float(bias.max())
        allowances = np.where(masks == 0, self._allowance, gaps + (members * bias).max(axis=1))
        if self.is_experiment:
            # Between the settings an effect may be shaped otherwise, which changes its size but not its sign.
            misshapen = np.array([reach.between**2 / 4 for reach in reaches])
            allowances += np.abs(self._bounds.values) * (members @ misshapen)
            self._allowance += self.std * float(misshapen.max())

        untold, is_small = _with_supersets(self._bounds.untold, masks, len(inputs)), subsets.sizes(masks) <= 2
        self.values = np.where(untold, np.nan, self._bounds.values)
        self.errors = np.where(untold, np.inf, self._bounds.errors + allowances)
        self._is_open = members[untold & is_small].any(axis=0)
        self._is_tangled = bool(self._bounds.tangled[is_small].any())
        by_chance = float(np.hypot(self._bounds.fit_error, fit.unexplained_error / (2 * self.std)))
        inflation = min(self._bounds.stray, self.std) ** 2 / (2 * self.std)  # errors of coefficients add to a variance
        self.std_error = by_chance + inflation + self._allowance + self._is_tangled * self.std / 2 + ROUNDING
        effects = is_small & (masks > 0)
        needed = bounds_needed(int(effects.sum()), self._bounds.spare_runs)
        self._has_clear_effect = bool((np.abs(self.values) > needed * self.errors)[effects].any())

    @property
    def doubt(self) -> str:
        runs, n, worst = self._design.distinct, len(self._inputs), self._inputs[int(self._gaps.argmax())].name
        unseen = f"the runs leave out much of the range of “{worst}”"
        aliased = "the runs cannot tell single inputs and pairs from larger groups"
        # An experiment has too few runs to predict each from the rest, and its t-tests hold however noisy it is.
        predicts_badly = self.missed > 0.5 and not (self.is_experiment and self._has_clear_effect)
        is_vague = self.std_error > self.std / 2 and not self.is_experiment
        doubts = {
            "the runs cannot tell some inputs or pairs apart": self._is_tangled and runs > n + 1,
            "there are too few runs": self._is_open.any() and runs < 10 * n,
            unseen: self._gaps.max() > _FAR * self.std,
            "the fit predicts less than half of the variation in runs that it has not seen": predicts_badly,
            aliased: self._bounds.assumes_few_ways,
            "some combinations of the inputs have too few runs": self._is_open.any() or is_vague,
        }
        found = [clause for clause, holds in doubts.items() if holds]
        # These two bear on the indices that can be told, so no other doubt may hide them.
        return "; ".join([*found[:1], *(clause for clause in found[1:] if clause in (unseen, aliased))])

    @property
    def part_error(self) -> float:
        """A bound on the error of the root of any part of the variance, such as that which the pairs leave."""
        noise = self.fit.unexplained
        of_noise = (noise + self.fit.unexplained_error) ** 0.5 - noise**0.5
        return float(np.hypot(2 * self._bounds.stray, of_noise)) + self._allowance + self._is_tangled * self.std

    def total_effects(self) -> tuple[tuple[float, float], ...]:
        """The fit's total Sobol indices, with bounds: what it misses may be noise, or may all involve any one input."""
        shares = self._squares @ (self.fit.terms[1:] > 0) / self.std**2
        reach = (max(self._bounds.stray, self._bounds.fit_error) + self._allowance + ROUNDING) / self.std
        errors = reach * (2 * np.sqrt(shares) + reach) + 2 * shares * self.std_error / self.std
        errors += (self.fit.unexplained + self.fit.unexplained_error) / self.std**2
        errors = np.where(self._is_open, np.inf, np.minimum(errors, np.maximum(shares, 1 - shares)))
        return tuple(zip(np.where(self._is_open, np.nan, shares).tolist(), errors.tolist(), strict=True))

    def _bias(self, points: Floats) -> Floats:
        """For each input. What the fit misses averages out over the runs, but not over inputs that lie otherwise.

        Independent inputs also make combinations that the runs lack: those that columns which move together never
        make, and those of one input's few extreme values with the others'.
        """
        miss = self.fit.unexplained**0.5
        bias = _BIAS * miss * mismatch(self._inputs, points)
        if self.is_experiment:
            return bias
        unseen_miss = self.missed**0.5
        looseness = min((unseen_miss / self.std / _LOOSE_FIT) ** 0.5, 1.0)
        bias += _UNTRIED * self.std * looseness * relatedness(points) ** 2
        return bias + min(unseen_miss, self.std) * lone_share(self._inputs, points)

    def _gap_allowance(self, reach: Reach, degrees: Masks) -> float:
        """Beyond the last run, allow for a step of 2σ. Between runs, for a bend, or more of the finest detail seen."""
        if self.is_experiment and reach.levels > 2:  # its bends are fitted
            return 3 * reach.beyond * self.std
        finest = 1 if reach.levels == 2 else np.clip(reach.levels - 2, 2, 6)
        detail = float(self._squares[degrees >= finest].sum()) ** 0.5
        return 3 * reach.beyond * self.std + reach.between * max(reach.between * self.std / 2, detail)


def _with_supersets(marked: NDArray[np.bool_], masks: Masks, n: int) -> NDArray[np.bool_]:
    marked = marked.copy()
    for i in range(n):
        holders = np.flatnonzero(masks >> i & 1)
        marked[holders] |= marked[np.searchsorted(masks, masks[holders] ^ (1 << i))]
    return marked
