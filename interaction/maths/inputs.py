"""The inputs of a function: independent random variables, each with its own distribution."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import roots_sh_legendre

from interaction.maths.arrays import Floats
from interaction.maths.variables import Range

UNIT_IN_STDS = 12**0.5
"""An index measures each input in so many standard deviations: for a uniform input, that is its range."""

Rule = tuple[Floats, Floats]
"""Nodes, in standard deviations from the mean, and their weights."""


class Input(ABC):
    name: str
    low: float
    high: float
    tails: tuple[float, float] | None = None  # the chances left below `low` and above `high`, if it has tails
    is_cut = False  # its tails end early on purpose, because the function fails further out

    @property
    @abstractmethod
    def mean(self) -> float: ...

    @property
    @abstractmethod
    def unit(self) -> float:
        """The step of this input that an index refers to."""

    @abstractmethod
    def quantile(self, share: Floats) -> Floats:
        """With tails, a negative share counts from the top, since 1 − share would lose its digits."""

    @abstractmethod
    def above(self, levels: Floats) -> Floats:
        """The chance of exceeding each level."""

    @abstractmethod
    def fine_rule(self, size: int) -> Rule:
        """A rule to judge the others by, of about this size if the input leaves a choice."""

    @abstractmethod
    def mirrored(self, total: float) -> "Input":
        """The input total − x."""

    @abstractmethod
    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        """A graded rule crowds its nodes towards both ends, for roots and logarithms there."""

    @property
    def std(self) -> float:
        return self.unit / UNIT_IN_STDS

    @property
    def extent(self) -> Range:
        """Where nearly all of it lies, for an axis."""
        return self.low, self.high

    @property
    def support(self) -> Range:
        """Limits that no value passes, however rare."""
        below, above = self.tails or (0, 0)
        return -np.inf if below else self.low, np.inf if above else self.high

    @property
    def unit_range(self) -> Range:
        """The range of the uniform input with the same mean and σ."""
        return self.mean - self.unit / 2, self.mean + self.unit / 2

    def from_standard(self, z: Floats) -> Floats:
        return self.mean + self.std * z

    def quick_quantile(self, share: Floats) -> Floats:
        """Close enough for sampling."""
        return self.quantile(share)

    def trimmed(self, chance: float) -> "Input":
        """Without the tails rarer than `chance`, which may reach where a function fails. Itself, if it has none."""
        return self


class Discrete(Input):
    values: Floats  # rising
    chances: Floats

    def extended(self) -> "Discrete":
        """With its tails listed further out, if they can be; otherwise itself."""
        return self

    def from_standard(self, z: Floats) -> Floats:
        """The input's own values come back unrounded, since a function may test for them."""
        own = (self.values - self.mean) / self.std
        nearest = np.minimum(np.searchsorted(own, z), own.size - 1)
        return np.where(own[nearest] == z, self.values[nearest], self.mean + self.std * z)


@dataclass(frozen=True)
class Uniform(Input):
    name: str
    low: float = 0.0
    high: float = 1.0

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    @property
    def unit(self) -> float:
        return self.high - self.low

    def quantile(self, share: Floats) -> Floats:
        return np.minimum(self.low + self.unit * share, self.high)

    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        return _legendre_rule(size, graded)

    def fine_rule(self, size: int) -> Rule:
        return _legendre_rule(size, True)

    def above(self, levels: Floats) -> Floats:
        return np.clip((self.high - levels) / self.unit, 0, 1)

    def mirrored(self, total: float) -> "Uniform":
        return self if total == self.low + self.high else Uniform(self.name, total - self.high, total - self.low)

    @property
    def unit_range(self) -> Range:
        return self.low, self.high


class Inputs(tuple[Input, ...]):
    """Its methods take and give a column for each input."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(own.name for own in self)

    @property
    def are_uniform(self) -> bool:
        return all(isinstance(own, Uniform) for own in self)

    @property
    def are_alike(self) -> bool:
        return self.are_uniform and len({(own.low, own.high) for own in self}) == 1

    def quantiles(self, shares: Iterable[Floats]) -> list[Floats]:
        return [own.quick_quantile(column) for own, column in zip(self, shares, strict=True)]

    def centred(self, columns: Iterable[Floats]) -> Floats:
        """Distances from the means, in units: the factors that the indices multiply."""
        return np.array([(column - own.mean) / own.unit for own, column in zip(self, columns, strict=True)])


@cache
def _legendre_rule(size: int, graded: bool) -> Rule:
    u, weights = roots_sh_legendre(size)
    if graded:
        u, weights = u**3 * (10 - 15 * u + 6 * u**2), weights * 30 * (u * (1 - u)) ** 2
    return UNIT_IN_STDS * (u - 0.5), weights
