"""Least squares over the capacities as a quadratic programme, with or without a free offset and scale."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy import linalg

from interaction.decisions.solver import Unsolved
from interaction.decisions.space import CapacitySpace, Constraints
from interaction.maths.arrays import Floats, Masks
from interaction.maths.functions.choquet import Choquet
from interaction.maths.sets.set_function import SetFunction

ROWS_AT_ONCE = 4096
FLAT = 1e-9  # a singular value this small, beside the largest, is a direction that the data say nothing about
NOTHING = 1e-5  # a fit that varies this little, beside the target, is the solver's noise about a constant
_STRETCH = 100  # how far an undetermined scale may grow for the sake of a flatter capacity
_FAR_OFF = 100  # a leverage past which the solver needs help
_POLISHES = (100, 10, 1, 0.1, 1)  # multiples of the typical weight; the solver may stall at any one of them
_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class Solution:
    m: Floats
    determined: bool
    offset: float = 0.0
    scale: float = 1.0

    def predict(self, capacity: SetFunction, rows: Floats) -> Floats:
        return self.offset + self.scale * Choquet(capacity)(rows)


class SameScale:
    """Least squares for a target on the criteria's own scale."""

    def __init__(self, rows: Floats, overall: Floats) -> None:
        self.rows, self.overall, self.leverage = rows, overall, _leverage(rows)

    def summarize(
        self, space: CapacitySpace, chosen: Masks | slice, progress: Callable[[float], None] | None = None
    ) -> Floats:
        """A triangle that stands for the chosen rows, so that nothing later grows with their number."""
        rows, overall = self.rows[chosen], self.overall[chosen]
        triangle: list[Floats] = []
        for start in range(0, len(rows), ROWS_AT_ONCE):
            chunk = slice(start, start + ROWS_AT_ONCE)
            triangle = [merged([*triangle, self._block(space, rows[chunk], overall[chunk])])]
            if progress:
                progress(min(1.0, chunk.stop / len(rows)))
        return triangle[0]

    def _block(self, space: CapacitySpace, rows: Floats, overall: Floats) -> Floats:
        # Since Σm = 1, taking a row's own level from both sides changes nothing but the conditioning.
        return np.asarray(np.column_stack([space.features(rows), overall]) - rows.mean(axis=1)[:, None])

    def solve(
        self, space: CapacitySpace, triangle: Floats, said: Constraints | None = None, *, check: bool = True
    ) -> Solution:
        """`triangle` may have further columns, from a larger k. Without `check`, `determined` may be falsely False."""
        size = float(np.abs(triangle[:, : space.size]).max()) or 1.0
        design, aim = triangle[:, : space.size] / size, triangle[:, -1] / size
        # Scores on another scale than the criteria's would swamp the solver's tolerances.
        weight = max(1.0, float(np.abs(design.T @ aim).max()) / 100)
        best = space.minimize(design.T @ design / weight, -design.T @ aim / weight, said)
        best = _polished(space, best, design, aim, said, self.leverage, keep_total=True)
        return Solution(*_flattest(space, best, design, check, said))


class FreeScale(SameScale):
    """With an intercept, and with scale × m as the unknowns: they need only be monotone, so it stays convex."""

    def __init__(self, rows: Floats, overall: Floats) -> None:
        # A Choquet integral follows any shift that all its criteria share.
        self.level, self.middle = float(np.median(rows)), float(np.median(overall))
        super().__init__(rows - self.level, overall - self.middle)

    def _block(self, space: CapacitySpace, rows: Floats, overall: Floats) -> Floats:
        return np.column_stack([np.ones(len(rows)), space.features(rows), overall])

    def solve(
        self, space: CapacitySpace, triangle: Floats, said: Constraints | None = None, *, check: bool = True
    ) -> Solution:
        # The first row holds the columns' means, and the others what is left of the columns without them.
        columns = triangle[:, [*range(1, space.size + 1), -1]]
        means, centred = columns[0] / triangle[0, 0], columns[1:]
        centred = centred * (np.linalg.norm(centred, axis=0) > 1e-13 * np.linalg.norm(columns, axis=0))
        size, spread = float(np.abs(centred[:, :-1]).max(initial=0)), float(np.linalg.norm(centred[:, -1]))
        m, determined, scale = (np.arange(space.size) < space.n) / space.n, space.n == 1, 0.0
        found = None
        if size and spread:
            found = _in_cone(space, centred[:, :-1] / size, centred[:, -1] / spread, said, check, self.leverage)
        if found:
            m, determined, scale = found.m, found.determined, found.scale * spread / size
        elif said:
            m = space.minimize(space.variance, np.zeros(space.size), said)
        return Solution(m, determined, float(self.middle + means[-1] - scale * (self.level + means[:-1] @ m)), scale)


