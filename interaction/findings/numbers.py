"""Numbers written with no more digits than are right."""

from dataclasses import dataclass
from functools import lru_cache
from math import floor, isfinite, log10

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats

UNCLEAR = "≈0"


@dataclass(frozen=True)
class Readings:
    """Indices of several subsets with their 95% bounds. `unclear` marks those that cannot be told from zero."""

    values: Floats
    errors: Floats
    unclear: NDArray[np.bool_]

    @property
    def drawn(self) -> Floats:
        """What colour should show: nothing, where the sign is not known."""
        return np.where(self.unclear, 0.0, self.values)

    def texts(self, digits: int = 3) -> list[str]:
        rows = zip(self.values.tolist(), self.errors.tolist(), self.unclear.tolist(), strict=True)
        return [UNCLEAR if unclear else number(value, error, digits, signed=True) for value, error, unclear in rows]

    def texts_with_bounds(self) -> list[str]:
        rows = zip(self.texts(5), self.errors.tolist(), strict=True)
        return [f"{text} ± {number(error, digits=1)}" if error else text for text, error in rows]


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


def percent(share: float, error: float = 0.0) -> str:
    """Never rounds up to all of it, or down to none of it."""
    if error >= 0.005:
        return f"about {share:.0%} (± {100 * error:.0f} points)" if error >= 0.01 else f"about {share:.0%}"
    if share >= 0.995 and max(1 - share, error) > 1e-9:
        return "over 99%"
    if share <= 0.005 and max(share, error) > 1e-9:
        return "under 1%"
    return f"{max(share, 0):.0%}"
