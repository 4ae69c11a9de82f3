"""The weighted arithmetic mean."""

from interaction.arrays import Floats
from interaction.functions.base import WeightedFunction
from interaction.functions.form import Form
from interaction.indices.base import Indices
from interaction.indices.combined import Part, identity, independent_sum
from interaction.inputs import Inputs
from interaction.quadrature.effort import Effort
from interaction.sets import subsets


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
