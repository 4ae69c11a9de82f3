"""Adaptive integration on an interval, for functions with kinks, jumps and integrable singularities."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.special import roots_sh_legendre

from interaction import limits
from interaction.arrays import EPSILON, Floats
from interaction.errors import InputError
from interaction.indices.base import IMPRECISE, Constant, Indices, Listed, Quality, without_rounding
from interaction.variables import Range

Reals = NDArray[np.floating[Any]]
Curves = Callable[[Reals], Reals]
"""Points of shape (m,) to the values of several functions there, shape (functions, m)."""

METHOD = "adaptive 1-D integrals"
NODES, WEIGHTS = roots_sh_legendre(16)
TO_LEGENDRE = np.linalg.inv(legendre.legvander(2 * NODES - 1, 15))
_TO_ENDS = legendre.legvander([-1, 1], 15) @ TO_LEGENDRE
_CUTS = np.array([0, 1 / 64, 1 / 8, 0.3719, 0.6281, 7 / 8, 63 / 64, 1])  # off-centre: no node on a round number
_FIRST_EDGES = np.concatenate([[0], (np.arange(1, 32) + 0.1372) / 32, [1]])
_TOLERANCE = 1e-13
_MOST_VALUES = 2**21
_UNRESOLVED_SHARE = 1e-3
_ACCEPTED_ERROR = 1e-3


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

    def indices(self, row: int) -> Indices:
        mean, std, error = float(self.means[row]), float(self.stds[row]), float(self.errors[row])
        worst = max(error, float(self.std_errors[row]))
        doubt = IMPRECISE if std and worst > _ACCEPTED_ERROR * std else ""
        quality = Quality((METHOD,), doubt, float(self.std_errors[row]))
        if not std:
            return Constant(n=1, order=1, value=mean, value_error=error, quality=quality)
        slope = 12 * (self.weights * (self.nodes - 0.5)) @ self.deviations[row]
        index = without_rounding(np.array([mean, slope]), np.arange(2), std)
        bound = np.array([error + EPSILON * abs(mean), 6 * error])
        return Listed(n=1, order=1, std=std, quality=quality, index=index, bound=bound)


def sample_line(curves: Curves, name: str, bounds: Range, *, precision: type[np.floating[Any]] = np.float64) -> Samples:
    """Split the panels on which any of the functions is not yet a polynomial to the tolerance.

    With `precision=np.longdouble`, nodes can come closer to a singularity that is not at 0.
    """
    low, high = precision(bounds[0]), precision(bounds[1])
    edges = low + (high - low) * _FIRST_EDGES.astype(precision)
    edges[-1] = high
    panels = _Panels(edges[:-1], edges[1:], high - low, *_sampled(curves, edges[:-1], edges[1:], name))
    while (split := panels.rough & panels.divisible).any() and panels.has_room_for(split):
        panels = panels.divided(split, curves, name)
    panels.check_bounded(name)
    return panels.samples(low)


class _Panels:
    """The panels so far, in no order, and how much doubt each leaves. Arrays run over functions, panels and nodes."""

    def __init__(self, starts: Reals, ends: Reals, span: np.floating[Any], values: Reals, misfit: Floats) -> None:
        self._starts, self._ends, self._span, self._values, self._misfit = starts, ends, span, values, misfit
        self._resolution = np.finfo(starts.dtype).eps
        self._widths = widths = ((ends - starts) / span).astype(float)
        self._means = (values @ WEIGHTS) @ widths
        self._deviations = (values - self._means[:, None, None]).astype(float)
        self._peaks = peaks = np.abs(self._deviations).max(axis=2)
        scales = np.maximum(peaks.max(axis=1, keepdims=True), 1e-300)
        self._energy = ((self._deviations / scales[..., None]) ** 2 @ WEIGHTS) * widths
        self._stds = stds = np.maximum(scales * np.sqrt(self._energy.sum(axis=1, keepdims=True)), 1e-300)
        self._noise = 16 * EPSILON * np.abs(self._means[:, None]).astype(float)
        # An error in f is magnified by f itself in the integral of f².
        with np.errstate(over="ignore", invalid="ignore"):
            self._doubt = np.where(misfit > self._noise, widths * misfit / stds * np.maximum(1, peaks / stds), 0)
        self.rough = self._doubt.max(axis=0) > _TOLERANCE
        finest = 2**15 * self._resolution * np.maximum(abs(starts), abs(ends))
        self.divisible = (ends - starts > finest) & (widths > 1e-280)

    def has_room_for(self, split: NDArray[np.bool_]) -> bool:
        return self._values.size + (_CUTS.size - 2) * self._values[:, split].size <= _MOST_VALUES

    def divided(self, split: NDArray[np.bool_], curves: Curves, name: str) -> "_Panels":
        cuts = self._starts[split, None] + (self._ends - self._starts)[split, None] * _CUTS
        cuts[:, -1] = self._ends[split]
        starts, ends = cuts[:, :-1].ravel(), cuts[:, 1:].ravel()
        values, misfit = _sampled(curves, starts, ends, name)
        return _Panels(
            np.append(self._starts[~split], starts),
            np.append(self._ends[~split], ends),
            self._span,
            np.concatenate([self._values[:, ~split], values], axis=1),
            np.concatenate([self._misfit[:, ~split], misfit], axis=1),
        )

    def check_bounded(self, name: str) -> None:
        unresolved = self._energy * (self.rough & ~self.divisible) * (self._peaks > 30 * self._stds)
        if (unresolved.sum(axis=1) > _UNRESOLVED_SHARE * self._energy.sum(axis=1)).any():
            raise _unbounded(name, float(self._starts[unresolved.max(axis=0).argmax()]))

    def samples(self, low: np.floating[Any]) -> Samples:
        order, stds = np.argsort(self._starts), self._stds[:, 0]
        starts, widths = ((self._starts - low) / self._span).astype(float)[order], self._widths[order]
        weights = np.outer(widths, WEIGHTS).ravel()
        deviations = self._deviations[:, order].reshape(len(stds), -1)
        drift = deviations @ weights  # what rounding left in the means
        varies = np.ptp(deviations, axis=1) > self._noise[:, 0]
        rounding = 8 * EPSILON * stds + self._resolution * np.abs(self._means).astype(float)
        return Samples(
            nodes=(starts[:, None] + np.outer(widths, NODES)).ravel(),
            weights=weights,
            means=(self._means + drift).astype(float),
            deviations=(deviations - drift[:, None]) * varies[:, None],
            stds=stds * np.sqrt(np.maximum(1 - (drift / stds) ** 2, 0)) * varies,
            errors=self._misfit @ self._widths + rounding,
            std_errors=(self._doubt.sum(axis=1) * stds + rounding) * varies,
        )


def _sampled(curves: Curves, starts: Reals, ends: Reals, name: str) -> tuple[Reals, Floats]:
    """Values on each panel's nodes, and how far they are from a polynomial."""
    points = np.column_stack([starts[:, None] + (ends - starts)[:, None] * NODES, starts, ends])
    with np.errstate(all="ignore"):
        everything = np.array(curves(points.ravel())).reshape(-1, *points.shape)
        values, at_ends = everything[..., :-2], everything[..., -2:]
        if (failed := ~np.isfinite(values).all(axis=0)).any():
            # A node may fall exactly on a singular point, which has no weight; a whole stretch fails again.
            nodes = points[:, :-2][failed]
            values[:, failed] = curves(nodes + 2 * np.spacing(nodes))
    if not np.abs(values).max() <= limits.MAGNITUDE:
        undefined = np.isnan(values).any(axis=0)
        if undefined.any():
            raise InputError(f"The function is undefined at {name} = {float(points[:, :-2][undefined][0]):.6g}.")
        raise _unbounded(name, float(points[:, :-2].flat[np.abs(values).max(axis=0).argmax()]))
    with np.errstate(all="ignore"):
        centred = (values - values[..., :1]).astype(float)
        # Gauss nodes miss a jump just inside an edge, so the edges are compared with the polynomial too.
        gaps = np.abs(centred @ _TO_ENDS.T - (at_ends - values[..., :1]).astype(float))
    gaps = np.where(gaps <= limits.MAGNITUDE, gaps, 0)
    return values, np.abs(centred @ TO_LEGENDRE[-2:].T).sum(axis=2) + NODES[0] * gaps.sum(axis=2)


def _unbounded(name: str, place: float) -> InputError:
    return InputError(
        f"The function grows too fast near {name} = {round(place, 12) + 0:.6g}: it is not square integrable, or too "
        f"large to be measured. Narrow the range of “{name}” to stay away from that point."
    )
