"""The indices of a formula, by taking it apart as far as its structure allows."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from math import isfinite

import numpy as np

from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.formula.algebra import ONE, Algebra, Terms, connected, total
from interaction.maths.formula.domain import check_domain
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import constant_value
from interaction.maths.formula.integrands import curves_of, integrand_of, names_in, noise_of, unless_noise
from interaction.maths.formula.lattice import lattice_indices
from interaction.maths.formula.separable import separable_indices
from interaction.maths.formula.suspects import suspects
from interaction.maths.formula.tree import Node, joined
from interaction.maths.indices.base import CLOSED_FORM, UNBOUNDED, UNRESOLVED, Constant, Indices, tabulated
from interaction.maths.indices.combined import (
    Part,
    Sum,
    common_order,
    identity,
    independent_product,
    independent_sum,
    joint_quality,
)
from interaction.maths.inputs import Input
from interaction.maths.quadrature import line
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.gauss import worst_error
from interaction.maths.quadrature.numerical import numerical_indices
from interaction.maths.quadrature.points import sobol_points

_DEEPEST_TAKEN_APART = 110  # the algebra recurses
_WHOLE_UP_TO = 8  # variables; a sum of more is integrated a term at a time
_MOST_OVERLAPS = 200
_HARMLESS_ERROR = 0.003  # in r


def formula_indices(tree: Node, inputs: dict[str, Input], effort: Effort) -> Indices:
    if not tree.variables:
        return Constant(n=len(inputs), order=len(inputs), value=constant_value(tree))
    with np.errstate(all="ignore"):
        enclosures, trustworthy = check_domain(tree, Enclosures(inputs))
        solver = _Solver(enclosures, effort, tree.size)
        own = solver.split(tree) if effort.use_structure and tree.depth <= _DEEPEST_TAKEN_APART else solver.whole(tree)
        part = solver.part(own, tree, tuple(inputs))
        indices = own if own.n == len(inputs) else independent_sum(len(inputs), [part], [1.0])
        if not isfinite(indices.mean + indices.std) or abs(indices.mean) + indices.std > limits.MAGNITUDE:
            raise InputError(f"The formula's values are too large; the limit is {limits.MAGNITUDE:g}.")
    indices = _quick(indices, effort.order) if effort.order == indices.n else indices
    # One-variable integrals that ran to their end have followed any pole all the way in, and give their own verdict.
    if not trustworthy and not set(indices.quality.methods) <= {CLOSED_FORM, line.METHOD}:
        return replace(indices, quality=replace(indices.quality, doubt=UNBOUNDED))
    # A part that is in doubt may be too small to matter to the whole.
    if indices.quality.doubt == UNRESOLVED and indices.std and worst_error(tabulated(indices, 1)) < _HARMLESS_ERROR:
        return replace(indices, quality=replace(indices.quality, doubt=""))
    return indices


def term_variables(tree: Node, inputs: dict[str, Input]) -> list[frozenset[str]]:
    """The variables of each term, when the formula is written as a sum."""
    if tree.depth > _DEEPEST_TAKEN_APART:
        return [tree.variables]
    with np.errstate(all="ignore"):
        return [term.variables for term, weight in Algebra(Enclosures(inputs)).terms(tree).items() if weight]


class _Solver:
    """Each method returns the indices of a tree as a function of its own variables, in the formula's order."""

    def __init__(self, enclosures: Enclosures, effort: Effort, size: int) -> None:
        self._enclosures, self._effort, self._size = enclosures, effort, size
        self._algebra = Algebra(enclosures)
        self._known: dict[Node, Indices] = {}

    def part(self, indices: Indices, tree: Node, names: tuple[str, ...]) -> Part:
        return Part(indices, tuple(map(names.index, names_in(tree, self._enclosures))))

    def split(self, tree: Node) -> Indices:
        if tree not in self._known:
            self._known[tree] = self._split(tree)
        return self._known[tree]

    def whole(self, tree: Node) -> Indices:
        """Numerically, with no structure used."""
        integrand = integrand_of(tree, self._enclosures)
        spread = float(np.ptp(integrand.raw(sobol_points(integrand.n, 8))))
        # Intervals do not see cancellation, so a spread that is not tiny beside them is no mere rounding.
        noise = 0.0 if spread > 1e-5 * max(map(abs, self._enclosures[tree])) else noise_of(tree, self._enclosures)
        if integrand.n == 1:
            indices = _one_variable_indices(tree, integrand.inputs[0])
        else:
            # Noise never converges, and would take all the effort allowed.
            portion = min(0.01 if integrand.smooth and spread < 4 * noise else 1.0, 2 * tree.size / self._size)
            groups = tuple(node.variables for node in suspects(tree, self._enclosures))
            integrand = replace(integrand, may_hide=bool(groups), suspects=groups)
            indices = numerical_indices(integrand, replace(self._effort, portion=portion))
        return unless_noise(indices, tree, self._enclosures, noise)

    def _split(self, tree: Node) -> Indices:
        names, terms = names_in(tree, self._enclosures), self._algebra.terms(tree)
        if not all(map(isfinite, terms.values())):
            return self.whole(tree)
        offset = terms.pop(ONE, 0.0)
        parts, weights = [], []
        for group in connected(list(terms)):
            if not (scale := max(abs(terms[term]) for term in group)):
                continue
            own = {term: terms[term] / scale for term in group}
            parts.append(self.part(self._connected(own), total(own), names))
            weights.append(scale)
        unchanged = weights == [1] and not offset and parts[0].indices.n == len(names)
        return parts[0].indices if unchanged else independent_sum(len(names), parts, weights, offset)

    def _connected(self, terms: Terms) -> Indices:
        tree = total(terms)
        names = names_in(tree, self._enclosures)
        if len(terms) == 1 and (weight := next(iter(terms.values()))) != 1:
            return independent_sum(len(names), [self.part(self.split(next(iter(terms))), tree, names)], [weight])
        if tree.op == "name":
            return identity(self._enclosures.inputs[tree.name])
        if len(names) == 1:
            return self.whole(tree)
        if len(terms) == 1 and len(groups := connected(self._algebra.factors(tree)[1])) > 1:
            factors = [joined("mul", group) for group in groups]
            return independent_product([self.part(self.split(factor), factor, names) for factor in factors])
        routes: list[Callable[[], Indices | None]] = [
            lambda: lattice_indices(terms, self._enclosures, self._effort),
            lambda: _quick_if_any(separable_indices(tree, self._enclosures), self._effort.order),
            lambda: _quick_if_any(self._term_by_term(terms), self._effort.order),
        ]
        return next(filter(None, (route() for route in routes)), None) or self.whole(tree)

    def _term_by_term(self, terms: Terms) -> Indices | None:
        """The index is linear, so only the variance needs more than each term on its own few variables."""
        tree = total(terms)
        names = names_in(tree, self._enclosures)
        if len(terms) == 1 or (len(names) <= _WHOLE_UP_TO and not self._cheaper_apart(terms)):
            return None
        try:
            parts = [self.part(self.split(term), term, names) for term in terms]
        except InputError:
            return None  # a term may be singular where the sum is not
        spread = self._spread_by_pairs(terms, len(names)) or self.whole(tree)
        if not spread.std:
            return spread
        quality = joint_quality([*(part.indices.quality for part in parts), spread.quality], spread.quality.std_error)
        order = common_order(len(names), parts)
        return Sum(
            n=len(names), order=order, std=spread.std, quality=quality, parts=tuple(parts), weights=(*terms.values(),)
        )

    def _cheaper_apart(self, terms: Terms) -> bool:
        """With kinks, each term's few variables converge much faster than all of them together."""
        tree = total(terms)
        bends = any(map(self._enclosures.may_bend, tree.nodes))
        return bends and len(terms) <= 8 and all(len(term.variables) < len(tree.variables) for term in terms)

    def _spread_by_pairs(self, terms: Terms, n: int) -> Indices | None:
        """Var Σt = Σ Var t + Σ (Var(t+u) − Var t − Var u), over the pairs of terms that share a variable."""
        pairs = [(t, u) for t, u in combinations(terms, 2) if t.variables & u.variables]
        if (
            n <= _WHOLE_UP_TO
            or len(pairs) > _MOST_OVERLAPS
            or any(len(t.variables | u.variables) > 6 for t, u in pairs)
        ):
            return None
        counts = {term: 1 - sum(term in pair for pair in pairs) for term in terms}
        pieces = [(counts[term] * weight**2, self.split(term)) for term, weight in terms.items()]
        pieces += [(1.0, self.split(total({t: terms[t], u: terms[u]}))) for t, u in pairs]
        variance = sum(times * own.std**2 for times, own in pieces)
        slack = sum(abs(times) * own.std * (own.quality.std_error + 1e-15 * own.std) for times, own in pieces)
        if variance <= 1000 * slack:
            return None
        quality = joint_quality([own.quality for _, own in pieces], slack / variance**0.5)
        return Sum(n=n, order=0, std=variance**0.5, quality=quality, parts=(), weights=())


@lru_cache(maxsize=256)
def _one_variable_indices(tree: Node, own: Input) -> Indices:
    """Remembered, because an edit to a formula leaves most of its factors as they were."""
    curves = curves_of([tree], Enclosures(dict.fromkeys(tree.variables, own)))
    return line.sample_line(curves, own).indices(0)


def _quick(indices: Indices, order: int) -> Indices:
    """Listed once, so that later look-ups need not visit every term again."""
    return tabulated(indices, min(indices.order, indices.n if indices.n <= 12 else order))


def _quick_if_any(indices: Indices | None, order: int) -> Indices | None:
    return indices and _quick(indices, order)
