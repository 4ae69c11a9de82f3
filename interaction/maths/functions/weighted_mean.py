"""The weighted arithmetic mean."""

from interaction.maths.arrays import Floats
from interaction.maths.functions.base import WeightedFunction
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Part, identity, independent_sum
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.sets import subsets


class WeightedMean(WeightedFunction):
    """Σ wᵢ xᵢ."""

    def _evaluate(self, points: Floats) -> Floats:
        return points @ self.weights

    def _form(self) -> Form:
        terms = subsets.singletons(self.n)[self.weights > 0]
        return Form(terms, True, lambda mask: {1} if mask in terms else set(), True)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return independent_sum(
            self.n, [Part(identity(own), (i,)) for i, own in enumerate(inputs)], self.weights.tolist()
        )
