"""A function given as Python code."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.functions.base import Function
from interaction.indices.base import Indices
from interaction.quadrature.effort import Effort
from interaction.quadrature.numerical import numerical_indices
from interaction.variables import check_ranges


class Model(Function):
    """Any vectorised callable, such as a fitted model's `predict`.

    It gets an array of shape (m, n), with columns in the order of `ranges` and in their units, and returns m values.
    """

    def __init__(self, predict: Callable[[Floats], ArrayLike], ranges: Mapping[str, Sequence[float]]) -> None:
        if not callable(predict):
            raise InputError(f"A Model needs a callable, such as a model's predict, not a {type(predict).__name__}.")
        checked = check_ranges(ranges)
        super().__init__(len(checked), checked, list(checked.values()))
        self._predict = predict

    def _evaluate(self, points: Floats) -> Floats:
        with np.errstate(all="ignore"):
            values = np.asarray(self._predict(np.array(points, order="C")))
        if values.shape not in ((len(points),), (len(points), 1)):
            raise InputError(
                f"The callable must return one value for each row: given shape {points.shape}, "
                f"it returned shape {values.shape}."
            )
        if values.dtype.kind not in "biuf":
            raise InputError(f"The callable must return real numbers, not {values.dtype}.")
        return values.astype(float).ravel()

    def _indices(self, effort: Effort) -> Indices:
        return numerical_indices(self._integrand(cost=150), effort)
