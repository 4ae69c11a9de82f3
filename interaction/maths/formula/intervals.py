"""Interval arithmetic, on one box or on many at once. The bounds may be wide, but they hold."""

from collections import Counter
from functools import reduce
from math import inf, pi
from typing import Any

import numpy as np

from interaction.maths.formula.operations import COMPARISONS, OPERATIONS
from interaction.maths.formula.tree import Node

Interval = tuple[Any, Any]
"""The lower and upper ends: two numbers, or two arrays with an entry for each box."""

_LOGARITHMS = ("ln", "log10", "log2")
_DOMAINS = {
    **dict.fromkeys(("sqrt", *_LOGARITHMS), (0.0, inf)),
    "log1p": (-1.0, inf), "asin": (-1.0, 1.0), "acos": (-1.0, 1.0),
}  # fmt: skip
_LARGEST, _SMALLEST = 1e300, 1e-300


def enclose(node: Node, args: list[Interval], margin: float = 0.0) -> Interval:
    """Every value that the operation takes where it is defined.

    A `margin` gives that up for finite ends: it keeps away from a singular point by that share of the interval.
    """
    low, high = _enclose(node, args, margin)
    if isinstance(low, float) and isinstance(high, float) and -_LARGEST < low <= high < _LARGEST:
        return np.float64(low), np.float64(high)
    # fmax drops a nan. An end that overflowed is only known to be large.
    low, high = np.minimum(np.fmax(low, -inf), _LARGEST), np.maximum(np.fmin(high, inf), -_LARGEST)
    return (np.maximum(low, -_LARGEST), np.minimum(high, _LARGEST)) if margin else (low, high)


def magnitude(a: Interval) -> Interval:
    return np.maximum(np.maximum(a[0], -a[1]), 0), np.maximum(-a[0], a[1])


def _enclose(node: Node, args: list[Interval], margin: float) -> Interval:
    op = node.op
    if not args:
        return (pi, pi) if op == "pi" else (node.value, node.value)
    low, high = first = args[0]
    match op:
        case "mul":
            own, repeats = dict(zip(node.args, args, strict=True)), Counter(node.args)
            return reduce(_times, [_whole_power(own[arg], count, 0) for arg, count in repeats.items()])
        case "over":
            return _reciprocal(first, margin)
        case "pow":
            return _power(first, args[1], margin)
        case "exp":
            return np.exp(low), np.maximum(np.exp(high), _SMALLEST)
        case "abs" | "cosh" | "hypot":
            return _monotone(op, [magnitude(arg) for arg in args])
        case "sin" | "cos":
            return _cosine(low - pi / 2, high - pi / 2) if op == "sin" else _cosine(low, high)
        case "tan":
            clear = np.floor(low / pi + 0.5 - 1e-12) == np.floor(high / pi + 0.5 + 1e-12)
            top = np.divide(1, margin * np.minimum(high - low, 1))
            return _either(clear & (high - low < pi), _monotone(op, args), (-top, top))
        case "atan2":
            angles = [np.arctan2(y, x) for y in first for x in args[1]]
            return _either((low < 0) & (high >= 0) & (args[1][0] <= 0), (-pi, pi), _hull(angles))
        case "mod":
            return _remainder(first, args[1])
        case "if":
            surely, maybe = _truth(first)
            return _either(surely, args[1], _either(maybe, _hull([*args[1], *args[2]]), args[2]))
        case "and" | "or" | "not":
            return _monotone(op, [(surely * 1.0, maybe * 1.0) for surely, maybe in map(_truth, args)])
        case "==" | "!=":
            (below, under), (above, over) = (_monotone(sign, [first, args[1][::-1]]) for sign in ("<=", ">="))
            return (below * above, under * over) if op == "==" else (1 - under * over, 1 - below * above)
    if op in COMPARISONS:
        return _monotone(op, [first, args[1][::-1]])
    if op in _DOMAINS:
        start, end = _DOMAINS[op]
        if margin and op in (*_LOGARITHMS, "log1p"):
            low = np.where(low > start, low, start + margin * (high - start))
        return _monotone(op, [(np.maximum(low, start), np.minimum(high, end))])
    return _monotone(op, args)


def _either(test: Any, a: Interval, b: Interval) -> Interval:
    return np.where(test, a[0], b[0]), np.where(test, a[1], b[1])


def _hull(values: list[Any]) -> Interval:
    return reduce(np.minimum, values), reduce(np.maximum, values)


def _truth(a: Interval) -> Interval:
    """Whether it is surely not zero, and whether it may not be."""
    least, most = magnitude(a)
    return least > 0, most > 0


def _monotone(op: str, args: list[Interval]) -> Interval:
    return _hull([OPERATIONS[op].apply(*ends) for ends in zip(*args, strict=True)])


def _times(a: Interval, b: Interval) -> Interval:
    if isinstance(a[0], float) and isinstance(b[0], float):  # NumPy is slow on single numbers
        products = [x * y if x and y else 0.0 for x in a for y in b]
        return min(products), max(products)
    corners = [x * y for x in a for y in b]
    # Only 0 × ∞ gives nan, and it stands for a 0 that the other corners hold, unless they are all alike.
    low, high = reduce(np.fmin, corners), reduce(np.fmax, corners)
    return _either(np.isnan(low), (0.0, 0.0), (low, high))


def _reciprocal(a: Interval, margin: float) -> Interval:
    low, high = a
    top = np.divide(1, margin * np.maximum(-low, high)) if margin else inf
    return (
        np.where((low < 0) & (high >= 0) | (high == 0), -top, np.divide(1, high)),
        np.where((high > 0) & (low <= 0) | (low == 0), top, np.divide(1, low)),
    )


def _whole_power(base: Interval, exponent: float, margin: float) -> Interval:
    if exponent == 1:
        return base
    if exponent < 0:
        return _whole_power(_reciprocal(base, margin), -exponent, margin)
    low, high = base if exponent % 2 else magnitude(base)
    return np.power(low, float(exponent)), np.power(high, float(exponent))


def _power(base: Interval, exponent: Interval, margin: float) -> Interval:
    low, high = base
    if np.ndim(exponent[0]) == 0 and exponent[0] == exponent[1] and float(exponent[0]).is_integer():
        return _whole_power(base, float(exponent[0]), margin)
    # A negative base has values only at whole exponents, and those may have either sign.
    signed = (low < 0) & (np.floor(exponent[1]) >= exponent[0])
    least, most = _either(signed, magnitude(base), (np.maximum(low, 0), high))
    least = np.where((least == 0) & (exponent[0] < 0), margin * most, least)
    least, most = _hull([np.power(x, y) for x in (least, most) for y in exponent])
    return np.where(signed, -most, least), most


def _cosine(low: Any, high: Any) -> Interval:
    least, most = _hull([np.cos(low), np.cos(high)])
    turns = low / (2 * pi), high / (2 * pi)
    peak, trough = (np.floor(turns[1] - phase) >= turns[0] - phase for phase in (0, 0.5))
    return np.where(trough, -1.0, least), np.where(peak, 1.0, most)


def _remainder(a: Interval, divisor: Interval) -> Interval:
    first, last = np.floor(_times(a, _reciprocal(divisor, 0)))
    taken = _times((first, first), divisor)
    return _either(first == last, (a[0] - taken[1], a[1] - taken[0]), _hull([0.0, *divisor]))
