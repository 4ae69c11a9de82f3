"""Ordered weighted averages, with the minimum, the maximum and the median."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths import limits
from interaction.maths.arrays import Floats, as_count, as_vector
from interaction.maths.functions.base import WeightedFunction
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import Indices
from interaction.maths.indices.lovasz import owa_indices
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import increasing
from interaction.maths.quadrature.levels import lovasz_level_indices
from interaction.maths.quadrature.numerical import numerical_indices
from interaction.maths.sets import subsets


class OWA(WeightedFunction):
    """Yager's ordered weighted average: the first weight goes to the largest input, the last to the smallest."""

    def __init__(self, weights: ArrayLike, names: Iterable[str] | None = None) -> None:
        super().__init__(as_vector(weights, "weights"), names)  # they belong to ranks, so labels name no variable

    def _evaluate(self, points: Floats) -> Floats:
        return np.sort(points, axis=1) @ self.weights[::-1]

    def _uniform_indices(self) -> Indices:
        return owa_indices(self.weights)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        if self.n <= limits.APP_SET_VARIABLES:
            worth = np.append(0, np.cumsum(self.weights))[subsets.sizes(subsets.every(self.n))]
            if exact := lovasz_level_indices(worth, inputs, effort):
                return exact
        return numerical_indices(increasing(self._evaluate, inputs, cost=20 * self.n), effort)

    def _form(self) -> Form:
        """The differences of order s of the capacity are those of order s − 1 of the weights."""

        def trend(mask: int) -> set[int]:
            differences = np.diff(self.weights, mask.bit_count() - 1)
            return {sign for sign in (1, -1) if (sign * differences > 1e-15 * 2 ** mask.bit_count()).any()}

        order = max(size for size in range(1, self.n + 1) if trend((1 << size) - 1))
        # Every subset of that size is a term. A ring of them is enough to show which variables are tied together.
        terms = np.array([sum(1 << (first + i) % self.n for i in range(order)) for first in range(self.n)])
        return Form(terms, True, trend, bool(np.allclose(self.weights, self.weights[::-1], rtol=0, atol=1e-14)))


class Minimum(OWA):
    """The smallest of n inputs."""

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(_ranks(n) == n - 1, names)


class Maximum(OWA):
    """The largest of n inputs."""

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(_ranks(n) == 0, names)


class Median(OWA):
    """The middle one of n inputs, or the mean of the middle two."""

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(np.abs(_ranks(n) - (n - 1) / 2) < 1, names)


def _ranks(n: int) -> Floats:
    return np.arange(as_count(n, "The number of variables", 1, limits.VARIABLES), dtype=float)
