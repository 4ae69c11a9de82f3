"""A tree, or a part of one, in the form that the numerical methods take."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.formula import evaluation
from interaction.maths.formula.enclosures import Boxes, Enclosures
from interaction.maths.formula.suspects import sample_of, suspects
from interaction.maths.formula.tree import Node
from interaction.maths.indices.base import Constant, Indices, tabulated
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.integrand import Bounds, Integrand, Sides
from interaction.maths.quadrature.panels import Curves, Reals


def names_in(tree: Node, enclosures: Enclosures) -> tuple[str, ...]:
    return tuple(name for name in enclosures.ranges if name in tree.variables)


def integrand_of(tree: Node, enclosures: Enclosures, names: Sequence[str] = ()) -> Integrand:
    names = tuple(names) or names_in(tree, enclosures)

    def enclose(every: Sides, likely: Sides) -> Bounds:
        sides, likely_sides = (dict(zip(names, own, strict=True)) for own in (every, likely))
        found = Boxes(sides, enclosures.floors, likely_sides).bounds(tree)
        # An endless tail is no pole.
        return found._replace(singular=np.zeros(1, dtype=bool)) if enclosures.is_bounded(tree) else found

    return Integrand(
        Inputs(enclosures.inputs[name] for name in names),
        lambda columns: evaluation.evaluate(tree, dict(zip(names, columns, strict=True))),
        cost=evaluation.cost(tree),
        width=tree.width,
        smooth=enclosures.is_smooth(tree),
        enclose=enclose,
    )


def curves_of(trees: Sequence[Node], enclosures: Enclosures, *, on_unit_interval: bool = False) -> Curves:
    """Trees of one variable each. Some of their own kinks and jumps are watched too, to draw the nodes there."""
    bends = {node: None for tree in trees for node in tree.nodes[:-1] if enclosures.may_bend(node)}
    watched = [node for node in bends if enclosures.is_bounded(node) and node.size < 20][:16]
    ranges = {name: enclosures.ranges[name] for tree in trees for name in tree.variables}

    def columns(x: Reals) -> dict[str, Reals]:
        return {name: low + (high - low) * x if on_unit_interval else x for name, (low, high) in ranges.items()}

    def values(x: Reals) -> Reals:
        own = columns(x)
        rows = np.array([np.broadcast_to(evaluation.evaluate(tree, own), x.shape) for tree in (*trees, *watched)])
        rows[len(trees) :] = np.nan_to_num(rows[len(trees) :])  # they may sit in a branch that is not taken
        return rows

    def enclose(starts: Reals, ends: Reals) -> Floats:
        lower, upper = columns(starts), columns(ends)
        boxes = Boxes({name: (lower[name], upper[name]) for name in ranges}, enclosures.floors)
        return np.array([np.broadcast_arrays(*boxes.bounds(tree)[:2], starts)[:2] for tree in trees])

    may_hide = any(tree.variables and suspects(tree, enclosures) for tree in trees)
    cost = sum(map(evaluation.cost, (*trees, *watched)))
    return Curves(values, len(trees), enclose if may_hide else None, cost=cost)


def noise_of(tree: Node, enclosures: Enclosures) -> float:
    return evaluation.rounding_noise(tree, sample_of(tree, enclosures, 6))


def unless_noise(indices: Indices, tree: Node, enclosures: Enclosures, noise: float) -> Indices:
    """A constant in disguise varies only by rounding, which must not be normalized into a result."""
    if not indices.std <= noise:
        return indices
    quality, mean = replace(indices.quality, sampled=True), indices.mean if abs(indices.mean) > noise else 0.0
    if quality.doubt and not all(_cancels(node, enclosures) for node in suspects(tree, enclosures)):
        listed = tabulated(indices, indices.order)
        return replace(listed, std=0.0, quality=quality, index=np.append(mean, 0 * listed.index[1:]))
    quality = replace(quality, doubt="", std_error=0.0)
    return Constant(n=indices.n, order=indices.n, value=mean, value_error=noise, quality=quality)


def _cancels(node: Node, enclosures: Enclosures) -> bool:
    """Whether its bounds are wide only because its terms undo each other. What is smooth and flat stays flat."""
    values = evaluation.evaluate(node, sample_of(node, enclosures, 8))
    flat = np.ptp(values) <= 8 * noise_of(node, enclosures)
    return node.op in ("add", "mul") and enclosures.is_smooth(node) and bool(flat)
