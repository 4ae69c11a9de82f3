"""Nested minima, maxima and medians: on one common range, they are Lovász extensions of their corner values."""

from collections.abc import Sequence

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.formula.algebra import ONE, Algebra, Terms, total
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import cost
from interaction.maths.formula.integrands import integrand_of, names_in
from interaction.maths.formula.operations import ORDER_STATISTICS
from interaction.maths.formula.tree import Node
from interaction.maths.indices.base import Indices
from interaction.maths.indices.combined import Part, independent_sum
from interaction.maths.indices.lovasz import lovasz_indices, owa_indices
from interaction.maths.inputs import Inputs, Uniform
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.levels import lovasz_level_indices
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction

_MOST_CORNER_WORK = 2**28
_MOST_BY_LEVELS = 12  # variables
_LINEAR = {"name", "add", "neg", "mul", "mean", "abs", *ORDER_STATISTICS}


def lattice_indices(terms: Terms, enclosures: Enclosures, effort: Effort) -> Indices | None:
    tree = total(terms)
    names = names_in(tree, enclosures)
    if not (inputs := Inputs(enclosures.inputs[name] for name in names)).are_uniform:
        cube = Enclosures({name: Uniform(name) for name in names})
        # Whatever its inputs, such a tree is the extension of its values at 0 and 1.
        if len(names) > _MOST_BY_LEVELS or not all(node.op in _LINEAR for node in tree.nodes if node.variables):
            return None
        return lovasz_level_indices(corner_values(tree, cube, names), inputs, effort) if is_lovasz(tree, cube) else None
    if not is_lovasz(tree, enclosures):
        return None
    if (weights := _rank_weights(terms, names)) is not None and weights.any():
        low, high = enclosures.ranges[names[0]]
        part = Part(owa_indices(weights), tuple(range(len(names))))
        return independent_sum(len(names), [part], [high - low], low * float(weights.sum()))
    if len(names) > limits.SET_VARIABLES or cost(tree) * 2 ** len(names) > _MOST_CORNER_WORK:
        return None
    return lovasz_indices(SetFunction(corner_values(tree, enclosures, names)))


def is_lovasz(tree: Node, enclosures: Enclosures) -> bool:
    """Whether the tree is linear wherever the order of its variables, rescaled to [0,1], is fixed."""
    algebra = Algebra(enclosures)

    def linear(term: Node) -> bool:
        if term == ONE or term.op == "name":
            return True
        if not Inputs(enclosures.inputs[name] for name in term.variables).are_alike:
            return False
        if term.op == "abs":  # |a − b| = max(a, b) − min(a, b)
            inner = algebra.terms(term.args[0])
            return len(inner) == 2 and sum(inner.values()) == 0 and all(map(_selects, inner))
        return term.op in ORDER_STATISTICS and all(map(_selects, term.args))

    return all(map(linear, algebra.terms(tree)))


def corner_values(tree: Node, enclosures: Enclosures, names: Sequence[str]) -> Floats:
    integrand, masks = integrand_of(tree, enclosures, names), subsets.every(len(names))
    chunks = np.array_split(masks, -(-masks.size // integrand.chunk))
    return np.concatenate([integrand.sample(subsets.membership(chunk, len(names)).T) for chunk in chunks])


def _selects(tree: Node) -> bool:
    """Whether the value is always one of the variables. A median of an even number is a mean of two, and is not."""
    return all(node.op in ("name", "min", "max") or (node.op == "median" and len(node.args) % 2) for node in tree.nodes)


def _rank_weights(terms: Terms, names: Sequence[str]) -> Floats | None:
    """The weights from the largest input down, if the sum treats all its variables alike."""
    n = len(names)
    singles = [weight for term, weight in terms.items() if term.op == "name"]
    if singles and (len(singles) < n or len(set(singles)) > 1):
        return None
    weights = np.full(n, singles[0] if singles else 0.0)
    for term, weight in terms.items():
        if term.op == "name":
            continue
        one_kind = term.op in ("min", "max") and all(node.op in ("name", term.op) for node in term.nodes)
        plain_median = term.op == "median" and term.size == n + 1
        if len(term.variables) < n or not (one_kind or plain_median):
            return None
        for rank in {"max": (0, 0), "min": (n - 1, n - 1), "median": ((n - 1) // 2, n // 2)}[term.op]:
            weights[rank] += weight / 2
    return weights
