"""A tree, or a part of one, in the form that the numerical methods take."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from interaction.formula import evaluation
from interaction.formula.intervals import Enclosures
from interaction.formula.tree import Node
from interaction.indices.base import Constant, Indices
from interaction.quadrature.integrand import Integrand
from interaction.quadrature.line import Curves, Reals
from interaction.quadrature.points import sobol_points


def names_in(tree: Node, enclosures: Enclosures) -> tuple[str, ...]:
    return tuple(name for name in enclosures.ranges if name in tree.variables)


def integrand_of(tree: Node, enclosures: Enclosures, names: Sequence[str] = ()) -> Integrand:
    names = tuple(names) or names_in(tree, enclosures)
    return Integrand(
        names,
        tuple(enclosures.ranges[name] for name in names),
        lambda columns: evaluation.evaluate(tree, dict(zip(names, columns, strict=True))),
        cost=evaluation.cost(tree),
        width=tree.width,
        smooth=not any(map(enclosures.may_bend, tree.nodes)),
        bounded=enclosures.is_bounded(tree),
    )


def curves_of(trees: Sequence[Node], enclosures: Enclosures, *, on_unit_interval: bool = False) -> Curves:
    """Trees of one variable each, then some of their own kinks and jumps, which draw the nodes to narrow features."""
    bends = {node: None for tree in trees for node in tree.nodes[:-1] if enclosures.may_bend(node)}
    watched = [*trees, *[node for node in bends if enclosures.is_bounded(node) and node.size < 20][:16]]
    names = frozenset().union(*(tree.variables for tree in trees))

    def curves(x: Reals) -> Reals:
        ranges = {name: enclosures.ranges[name] for name in names}
        columns = {name: low + (high - low) * x if on_unit_interval else x for name, (low, high) in ranges.items()}
        rows = np.array([np.broadcast_to(evaluation.evaluate(tree, columns), x.shape) for tree in watched])
        rows[len(trees) :] = np.nan_to_num(rows[len(trees) :])  # they may sit in a branch that is not taken
        return rows

    return curves


def noise_of(tree: Node, enclosures: Enclosures) -> float:
    names = names_in(tree, enclosures)
    low, high = np.array([enclosures.ranges[name] for name in names]).T[:, :, None]
    columns = low + (high - low) * sobol_points(len(names), 6)
    return evaluation.rounding_noise(tree, dict(zip(names, columns, strict=True)))


def unless_noise(indices: Indices, noise: float) -> Indices:
    """A constant in disguise varies only by rounding, which must not be normalized into a result."""
    if not indices.std or indices.std > noise:
        return indices
    quality = replace(indices.quality, doubt="", std_error=0.0)
    mean = indices.mean if abs(indices.mean) > noise else 0.0
    return Constant(n=indices.n, order=indices.n, value=mean, value_error=noise, quality=quality)
