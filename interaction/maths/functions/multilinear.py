"""The multilinear extension of a set function, plain or with a transform on each variable."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths.arrays import Floats, root_sum_squares
from interaction.maths.errors import InputError
from interaction.maths.functions.base import CapacityFunction, Function, evaluate, indices_of
from interaction.maths.functions.form import Form, form_of_extension
from interaction.maths.functions.formula import Formula
from interaction.maths.functions.model import Model
from interaction.maths.indices.base import Constant, Indices, Listed, without_rounding
from interaction.maths.indices.combined import identity, joint_quality
from interaction.maths.indices.lovasz import is_constant
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.sets import kronecker, subsets
from interaction.maths.sets.monomials import monomials
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import banzhaf, mobius
from interaction.maths.summary import counted
from interaction.maths.variables import UNIT

Transform = Callable[[Floats], ArrayLike]


class Multilinear(CapacityFunction):
    """The polynomial of degree at most 1 in each variable that equals v at the vertices of the cube."""

    def _evaluate(self, points: Floats) -> Floats:
        return _extension(self.capacity, points.T)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return _product_formula(self.capacity, [identity(own) for own in inputs])

    def _form(self) -> Form:
        return form_of_extension(self.capacity)


class PseudoMultilinear(CapacityFunction):
    """g(φ₁(x₁), …, φₙ(xₙ)), where g is the multilinear extension of v.

    Each φ is a callable from an array to an array, or a formula in one variable such as "sqrt(x)".
    """

    def __init__(self, capacity: SetFunction, transforms: Sequence[Transform | str]) -> None:
        super().__init__(capacity)
        if len(transforms) != self.n or not all(callable(own) or isinstance(own, str) for own in transforms):
            raise InputError(f"Give {counted(self.n, 'transform')}, one callable or formula for each variable.")
        self._transforms = [_as_function(*pair) for pair in zip(transforms, self.names, strict=True)]

    def _evaluate(self, points: Floats) -> Floats:
        with np.errstate(all="ignore"):
            columns = [evaluate(own, points[:, i, None]) for i, own in enumerate(self._transforms)]
            return _extension(self.capacity, np.array(columns))

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        factors = []
        for transform, own in zip(self._transforms, inputs, strict=True):
            try:
                factors.append(indices_of(transform, Inputs([own]), effort))
            except InputError as error:
                raise InputError(f"In the transform of “{own.name}”: {error}") from None
        return _product_formula(self.capacity, factors)

    def _form(self) -> Form:
        return Form(form_of_extension(self.capacity).terms)


def _as_function(transform: Transform | str, name: str) -> Function:
    if not isinstance(transform, str):
        return Model(lambda x: _one_each(np.asarray(transform(x[:, 0]), dtype=float), len(x), name), {name: UNIT})
    if (formula := Formula(transform)).n > 1:
        raise InputError(f"A transform has one variable, x, but this one has {', '.join(formula.names)}.")
    return formula


def _one_each(values: Floats, count: int, name: str) -> Floats:
    if values.shape not in ((count,), ()):
        raise InputError(f"The transform of “{name}” must return one value for each of its inputs.")
    return np.broadcast_to(values, count)


def _extension(v: SetFunction, columns: Floats) -> Floats:
    return monomials(v.n, v.n).combine(columns - 0.5, banzhaf(v).values)


def _product_formula(v: SetFunction, factors: Sequence[Indices]) -> Indices:
    """I(f,S) is the S-derivative of g at the means of the transforms, times their slopes over S."""
    if is_constant(v.values):
        return Constant(n=v.n, order=v.n, value=float(v.values[0]))
    means, slopes = np.array([factor.values(np.arange(2)) for factor in factors]).T
    stds = np.array([factor.std for factor in factors])
    derivatives = kronecker.transform(v.values - v.values[0], [kronecker.derivative(mean) for mean in means])
    derivatives[0] += v.values[0]
    spreads = (derivatives * subsets.products(stds))[1:]
    std = root_sum_squares(spreads)
    if std < 1e-14 * np.ptp(v.values) * stds.max():
        quality = joint_quality([factor.quality for factor in factors], 0.0)
        return Constant(n=v.n, order=v.n, value=float(derivatives[0]), quality=quality)
    index = without_rounding(derivatives * subsets.products(slopes), subsets.every(v.n), std)
    mean_errors, slope_errors = np.array([factor.errors(np.arange(2)) for factor in factors]).T
    if not mean_errors.any():
        return Listed(n=v.n, order=v.n, std=std, index=index)

    coefficients = np.abs(mobius(v).values)

    def growth(gains: Floats, gain_errors: Floats) -> Floats:
        """How much the formula, with every term made positive, grows when each integral is off by its bound."""
        exact, widest = (
            kronecker.transform(coefficients, [np.array([[1, a], [0, b]]) for a, b in zip(*ends, strict=True)])
            for ends in ((abs(means), gains), (abs(means) + mean_errors, gains + gain_errors))
        )
        return np.abs(widest - exact)

    std_error = root_sum_squares(growth(stds, np.array([factor.quality.std_error for factor in factors]))[1:])
    quality = joint_quality([factor.quality for factor in factors], std_error)
    return Listed(n=v.n, order=v.n, std=std, quality=quality, index=index, bound=growth(abs(slopes), slope_errors))
