"""Gauss rules on one axis, and which of them each axis of a function needs."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from interaction.maths.arrays import EPSILON, Floats, Masks
from interaction.maths.inputs import Discrete, Input, Uniform
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points

_LINE_WEIGHTS = np.array([1, 1, 1, 1, 1, 1, 1, 1, 0.05, 0.05]) / 8  # eight typical lines, and two near corners
_TRUE_GAUSS = 12  # rules; for other inputs than uniform, larger ones are laid through the quantiles
_SMOOTH_ERROR = 1e-6
_TOLERANCES = np.array([1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2])


class Rule(NamedTuple):
    size: int
    graded: bool = False

    def on(self, own: Input) -> tuple[Floats, Floats]:
        """The nodes, and two rows: the weights, and the weights times the orthonormal linear function."""
        z, weights = own.gauss_rule(*self)
        return own.from_standard(z), np.array([weights, weights * z])


@cache
def _ladder(*, few_variables: bool) -> tuple[list[Rule], int]:
    """The candidates, plain ones first, and how many are plain."""
    fine = (48, 64, 96, 128) if few_variables else ()
    plain = [Rule(size) for size in (2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, *fine)]
    return plain + [Rule(size, graded=True) for size in (8, 12, 16, 24, 40, *fine[1:])], len(plain)


@lru_cache(maxsize=256)
def _side_by_side(own: Input, *, few_variables: bool) -> tuple[Floats, Floats, Masks]:
    """The nodes and the moments of every candidate, then of a finer rule to judge them by; and where each begins."""
    every = [own.gauss_rule(*rule) for rule in _ladder(few_variables=few_variables)[0]]
    z, weights = np.hstack([*every, own.fine_rule(256 if few_variables else 64)])
    return own.from_standard(z), np.array([weights, weights * z]), np.cumsum([0, *(nodes.size for nodes, _ in every)])


class AxisErrors:
    """What each rule would get wrong along each axis, relative to σ, measured on a few lines through the box."""

    def __init__(self, f: Integrand) -> None:
        self.rules, plain_count = _ladder(few_variables=f.n <= 3)
        sample = f.sample(sobol_points(f.n, 8))
        self.centre = float(np.median(sample))
        inset = np.linspace(0.02, 0.03, f.n)
        through = f.inputs.quantiles(np.column_stack([sobol_points(f.n, 3), inset, 1 - inset])[..., None])
        ladders = [_side_by_side(own, few_variables=f.n <= 3) for own in f.inputs]
        lines = [f.at([*through[:i], own[0], *through[i + 1 :]]) - self.centre for i, own in enumerate(ladders)]
        self.scale = max(float(np.abs(own).max()) for own in lines) or 1.0
        sums = [
            np.add.reduceat([*(line * moments[:, None]), line**2 * moments[0]], starts, axis=-1)
            for line, (_, moments, starts) in zip((own / self.scale for own in lines), ladders, strict=True)
        ]
        moments = np.stack(sums, axis=1)
        # A line through a tall narrow peak is judged against its own size, or it would dictate every rule.
        own_size = np.sqrt(moments[2, ..., -1:])
        size = np.maximum(own_size / 3, ((sample - self.centre) / self.scale).std() or 1.0)
        moments[2] /= 2 * size
        gaps = np.abs(moments[..., :-1] - moments[..., -1:]).max(axis=0)
        gaps = np.where(gaps > 8 * EPSILON * (own_size + abs(self.centre) / self.scale), gaps / size, 0)
        errors = np.sqrt(np.einsum("l,ilr->ir", _LINE_WEIGHTS, gaps**2))
        # A rule can be right by luck, so each is judged by the worst of itself and the finer ones of its kind.
        gauss_count = np.array([plain_count if isinstance(own, Uniform) else _TRUE_GAUSS for own in f.inputs])
        kinds = np.arange(len(self.rules)) < gauss_count[:, None], np.arange(len(self.rules)) >= gauss_count[:, None]
        worst = [np.maximum.accumulate((errors * kind)[:, ::-1], axis=1)[:, ::-1] for kind in kinds]
        self.errors = np.where(kinds[0], *worst)
        self._sizes = np.array([np.diff(starts) for _, _, starts in ladders], dtype=float)
        # No rule is finer than one that holds every value of a discrete input.
        self._complete = self._sizes == [[own.values.size if isinstance(own, Discrete) else 0] for own in f.inputs]

    @property
    def look_smooth(self) -> bool:
        return bool(self.errors.min(axis=1).max() <= _SMOOTH_ERROR)

    def plans(self, most_points: float) -> list["Plan"]:
        """For each tolerance that can be met with so many points, from the tightest."""
        sizes, axes = self._sizes, np.arange(len(self.errors))
        within = np.where(self.errors <= _TOLERANCES[:, None, None], sizes, np.inf)
        chosen = within.argmin(axis=2)
        chosen_errors = self.errors[axes, chosen][..., None]
        larger = (sizes > sizes[axes, chosen][..., None]) | self._complete
        better = np.where(larger & (self.errors <= np.maximum(chosen_errors / 5, 1e-13)), sizes, np.inf)
        finer = better.argmin(axis=2)
        points = within.min(axis=2).prod(axis=1) + better.min(axis=2).prod(axis=1)
        return [
            Plan(_TOLERANCES[row], points[row], *([self.rules[i] for i in both[row]] for both in (chosen, finer)))
            for row in np.flatnonzero(points <= most_points)
        ]


@dataclass(frozen=True)
class Plan:
    """The smallest rule on each axis that is within the tolerance, and a finer one to check it against."""

    tolerance: float
    points: float
    chosen: list[Rule]
    finer: list[Rule]
