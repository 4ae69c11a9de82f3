"""Amounts as people write them: $13,000, 51 million, 2.5 kg."""

import unicodedata
from math import isfinite

from interaction.findings.numbers import number


def amount(value: float, unit: str = "", error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
    """With no more digits than `number` allows. A currency sign goes before the figure, and any other unit after."""
    if not isfinite(value):
        return number(value)
    text = number(value, error, digits, signed=signed)
    figure = text.lstrip("~+−")
    prefix = text.removesuffix(figure)
    if unit and unicodedata.category(unit[0]) == "Sc":
        return f"{prefix}{unit[0]}{figure}{unit[1:]}"
    return f"{prefix}{figure}{' ' * (unit not in ('', '%', '°'))}{unit}"


def with_unit(name: str, unit: str) -> str:
    """For an axis."""
    return f"{name} ({unit})" if unit else name
