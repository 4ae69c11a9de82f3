"""Values as m·e^s, for formulas that overflow or vanish on the way to an ordinary result, as e^z/(1 + e^z) does."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from interaction.maths.formula.tree import Node

Scaled = tuple[Any, Any]
"""(m, s). As long as a value is of ordinary size, s is 0 and m is exactly what plain arithmetic gives."""

_ORDINARY = 100.0  # a natural logarithm
_LEAST = float(np.exp(-_ORDINARY))
_FACTORS_AT_ONCE = 200  # each may halve or double the digits of a product
_LOGARITHMS = {"ln": 1.0, "log10": float(np.log(10)), "log2": float(np.log(2))}


def scaled_value(node: Node, args: list[Scaled], plain: Callable[[list[Any]], Any]) -> Scaled:
    """`plain` applies the node's operation to ordinary values."""
    op = node.op
    if op in ("min", "max"):
        return reduce(lambda a, b: _chosen(plain, a, b), args)
    if op in ("neg", "abs", "over"):
        return plain([args[0][0]]), args[0][1]
    if op in ("add", "mean", "hypot"):  # a common factor passes through these
        if not any(_is_scaled(s) for _, s in args):
            return _tidy(plain([m for m, _ in args]), 0.0)
        common = reduce(np.maximum, [np.where(m == 0, -1e300, s) for m, s in args])
        return _tidy(plain([m * np.exp(np.minimum(s - common, 0)) for m, s in args]), common)
    if op == "mul":
        return _product(node, args)
    values = [collapsed(arg) for arg in args]
    result = plain(values)
    if op in ("exp", "cosh", "sinh"):
        size = values[0] if op == "exp" else np.abs(values[0])
        return _unless_ordinary(result, np.sign(result) / 2 if op != "exp" else 1.0, size)
    if op in ("pow", "sqrt"):
        (m, s), power = args[0], values[1] if op == "pow" else 0.5
        sign, size = np.sign(m) ** power, power * (np.log(np.abs(m)) + s)
        return _tidy(*_unless_ordinary(result, sign, size, (s != 0) & (m != 0)))
    if op in _LOGARITHMS:
        return plain([args[0][0]]) + args[0][1] / _LOGARITHMS[op], 0.0
    if op == "log1p":
        return np.where(args[0][1] > 0, np.log(args[0][0]) + args[0][1], result), 0.0
    if op == "if":
        return plain([values[0], args[1][0], args[2][0]]), np.where(values[0] != 0, args[1][1], args[2][1])
    return result, 0.0


def collapsed(value: Scaled) -> Any:
    return value[0] * np.exp(value[1]) if _is_scaled(value[1]) else value[0]


def _is_scaled(s: Any) -> bool:
    """Most parts stay ordinary at every point. Their s is one plain 0, and they are spared the logarithms."""
    return not isinstance(s, float) or bool(s != 0)


def _product(node: Node, args: list[Scaled]) -> Scaled:
    """Powers of two are set aside on the way, which is exact, and far cheaper than a logarithm for each factor."""
    (digits, twos), scale = np.frexp(args[0][0]), args[0][1]
    for i, (factor, (m, s)) in enumerate(zip(node.args[1:], args[1:], strict=True), start=2):
        own, more = np.frexp(m)
        if factor.op == "over":
            digits, twos, scale = digits / own, twos - more, scale - s if _is_scaled(s) else scale
        else:
            digits, twos, scale = digits * own, twos + more, scale + s if _is_scaled(s) else scale
        if i % _FACTORS_AT_ONCE == 0:
            digits, more = np.frexp(digits)
            twos = twos + more
    if (far := np.abs(twos) > 2 * _FACTORS_AT_ONCE).any():
        twos, scale = twos * ~far, scale + twos * far * np.log(digits.dtype.type(2))
    return _tidy(np.ldexp(digits, twos), scale)


def _chosen(plain: Callable[[list[Any]], Any], a: Scaled, b: Scaled) -> Scaled:
    """The lesser or the greater, with its own scale."""
    first, second = (m * np.exp(s - np.maximum(a[1], b[1])) for m, s in (a, b))
    keep = (plain([first, second]) == first) | np.isnan(first)
    return np.where(keep, a[0], b[0]), np.where(keep, a[1], b[1])


def _unless_ordinary(result: Any, m: Any, s: Any, scaled: Any = False) -> Scaled:
    far = (scaled | (np.abs(s) > _ORDINARY)) & np.isfinite(s)
    return (np.where(far, m, result), np.where(far, s, 0.0)) if far.any() else (result, 0.0)


def _tidy(m: Any, s: Any) -> Scaled:
    if not _is_scaled(s) and _LEAST < (sizes := np.abs(m)).min() <= sizes.max() < 1 / _LEAST:
        return m, 0.0
    size = np.log(np.abs(m)) + s
    return _unless_ordinary(np.where(m == 0, m, m * np.exp(s)), np.sign(m), size)
