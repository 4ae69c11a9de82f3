"""The Choquet integral."""

import numpy as np

from interaction.maths.arrays import Floats, Masks
from interaction.maths.functions.base import CapacityFunction
from interaction.maths.functions.form import Form, form_of_extension
from interaction.maths.indices.base import Indices
from interaction.maths.indices.lovasz import lovasz_indices
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.levels import lovasz_level_indices


class Choquet(CapacityFunction):
    """The Choquet integral of a capacity or, for any other set function, its Lovász extension."""

    def _evaluate(self, points: Floats) -> Floats:
        descending, leaders = chains(points)
        values = self.capacity.values
        gains = np.diff(values[leaders], axis=1, prepend=values[0])
        return np.asarray(values[0] + np.einsum("ij,ij->i", descending, gains))

    def _uniform_indices(self) -> Indices:
        return lovasz_indices(self.capacity)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return lovasz_level_indices(self.capacity.values, inputs, effort) or super()._indices(inputs, effort)

    def _form(self) -> Form:
        return form_of_extension(self.capacity)


def chains(points: Floats) -> tuple[Floats, Masks]:
    """Each row in descending order, and the subsets made of its first 1, 2, …, n variables in that order."""
    order = np.argsort(-points, axis=1)
    return np.take_along_axis(points, order, axis=1), np.cumsum(1 << order, axis=1)
