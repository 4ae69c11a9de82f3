"""A number as people write it, with no more digits than are right: 0.54, 13,000, 51 million."""

from decimal import Decimal
from functools import lru_cache
from math import floor, isfinite, log10

UNCLEAR = "≈0"
_SCALES = ((12, " trillion"), (9, " billion"), (6, " million"))
_WRITTEN_OUT = range(-6, 15)  # powers of ten; beyond them an exponent is easier to read
_TIGHT, _ENOUGH_DIGITS = 5e-4, 4  # a bound, as a share of its number, and the digits that stay within any wider one


@lru_cache(maxsize=4096)  # symmetric functions repeat a few values hundreds of times
def number(value: float, error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
    """With as few significant digits as the bound `error` allows, and at most `digits`. A lone doubtful digit gets a ~.

    Rounding never takes the number outside its bound, unless that bound is too tight to matter to a reader.
    """
    if not isfinite(value):
        return "undefined"
    if value == 0:
        return "0"
    leading = floor(log10(abs(value)))
    sure = leading + 1 + floor(-log10(2 * error)) if error > 0 else 17
    count = max(1, min(sure, digits))
    most = max(digits, _ENOUGH_DIGITS) if error >= _TIGHT * abs(value) else digits
    while count < most and error > 0 and abs(float(_rounded(value, count)) - abs(value)) > error:
        count += 1
    rounded = _rounded(value, count)
    if rounded.adjusted() in _WRITTEN_OUT:
        power, word = next((own for own in _SCALES if rounded.adjusted() >= own[0]), (0, ""))
        text = f"{rounded.scaleb(-power):,f}{word}"
    else:
        text = f"{rounded:e}".replace("+", "")
    sign = "−" if value < 0 else "+" if signed else ""
    return f"{'~' if sure < 1 else ''}{sign}{text}"


def about(written: str) -> str:
    """A written number called approximate in words, so that it needs no ~."""
    return f"about {written.removeprefix('~')}"


def _rounded(value: float, digits: int) -> Decimal:
    """Its size. Halves round away from zero, as people expect, whichever way the last bit fell."""
    return Decimal(f"{abs(value) * (1 + 1e-13):.{digits - 1}e}").normalize()
