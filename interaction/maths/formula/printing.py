"""A tree written out again: as text that parses back to it, and as LaTeX."""

import re

from interaction.maths.formula.operations import COMPARISONS
from interaction.maths.formula.tree import Node

_LEVELS = {**dict.fromkeys(COMPARISONS, 1), "add": 2, "mul": 3, "neg": 4, "pow": 5}
_ATOM = 6
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_FENCES = {"abs": (r"\lvert", r"\rvert"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
_NAMED = {"log10": r"\log_{10}", "log2": r"\log_{2}", "asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan"}
_GREEK = {
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi", "rho",
    "sigma", "tau", "phi", "chi", "psi", "omega",
}  # fmt: skip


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
    if not args:
        return _latex_leaf(node), ""
    texts = [text for text, _ in args]
    if node.op == "add":
        return _latex_sum(node, args), texts[0]
    return _latex_product(node, args) if node.op == "mul" else _latex_operation(node, texts), texts[0]


def _bracketed(latex: str, node: Node, level: int) -> str:
    return rf"\left({latex}\right)" if _level(node) < level else latex


def _latex_sum(node: Node, args: list[Written]) -> str:
    text = _bracketed(args[0][0], node.args[0], _LEVELS["add"])
    for (whole, bare), term in zip(args[1:], node.args[1:], strict=True):
        if term.op == "neg":
            text += f" - {_bracketed(bare, term.args[0], _LEVELS['mul'])}"
        else:
            text += f" + {_bracketed(whole, term, _LEVELS['add'])}"
    return text


def _latex_product(node: Node, args: list[Written]) -> str:
    def product(factors: list[tuple[str, Node]]) -> str:
        if len(factors) == 1:
            return factors[0][0]
        first, *rest = factors  # only the first may carry a bare minus sign
        return r" \cdot ".join([_bracketed(*first, _LEVELS["mul"]), *(_bracketed(*f, _LEVELS["pow"]) for f in rest)])

    factors = list(zip(args, node.args, strict=True))
    above = [(whole, factor) for (whole, _), factor in factors if factor.op != "over"]
    below = [(bare, factor.args[0]) for (_, bare), factor in factors if factor.op == "over"]
    return rf"\frac{{{product(above)}}}{{{product(below)}}}" if below else product(above)


def _latex_operation(node: Node, texts: list[str]) -> str:
    if node.op == "neg":
        return f"-{_bracketed(texts[0], node.args[0], _LEVELS['pow'])}"
    if node.op == "pow":
        bare_base = node.args[0].op in ("name", "pi") or texts[0].replace(".", "").isdigit()
        return rf"{texts[0]}^{{{texts[1]}}}" if bare_base else rf"\left({texts[0]}\right)^{{{texts[1]}}}"
    if node.op in COMPARISONS:
        left, right = (_bracketed(text, side, _LEVELS["add"]) for text, side in zip(texts, node.args, strict=True))
        return f"{left} {_RELATIONS.get(node.op, node.op)} {right}"
    if node.op in ("sqrt", "cbrt"):
        return rf"\sqrt{'[3]' * (node.op == 'cbrt')}{{{texts[0]}}}"
    if node.op in _FENCES:
        return rf"\left{_FENCES[node.op][0]} {texts[0]} \right{_FENCES[node.op][1]}"
    if node.op == "if":
        cases = rf"{texts[1]} & \text{{if }} {texts[0]} \\ {texts[2]} & \text{{otherwise}}"
        return rf"\left.\begin{{cases}} {cases} \end{{cases}}\right\}}"
    return _NAMED.get(node.op, rf"\operatorname{{{node.op}}}") + rf"\left({', '.join(texts)}\right)"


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
