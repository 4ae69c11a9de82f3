"""A function as the numerical methods see it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import DomainError, InputError
from interaction.maths.inputs import Discrete, Inputs

Columns = Sequence[Floats] | Floats
"""One array for each variable. They broadcast against each other."""

Sides = list[tuple[Floats, Floats]]
"""The lower and upper ends of some boxes, for each variable."""

VALUES_AT_ONCE = 2**21
TOP = -1e-300  # the top of an input, as a share counted from there
_UNLIKELY, _NEVER = 1e-3, 1e-18  # of a box's own chance, for one input and for several together


class Bounds(NamedTuple):
    """The least and greatest value on each of some boxes. On a `singular` box they hold only for most points."""

    low: Floats
    high: Floats
    singular: NDArray[np.bool_]


@dataclass(frozen=True)
class Integrand:
    inputs: Inputs
    evaluate: Callable[[list[Floats]], Floats]  # in the variables' own units
    cost: float  # array operations for one point
    width: int = 1  # arrays held at once
    smooth: bool | None = None  # None when only its values can tell
    enclose: Callable[[Sides, Sides], Bounds] | None = None  # from all of each box, and its likely part
    may_hide: bool = True  # something narrow, between the nodes of a rule
    suspects: tuple[frozenset[str], ...] = ()  # the inputs of each part that may do so

    @property
    def n(self) -> int:
        return len(self.inputs)

    @property
    def chunk(self) -> int:
        """How many points to evaluate at once."""
        return min(2**16, VALUES_AT_ONCE // (self.width + self.n))

    def raw(self, shares: Columns) -> Floats:
        """Values on the unit cube of the inputs' quantiles, which may be undefined."""
        return self._values(self.inputs.quantiles(shares))

    def sample(self, shares: Floats) -> Floats:
        """Finite values at any number of points of the unit cube."""
        parts = np.array_split(shares, -(-shares.shape[1] // self.chunk), axis=1)
        return np.concatenate([self.at(self.inputs.quantiles(part)) for part in parts])

    def at(self, columns: list[Floats]) -> Floats:
        """Finite values in the inputs' own units, or an InputError with a point where there is none."""
        values = self._values(columns)
        if max(values.max(), -values.min()) <= limits.MAGNITUDE:
            return values
        # A node can fall on a set of no volume, as x = y does for (x − y)/(ln x − ln y). Its neighbour tells.
        failed = ~(np.abs(values) <= limits.MAGNITUDE)
        points = np.array([np.broadcast_to(column, values.shape)[failed] for column in columns])
        steps = [
            [1e-7 * (i + 1) ** 0.5 * own.unit * (not isinstance(own, Discrete))] for i, own in enumerate(self.inputs)
        ]
        neighbours = self._values(list(points + np.where(self.inputs.centred(points) > 0, -1, 1) * steps))
        if (still := ~(np.abs(neighbours) <= limits.MAGNITUDE)).any():
            raise self.failure(points[:, still.argmax()], float(neighbours[still.argmax()]))
        mended = values.copy()
        mended[failed] = neighbours
        return mended

    def bounds(self, lower: Floats, upper: Floats) -> Bounds:
        """On boxes of the unit cube, given by corners of shape (n, boxes)."""
        assert self.enclose
        every, likely = [], []
        # On the whole of several tails at once, the bounds would be set by values that never come together.
        for own, start, end in zip(self.inputs, lower, upper, strict=True):
            at_end = (start == 0, (end == 1) | (end == TOP)) if own.tails else (False, False)
            together = min((len(group) for group in self.suspects if own.name in group), default=np.inf)
            cut = (end - start) * np.clip(_NEVER ** (1 / together), _NEVER**0.5, _UNLIKELY)
            low, high = own.quick_quantile(start + cut * at_end[0]), own.quick_quantile(end - cut * at_end[1])
            likely.append((low, high))
            if own.tails and together < np.inf:
                far = own.low < own.extent[0] - 3 * own.std, own.high > own.extent[1] + 3 * own.std
                low = np.where(at_end[0], -np.inf if far[0] else own.low, low)
                high = np.where(at_end[1], np.inf if far[1] else own.high, high)
            every.append((low, high))
        found = self.enclose(every, likely)
        return Bounds(*(np.broadcast_to(own, lower.shape[1:]) for own in found))  # type: ignore[arg-type]

    def place(self, point: Columns, only: Collection[str] = ()) -> str:
        rows = zip(self.inputs.names, point, strict=True)
        return ", ".join(f"{name} = {x:.6g}" for name, x in rows if not only or name in only)

    def failure(self, point: Columns, value: float) -> InputError:
        fault = "undefined" if np.isnan(value) else f"infinite or larger than {limits.MAGNITUDE:g}"
        far_out = [
            variable.name
            for variable, x in zip(self.inputs, point, strict=True)
            if not variable.extent[0] <= x <= variable.extent[1]
        ]
        return DomainError(f"The function is {fault} at {self.place(point)}. Change it, or narrow a range.", far_out)

    def _values(self, columns: list[Floats]) -> Floats:
        values, shape = self.evaluate(columns), np.broadcast(*columns).shape
        return values if values.shape == shape else np.broadcast_to(values, shape)


def black_box(on_rows: Callable[[Floats], Floats], inputs: Inputs, cost: float) -> Integrand:
    def on_columns(columns: list[Floats]) -> Floats:
        full = np.array(np.broadcast_arrays(*columns))
        return on_rows(full.reshape(len(inputs), -1).T).reshape(full.shape[1:])

    return Integrand(inputs, on_columns, cost, width=4 * len(inputs))


def increasing(on_rows: Callable[[Floats], Floats], inputs: Inputs, cost: float) -> Integrand:
    """A continuous, increasing function, which the corners of a box bound."""
    f, never = black_box(on_rows, inputs, cost), np.zeros(1, dtype=bool)

    def enclose(_: Sides, likely: Sides) -> Bounds:
        return Bounds(f.evaluate([low for low, _ in likely]), f.evaluate([high for _, high in likely]), never)

    return replace(f, may_hide=False, enclose=enclose)
