"""The inputs of a function: independent random variables, each with its own distribution."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import roots_sh_legendre

from interaction.maths.arrays import Floats

UNIT_IN_STDS = 12**0.5
"""An index measures each input in so many standard deviations: for a uniform input, that is its range."""

Rule = tuple[Floats, Floats]
"""Nodes, in standard deviations from the mean, and their weights."""


class Input(ABC):
    name: str
    low: float
    high: float

    @property
    @abstractmethod
    def mean(self) -> float: ...

    @property
    @abstractmethod
    def unit(self) -> float:
        """The step of this input that an index refers to."""

    @abstractmethod
    def quantile(self, share: Floats) -> Floats: ...

    @abstractmethod
    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        """A graded rule crowds its nodes towards both ends, for roots and logarithms there."""

    @property
    def std(self) -> float:
        return self.unit / UNIT_IN_STDS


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


class Inputs(tuple[Input, ...]):
    """Its methods take and give a column for each input."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(own.name for own in self)

    def quantiles(self, shares: Iterable[Floats]) -> list[Floats]:
        return [own.quantile(column) for own, column in zip(self, shares, strict=True)]

    def centred(self, columns: Iterable[Floats]) -> Floats:
        """Distances from the means, in units: the factors that the indices multiply."""
        return np.array([(column - own.mean) / own.unit for own, column in zip(self, columns, strict=True)])


@cache
def _legendre_rule(size: int, graded: bool) -> Rule:
    u, weights = roots_sh_legendre(size)
    if graded:
        u, weights = u**3 * (10 - 15 * u + 6 * u**2), weights * 30 * (u * (1 - u)) ** 2
    return UNIT_IN_STDS * (u - 0.5), weights
