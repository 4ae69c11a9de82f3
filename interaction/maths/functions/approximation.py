"""The best approximation f_k of a function."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from interaction.maths.arrays import Floats, Masks, root_sum_squares
from interaction.maths.functions.base import Function
from interaction.maths.indices.base import Indices, basis_norm
from interaction.maths.inputs import Inputs
from interaction.maths.sets import subsets
from interaction.maths.sets.monomials import monomials
from interaction.maths.variables import mask_of


class Approximation(Function):
    """f_k = Σ I(f,S) ∏(xᵢ − ½) over |S| ≤ k, as `Analysis.approximation` returns it.

    It is called in the same units as f. Its coefficients refer to the variables rescaled from `ranges`
    to [0,1]. For an input that is not uniform, that is the range of the uniform one with the same mean and σ.
    """

    def __init__(self, inputs: Inputs, indices: Indices, k: int) -> None:
        super().__init__(len(inputs), inputs.names, [own.unit_range for own in inputs])
        self._inputs, self._source, self._k = inputs, indices, k
        self._masks = subsets.up_to(self.n, k)
        self._index = indices.values(self._masks)

    @property
    def coefficients(self) -> dict[tuple[str, ...], float]:
        """a_k(S), the coefficient of ∏ xᵢ over S, for every S of at most k members."""
        pairs = zip(self._masks.tolist(), self._expanded.tolist(), strict=True)
        return {subsets.members(mask, self.names): value for mask, value in pairs}

    def coefficient(self, *names: str) -> float:
        """a_k(S) for one subset; 0 if it has more than k members."""
        mask = mask_of(names, self.names)
        return float(self._expanded[np.searchsorted(self._masks, mask)]) if len(names) <= self._k else 0.0

    @cached_property
    def _expanded(self) -> Floats:
        return spread_down(self._masks, self._index, self.n, -0.5)

    def _evaluate(self, points: Floats) -> Floats:
        return monomials(self.n, self._k).combine(self._inputs.centred(points.T), self._index)

    def _uniform_indices(self) -> Indices:
        std = root_sum_squares((self._index / basis_norm(self._masks))[1:])
        return _Truncated(n=self.n, order=self.n, std=std, source=self._source, k=self._k)


def spread_down(masks: Masks, values: Floats, n: int, factor: float) -> Floats:
    """For each S, Σ factor^(|T|−|S|) × value(T) over the listed supersets T of S."""
    result = values.copy()
    for i in range(n):
        holders = np.flatnonzero(masks >> i & 1)
        result[np.searchsorted(masks, masks[holders] ^ (1 << i))] += factor * result[holders]
    return result


@dataclass(frozen=True, kw_only=True, eq=False)
class _Truncated(Indices):
    """f_k keeps the indices of f up to size k and has no others."""

    source: Indices
    k: int

    def values(self, masks: Masks) -> Floats:
        kept = subsets.sizes(masks) <= self.k
        return np.where(kept, self.source.values(masks * kept), 0.0)

    def shares(self, order: int) -> Floats:
        return np.pad(super().shares(min(order, self.k)), (0, max(order - self.k, 0)))
