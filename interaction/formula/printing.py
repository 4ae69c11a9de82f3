"""A tree written out again: as text that parses back to it, and as LaTeX."""

import re

from interaction.formula.operations import COMPARISONS
from interaction.formula.tree import Node

_LEVELS = {**dict.fromkeys(COMPARISONS, 1), "add": 2, "mul": 3, "neg": 4, "pow": 5}
_ATOM = 6
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_FENCES = {"abs": (r"\lvert", r"\rvert"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
_NAMED = {"log10": r"\log_{10}", "log2": r"\log_{2}", "asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan"}
_GREEK = frozenset(
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "rho",
        "sigma",
        "tau",
        "phi",
        "chi",
        "psi",
        "omega",
    ]
)


def to_text(tree: Node) -> str:
    return tree.fold(_text)[0]


def to_latex(tree: Node) -> str:
    return tree.fold(_latex)[0]


def _level(node: Node) -> int:
    return _LEVELS.get(node.op, _ATOM)


def _digits(value: float) -> str:
    return repr(value).removesuffix(".0")


# Each step returns the node written out, and the bare form of its first argument, which a sum or product needs
# in order to write neg(b) as “- b” and over(b) as “/ b”.
Written = tuple[str, str]


def _text(node: Node, args: list[Written]) -> Written:
    def wrapped(text: str, inner: Node, level: int) -> str:
        return f"({text})" if _level(inner) < level else text

    def arg(i: int, level: int) -> str:
        return wrapped(args[i][0], node.args[i], level)

    if not args:
        return node.name or ("pi" if node.op == "pi" else _digits(node.value)), ""
    if node.op in ("add", "mul"):
        inverse, plain, other = ("neg", " + ", " - ") if node.op == "add" else ("over", "*", "/")
        text = arg(0, _level(node) + 1)
        for i, part in enumerate(node.args[1:], start=1):
            if part.op == inverse:
                text += other + wrapped(args[i][1], part.args[0], _level(node) + 1)
            else:
                text += plain + arg(i, _level(node) + 1)
    elif node.op == "neg":
        text = f"-{arg(0, _LEVELS['pow'])}"
    elif node.op == "pow":
        base = "(e)" if node.args[0].name == "e" else arg(0, _ATOM)  # a bare e^x is the exponential
        text = f"{base}^{arg(1, _ATOM)}"
    elif node.op in COMPARISONS:
        text = f"{arg(0, 2)} {node.op} {arg(1, 2)}"
    else:
        text = f"{node.op}({', '.join(written for written, _ in args)})"
    return text, args[0][0]


def _latex(node: Node, args: list[Written]) -> Written:
    def wrapped(text: str, inner: Node, level: int) -> str:
        return rf"\left({text}\right)" if _level(inner) < level else text

    def product(factors: list[tuple[str, Node]]) -> str:
        if len(factors) == 1:
            return factors[0][0]
        return r" \cdot ".join(wrapped(text, inner, 3 if i == 0 else 5) for i, (text, inner) in enumerate(factors))

    if not args:
        return _latex_leaf(node), ""
    texts = [text for text, _ in args]
    if node.op == "add":
        text = wrapped(texts[0], node.args[0], 2)
        for (whole, bare), part in zip(args[1:], node.args[1:], strict=True):
            text += f" - {wrapped(bare, part.args[0], 3)}" if part.op == "neg" else f" + {wrapped(whole, part, 2)}"
    elif node.op == "mul":
        above = [(whole, part) for whole, part in zip(texts, node.args, strict=True) if part.op != "over"]
        below = [(bare, part.args[0]) for (_, bare), part in zip(args, node.args, strict=True) if part.op == "over"]
        text = rf"\frac{{{product(above)}}}{{{product(below)}}}" if below else product(above)
    elif node.op == "neg":
        text = f"-{wrapped(texts[0], node.args[0], 5)}"
    elif node.op == "pow":
        bare_base = node.args[0].op in ("name", "pi") or texts[0].replace(".", "").isdigit()
        text = rf"{texts[0]}^{{{texts[1]}}}" if bare_base else rf"\left({texts[0]}\right)^{{{texts[1]}}}"
    elif node.op in COMPARISONS:
        left, right = (wrapped(text, part, 2) for text, part in zip(texts, node.args, strict=True))
        text = f"{left} {_RELATIONS.get(node.op, node.op)} {right}"
    elif node.op in ("sqrt", "cbrt"):
        text = rf"\sqrt{'[3]' * (node.op == 'cbrt')}{{{texts[0]}}}"
    elif node.op in _FENCES:
        text = rf"\left{_FENCES[node.op][0]} {texts[0]} \right{_FENCES[node.op][1]}"
    elif node.op == "if":
        text = rf"\left.\begin{{cases}} {texts[1]} & \text{{if }} {texts[0]} \\ {texts[2]} & \text{{otherwise}} "
        text += r"\end{cases}\right\}"
    else:
        text = _NAMED.get(node.op, rf"\operatorname{{{node.op}}}") + rf"\left({', '.join(texts)}\right)"
    return text, texts[0]


def _latex_leaf(node: Node) -> str:
    if node.op == "pi":
        return r"{\pi}"
    if node.op == "number":
        mantissa, _, exponent = _digits(node.value).partition("e")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa
    indexed = re.fullmatch(r"(.*?[^0-9_])_?([0-9]+)", node.name)
    stem, index = indexed.groups() if indexed else (node.name, "")
    if stem in _GREEK:
        symbol = rf"{{\{stem}}}"
    elif len(stem) == 1 and stem.isascii() and stem.isalpha():
        symbol = stem
    else:
        symbol = r"\textit{" + stem.replace("_", r"\_") + "}"  # a name holds no other character that LaTeX reads
    return f"{symbol}_{{{index}}}" if index else symbol
