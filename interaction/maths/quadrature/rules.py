"""Gauss rules on one axis, and which of them each axis of a function needs."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.inputs import Input
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points

_LINE_WEIGHTS = np.array([1, 1, 1, 1, 1, 1, 1, 1, 0.05, 0.05]) / 8  # eight typical lines, and two near corners
_SMOOTH_ERROR = 1e-6
_TOLERANCES = np.array([1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2])


class Rule(NamedTuple):
    size: int
    graded: bool = False

    def on(self, own: Input) -> tuple[Floats, Floats]:
        """The nodes, and two rows: the weights, and the weights times the orthonormal linear function."""
        z, weights = own.gauss_rule(*self)
        return own.mean + own.std * z, np.array([weights, weights * z])


@cache
def _ladder(*, few_variables: bool) -> tuple[list[Rule], int]:
    """The candidates, plain ones first, then a finer rule to judge them by; and how many are plain."""
    fine = (48, 64, 96, 128) if few_variables else ()
    plain = [Rule(size) for size in (2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, *fine)]
    return plain + [Rule(size, graded=True) for size in (8, 12, 16, 24, 40, *fine[1:], 256 if fine else 64)], len(plain)


@lru_cache(maxsize=256)
def _side_by_side(own: Input, *, few_variables: bool) -> Floats:
    return np.hstack([own.gauss_rule(*rule) for rule in _ladder(few_variables=few_variables)[0]])


class AxisErrors:
    """What each rule would get wrong along each axis, relative to σ, measured on a few lines through the box."""

    def __init__(self, f: Integrand) -> None:
        every, plain_count = _ladder(few_variables=f.n <= 3)
        self.rules, starts = every[:-1], np.cumsum([0, *(rule.size for rule in every[:-1])])
        z, weights = np.array([_side_by_side(own, few_variables=f.n <= 3) for own in f.inputs]).swapaxes(0, 1)
        sample = f.sample(sobol_points(f.n, 8))
        self.centre = float(np.median(sample))
        inset = np.linspace(0.02, 0.03, f.n)
        through = f.inputs.quantiles(np.column_stack([sobol_points(f.n, 3), inset, 1 - inset])[..., None])
        lines = np.array(
            [f.at([*through[:i], own.mean + own.std * z[i], *through[i + 1 :]]) for i, own in enumerate(f.inputs)]
        )
        lines, weights, linear = lines - self.centre, weights[:, None], (weights * z)[:, None]
        self.scale = float(np.abs(lines).max()) or 1.0
        lines /= self.scale
        # A line through a tall narrow peak is judged against its own size, or it would dictate every rule.
        own_size = np.sqrt((lines**2 * weights)[..., starts[-1] :].sum(axis=2, keepdims=True))
        size = np.maximum(own_size / 3, ((sample - self.centre) / self.scale).std() or 1.0)
        moments = np.add.reduceat([lines * weights, lines * linear, lines**2 * weights / (2 * size)], starts, axis=-1)
        gaps = np.abs(moments[..., :-1] - moments[..., -1:]).max(axis=0)
        gaps = np.where(gaps > 8 * EPSILON * (own_size + abs(self.centre) / self.scale), gaps / size, 0)
        errors = np.sqrt(np.einsum("l,ilr->ir", _LINE_WEIGHTS, gaps**2))
        # A rule can be right by luck, so each is judged by the worst of itself and the finer ones of its kind.
        self.errors = np.hstack(
            [np.maximum.accumulate(kind[:, ::-1], axis=1)[:, ::-1] for kind in np.split(errors, [plain_count], axis=1)]
        )

    @property
    def look_smooth(self) -> bool:
        return bool(self.errors.min(axis=1).max() <= _SMOOTH_ERROR)

    def plans(self, most_points: float) -> list["Plan"]:
        """For each tolerance that can be met with so many points, from the tightest."""
        sizes = np.array([rule.size for rule in self.rules], dtype=float)
        within = np.where(self.errors <= _TOLERANCES[:, None, None], sizes, np.inf)
        chosen = within.argmin(axis=2)
        chosen_errors = self.errors[np.arange(len(self.errors)), chosen][..., None]
        larger = sizes > sizes[chosen][..., None]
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
