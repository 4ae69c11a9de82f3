"""Closed forms for Lovász extensions: the Choquet integral and its symmetric case, the OWA."""

from math import comb, factorial

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import BySize, Constant, Indices, Listed, without_rounding
from interaction.maths.sets import kronecker, subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import lovasz_index


def is_constant(values: Floats) -> bool:
    return bool(np.ptp(values) <= 4 * EPSILON * np.abs(values).max())


def lovasz_indices(v: SetFunction) -> Indices:
    if is_constant(v.values):
        return Constant(n=v.n, order=v.n, value=float(v.values[0]))
    std = lovasz_std(v.values)
    index = without_rounding(lovasz_index(v).values, subsets.every(v.n), std)
    return Listed(n=v.n, order=v.n, std=std, index=index)


def lovasz_std(values: Floats) -> float:
    """From E f² = 2/((n+1)(n+2)) Σ_{B⊆A} v(A) v(B) / (C(n,|A|) C(|A|,|B|)), with v centred first."""
    n = values.size.bit_length() - 1
    size = subsets.sizes(subsets.every(n))
    chance = np.array([1 / ((n + 1) * comb(n, s)) for s in range(n + 1)])[size]
    scale = float(np.ptp(values)) or 1.0
    centred = (values - values[0]) / scale
    centred -= chance @ centred
    below = (size + 1) * kronecker.integrate(centred, _random_subset, n)
    return scale * float(np.sqrt(2 / (n + 2) * (chance * centred) @ below))


def owa_indices(weights: Floats) -> Indices:
    """`weights[0]` goes to the largest input, so that v(S) is the sum of the first |S| weights."""
    n = weights.size
    worth = np.concatenate([[0.0], np.cumsum(weights)])
    index = [worth.mean()]
    differences = weights
    for s in range(1, n + 1):
        # ∫ (6u(1−u))^s D_u du term by term, in whole numbers until the last division.
        whole = [6**s * comb(n - s, j) * factorial(s + j) * factorial(n - j) for j in range(n - s + 1)]
        terms = np.array([number / factorial(n + s + 1) for number in whole]) * differences
        index.append(terms.sum() if abs(terms.sum()) > 8 * EPSILON * np.abs(terms).sum() else 0.0)
        differences = np.diff(differences)
    # The gaps between sorted inputs are Dirichlet(1, …, 1), and f is their average of `worth`.
    return BySize(n=n, order=n, std=float(worth.std() / np.sqrt(n + 2)), index=np.array(index))


def _random_subset(u: float) -> Floats:
    return np.array([[1, 0], [1 - u, u]])
