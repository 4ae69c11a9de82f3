"""Replicated scrambled Sobol points, for kinks, jumps, narrow features and many variables."""

from collections.abc import Iterator

import numpy as np
from scipy.special import stdtrit

from interaction.maths import limits
from interaction.maths.arrays import EPSILON, Floats, Masks, root_sum_squares
from interaction.maths.indices.base import IMPRECISE, UNBOUNDED, UNRESOLVED, Indices, Listed, Quality, basis_norm
from interaction.maths.inputs import UNIT_IN_STDS
from interaction.maths.quadrature import tails
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.far_tails import Tail, on_subsets, root_mean_squares
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import SobolStream, corner_points, sobol_points
from interaction.maths.quadrature.rare_values import around_rare_values
from interaction.maths.quadrature.strata import Strata, stratify
from interaction.maths.quadrature.trend import Trend
from interaction.maths.quadrature.unseen import MISSED_POINTS, USELESS_ERROR, spread_error
from interaction.maths.sets import subsets
from interaction.maths.sets.monomials import monomials

METHOD = "scrambled Sobol points"
_REPLICATES = 16
_FIRST_POINTS = 2**8
_CHEAP_POINTS = 2**17
_MOST_BOXES = 2**13
_DEEP_IN_A_TAIL = 1e-20


def bound_of(replicates: Floats) -> Floats:
    """A 95% bound on the error of the mean along axis 0.

    Student's 99% quantile stands in for the 97.5% one: the errors of scrambled nets are skewed.
    """
    count = len(replicates)
    return float(stdtrit(count - 1, 0.99)) * replicates.std(axis=0, ddof=1) / count**0.5


def sobol_indices(f: Integrand, effort: Effort, target: float, far: list[Tail]) -> Indices:
    """Double the points until every bound on the scale of r is within `target`, or the effort is spent."""
    order = min(max(effort.order, 2), f.n)
    allowed = effort.points(f.cost + monomials(f.n, order).cost + 12 * f.n)
    pilot = f.sample(sobol_points(f.n, 12))
    boxes = min(_MOST_BOXES, allowed / 1024, effort.points(128 * f.n * (f.cost + 4 * f.n)))
    into_boxes = around_rare_values if f.enclose is None else stratify
    sums = _Sums(f, order, Trend(f, pilot, far), into_boxes(f, pilot, int(boxes) + 1), far)
    more = max(_FIRST_POINTS, sums.fewest, 2 ** int(np.log2(max(min(_CHEAP_POINTS, allowed / 64) / _REPLICATES, 1))))
    while True:
        for spent in sums.add(more):
            effort.progress(min(1.0, spent / allowed))
        indices, worst = sums.indices()
        limit = allowed if indices.std else min(allowed, 8 * _CHEAP_POINTS)
        if worst <= target or 2 * sums.count * _REPLICATES > limit:
            return indices
        more = sums.count


