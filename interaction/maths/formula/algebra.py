"""Taking a tree apart into terms and factors."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from interaction.maths.arrays import EPSILON
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import constant_value
from interaction.maths.formula.shares import as_share
from interaction.maths.formula.tree import Node, joined, number

Terms = dict[Node, float]
"""A weighted sum: each term's coefficient. The term ONE holds the constant."""

ONE = number(1)
_ROOTS = {"sqrt": 0.5, "cbrt": 1 / 3}
_MOST_PRODUCTS = 600


class Algebra:
    """Rewrites that hold on the box; `enclosures` says where a factor is known not to be negative."""

    def __init__(self, enclosures: Enclosures) -> None:
        self._enclosures = enclosures

    def terms(self, tree: Node) -> Terms:
        found: Terms = {}
        pending = [(1.0, tree)]
        while pending:
            weight, node = pending.pop()
            scale, factors = self.factors(node)
            weight, inner = weight * scale, joined("mul", factors or [ONE])
            if inner.op in ("add", "mean"):
                pending += [(weight / len(inner.args) if inner.op == "mean" else weight, arg) for arg in inner.args]
            elif logarithms := self._logarithms(inner):
                pending += [(weight, logarithm) for logarithm in logarithms]
            else:
                # Coefficients that cancel, as in 0.3x − 0.1x − 0.2x, must leave 0 and not their rounding.
                summed = found.get(inner, 0.0) + weight
                found[inner] = 0.0 if abs(summed) < 16 * EPSILON * abs(weight) else summed
        return dict(reversed(found.items()))

    def factors(self, tree: Node) -> tuple[float, list[Node]]:
        """A constant and the other factors. Powers, exponentials and absolute values are shared out among theirs."""
        if not tree.variables:
            return constant_value(tree), []
        if tree.op == "neg":
            scale, inner = self.factors(tree.args[0])
            return -scale, inner
        if tree.op == "mul":
            scale, found = 1.0, list[Node]()
            for group in connected(tree.args) if as_share(tree) else [[arg] for arg in tree.args]:
                if len(group) > 1:  # a share stays whole, or its bounds would be lost
                    own, inner = 1.0, [joined("mul", group)]
                else:
                    own, inner = self._raised(group[0].args[0], -1) if group[0].op == "over" else self.factors(group[0])
                scale, found = scale * own, [*found, *inner]
            return scale, found
        if len(tree.variables) == 1:
            return 1.0, [tree]
        if tree.op == "pow" and not tree.args[1].variables:
            return self._raised(tree.args[0], constant_value(tree.args[1]), tree)
        if tree.op in _ROOTS:
            return self._raised(tree.args[0], _ROOTS[tree.op], tree)
        if tree.op == "abs":
            scale, inner = self.factors(tree.args[0])
            return abs(scale), [Node("abs", factor) for factor in inner]
        if tree.op == "exp" or (tree.op == "pow" and self._is_positive_constant(tree.args[0])):
            return self._exponentials(tree)
        return 1.0, [tree]

    def products(self, tree: Node, whole: Callable[[Node], bool]) -> list[tuple[float, list[Node]]] | None:
        """The tree multiplied out until `whole` accepts every factor; None if it cannot be, or grows too long."""
        found: list[tuple[float, list[Node]]] = []
        for term, weight in self.terms(tree).items():
            choices = []
            for factor in self.factors(term)[1]:
                base, repeats = _as_repeats(factor)
                if whole(factor):
                    choices.append([(1.0, [factor])])
                elif (base != term or repeats > 1) and (inner := self.products(base, whole)):
                    choices += [inner] * repeats
                else:
                    return None
            partial = [(weight, list[Node]())]
            for choice in choices:
                if len(found) + len(partial) * len(choice) > _MOST_PRODUCTS:
                    return None
                partial = [(a * b, [*left, *right]) for (a, left), (b, right) in product(partial, choice)]
            found += partial
        return found

    def _raised(self, base: Node, exponent: float, whole: Node | None = None) -> tuple[float, list[Node]]:
        scale, inner = self.factors(base)
        if not float(exponent).is_integer() and (scale < 0 or any(self._enclosures[part][0] < 0 for part in inner)):
            return 1.0, [whole or Node("pow", base, number(exponent))]
        raised = [Node("pow", factor, number(exponent)) for factor in inner]
        return float(np.float64(scale) ** exponent), raised

    def _exponentials(self, tree: Node) -> tuple[float, list[Node]]:
        terms = self.terms(tree.args[-1])
        groups = connected([term for term in terms if term != ONE])
        # Parts that cancel in the exponent must not overflow on their own.
        if len(groups) < 2 or sum(abs(w) * max(map(abs, self._enclosures[t])) for t, w in terms.items()) > 300:
            return 1.0, [tree]
        powers = [Node(tree.op, *tree.args[:-1], total({term: terms[term] for term in group})) for group in groups]
        return constant_value(Node(tree.op, *tree.args[:-1], number(terms.get(ONE, 0.0)))), powers

    def _logarithms(self, tree: Node) -> list[Node]:
        if tree.op not in ("ln", "log10", "log2") or len(tree.variables) < 2:
            return []
        scale, inner = self.factors(tree.args[0])
        if len(inner) < 2 or scale <= 0 or any(self._enclosures[factor][0] < 0 for factor in inner):
            return []
        return [Node(tree.op, factor) for factor in (number(scale), *inner)]

    def _is_positive_constant(self, tree: Node) -> bool:
        return not tree.variables and 0.01 < constant_value(tree) < 100


def total(terms: Terms) -> Node:
    return joined("add", [term if weight == 1 else Node("mul", number(weight), term) for term, weight in terms.items()])


def connected(nodes: Sequence[Node]) -> list[list[Node]]:
    """The nodes in groups that share no variable with each other."""
    groups: list[tuple[frozenset[str], list[Node]]] = []
    for node in nodes:
        touching = [group for group in groups if group[0] & node.variables]
        names = node.variables.union(*(group[0] for group in touching))
        groups = [group for group in groups if not group[0] & names]
        groups.append((names, [*(member for group in touching for member in group[1]), node]))
    return [members for _, members in groups]


def _as_repeats(factor: Node) -> tuple[Node, int]:
    if factor.op == "pow" and factor.args[1].op == "number" and factor.args[1].value in range(1, 9):
        return factor.args[0], int(factor.args[1].value)
    return factor, 1
