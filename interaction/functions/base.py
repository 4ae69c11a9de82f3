"""What every family has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from interaction.arrays import Floats, as_count, as_floats, as_weights
from interaction.errors import InputError
from interaction.functions.form import Form
from interaction.indices.base import Indices
from interaction.labels import by_name, one_for_each
from interaction.limits import VARIABLES
from interaction.quadrature.effort import Effort
from interaction.quadrature.integrand import Bounds, Integrand
from interaction.sets.set_function import SetFunction, check_set_function
from interaction.variables import UNIT, Range, check_names


class Function(ABC):
    """A real function of named variables, each uniform on its range.

    Call it with points as rows, in the variables' own units: shape (m, n) gives m values, shape (n,) gives one.
    The labels of a DataFrame or a Series are matched to the names.
    Methods with a leading underscore are for the package's own use and may change.
    """

    _only_on_unit_cube = False

    def __init__(self, n: int, names: Iterable[str] | None, ranges: Sequence[Range] | None = None) -> None:
        self._names = check_names(names, as_count(n, "The number of variables", 1, VARIABLES))
        self._ranges = tuple(ranges) if ranges else (UNIT,) * n
        self._low, self._high = np.array(self._ranges).T

    @property
    def names(self) -> tuple[str, ...]:
        return self._names

    @property
    def n(self) -> int:
        return len(self._names)

    @property
    def ranges(self) -> dict[str, Range]:
        return dict(zip(self._names, self._ranges, strict=True))

    def __call__(self, points: ArrayLike) -> Floats:
        rows = as_floats(by_name(points, self._names, "points"), "points")
        if rows.ndim == 0 or rows.shape[-1] != self.n:
            raise InputError(f"Each point needs {self.n} numbers in a row, but the points have shape {rows.shape}.")
        if self._only_on_unit_cube and ((rows < 0) | (rows > 1)).any():
            outside = rows[(rows < 0) | (rows > 1)][0]
            raise InputError(f"{type(self).__name__} takes inputs from 0 to 1, not {outside:g}. Rescale them first.")
        return self._evaluate(rows.reshape(-1, self.n)).reshape(rows.shape[:-1])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {', '.join(self._names)}>"

    def _from_cube(self, unit_points: Floats) -> Floats:
        return np.asarray(np.minimum(self._low + (self._high - self._low) * unit_points, self._high))

    def _to_cube(self, points: Floats) -> Floats:
        return np.asarray((points - self._low) / (self._high - self._low))

    def _on_cube(self, unit_points: Floats) -> Floats:
        return self._evaluate(self._from_cube(unit_points))

    def _form(self) -> Form:
        return Form()

    def _integrand(self, *, cost: float, increasing: bool = False) -> Integrand:
        """A black box, unless it is known to be continuous and increasing: a box's corners then bound it."""

        def on_columns(columns: list[Floats]) -> Floats:
            full = np.array(np.broadcast_arrays(*columns))
            return self._evaluate(full.reshape(self.n, -1).T).reshape(full.shape[1:])

        def enclose(lower: list[Floats], upper: list[Floats]) -> Bounds:
            return Bounds(on_columns(lower), on_columns(upper), np.zeros(1, dtype=bool))

        black_box = Integrand(self._names, self._ranges, on_columns, cost, width=4 * self.n)
        return replace(black_box, enclose=enclose, may_hide=False) if increasing else black_box

    @abstractmethod
    def _evaluate(self, points: Floats) -> Floats:
        """Values at checked points of shape (m, n), in the variables' own units."""

    @abstractmethod
    def _indices(self, effort: Effort) -> Indices: ...


class CapacityFunction(Function):
    """A function built on a set function, which it keeps as `capacity`."""

    def __init__(self, capacity: SetFunction) -> None:
        self._capacity = check_set_function(capacity)
        super().__init__(capacity.n, capacity.names)

    @property
    def capacity(self) -> SetFunction:
        return self._capacity


class WeightedFunction(Function):
    """A function with a non-negative weight for each variable or rank. The weights are rescaled to add up to 1."""

    def __init__(self, weights: ArrayLike, names: Iterable[str] | None = None) -> None:
        weights, names = one_for_each(weights, names, "weights")
        self._weights = as_weights(weights)
        super().__init__(self._weights.size, names)

    @property
    def weights(self) -> Floats:
        return self._weights


def check_function(f: object) -> Function:
    if not isinstance(f, Function):
        raise InputError(
            f"Expected a Function, not a {type(f).__name__}. Use Choquet(v) for a set function, "
            f"Formula(text) for a text, or Model(callable, ranges) for your own code."
        )
    return f
