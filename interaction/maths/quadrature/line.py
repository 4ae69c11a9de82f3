"""Adaptive integration on an interval, for functions with kinks, jumps, narrow peaks and integrable singularities."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.inputs import Discrete, Input
from interaction.maths.quadrature.panels import CUTS, NODES, WEIGHTS, Curves, Panels, Reals
from interaction.maths.quadrature.samples import METHOD as METHOD
from interaction.maths.quadrature.samples import Samples as Samples
from interaction.maths.quadrature.sums import summed_samples
from interaction.maths.quadrature.tails import endless_growth
from interaction.maths.quadrature.unseen import MISSED_POINTS, spread_error

_CUT_SHORT = "stopped at the limit of work"
_FIRST_PANELS, _OPAQUE_PANELS = 32, 2**13
_GAP = float(np.diff(NODES).max())
_TOLERANCE = 1e-13
_MOST_VALUES = 2**21
_MOST_WORK = 2**27  # points times their cost
_ROUND_POINTS = 500  # a round of splitting takes as long as so many points, however few it adds
_SEARCHED_AT_ONCE, _MOST_SEARCHED = 16, 400  # panels
_STEEPEST = 0.495  # the power of 1/distance; from ½ on, the square has no integral


def sample_line(curves: Curves, own: Input) -> Samples:
    """Split the panels on which a function is not yet a polynomial, or on which its bounds allow more than is seen."""
    curves = replace(curves, name=own.name)
    if isinstance(own, Discrete):
        return summed_samples(curves, own)
    # Extended precision, where there is any, lets the nodes come closer to a singularity that is not at 0.
    precision: type[np.floating[Any]] = np.float64 if curves.opaque or own.tails else np.longdouble
    count = _OPAQUE_PANELS if curves.opaque else _FIRST_PANELS
    low, high = map(precision, (-0.5, 0.5) if own.tails else (own.low, own.high))
    if own.tails:
        curves, (starts, ends) = _by_share(curves, own), _tail_panels(own.tails, count)
    else:
        edges = np.concatenate([[low], low + (high - low) * (np.arange(1, count) + 0.1372) / count, [high]])
        starts, ends = edges[:-1], edges[1:]
    rule, searched = _Rule(Panels.of(curves, starts, ends), low, high), 0
    points_left = _MOST_WORK / max(curves.cost, 1)
    while True:
        blind = rule.blind() & (searched < _MOST_SEARCHED)
        split, values = (rule.rough | blind) & rule.panels.divisible, rule.panels.values
        points_left -= _ROUND_POINTS + (CUTS.size - 1) * values[0, split].size
        if not split.any() or points_left < 0 or values.size + (CUTS.size - 2) * values[:, split].size > _MOST_VALUES:
            rule.complete_poles(curves)
            samples = rule.samples(curves, own)
            return replace(samples, methods=(METHOD, _CUT_SHORT)) if split.any() else samples
        rule, searched = _Rule(rule.panels.divided(split, curves), low, high), searched + int(blind.sum())


def _by_share(curves: Curves, own: Input) -> Curves:
    """As functions of the signed share, which keeps its digits in both tails.

    The input itself is one more row. A slope weighs f by it, so it needs nodes even where f is capped.
    """
    values, enclose = curves.values, curves.enclose
    at: Callable[[Reals], Floats] = lambda share: own.quantile(np.asarray(share, dtype=float))  # noqa: E731
    by_share = enclose and (lambda starts, ends: enclose(at(starts), at(ends)))

    def with_input(share: Reals) -> Reals:
        x = at(share)
        return np.vstack([values(x), x])

    return replace(curves, values=with_input, enclose=by_share, locate=at)


def _tail_panels(tails: tuple[float, float], count: int) -> Floats:
    """Starts and ends: even in the middle, and ever smaller towards each tail."""
    middle = np.append((np.arange(1, count // 2) + 0.1372) / count, 0.5)
    lower, upper = (
        np.unique([1e-300, tail, *np.geomspace(tail, middle[0], 2 + round(-np.log10(tail) / 2)), *middle])
        for tail in tails
    )
    return np.array([np.append(lower[:-1], -upper[1:]), np.append(lower[1:], -upper[:-1])])


class _Rule:
    """The integrals on some panels, and how much doubt each panel leaves."""

    def __init__(self, panels: Panels, low: np.floating[Any], high: np.floating[Any]) -> None:
        self.panels, self._low, self._high = panels, low, high
        self._widths = widths = ((panels.ends - panels.starts) / (high - low)).astype(float)
        self._means = (panels.values @ WEIGHTS) @ widths
        self._deviations = (panels.values - self._means[:, None, None]).astype(float)
        self._peaks = peaks = np.abs(self._deviations).max(axis=2)
        self._scales = np.maximum(peaks.max(axis=1, keepdims=True), 1e-300)
        self._energy = ((self._deviations / self._scales[..., None]) ** 2 @ WEIGHTS) * widths
        self._noise = 16 * EPSILON * np.abs(self._means[:, None]).astype(float)
        stds = self._stds
        # An error in f is magnified by f itself in the integral of f².
        with np.errstate(over="ignore", invalid="ignore"):
            errors = widths * panels.misfit / stds * np.maximum(1, peaks / stds)
        self._doubt = np.where(panels.misfit > self._noise, errors, 0)
        # Finer panels cannot mend what comes from the rounding of x itself.
        mendable = panels.misfit > 8 * panels.blur * np.ptp(self._deviations, axis=2)
        self.rough = (self._doubt * mendable).max(axis=0) > _TOLERANCE

    @property
    def _stds(self) -> Floats:
        return np.maximum(self._scales * np.sqrt(self._energy.sum(axis=1, keepdims=True)), 1e-300)

    def blind(self) -> NDArray[np.bool_]:
        """The few panels that could hide most between their nodes."""
        excess = np.where(self.panels.excess > self._noise, self.panels.excess, 0) * self.panels.divisible
        sizes = np.maximum(self._stds, 1e-100 * excess.max(axis=1, keepdims=True))
        risks = (self._widths * excess / sizes * np.maximum(1, excess / sizes)).max(axis=0)
        return risks >= max(_TOLERANCE, risks.max() / 100, np.sort(risks)[-_SEARCHED_AT_ONCE])

    def complete_poles(self, curves: Curves) -> None:
        """Rounding stops the panels short of a pole. The rest of f² follows from the power law that leads there."""
        panels, stds = self.panels, self._stds
        stuck = self._energy * ~panels.divisible * (panels.misfit > 1e-3 * self._peaks) * (self._peaks > 30 * stds)
        for row in range(curves.count):
            while stuck[row].max() > 1e-9 * self._energy[row].sum():
                worst = int(np.argmax(self._peaks[row] * (stuck[row] > 0)))
                start, width = panels.starts[worst], panels.ends[worst] - panels.starts[worst]
                core = np.abs(panels.starts - start) < 2000 * width
                pole = start + width * NODES[np.abs(self._deviations[row, worst]).argmax()]
                ends = np.array([panels.starts[core].min(), panels.ends[core].max()])
                energy, error = self._energy_within(curves, row, pole, ends[np.abs(ends - pole) > 100 * width])
                stuck[row, core] = 0
                if energy > (seen := self._energy[row, core].sum()):
                    self._deviations[row, core] *= np.sqrt(energy / seen)
                    self._energy[row, core] *= energy / seen
                    self._doubt[row, core] = error / self._energy[row].sum() / core.sum()

    def _energy_within(self, curves: Curves, row: int, pole: Any, ends: Any) -> tuple[float, float]:
        """∫ f² from the pole to each end, by the power seen just outside, and its gap from the power further out."""
        points = np.clip(pole + (ends - pole)[:, None] * 16.0 ** np.arange(3), self._low, self._high)
        with np.errstate(all="ignore"):
            values = curves.values(points.ravel())[row].reshape(points.shape)
            sizes = (np.abs(values - self._means[row]) / self._scales[row]).astype(float)
            powers = np.nan_to_num(-np.diff(np.log(sizes)) / np.log(16))
        if (powers.min(axis=1) > _STEEPEST).any():
            raise curves.unbounded(pole)
        lengths = (np.abs(ends - pole) / (self._high - self._low)).astype(float)
        near, far = (sizes[:, 0] ** 2 * lengths) @ (1 / (1 - 2 * np.minimum(powers, _STEEPEST)))
        return float(near), float(3 * abs(near - far) + 1e-3 * near)

    def _beyond(self, curves: Curves, tails: tuple[float, float]) -> tuple[Floats, Floats]:
        """The share of each variance past the last panels, by the power law that leads there: all, and uncounted."""
        rows, depths = slice(curves.count), np.array(tails)
        with np.errstate(all="ignore"):
            last, before = (
                np.abs(curves.values(depths * [step, -step])[rows] - self._means[rows, None]) / self._stds[rows]
                for step in (1, 1000)
            )
            powers, shares = np.nan_to_num(np.log(last / before) / np.log(1000)), depths * last**2
        if ((powers > _STEEPEST) & (shares > 1e-6)).any():
            raise endless_growth(curves.name)
        powers = np.clip(powers, 0, _STEEPEST)
        whole = np.nan_to_num(shares / (1 - 2 * powers))
        return whole.sum(axis=1), (whole * 2 * powers).sum(axis=1)

    def samples(self, curves: Curves, own: Input) -> Samples:
        panels, rows = self.panels, slice(curves.count)
        order, stds, means = np.argsort(panels.starts), self._stds[rows, 0], self._means[rows]
        starts, widths = ((panels.starts - self._low) / (self._high - self._low)).astype(float), self._widths
        weights = np.outer(widths[order], WEIGHTS).ravel()
        deviations = self._deviations[rows, order].reshape(len(stds), -1)
        drift = deviations @ weights  # what rounding left in the means
        ranges = np.ptp(deviations, axis=1)
        varies = ranges > self._noise[rows, 0]
        rounding = 8 * EPSILON * stds + np.finfo(panels.starts.dtype).eps * np.abs(means).astype(float)
        hidden = panels.excess[rows]
        if curves.opaque:  # a step as high as the range seen, far tails aside
            usual = np.abs(panels.starts) > 1e-3 if own.tails else slice(None)
            hidden = np.outer(np.ptp(self._deviations[rows, usual], axis=(1, 2)) * varies, np.ones(widths.size))
        hidden = np.where(hidden > self._noise[rows], hidden, 0).astype(float)
        gaps = MISSED_POINTS * _GAP * widths
        unseen = np.array(
            [
                spread_error(gaps, change, change + peaks, std)
                for change, peaks, std in zip(hidden, self._peaks, stds, strict=False)
            ]
        )
        centred, beyond, slope_beyond = starts[:, None] + np.outer(widths, NODES) - 0.5, 0 * stds, 0 * stds
        if own.tails:
            nodes = panels.starts[:, None] + np.outer(widths, NODES)
            centred = (curves.locate(nodes) - own.mean) / own.unit
            in_tails, uncounted = np.array(self._beyond(curves, own.tails)) * varies
            input_uncounted = abs(1 - 12 * weights @ centred[order].ravel() ** 2)
            beyond, slope_beyond = uncounted * stds, np.sqrt(12 * in_tails * input_uncounted) * stds  # Cauchy-Schwarz
        reach, others = np.maximum(np.abs(centred).max(axis=1), 0.5), 3 * np.abs(drift) + rounding + beyond
        errors = (panels.misfit[rows] * widths).astype(float)
        return Samples(
            centred=centred[order].ravel(),
            weights=weights,
            means=(means + drift).astype(float),
            deviations=(deviations - drift[:, None]) * varies[:, None],
            stds=stds * np.sqrt(np.maximum(1 - (drift / stds) ** 2, 0)) * varies,
            errors=errors.sum(axis=1) + (gaps * hidden).max(axis=1) + others,
            slope_errors=12 * (errors @ reach + (gaps * hidden * reach).max(axis=1)) + 6 * others + slope_beyond,
            std_errors=(self._doubt[rows].sum(axis=1) * stds + rounding) * varies + unseen + beyond,
            unseen=unseen,
            sampled=curves.opaque,
        )
