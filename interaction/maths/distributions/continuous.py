"""An input that follows a continuous SciPy distribution."""

import warnings
from collections.abc import Callable
from copy import copy
from functools import cached_property
from typing import Any, Self

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.special import expit

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.distributions.base import RAREST_FOLLOWED, Distributed
from interaction.maths.distributions.inversion import inverse_of
from interaction.maths.distributions.laws import SCIPY_FAULTS, calling_scipy, has_quick_quantiles, method_of
from interaction.maths.inputs import UNIT_IN_STDS, Rule
from interaction.maths.quadrature.line import sample_line
from interaction.maths.quadrature.panels import Curves

_TAILS = np.array([RAREST_FOLLOWED, 1e-30, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3])  # each side goes to the first it can
_LOGITS, _TABLE_STEPS = np.linspace(-25, 25, 10001), 2**16


class Continuous(Distributed):
    """A distribution followed into each tail as far as SciPy tells its quantiles apart, and level from there on."""

    tails: tuple[float, float]

    def __init__(self, name: str, law: Any, mean: float, std: float) -> None:
        super().__init__(name, mean, std)
        self._chances = law.cdf, method_of(law, "sf", "ccdf")
        low, high = map(float, law.support())
        self._support = low, high
        if has_quick_quantiles(law):
            self._sides = method_of(law, "ppf", "icdf"), method_of(law, "isf", "iccdf")
        else:
            self._sides = inverse_of(law.cdf, mean, std, low, high), inverse_of(law.sf, mean, std, high, low)
        self._follow(_TAILS)

    def _follow(self, depths: Floats) -> None:
        tails, ends = [], []
        for side, edge in zip(self._sides, self._support, strict=True):
            for depth in depths.tolist():
                end = _quietly(side, depth)
                if np.isfinite(end) and abs(end - edge) > 1024 * EPSILON * abs(end):
                    break
            tails.append(depth)
            ends.append(end if np.isfinite(end) else edge)
        self.tails, (self.low, self.high) = (tails[0], tails[1]), ends

    @property
    def support(self) -> tuple[float, float]:
        return self._support

    @property
    def extent(self) -> tuple[float, float]:
        near = self.quantile(np.array([0.005, -0.005])).tolist()
        low, high = (edge if abs(edge - end) < self.std else end for edge, end in zip(self._support, near, strict=True))
        return low, high

    def quantile(self, share: Floats) -> Floats:
        share = np.asarray(share, dtype=float)
        upper = (share < 0) | (share > 0.5)
        tail, found = np.where(share > 0.5, 1 - share, np.abs(share)), np.empty(share.shape)
        with calling_scipy(self.name):
            for side, depth, chosen in zip(self._sides, self.tails, (~upper, upper), strict=True):
                if chosen.any():
                    found[chosen] = side(np.maximum(tail[chosen], depth))
            if np.isnan(found[~np.isnan(share)]).any():
                raise ValueError("it finds no quantile for some chances")
        return np.clip(found, self.low, self.high)

    def quick_quantile(self, share: Floats) -> Floats:
        if self._table is None:
            return self.quantile(share)
        with np.errstate(all="ignore"):
            size = np.abs(share)
            place = (np.sign(share) * np.log(size / (1 - size)) / _LOGITS[-1] + 1) * (_TABLE_STEPS / 2)
            row = np.clip(place.astype(np.intp), 0, _TABLE_STEPS - 1)
            found = np.asarray(self._table[row] + (place - row) * (self._table[row + 1] - self._table[row]))
        if (beyond := ~(np.abs(place - row) <= 1)).any():
            found[beyond] = self.quantile(np.asarray(share)[beyond])
        return found

    @cached_property
    def _table(self) -> Floats | None:
        """SciPy finds many quantiles by iteration. A table is far quicker, if it can match them."""
        exact = self.quantile(np.where(_LOGITS > 0, -1, 1) * expit(-np.abs(_LOGITS)))
        curve = PchipInterpolator(_LOGITS[::2], exact[::2])
        matches = np.allclose(curve(_LOGITS), exact, rtol=1e-6, atol=1e-5 * self.std)
        return curve(np.linspace(_LOGITS[0], _LOGITS[-1], _TABLE_STEPS + 1)) if matches else None

    def above(self, levels: Floats) -> Floats:
        with calling_scipy(self.name):
            return np.asarray(self._chances[1](levels), dtype=float)

    def fine_rule(self, size: int) -> Rule:
        return self._fine_rule

    @cached_property
    def _fine_rule(self) -> Rule:
        samples = sample_line(Curves(lambda x: np.array([x, np.tanh((x - self.mean) / self.std)])), self)
        kept = samples.weights > 1e-32
        return UNIT_IN_STDS * samples.centred[kept], samples.weights[kept]

    def trimmed(self, chance: float) -> Self:
        shorter = self._copy()
        shorter.is_cut = True
        shorter._follow(np.append(chance, _TAILS[chance < _TAILS]))
        return self if shorter.tails == self.tails else shorter

    def mirrored(self, total: float) -> Self:
        (lower, upper), (below, above), image = self._sides, self._chances, self._copy()
        image._sides = (lambda share: total - upper(share)), (lambda share: total - lower(share))
        image._chances = (lambda x: above(total - x)), (lambda x: below(total - x))
        image._mean, image._support = total - self.mean, (total - self._support[1], total - self._support[0])
        image.tails, image.low, image.high = self.tails[::-1], total - self.high, total - self.low
        return image

    def _copy(self) -> Self:
        other = copy(self)
        for cached in ("_table", "_fine_rule", "_recurrence"):
            vars(other).pop(cached, None)
        return other


def _quietly(quantile: Callable[[float], Any], share: float) -> float:
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return float(quantile(share))
    except SCIPY_FAULTS:
        return np.nan
