"""Products of coordinates over many subsets at many points, arranged as matrix products."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from interaction.maths.arrays import Floats, Masks
from interaction.maths.sets import subsets

_CELLS_AT_ONCE = 2**18


class Monomials:
    """The products ∏ z_i over i in S, for every subset S of at most `order` of n variables.

    Each subset is cut in two, so that a sum over subsets and points is one product of two thin matrices.
    """

    def __init__(self, n: int, order: int) -> None:
        self.masks = subsets.up_to(n, order)
        half = n // 2
        cells_by_halves = subsets.count_up_to(half, order) * subsets.count_up_to(n - half, order)
        if cells_by_halves <= subsets.count_up_to(n, max(order - 1, 0)) * (n + 1):
            left = self.masks & ((1 << half) - 1)
        else:
            left = self.masks & -self.masks
        self._left, self._rows = np.unique(left, return_inverse=True)
        self._right, self._columns = np.unique(self.masks ^ left, return_inverse=True)

    @property
    def cost(self) -> float:
        """Rough work for one point, in array operations; BLAS does about 16 products in the time of one."""
        return 2 * (self._left.size + self._right.size) + self._left.size * self._right.size / 16

    def sums(self, columns: Floats, weights: Floats) -> Floats:
        """For each subset, Σ over points of weight × product. `columns` has shape (n, points)."""
        table = np.zeros((self._left.size, self._right.size))
        for chunk, left, right in self._chunks(columns):
            table += (left * weights[chunk]) @ right.T
        return table[self._rows, self._columns]

    def combine(self, columns: Floats, coefficients: Floats) -> Floats:
        """At each point, Σ over subsets of coefficient × product."""
        table = np.zeros((self._left.size, self._right.size))
        table[self._rows, self._columns] = coefficients
        values = np.empty(columns.shape[1])
        for chunk, left, right in self._chunks(columns):
            values[chunk] = np.einsum("ij,ij->j", left, table @ right)
        return values

    def _chunks(self, columns: Floats) -> Iterator[tuple[slice, Floats, Floats]]:
        step = max(128, _CELLS_AT_ONCE // (self._left.size + self._right.size))
        for start in range(0, columns.shape[1], step):
            chunk = slice(start, start + step)
            yield chunk, _products(columns[:, chunk], self._left), _products(columns[:, chunk], self._right)


@lru_cache(maxsize=16)
def monomials(n: int, order: int) -> Monomials:
    return Monomials(n, order)


def _products(columns: Floats, masks: Masks) -> Floats:
    """Rows of products. `masks` is sorted and holds each of its subsets without their last member."""
    rows = np.empty((masks.size, columns.shape[1]))
    rows[0] = 1
    starts = np.searchsorted(masks, 1 << np.arange(len(columns) + 1))
    for i in np.flatnonzero(np.diff(starts)):
        block = slice(starts[i], starts[i + 1])
        np.multiply(rows[np.searchsorted(masks, masks[block] ^ (1 << i))], columns[i], out=rows[block])
    return rows
