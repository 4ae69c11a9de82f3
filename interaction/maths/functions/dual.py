"""The dual of any function."""

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.functions.base import (
    CapacityFunction,
    Function,
    check_function,
    domain_of,
    evaluate,
    form_of,
    indices_of,
)
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Reflected
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.sets.set_function import SetFunction


class Dual(Function):
    """1 − f(1 − x), with each variable mirrored within its range. The dual of the minimum is the maximum."""

    def __init__(self, f: Function) -> None:
        super().__init__(check_function(f).n, f.names, list(f.ranges.values()))
        self._original, self._domain = f, (1 - domain_of(f)[1], 1 - domain_of(f)[0])

    def _evaluate(self, points: Floats) -> Floats:
        low, high = np.array(self._ranges).T
        return 1 - evaluate(self._original, low + (high - points))

    def _form(self) -> Form:
        return form_of(self._original).dual()

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        mirrored = Inputs(own.mirrored(low + high) for own, (low, high) in zip(inputs, self._ranges, strict=True))
        own = indices_of(self._original, mirrored, effort)
        return Reflected(n=own.n, order=own.order, std=own.std, quality=own.quality, original=own)


def undualized(f: Function) -> Function:
    return undualized(f._original) if isinstance(f, Dual) else f


def capacity_behind(f: Function | None) -> SetFunction | None:
    if isinstance(f, Dual) and (v := capacity_behind(f._original)):
        return SetFunction(1 - v.values[::-1], v.names)
    return f.capacity if isinstance(f, CapacityFunction) else None
