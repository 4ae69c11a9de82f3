"""The function names that a formula may use, and the tree that a call of each stands for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from interaction.maths.formula.names import CONSTANTS, TRUTHS
from interaction.maths.formula.operations import FUNCTIONS, MANY
from interaction.maths.formula.tree import Node, joined, number
from interaction.maths.summary import counted


@dataclass(frozen=True)
class Signature:
    build: Callable[..., Node]
    fewest: int
    most: int

    @property
    def wanted(self) -> str:
        if self.most == MANY:
            return f"at least {counted(self.fewest, 'argument')}"
        counts = " or ".join(map(str, range(self.fewest, self.most + 1)))
        return f"{counts} argument{'s' * (self.most != 1)}"


def _log(x: Node, base: Node | None = None) -> Node:
    return Node("ln", x) if base is None else Node("mul", Node("ln", x), Node("over", Node("ln", base)))


def _to_digits(op: str, x: Node, digits: Node | None = None) -> Node:
    if digits is None or digits == number(0):
        return Node(op, x)
    whole = digits.op == "number" and digits.value.is_integer()
    scale = Node("pow", number(10), digits if whole else Node("trunc", digits))
    return Node("mul", Node(op, Node("mul", x, scale)), Node("over", scale))


def _geomean(*args: Node) -> Node:
    """Root by root, so that two negative numbers do not pass for a positive one."""
    return joined("mul", [Node("pow", arg, Node("mul", number(1), Node("over", number(len(args))))) for arg in args])


_OWN = {name: Signature(partial(Node, name), op.fewest, op.most) for name, op in FUNCTIONS.items()}
_SYNONYMS = {
    "minimum": "min", "maximum": "max", "average": "mean", "avg": "mean", "where": "if", "ifelse": "if",
    "fabs": "abs", "absolute": "abs", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "ceiling": "ceil",
    "arctan2": "atan2", "int": "trunc",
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
    "geomean": Signature(_geomean, 1, MANY),
    **{op: Signature(partial(_to_digits, op), 1, 2) for op in ("round", "trunc")},
    **{name: Signature(partial(CONSTANTS.__getitem__, name), 0, 0) for name in ("pi", *TRUTHS)},
}
IN_SPREADSHEETS = {"int": _OWN["floor"], "atan2": Signature(lambda x, y: Node("atan2", y, x), 2, 2)}

NEVER_VARIABLES = frozenset({"log", *(name for name, op in FUNCTIONS.items() if op.fewest == op.most == 1)}) - {
    "floor", "ceil", "sign", "not", "round", "trunc", "erf", "log1p",
}  # fmt: skip
"""Written without brackets, these are a slip rather than a variable, unless they are given a range."""


_FUNCTION_NAMES = SIGNATURES.keys() - _SYNONYMS.keys() - CONSTANTS.keys()
_STAND_INS = {
    "roundup": "sign(x)*ceil(abs(x)*100)/100 to round x away from zero at two decimals",
    "rounddown": "trunc(x, 2) to round x towards zero at two decimals",
}
_KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm"


def unknown_function(name: str, *, may_be_product: bool) -> str:
    if close := next((known for known in SIGNATURES if _is_slip(name.lower(), known)), None):
        advice = f"Did you mean {close}?"
    elif may_be_product:
        advice = f"To multiply, write {name[:40]}*(…)."
    elif name.lower() in _STAND_INS:
        advice = f"Write {_STAND_INS[name.lower()]}."
    else:
        advice = f"The functions are {', '.join(sorted(_FUNCTION_NAMES))}."
    return f"There is no function “{name[:40]}”. {advice}"


def _is_slip(typed: str, known: str) -> bool:
    """One key missed, doubled, swapped or hit beside its place. Looser likeness pairs erfc with erf, cot with cos."""
    slips = set()
    for i, key in enumerate(known):
        before, after = known[:i], known[i + 1 :]
        beside = [other for other in _KEYBOARD if key + other in _KEYBOARD or other + key in _KEYBOARD]
        slips |= {before + keys + after for keys in ("", key * 2, *beside)} | {before + after[:1] + key + after[1:]}
    return len(typed) > 2 and typed in slips
