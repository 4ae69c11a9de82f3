"""Triangular norms, which generalise “and”. Their duals, the t-conorms, are `Dual(f)`."""

from collections.abc import Iterable
from fractions import Fraction
from math import comb, factorial, log

import numpy as np

from interaction.maths.arrays import Floats, as_number
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function, indices_of
from interaction.maths.functions.powers import Product
from interaction.maths.indices.base import BySize, Indices
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import increasing
from interaction.maths.quadrature.numerical import numerical_indices, symmetrized
from interaction.maths.variables import UNIT


class Lukasiewicz(Function):
    """max(0, Σ xᵢ − (n − 1))."""

    _domain = UNIT

    def __init__(self, n: int, names: Iterable[str] | None = None) -> None:
        super().__init__(n, names)

    def _evaluate(self, points: Floats) -> Floats:
        return np.maximum(0, 1 - (1 - points).sum(axis=1))

    def _uniform_indices(self) -> Indices:
        # f lives on a corner of volume 1/n!, which sampling would miss. With y = 1 − x these are Dirichlet
        # integrals: E[f^p ∏ yᵢ over t variables] = p!/(n+t+p)!.
        n = self.n
        index = [
            6**s * sum(Fraction(comb(s, t) * (-2) ** t, factorial(n + t + 1)) for t in range(s + 1))
            for s in range(n + 1)
        ]
        variance = Fraction(2, factorial(n + 2)) - index[0] ** 2
        return BySize(n=n, order=n, std=float(variance) ** 0.5, index=np.array(index, dtype=float))

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return numerical_indices(increasing(self._evaluate, inputs, cost=3 * self.n), effort)


class _Deformed(Function):
    """A family that is the product when its parameter is 1, and has no closed form otherwise."""

    _domain = UNIT

    def __init__(self, n: int, parameter: float, names: Iterable[str] | None) -> None:
        super().__init__(n, names)
        self._parameter = parameter

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        if self._parameter == 1 or self.n == 1:
            return indices_of(Product(self.n), inputs, effort)
        indices = numerical_indices(increasing(self._evaluate, inputs, cost=20 * self.n), effort)
        return symmetrized(indices) if inputs.are_alike else indices


class Hamacher(_Deformed):
    """xy / (γ + (1 − γ)(x + y − xy)) for γ ≥ 0, applied to each input in turn."""

    def __init__(self, n: int, gamma: float, names: Iterable[str] | None = None) -> None:
        if as_number(gamma, "parameter γ") < 0:
            raise InputError(f"The Hamacher parameter γ cannot be negative; it is {gamma:g}.")
        super().__init__(n, float(gamma), names)

    def _evaluate(self, points: Floats) -> Floats:
        result = points[:, 0]
        for x in points.T[1:]:
            divisor = self._parameter * (1 - result) * (1 - x) + result + x * (1 - result)
            result = np.divide(result * x, divisor, out=np.zeros(len(x)), where=divisor > 0)
        return result.copy()


class Frank(_Deformed):
    """log_s(1 + ∏(s^xᵢ − 1) / (s − 1)^(n−1)) for s > 0: near the minimum for small s, Łukasiewicz's for large."""

    def __init__(self, n: int, s: float, names: Iterable[str] | None = None) -> None:
        if not 1e-100 <= as_number(s, "base s") <= 1e100:
            raise InputError(f"The Frank base s must lie between 1e-100 and 1e100; it is {s:g}.")
        super().__init__(n, float(s), names)

    def _evaluate(self, points: Floats) -> Floats:
        s, rate = self._parameter, log(self._parameter)
        if s == 1:
            return points.prod(axis=1)
        if s > 1e-3:
            return np.log1p(np.expm1(rate) * (np.expm1(rate * points) / np.expm1(rate)).prod(axis=1)) / rate
        # The product is now within rounding of 1, so its distance from 1 is carried instead.
        with np.errstate(divide="ignore"):
            shortfall = -np.expm1(np.log1p(-np.minimum((s**points - s) / (1 - s), 1)).sum(axis=1))
        return np.log(s + (1 - s) * shortfall) / rate
