"""How the runs lie: which repeat or lean on each other, and which part of the inputs they leave out."""

from dataclasses import dataclass
from math import prod

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.special import ndtri

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import UNIT_IN_STDS, Input, Inputs

_FEWEST_FAMILIES = 8
_ROWS_FOR_RANKS = 5000


@dataclass(frozen=True, eq=False)
class Design:
    """The runs to fit. Repeats are merged, since predicting a run from its own copy proves nothing."""

    points: Floats
    y: Floats
    scale: Floats  # the root of the number of runs merged
    merged_into: Masks  # for each row of the table
    families: Masks  # runs one step apart, as in Saltelli's and Morris's designs, miss alike. Numbered at random
    distinct: int
    fills_grid: bool  # most combinations of the columns' values were run
    copies: int  # the subset of inputs that rank the runs just as another does, or in reverse


def design_of(points: Floats, y: Floats) -> Design:
    rng = np.random.default_rng(0)
    codes = [np.unique(column, return_inverse=True)[1] for column in points.T]
    # Sums of random keys tell rows apart, with or without one column, and put them in an order of their own.
    parts = np.array([rng.integers(2**56, size=code.max() + 1)[code] for code in codes])
    _, kept, merged_into = np.unique(parts.sum(axis=0), return_index=True, return_inverse=True)
    distinct = kept.size
    if fills_grid := 2 * distinct > prod(int(code.max()) + 1 for code in codes):
        # On a grid that is mostly filled, a new run would be a repeat too.
        kept = np.lexsort((y, merged_into))
        merged_into = np.argsort(kept)
    counts = np.bincount(merged_into)
    families = _families(parts[:, kept])
    shuffled = rng.permutation(families.max() + 1)[families]
    means = np.bincount(merged_into, y) / counts
    return Design(points[kept], means, np.sqrt(counts), merged_into, shuffled, distinct, fills_grid, _copies(codes))


def _copies(codes: list[Masks]) -> int:
    orders = [min(code.tobytes(), (code.max() - code).tobytes()) for code in codes]
    return sum(1 << i for i, order in enumerate(orders) if orders.count(order) > 1)


def _families(parts: Masks) -> Masks:
    rows, whole = np.arange(parts.shape[1]), parts.sum(axis=0)
    leaders = []
    for part in parts:
        _, first, group = np.unique(whole - part, return_index=True, return_inverse=True)
        leaders.append(first[group])
    ends = np.tile(rows, len(parts)), np.concatenate(leaders)
    links = coo_array((np.ones(parts.size, dtype=bool), ends), shape=(rows.size, rows.size))
    families = connected_components(links, directed=False)[1].astype(np.int64)
    return families if np.bincount(families).max() * _FEWEST_FAMILIES <= rows.size else rows


@dataclass(frozen=True)
class Reach:
    """The chances of an input's values that no run comes near, where they are more than random runs would leave."""

    beyond: float  # below the first run or above the last
    between: float  # in the widest gap
    levels: int


def reach_of(own: Input, column: Floats) -> Reach:
    tried = np.unique(column)
    gaps = np.append(1, own.above(tried)) - np.append(own.above(np.nextafter(tried, -np.inf)), 0)
    beyond, between = float(gaps[0] + gaps[-1]), float(gaps[1:-1].max())
    # Random runs pass each of these limits about once in 4,000 times.
    stops_short = beyond > min(11 / column.size, 0.45)
    has_gaps = between > (np.log(column.size) + 8) / column.size or 2 * tried.size <= column.size
    return Reach(beyond * stops_short, between * bool(has_gaps), tried.size)


def mismatch(inputs: Inputs, points: Floats) -> Floats:
    """From 0 to 1 for each input: how far its mean, spread or correlations in the runs are from those assumed."""
    z = np.clip(inputs.centred(points.T) * UNIT_IN_STDS, -1e6, 1e6)
    z = np.vstack([z, np.ones(len(points))])
    moments, squares = z @ z.T / len(points), z**2 @ z.T**2 / len(points)
    by_chance = 3.5 * np.sqrt(np.maximum(squares - moments**2, 1) / len(points))
    return np.clip((np.abs(moments - np.eye(len(z))) - by_chance).max(axis=1)[:-1], 0, 1)


def relatedness(points: Floats) -> Floats:
    """From 0 to 1 for each input: the share of its variation in rank that the others predict, beyond chance."""
    sample = points[:: 1 + len(points) // _ROWS_FOR_RANKS]
    rows, n = sample.shape
    if rows <= n + 1:
        return np.zeros(n)
    ranks = np.array([_mid_ranks(column) for column in sample.T])
    scores = ndtri(ranks / rows)
    scores -= scores.mean(axis=1, keepdims=True)
    scores /= np.linalg.norm(scores, axis=1, keepdims=True) + 1e-300
    unpredicted = 1 / np.diag(np.linalg.inv(scores @ scores.T + 1e-9 * np.eye(n)))
    return np.clip(1 - unpredicted * (rows - 1) / (rows - n), 0, 1)


def _mid_ranks(column: Floats) -> Floats:
    _, codes, counts = np.unique(column, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - counts / 2)[codes], dtype=float)


def lone_share(inputs: Inputs, points: Floats) -> Floats:
    """For each input, the share of its variation in the runs that the most extreme of them holds."""
    distances = np.abs(inputs.centred(points.T))
    return np.asarray(1 / np.sum((distances / distances.max(axis=1, keepdims=True)) ** 2, axis=1))