class _Sums:
    """What each replicate's points have added up to so far. They hold no squares, which could overflow or vanish."""

    def __init__(self, f: Integrand, order: int, trend: Trend, strata: Strata, far: list[Tail]) -> None:
        self._f, self._order, self._trend, self._strata, self._far = f, order, trend, strata, far
        self._products, self._streams = monomials(f.n, order), [SobolStream(f.n, seed) for seed in range(_REPLICATES)]
        self._shares = strata.shares(trend.centre)
        self._weights = strata.volumes / self._shares
        self._moments, self._norms = np.zeros((_REPLICATES, self._products.masks.size)), np.zeros(_REPLICATES)
        # A search that runs this far into a tail has not found where the function stops growing.
        endless = any(own.tails for own in f.inputs) & ((strata.volumes < _DEEP_IN_A_TAIL) | (strata.volumes == 1))
        self._unbounded = endless | (strata.bounds.singular if strata.bounds else f.enclose is None)
        self._lowest, self._highest = np.inf, -np.inf
        self._extremes = np.zeros((2, 0))  # the largest deviations where f has no bound, and their weights
        self.count, self.fewest = 0, round(1 / self._shares.min())

    def add(self, more: int) -> Iterator[int]:
        """Give each replicate so many more points, yielding the total so far."""
        chunk = min(more, 2 ** int(np.log2(min(self._f.chunk, 2**14))))
        by_share = np.argsort(-self._shares)
        owners = np.repeat(by_share, np.rint(more * self._shares[by_share]).astype(int))
        for replicate, stream in enumerate(self._streams):
            for boxes in owners.reshape(-1, chunk):
                self._add(replicate, stream.take(chunk), boxes if self._shares.size > 1 else boxes[:1])
            yield self.count * _REPLICATES + more * (replicate + 1)
        self.count += more

    def _add(self, replicate: int, points: Floats, boxes: Masks) -> None:
        strata, weights = self._strata, self._weights[boxes]
        if self._shares.size > 1:
            points = strata.lower[:, boxes] + (strata.upper - strata.lower)[:, boxes] * points
        columns = self._f.inputs.quantiles(points)
        z, values = UNIT_IN_STDS * self._f.inputs.centred(columns), self._f.at(columns)
        rest = values - self._trend.centre - self._trend(z)
        self._moments[replicate] += self._products.sums(z, weights * rest)
        self._norms[replicate] = np.hypot(self._norms[replicate], root_sum_squares(np.sqrt(weights) * rest))
        self._lowest, self._highest = min(self._lowest, values.min()), max(self._highest, values.max())
        unbounded = self._unbounded[boxes]
        if np.any(unbounded):
            new = np.array(np.broadcast_arrays(np.abs(rest) * unbounded, weights))
            self._extremes = tails.largest(np.hstack([self._extremes, new]))

    def indices(self) -> tuple[Indices, float]:
        """The result so far, and its worst bound on the scale of r."""
        centre, masks = self._trend.centre, self._products.masks
        coefficients, bound, std, std_error = np.zeros(masks.size), np.zeros(masks.size), 0.0, 0.0
        seen = self._lowest, self._highest
        if self._highest - self._lowest > 16 * EPSILON * abs(centre):
            coefficients, bound, std, std_error = self._estimates()
        else:  # equal values prove little of a function that lives in a corner
            corners = self._f.raw(corner_points(self._f.n))
            differing = corners[np.isfinite(corners) & ~np.isclose(corners, centre, rtol=1e-9, atol=0)]
            seen = differing.min(initial=centre), differing.max(initial=centre)
        missed, missed_spread = self._unseen(seen, centre + coefficients[0], std)
        seen_error, unseen_error = max(bound.max(), std_error), max(missed.max(), missed_spread)
        weigh_the_same = self._shares.size == 1 or self._f.enclose is None
        if weigh_the_same and std_error > 1e-4 * std and tails.is_heavy(self._extremes[0]):
            doubt = UNBOUNDED
        elif max(seen_error, unseen_error) <= USELESS_ERROR * std + 64 * EPSILON * abs(centre):
            doubt = ""
        else:
            doubt = UNRESOLVED if unseen_error > seen_error else IMPRECISE
        if self._strata.bounds:  # a narrow feature gets few points, whose errors are more skewed still
            bound, std_error = 2 * bound, 2 * std_error
        sampled = self._f.enclose is None or not std
        quality = Quality((METHOD,), doubt, float(np.hypot(std_error, missed_spread)), sampled)
        index, rounding = coefficients * basis_norm(masks), EPSILON * (std + abs(centre))
        index[0] += centre
        bound = (np.hypot(bound, missed) + rounding) * basis_norm(masks)
        found = Listed(n=self._f.n, order=self._order, std=std, quality=quality, index=index, bound=bound)
        return found, float(max(seen_error, unseen_error)) / std if std else np.inf

    def _estimates(self) -> tuple[Floats, Floats, float, float]:
        """The orthonormal coefficients of f minus its centre, and σ, each with the bound that the replicates give."""
        fitted, norms = self._trend.coefficients(self._products.masks), self._norms / self.count**0.5
        scale = max(float(norms.max()), float(np.abs(fitted).max()), 1e-300)
        fitted, moments = fitted / scale, self._moments / self.count / scale
        mean = moments[:, 0].mean()
        variances = fitted @ fitted + 2 * moments @ fitted + (norms / scale) ** 2 - mean * (2 * moments[:, 0] - mean)
        std = max(float(variances.mean()), EPSILON) ** 0.5
        std_error = float(bound_of(variances)) / (2 * std)
        return scale * (fitted + moments.mean(axis=0)), scale * bound_of(moments), scale * std, scale * std_error

    def _unseen(self, seen: tuple[float, float], mean: float, std: float) -> tuple[Floats, float]:
        """What a region that no point fell in could add to each coefficient, and to σ."""
        points = self.count * _REPLICATES
        low, high = np.clip((self._strata.bounds or seen)[:2], -limits.MAGNITUDE, limits.MAGNITUDE)
        volumes = np.minimum(MISSED_POINTS * self._weights / points, 1)
        box = int(np.argmax(volumes * (high - low)))
        # A region of that volume weighs most in a corner, where the subset's product is largest.
        inputs, sizes = self._f.inputs, np.arange(1, self._order + 1)
        middles = np.maximum(volumes[box] ** (1 / sizes) / 2, 1e-15)
        z = UNIT_IN_STDS * np.abs(inputs.centred(inputs.quantiles([np.array([middles, 1 - middles])] * len(inputs))))
        leverage = np.maximum.accumulate([1, *np.cumprod(-np.sort(-z.max(axis=1), axis=0), axis=0).diagonal()])
        missed = (volumes * (high - low))[box] * leverage[subsets.sizes(self._products.masks)]
        spread = spread_error(volumes, high - low, np.maximum(high - mean, mean - low), std)
        if self._strata.bounds:
            # Beside a pole, what lies beyond the points is taken to be as much as the far tail that they show.
            far, weights = self._extremes[:, self._extremes[0] > 30 * std]
            spread += np.hypot(std, root_sum_squares(far * np.sqrt(weights / points))) - std
        in_tails, spread_in_tails = self._unreached(float(volumes.max()), std)
        return np.maximum(missed, in_tails), max(float(spread), spread_in_tails)

    def _unreached(self, chance: float, std: float) -> tuple[Floats, float]:
        """What the tails beyond this chance add to each coefficient and to σ, unless boxes lead points into them."""
        masks, is_whole = self._products.masks, (self._strata.upper - self._strata.lower == 1).all(axis=1)
        missed, variance = np.zeros(masks.size), 0.0
        for tail in self._far:
            if std and is_whole[tail.axis]:
                chances = np.where(tail.chances < chance, tail.chances, 0)
                deviations, fitted = tail.values - self._trend.centre, self._trend.along(tail)
                rest, sums = root_mean_squares(deviations - fitted), root_mean_squares(deviations + fitted)
                missed += on_subsets(tail, masks, float(chances @ (rest * tail.distances)), float(chances @ rest))
                with np.errstate(over="ignore"):
                    variance += float((chances * rest / std) @ np.minimum(sums / std, limits.MAGNITUDE))
        return missed, std * ((1 + min(variance, limits.MAGNITUDE)) ** 0.5 - 1)
