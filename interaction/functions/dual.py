"""The dual of any function."""

from interaction.arrays import Floats
from interaction.functions.base import Function, check_function
from interaction.functions.form import Form
from interaction.indices.base import Indices
from interaction.indices.combined import Reflected
from interaction.quadrature.effort import Effort


class Dual(Function):
    """1 − f(1 − x), with each variable mirrored within its range. The dual of the minimum is the maximum."""

    def __init__(self, f: Function) -> None:
        super().__init__(check_function(f).n, f.names, f._ranges)
        self._original = f
        self._only_on_unit_cube = f._only_on_unit_cube

    def _evaluate(self, points: Floats) -> Floats:
        return 1 - self._original._evaluate(self._low + (self._high - points))

    def _form(self) -> Form:
        return self._original._form().dual()

    def _indices(self, effort: Effort) -> Indices:
        own = self._original._indices(effort)
        return Reflected(n=own.n, order=own.order, std=own.std, quality=own.quality, original=own)
