"""A function as the numerical methods see it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from interaction import limits
from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.variables import Range

Columns = Sequence[Floats] | Floats
"""One array for each variable. They broadcast against each other."""

VALUES_AT_ONCE = 2**21


class Bounds(NamedTuple):
    """The least and greatest value on each of some boxes. On a `singular` box they hold only for most points."""

    low: Floats
    high: Floats
    singular: NDArray[np.bool_]


@dataclass(frozen=True)
class Integrand:
    names: tuple[str, ...]
    ranges: tuple[Range, ...]
    evaluate: Callable[[list[Floats]], Floats]  # in the variables' own units
    cost: float  # array operations for one point
    width: int = 1  # arrays held at once
    smooth: bool | None = None  # None when only its values can tell
    enclose: Callable[[list[Floats], list[Floats]], Bounds] | None = None  # from boxes' corners; None for a black box
    may_hide: bool = True  # something narrow, between the nodes of a rule

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def chunk(self) -> int:
        """How many points to evaluate at once."""
        return min(2**16, VALUES_AT_ONCE // (self.width + self.n))

    def raw(self, unit: Columns) -> Floats:
        """Values on the unit cube, which may be undefined."""
        columns = self._in_own_units(unit)
        values, shape = self.evaluate(columns), np.broadcast(*columns).shape
        return values if values.shape == shape else np.broadcast_to(values, shape)

    def sample(self, unit: Floats) -> Floats:
        """`at`, for any number of points."""
        return np.concatenate([self.at(part) for part in np.array_split(unit, -(-unit.shape[1] // self.chunk), axis=1)])

    def at(self, unit: Columns) -> Floats:
        """Finite values on the unit cube, or an InputError with a point where there is none."""
        values = self.raw(unit)
        if max(values.max(), -values.min()) <= limits.MAGNITUDE:
            return values
        # A node can fall on a set of no volume, as x = y does for (x − y)/(ln x − ln y). Its neighbour tells.
        failed = ~(np.abs(values) <= limits.MAGNITUDE)
        points = np.array([np.broadcast_to(u, values.shape)[failed] for u in unit])
        nudges = 1e-7 * np.sqrt(np.arange(1, self.n + 1))[:, None] * np.where(points > 0.5, -1, 1)
        neighbours = self.raw(points + nudges)
        if (still := ~(np.abs(neighbours) <= limits.MAGNITUDE)).any():
            raise self.failure(points[:, still.argmax()], float(neighbours[still.argmax()]))
        mended = values.copy()
        mended[failed] = neighbours
        return mended

    def bounds(self, lower: Floats, upper: Floats) -> Bounds:
        """On boxes of the unit cube, given by corners of shape (n, boxes)."""
        assert self.enclose
        found = self.enclose(self._in_own_units(lower), self._in_own_units(upper))
        return Bounds._make(np.broadcast_to(own, lower.shape[1:]) for own in found)

    def place(self, unit_point: Floats, only: Collection[str] = ()) -> str:
        everything = zip(self.names, self.ranges, unit_point.tolist(), strict=True)
        rows = (row for row in everything if not only or row[0] in only)
        return ", ".join(f"{name} = {low + (high - low) * u:.6g}" for name, (low, high), u in rows)

    def failure(self, unit_point: Floats, value: float) -> InputError:
        fault = "undefined" if np.isnan(value) else f"infinite or larger than {limits.MAGNITUDE:g}"
        return InputError(f"The function is {fault} at {self.place(unit_point)}. Change it, or narrow a range.")

    def _in_own_units(self, unit: Columns) -> list[Floats]:
        return [low + (high - low) * u for u, (low, high) in zip(unit, self.ranges, strict=True)]
