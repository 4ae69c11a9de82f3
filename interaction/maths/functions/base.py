"""What every family has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths.arrays import Floats, as_count, as_floats, as_weights
from interaction.maths.errors import DomainError, InputError
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import Indices
from interaction.maths.inputs import Inputs, Uniform
from interaction.maths.labels import by_name, one_for_each
from interaction.maths.limits import VARIABLES
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import black_box
from interaction.maths.quadrature.numerical import numerical_indices
from interaction.maths.sets.set_function import SetFunction, check_set_function
from interaction.maths.summary import counted
from interaction.maths.variables import UNIT, Range, check_names


class Function(ABC):
    """A real function of named variables, each uniform on its range.

    Call it with points as rows, in the variables' own units: shape (m, n) gives m values, shape (n,) gives one.
    The labels of a DataFrame or a Series are matched to the names.
    """

    _result = ""  # its name, if the function gives one
    _domain: Range = (-np.inf, np.inf)  # of every variable

    def __init__(self, n: int, names: Iterable[str] | None, ranges: Sequence[Range] | None = None) -> None:
        self._names = check_names(names, as_count(n, "The number of variables", 1, VARIABLES))
        self._ranges = tuple(ranges) if ranges else (UNIT,) * n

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
            wanted = counted(self.n, "number")
            raise InputError(f"Each point needs {wanted} in a row, but the points have shape {rows.shape}.")
        if (outside := rows[(rows < self._domain[0]) | (rows > self._domain[1])]).size:
            raise InputError(f"{_takes(self)}, not {outside[0]:g}. Rescale them first.")
        return self._evaluate(rows.reshape(-1, self.n)).reshape(rows.shape[:-1])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {', '.join(self._names)}>"

    def _form(self) -> Form:
        return Form()

    def _form_under(self, inputs: Inputs) -> Form:
        """For other inputs than its own. Within its ranges it keeps its terms, but perhaps no other property."""
        within = all(low <= own.low and own.high <= high for own, (low, high) in zip(inputs, self._ranges, strict=True))
        return Form(self._form().terms if within else None)

    def _limits(self, inputs: Inputs) -> Range:
        """Proved limits of the result: for a function that rises with every input, its values at two corners."""
        corners, trend = np.array([variable.support for variable in inputs]).T, self._form().trend
        low_ends, high_ends = np.array(self._ranges).T
        within = ((low_ends <= corners) & (corners <= high_ends)).all()
        if not (within and all(trend(1 << i) in (set(), {1}) for i in range(self.n))):
            return -np.inf, np.inf
        least, greatest = self._evaluate(corners).tolist()
        return least, greatest

    @abstractmethod
    def _evaluate(self, points: Floats) -> Floats:
        """Values at checked points of shape (m, n), in the variables' own units."""

    def _uniform_indices(self) -> Indices | None:
        """A closed form that holds only for inputs uniform on the function's own ranges."""
        return None

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        """For any inputs. A family that can do better than sample its values says so here."""
        return numerical_indices(black_box(self._evaluate, inputs, cost=150), effort)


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


# The package's own way in. As methods, these would be a promise to users.


def evaluate(f: Function, points: Floats) -> Floats:
    return f._evaluate(points)


def form_of(f: Function, inputs: Inputs | None = None) -> Form:
    return f._form() if inputs in (None, inputs_of(f)) else f._form_under(inputs)


def limits_of(f: Function, inputs: Inputs) -> Range:
    """Limits that the result is proved never to pass. They may be wide, or infinite."""
    return f._limits(inputs)


def result_of(f: Function) -> str:
    return f._result


def inputs_of(f: Function) -> Inputs:
    return Inputs(Uniform(name, *bounds) for name, bounds in f.ranges.items())


def indices_of(f: Function, inputs: Inputs, effort: Effort) -> Indices:
    uniform = all(own == Uniform(own.name, *bounds) for own, bounds in zip(inputs, f._ranges, strict=True))
    for own in inputs:
        if not f._domain[0] <= own.low <= own.high <= f._domain[1]:
            end = own.low if own.low < f._domain[0] else own.high
            raise DomainError(f"{_takes(f)}, but “{own.name}” can reach {end:.3g}.", [own.name])
    return (f._uniform_indices() if uniform else None) or f._indices(inputs, effort)


def _takes(f: Function) -> str:
    low, high = f._domain
    allowed = "no negative inputs" if high == np.inf else f"inputs {'up' if low < 0 else 'from 0'} to 1"
    return f"{type(f).__name__} takes {allowed}"


def domain_of(f: Function) -> Range:
    return f._domain


def check_function(f: object) -> Function:
    if not isinstance(f, Function):
        raise InputError(
            f"Expected a Function, not a {type(f).__name__}. Use Choquet(v) for a set function, "
            f"Formula(text) for a text, or Model(callable, ranges) for your own code."
        )
    return f