def _in_cone(
    space: CapacitySpace, design: Floats, aim: Floats, said: Constraints | None, check: bool, leverage: float
) -> Solution | None:
    """The m and scale for which scale × design @ m is nearest to a unit vector, or None if 0 is as near."""
    quadratic, linear, cone = design.T @ design, -design.T @ aim, at_any_scale(said)
    for unit in (1, 0.1, 0.01):  # the solver now and then stalls, and does not in other units
        with suppress(Unsolved):
            best = unit * space.minimize(unit**2 * quadratic, unit * linear, cone, normalized=False)
            break
    else:
        raise Unsolved
    if check:  # the error in m is the root of the solver's tolerance, so look again closely around the answer
        with suppress(Unsolved):
            best = space.minimize(1e6 * quadratic, 1e6 * linear, cone, origin=best, directions=np.eye(space.size))
    best = _polished(space, best, design, aim, cone, leverage, keep_total=False)
    if (length := float(np.linalg.norm(design @ best))) < NOTHING:
        return None
    if (free := free_directions(design)).size:  # the solver may have drifted far along them
        with suppress(Unsolved):
            best = space.minimize(space.variance, np.zeros(space.size), cone, best, free)
    # Another capacity fits as well if its integrals are a positive multiple of these.
    heading = design @ best / length
    along = heading @ design
    floor = length / best.sum() / _STRETCH
    bounds = joined(said, (-along[None], np.array([-floor])))
    m, determined = _flattest(space, best / best.sum(), design - np.outer(heading, along), check, bounds)
    if along @ m < 1.01 * floor:  # ever flatter capacities need ever larger scales, so keep the small one
        m = best / best.sum()
    integrals = design @ m
    return Solution(m, determined, scale=float(integrals @ aim / (integrals @ integrals)))


def _polished(
    space: CapacitySpace,
    best: Floats,
    design: Floats,
    aim: Floats,
    bounds: Constraints | None,
    leverage: float,
    *,
    keep_total: bool,
) -> Floats:
    """Solve again where a few far-off scores dwarf the rest, which the solver's tolerance then leaves unfitted.

    Each direction that those scores stiffen is shrunk until it weighs as much as a typical one.
    """
    open_directions = linalg.null_space(np.ones((1, space.size))) if keep_total else np.eye(space.size)
    if leverage < _FAR_OFF or not open_directions.size:
        return best
    _, sizes, axes = np.linalg.svd(design @ open_directions)
    sizes = np.pad(sizes, (0, len(axes) - sizes.size))
    for share in _POLISHES:
        typical = share * float(sizes[0]) / leverage or 1.0
        directions = open_directions @ axes.T * (typical / np.maximum(sizes, typical))
        along, misses = design @ directions / typical, (design @ best - aim) / typical
        with suppress(Unsolved):
            better = space.move(along.T @ along, along.T @ misses, bounds, best, directions)
            best = min(best, better, key=lambda m: float(np.linalg.norm(design @ m - aim)))
    return best


def _leverage(rows: Floats) -> float:
    """How many times the usual range of the scores the whole range is: about 1, unless some are far off."""
    low, high = np.quantile(rows[:: 1 + len(rows) // ROWS_AT_ONCE], [0.1, 0.9])
    return max(float(np.ptp(rows) / (high - low)), 1.0) if high > low else 1.0


def at_any_scale(said: Constraints | None) -> Constraints | None:
    """A m ≤ b with Σm = 1 is (A − b) m ≤ 0, which scale × m satisfies too."""
    if not said:
        return None
    rows = (said[0] - said[1][:, None])[said[0].any(axis=1)]  # a row that says nothing can stall the solver
    return rows, np.zeros(len(rows))


def easing(said: Constraints | None, solve: Callable[[Constraints | None], _Answer]) -> _Answer:
    """Statements that amount to an equality leave the solver no interior. If it stalls, they give way by a hair."""
    for slack in (0, 1e-8, 1e-7) if said else ():
        with suppress(Unsolved):
            return solve(said and (said[0], said[1] + slack))
    return solve(said and (said[0], said[1] + 1e-6))


def joined(first: Constraints | None, second: Constraints) -> Constraints:
    return (np.vstack([first[0], second[0]]), np.append(first[1], second[1])) if first else second


def merged(blocks: list[Floats]) -> Floats:
    # SciPy's QR lets other threads run, and so other users of the app; NumPy's does not.
    return np.asarray(linalg.qr(np.vstack(blocks), mode="raw", check_finite=False)[1], dtype=float)


def free_directions(design: Floats) -> Floats:
    _, sizes, directions = np.linalg.svd(design)
    return np.asarray(directions[np.count_nonzero(sizes > FLAT * sizes[0]) :].T)


def _flattest(
    space: CapacitySpace, best: Floats, design: Floats, check: bool, bounds: Constraints | None = None
) -> tuple[Floats, bool]:
    """Of the m with the same design @ m as `best`, that of least variance, and whether it is the only one."""
    free = free_directions(np.vstack([design, np.ones(space.size)]))
    if not free.size:
        return best, True
    with suppress(Unsolved):
        best = space.minimize(space.variance, np.zeros(space.size), bounds, best, free)
        # Monotonicity alone may still pin the capacity down; pushing both ways along a random direction tells.
        push = free @ np.random.default_rng(0).normal(size=free.shape[1])
        ends = (space.minimize(0 * space.variance, sign * push, bounds, best, free) for sign in (1, -1))
        return best, check and all(np.abs(end - best).max() < 1e-4 for end in ends)
    return best, False
