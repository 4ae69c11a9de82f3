"""Adaptive integration on an interval, for functions with kinks, jumps, narrow peaks and integrable singularities."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import IMPRECISE, UNRESOLVED, Indices, Listed, Quality, without_rounding
from interaction.maths.inputs import Input
from interaction.maths.quadrature.panels import CUTS, NODES, WEIGHTS, Curves, Panels, unbounded
from interaction.maths.quadrature.unseen import MISSED_POINTS, USELESS_ERROR, spread_error

METHOD = "adaptive 1-D integrals"
_FIRST_PANELS, _OPAQUE_PANELS = 32, 2**13
_GAP = float(np.diff(NODES).max())
_TOLERANCE = 1e-13
_MOST_VALUES = 2**21
_SEARCHED_AT_ONCE, _MOST_SEARCHED = 16, 400  # panels
_STEEPEST = 0.495  # the power of 1/distance; from ½ on, the square has no integral


@dataclass(frozen=True)
class Samples:
    """Several functions on one composite Gauss rule over [0,1]."""

    nodes: Floats  # (panels × 16,)
    weights: Floats
    means: Floats  # (functions,)
    deviations: Floats  # (functions, nodes): values minus means, 0 for a constant
    stds: Floats
    errors: Floats  # bound on the error of each mean
    std_errors: Floats
    unseen: Floats  # the part of that which allows for what may lie between the nodes
    sampled: bool

    def indices(self, row: int) -> Indices:
        mean, std, error = float(self.means[row]), float(self.stds[row]), float(self.errors[row])
        std_error, doubt = float(self.std_errors[row]), ""
        if max(error * bool(std), std_error) > USELESS_ERROR * std + 64 * EPSILON * abs(mean):
            doubt = UNRESOLVED if 2 * self.unseen[row] > std_error else IMPRECISE
        slope = 12 * (self.weights * (self.nodes - 0.5)) @ self.deviations[row]
        index = without_rounding(np.array([mean, slope]), np.arange(2), std)
        bound = np.array([error + EPSILON * abs(mean), 6 * error * bool(std or doubt)])
        quality = Quality((METHOD,), doubt, std_error, self.sampled)
        return Listed(n=1, order=1, std=std, quality=quality, index=index, bound=bound)


def sample_line(curves: Curves, own: Input) -> Samples:
    """Split the panels on which a function is not yet a polynomial, or on which its bounds allow more than is seen."""
    # Extended precision, where there is any, lets the nodes come closer to a singularity that is not at 0.
    precision, count = (np.float64, _OPAQUE_PANELS) if curves.opaque else (np.longdouble, _FIRST_PANELS)
    low, high, name = precision(own.low), precision(own.high), own.name
    edges = np.concatenate([[low], low + (high - low) * (np.arange(1, count) + 0.1372) / count, [high]])
    rule, searched = _Rule(Panels.of(curves, edges[:-1], edges[1:], name), low, high), 0
    while True:
        blind = rule.blind() & (searched < _MOST_SEARCHED)
        split, values = (rule.rough | blind) & rule.panels.divisible, rule.panels.values
        if not split.any() or values.size + (CUTS.size - 2) * values[:, split].size > _MOST_VALUES:
            rule.complete_poles(curves, name)
            return rule.samples(curves)
        rule, searched = _Rule(rule.panels.divided(split, curves, name), low, high), searched + int(blind.sum())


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
        blur = np.finfo(panels.starts.dtype).eps * np.abs(panels.ends) / (panels.ends - panels.starts)
        mendable = panels.misfit > 8 * blur.astype(float) * np.ptp(self._deviations, axis=2)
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

    def complete_poles(self, curves: Curves, name: str) -> None:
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
                energy, error = self._energy_within(curves, name, row, pole, ends[np.abs(ends - pole) > 100 * width])
                stuck[row, core] = 0
                if energy > (seen := self._energy[row, core].sum()):
                    self._deviations[row, core] *= np.sqrt(energy / seen)
                    self._energy[row, core] *= energy / seen
                    self._doubt[row, core] = error / self._energy[row].sum() / core.sum()

    def _energy_within(self, curves: Curves, name: str, row: int, pole: Any, ends: Any) -> tuple[float, float]:
        """∫ f² from the pole to each end, by the power seen just outside, and its gap from the power further out."""
        points = np.clip(pole + (ends - pole)[:, None] * 16.0 ** np.arange(3), self._low, self._high)
        with np.errstate(all="ignore"):
            values = curves.values(points.ravel())[row].reshape(points.shape)
            sizes = (np.abs(values - self._means[row]) / self._scales[row]).astype(float)
            powers = np.nan_to_num(-np.diff(np.log(sizes)) / np.log(16))
        if (powers.min(axis=1) > _STEEPEST).any():
            raise unbounded(name, float(pole))
        lengths = (np.abs(ends - pole) / (self._high - self._low)).astype(float)
        near, far = (sizes[:, 0] ** 2 * lengths) @ (1 / (1 - 2 * np.minimum(powers, _STEEPEST)))
        return float(near), float(3 * abs(near - far) + 1e-3 * near)

    def samples(self, curves: Curves) -> Samples:
        panels, rows = self.panels, slice(curves.count)
        order, stds, means = np.argsort(panels.starts), self._stds[rows, 0], self._means[rows]
        starts, widths = ((panels.starts - self._low) / (self._high - self._low)).astype(float), self._widths
        weights = np.outer(widths[order], WEIGHTS).ravel()
        deviations = self._deviations[rows, order].reshape(len(stds), -1)
        drift = deviations @ weights  # what rounding left in the means
        ranges = np.ptp(deviations, axis=1)
        varies = ranges > self._noise[rows, 0]
        rounding = 8 * EPSILON * stds + np.finfo(panels.starts.dtype).eps * np.abs(means).astype(float)
        hidden = np.outer(ranges * varies, np.ones(widths.size)) if curves.opaque else panels.excess[rows]
        hidden = np.where(hidden > self._noise[rows], hidden, 0)
        gaps = MISSED_POINTS * _GAP * widths
        unseen = np.array(
            [
                spread_error(gaps, own, own + peaks, std)
                for own, peaks, std in zip(hidden, self._peaks, stds, strict=False)
            ]
        )
        return Samples(
            nodes=(starts[order, None] + np.outer(widths[order], NODES)).ravel(),
            weights=weights,
            means=(means + drift).astype(float),
            deviations=(deviations - drift[:, None]) * varies[:, None],
            stds=stds * np.sqrt(np.maximum(1 - (drift / stds) ** 2, 0)) * varies,
            errors=panels.misfit[rows] @ widths + (gaps * hidden).max(axis=1) + 3 * np.abs(drift) + rounding,
            std_errors=(self._doubt[rows].sum(axis=1) * stds + rounding) * varies + unseen,
            unseen=unseen,
            sampled=curves.opaque,
        )
