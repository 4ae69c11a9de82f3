"""The fast transform behind every index of a set function: one 2×2 matrix applied along each axis.

With the matrix [[1−u, u], [−1, 1]] it gives D_u(S), the S-derivative of the multilinear extension at (u, …, u).
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce

import numpy as np
from scipy.special import roots_sh_legendre

from interaction.maths.arrays import Floats

Kernel = Callable[[float], Floats]
"""The 2×2 matrix to apply at the level u."""

# Several axes at a time put the work in BLAS; more than this wastes it on zeros.
_AXES_AT_ONCE = 5


def derivative(u: float) -> Floats:
    return np.array([[1 - u, u], [-1, 1]])


def transform(values: Floats, matrices: Sequence[Floats]) -> Floats:
    """Apply `matrices[i]` along the axis of variable i."""
    return _apply(values, _blocks(matrices))


def transform_at(values: Floats, kernel: Kernel, u: float) -> Floats:
    return _apply(values, _blocks_at(kernel, u, values.size.bit_length() - 1))


def integrate(values: Floats, kernel: Kernel, degree: int) -> Floats:
    """∫ over u in [0,1] of the transform by `kernel(u)`; exact for a polynomial in u of this degree."""
    total = np.zeros_like(values)
    for blocks in _weighted_blocks(kernel, degree, values.size.bit_length() - 1):
        total += _apply(values, blocks)
    return total


def _apply(values: Floats, blocks: Sequence[Floats]) -> Floats:
    # Each product moves the axes it has dealt with to the front, so after the last they are back in order.
    for block in blocks:
        values = block @ values.reshape(-1, len(block)).T
    return values.ravel()


def _blocks(matrices: Sequence[Floats]) -> list[Floats]:
    groups = np.array_split(np.asarray(matrices), -(-len(matrices) // _AXES_AT_ONCE))
    return [reduce(_kron, group[::-1]) for group in groups]


def _kron(a: Floats, b: Floats) -> Floats:
    # np.kron spends ten times as long on its generality.
    return (a[:, None, :, None] * b[None, :, None, :]).reshape(len(a) * len(b), -1)


@lru_cache(maxsize=64)
def _blocks_at(kernel: Kernel, u: float, n: int) -> list[Floats]:
    return _blocks([kernel(u)] * n)


@lru_cache(maxsize=64)
def _weighted_blocks(kernel: Kernel, degree: int, n: int) -> list[list[Floats]]:
    weighted = []
    for u, weight in zip(*roots_sh_legendre(degree // 2 + 1), strict=True):
        first, *rest = _blocks([kernel(u)] * n)
        weighted.append([weight * first, *rest])
    return weighted
