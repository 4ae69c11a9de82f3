"""A number as people write it, with no more digits than are right: 0.54, 13,000, 51 million."""

from decimal import Decimal
from functools import lru_cache
from math import floor, isfinite, log10

UNCLEAR = "≈0"
_SCALES = ((12, " trillion"), (9, " billion"), (6, " million"))
_WRITTEN_OUT = range(-6, 15)  # powers of ten; beyond them an exponent is easier to read


@lru_cache(maxsize=4096)  # symmetric functions repeat a few values hundreds of times
def number(value: float, error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
    """At most `digits` significant digits, and fewer if the bound allows fewer. A lone doubtful digit gets a ~."""
    if not isfinite(value):
        return "undefined"
    if value == 0:
        return "0"
    leading = floor(log10(abs(value)))
    sure = leading + 1 + floor(-log10(2 * error)) if error > 0 else 17
    # Halves round away from zero, as people expect, whichever way the last bit fell.
    rounded = (Decimal(f"{abs(value) * (1 + 1e-13):.{max(1, min(sure, digits)) - 1}e}")).normalize()
    if rounded.adjusted() in _WRITTEN_OUT:
        power, word = next((own for own in _SCALES if rounded.adjusted() >= own[0]), (0, ""))
        text = f"{rounded.scaleb(-power):,f}{word}"
    else:
        text = f"{rounded:e}".replace("+", "")
    return "~" * (sure < 1) + ("−" if value < 0 else "+" * signed) + text
