"""The capacity whose Choquet integral best reproduces overall scores."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from interaction.decisions.fit_summary import fit_summary
from interaction.decisions.solver import Unsolved
from interaction.decisions.space import CapacitySpace, Constraints
from interaction.maths.arrays import Floats, Masks, as_floats
from interaction.maths.errors import InputError
from interaction.maths.functions.choquet import Choquet
from interaction.maths.labels import by_name, matched, on_rows_of
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.summary import Summary
from interaction.maths.variables import check_names

_ROWS_AT_ONCE = 4096
_FLAT = 1e-9  # a singular value this small, beside the largest, is a direction that the data say nothing about
_NOTHING = 1e-5  # a fit that varies this little, beside the target, is the solver's noise about a constant
_STRETCH = 100  # how far an undetermined scale may grow for the sake of a flatter capacity


@dataclass(frozen=True, eq=False)
class Fit:
    """`fitted` is `offset` + `scale` × the Choquet integral of the scores.

    `determined` is False when other capacities fit equally well; `capacity` is then the one of least variance
    (at a small scale, if flatter ones would need an endless one).
    A `scale` of 0 says that no capacity does better than a constant.
    """

    capacity: SetFunction
    k: int
    fitted: Floats
    rmse: float
    determined: bool
    offset: float = 0.0
    scale: float = 1.0

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        # What lies this far below the scores' own spread is the solver's noise.
        noise = _NOTHING * float(np.std(self.fitted))
        rmse, offset = (own if abs(own) > noise else 0.0 for own in (self.rmse, self.offset))
        rows = len(self.fitted)
        return fit_summary(self.capacity, self.k, rows, rmse, offset, self.scale, determined=self.determined)


@dataclass(frozen=True)
class Solution:
    m: Floats
    determined: bool
    offset: float = 0.0
    scale: float = 1.0

    def predict(self, capacity: SetFunction, rows: Floats) -> Floats:
        return self.offset + self.scale * Choquet(capacity)(rows)


def fit_capacity(
    scores: ArrayLike,
    target: ArrayLike,
    k: int = 2,
    *,
    free_scale: bool = False,
    names: Iterable[str] | None = None,
    progress: Callable[[float], None] | None = None,
) -> Fit:
    """Fit a monotone, normalized, k-additive capacity by least squares.

    Parameters
    ----------
    scores : array or DataFrame of shape (rows, criteria)
        On one scale, with higher always better. A DataFrame's columns name the criteria.
    target : array of shape (rows,)
        The overall scores, on that same scale unless `free_scale` is set.
    k : int
        The largest group of criteria that may interact; 1 gives a weighted mean.
    free_scale : bool
        Also fit an offset and a positive factor. Without them, interactions make up for a target on another scale.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.fit_capacity([[1, 0], [0, 1], [0.5, 1]], [0.2, 0.3, 0.65], k=2, names=["a", "b"])
    Fit of a 2-additive capacity to 3 rows
    rmse 0 on those rows; cross_validate gives it on unseen ones
    subset  Shapley index
    a               +0.45
    b               +0.55
    a + b            +0.5
    """
    rows, overall, names = checked_data(scores, target, names)
    space = CapacitySpace(len(names), k)
    problem = (FreeScale if free_scale else SameScale)(rows, overall)
    best = problem.solve(space, problem.summarize(space, slice(None), progress))
    capacity = space.capacity(best.m, names)
    fitted = best.predict(capacity, rows)
    rmse = float(np.sqrt(np.mean((fitted - overall) ** 2)))
    return Fit(capacity, space.k, fitted, rmse, best.determined, best.offset, best.scale)


def checked_data(
    scores: ArrayLike, target: ArrayLike, names: Iterable[str] | None
) -> tuple[Floats, Floats, tuple[str, ...]]:
    columns = list(getattr(scores, "columns", ()))
    if names is None and columns and all(isinstance(column, str) for column in columns):
        names = columns
    elif names is not None and not isinstance(names, str) and columns:
        names = tuple(names)
        scores = by_name(scores, names, "scores") if matched(names, columns, "scores") else scores
    target = on_rows_of(scores, target, "target scores")
    rows, overall = _complete(scores, "scores"), _complete(target, "target scores")
    if rows.ndim != 2 or not rows.size:
        raise InputError("The scores must be a table with a row for each alternative and a column for each criterion.")
    if overall.shape not in ((len(rows),), (len(rows), 1)):
        raise InputError(f"There are {len(rows):,} rows of scores, but the target has shape {overall.shape}.")
    return rows, overall.ravel(), check_names(names, rows.shape[1])


def _complete(numbers: ArrayLike, what: str) -> Floats:
    try:
        array = np.atleast_1d(np.asarray(numbers, dtype=float))
    except (TypeError, ValueError):
        raise InputError(f"The {what} must all be numbers. Leave out any column of labels.") from None
    if (gaps := np.argwhere(~np.isfinite(array))).size:
        raise InputError(f"Row {gaps[0, 0] + 1} of the {what} has a missing or infinite value. Leave that row out.")
    return as_floats(array, what)


class SameScale:
    """Least squares for a target on the criteria's own scale."""

    def __init__(self, rows: Floats, overall: Floats) -> None:
        self.rows, self.overall = rows, overall

    def summarize(
        self, space: CapacitySpace, chosen: Masks | slice, progress: Callable[[float], None] | None = None
    ) -> Floats:
        """A triangle that stands for the chosen rows, so that nothing later grows with their number."""
        rows, overall = self.rows[chosen], self.overall[chosen]
        triangle: list[Floats] = []
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            chunk = slice(start, start + _ROWS_AT_ONCE)
            triangle = [merged([*triangle, self._block(space, rows[chunk], overall[chunk])])]
            if progress:
                progress(min(1.0, chunk.stop / len(rows)))
        return triangle[0]

    def _block(self, space: CapacitySpace, rows: Floats, overall: Floats) -> Floats:
        # Since Σm = 1, taking a row's own level from both sides changes nothing but the conditioning.
        return np.asarray(np.column_stack([space.features(rows), overall]) - rows.mean(axis=1)[:, None])

    def solve(self, space: CapacitySpace, triangle: Floats, *, check: bool = True) -> Solution:
        """`triangle` may have further columns, from a larger k. Without `check`, `determined` may be falsely False."""
        size = float(np.abs(triangle[:, : space.size]).max()) or 1.0
        design, aim = triangle[:, : space.size] / size, triangle[:, -1] / size
        # Scores on another scale than the criteria's would swamp the solver's tolerances.
        weight = max(1.0, float(np.abs(design.T @ aim).max()) / 100)
        best = space.minimize(design.T @ design / weight, -design.T @ aim / weight)
        return Solution(*_flattest(space, best, design, check))


