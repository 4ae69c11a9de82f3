"""The function names that a formula may use, and the tree that a call of each stands for."""

import difflib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from interaction.formula.operations import FUNCTIONS, MANY
from interaction.formula.tree import Node, joined, number


@dataclass(frozen=True)
class Signature:
    build: Callable[..., Node]
    fewest: int
    most: int

    @property
    def wanted(self) -> str:
        if self.most == MANY:
            return f"at least {self.fewest} argument{'s' * (self.fewest > 1)}"
        counts = " or ".join(map(str, range(self.fewest, self.most + 1)))
        return f"{counts} argument{'s' * (self.most != 1)}"


def _log(x: Node, base: Node | None = None) -> Node:
    return Node("ln", x) if base is None else Node("mul", Node("ln", x), Node("over", Node("ln", base)))


_OWN = {name: Signature(partial(Node, name), op.fewest, op.most) for name, op in FUNCTIONS.items()}
_SYNONYMS = {
    "minimum": "min", "maximum": "max", "average": "mean", "avg": "mean", "where": "if", "ifelse": "if",
    "fabs": "abs", "absolute": "abs", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "ceiling": "ceil",
}  # fmt: skip
SIGNATURES = {
    **_OWN,
    **{synonym: _OWN[name] for synonym, name in _SYNONYMS.items()},
    **dict.fromkeys(("pow", "power"), Signature(partial(Node, "pow"), 2, 2)),
    **dict.fromkeys(("prod", "product"), Signature(lambda *args: joined("mul", list(args)), 1, MANY)),
    "sum": Signature(lambda *args: joined("add", list(args)), 1, MANY),
    "square": Signature(lambda x: Node("pow", x, number(2)), 1, 1),
    "clip": Signature(lambda x, low, high: Node("min", Node("max", x, low), high), 3, 3),
    "log": Signature(_log, 1, 2),
    "pi": Signature(partial(Node, "pi"), 0, 0),
}

NEVER_VARIABLES = frozenset({"log", *(name for name, op in FUNCTIONS.items() if op.fewest == op.most == 1)}) - {
    "floor", "ceil", "sign", "not",
}  # fmt: skip
"""Written without brackets, these are a slip rather than a variable, unless they are given a range."""


def unknown_function(name: str) -> str:
    close = difflib.get_close_matches(name.lower(), SIGNATURES, n=1, cutoff=0.6)
    advice = f"Did you mean {close[0]}?" if close else f"To multiply, write {name[:40]}*(…)."
    return f"There is no function “{name[:40]}”. {advice}"
