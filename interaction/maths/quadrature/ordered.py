"""Exact integrals of Lovász extensions times functions of one variable each, on one composite Gauss rule."""

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.quadrature.line import Samples
from interaction.maths.quadrature.panels import NODES, TO_END, WEIGHTS
from interaction.maths.sets import subsets


def weighted_indices(rule: Samples, values: Floats, factors: Floats) -> Floats:
    """Every index of L(x) ∏ φᵢ(xᵢ), where L extends `values` and `factors` has each φ at the rule's nodes.

    L(x) = ∫ v({i: xᵢ ≥ u}) du, and at a fixed level u the variables separate.
    """
    table = np.tile(values[:, None], rule.weights.size)
    for i, factor in enumerate(factors):
        both = np.array([factor, 12 * rule.centred * factor])
        above = _upwards(rule, both)
        below = (both @ rule.weights)[:, None] - above
        halves = table.reshape(-1, 2, 1 << i, rule.weights.size)
        table = halves[:, :1] * below[:, None] + halves[:, 1:] * above[:, None]
    return table.reshape(values.size, -1) @ rule.weights


def weighted_mean_product(rule: Samples, first: Floats, second: Floats, factors: Floats) -> float:
    """E[L₁(x) L₂(x) ∏ φᵢ(xᵢ)], by placing the variables one at a time from the largest down.

    For each set A of placed variables, `state` holds the integrals of 1, L₁, L₂ and L₁L₂ so far, over all x_A ≥ u.
    """
    n, u = len(factors), rule.centred + 0.5
    masks = np.zeros(1, dtype=np.int64)
    state = np.array([1, first[0], second[0], first[0] * second[0]])[:, None, None] * np.ones((1, u.size))
    for size in range(1, n + 1):
        grown = subsets.of_size(n, size)
        density = np.zeros((4, grown.size, u.size))
        for i in range(n):
            rows = np.flatnonzero(grown >> i & 1)
            before = grown[rows] ^ (1 << i)
            one, a, b, ab = state[:, np.searchsorted(masks, before)]
            da, db = (np.outer(values[grown[rows]] - values[before], u) for values in (first, second))
            density[:, rows] += factors[i] * np.array(
                [one, a + da * one, b + db * one, ab + da * b + db * (a + da * one)]
            )
        masks, state = grown, _upwards(rule, density)
    return float(density[3, 0] @ rule.weights)


def _upwards(rule: Samples, values: Floats) -> Floats:
    """∫ from each node to 1, along the last axis."""
    widths = rule.weights.reshape(-1, NODES.size).sum(axis=1)
    panels = values.reshape(*values.shape[:-1], -1, NODES.size) * widths[:, None]
    whole = panels @ WEIGHTS
    later = np.cumsum(whole[..., ::-1], axis=-1)[..., ::-1] - whole
    return (panels @ TO_END.T + later[..., None]).reshape(values.shape)
