"""Products of powers: the weighted geometric mean and the plain product."""

from collections.abc import Iterable

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.functions.base import Function, WeightedFunction
from interaction.maths.functions.form import Form, form_of_product
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Part, identity, independent_product, one_variable
from interaction.maths.inputs import Input, Inputs, Uniform
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.line import sample_line
from interaction.maths.quadrature.panels import Curves


class GeometricMean(WeightedFunction):
    """∏ xᵢ^wᵢ. A variable with weight 0 has no effect, even where it is 0."""

    _domain = (0.0, np.inf)

    def _evaluate(self, points: Floats) -> Floats:
        return np.asarray((points**self.weights).prod(axis=1))

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return _power_product(inputs, self.weights.tolist())

    def _form(self) -> Form:
        return form_of_product(sum(1 << i for i in np.flatnonzero(self.weights).tolist()))


class Product(Function):
    """The product of n inputs."""

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(n, names)

    def _evaluate(self, points: Floats) -> Floats:
        return np.asarray(points.prod(axis=1))

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return _power_product(inputs, [1.0] * self.n)

    def _form(self) -> Form:
        return form_of_product((1 << self.n) - 1)


def _power_product(inputs: Inputs, exponents: list[float]) -> Indices:
    return independent_product([Part(own, (i,)) for i, own in enumerate(map(_power, inputs, exponents))])


def _power(own: Input, c: float) -> Indices:
    if own == Uniform(own.name):
        return one_variable(1 / (c + 1), 6 * c / ((c + 1) * (c + 2)), c / ((c + 1) * (2 * c + 1) ** 0.5))
    return identity(own) if c == 1 else sample_line(Curves(lambda x: x[None] ** c), own).indices(0)
