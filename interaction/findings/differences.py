"""A search for the signs that a function's differences take. It can find a counterexample, and never a proof."""

from functools import lru_cache

import numpy as np
from scipy.ndimage import maximum_filter1d

from interaction.maths.arrays import Floats, Masks
from interaction.maths.decomposition import Decomposition
from interaction.maths.sets import subsets

_NEAR_AN_END = np.geomspace(1e-6, 0.004, 24)
_STATIONS = np.concatenate([_NEAR_AN_END, np.linspace(0.005, 0.995, 307), 1 - _NEAR_AN_END[::-1]])


def signs_on_boxes(f: Decomposition, masks: Masks) -> dict[int, set[int]]:
    """`masks` are all the subsets up to some size, in binary order."""
    low, high = (corners.T[:, None] for corners in _boxes(f.n))
    inside = subsets.membership(masks, f.n).T[..., None] > 0
    batches = np.array_split(inside, 1 + masks.size * low.size // 2**18, axis=1)
    corners = (np.where(upper, high, low).reshape(f.n, -1).T for upper in batches)
    values = np.concatenate([f.at_quantiles(points) for points in corners]).reshape(masks.size, -1)
    noise = _rounding(np.nan_to_num(np.abs(values)).max(axis=0), f.std)
    for i in range(f.n):
        holders = np.flatnonzero(masks >> i & 1)
        values[holders] -= values[np.searchsorted(masks, masks[holders] ^ (1 << i))]
    return dict(zip(masks.tolist()[1:], _signs(values[1:], noise), strict=True))


def signs_on_lines(f: Decomposition, i: int) -> set[int]:
    """Along input i in small steps, and in ever smaller ones towards its ends."""
    lower, count = _boxes(f.n)[0], 16 // f.n
    near_corners = np.outer([0.001, 0.999], np.ones(f.n))
    through = np.vstack([near_corners, lower[:count], lower[len(lower) - count :]])
    points = np.tile(through[:, None, None], (1, 3, _STATIONS.size, 1))
    points[..., i] = _STATIONS + np.outer([-0.01, 0, 0.01], np.gradient(_STATIONS))
    before, values, after = f.at_quantiles(points.reshape(-1, f.n)).reshape(points.shape[:-1]).swapaxes(0, 1)
    # Near an end, (1 − cos x)/x² is mostly rounding, which shows as roughness between close neighbours.
    roughness = np.abs(before - 2 * values + after)
    noise = maximum_filter1d(np.nan_to_num(8 * roughness + _rounding(np.abs(values), f.std)), 13)
    return set().union(*_signs(np.diff(values), noise[:, 1:]))


def differs_from_dual(f: Decomposition) -> bool:
    points = _boxes(f.n).reshape(-1, f.n)
    return bool((np.abs(f.at_quantiles(points) + f.at_quantiles(1 - points) - 1) > 1e-9).any())


@lru_cache(maxsize=8)
def _boxes(n: int) -> Floats:
    """Lower and upper corners. Some hug a corner of the cube, which is all that a t-norm or a rare branch lives on."""
    rng = np.random.default_rng(0)
    wide = np.sort(rng.random((2, 96, n)), axis=0)
    narrow = wide[0] * 0.95 + 0.05 * np.sort(rng.random(wide.shape), axis=0)
    cornered = wide[:, :32] * np.geomspace(1 / n, 1, 32)[:, None]
    at_ends = np.abs(rng.integers(2, size=(2, 64, n)) - 10 ** rng.uniform(-3, -1.5, (2, 64, n)))
    return np.hstack([wide, narrow[:, :32], cornered, 1 - cornered[::-1], np.sort(at_ends, axis=0)])


def _rounding(sizes: Floats, std: float) -> Floats:
    return 1e-12 * sizes + 1e-10 * std


def _signs(differences: Floats, noise: Floats) -> list[set[int]]:
    """Those that stand out in each row."""
    rises, falls = (np.count_nonzero(sign * differences > noise, axis=1) for sign in (1, -1))
    return [{sign for sign, seen in ((1, up), (-1, down)) if seen} for up, down in zip(rises, falls, strict=True)]
