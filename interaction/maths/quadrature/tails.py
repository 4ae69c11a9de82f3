"""Telling from a sample whether a function is square integrable."""

from math import inf, log

import numpy as np

from interaction.maths.arrays import Floats

_DOUBTFUL_TAIL = 2.3  # square integrability needs an index above 2, and the estimate is not sharp
_KEPT = 1024


def largest(rows: Floats) -> Floats:
    """The columns with the largest entries in the first row, as many as `tail_index` needs."""
    return rows[:, np.argpartition(rows[0], -_KEPT)[-_KEPT:]] if rows.shape[1] > _KEPT else rows


def is_heavy(sizes: Floats) -> bool:
    return tail_index(sizes) < _DOUBTFUL_TAIL


def tail_index(sizes: Floats) -> float:
    """The α in P(|f| > t) ≈ t^−α, from how the largest values grow. A power law grows alike over both stretches."""
    if sizes.size < _KEPT:
        return inf
    top, middle, bottom = np.sort(sizes)[[-16, -128, -_KEPT]].tolist()
    if not top > middle > bottom > 0:
        return inf
    upper, lower = log(top) - log(middle), log(middle) - log(bottom)
    if min(upper, lower) > 0.5 * max(upper, lower):
        return log(64) / (upper + lower)
    return log(8) / max(min(upper, lower), 1e-9)
