"""The valid capacity behind numbers that were rounded when they were written."""

import re
from collections.abc import Iterable, Sequence

import clarabel
import numpy as np
from scipy import sparse

from interaction.files.cells import Cell
from interaction.maths.arrays import Floats, Masks
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SLACK, SetFunction, split_on
from interaction.maths.sets.transforms import inverse_mobius, mobius

# Shorter numbers are taken as meant. Worths need more: rounding them keeps their order, so a short list that breaks
# it is a mistake, and one that is nearly k-additive may be so by chance.
_FEWEST_DECIMALS = {"values": 4, "mobius": 2, "shapley": 2}
_MOST_DECIMALS = 12
_MOST_NUMBERS = 1024
_ROUNDS, _CUTS_A_CRITERION = 40, 64
_WRITTEN = re.compile(r"[.,](\d+)(?:[eE]([-+]?\d{1,3}))?|\d[eE]([-+]?\d{1,3})")


def decimals_in(cells: Iterable[Cell]) -> int:
    """The most that any cell is written with, counting zeros at the end."""

    def decimals(text: str) -> int:
        match = _WRITTEN.search(text)
        return (len(match[1] or "") - int(match[2] or match[3] or 0) if match else 0) + 2 * ("%" in text)

    return max(map(decimals, map(str, cells)), default=0)


def allowance(decimals: int, representation: str) -> float:
    """How far rounding may have moved each number."""
    return 0.5 * 10.0**-decimals if _FEWEST_DECIMALS[representation] <= decimals <= _MOST_DECIMALS else 0.0


def unrounded(v: SetFunction, representation: str, listed: Sequence[int], reach: float) -> SetFunction | None:
    """The monotone, normalized capacity of least order k whose `listed` numbers are each within `reach` of v's.

    Among those, the nearest in least squares. None if there is none, or if v is already one.
    """
    if not reach or len(listed) > _MOST_NUMBERS or abs(v.values[0]) > SLACK:
        return None
    masks = np.array([mask for mask in listed if mask], dtype=np.int64)
    terms, sizes = mobius(v).values, subsets.sizes(subsets.every(v.n))
    noise = 2.0**sizes * np.finfo(float).eps * 8
    # A Möbius term sums 2^size worths. Past order k, the other representations print as 0.
    beyond_rounding = np.abs(terms) > noise + (reach * 2.0**sizes if representation == "values" else 0)
    order = sizes[np.abs(terms) > noise].max(initial=1)
    for k in range(sizes[beyond_rounding].max(initial=1), subsets.sizes(masks).max(initial=0) + 1):
        if k >= order and v.is_monotone and v.is_normalized:
            return None
        start, free = terms * (sizes <= k), masks[subsets.sizes(masks) <= k]
        moved = (inverse_mobius(SetFunction(start)).values - v.values)[masks] * (representation == "values")
        found = _nearest(start, free, _numbers_by_term(representation, masks, free), moved, reach)
        if found is not None:
            return SetFunction(found, v.names)
    return None


def _numbers_by_term(representation: str, masks: Masks, free: Masks) -> Floats:
    """What each free Möbius term adds to each number written."""
    rows = masks[:, None]
    if representation == "shapley":
        return np.asarray((rows & free == rows) / (subsets.sizes(free & ~rows) + 1))
    return np.asarray(rows & free == free if representation == "values" else rows == free, dtype=float)


def _nearest(start: Floats, free: Masks, effect: Floats, moved: Floats, reach: float) -> Floats | None:
    """The unknowns are the free terms' steps, in units of `reach`, so the solver's tolerance shrinks with it.

    Of the n·2^(n−1) conditions of monotonicity, only those found broken are imposed.
    """
    first = inverse_mobius(SetFunction(start)).values
    matrix, offset = sparse.csc_matrix(effect), moved / reach
    rows = [sparse.csc_matrix(np.ones((1, len(free)))), matrix, -matrix]
    edge = 1 + 1e-7  # a number that ended in 5 lies on the very edge
    bounds = [np.array([(1 - first[-1]) / reach]), edge - offset, edge + offset]
    squares, settings = sparse.triu(matrix.T @ matrix, format="csc"), clarabel.DefaultSettings()
    settings.verbose, settings.max_threads = False, 1
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = 1e-10
    for _ in range(_ROUNDS):
        limits = np.concatenate(bounds)
        cones = [clarabel.ZeroConeT(1), clarabel.NonnegativeConeT(len(limits) - 1)]
        problem = squares, matrix.T @ offset, sparse.vstack(rows, format="csc"), limits, cones
        step = np.array(clarabel.DefaultSolver(*problem, settings).solve().x)
        if not (np.abs(effect @ step + offset).max() < 1 + 1e-6 and abs(step.sum() - limits[0]) * reach < SLACK / 10):
            return None
        terms = start.copy()
        terms[free] += reach * step
        values = inverse_mobius(SetFunction(terms)).values
        smaller, larger = _worst_drops(values)
        if not len(smaller):
            return np.concatenate([[0], np.clip(values[1:-1], 0, 1), [1]])
        gained = (larger[:, None] & free == free) & (smaller[:, None] & free != free)
        rows.append(-sparse.csc_matrix(gained, dtype=float))
        bounds.append((first[larger] - first[smaller] + SLACK / 1e5) / reach)
    return None


def _worst_drops(values: Floats) -> tuple[Masks, Masks]:
    """Subsets, and the same with one more member, that are worth less with it."""
    smaller, larger = [], []
    every = np.arange(len(values))
    for i in range(len(values).bit_length() - 1):
        drop = np.subtract(*split_on(values, i)).ravel()
        broken = np.flatnonzero(drop > SLACK / 10)
        worst = every[every >> i & 1 == 0][broken[np.argsort(-drop[broken])[:_CUTS_A_CRITERION]]]
        smaller.append(worst)
        larger.append(worst | 1 << i)
    return np.concatenate(smaller), np.concatenate(larger)
