"""Subsets as bitmasks: listing, ordering and naming them."""

from collections.abc import Sequence
from functools import lru_cache
from math import comb

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks
from interaction.maths.errors import InputError


def sizes(masks: Masks) -> Masks:
    return np.bitwise_count(masks).astype(np.int64)


def count_up_to(n: int, order: int) -> int:
    return sum(comb(n, size) for size in range(min(order, n) + 1))


@lru_cache(maxsize=256)
def largest_order(n: int, most_subsets: int) -> int:
    """The largest size up to which the subsets of n variables number at most `most_subsets`."""
    return max(order for order in range(n + 1) if count_up_to(n, order) <= most_subsets)


@lru_cache(maxsize=32)
def up_to(n: int, order: int) -> Masks:
    """Every subset of at most `order` members, in binary order. Read-only."""
    if count_up_to(n, order) > limits.LISTED_SUBSETS:
        raise InputError(
            f"{n} variables have {count_up_to(n, order):,} subsets of up to {order} members; the limit is "
            f"{limits.LISTED_SUBSETS:,}. Use an order of at most {largest_order(n, limits.LISTED_SUBSETS)}."
        )
    masks = np.zeros(1, dtype=np.int64)
    for i in range(n):
        masks = np.concatenate([masks, masks[np.bitwise_count(masks) < order] | (1 << i)])
    masks.setflags(write=False)
    return masks


def every(n: int) -> Masks:
    return up_to(n, n)


def of_size(n: int, size: int) -> Masks:
    masks = up_to(n, size)
    return masks[np.flatnonzero(np.bitwise_count(masks) == size)]


def singletons(n: int) -> Masks:
    return 1 << np.arange(n, dtype=np.int64)


@lru_cache(maxsize=64)
def pair_members(n: int) -> Masks:
    """The first members of the pairs in lexicographic order, and the second. Read-only."""
    members = np.array(np.triu_indices(n, 1))
    members.setflags(write=False)
    return members


@lru_cache(maxsize=64)
def pairs(n: int) -> Masks:
    """In lexicographic order. Read-only."""
    first, second = pair_members(n)
    masks = singletons(n)[first] | singletons(n)[second]
    masks.setflags(write=False)
    return masks


def membership(masks: Masks, n: int) -> Floats:
    """Shape (len(masks), n): 1 where the variable is in the subset, else 0."""
    return ((masks[:, None] >> np.arange(n)) & 1).astype(float)


def by_size(masks: Masks, n: int) -> Masks:
    """The same subsets by size, then lexicographically: 1, 2, 3, 12, 13, 23, 123."""
    mirrored = np.zeros_like(masks)
    for i in range(n):
        mirrored |= ((masks >> i) & 1) << (n - 1 - i)
    return masks[np.lexsort((-mirrored, sizes(masks)))]


@lru_cache(maxsize=8)
def all_by_size(n: int, order: int | None = None) -> Masks:
    """Every subset of up to `order` members, by size. Read-only."""
    masks = by_size(up_to(n, n if order is None else order), n)
    masks.setflags(write=False)
    return masks


def positions(mask: int) -> list[int]:
    return [i for i in range(int(mask).bit_length()) if mask >> i & 1]


def members(mask: int, names: Sequence[str]) -> tuple[str, ...]:
    return tuple(names[i] for i in positions(mask))


@lru_cache(maxsize=2048)  # every edit names the same subsets again
def label(mask: int, names: tuple[str, ...]) -> str:
    return " + ".join(members(mask, names)) or "∅"


def restrict(masks: Masks, kept: Sequence[int]) -> Masks:
    """The subsets as seen by a function of the `kept` variables alone, renumbered in that order."""
    first = kept[0] if kept else 0
    if tuple(kept) == tuple(range(first, first + len(kept))):
        return (masks >> first) & ((1 << len(kept)) - 1)
    local = np.zeros_like(masks)
    for new, old in enumerate(kept):
        local |= ((masks >> old) & 1) << new
    return local


def products(factors: Floats) -> Floats:
    """For every subset in binary order, the product of its members' factors."""
    result = np.ones(1)
    for factor in factors:
        result = np.concatenate([result, result * factor])
    return result
