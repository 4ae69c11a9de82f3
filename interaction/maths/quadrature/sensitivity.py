"""Total Sobol indices, which see everything that a variable does and not only its trend."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from interaction.maths.arrays import Floats, frozen
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.points import SobolStream
from interaction.maths.quadrature.sobol import bound_of

_REPLICATES = 8


class TotalEffects:
    """Jansen's (1999) estimator: half the mean square change in f when one variable alone is drawn again."""

    def __init__(self, predict: Callable[[Floats], Floats], inputs: Inputs, std: float, points: int) -> None:
        both = np.split(_replicated_points(2 * len(inputs), points), 2)
        self._points, self._redrawn = (np.array(inputs.quantiles(shares)) for shares in both)
        self._predict, self._std, self._values = predict, std, predict(self._points.T)
        variances = (((self._values - self._values.mean()) / std) ** 2).reshape(_REPLICATES, -1).mean(axis=1)
        # A rare feature that these points miss, or hit too often, shows as a variance other than the known one.
        self.misjudged = abs(float(variances.mean()) - 1)
        self._scatter = float(bound_of(variances))

    def of(self, i: int) -> tuple[float, float]:
        """The total index of variable i, and a 95% bound on its error."""
        changed = self._points.copy()
        changed[i] = self._redrawn[i]
        steps = (self._predict(changed.T) - self._values) / self._std
        estimates = (steps**2).reshape(_REPLICATES, -1).mean(axis=1) / 2
        return float(estimates.mean()), max(float(bound_of(estimates)), self._scatter) + self.misjudged


@lru_cache(maxsize=8)
def _replicated_points(n: int, count: int) -> Floats:
    return frozen(np.hstack([SobolStream(n, seed).take(count // _REPLICATES) for seed in range(_REPLICATES)]))