class FreeScale(SameScale):
    """With an intercept, and with scale × m as the unknowns: they need only be monotone, so it stays convex."""

    def __init__(self, rows: Floats, overall: Floats) -> None:
        # A Choquet integral follows any shift that all its criteria share.
        self.level, self.middle = float(np.median(rows)), float(np.median(overall))
        super().__init__(rows - self.level, overall - self.middle)

    def _block(self, space: CapacitySpace, rows: Floats, overall: Floats) -> Floats:
        return np.column_stack([np.ones(len(rows)), space.features(rows), overall])

    def solve(self, space: CapacitySpace, triangle: Floats, *, check: bool = True) -> Solution:
        # The first row holds the columns' means, and the others what is left of the columns without them.
        columns = triangle[:, [*range(1, space.size + 1), -1]]
        means, centred = columns[0] / triangle[0, 0], columns[1:]
        centred = centred * (np.linalg.norm(centred, axis=0) > 1e-13 * np.linalg.norm(columns, axis=0))
        size, spread = float(np.abs(centred[:, :-1]).max(initial=0)), float(np.linalg.norm(centred[:, -1]))
        m, determined, scale = (np.arange(space.size) < space.n) / space.n, space.n == 1, 0.0
        if size and spread and (found := _in_cone(space, centred[:, :-1] / size, centred[:, -1] / spread, check)):
            m, determined, scale = found.m, found.determined, found.scale * spread / size
        return Solution(m, determined, float(self.middle + means[-1] - scale * (self.level + means[:-1] @ m)), scale)


def _in_cone(space: CapacitySpace, design: Floats, aim: Floats, check: bool) -> Solution | None:
    """The m and scale for which scale × design @ m is nearest to a unit vector, or None if 0 is as near."""
    quadratic, linear = design.T @ design, -design.T @ aim
    for unit in (1, 0.1, 0.01):  # the solver now and then stalls, and does not in other units
        with suppress(Unsolved):
            best = unit * space.minimize(unit**2 * quadratic, unit * linear, normalized=False)
            break
    else:
        raise Unsolved
    if check:  # the error in m is the root of the solver's tolerance, so look again closely around the answer
        with suppress(Unsolved):
            best = space.minimize(1e6 * quadratic, 1e6 * linear, origin=best, directions=np.eye(space.size))
    if (length := float(np.linalg.norm(design @ best))) < _NOTHING:
        return None
    if (free := _free_directions(design)).size:  # the solver may have drifted far along them
        with suppress(Unsolved):
            best = space.minimize(space.variance, np.zeros(space.size), origin=best, directions=free)
    # Another capacity fits as well if its integrals are a positive multiple of these.
    heading = design @ best / length
    along = heading @ design
    floor = length / best.sum() / _STRETCH
    bounds = (-along[None], np.array([-floor]))
    m, determined = _flattest(space, best / best.sum(), design - np.outer(heading, along), check, bounds)
    if along @ m < 1.01 * floor:  # ever flatter capacities need ever larger scales, so keep the small one
        m = best / best.sum()
    integrals = design @ m
    return Solution(m, determined, scale=float(integrals @ aim / (integrals @ integrals)))


def merged(blocks: list[Floats]) -> Floats:
    # SciPy's QR lets other threads run, and so other users of the app; NumPy's does not.
    return np.asarray(linalg.qr(np.vstack(blocks), mode="raw", check_finite=False)[1], dtype=float)


def _free_directions(design: Floats) -> Floats:
    _, sizes, directions = np.linalg.svd(design)
    return np.asarray(directions[np.count_nonzero(sizes > _FLAT * sizes[0]) :].T)


def _flattest(
    space: CapacitySpace, best: Floats, design: Floats, check: bool, bounds: Constraints | None = None
) -> tuple[Floats, bool]:
    """Of the m with the same design @ m as `best`, that of least variance, and whether it is the only one."""
    free = _free_directions(np.vstack([design, np.ones(space.size)]))
    if not free.size:
        return best, True
    with suppress(Unsolved):
        best = space.minimize(space.variance, np.zeros(space.size), bounds, best, free)
        # Monotonicity alone may still pin the capacity down; pushing both ways along a random direction tells.
        push = free @ np.random.default_rng(0).normal(size=free.shape[1])
        ends = (space.minimize(0 * space.variance, sign * push, bounds, best, free) for sign in (1, -1))
        return best, check and all(np.abs(end - best).max() < 1e-4 for end in ends)
    return best, False
