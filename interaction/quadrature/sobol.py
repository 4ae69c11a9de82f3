"""Replicated scrambled Sobol points, for kinks, jumps and many variables."""

import numpy as np
from scipy.special import stdtrit

from interaction.arrays import EPSILON, Floats, Masks
from interaction.indices.base import IMPRECISE, UNBOUNDED, UNRESOLVED, Constant, Indices, Listed, Quality, basis_norm
from interaction.quadrature import tails
from interaction.quadrature.effort import Effort
from interaction.quadrature.integrand import Integrand
from interaction.quadrature.points import SobolStream, corner_points, sobol_points
from interaction.sets import subsets
from interaction.sets.monomials import monomials

METHOD = "scrambled Sobol points"
_REPLICATES = 16
_FIRST_POINTS = 2**8
_CHEAP_POINTS = 2**17
_USELESS_ERROR = 0.03  # in r


def bound_of(replicates: Floats) -> Floats:
    """A 95% bound on the error of the mean along axis 0.

    Student's 99% quantile stands in for the 97.5% one: the errors of scrambled nets are skewed.
    """
    count = len(replicates)
    return float(stdtrit(count - 1, 0.99)) * replicates.std(axis=0, ddof=1) / count**0.5


class _Trend:
    """A rough fit of the mean, slopes and twists from a pilot sample. Only what it leaves is integrated."""

    def __init__(self, f: Integrand) -> None:
        points = sobol_points(f.n, 12)
        values = np.concatenate([f.at(part) for part in np.array_split(points, -(-4096 // f.chunk), axis=1)])
        self.centre = float(values.mean())
        self.scale = float(np.abs(values - self.centre).max()) or abs(self.centre) or 1.0
        z, rest = _standardized(points), (values - self.centre) / self.scale
        self.slopes = _significant(z @ rest / rest.size, rest)
        rest = rest - self.slopes @ z
        self.twists = _significant(np.triu((z * rest) @ z.T, 1) / rest.size, rest)

    def __call__(self, z: Floats) -> Floats:
        return self.slopes @ z + np.einsum("ij,ij->j", self.twists @ z, z)

    def coefficients(self, masks: Masks) -> Floats:
        n, result = self.slopes.size, np.zeros(masks.size)
        result[np.searchsorted(masks, subsets.singletons(n))] = self.slopes
        result[np.searchsorted(masks, subsets.pairs(n))] = self.twists[np.triu_indices(n, 1)]
        return result


def sobol_indices(f: Integrand, effort: Effort, target: float) -> Indices:
    """Double the points until every bound on the scale of r is within `target`, or the effort is spent."""
    order = min(max(effort.order, 2), f.n)
    products, trend = monomials(f.n, order), _Trend(f)
    fitted = trend.coefficients(products.masks)
    allowed = effort.points(f.cost + products.cost + 12 * f.n)
    streams = [SobolStream(f.n, seed) for seed in range(_REPLICATES)]
    sums, squares = np.zeros((_REPLICATES, fitted.size)), np.zeros(_REPLICATES)
    extremes, lowest, highest = np.zeros(0), np.inf, -np.inf
    chunk = 2 ** int(np.log2(min(f.chunk, 2**14)))
    count, more = 0, max(_FIRST_POINTS, 2 ** int(np.log2(max(min(_CHEAP_POINTS, allowed / 64) / _REPLICATES, 1))))
    while True:
        for replicate, stream in enumerate(streams):
            for _ in range(max(1, more // chunk)):
                points = stream.take(min(more, chunk))
                z, values = _standardized(points), f.at(points)
                rest = (values - trend.centre) / trend.scale - trend(z)
                sums[replicate] += products.sums(z, rest)
                squares[replicate] += rest @ rest
                lowest, highest = min(lowest, float(values.min())), max(highest, float(values.max()))
                if not f.bounded:
                    extremes = tails.largest(np.append(extremes, np.abs(rest)))
            effort.progress(min(1.0, (count * _REPLICATES + more * (replicate + 1)) / allowed))
        count = more = count + more
        if highest - lowest <= 16 * EPSILON * abs(trend.centre):
            if 2 * count * _REPLICATES > min(allowed, 8 * _CHEAP_POINTS):
                return _constant(f, trend.centre)
            continue
        moments = sums / count
        variances = fitted @ fitted + 2 * moments @ fitted + squares / count - moments[:, 0].mean() ** 2
        std = max(float(variances.mean()), 1e-300) ** 0.5
        bound, std_error = bound_of(moments), float(bound_of(variances)) / (2 * std)
        worst = max(float(bound.max()), std_error) / std
        if worst <= target or 2 * count * _REPLICATES > allowed:
            break

    heavy_tail = std_error > 1e-4 * std and tails.tail_index(extremes) < tails.DOUBTFUL_TAIL
    doubt = UNBOUNDED if heavy_tail else IMPRECISE if worst > _USELESS_ERROR else ""
    quality = Quality((METHOD,), doubt, trend.scale * std_error)
    norms = trend.scale * basis_norm(products.masks)
    index = (fitted + moments.mean(axis=0)) * norms
    index[0] += trend.centre
    bound = (bound + EPSILON * (std + abs(trend.centre) / trend.scale)) * norms
    return Listed(n=f.n, order=order, std=trend.scale * std, quality=quality, index=index, bound=bound)


def _constant(f: Integrand, value: float) -> Indices:
    """Every point gave the same value. That proves little if a kink or a corner hides something smaller."""
    same = bool(np.allclose(f.raw(corner_points(f.n)), value, rtol=1e-9, atol=0))
    quality = Quality((METHOD,), "" if same and f.smooth is not False else UNRESOLVED)
    return Constant(n=f.n, order=f.n, value=value, value_error=16 * EPSILON * abs(value), quality=quality)


def _standardized(points: Floats) -> Floats:
    return (points - 0.5) * 12**0.5


def _significant(coefficients: Floats, rest: Floats) -> Floats:
    """Fitting noise would add to what is left, not take from it."""
    return np.where(np.abs(coefficients) > 3 * rest.std() / rest.size**0.5, coefficients, 0.0)
