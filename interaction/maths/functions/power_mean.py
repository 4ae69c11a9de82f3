"""The weighted power mean."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths.arrays import Floats, as_number
from interaction.maths.functions.base import WeightedFunction, evaluate, indices_of
from interaction.maths.functions.powers import GeometricMean
from interaction.maths.functions.weighted_mean import WeightedMean
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Part, independent_sum
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import increasing
from interaction.maths.quadrature.numerical import numerical_indices, symmetrized


class PowerMean(WeightedFunction):
    """(Σ wᵢ xᵢ^p)^(1/p): harmonic at p = −1, geometric at 0, arithmetic at 1, and the maximum as p grows."""

    _domain = (0.0, np.inf)

    def __init__(self, weights: ArrayLike, p: float, names: Iterable[str] | None = None) -> None:
        super().__init__(weights, names)
        self._p = as_number(p, "exponent p")

    def _evaluate(self, points: Floats) -> Floats:
        if self._p == 0:
            return evaluate(GeometricMean(self.weights), points)
        weights, columns = self.weights[self.weights > 0], points.T[self.weights > 0]
        # Dividing by the input that dominates keeps large |p| from overflowing; expm1 keeps small |p| accurate.
        leader = columns.max(axis=0) if self._p > 0 else columns.min(axis=0)
        with np.errstate(all="ignore"):
            logs = self._p * np.log(columns / leader)
            mean = np.log1p(weights @ np.expm1(logs)) if abs(self._p) < 0.01 else np.log(weights @ np.exp(logs))
            return np.where(leader > 0, leader * np.exp(mean / self._p), 0.0)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        used = np.flatnonzero(self.weights).tolist()
        if self._p == 1 or len(used) == 1:
            return indices_of(WeightedMean(self.weights), inputs, effort)
        if self._p == 0:
            return indices_of(GeometricMean(self.weights), inputs, effort)
        if len(used) < self.n:
            own = indices_of(PowerMean(self.weights[used], self._p), Inputs(inputs[i] for i in used), effort)
            return independent_sum(self.n, [Part(own, tuple(used))], [1.0])
        indices = numerical_indices(increasing(self._evaluate, inputs, cost=25 * self.n), effort)
        return indices if np.ptp(self.weights) or not inputs.are_alike else symmetrized(indices)
