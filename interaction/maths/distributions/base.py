"""What discrete and continuous inputs have in common."""

from functools import cached_property

import numpy as np
from scipy import linalg

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.errors import InputError
from interaction.maths.inputs import UNIT_IN_STDS, Input, Rule, Uniform

RAREST_FOLLOWED = 1e-60  # the chance to which a tail is followed
_MOST_GAUSS_NODES = 32


class Distributed(Input):
    """An input with a known mean and σ.

    Its Gauss rules come from a fine rule, by the Lanczos process and the method of Golub and Welsch (1969).
    """

    def __init__(self, name: str, mean: float, std: float) -> None:
        if not std > 1024 * EPSILON * abs(mean):
            raise InputError(f"“{name}” is always {mean:g}. An input must vary; make it a fixed number instead.")
        self.name, self._mean, self._std = name, mean, std

    @property
    def mean(self) -> float:
        return self._mean

    @property
    def unit(self) -> float:
        return UNIT_IN_STDS * self._std

    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        if graded or size > _MOST_GAUSS_NODES:
            z, weights = Uniform("").gauss_rule(size, graded)
            return (self.quantile(z / UNIT_IN_STDS + 0.5) - self.mean) / self.std, weights
        diagonal, beside = self._recurrence
        nodes, vectors = linalg.eigh_tridiagonal(diagonal[:size], beside[: size - 1])
        return np.clip(nodes, *(np.array([self.low, self.high]) - self.mean) / self.std), vectors[0] ** 2

    @cached_property
    def _recurrence(self) -> tuple[Floats, Floats]:
        z, weights = self.fine_rule(0)
        basis, diagonal, beside = [np.sqrt(weights / weights.sum())], [], []
        for _ in range(_MOST_GAUSS_NODES):
            step, known = z * basis[-1], np.array(basis)
            diagonal.append(step @ basis[-1])
            for _ in range(2):  # once is not enough to stay orthogonal
                step = step - (known @ step) @ known
            beside.append(np.linalg.norm(step))
            basis.append(step / (beside[-1] or 1))
        return np.array(diagonal), np.array(beside)
