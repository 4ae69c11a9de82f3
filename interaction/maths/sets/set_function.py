"""A number for every subset of named variables."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from interaction.maths import limits
from interaction.maths.arrays import EPSILON, Floats, as_vector, frozen
from interaction.maths.digits import number
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.summary import MOST_ROWS, Summary, counted
from interaction.maths.variables import check_names, mask_of

_NAMES = "set_function_names"  # in the attrs of a Series
SLACK = 1e-9
"""Differences this small, relative to the largest value, are rounding in whatever wrote the numbers."""


class SetFunction:
    """An immutable set function: a capacity, a game, or a transform of one.

    `values` has 2^n entries in binary order: ∅, 1, 2, 12, 3, 13, 23, 123.
    Look a subset up by its members' names, as `v["a", "b"]`; `v[()]` is the empty set.

    Examples
    --------
    >>> import interaction as ix
    >>> v = ix.SetFunction([0, 0.2, 0.3, 1], names=["a", "b"])
    >>> v["b"], v.to_series().to_dict()
    (0.3, {'∅': 0.0, 'a': 0.2, 'b': 0.3, 'a + b': 1.0})
    """

    __slots__ = ("_names", "_values")

    def __init__(self, values: ArrayLike, names: Iterable[str] | None = None) -> None:
        if isinstance(values, pd.Series) and _NAMES in values.attrs:
            values, names = _from_series(values, names)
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

    def to_series(self) -> "pd.Series[float]":
        """The values in binary order, labelled "∅", "a", "b", "a + b", …. `SetFunction(series)` takes it back."""
        series = pd.Series(self._values, pd.Index(_labels(self._names), name="subset"), name="value", copy=True)
        series.attrs[_NAMES] = self._names
        return series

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
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        masks = subsets.all_by_size(self.n, self.n if self.n <= 4 else 2).tolist()
        masks = masks if self.n <= 4 else [*masks[: MOST_ROWS - 1], self._values.size - 1]
        shown = self._values[masks]
        shown[np.abs(shown) < 4 * EPSILON * np.abs(self._values).max()] = 0  # what a transform's rounding leaves
        rows = [(subsets.label(mask, self._names), number(shown[i], digits=6)) for i, mask in enumerate(masks)]
        rest = f"{len(rows)} of {self._values.size:,} subsets; to_series() has them all." * (self.n > 4)
        return Summary(f"SetFunction of {counted(self.n, 'variable')}", [], [("subset", "value"), *rows], rest)


def _labels(names: Iterable[str]) -> list[str]:
    """Every subset's label in binary order, by doubling: a million take too long one by one."""
    labels: list[str] = []
    for name in names:
        labels += [name, *[f"{label} + {name}" for label in labels]]
    return ["∅", *labels]


def _from_series(series: "pd.Series[float]", names: Iterable[str] | None) -> tuple[ArrayLike, tuple[str, ...]]:
    """What `to_series` gave, in whatever order its rows now stand."""
    own = tuple(series.attrs[_NAMES])
    if names is not None and tuple(names) != own:
        raise InputError(f"The Series is labelled by {', '.join(own)}. To rename them, pass its .to_numpy().")
    if series.index.tolist() == (labels := _labels(own)):
        return series, own
    if not (series.index.is_unique and len(series) == len(labels) and series.index.isin(labels).all()):
        raise InputError(f"The Series needs each of the {len(labels):,} subsets once, labelled as by to_series().")
    return series.loc[labels], own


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
        if not (falls := without - with_i > slack).any():
            continue
        for high, low in np.argwhere(falls)[: most - len(found)]:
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
