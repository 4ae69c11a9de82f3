"""Changes to a capacity that keep it a capacity."""

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import shapley


def push(values: Floats, mask: int, value: float) -> Floats:
    """Set one coalition, raising those above it and lowering those below it only as far as monotonicity needs."""
    masks = np.arange(values.size)
    raised = np.where(masks & mask == mask, np.maximum(values, value), values)
    pushed = np.where(masks | mask == mask, np.minimum(raised, value), raised)
    pushed[mask] = value
    return pushed


def resize(values: Floats, n: int, *, normalize: bool) -> Floats:
    """Added variables have no effect at first; removed ones are left out of every coalition."""
    if 1 << n >= values.size:
        return np.tile(values, (1 << n) // values.size)
    kept = values[: 1 << n]
    if not normalize:
        return kept
    return kept / float(kept[-1]) if kept[-1] > 0 else subsets.sizes(subsets.every(n)) / n


def importance_floor(interactions: Floats, n: int) -> Floats:
    """The least Shapley value each variable of a monotone 2-additive capacity can have."""
    return np.abs(interactions) @ subsets.membership(subsets.pairs(n), n) / 2


def importance_limits(interactions: Floats, n: int) -> tuple[Floats, Floats]:
    floor = importance_floor(interactions, n)
    return floor, np.maximum(floor, 1 - (floor.sum() - floor))


def interaction_limits(importance: Floats, interactions: Floats) -> Floats:
    """The largest absolute value each pair's interaction can take while everything else stays."""
    spare = np.maximum(importance - importance_floor(interactions, importance.size), 0)
    first, second = subsets.pair_members(importance.size)
    return np.asarray(np.abs(interactions) + 2 * np.minimum(spare[first], spare[second]))


def move_importance(importance: Floats, interactions: Floats, i: int, value: float) -> Floats:
    """Set one importance; the others share what is left in proportion to the room they have."""
    floor, ceiling = importance_limits(interactions, importance.size)
    if importance.size == 1:
        return ceiling
    value = float(np.clip(value, floor[i], ceiling[i]))
    others = np.arange(importance.size) != i
    spare = np.maximum(importance - floor, 0) * others
    shares = spare / spare.sum() if spare.sum() > 1e-12 else others / others.sum()
    return np.where(others, floor + (ceiling[i] - value) * shares, value)


def hold_importances(importance: Floats, interactions: Floats, wanted: dict[int, float]) -> Floats:
    """Grant the wanted importances in order, as far as they fit. The others, or else the last, get what is left."""
    floor = importance_floor(interactions, importance.size)
    granted, left = floor.copy(), max(1 - floor.sum(), 0.0)
    for i, value in wanted.items():
        granted[i] = (
            value if floor[i] <= value <= floor[i] + left + 1e-15 else np.clip(value, floor[i], floor[i] + left)
        )
        left = max(left - (granted[i] - floor[i]), 0.0)
    free = [i for i in range(importance.size) if i not in wanted] or list(wanted)[-1:]
    spare = np.maximum(importance - floor, 0)[free]
    if left > 1e-15:
        granted[free] += left * (spare / spare.sum() if spare.sum() > 1e-12 else 1 / len(free))
    return granted


def two_additive_parts(v: SetFunction, *, monotone: bool) -> tuple[Floats, Floats]:
    """The Shapley values and pair interactions of v, the latter shrunk where monotonicity needs it."""
    index = shapley(v).values.round(15)
    importance, interactions = index[subsets.singletons(v.n)], index[subsets.pairs(v.n)]
    if not monotone:
        return importance, interactions
    importance = np.maximum(importance, 0)
    floor = importance_floor(interactions, v.n)
    room = np.divide(importance, floor, out=np.ones(v.n), where=floor > importance + 1e-14)
    first, second = subsets.pair_members(v.n)
    return importance, interactions * np.minimum(room[first], room[second])
