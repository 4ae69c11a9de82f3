"""What every method of computing indices returns."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property
from math import comb

import numpy as np

from interaction.maths.arrays import Floats, Masks
from interaction.maths.sets import subsets

CLOSED_FORM = "closed form"

UNBOUNDED = "the function may grow too fast somewhere to have a variance"
UNRESOLVED = "the function may do something large in a region too small for the points to find"
IMPRECISE = "the error is too large for the numbers to mean much"

ROUNDING = 1e-14
"""A normalized index below this is what rounding leaves of an exact zero."""

_NORMS = np.sqrt(12.0) ** np.arange(64)


def basis_norm(masks: Masks) -> Floats:
    """12^(|S|/2): the ratio of I(f,S) to f's coefficient in the orthonormal basis."""
    return _NORMS[np.bitwise_count(masks)]


@dataclass(frozen=True)
class Quality:
    """How a result was obtained, and the 95% bound on the error of its standard deviation."""

    methods: tuple[str, ...] = (CLOSED_FORM,)
    doubt: str = ""  # why even the bounds cannot be relied on, as a clause for people
    std_error: float = 0.0
    sampled: bool = False  # the function is known only at the points tried, so no bound makes it exact


@dataclass(frozen=True, kw_only=True, eq=False)
class Indices(ABC):
    """I(f,S) for every subset of at most `order` of the n variables, and the standard deviation of f."""

    n: int
    order: int
    std: float
    quality: Quality = Quality()

    @abstractmethod
    def values(self, masks: Masks) -> Floats: ...

    def errors(self, masks: Masks) -> Floats:
        return np.zeros(masks.shape)

    @property
    def is_listed(self) -> bool:
        """Whether every index up to `order` has been computed already, so that reading them all costs little."""
        return False

    @property
    def has_all_shares(self) -> bool:
        """Whether `shares` is quick for every order, however many subsets that means."""
        return self.is_listed

    @cached_property
    def mean(self) -> float:
        return float(self.values(np.zeros(1, dtype=np.int64))[0])

    def shares(self, order: int) -> Floats:
        """Σ r(f,S)² over the subsets of each size from 0 to `order`. Size 0, and a constant, give 0."""
        if not self.std:
            return np.zeros(order + 1)
        masks = subsets.up_to(self.n, order)[1:]
        squares = (self.values(masks) / self.std / basis_norm(masks)) ** 2
        return np.bincount(subsets.sizes(masks), squares, order + 1).astype(float)


@dataclass(frozen=True, kw_only=True, eq=False)
class Listed(Indices):
    """One number for each subset of `subsets.up_to(n, order)`."""

    index: Floats
    bound: Floats | None = None

    @property
    def is_listed(self) -> bool:
        return True

    def values(self, masks: Masks) -> Floats:
        return self.index[self._rows(masks)]

    def errors(self, masks: Masks) -> Floats:
        return super().errors(masks) if self.bound is None else self.bound[self._rows(masks)]

    def shares(self, order: int) -> Floats:
        return self._all_shares[: order + 1].copy()

    @cached_property
    def _all_shares(self) -> Floats:
        return super().shares(self.order)

    def _rows(self, masks: Masks) -> Masks:
        return masks if self.order == self.n else np.searchsorted(subsets.up_to(self.n, self.order), masks)


@dataclass(frozen=True, kw_only=True, eq=False)
class BySize(Indices):
    """The indices of a symmetric function: one number for each size."""

    index: Floats
    has_all_shares = True

    def values(self, masks: Masks) -> Floats:
        return self.index[subsets.sizes(masks)]

    def shares(self, order: int) -> Floats:
        if not self.std:
            return np.zeros(order + 1)
        by_size = [comb(self.n, s) * (self.index[s] / self.std) ** 2 / 12.0**s for s in range(1, order + 1)]
        return np.array([0.0, *by_size])


@dataclass(frozen=True, kw_only=True, eq=False)
class Constant(Indices):
    value: float
    value_error: float = 0.0
    std: float = field(default=0.0, init=False)

    def values(self, masks: Masks) -> Floats:
        return np.where(masks == 0, self.value, 0.0)

    def errors(self, masks: Masks) -> Floats:
        return np.where(masks == 0, self.value_error, 0.0)


def tabulated(indices: Indices, order: int) -> Listed:
    masks = subsets.up_to(indices.n, order)
    index, bound = indices.values(masks), indices.errors(masks)
    return Listed(n=indices.n, order=order, std=indices.std, quality=indices.quality, index=index, bound=bound)


def without_rounding(index: Floats, masks: Masks, std: float) -> Floats:
    """Restore the exact zeros of a closed form, so that a variable with no effect shows 0 and not 3e-17."""
    return np.where((np.abs(index) < ROUNDING * std * basis_norm(masks)) & (masks != 0), 0.0, index)
