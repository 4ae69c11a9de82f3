"""A rough fit that is taken off a function before it is integrated, so that less is left to err."""

import numpy as np

from interaction.maths.arrays import Floats, Masks, root_sum_squares
from interaction.maths.inputs import UNIT_IN_STDS
from interaction.maths.quadrature.far_tails import Tail, root_mean_squares
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points
from interaction.maths.sets import subsets

_SELDOM_REACHED = 1e-5  # a chance
_HARMFUL = 1e-3  # of the pilot's standard deviation


class Trend:
    """The mean, slopes and twists that a pilot sample shows, as orthonormal coefficients."""

    def __init__(self, f: Integrand, pilot: Floats, tails: list[Tail]) -> None:
        # One lucky hit on a rare spike must not pull the centre away from everything else.
        self.centre = float(np.clip(pilot.mean(), *np.quantile(pilot, [0.01, 0.99])))
        z, rest = UNIT_IN_STDS * f.inputs.centred(f.inputs.quantiles(sobol_points(f.n, 12))), pilot - self.centre
        harmful = _HARMFUL * root_sum_squares(rest) / rest.size**0.5
        self.slopes = _significant(z @ rest / rest.size, rest)
        rest = rest - self.slopes @ z
        self.twists = _significant(np.triu((z * rest) @ z.T, 1) / rest.size, rest)
        # A line through a capped function runs away from it in a heavy tail, where no point can put that right.
        for tail in tails:
            if self._added_error(tail) > harmful:
                self.slopes[tail.axis] = self.twists[tail.axis] = self.twists[:, tail.axis] = 0

    def __call__(self, z: Floats) -> Floats:
        return self.slopes @ z + np.einsum("ij,ij->j", self.twists @ z, z)

    def along(self, tail: Tail) -> Floats:
        return self(tail.z.reshape(self.slopes.size, -1)).reshape(tail.values.shape)

    def coefficients(self, masks: Masks) -> Floats:
        n, result = self.slopes.size, np.zeros(masks.size)
        result[np.searchsorted(masks, subsets.singletons(n))] = self.slopes
        result[np.searchsorted(masks, subsets.pairs(n))] = self.twists[np.triu_indices(n, 1)]
        return result

    def _added_error(self, tail: Tail) -> float:
        """How much more of its input's slope the far part of a tail holds once this trend is taken off."""
        deviations = tail.values - self.centre
        growth = root_mean_squares(deviations - self.along(tail)) - root_mean_squares(deviations)
        return float((tail.chances * tail.distances * growth)[tail.chances < _SELDOM_REACHED].sum())


def _significant(coefficients: Floats, rest: Floats) -> Floats:
    """Fitting noise would add to what is left, not take from it."""
    return np.where(np.abs(coefficients) > 3 * root_sum_squares(rest) / rest.size, coefficients, 0.0)
