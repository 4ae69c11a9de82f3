"""Bounds on every part of a formula: over its whole box, and over many smaller ones."""

from collections.abc import Mapping
from itertools import combinations
from math import isfinite

import numpy as np

from interaction.maths.formula.intervals import Interval, enclose
from interaction.maths.formula.operations import JUMPS, ORDER_STATISTICS
from interaction.maths.formula.shares import as_share
from interaction.maths.formula.tree import Node
from interaction.maths.inputs import Input
from interaction.maths.quadrature.integrand import Bounds
from interaction.maths.variables import Range

_MARGIN = 1 / 8


class Boxes:
    """The bounds of each node on some boxes. `floors` has the least size of divisors that intervals take for 0."""

    def __init__(
        self, sides: Mapping[str, Interval], floors: Mapping[Node, float], likely: Mapping[str, Interval] | None = None
    ) -> None:
        self._sides, self._floors, self._likely = sides, floors, likely or sides
        self._strict: dict[Node, Interval] = {}
        self._finite: dict[Node, Interval] = {}

    def strict(self, tree: Node) -> Interval:
        if tree not in self._strict:
            with np.errstate(all="ignore"):
                tree.fold(self._remember)
        return self._strict[tree]

    def bounds(self, tree: Node) -> Bounds:
        """An end that is infinite gives way to one that holds away from singular points, and on the `likely` sides."""
        low, high = self.strict(tree)
        singular = ~(np.isfinite(low) & np.isfinite(high))
        if singular.any() and tree not in self._finite:
            with np.errstate(all="ignore"):
                tree.fold(self._remember_finite)
        return Bounds(*self._finite.get(tree, (low, high)), singular)

    def _remember(self, node: Node, args: list[Interval]) -> Interval:
        if node not in self._strict:
            low, high = self._sides[node.name] if node.name else enclose(node, args)
            if node.op == "mul" and (shared := as_share(node)):
                low, high = np.maximum(low, self.strict(shared)[0]), np.minimum(high, self.strict(shared)[1])
            if floor := self._floors.get(node):
                side = np.maximum if floor > 0 else np.minimum
                low, high = side(low, floor), side(high, floor)
            self._strict[node] = low, high
        return self._strict[node]

    def _remember_finite(self, node: Node, args: list[Interval]) -> Interval:
        if node not in self._finite:
            low, high = self._strict[node]
            if not (np.isfinite(low).all() and np.isfinite(high).all()):
                least, most = self._likely[node.name] if node.name else enclose(node, args, _MARGIN)
                low = np.where(np.isfinite(low), low, np.minimum(least, high))
                high = np.where(np.isfinite(high), high, np.maximum(most, low))
            self._finite[node] = low, high
        return self._finite[node]


class Enclosures:
    """`enclosures[node]` is a range that holds every value of the node where it is defined."""

    def __init__(self, inputs: Mapping[str, Input], floors: Mapping[Node, float] | None = None) -> None:
        self.inputs, self.floors = inputs, floors or {}
        self.ranges = {name: (own.low, own.high) for name, own in inputs.items()}
        self.whole = Boxes({name: (np.float64(a), np.float64(b)) for name, (a, b) in self.ranges.items()}, self.floors)

    def __getitem__(self, tree: Node) -> Range:
        low, high = self.whole.strict(tree)
        return float(low), float(high)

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
        return node.op == "mod" or (node.op == "atan2" and self[node] == (-np.pi, np.pi))

    def is_smooth(self, tree: Node) -> bool:
        return not any(map(self.may_bend, tree.nodes))
