"""How often each alternative takes each rank, over uniform draws of capacities."""

from dataclasses import dataclass

import numpy as np

from interaction.decisions.space import CapacitySpace
from interaction.decisions.walk import Progress, Walk, quietly
from interaction.maths.arrays import Floats, Masks

TIE = 1e-7
"""Results this close, as a part of the range of all the scores, are equal. It is well above the solver's noise."""
TOLERANCE = 0.02
_STANDARD_ERRORS = 3.5
_GROUPS = 64  # of chains. They are independent, so their spread gives the error whatever the draws' correlation
_LEAST_BATCHES = 8
_MOST_WORK = 1e10  # at the usual tolerance, in the units of `Walk.cost`


@dataclass(frozen=True)
class Shares:
    values: Floats  # a row for each alternative, a column for each rank from the first
    error: float  # of the least certain
    draws: int
    some: Floats  # a few thousand of the m that were drawn


def unit_features(space: CapacitySpace, scores: Floats) -> Floats:
    """The features of the scores moved together into [0,1], which changes no ranking."""
    return space.features((scores - scores.min()) / (np.ptp(scores) or 1.0))


def shares_of(
    walk: Walk, features: Floats, ranks: int, tolerance: float = TOLERANCE, seed: int = 0, progress: Progress = quietly
) -> Shares:
    """Shares of the first so many ranks. Draws until the error is within the tolerance, or the work runs out."""
    counts = np.zeros((_GROUPS, len(features), ranks), dtype=np.int32)
    most = max(_LEAST_BATCHES, _MOST_WORK * max(1, TOLERANCE / tolerance) ** 2 / walk.cost)
    step = max(1, 2**17 // len(features))  # keeps each call short, and its arrays small
    draws, kept, batches, wanted, done = walk.draws(seed), [], 0, _LEAST_BATCHES, 0.0
    while True:
        m, batches = next(draws), batches + 1
        for first in range(0, len(m), step):
            chain, row, rank = _leading(m[first : first + step] @ features.T, ranks)
            np.add.at(counts, ((first + chain) % _GROUPS, row, rank), np.int32(1))
        if batches * len(m) <= 4096:
            kept.append(m)
        if batches >= wanted:
            total = batches * len(m)
            mean = counts.mean(axis=0)
            spread = (np.max(sum((group - mean) ** 2 for group in counts)) / (_GROUPS - 1)) ** 0.5
            # What was never drawn has no spread, and may still have a small share.
            error = max(_STANDARD_ERRORS * spread * _GROUPS**0.5, 10) / total if walk.dimension else 0.0
            if error <= tolerance or batches >= most:
                progress(1.0)
                return Shares(mean * _GROUPS / total, float(error), total, np.vstack(kept))
            needed = min(most, batches * (error / tolerance) ** 2)
            wanted, done = int(batches + needed) // 2, max(done, batches / needed)
        progress(done)


def _leading(results: Floats, ranks: int) -> tuple[Masks, Masks, Masks]:
    """Draw, alternative and rank from 0, wherever that is below `ranks`. Ties share the better rank."""
    top = np.sort(np.partition(-results, ranks - 1, axis=1)[:, :ranks], axis=1)
    draw, row = np.nonzero(-results - TIE <= top[:, -1:])
    # Results lie in [0,1], so with these offsets one search serves all the draws.
    offsets = 2.0 * np.arange(len(results))
    rank = np.searchsorted((top + offsets[:, None]).ravel(), offsets[draw] - results[draw, row] - TIE) - draw * ranks
    return draw, row, np.minimum(rank, ranks - 1)
