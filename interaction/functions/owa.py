"""Ordered weighted averages, with the minimum, the maximum and the median."""

from collections.abc import Iterable

import numpy as np

from interaction.arrays import Floats, as_count
from interaction.functions.base import WeightedFunction
from interaction.indices.base import Indices
from interaction.indices.lovasz import owa_indices
from interaction.limits import VARIABLES
from interaction.quadrature.effort import Effort


class OWA(WeightedFunction):
    """Yager's ordered weighted average: the first weight goes to the largest input, the last to the smallest."""

    def _evaluate(self, points: Floats) -> Floats:
        return np.sort(points, axis=1) @ self.weights[::-1]

    def _indices(self, effort: Effort) -> Indices:
        return owa_indices(self.weights)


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
    return np.arange(as_count(n, "The number of variables", 1, VARIABLES), dtype=float)
