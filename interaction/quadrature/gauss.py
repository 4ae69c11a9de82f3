"""Tensor Gauss rules for smooth functions, with as many nodes on each axis as that axis needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import prod

import numpy as np
from scipy.special import roots_sh_legendre

from interaction.arrays import EPSILON, Floats, Masks
from interaction.indices.base import Indices, Listed, Quality, basis_norm
from interaction.quadrature.effort import Effort
from interaction.quadrature.integrand import Integrand
from interaction.quadrature.points import sobol_points
from interaction.sets import subsets

METHOD = "tensor Gauss rule"
_LINE_WEIGHTS = np.array([1, 1, 1, 1, 1, 1, 1, 1, 0.05, 0.05]) / 8  # eight typical lines, and two near corners
_SMOOTH_ERROR = 1e-6
_TOLERANCES = np.array([1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2])
_CHEAP_POINTS = 2**14
_SAFETY = 3

Integrals = tuple[Floats, float]
"""The orthonormal coefficients of f minus its centre, in binary order, and σ."""


@dataclass(frozen=True)
class Rule:
    """A graded rule crowds its nodes towards both ends, for roots and logarithms there."""

    size: int
    graded: bool = False

    @property
    def nodes(self) -> Floats:
        return _nodes_and_moments(self)[0]

    @property
    def moments(self) -> Floats:
        """Shape (2, size): the weights, and the weights times the orthonormal linear function."""
        return _nodes_and_moments(self)[1]


@cache
def _nodes_and_moments(rule: Rule) -> tuple[Floats, Floats]:
    u, weights = roots_sh_legendre(rule.size)
    if rule.graded:
        u, weights = u**3 * (10 - 15 * u + 6 * u**2), weights * 30 * (u * (1 - u)) ** 2
    return u, np.array([weights, weights * 12**0.5 * (u - 0.5)])


@cache
def _ladder(*, few_variables: bool) -> tuple[list[Rule], int, Floats, Masks, Floats]:
    """The candidate rules and how many are plain; then, with a reference rule, their nodes, starts and moments."""
    fine = (48, 64, 96, 128) if few_variables else ()
    plain = [Rule(size) for size in (2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, *fine)]
    rules = plain + [Rule(size, graded=True) for size in (8, 12, 16, 24, 40, *fine[1:])]
    every = [*rules, Rule(256 if fine else 64, graded=True)]
    nodes, moments = np.concatenate([rule.nodes for rule in every]), np.hstack([rule.moments for rule in every])
    return rules, len(plain), nodes, np.cumsum([0, *(rule.size for rule in rules)]), moments


class AxisErrors:
    """What each rule would get wrong along each axis, relative to σ, measured on a few lines through the box."""

    def __init__(self, f: Integrand) -> None:
        self.rules, plain_count, nodes, starts, (weights, linear) = _ladder(few_variables=f.n <= 3)
        sample = f.at(sobol_points(f.n, 8))
        self.centre = float(np.median(sample))
        inset = np.linspace(0.02, 0.03, f.n)
        through = np.column_stack([sobol_points(f.n, 3), inset, 1 - inset])
        lines = np.array(
            [f.at([nodes if j == i else through[j, :, None] for j in range(f.n)]) - self.centre for i in range(f.n)]
        )
        self.scale = float(np.abs(lines).max()) or 1.0
        lines /= self.scale
        # A line through a tall narrow peak is judged against its own size, or it would dictate every rule.
        own_size = np.sqrt(lines[..., starts[-1] :] ** 2 @ weights[starts[-1] :])[..., None]
        size = np.maximum(own_size / 3, ((sample - self.centre) / self.scale).std() or 1.0)
        moments = np.add.reduceat([lines * weights, lines * linear, lines**2 * weights / (2 * size)], starts, axis=-1)
        gaps = np.abs(moments[..., :-1] - moments[..., -1:]).max(axis=0)
        gaps = np.where(gaps > 8 * EPSILON * (own_size + abs(self.centre) / self.scale), gaps / size, 0)
        errors = np.sqrt(np.einsum("l,ilr->ir", _LINE_WEIGHTS, gaps**2))
        # A rule can be right by luck, so each is judged by the worst of itself and the finer ones of its kind.
        self.errors = np.hstack(
            [np.maximum.accumulate(kind[:, ::-1], axis=1)[:, ::-1] for kind in np.split(errors, [plain_count], axis=1)]
        )

    @property
    def look_smooth(self) -> bool:
        return bool(self.errors.min(axis=1).max() <= _SMOOTH_ERROR)

    def plans(self, most_points: float) -> list["Plan"]:
        """For each tolerance that can be met with so many points, from the tightest."""
        sizes = np.array([rule.size for rule in self.rules], dtype=float)
        within = np.where(self.errors <= _TOLERANCES[:, None, None], sizes, np.inf)
        chosen = within.argmin(axis=2)
        chosen_errors = self.errors[np.arange(len(self.errors)), chosen][..., None]
        larger = sizes > sizes[chosen][..., None]
        better = np.where(larger & (self.errors <= np.maximum(chosen_errors / 5, 1e-13)), sizes, np.inf)
        finer = better.argmin(axis=2)
        points = within.min(axis=2).prod(axis=1) + better.min(axis=2).prod(axis=1)
        return [
            Plan(_TOLERANCES[row], points[row], *([self.rules[i] for i in both[row]] for both in (chosen, finer)))
            for row in np.flatnonzero(points <= most_points)
        ]


@dataclass(frozen=True)
class Plan:
    """The smallest rule on each axis that is within the tolerance, and a finer one to check it against."""

    tolerance: float
    points: float
    chosen: list[Rule]
    finer: list[Rule]


def gauss_indices(f: Integrand, axes: AxisErrors, effort: Effort, target: float) -> Indices | None:
    """The result of one rule, with its measured distance from a finer one as the bound. None if none is affordable."""
    allowed = 3 * effort.points(f.cost + 4)  # a point of a grid is cheaper than a Sobol point
    if not (plans := axes.plans(allowed)):
        return None
    cheap = [i for i, plan in enumerate(plans) if plan.points <= _CHEAP_POINTS * effort.level]
    enough = [i for i, plan in enumerate(plans) if plan.tolerance <= target / 4]
    tried = None
    for plan in plans[min(cheap[:1] + enough[-1:]) if enough else 0 :: -1][:4]:
        if (plan.chosen, plan.finer) != tried:
            tried = plan.chosen, plan.finer
            coarse, fine = (_integrate(f, axes, rules) for rules in tried)
            effort.progress(plan.points / allowed)
            if worst_error(indices := _checked(f, axes, coarse, fine, _SAFETY)) <= target:
                return indices
    # Out of effort, accuracy counts for more than a tight bound: the finer rule is well within the distance.
    return _checked(f, axes, fine, coarse, 1)


def worst_error(indices: Indices) -> float:
    """The largest bound on the scale of r."""
    masks = subsets.up_to(indices.n, indices.order)[1:]
    largest = max(float((indices.errors(masks) / basis_norm(masks)).max(initial=0)), indices.quality.std_error)
    return largest / indices.std if indices.std else 0.0


def _count(rules: Sequence[Rule]) -> int:
    return prod(rule.size for rule in rules)


def _checked(f: Integrand, axes: AxisErrors, kept: Integrals, other: Integrals, safety: float) -> Indices:
    (coefficients, std), (other_coefficients, other_std) = kept, other
    rounding = EPSILON * (2 * std + abs(axes.centre))
    norms = basis_norm(subsets.every(f.n))
    # Errors of different axes can cancel in one number by chance, so none is trusted far below the typical one.
    gaps = np.abs(coefficients - other_coefficients)
    bound = (safety * gaps + 0.5 * np.median(gaps) + rounding) * norms
    index = coefficients * norms
    index[0] += axes.centre
    quality = Quality((METHOD,), std_error=safety * abs(std - other_std) + float(gaps[0]) + 2 * rounding)
    return Listed(n=f.n, order=f.n, std=std, quality=quality, index=index, bound=bound)


def _integrate(f: Integrand, axes: AxisErrors, rules: list[Rule]) -> Integrals:
    inner = max(k for k in range(1, f.n + 1) if k == 1 or _count(rules[:k]) <= f.chunk)
    grid = [rule.nodes.reshape(-1, *[1] * i) for i, rule in enumerate(rules[:inner])]
    outer = rules[inner:][::-1]
    sums, squares = [], []
    for place in np.ndindex(*(rule.size for rule in outer)):
        fixed = [rule.nodes[i : i + 1] for rule, i in zip(outer, place, strict=True)][::-1]
        values = (f.at([*grid, *fixed]) - axes.centre) / axes.scale
        sums.append(_contract(values, rules[:inner], 2))
        squares.append(_contract(values**2, rules[:inner], 1))
    # Transposed, the outer axes come last, as `_contract` wants, and its result has them first.
    coefficients = _contract(np.array(sums).T, rules[inner:], 2)
    square = float(_contract(np.array(squares).T, rules[inner:], 1)[0])
    return coefficients * axes.scale, axes.scale * max(square - float(coefficients[0]) ** 2, 0.0) ** 0.5


def _contract(values: Floats, rules: Sequence[Rule], rows: int) -> Floats:
    for rule in rules:
        values = rule.moments[:rows] @ values.reshape(-1, rule.size).T
    return values.ravel()
