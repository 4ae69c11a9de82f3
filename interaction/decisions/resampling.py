"""The capacities that other overall scores, as noisy as these, would have given."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np
from scipy import linalg

from interaction.decisions.problems import NOTHING, at_any_scale, easing, free_directions, joined
from interaction.decisions.regression import Regression
from interaction.decisions.solver import Unsolved
from interaction.decisions.space import CapacitySpace, Constraints, Polytope
from interaction.maths.arrays import Floats

_SLACK = 1e-7  # covers the error in a best m
_MOST_LOST = 0.05  # of the draws; leaving out more would skew the rest


def resample(
    space: CapacitySpace,
    regression: Regression,
    said: Constraints | None,
    count: int,
    progress: Callable[[float], None],
    *,
    free_scale: bool,
) -> Floats:
    """Draws from the unconstrained estimate's t distribution, each replaced by a capacity that fits it best."""
    rng, spare = np.random.default_rng(0), regression.spare_rows
    found: list[Floats] = []
    for _ in range(int(count * (1 + _MOST_LOST))):
        error = regression.spread @ rng.normal(size=regression.spread.shape[1]) * (spare / rng.chisquare(spare)) ** 0.5
        with suppress(Unsolved):
            best = _best_at_any_scale if free_scale else _best
            m, fixed, bounds = easing(said, partial(best, space, regression.design, regression.estimate + error))
            found.append(_among_equals(space, m, fixed, bounds, rng))
        progress(len(found) / count)
        if len(found) == count:
            return np.array(found)
    raise Unsolved


_Best = tuple[Floats, Floats, Constraints | None]
"""A best m, the rows whose products with it any other best m shares, and the bounds that those keep to."""


def _best(space: CapacitySpace, design: Floats, drawn: Floats, said: Constraints | None) -> _Best:
    quadratic = design.T @ design
    weight = max(1.0, float(np.abs(quadratic @ drawn).max()))
    return space.minimize(quadratic / weight, -quadratic @ drawn / weight, said), design, said


def _best_at_any_scale(space: CapacitySpace, design: Floats, drawn: Floats, said: Constraints | None) -> _Best:
    aim = design @ drawn
    aim = aim / (np.linalg.norm(aim) or 1.0)
    # The ridge keeps the solver from drifting without end where the data say nothing.
    quadratic = design.T @ design + 1e-12 * np.eye(space.size)
    best = space.minimize(quadratic, -design.T @ aim, at_any_scale(said), normalized=False)
    if (length := np.linalg.norm(design @ best)) < NOTHING:  # a constant is best, and every capacity gives one
        return space.minimize(space.variance, np.zeros(space.size), said), design[:0], said
    heading = design @ best / length
    along = heading @ design
    return best / best.sum(), design - np.outer(heading, along), joined(said, (-along[None], np.zeros(1)))


def _among_equals(
    space: CapacitySpace, m: Floats, fixed: Floats, bounds: Constraints | None, rng: np.random.Generator
) -> Floats:
    """A point between two opposite extremes, chosen at random, of the capacities that fit as well as m."""
    free = free_directions(np.vstack([fixed, np.ones(space.size)]))
    if not free.size:
        return m
    push, share = free @ rng.normal(size=free.shape[1]), rng.random()
    pinned = linalg.null_space(free.T).T
    pinned = np.vstack([pinned, -pinned])
    rows, ends = joined(bounds, (pinned, pinned @ m + _SLACK))
    equals = Polytope(space, (rows, np.maximum(ends, rows @ m)))
    return share * equals.lowest(push) + (1 - share) * equals.lowest(-push)
