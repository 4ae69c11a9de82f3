"""Quantiles of a continuous distribution for which SciPy has no formula, and would search for each one in turn."""

from collections.abc import Callable
from typing import Any

import numpy as np

from interaction.maths.arrays import Floats

_STEPS = 2.0 ** np.arange(-3, 100, 0.25)  # standard deviations from the mean
_HALVINGS = 0.5 ** np.arange(1, 250)  # of the distance from the mean to an end


def inverse_of(
    tail_chance: Callable[[Floats], Floats], mean: float, std: float, end: float, other_end: float
) -> Callable[[Floats], Floats]:
    """From the chance of lying between a value and `end`, to the value that leaves a given chance of at most a half.

    All the chances asked for are sought at once. One that the distribution's own digits cannot resolve gets nan.
    """
    from scipy.optimize.elementwise import find_root  # already loaded by whoever made the distribution

    outwards = np.sign(end - mean)
    rungs = end + (mean - end) * _HALVINGS if np.isfinite(end) else mean + outwards * std * _STEPS
    past_the_median = np.clip(mean - 2 * outwards * std, min(end, other_end), max(end, other_end))
    ladder, chances = [past_the_median], [float(tail_chance(past_the_median))]
    for rung in [mean, *rungs.tolist()]:
        if not 0 < (chance := float(tail_chance(np.array(rung)))) <= chances[-1]:
            break
        ladder.append(rung)
        chances.append(chance)
    values, falling = np.array(ladder), -np.array(chances)

    def log_ratio(x: Floats, /, *wanted: Any, **_: Any) -> Floats:
        return np.asarray(np.log(tail_chance(x) / wanted[0]))

    def quantile(chance: Floats) -> Floats:
        outer = np.clip(np.searchsorted(falling, -chance), 1, values.size - 1)
        bracket = np.minimum(values[outer - 1], values[outer]), np.maximum(values[outer - 1], values[outer])
        found = find_root(log_ratio, bracket, args=(chance,), tolerances={"fatol": 1e-12, "xrtol": 1e-13})
        return np.asarray(found.x, dtype=float)

    return quantile
