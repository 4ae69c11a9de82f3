"""Numbers written with no more digits than are right."""

from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats
from interaction.maths.digits import UNCLEAR as UNCLEAR
from interaction.maths.digits import number as number
from interaction.maths.summary import UNTOLD as UNTOLD
from interaction.maths.summary import with_bound

OPEN = "sign open"
_FEWEST_HITS, _MANY_HITS = 8, 100


@dataclass(frozen=True)
class Readings:
    """Indices of several subsets with their 95% bounds. `unclear` marks those that cannot be told from zero.

    `bounds_needed` says how many bounds from zero each must stand before a sentence may give its sign.
    Those of a fitted capacity also have `open_signs`, and `ends`: a row of least and greatest, or nan, for each.
    """

    values: Floats
    errors: Floats
    unclear: NDArray[np.bool_]
    bounds_needed: Floats | float = 1.0
    open_signs: NDArray[np.bool_] | None = None
    ends: Floats | None = None
    ends_are: str = ""

    def __post_init__(self) -> None:
        for shared in (self.values, self.errors, self.unclear):  # a study gives everyone the same readings
            shared.setflags(write=False)

    @property
    def open(self) -> NDArray[np.bool_]:
        """Those to which the data behind a fit give no sign."""
        return np.zeros(self.values.shape, dtype=bool) if self.open_signs is None else self.open_signs

    @property
    def extremes(self) -> Floats:
        """`ends`, with the value itself where there is no range."""
        values = self.values[:, None].repeat(2, axis=1)
        return values if self.ends is None else np.where(np.isnan(self.ends), values, self.ends)

    @property
    def reach(self) -> Floats:
        """How far from 0 a scale must go for each."""
        return np.abs(self.extremes).max(axis=1)

    @property
    def untold(self) -> NDArray[np.bool_]:
        """Those that a table of runs leaves open."""
        return np.asarray(np.isnan(self.values) & np.isinf(self.errors))

    @property
    def drawn(self) -> Floats:
        """What colour should show: nothing, where the sign is not known."""
        return np.where(self.unclear | self.open, 0.0, self.values)

    def texts(self, digits: int = 3, untold: str = UNTOLD) -> list[str]:
        rows = zip(self.values.tolist(), self.errors.tolist(), self.unclear.tolist(), strict=True)
        texts = (UNCLEAR if unclear else number(value, error, digits, signed=True) for value, error, unclear in rows)
        unsigned, marked = (
            OPEN if untold == UNTOLD else untold,
            zip(self.untold.tolist(), self.open.tolist(), strict=True),
        )
        marks = (untold if is_untold else unsigned * is_open for is_untold, is_open in marked)
        return [mark or text for text, mark in zip(texts, marks, strict=True)]

    def range_texts(self, between: str = " to ") -> list[str]:
        """Empty where there is no range."""
        if self.ends is None:
            return [""] * self.values.size
        return ["" if np.isnan(low) else between.join(_outwards(low, high)) for low, high in self.ends.tolist()]

    def texts_with_bounds(self) -> list[str]:
        rows = zip(self.values.tolist(), self.errors.tolist(), strict=True)
        texts = [
            with_bound(value, error, 0, signed=True) if error > 0 else number(value, digits=5, signed=True)
            for value, error in rows
        ]
        if self.ends is None:
            return texts
        remarks = (
            "; ".join([OPEN] * is_open + [f"{self.ends_are} {ends}"] * bool(ends))
            for is_open, ends in zip(self.open.tolist(), self.range_texts(), strict=True)
        )
        return [f"{text} ({remark})" if remark else text for text, remark in zip(texts, remarks, strict=True)]


def _outwards(low: float, high: float) -> list[str]:
    """Rounded so as to hold the whole range, with the decimals that show its width and keep each end's sign."""
    least = min(own for own in (high - low, abs(low), abs(high)) if own)
    usual = min(2, 2 - floor(log10(max(abs(low), abs(high)))))
    scale = 10.0 ** max(usual, -floor(log10(least) + 1e-9))
    ends = floor(low * scale + 1e-6) / scale, ceil(high * scale - 1e-6) / scale
    return [number(end, digits=6, signed=True) for end in ends]


def percent(share: float, error: float = 0.0) -> str:
    """Never rounds up to all of it, or down to none of it."""
    if np.isnan(share):
        return UNTOLD
    if error >= 0.005:
        rounded = "nearly 100%" if share >= 0.995 else "next to 0%" if share <= 0.005 else f"about {share:.0%}"
        return f"{rounded} ({_leeway(share, error)})" if error >= 0.01 else rounded
    if share >= 0.995 and max(1 - share, error) > 1e-9:
        return "over 99%"
    if share <= 0.005 and max(share, error) > 1e-9:
        return "under 1%"
    return f"{max(share, 0):.0%}"


def _leeway(share: float, error: float) -> str:
    """How far a share may be off. No share lies outside 0 to 100%, so a bound that does is given by its other end."""
    low, high = floor(100 * (share - error)), ceil(100 * (share + error))
    if low > 0 and high < 100:
        return f"± {100 * error:.0f} point{'' if error < 0.015 else 's'}"
    if low > 0:
        return f"at least {low}%"
    return f"at most {high}%" if high < 100 else "very uncertain"


def rare_chance(hits: int, tries: int) -> str:
    """A chance under 1%, as “about 1 in 400”, or as a limit if the hits are too few to measure it."""
    if hits >= _FEWEST_HITS:
        odds = tries / hits
        step = 10 ** floor(log10(odds))
        if odds < 3 * step and hits >= _MANY_HITS:  # between 100 and 200, one digit would be too coarse
            step /= 2
        return f"about 1 in {number(round(odds / step) * step)}"
    rarest = tries / (hits + 2 * hits**0.5 + 3)  # near the upper end of Poisson's 95% interval
    step = 10 ** floor(log10(rarest))
    return f"fewer than 1 in {number(rarest // step * step)}"
