"""Bounds on every part of a formula over its box, by interval arithmetic. They may be wide, but they hold."""

from collections.abc import Mapping
from functools import reduce
from itertools import combinations
from math import ceil, floor, inf, isfinite, isnan, pi

import numpy as np

from interaction.formula.operations import COMPARISONS, JUMPS, OPERATIONS, ORDER_STATISTICS
from interaction.formula.tree import Node
from interaction.variables import Range

_ANYTHING = (-inf, inf)
_DOMAINS = {**dict.fromkeys(("sqrt", "ln", "log10", "log2"), (0.0, inf)), "asin": (-1.0, 1.0), "acos": (-1.0, 1.0)}


class Enclosures:
    """`enclosures[node]` is a range that holds every value of the node where it is defined."""

    def __init__(self, ranges: Mapping[str, Range]) -> None:
        self.ranges = ranges
        self._known: dict[Node, Range] = {}

    def __getitem__(self, tree: Node) -> Range:
        if tree not in self._known:
            with np.errstate(all="ignore"):
                tree.fold(self._remember)
        return self._known[tree]

    def is_bounded(self, tree: Node) -> bool:
        return all(map(isfinite, self[tree]))

    def may_bend(self, node: Node) -> bool:
        """Whether this operation may put a kink or a jump inside the box."""
        if not node.variables:
            return False
        if node.op in JUMPS or node.op == "if":
            low, high = self[node.args[0] if node.op == "if" else node]
            return low != high
        if node.op == "abs":
            return self[node.args[0]][0] < 0 < self[node.args[0]][1]
        if node.op in ORDER_STATISTICS:
            return any(a[0] < b[1] and b[0] < a[1] for a, b in combinations(map(self.__getitem__, node.args), 2))
        return False

    def _remember(self, node: Node, args: list[Range]) -> Range:
        if node not in self._known:
            low, high = self.ranges[node.name] if node.name else _enclose(node, args)
            self._known[node] = _ANYTHING if isnan(low) or isnan(high) else (float(low), float(high))
        return self._known[node]


def _enclose(node: Node, args: list[Range]) -> Range:
    op = node.op
    if not args:
        return (pi, pi) if op == "pi" else (node.value, node.value)
    low, high = args[0]
    if op == "mul":
        return reduce(_times, args)
    if op == "over":
        return _reciprocal(args[0])
    if op == "pow":
        return _power(*args)
    if op in ("abs", "cosh"):
        return _monotone(op, [(max(low, -high, 0), max(-low, high))])
    if op in ("sin", "cos"):
        return _cosine(low - pi / 2, high - pi / 2) if op == "sin" else _cosine(low, high)
    if op == "tan" and not (isfinite(high - low) and floor(low / pi + 0.5 - 1e-12) == floor(high / pi + 0.5 + 1e-12)):
        return _ANYTHING
    if op == "if":
        return min(args[1][0], args[2][0]), max(args[1][1], args[2][1])
    if op in COMPARISONS and op not in ("==", "!="):
        return _monotone(op, [args[0], (args[1][1], args[1][0])])
    if op in ("==", "!=", "and", "or", "not"):
        return 0, 1
    if op in _DOMAINS:
        return _monotone(op, [(max(low, _DOMAINS[op][0]), min(high, _DOMAINS[op][1]))])
    return _monotone(op, args)


def _monotone(op: str, args: list[Range]) -> Range:
    first, second = (float(OPERATIONS[op].apply(*np.array(ends, dtype=float))) for ends in zip(*args, strict=True))
    return _ANYTHING if isnan(first) or isnan(second) else (min(first, second), max(first, second))


def _times(a: Range, b: Range) -> Range:
    corners = [x * y if x and y else 0.0 for x in a for y in b]
    return min(corners), max(corners)


def _reciprocal(a: Range) -> Range:
    low, high = a
    if low < 0 < high or low == high == 0:
        return _ANYTHING
    return 1 / high if high else -inf, 1 / low if low else inf


def _power(base: Range, exponent: Range) -> Range:
    low, high = base
    if exponent[0] == exponent[1] and exponent[0].is_integer():
        size = abs(exponent[0])
        ends = np.power([max(low, -high, 0), max(-low, high)] if size % 2 == 0 else [low, high], size).tolist()
        return (ends[0], ends[1]) if exponent[0] >= 0 else _reciprocal((ends[0], ends[1]))
    if low < 0 and exponent[0] != exponent[1]:
        return _ANYTHING
    corners = np.power.outer([max(low, 0.0), high], exponent)
    return float(corners.min()), float(corners.max())


def _cosine(low: float, high: float) -> Range:
    if not high - low < 2 * pi:
        return -1, 1
    peaks = [(-1.0) ** (k % 2) for k in range(ceil(low / pi), floor(high / pi) + 1)]
    values = [*np.cos([low, high]).tolist(), *peaks]
    return min(values), max(values)
