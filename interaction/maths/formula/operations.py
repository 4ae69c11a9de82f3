"""What each operation computes. An undefined value is nan, and no operation lets one disappear."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from scipy.special import erf

from interaction.maths.formula import ties

MANY = 10**6


@dataclass(frozen=True)
class Operation:
    apply: Callable[..., Any]
    fewest: int = 1
    most: int = 1
    cost: float = 1  # for each argument, in additions


def _strict(apply: Callable[..., Any]) -> Callable[..., Any]:
    """For operations that NumPy would let turn nan into an ordinary value."""
    return lambda *args: np.where(reduce(operator.or_, map(np.isnan, args)), np.nan, apply(*args))


def _power(base: Any, exponent: Any) -> Any:
    if np.ndim(exponent) == 0 and exponent != 0 and not np.isnan(exponent):
        # NumPy is quick at squares, and some twenty times slower at other powers of a negative number.
        return base * base * base if exponent == 3 else (base * base) ** 2 if exponent == 4 else base ** float(exponent)
    return _strict(np.power)(base, exponent)


def _median(*args: Any) -> Any:
    ranked = np.sort(np.stack(np.broadcast_arrays(*args), axis=-1))  # nan sorts last
    middle = (ranked[..., len(args) // 2] + ranked[..., (len(args) - 1) // 2]) / 2
    return np.where(np.isnan(ranked[..., -1]), np.nan, middle)


def _chained(binary: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *args: reduce(binary, args)


COMPARISONS = ties.COMPARISONS
_SMOOTH: dict[str, Callable[[Any], Any]] = {
    "sqrt": np.sqrt, "cbrt": np.cbrt, "exp": np.exp, "ln": np.log, "log10": np.log10, "log2": np.log2,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh, "log1p": np.log1p,
    "erf": lambda x: erf(np.asarray(x, dtype=float)),
}  # fmt: skip
FUNCTIONS = {
    **{name: Operation(apply, cost=10) for name, apply in _SMOOTH.items()},
    "abs": Operation(np.abs),
    "floor": Operation(ties.floor, cost=3),
    "ceil": Operation(ties.ceil, cost=3),
    "trunc": Operation(ties.trunc, cost=4),
    "round": Operation(ties.nearest, cost=8),
    "mod": Operation(ties.mod, 2, 2, cost=15),
    "atan2": Operation(np.arctan2, 2, 2, cost=10),
    "hypot": Operation(_strict(lambda *args: reduce(np.hypot, args, 0.0)), 1, MANY, cost=10),
    "sign": Operation(np.sign),
    "min": Operation(_chained(np.minimum), 1, MANY),
    "max": Operation(_chained(np.maximum), 1, MANY),
    "median": Operation(_median, 1, MANY, cost=12),
    "mean": Operation(lambda *args: reduce(operator.add, args) / len(args), 1, MANY),
    "if": Operation(lambda test, a, b: np.where(np.isnan(test), np.nan, np.where(test != 0, a, b)), 3, 3, cost=3),
    "and": Operation(_strict(_chained(np.logical_and)), 2, MANY, cost=3),
    "or": Operation(_strict(_chained(np.logical_or)), 2, MANY, cost=3),
    "not": Operation(_strict(np.logical_not), cost=3),
}
OPERATIONS = {
    **FUNCTIONS,
    **{name: Operation(_strict(apply), 2, 2, cost=3) for name, apply in COMPARISONS.items()},
    "add": Operation(_chained(operator.add), 2, MANY),
    "mul": Operation(_chained(operator.mul), 2, MANY),
    "neg": Operation(operator.neg),
    "over": Operation(lambda divisor: divisor),  # the product that holds it does the dividing
    "pow": Operation(_power, 2, 2, cost=8),
    "pi": Operation(lambda: np.float64(np.pi), 0, 0),
}
JUMPS = frozenset({*COMPARISONS, "and", "or", "not", "floor", "ceil", "trunc", "round", "sign"})
ORDER_STATISTICS = frozenset({"min", "max", "median"})
