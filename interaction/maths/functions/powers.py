"""Products of powers: the weighted geometric mean and the plain product."""

from collections.abc import Iterable

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function, WeightedFunction
from interaction.maths.functions.form import Form, form_of_product
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Part, independent_product, one_variable


class GeometricMean(WeightedFunction):
    """∏ xᵢ^wᵢ. A variable with weight 0 has no effect, even where it is 0."""

    def _evaluate(self, points: Floats) -> Floats:
        if (points < 0).any():
            raise InputError(f"A geometric mean takes no negative inputs, but one is {points.min():g}.")
        return np.asarray((points**self.weights).prod(axis=1))

    def _uniform_indices(self) -> Indices:
        return _power_product(self.weights.tolist())

    def _form(self) -> Form:
        return form_of_product(sum(1 << i for i in np.flatnonzero(self.weights).tolist()))


class Product(Function):
    """The product of n inputs."""

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(n, names)

    def _evaluate(self, points: Floats) -> Floats:
        return np.asarray(points.prod(axis=1))

    def _uniform_indices(self) -> Indices:
        return _power_product([1.0] * self.n)

    def _form(self) -> Form:
        return form_of_product((1 << self.n) - 1)


def _power_product(exponents: list[float]) -> Indices:
    factors = [
        one_variable(1 / (c + 1), 6 * c / ((c + 1) * (c + 2)), c / ((c + 1) * (2 * c + 1) ** 0.5)) for c in exponents
    ]
    return independent_product([Part(factor, (i,)) for i, factor in enumerate(factors)])
