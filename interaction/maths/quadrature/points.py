"""Point sets on the unit cube, as arrays of shape (n, points). All are seeded, so results repeat."""

from copy import deepcopy
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from interaction.maths.arrays import Floats, frozen

if TYPE_CHECKING:
    from scipy.stats import qmc


class SobolStream:
    """One scrambled Sobol sequence. Different seeds give independent replicates."""

    def __init__(self, n: int, seed: int) -> None:
        self._engine = deepcopy(_engine(n, seed))
        # SciPy's points are multiples of 2^−30; a shift of less keeps them off the faces and the diagonals.
        self._shift = np.linspace(0.25, 0.75, n)[:, None] * 2.0**-30

    def take(self, count: int) -> Floats:
        return np.add(self._engine.random(count).T, self._shift, order="C")


@lru_cache(maxsize=16)
def sobol_points(n: int, log2_count: int) -> Floats:
    return frozen(SobolStream(n, seed=1000).take(2**log2_count))


def corner_points(n: int, inset: float = 1e-9) -> Floats:
    """Just inside the lowest and the highest corner, and many of the others."""
    upper = np.column_stack([np.zeros(n), np.ones(n), sobol_points(n, 10).round()])
    return np.abs(upper - inset * np.linspace(1, 2, n)[:, None])


@lru_cache(maxsize=256)
def _engine(n: int, seed: int) -> "qmc.Sobol":
    from scipy.stats import qmc  # importing scipy.stats takes half a second, which closed forms need not pay

    return qmc.Sobol(n, rng=np.random.default_rng([n, seed]))
