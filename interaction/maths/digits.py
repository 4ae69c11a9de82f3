"""A number written with no more digits than are right."""

from functools import lru_cache
from math import floor, isfinite, log10

UNCLEAR = "≈0"


@lru_cache(maxsize=4096)  # symmetric functions repeat a few values hundreds of times
def number(value: float, error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
    """At most `digits` significant digits, and fewer if the bound allows fewer. A lone doubtful digit gets a ~."""
    if not isfinite(value):
        return "undefined"
    if value == 0:
        return "0"
    leading = floor(log10(abs(value)))
    sure = leading + 1 + floor(-log10(2 * error)) if error > 0 else 17
    # Rounding 12,345 to 12,300 would show two wrong digits, so whole numbers keep theirs while they are sure.
    shown = max(1, min(sure, max(digits, leading + 1 if leading < 6 else 0)))
    value *= 1 + 1e-13  # halves round away from zero, as people expect, whichever way the last bit fell
    text = f"{value:{'+' if signed else ''}.{shown}g}"
    mantissa, _, exponent = text.partition("e")
    if exponent:
        text = f"{mantissa}e{int(exponent)}"
    return ("~" if sure < 1 else "") + text.replace("-", "−", int(value < 0))
