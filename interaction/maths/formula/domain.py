"""Looking for the places where a formula is undefined or blows up, however small they are.

Interval arithmetic clears most formulas at once. For each root, logarithm or divisor that it cannot clear,
a search goes for the worst point.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.errors import DomainError
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import slowdown
from interaction.maths.formula.integrands import integrand_of, names_in
from interaction.maths.formula.suspects import sample_of
from interaction.maths.formula.tree import Node, number
from interaction.maths.inputs import Discrete
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import corner_points, sobol_points
from interaction.maths.quadrature.tails import is_heavy, tail_index

_SEARCH_BUDGET = 6000  # nodes in all the expressions searched
_HOPELESS_TAIL = 1.6
_STEPS = np.linspace(-1, 1, 9)
_INSET = 1e-13  # what happens on the boundary alone has no weight in an integral


def check_domain(tree: Node, enclosures: Enclosures) -> tuple[Enclosures, bool]:
    """Raise InputError where the formula fails. Returns tighter bounds, and whether it surely has a variance."""
    if not (hazards := dict.fromkeys(_hazards(tree, enclosures))):
        return enclosures, True
    whole, names, floors = integrand_of(tree, enclosures), names_in(tree, enclosures), {}
    trustworthy, all_judged, budget = True, True, _SEARCH_BUDGET / slowdown(tree, sample_of(tree, enclosures, 8))
    for is_divisor, part in hazards:
        search, judging = part.size + 20, whole.cost / 4
        if search + is_divisor * judging > budget:
            all_judged &= not is_divisor  # a root that fails on any real volume is met by the integration's points
            continue
        budget -= search
        height = integrand_of(Node("abs", part) if is_divisor else part, enclosures, names)
        point, value, typical = _lowest(height)
        if is_divisor and (floor := _floor(integrand_of(part, enclosures, names), point)):
            floors[part] = floor
        elif is_divisor and value <= 1e-6 * typical and not enclosures.is_bounded(tree):
            trustworthy &= _check_pole(whole, height, point, part)
            budget -= judging
        elif not is_divisor and value < -1e-12 * typical and np.isnan(whole.raw(point[:, None])).any():
            plainer = np.column_stack([*(point.round(digits) for digits in (1, 2, 4, 8)), point])
            raise whole.failure(whole.inputs.quantiles(plainer[:, np.isnan(whole.raw(plainer)).argmax()]), np.nan)
    tighter = Enclosures(enclosures.inputs, floors) if floors else enclosures
    return tighter, trustworthy and (all_judged or tighter.is_bounded(tree))


def _hazards(tree: Node, enclosures: Enclosures) -> Iterator[tuple[bool, Node]]:
    """Expressions that must not be zero (True) or negative (False), and that intervals cannot clear."""
    for node in tree.nodes:
        if not node.args or not node.args[0].variables:
            continue
        inner = node.args[0]
        low, high = enclosures[inner]
        exponent = enclosures[node.args[1]] if node.op == "pow" else (1.0, 1.0)
        fractional = exponent[0] != exponent[1] or not exponent[0].is_integer()
        if low < 0 and (fractional or node.op in ("sqrt", "ln", "log10", "log2")):
            yield False, inner
        if node.op == "log1p" and low < -1:
            yield False, Node("add", number(1), inner)
        if node.op in ("asin", "acos") and max(-low, high) > 1:
            yield False, Node("add", number(1), Node("neg", Node("abs", inner)))
        if low <= 0 <= high and (node.op == "over" or exponent[0] < 0):
            yield True, inner
        if node.op == "tan" and not enclosures.is_bounded(node):
            yield True, Node("cos", inner)


def _lowest(height: Integrand) -> tuple[Floats, float, float]:
    """A point where `height` is least, its value there, and its usual size: a coordinate search from a sample."""

    def heights(columns: Floats) -> Floats:
        return np.nan_to_num(height.raw(columns), nan=inf, posinf=inf)

    n = height.n
    sample = np.hstack([sobol_points(n, 10), corner_points(n)])
    values = heights(sample)
    point, value, reach, axes = sample[:, values.argmin()], float(values.min()), 0.5, np.arange(n)
    while reach > _INSET:
        moves = np.clip(point[:, None] + reach * _STEPS, _INSET, 1 - _INSET)
        trials = np.tile(point[:, None, None], (1, n, _STEPS.size))
        trials[axes, axes] = moves
        along = heights(trials.reshape(n, -1)).reshape(n, -1)
        best = np.where(along.min(axis=1) < value, moves[axes, along.argmin(axis=1)], point)
        options = np.column_stack([best, trials.reshape(n, -1)[:, along.argmin()], point])
        results = heights(options)
        point, value, reach = options[:, results.argmin()], float(results.min()), reach / 2.5
    finite = np.abs(values[np.isfinite(values)])
    return point, value, float(np.median(finite)) if finite.size else 0.0


def _floor(divisor: Integrand, point: Floats) -> float:
    """Half the divisor's value nearest 0, if it levels off there and never changes sign; otherwise 0."""
    around = np.clip(point[:, None] + 1e-9 * (sobol_points(divisor.n, 6) - 0.5), 0, 1)
    near, everywhere = divisor.raw(around), divisor.raw(sobol_points(divisor.n, 10))
    level = np.ptp(near) < 1e-3 * np.abs(near).min() and (np.sign(everywhere) == np.sign(near[0])).all()
    return float(near[0] / 2) if level else 0.0


def _check_pole(whole: Integrand, height: Integrand, point: Floats, divisor: Node) -> bool:
    """Judge the formula in a tiny box round a zero of a divisor: a pole grows as the box shrinks, and has a tail."""
    near, further = (_sizes_near(whole, point, _even_sides(height, point, side)) for side in (1e-10, 1e-6))
    if not near.size or not further.size or np.quantile(near, 0.999) <= 10 * np.quantile(further, 0.999):
        return True
    if tail_index(near) < _HOPELESS_TAIL:
        place = whole.place(whole.inputs.quantiles(point.round(8)), divisor.variables)
        raise DomainError(
            f"The function grows too fast near {place}: it is not square integrable. "
            f"Narrow a range to stay away from that point.",
            divisor.variables,
        )
    return not is_heavy(near)


def _even_sides(height: Integrand, point: Floats, least: float) -> Floats:
    """Steps along each axis that change the divisor alike, so that the ranges' proportions do not matter."""
    steps, axes = np.geomspace(least, 1e-2, 33), np.arange(height.n)
    trials = np.tile(point[:, None, None], (1, height.n, steps.size))
    trials[axes, axes] += np.where(point < 0.5, 1, -1)[:, None] * steps
    heights = np.nan_to_num(height.raw(trials.reshape(height.n, -1)).reshape(height.n, -1))
    within = heights <= heights[:, 0].max()
    return np.where(within.all(axis=1) & (heights[:, -1] <= 2 * heights[:, 0]), least, (within * steps).max(axis=1))


def _sizes_near(whole: Integrand, point: Floats, sides: Floats) -> Floats:
    low, high = np.maximum(point - sides, 0)[:, None], np.minimum(point + sides, 1)[:, None]
    around = low + (high - low) * sobol_points(whole.n, 14)
    sizes = np.abs(whole.raw(around))
    if any(isinstance(own, Discrete) for own in whole.inputs):  # one value of such an input has weight
        whole.sample(around[:, :64])
    return np.minimum(sizes[~np.isnan(sizes)], 1e300)
