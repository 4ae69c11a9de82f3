"""The outcome of integrating functions of one variable."""

from dataclasses import dataclass

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import IMPRECISE, UNRESOLVED, Indices, Listed, Quality, without_rounding
from interaction.maths.quadrature.unseen import USELESS_ERROR

METHOD = "adaptive 1-D integrals"


@dataclass(frozen=True)
class Samples:
    """Several functions on one rule for an input."""

    centred: Floats  # (nodes,): their distances from the mean, in units
    weights: Floats
    means: Floats  # (functions,)
    deviations: Floats  # (functions, nodes): values minus means, 0 for a constant
    stds: Floats
    errors: Floats  # bound on the error of each mean
    slope_errors: Floats
    std_errors: Floats
    unseen: Floats  # the part of that which allows for what may lie between the nodes
    sampled: bool
    methods: tuple[str, ...] = (METHOD,)

    def indices(self, row: int) -> Indices:
        mean, std, error = float(self.means[row]), float(self.stds[row]), float(self.errors[row])
        std_error, doubt = float(self.std_errors[row]), ""
        if max(error * bool(std), std_error) > USELESS_ERROR * std + 64 * EPSILON * abs(mean):
            doubt = UNRESOLVED if 2 * self.unseen[row] > std_error else IMPRECISE
        slope = 12 * (self.weights * self.centred) @ self.deviations[row]
        index = without_rounding(np.array([mean, slope]), np.arange(2), std)
        bound = np.array([error + EPSILON * abs(mean), float(self.slope_errors[row]) * bool(std or doubt)])
        quality = Quality(self.methods, doubt, std_error, self.sampled)
        return Listed(n=1, order=1, std=std, quality=quality, index=index, bound=bound)
