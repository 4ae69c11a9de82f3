"""Telling whether a function is square integrable, from a sample or from the last terms of a sum."""

from math import inf, log

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError

_DOUBTFUL_TAIL = 2.3  # square integrability needs an index above 2, and the estimate is not sharp
_KEPT = 1024
_STRETCH = 1.1  # each stretch of a sum ends so many times as far out as the one before
_HARMLESS_GROWTH = 1e-12  # a rising tail that holds less of the variance is a far bump or step, or is out of reach
_HARMLESS_BEFORE_A_CUT = 1e-3  # as where 1/x nears 0; with more, the result would depend on where the cut was made
_SAFETY = 2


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


def sum_beyond(terms: Floats) -> Floats:
    """What the terms past the last would add, if they fall off as the last two stretches do; inf if those do not fall.

    The terms are not negative, and run outwards from the centre along the last axis. The answer is right for a power
    law, and too large for anything that falls faster.
    """
    end = terms.shape[-1]
    middle = min(round(end / _STRETCH), end - 1)
    start = max(min(round(middle / _STRETCH), middle - 1), 0)
    before, last = terms[..., start:middle].sum(axis=-1), terms[..., middle:].sum(axis=-1)
    with np.errstate(all="ignore"):
        return np.where(last <= 0.999 * before, np.nan_to_num(last * (last / (before - last))), inf)


def share_past_the_end(shares: Floats, *, is_cut: bool) -> Floats:
    """A bound on what follows each row of shares of a whole, which run outwards along a tail; inf if there is none."""
    beyond, at_the_end = sum_beyond(shares), shares[:, -1] * shares.shape[1]
    harmless = _HARMLESS_BEFORE_A_CUT if is_cut else _HARMLESS_GROWTH
    return _SAFETY * np.where(np.isinf(beyond) & (at_the_end < harmless), at_the_end, beyond)


def endless_growth(name: str) -> InputError:
    return InputError(
        f"The result has no finite variance, or none that can be measured: it grows too fast in the tail of “{name}”."
    )
