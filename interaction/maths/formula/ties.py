"""Comparing and rounding as on paper, where 0.7 + 0.1 reaches 0.8 although in binary it falls just short."""

from typing import Any

import numpy as np

from interaction.maths.arrays import EPSILON
from interaction.maths.formula.tree import Node, joined, number

_RELATIVE_SLACK = 4 * EPSILON  # a power of two, so that adding the slack keeps numbers in their order
_MOST_SLACK = 2.0**-7  # whole numbers stay apart, however large


def _slack(x: Any) -> Any:
    return np.minimum(_RELATIVE_SLACK * np.abs(x), _MOST_SLACK)


def reaches(a: Any, b: Any) -> Any:
    return a + _slack(a) >= b


def floor(x: Any) -> Any:
    return np.floor(x + _slack(x))


def ceil(x: Any) -> Any:
    return np.ceil(x - _slack(x))


def trunc(x: Any) -> Any:
    return np.copysign(floor(np.abs(x)), x)


def nearest(x: Any) -> Any:
    """Halves go away from zero."""
    fraction, whole = np.modf(np.abs(x) + _slack(x))
    return np.copysign(whole + (fraction >= 0.5), x)


def mod(a: Any, b: Any) -> Any:
    rest = np.abs(np.fmod(a, b))
    return np.where(np.minimum(rest, np.abs(b) - rest) <= _slack(a), 0.0, np.mod(a, b))


COMPARISONS = {
    "<": lambda a, b: ~reaches(a, b),
    "<=": lambda a, b: reaches(b, a),
    ">": lambda a, b: ~reaches(b, a),
    ">=": reaches,
    "==": lambda a, b: reaches(a, b) & reaches(b, a),
    "!=": lambda a, b: ~(reaches(a, b) & reaches(b, a)),
}


def balanced(tree: Node) -> Node:
    """Each comparison with what it subtracts moved to the other side.

    A difference has lost the size of its terms, which the slack goes by: a + b − c ≥ 0 must be judged as a + b ≥ c.
    """

    def rebuilt(node: Node, args: list[Node]) -> Node:
        if node.op in COMPARISONS:
            (left, to_right), (right, to_left) = map(_added_and_subtracted, args)
            if to_right or to_left:
                args = [joined("add", side or [number(0)]) for side in (left + to_left, right + to_right)]
        return Node(node.op, *args) if args else node

    return tree.fold(rebuilt) if any(node.op in COMPARISONS for node in tree.nodes) else tree


def _added_and_subtracted(side: Node) -> tuple[list[Node], list[Node]]:
    if side.op != "add":
        return [side], []
    terms: tuple[list[Node], list[Node]] = ([], [])
    pending = [(side, False)]
    while pending:
        node, subtracted = pending.pop()
        if node.op in ("add", "neg"):
            pending += [(arg, subtracted != (node.op == "neg")) for arg in reversed(node.args)]
        elif node.op == "mul" and node.args[0].op == "neg":
            terms[not subtracted].append(Node("mul", *node.args[0].args, *node.args[1:]))
        else:
            terms[subtracted].append(node)
    return terms
