"""A number for every subset of named variables."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths import limits
from interaction.maths.arrays import Floats, as_vector, frozen
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.variables import check_names, mask_of

SLACK = 1e-9
"""Differences this small, relative to the largest value, are rounding in whatever wrote the numbers."""


class SetFunction:
    """An immutable set function: a capacity, a game, or a transform of one.

    `values` has 2^n entries in binary order: ∅, 1, 2, 12, 3, 13, 23, 123.
    Look a subset up by its members' names, as `v["a", "b"]`; `v[()]` is the empty set.
    """

    __slots__ = ("_names", "_values")

    def __init__(self, values: ArrayLike, names: Iterable[str] | None = None) -> None:
        array = as_vector(values, "values of a set function")
        n = array.size.bit_length() - 1
        if n < 1 or array.size != 1 << n:
            raise InputError(
                f"A set function needs one value for each subset, the empty one included: 2, 4, 8, 16, … values, "
                f"not {array.size:,}."
            )
        check_size(n)
        self._values = frozen(array)
        self._names = check_names(names, n)

    @property
    def values(self) -> Floats:
        return self._values

    @property
    def names(self) -> tuple[str, ...]:
        return self._names

    @property
    def n(self) -> int:
        return len(self._names)

    @property
    def is_monotone(self) -> bool:
        """Whether adding a member never lowers the value, rounding aside."""
        return not drops(self, most=1)

    @property
    def is_normalized(self) -> bool:
        """Whether v(∅) = 0 and v(N) = 1, rounding aside."""
        return bool(abs(self._values[0]) <= SLACK and abs(self._values[-1] - 1) <= SLACK)

    def __getitem__(self, subset: str | Iterable[str]) -> float:
        members = subset if isinstance(subset, Iterable) and not isinstance(subset, str) else [subset]
        return float(self._values[mask_of(members, self._names)])

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, SetFunction) and self._names == other._names and np.array_equal(self.values, other.values)
        )

    def __hash__(self) -> int:
        return hash((self._names, (self._values + 0.0).tobytes()))  # adding 0 turns −0 into 0

    def __repr__(self) -> str:
        return f"SetFunction({np.array2string(self._values, separator=', ', threshold=32)}, names={list(self._names)})"


def check_size(n: int) -> None:
    if n > limits.SET_VARIABLES:
        raise InputError(f"A set function given in full can have at most {limits.SET_VARIABLES} variables, not {n}.")


def check_set_function(v: object) -> SetFunction:
    if not isinstance(v, SetFunction):
        raise InputError(f"Expected a SetFunction, not a {type(v).__name__}. Wrap the values: SetFunction(values).")
    return v


def split_on(values: Floats, i: int) -> tuple[Floats, Floats]:
    """Views of the values on the subsets without variable i, and on the same subsets with it."""
    halves = values.reshape(-1, 2, 1 << i)
    return halves[:, 0], halves[:, 1]


def drops(v: SetFunction, most: int) -> list[tuple[int, int]]:
    """Up to `most` pairs (S, S with one more member) on which v decreases."""
    slack = SLACK * np.abs(v.values).max()
    found: list[tuple[int, int]] = []
    for i in range(v.n):
        without, with_i = split_on(v.values, i)
        for high, low in np.argwhere(without - with_i > slack)[: most - len(found)]:
            smaller = int(high) << (i + 1) | int(low)
            found.append((smaller, smaller | 1 << i))
        if len(found) == most:
            break
    return found


def describe_drop(v: SetFunction, smaller: int, larger: int) -> str:
    return (
        f"“{subsets.label(smaller, v.names)}” is worth {v.values[smaller]:.10g}, "
        f"more than “{subsets.label(larger, v.names)}” at {v.values[larger]:.10g}"
    )
