"""Looking for the places where a formula is undefined or blows up, however small they are.

Interval arithmetic clears most formulas at once. For each root, logarithm or divisor that it cannot clear,
a search goes for the worst point.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.formula.integrands import integrand_of
from interaction.formula.intervals import Enclosures
from interaction.formula.tree import Node, number
from interaction.quadrature.integrand import Integrand
from interaction.quadrature.points import corner_points, sobol_points
from interaction.quadrature.tails import DOUBTFUL_TAIL, tail_index

_SEARCH_BUDGET = 6000  # nodes in all the expressions searched; past it, only the integration's own points look
_HOPELESS_TAIL = 1.6
_STEPS = np.linspace(-1, 1, 9)
_INSET = 1e-13  # what happens on the boundary alone has no weight in an integral


def check_domain(tree: Node, enclosures: Enclosures) -> bool:
    """Raise InputError where the formula fails. Returns False if it may not be square integrable."""
    whole = integrand_of(tree, enclosures)
    trustworthy, spent = True, 0
    for is_divisor, part in dict.fromkeys(_hazards(tree, enclosures)):
        spent += part.size + 20 + is_divisor * (tree.size // 4)
        if spent > _SEARCH_BUDGET:
            break
        point, value, typical = _lowest(
            integrand_of(Node("abs", part) if is_divisor else part, enclosures, whole.names)
        )
        if is_divisor and value <= 1e-6 * typical:
            trustworthy &= _check_pole(whole, point, part)
        elif not is_divisor and value < -1e-12 * typical and np.isnan(whole.raw(point[:, None])).any():
            plainer = np.column_stack([*(point.round(digits) for digits in (1, 2, 4, 8)), point])
            raise whole.failure(plainer[:, np.isnan(whole.raw(plainer)).argmax()], np.nan)
    return trustworthy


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


def _check_pole(whole: Integrand, point: Floats, divisor: Node) -> bool:
    """Judge the growth of the formula in a tiny box round a zero of a divisor, where a pole outweighs the rest."""
    low, high = np.maximum(point - 1e-8, 0)[:, None], np.minimum(point + 1e-8, 1)[:, None]
    near = np.abs(whole.raw(low + (high - low) * sobol_points(whole.n, 14)))
    usual = np.abs(whole.raw(sobol_points(whole.n, 10)))
    near, usual = near[np.isfinite(near)], usual[np.isfinite(usual)]
    if not near.size or near.max() <= 100 * np.median(usual if usual.size else 0):
        return True
    index = tail_index(near)
    if index < _HOPELESS_TAIL:
        place = whole.place(point.round(8), divisor.variables)
        raise InputError(
            f"The function grows too fast near {place}: it is not square integrable. "
            f"Narrow a range to stay away from that point."
        )
    return index >= DOUBTFUL_TAIL
