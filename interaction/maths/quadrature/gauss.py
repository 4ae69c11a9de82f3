"""Tensor Gauss rules for smooth functions, with as many nodes on each axis as that axis needs."""

from collections.abc import Sequence
from itertools import product
from math import prod

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import Indices, Listed, Quality, basis_norm
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.rules import AxisErrors, Rule
from interaction.maths.sets import subsets

METHOD = "tensor Gauss rule"
_CHEAP_POINTS = 2**14
_SAFETY = 3
_UNFORESEEN = 100  # a σ this far above all that the lines met shows that they missed the function

Integrals = tuple[Floats, float]
"""The orthonormal coefficients of f minus its centre, in binary order, and σ."""


def gauss_indices(f: Integrand, axes: AxisErrors, effort: Effort, target: float) -> Indices | None:
    """The result of one rule, with its measured distance from a finer one as the bound. None if none will do."""
    allowed = 3 * effort.points(f.cost + 4)  # a point of a grid is cheaper than a Sobol point
    if not (plans := axes.plans(allowed)):
        return None
    cheap = [i for i, plan in enumerate(plans) if plan.points <= _CHEAP_POINTS * effort.level]
    enough = [i for i, plan in enumerate(plans) if plan.tolerance <= target / 4]
    tried = None
    for plan in plans[min(cheap[:1] + enough[-1:]) if enough else 0 :: -1][:4]:
        if (plan.chosen, plan.finer) != tried:
            tried = plan.chosen, plan.finer
            with np.errstate(over="ignore", invalid="ignore"):
                coarse, fine = (_integrate(f, axes, rules) for rules in tried)
            effort.progress(plan.points / allowed)
            if not coarse[1] + fine[1] < _UNFORESEEN * axes.scale:
                return None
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
    nodes, moments = zip(*(rule.on(own) for rule, own in zip(rules, f.inputs, strict=True)), strict=True)
    grid = [own.reshape(-1, *[1] * i) for i, own in enumerate(nodes[:inner])]
    sums, squares = [], []
    for fixed in product(*(own[:, None] for own in reversed(nodes[inner:]))):
        values = (f.at([*grid, *reversed(fixed)]) - axes.centre) / axes.scale
        sums.append(_contract(values, moments[:inner], 2))
        squares.append(_contract(values**2, moments[:inner], 1))
    # Transposed, the outer axes come last, as `_contract` wants, and its result has them first.
    coefficients = _contract(np.array(sums).T, moments[inner:], 2)
    square = float(_contract(np.array(squares).T, moments[inner:], 1)[0])
    return coefficients * axes.scale, axes.scale * float(np.sqrt(np.maximum(square - coefficients[0] ** 2, 0)))


def _contract(values: Floats, moments: Sequence[Floats], rows: int) -> Floats:
    for own in moments:
        values = own[:rows] @ values.reshape(-1, own.shape[1]).T
    return values.ravel()
