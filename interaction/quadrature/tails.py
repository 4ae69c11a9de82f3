"""Telling from a sample whether a function is square integrable."""

from math import inf, log

import numpy as np

from interaction.arrays import Floats

DOUBTFUL_TAIL = 2.3
"""Square integrability needs an index above 2, and the estimate is not sharp."""

KEPT = 1024


def largest(sizes: Floats) -> Floats:
    return np.partition(sizes, -KEPT)[-KEPT:] if sizes.size > KEPT else sizes


def tail_index(sizes: Floats) -> float:
    """The α in P(|f| > t) ≈ t^−α, from how the largest values grow. A power law grows alike over both stretches."""
    if sizes.size < KEPT:
        return inf
    top, middle, bottom = np.sort(largest(sizes))[[-16, -128, -KEPT]].tolist()
    if not top > middle > bottom > 0:
        return inf
    upper, lower = log(top / middle), log(middle / bottom)
    return log(64) / (upper + lower) if min(upper, lower) > 0.5 * max(upper, lower) else log(8) / min(upper, lower)
