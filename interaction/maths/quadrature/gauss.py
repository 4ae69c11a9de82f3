"""Tensor Gauss rules for smooth functions, with as many nodes on each axis as that axis needs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import prod

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import Constant, Indices, Listed, Quality, basis_norm
from interaction.maths.inputs import Discrete
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points
from interaction.maths.quadrature.rules import AxisErrors, Rule
from interaction.maths.sets import subsets

METHOD = "tensor Gauss rule"
SUMMED = "a sum over every combination"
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
                coarse, fine = (_integrate(f, axes.centre, axes.scale, rules) for rules in tried)
            effort.progress(plan.points / allowed)
            if not coarse[1] + fine[1] < _UNFORESEEN * axes.scale:
                return None
            if worst_error(indices := _checked(f, axes.centre, coarse, fine, _SAFETY)) <= target:
                return indices
    # Out of effort, accuracy counts for more than a tight bound: the finer rule is well within the distance.
    return _checked(f, axes.centre, fine, coarse, 1)


def worst_error(indices: Indices) -> float:
    """The largest bound on the scale of r."""
    masks = subsets.up_to(indices.n, indices.order)[1:]
    largest = max(float((indices.errors(masks) / basis_norm(masks)).max(initial=0)), indices.quality.std_error)
    return largest / indices.std if indices.std else 0.0


def summed_indices(f: Integrand, effort: Effort) -> Indices | None:
    """If every input is discrete, and their combinations are few enough to try them all."""
    sizes = [own.values.size for own in f.inputs if isinstance(own, Discrete)]
    if len(sizes) < f.n or prod(sizes) > effort.points(f.cost + 4) or f.n > limits.SET_VARIABLES:
        return None
    rules, sample = [Rule(size) for size in sizes], f.sample(sobol_points(f.n, 8))
    centre = float(np.median(sample))
    found = _integrate(f, centre, float(np.ptp(sample)) or 1.0, rules)
    if found[1] <= 16 * EPSILON * abs(centre):
        return Constant(n=f.n, order=f.n, value=centre + float(found[0][0]), quality=Quality((SUMMED,)))
    indices = _checked(f, centre, found, found, 0)
    return replace(indices, quality=replace(indices.quality, methods=(SUMMED,)))


def _checked(f: Integrand, centre: float, kept: Integrals, other: Integrals, safety: float) -> Indices:
    (coefficients, std), (other_coefficients, other_std) = kept, other
    rounding = EPSILON * (2 * std + abs(centre))
    norms = basis_norm(subsets.every(f.n))
    # Errors of different axes can cancel in one number by chance, so none is trusted far below the typical one.
    gaps = np.abs(coefficients - other_coefficients)
    bound = (safety * gaps + 0.5 * np.median(gaps) + rounding) * norms
    index = coefficients * norms
    index[0] += centre
    quality = Quality((METHOD,), std_error=safety * abs(std - other_std) + float(gaps[0]) + 2 * rounding)
    return Listed(n=f.n, order=f.n, std=std, quality=quality, index=index, bound=bound)


def _integrate(f: Integrand, centre: float, scale: float, rules: list[Rule]) -> Integrals:
    nodes, moments = zip(*(rule.on(own) for rule, own in zip(rules, f.inputs, strict=True)), strict=True)
    inner = max(k for k in range(1, f.n + 1) if k == 1 or prod(map(len, nodes[:k])) <= f.chunk)
    grid = [own.reshape(-1, *[1] * i) for i, own in enumerate(nodes[:inner])]
    sums, squares = [], []
    for fixed in product(*(own[:, None] for own in reversed(nodes[inner:]))):
        values = (f.at([*grid, *reversed(fixed)]) - centre) / scale
        sums.append(_contract(values, moments[:inner], 2))
        squares.append(_contract(values**2, moments[:inner], 1))
    # Transposed, the outer axes come last, as `_contract` wants, and its result has them first.
    coefficients = _contract(np.array(sums).T, moments[inner:], 2)
    square = float(_contract(np.array(squares).T, moments[inner:], 1)[0])
    return coefficients * scale, scale * float(np.sqrt(np.maximum(square - coefficients[0] ** 2, 0)))


def _contract(values: Floats, moments: Sequence[Floats], rows: int) -> Floats:
    for own in moments:
        values = own[:rows] @ values.reshape(-1, own.shape[1]).T
    return values.ravel()
