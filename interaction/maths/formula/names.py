"""Words that may be a constant or a variable, and the doubts to raise about a formula's names."""

import re
from collections.abc import Collection, Sequence

from interaction.maths.formula.tokens import Token, tokenize
from interaction.maths.formula.tree import Node, number

TRUTHS = {"true": number(1), "false": number(0)}
CONSTANTS = {"pi": Node("pi"), "π": Node("pi"), **TRUTHS}
_PLAIN_PI = ("pi", "PI", "π")
_SUBSCRIPTED_P = re.compile(r"P(?:[a-z]|[0-9]+|_\w+|in|out|ext|atm|min|max)")
_ARITHMETIC = ("+", "-", "*", "/", "^")


class FormulaWarning(UserWarning):
    """The formula was read, but perhaps not as it was meant."""


def pi_is_variable(tokens: Sequence[Token]) -> bool:
    """Whether Pi is P with a subscript: it stands among others such, as in Po − Pi, or π is spelled another way."""
    names = {token.text for token in tokens if token.kind == "name"} - {"Pi"}
    if any(name.lower() in ("sin", "cos", "tan") for name in names):
        return False
    return any(name in _PLAIN_PI or _SUBSCRIPTED_P.fullmatch(name) for name in names)


def doubts(text: str, declared: Collection[str], variables: Collection[str]) -> list[str]:
    """`variables` are the names that the text was read to have."""
    spellings: dict[str, list[str]] = {}
    for name in sorted({*declared, *variables}):
        spellings.setdefault(name.casefold(), []).append(name)
    found = [
        f"“{'” and “'.join(alike)}” differ only in case, and are separate variables."
        for alike in spellings.values()
        if len(alike) > 1
    ]
    tokens = tokenize(text)
    for at, token in enumerate(tokens):
        name = token.text
        if name == "LOG" and name not in variables and has_one_argument(tokens, at):
            found.append("“LOG” is read as the natural logarithm. A spreadsheet's has base 10: write LOG10 for that.")
        if name.lower() not in CONSTANTS or name in declared or token.from_module:
            continue
        if name in variables:
            found.append(f"“{name}” is read as a variable. For the number π, write pi.")
        elif _may_be_variable(tokens, at, variables):
            value = f"{TRUTHS[name.lower()].value:g}" if name.lower() in TRUTHS else "π"
            found.append(f"“{name}” is read as the number {value}. If it is a variable, add its name with a range.")
    return list(dict.fromkeys(found))


def _may_be_variable(tokens: Sequence[Token], at: int, variables: Collection[str]) -> bool:
    name = tokens[at].text
    if [token.text for token in tokens[at + 1 : at + 3]] == ["(", ")"]:
        return False
    if name.lower() in TRUTHS:  # as in (guess − true)²
        return name.islower() and (tokens[at - 1].text in _ARITHMETIC or tokens[at + 1].text in _ARITHMETIC)
    return name not in _PLAIN_PI or any(re.fullmatch(f"{name[0]}[ofjOFJ]", other) for other in variables)


def has_one_argument(tokens: Sequence[Token], at: int) -> bool:
    """Whether the bracket after the name at this place holds no comma of its own."""
    depth = 0
    for token in tokens[at + 1 :]:
        depth += (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}"))
        if not depth or (depth == 1 and token.text in (",", ";")):
            return not depth
    return True
