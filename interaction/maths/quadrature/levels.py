"""Choquet and Sugeno integrals for any inputs. At each level t, the inputs above t are a random set."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.indices.base import Constant, Indices, Listed, Quality, basis_norm, without_rounding
from interaction.maths.inputs import UNIT_IN_STDS, Discrete, Input, Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.line import METHOD
from interaction.maths.quadrature.panels import NODES, TO_END, WEIGHTS, Curves, Panels
from interaction.maths.sets import kronecker, subsets

_FIRST_SHARES = np.array([0, 1e-15, 1e-9, 1e-5, 1e-3, 0.05, 0.5])
_MOST_WORK = 2**33  # at the default effort
_CELLS_AT_ONCE = 2**17
_FARTHEST = 1e4  # standard deviations from the lowest level; past it the variance is lost in the mean's square


@dataclass(frozen=True)
class _Levels:
    """A rule for integrals over t. Arrays run over inputs, panels and nodes."""

    start: float
    levels: Floats
    weights: Floats
    to_end: Floats  # from a panel's weighted values to the integrals from each node to its end
    above: Floats  # P(x > t)
    error: float

    def upwards(self, values: Floats) -> Floats:
        """∫ from each node to the top."""
        whole = (values * self.weights).sum(axis=-1)
        later = np.cumsum(whole[..., ::-1], axis=-1)[..., ::-1] - whole
        return np.asarray(values @ self.to_end.T * self.weights.sum(axis=1)[:, None] + later[..., None])

    def chunks(self, n: int) -> Iterator[slice]:
        step = max(1, (_CELLS_AT_ONCE >> n) // self.levels.shape[1])
        return (slice(first, first + step) for first in range(0, len(self.levels), step))


def lovasz_level_indices(values: Floats, inputs: Inputs, effort: Effort) -> Indices | None:
    """L(x) = ∫ v({i: xᵢ > t}) dt from the lowest level up, plus a constant. None if that is out of reach."""
    n, rule, gains = len(inputs), _levels(inputs, ()), values - values[0]
    if not gains.any():
        return Constant(n=n, order=n, value=float(values[0]))
    if rule.levels.size * n * values.size > _MOST_WORK * effort.level:
        return None
    index = _integrated(rule, inputs, lambda _: gains[:, None, None])
    # For s < t, E[v(above s) v(above t)] is a sum over subsets C of (a function of s) × (a function of t).
    factors = kronecker.transform(gains, [np.array([[0.0, 1], [1, -1]])] * n)
    square, passed = 0.0, np.zeros(values.size)
    for chunk in rule.chunks(n):
        above, weights = rule.above[:, chunk], rule.weights[chunk]
        lower = np.ones((1, *weights.shape))
        for own in above:
            lower = np.concatenate([lower, lower * (1 - own)])
        sums = passed[:, None] + np.cumsum((lower * weights).sum(axis=2), axis=1)
        so_far, passed = sums[..., None] - lower @ rule.to_end.T * weights.sum(axis=1)[:, None], sums[:, -1]
        upper = _along_axes(gains[:, None, None], [((1 - own, own), (1, 0)) for own in above])
        square += 2 * float(np.einsum("c,cpk,cpk,pk->", factors, so_far, upper, weights))
    rounding = EPSILON * 2 ** (n / 2) * 16 * abs(square)
    if square - index[0] ** 2 <= square / _FARTHEST**2:
        return None
    std = (square - index[0] ** 2) ** 0.5
    index[0] += values[0] + rule.start * gains[-1]
    return _listed(index, std, rule.error * float(np.abs(gains).max()) + rounding / std)


def sugeno_level_indices(values: Floats, inputs: Inputs, effort: Effort) -> Indices | None:
    """f(x) > t exactly when v({i: xᵢ > t}) > t."""
    n, cuts = len(inputs), np.unique([0, *np.clip(values, 0, 1)])
    if cuts.size * NODES.size * n * values.size > _MOST_WORK * effort.level:
        return None
    rule = _levels(inputs, tuple(cuts.tolist()))
    if rule.levels.size * n * values.size > _MOST_WORK * effort.level:
        return None
    index = _integrated(rule, inputs, lambda levels: (values[:, None, None] > levels).astype(float))
    square = _integrated(rule, inputs, lambda levels: 2 * levels * (values[:, None, None] > levels))[0]
    if square - index[0] ** 2 <= square / _FARTHEST**2:
        return None
    std = (square - index[0] ** 2) ** 0.5
    return _listed(index, std, rule.error + 16 * EPSILON * square / std)


def _listed(index: Floats, std: float, error: float) -> Indices:
    n = index.size.bit_length() - 1
    masks, quality = subsets.every(n), Quality((METHOD,), std_error=error)
    index = without_rounding(index, masks, std)
    return Listed(n=n, order=n, std=std, quality=quality, index=index, bound=error * basis_norm(masks))


def _integrated(rule: _Levels, inputs: Inputs, worth: Callable[[Floats], Floats]) -> Floats:
    """Every index of ∫ worth(t)({i: xᵢ > t}) dt."""
    means, stds = np.array([(own.mean, own.std) for own in inputs]).T[..., None, None]
    slopes = UNIT_IN_STDS * ((rule.levels - means) * rule.above + rule.upwards(rule.above)) / stds  # E[z; x > t]
    total = np.zeros(1 << len(inputs))
    for chunk in rule.chunks(len(inputs)):
        pairs = zip(rule.above[:, chunk], slopes[:, chunk], strict=True)
        table = _along_axes(worth(rule.levels[chunk]), [((1 - own, own), (-slope, slope)) for own, slope in pairs])
        total += table.reshape(total.size, -1) @ rule.weights[chunk].ravel()
    return total


def _along_axes(table: Floats, matrices: list[tuple[tuple[Floats | int, ...], ...]]) -> Floats:
    """A 2×2 matrix along each axis of a set function, with other entries at each level."""
    for i, rows in enumerate(matrices):
        halves = table.reshape(-1, 2, 1 << i, *table.shape[-2:])
        mixed = np.broadcast_arrays(*(halves[:, 0] * left + halves[:, 1] * right for left, right in rows))
        table = np.stack(mixed, axis=1).reshape(-1, *mixed[0].shape[-2:])
    return table


def _left_out(own: Input) -> float:
    """Roughly what the tails past the last levels would add to σ."""
    ends = (np.array([own.low, own.high]) - own.mean) / own.std
    return 0.0 if own.tails is None else float(own.std * ends**2 @ (np.array(own.tails) * (np.abs(ends) > 30)) * 10)


@lru_cache(maxsize=16)  # a slider changes the capacity, and not the inputs
def _levels(inputs: Inputs, cuts: tuple[float, ...]) -> _Levels:
    shares = np.concatenate([_FIRST_SHARES, 1 - _FIRST_SHARES])
    marks = [own.values if isinstance(own, Discrete) else own.quantile(shares) for own in inputs]
    edges = np.unique(np.concatenate([cuts, *marks]))
    curves = Curves(lambda levels: np.array([own.above(levels.astype(float)) for own in inputs]), len(inputs))
    starts, ends, error = edges[:-1], edges[1:], 0.0
    if all(isinstance(own, Discrete) for own in inputs):  # then nothing changes inside a panel
        nodes, weights, to_end = np.full(1, 0.5), np.ones(1), np.full((1, 1), 0.5)
    else:
        nodes, weights, to_end, spread = NODES, WEIGHTS, TO_END, min(own.std for own in inputs)
        # An atom on a panel's edge is no jump inside it.
        smooth = [own for own in inputs if not isinstance(own, Discrete)]
        watched = Curves(lambda levels: np.array([own.above(levels.astype(float)) for own in smooth]), len(smooth))
        panels = Panels.of(watched, starts, ends)
        for _ in range(40):
            distance = np.min([np.abs(panels.ends - own.mean) / own.std for own in smooth], axis=0)
            misfit = np.where(panels.misfit > 64 * EPSILON * panels.values.max(axis=2), panels.misfit, 0).max(axis=0)
            errors = misfit * (panels.ends - panels.starts) * (1 + distance)
            if not (split := (errors > 1e-12 * spread) & panels.divisible).any() or split.size > starts.size + 2000:
                break
            panels = panels.divided(split, watched)
        starts, ends = (np.sort(own).astype(float) for own in (panels.starts, panels.ends))
        error = float(errors.sum())
    error += sum(map(_left_out, inputs))
    levels = starts[:, None] + np.outer(ends - starts, nodes)
    above = curves.values(levels.ravel()).reshape(-1, *levels.shape).astype(float)
    return _Levels(float(edges[0]), levels, np.outer(ends - starts, weights), to_end, above, error)
