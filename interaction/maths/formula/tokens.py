"""Cutting a formula's text into tokens, in the spellings of spreadsheets, papers and code."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from interaction.maths.errors import InputError

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SPELLINGS = {
    "**": "^", "×": "*", "·": "*", "⋅": "*", "∙": "*", "∗": "*", "÷": "/", "∕": "/", "⁄": "/",
    "−": "-", "–": "-", "‐": "-", "‑": "-", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "&&": "&",
    ".*": "*", "./": "/", ".^": "^",
}  # fmt: skip
_SIGNS = sorted({*_SPELLINGS, *"+-*/^<>=()[]{},;|&%√", "<=", ">=", "==", "!="}, key=len, reverse=True)
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?")
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MODULE = re.compile(r"(?:np|numpy|math)\.(?=[A-Za-z])")
_LOWERED = re.compile("[₀-₉]*")
_HINTS = {
    "\\": "LaTeX is not read; write a/b, sqrt(x) and x*y.",
    "!": "Factorials are not available.",
    "$": "Leave the $ out of cell names and amounts.",
    ":": "List each variable instead of a range of cells.",
    ".": "Names cannot hold a dot; use an underscore.",
}


class FormulaError(InputError):
    """A fault at one place in a formula. The message's last two lines show the text and point at the place."""

    def __init__(self, reason: str, text: str, position: int) -> None:
        start = max(0, position - 20)
        excerpt = "".join(letter if letter.isprintable() else " " for letter in text[start : position + 16])
        super().__init__(f"{reason} (at character {position + 1})\n{excerpt}\n{' ' * (position - start)}^")
        self._parts = (reason, text, position)

    def __reduce__(self) -> tuple[type["FormulaError"], tuple[str, str, int]]:
        return type(self), self._parts


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "sign", "raised", "end"]
    text: str
    start: int
    end: int
    from_module: bool = False  # written after np. or math.


def normal_name(name: str) -> str:
    return unicodedata.normalize("NFC", name).translate(_SUBSCRIPTS)


def tokenize(text: str) -> list[Token]:
    tokens, position = [], 0
    while position < len(text):
        if text[position].isspace() or unicodedata.category(text[position]) == "Cf":
            position += 1
        else:
            tokens.append(_token_at(text, position))
            position = tokens[-1].end
    return [*tokens, Token("end", "", len(text), len(text))]


def _token_at(text: str, start: int) -> Token:
    if match := _NUMBER.match(text, start):
        return Token("number", match[0].replace("−", "-"), start, match.end())
    if match := _SIGN.match(text, start):
        return Token("sign", _SPELLINGS.get(match[0], match[0]), start, match.end())
    if match := _RAISED.match(text, start):
        return Token("raised", match[0].translate(_SUPERSCRIPTS), start, match.end())
    if text[start] == "π":
        return Token("name", "π", start, start + 1)
    module = _MODULE.match(text, start)
    first = end = module.end() if module else start
    if not (text[first].isalpha() or text[first] == "_"):
        shown = text[start] if text[start].isprintable() else f"U+{ord(text[start]):04X}"
        raise FormulaError(f"“{shown}” has no meaning in a formula. {_HINTS.get(shown, '')}".strip(), text, start)
    while end < len(text) and (text[end] in "_0123456789" or unicodedata.category(text[end])[0] in "LM"):
        end += 1
    # A subscript ends a name, so that x₁x₂ is a product.
    end += len(match[0]) if (match := _LOWERED.match(text, end)) else 0
    return Token("name", normal_name(text[first:end]), start, end, from_module=bool(module))
