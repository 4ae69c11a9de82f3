"""Amounts as people write them: $13,000, 51 million, 2.5 kg."""

import unicodedata
from math import isfinite

from interaction.findings.numbers import number

_SCALES = ((1e15, ""), (1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def amount(value: float, unit: str = "", error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
    """With no more digits than `number` allows. A currency sign goes before the figure, and any other unit after."""
    if not isfinite(value):
        return number(value)
    text = number(value, error, digits, signed=signed)
    figure = text.lstrip("~+−")
    prefix, size = text.removesuffix(figure), float(figure)
    scale, word = next((own for own in _SCALES if size >= own[0]), (1.0, ""))
    if word:
        figure = f"{size / scale:.15g} {word}"
    elif 1e3 <= size < 1e6:
        figure = f"{size:,.15g}"
    if unit and unicodedata.category(unit[0]) == "Sc":
        return f"{prefix}{unit[0]}{figure}{unit[1:]}"
    return f"{prefix}{figure}{' ' * (unit not in ('', '%', '°'))}{unit}"


def with_unit(name: str, unit: str) -> str:
    """For an axis."""
    return f"{name} ({unit})" if unit else name
