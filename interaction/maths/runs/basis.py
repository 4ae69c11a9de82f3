"""Terms to fit with: products of one curve of each input, orthonormal under the inputs' distributions.

A term is a row of degrees, one for each input. Degree 0 is the constant and degree 1 the straight line, so the
coefficient of a term of zeros and ones is an index, but for the factor 12^(|S|/2).
"""

from typing import TypeVar

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from numpy.typing import NDArray
from scipy.linalg import solve_triangular

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Input, Inputs
from interaction.maths.sets import subsets

Terms = NDArray[np.int64]
_Float = TypeVar("_Float", np.float32, np.float64)

DEGREE = 12
CHUNK = 2048  # rows held at once
_LONG_TAIL = 3.0  # standard deviations
_KEYS = np.random.default_rng(0).integers(2**56, size=64)


class _Curves:
    """Polynomials of one input. They run wild in a long tail, so there all but the first `powers` level off."""

    def __init__(self, own: Input, powers: int) -> None:
        z, weights = own.fine_rule(96)
        self._own, self._powers, self.is_long = own, powers, np.abs(z).max() > _LONG_TAIL
        ends = own.quantile(np.array([0.1, 0.9])) if self.is_long else np.array([own.low, own.high])
        low, high = (ends - own.mean) / own.std
        self._middle, self._reach = (low + high) / 2, (high - low) / 2 or 1.0
        raw = self._raw(z) * np.sqrt(weights / weights.sum())[:, None]
        triangle = np.asarray(np.linalg.qr(raw, mode="r"))
        size = len(triangle)
        is_new = np.abs(np.diag(triangle)) > 1e-6 * np.linalg.norm(raw[:, :size], axis=0)
        self.degree = max(int(np.cumprod(is_new).sum()) - 1, 1)
        kept = triangle[: self.degree + 1, : self.degree + 1]
        self._mix = solve_triangular(kept, np.diag(np.sign(np.diag(kept))))[:, 1:].T

    def _raw(self, z: Floats) -> Floats:
        t = (z - self._middle) / self._reach
        if not self.is_long:
            return chebvander(np.clip(t, -1e3, 1e3), DEGREE)
        levelled = chebvander(t / np.hypot(1.2, t), DEGREE - self._powers)[:, 1:]
        return np.column_stack([np.vander(z, self._powers + 1, increasing=True), levelled])

    def __call__(self, x: Floats) -> Floats:
        return self._mix @ self._raw((x - self._own.mean) / self._own.std).T[: self.degree + 1]


class Basis:
    def __init__(self, inputs: Inputs, powers: int) -> None:
        self._curves = [_Curves(own, powers) for own in inputs]
        self.has_long_tails = any(curves.is_long for curves in self._curves)
        self.n, self.degrees = len(inputs), np.array([curves.degree for curves in self._curves])
        self._starts = np.cumsum(self.degrees) - self.degrees
        self.owners = np.repeat(np.arange(self.n), self.degrees)
        self.singles = np.zeros((self.owners.size, self.n), dtype=np.int64)
        rows = np.arange(self.owners.size)
        self.singles[rows, self.owners] = rows - self._starts[self.owners] + 1

    def table(self, points: Floats) -> Floats:
        """A row of ones, then a row for each of `singles`; a column for each point."""
        return np.vstack([np.ones(len(points)), *(own(x) for own, x in zip(self._curves, points.T, strict=True))])

    def columns(self, terms: Terms, table: NDArray[_Float]) -> NDArray[_Float]:
        """Shape (terms, points)."""
        factors = -np.sort(np.where(terms > 0, -(terms + self._starts), 0), axis=1)
        product = table.take(factors[:, 0], axis=0)
        for rows in factors.T[1 : np.count_nonzero(factors.any(axis=0))]:
            product *= table.take(rows, axis=0)
        return product

    def combine(self, terms: Terms, coefficients: Floats, points: Floats) -> Floats:
        parts = [coefficients @ self.columns(terms, self.table(points[rows])) for rows in chunks(len(points))]
        return np.concatenate([np.empty(0), *parts])


def chunks(count: int) -> list[slice]:
    return [slice(start, start + CHUNK) for start in range(0, count, CHUNK)]


def multilinear(masks: Masks, n: int) -> Terms:
    return subsets.membership(masks, n).astype(np.int64)


def _keys(terms: Terms) -> Masks:
    """A number that tells terms apart."""
    return terms @ _KEYS[: terms.shape[1]]


def distinct(*groups: Terms) -> Terms:
    """Each term once, where it first stands."""
    terms = np.concatenate(groups)
    return terms[np.sort(np.unique(_keys(terms), return_index=True)[1])]


def places(wanted: Terms, terms: Terms) -> Masks:
    """Where each wanted term stands among `terms`."""
    order = np.argsort(known := _keys(terms))
    return order[np.searchsorted(known, _keys(wanted), sorter=order)]
