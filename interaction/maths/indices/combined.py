"""Indices of sums, products and duals, from the indices of their parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot

import numpy as np

from interaction.maths.arrays import Floats, Masks, root_sum_squares
from interaction.maths.indices.base import CLOSED_FORM, Indices, Listed, Quality
from interaction.maths.inputs import Input
from interaction.maths.sets import subsets


@dataclass(frozen=True)
class Part:
    """The indices of a function of some of the variables, and where those stand among all of them."""

    indices: Indices
    positions: tuple[int, ...]

    def covers(self, masks: Masks) -> Floats:
        return (masks & ~sum(1 << i for i in self.positions) == 0).astype(float)

    def values(self, masks: Masks) -> Floats:
        return self.indices.values(subsets.restrict(masks, self.positions))

    def errors(self, masks: Masks) -> Floats:
        return self.indices.errors(subsets.restrict(masks, self.positions))


@dataclass(frozen=True, kw_only=True, eq=False)
class Sum(Indices):
    """offset + Σ weight × part. The index is linear, and 0 on a variable that a part lacks."""

    parts: tuple[Part, ...]
    weights: tuple[float, ...]
    offset: float = 0.0

    def values(self, masks: Masks) -> Floats:
        total = np.where(masks == 0, self.offset, 0.0)
        for part, weight in zip(self.parts, self.weights, strict=True):
            inside = np.flatnonzero(part.covers(masks))
            total[inside] += weight * part.values(masks[inside])
        return total

    def errors(self, masks: Masks) -> Floats:
        total = np.zeros(masks.shape)
        for part, weight in zip(self.parts, self.weights, strict=True):
            inside = np.flatnonzero(part.covers(masks))
            total[inside] += abs(weight) * part.errors(masks[inside])
        return total


@dataclass(frozen=True, kw_only=True, eq=False)
class IndependentSum(Sum):
    """A sum whose parts share no variable, so that their variances add up."""

    @property
    def has_all_shares(self) -> bool:
        return all(part.indices.has_all_shares for part in self.parts)

    def shares(self, order: int) -> Floats:
        total = np.zeros(order + 1)
        for part, weight in zip(self.parts, self.weights, strict=True):
            if self.std:
                own = part.indices.shares(min(order, part.indices.n))
                total[: own.size] += own * (weight * part.indices.std / self.std) ** 2
        return total


@dataclass(frozen=True, kw_only=True, eq=False)
class IndependentProduct(Indices):
    """A product whose parts share no variable and together have them all. The index factorises."""

    parts: tuple[Part, ...]

    @property
    def has_all_shares(self) -> bool:
        return all(part.indices.has_all_shares for part in self.parts)

    def values(self, masks: Masks) -> Floats:
        total = np.ones(masks.shape)
        for part in self.parts:
            total *= part.values(masks)
        return total

    def errors(self, masks: Masks) -> Floats:
        size, bound = np.ones(masks.shape), np.zeros(masks.shape)
        for part in self.parts:
            value, error = np.abs(part.values(masks)), part.errors(masks)
            size, bound = size * value, bound * (value + error) + size * error
        return bound

    def shares(self, order: int) -> Floats:
        """The coefficients of ∏(mean² + Σ_s t^s × variance of size s): no subset is listed."""
        total = np.zeros(order + 1)
        if not self.std:
            return total
        total[0], scale = 1.0, 1.0
        for own in (part.indices for part in self.parts):
            norm = hypot(own.mean, own.std)
            energies = own.shares(min(order, own.n)) * (own.std / norm) ** 2
            energies[0] = (own.mean / norm) ** 2
            total, scale = np.convolve(total, energies)[: order + 1], scale * norm
        total[0] = 0
        return total * (scale / self.std) ** 2


@dataclass(frozen=True, kw_only=True, eq=False)
class Reflected(Indices):
    """The indices of the dual 1 − f(1 − x): those of even size change sign."""

    original: Indices

    @property
    def is_listed(self) -> bool:
        return self.original.is_listed

    @property
    def has_all_shares(self) -> bool:
        return self.original.has_all_shares

    def values(self, masks: Masks) -> Floats:
        return np.where(subsets.sizes(masks) % 2, 1.0, -1.0) * self.original.values(masks) + (masks == 0)

    def errors(self, masks: Masks) -> Floats:
        return self.original.errors(masks)

    def shares(self, order: int) -> Floats:
        return self.original.shares(order)


def one_variable(mean: float, slope: float, std: float) -> Indices:
    return Listed(n=1, order=1, std=std, index=np.array([mean, slope]))


def identity(own: Input) -> Indices:
    return one_variable(own.mean, own.unit, own.std)


def common_order(n: int, parts: Sequence[Part]) -> int:
    return min((part.indices.order for part in parts if part.indices.order < part.indices.n), default=n)


def joint_quality(qualities: Sequence[Quality], std_error: float) -> Quality:
    used = dict.fromkeys(method for quality in qualities for method in quality.methods)
    methods = tuple(method for method in used if method != CLOSED_FORM)
    doubt = next((quality.doubt for quality in qualities if quality.doubt), "")
    return Quality(methods or Quality().methods, doubt, std_error, any(quality.sampled for quality in qualities))


def independent_sum(n: int, parts: Sequence[Part], weights: Sequence[float], offset: float = 0.0) -> Indices:
    spreads = np.abs(weights) * np.array([part.indices.std for part in parts])
    slack = np.abs(weights) * np.array([part.indices.quality.std_error for part in parts])
    std, widest = root_sum_squares(spreads), root_sum_squares(spreads + slack)
    std_error = float(slack @ ((2 * spreads + slack) / (std + widest))) if widest else 0.0  # widest − std, unrounded
    return IndependentSum(
        n=n,
        order=common_order(n, parts),
        std=std,
        quality=joint_quality([part.indices.quality for part in parts], std_error),
        parts=tuple(parts),
        weights=tuple(weights),
        offset=offset,
    )


def independent_product(parts: Sequence[Part]) -> Indices:
    n, empty = sum(part.indices.n for part in parts), np.zeros(1, dtype=np.int64)
    factors = [part.indices for part in parts]
    std = _product_std([(abs(own.mean), own.std) for own in factors])
    widest = _product_std([(abs(own.mean) + own.errors(empty)[0], own.std + own.quality.std_error) for own in factors])
    quality = joint_quality([own.quality for own in factors], float(widest - std))
    return IndependentProduct(n=n, order=common_order(n, parts), std=std, quality=quality, parts=tuple(parts))


def _product_std(factors: Sequence[tuple[float, float]]) -> float:
    """Built up a factor at a time, because E f² − (E f)² cancels when the means are large."""
    mean, std = 1.0, 0.0
    for own_mean, own_std in factors:
        mean, std = mean * own_mean, hypot(std * hypot(own_mean, own_std), mean * own_std)
    return std
