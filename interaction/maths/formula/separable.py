"""Exact indices of a sum of products whose factors have one variable each, or are nested order statistics."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.errors import InputError
from interaction.maths.formula.algebra import ONE, Algebra, total
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.integrands import curves_of, names_in
from interaction.maths.formula.lattice import corner_values, is_lovasz
from interaction.maths.formula.tree import Node, joined
from interaction.maths.indices.base import IMPRECISE, Constant, Indices, Listed, Quality, basis_norm
from interaction.maths.indices.combined import Part, Sum, independent_product, joint_quality
from interaction.maths.inputs import Inputs, Uniform
from interaction.maths.quadrature import line, ordered
from interaction.maths.sets import subsets

_MOST_ORDERED_WORK = 2**26
_MOST_CANCELLATION = 1e6  # of the variance; past it, the terms lose digits that the whole formula keeps


@dataclass(frozen=True)
class _Term:
    weight: float
    singles: dict[str, Node]  # the factor of each variable that has one
    lattice: Node = ONE


@dataclass(frozen=True)
class _Block:
    """The factors of all the terms on some of the variables, which are independent of the other blocks'."""

    names: tuple[str, ...]
    factors: list[Indices]  # the distinct ones
    covariance: Floats
    rows: list[int]  # which of them each term has


def separable_indices(tree: Node, enclosures: Enclosures) -> Indices | None:
    terms = _multiplied_out(tree, enclosures)
    if terms is None:
        return None
    names = names_in(tree, enclosures)
    ranked = tuple(name for name in names if any(name in term.lattice.variables for term in terms))
    if not Inputs(enclosures.inputs[name] for name in ranked).are_uniform:
        return None
    try:
        blocks = [_single_block(name, terms, enclosures) for name in names if name not in ranked]
        joint = _ordered_block(ranked, terms, enclosures) if ranked else None
    except InputError:
        return None  # a term may be singular where the sum is not
    if ranked and joint is None:
        return None
    blocks += [joint] if joint else []

    # Covariances of products are built a block at a time, since E[tu] − E[t]E[u] cancels when means are large.
    covariance, mean_product = np.zeros((len(terms),) * 2), np.ones((len(terms),) * 2)
    for block in blocks:
        own = block.covariance[np.ix_(block.rows, block.rows)]
        means = np.array([factor.mean for factor in block.factors])[block.rows]
        covariance = covariance * (np.outer(means, means) + own) + mean_product * own
        mean_product = mean_product * np.outer(means, means)
    weights = np.array([term.weight for term in terms])
    variance, gross = float(weights @ covariance @ weights), float(abs(weights) @ abs(covariance) @ abs(weights))
    if not 0 < gross < _MOST_CANCELLATION * variance:
        return None

    parts = [_part(i, term, blocks, names) for i, term in enumerate(terms)]
    std = variance**0.5
    slack = sum(abs(weight) * part.indices.quality.std_error for weight, part in zip(weights, parts, strict=True))
    quality = joint_quality([part.indices.quality for part in parts], float(slack + 4 * EPSILON * gross / std))
    return Sum(n=len(names), order=len(names), std=std, quality=quality, parts=tuple(parts), weights=tuple(weights))


def _multiplied_out(tree: Node, enclosures: Enclosures) -> list[_Term] | None:
    products = Algebra(enclosures).products(
        tree, lambda factor: len(factor.variables) == 1 or (factor.op != "add" and is_lovasz(factor, enclosures))
    )
    if products is None:
        return None
    terms, lattices = [], dict[Node, float]()
    for weight, factors in products:
        joint = [factor for factor in factors if len(factor.variables) > 1]
        if len(joint) > 1:
            return None
        if joint and len(factors) == 1:
            lattices[joint[0]] = lattices.get(joint[0], 0.0) + weight
            continue
        singles: dict[str, list[Node]] = {}
        for factor in factors:
            if len(factor.variables) == 1:
                singles.setdefault(min(factor.variables), []).append(factor)
        terms.append(_Term(weight, {name: joined("mul", own) for name, own in singles.items()}, *joint))
    return terms + ([_Term(1.0, {}, total(lattices))] if lattices else [])


def _single_block(name: str, terms: Sequence[_Term], enclosures: Enclosures) -> _Block:
    own = [term.singles.get(name, ONE) for term in terms]
    distinct = list(dict.fromkeys(own))
    rule = line.sample_line(curves_of(distinct, enclosures), enclosures.inputs[name])
    deviations = rule.deviations
    factors = [rule.indices(row) for row in range(len(distinct))]
    return _Block((name,), factors, (deviations * rule.weights) @ deviations.T, [distinct.index(node) for node in own])


def _ordered_block(names: tuple[str, ...], terms: Sequence[_Term], enclosures: Enclosures) -> _Block | None:
    own = [(term.lattice, tuple(term.singles.get(name, ONE) for name in names)) for term in terms]
    distinct, n = list(dict.fromkeys(own)), len(names)
    singles = list(dict.fromkeys(node for _, nodes in distinct for node in nodes))
    rule = line.sample_line(curves_of(singles, enclosures, on_unit_interval=True), Uniform(""))
    if len(distinct) ** 2 * (n * 2**n * rule.weights.size + 2**17) > 2 * _MOST_ORDERED_WORK:
        return None
    sampled = dict(zip(singles, rule.means[:, None] + rule.deviations, strict=True))
    corners = [corner_values(lattice, enclosures, names) for lattice, _ in distinct]
    weights = [np.array([sampled[node] for node in nodes]) for _, nodes in distinct]
    indices = [ordered.weighted_indices(rule, *pair) for pair in zip(corners, weights, strict=True)]
    second = np.empty((len(distinct),) * 2)
    for i, j in combinations_with_replacement(range(len(distinct)), 2):
        second[i, j] = second[j, i] = ordered.weighted_mean_product(
            rule, corners[i], corners[j], weights[i] * weights[j]
        )
    means = np.array([index[0] for index in indices])
    covariance = second - np.outer(means, means)

    sizes = np.maximum(np.hypot(rule.means, rule.stds), 1e-300)
    relative = n * float(((rule.errors + rule.std_errors) / sizes).max() + 8 * EPSILON)
    doubt = "" if relative < 1e-5 else IMPRECISE
    factors: list[Indices] = []
    for index, square, variance in zip(indices, second.diagonal(), covariance.diagonal(), strict=True):
        std, slack = max(variance, 0.0) ** 0.5, relative * square**0.5
        quality = Quality(rule.methods, doubt, min(slack * square**0.5 / (std or 1), slack / relative**0.5))
        bound = slack * basis_norm(subsets.every(n))
        factors.append(Listed(n=n, order=n, std=std, quality=quality, index=index, bound=bound))
    return _Block(names, factors, covariance, [distinct.index(pair) for pair in own])


def _part(i: int, term: _Term, blocks: Sequence[_Block], names: tuple[str, ...]) -> Part:
    used = [block for block in blocks if (term.singles.keys() | term.lattice.variables) & set(block.names)]
    if not used:
        return Part(Constant(n=0, order=0, value=1.0), ())
    own = [name for block in used for name in block.names]
    factors = [Part(block.factors[block.rows[i]], tuple(map(own.index, block.names))) for block in used]
    return Part(independent_product(factors), tuple(map(names.index, own)))
