"""The value of a tree."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from interaction.maths.arrays import EPSILON, Floats, root_sum_squares
from interaction.maths.formula.operations import JUMPS, OPERATIONS
from interaction.maths.formula.scaled import collapsed, scaled_value
from interaction.maths.formula.tree import Node

_SCALED_SLOWDOWN = 6


def evaluate(tree: Node, columns: Mapping[str, Any]) -> Any:
    """The value for columns that broadcast against each other. On a grid, each part is computed on its own axes."""
    if (values := _plain_value(tree, columns)) is not None:
        return values
    with np.errstate(all="ignore"):
        return collapsed(tree.fold(lambda node, args: scaled_value(node, args, lambda own: _value(node, own, columns))))


def values_by_node(tree: Node, columns: Mapping[str, Any]) -> dict[Node, Any]:
    """Each distinct node, after its arguments."""
    values: dict[Node, Any] = {}
    with np.errstate(all="ignore"):
        for node in tree.nodes:
            values[node] = _value(node, [values[arg] for arg in node.args], columns)
        return {node: 1 / own if node.op == "over" else own for node, own in values.items()}


def constant_value(tree: Node) -> float:
    return tree.value if tree.op == "number" else float(evaluate(tree, {}))


def cost(tree: Node) -> float:
    return sum(OPERATIONS[node.op].cost * len(node.args) for node in tree.nodes if node.args and node.variables)


def slowdown(tree: Node, columns: Mapping[str, Floats]) -> float:
    """How many times its `cost` the tree takes at such points."""
    return _SCALED_SLOWDOWN if _plain_value(tree, columns) is None else 1


def rounding_noise(tree: Node, columns: Mapping[str, Floats]) -> float:
    """How far the values move when each step is off by a few units in the last place."""
    rng = np.random.default_rng(0)

    def both(node: Node, args: list[tuple[Any, Any]]) -> tuple[Any, Any]:
        clean = _value(node, [arg[0] for arg in args], columns)
        if not node.args or not node.variables or node.op in JUMPS:
            return clean, clean
        shaken = _value(node, [arg[1] for arg in args], columns)
        return clean, shaken * (1 + 4 * EPSILON * rng.standard_normal(np.shape(shaken)))

    with np.errstate(all="ignore"):
        gaps = np.atleast_1d(np.subtract(*tree.fold(both)))
    return root_sum_squares(gaps[np.isfinite(gaps)]) / gaps.size**0.5


def _plain_value(tree: Node, columns: Mapping[str, Any]) -> Any:
    """None if a value on the way leaves the range of floats. Even one that vanishes may count, as under a root."""
    try:
        with np.errstate(all="ignore", over="raise", under="raise"):
            return tree.fold(lambda node, args: _value(node, args, columns))
    except FloatingPointError:
        return None


def _value(node: Node, args: list[Any], columns: Mapping[str, Any]) -> Any:
    if node.op == "name":
        return columns[node.name]
    if node.op == "number":
        return np.float64(node.value)
    if node.op == "mul":
        # A true division, since a product with the reciprocal would put floor(x/x) or 3/10 == 0.3 off by a bit.
        product = args[0]
        for factor, value in zip(node.args[1:], args[1:], strict=True):
            product = product / value if factor.op == "over" else product * value
        return product
    return OPERATIONS[node.op].apply(*args)
