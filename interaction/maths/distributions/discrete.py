"""Inputs whose values can be listed: observed values, and counts such as Poisson's."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats, root_sum_squares
from interaction.maths.distributions.base import RAREST_FOLLOWED, Distributed
from interaction.maths.inputs import Discrete, Rule
from interaction.maths.quadrature.tails import sum_beyond

_RAREST_LISTED = 1e-300  # the chance to which a count is listed, for a function that grows fast in its tail
_BULK_STDS = 40
_LONGEST_TAIL = 2**16  # values listed past the bulk


class Atoms(Distributed, Discrete):
    """Values with their chances. `observed` keeps a column's order, to tell how it goes with other columns."""

    def __init__(self, name: str, values: Floats, chances: Floats, observed: Floats | None = None) -> None:
        kept = chances > 0
        self.values, self.chances = values[kept].astype(float), np.asarray(chances[kept] / chances.sum(), dtype=float)
        self.low, self.high, self.observed = float(self.values[0]), float(self.values[-1]), observed
        mean = self.low + float(self.chances @ (self.values - self.low))
        super().__init__(name, mean, root_sum_squares(np.sqrt(self.chances) * (self.values - mean)))
        # Summed from each end, so that both tails keep their digits.
        self._up_to, self._down_to = np.cumsum(self.chances), np.cumsum(self.chances[::-1])

    @property
    def extent(self) -> tuple[float, float]:
        low, high = self.quantile(np.array([1e-6, 1 - 1e-6])).tolist()
        return (low, high) if low < high else (self.low, self.high)

    def quantile(self, share: Floats) -> Floats:
        last = self.values.size - 1
        places = np.where(share < 1, np.searchsorted(self._up_to, share), last)
        if np.any(share < 0):
            places = np.where(share < 0, last - np.searchsorted(self._down_to, -share), places)
        return self.values[np.clip(places, 0, last)]

    def above(self, levels: Floats) -> Floats:
        return np.append(self._down_to[::-1], 0)[np.searchsorted(self.values, levels, side="right")]

    def fine_rule(self, size: int) -> Rule:
        return (self.values - self.mean) / self.std, self.chances

    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        # Between a few values, such as yes and no, a function need not mean anything.
        return self.fine_rule(0) if self.values.size <= max(size, 8) else super().gauss_rule(size, graded)

    def mirrored(self, total: float) -> "Atoms":
        return Atoms(self.name, total - self.values[::-1], self.chances[::-1])


@dataclass(frozen=True, eq=False)
class _Listing:
    """As many of a count's values as could ever be needed, and what is known of the count as a whole."""

    values: Floats
    chances: Floats
    unlisted: tuple[float, float]  # the chance of a value below the list, and above it
    mean: float
    std: float


class Count(Atoms):
    """A count without the ends whose chance is below `depth`. Its `tails` are None if nothing is left out."""

    def __init__(self, name: str, listing: _Listing, depth: float = RAREST_FOLLOWED) -> None:
        self._listing, self._depth, self.is_cut = listing, depth, depth > RAREST_FOLLOWED
        below = listing.unlisted[0] + np.append(0, np.cumsum(listing.chances))
        above = listing.unlisted[1] + np.append(0, np.cumsum(listing.chances[::-1]))
        skipped_below, skipped_above = (max(int(np.searchsorted(side, depth)) - 1, 0) for side in (below, above))
        kept = slice(skipped_below, listing.values.size - skipped_above)
        if listing.values[kept].size < 2:
            kept, skipped_below, skipped_above = slice(None), 0, 0
        super().__init__(name, listing.values[kept], listing.chances[kept])
        left_out = float(below[skipped_below]), float(above[skipped_above])
        if any(left_out):
            self.tails = left_out
            # A heavy tail can hold a part of the variance that no list reaches.
            if self._std < listing.std * (1 - 1e-12):
                self._mean, self._std = listing.mean, listing.std

    def trimmed(self, chance: float) -> "Count":
        shorter = Count(self.name, self._listing, chance)
        return shorter if shorter.values.size < self.values.size else self

    def extended(self) -> "Count":
        longer = Count(self.name, self._listing, _RAREST_LISTED)
        return longer if longer.values.size > self.values.size and not self.is_cut else self

    def mirrored(self, total: float) -> "Count":
        listing = self._listing
        image = replace(
            listing,
            values=total - listing.values[::-1],
            chances=listing.chances[::-1],
            unlisted=listing.unlisted[::-1],
            mean=total - listing.mean,
        )
        return Count(self.name, image, self._depth)


def listed_count(name: str, law: Any, mean: float, std: float) -> Count | None:
    """A SciPy count, value by value. None if it is spread over too many values for that."""
    first, last = map(float, law.support())
    bulk = round(_BULK_STDS * std) + 200
    if min(last, mean + bulk) - max(first, mean - bulk) > limits.DISCRETE_VALUES:
        return None
    # The values need not be whole numbers, only whole steps from each other.
    any_value = next((end for end in (first, last) if np.isfinite(end)), None)
    centre = float(law.median()) if any_value is None else any_value + round(mean - any_value)
    lower, below = _one_side(law, centre, -1, centre - first, bulk)
    upper, above = _one_side(law, centre, 1, last - centre, bulk)
    chances = np.concatenate([lower[:0:-1], upper])
    if not abs(below + chances.sum() + above - 1) < 1e-6:
        return None
    values = np.asarray(centre + np.arange(1 - lower.size, upper.size), dtype=float)
    return Count(name, _Listing(values, chances, (below, above), mean, std))


def _one_side(law: Any, centre: float, direction: int, steps_to_end: float, bulk: int) -> tuple[Floats, float]:
    """The chances from the centre outwards, and roughly the chance of all that lies past them."""
    most = round(min(steps_to_end, bulk + _LONGEST_TAIL)) + 1
    chances = np.zeros(0)
    while chances.size < most and (chances.size < bulk or chances[-2:].max() > _RAREST_LISTED):
        steps = np.arange(chances.size, min(max(2 * chances.size, bulk), most))
        chances = np.append(chances, np.nan_to_num(law.pmf(centre + direction * steps)))
    if (likely := np.flatnonzero(chances > _RAREST_LISTED)).size and likely[-1] + 2 < chances.size:
        return chances[: likely[-1] + 1], _RAREST_LISTED
    if chances.size > steps_to_end:
        return chances, 0.0
    return chances, max(float(sum_beyond(chances)), _RAREST_LISTED)
