"""The capacity whose Choquet integral best reproduces overall scores."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from interaction.arrays import Floats, as_floats
from interaction.errors import InputError
from interaction.fitting.space import CapacitySpace
from interaction.functions.choquet import Choquet
from interaction.sets.set_function import SetFunction
from interaction.variables import check_names

_ROWS_AT_ONCE = 4096
_FLAT = 1e-9  # a singular value this small, beside the largest, is a direction that the data say nothing about


@dataclass(frozen=True, eq=False)
class Fit:
    """`determined` is False when other capacities fit equally well; `capacity` is then the one of least variance."""

    capacity: SetFunction
    k: int
    fitted: Floats
    rmse: float
    determined: bool


def fit_capacity(
    scores: ArrayLike,
    target: ArrayLike,
    k: int = 2,
    *,
    names: Iterable[str] | None = None,
    progress: Callable[[float], None] | None = None,
) -> Fit:
    """Fit a monotone, normalized, k-additive capacity by least squares.

    Parameters
    ----------
    scores : array or DataFrame of shape (rows, criteria)
        On one scale, with higher always better. A DataFrame's columns name the criteria.
    target : array of shape (rows,)
        The overall scores, on that same scale.
    k : int
        The largest group of criteria that may interact; 1 gives a weighted mean.
    """
    rows, overall, names = checked_data(scores, target, names)
    space = CapacitySpace(len(names), k)
    m, determined = solve(space, summarize(space, rows, overall, progress))
    capacity = space.capacity(m, names)
    fitted = Choquet(capacity)(rows)
    return Fit(capacity, space.k, fitted, float(np.sqrt(np.mean((fitted - overall) ** 2))), determined)


def checked_data(
    scores: ArrayLike, target: ArrayLike, names: Iterable[str] | None
) -> tuple[Floats, Floats, tuple[str, ...]]:
    columns = list(getattr(scores, "columns", ()))
    if names is None and columns and all(isinstance(column, str) for column in columns):
        names = columns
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


def summarize(
    space: CapacitySpace, rows: Floats, overall: Floats, progress: Callable[[float], None] | None = None
) -> Floats:
    """A triangle R whose R @ [m, −1] has the length of the residuals, so that nothing later grows with the rows."""
    triangle: Floats = np.zeros((0, space.size + 1))
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        chunk = slice(start, start + _ROWS_AT_ONCE)
        # Since Σm = 1, taking a row's own level from both sides changes nothing but the conditioning.
        block = np.column_stack([space.features(rows[chunk]), overall[chunk]]) - rows[chunk].mean(axis=1)[:, None]
        triangle = merged([triangle, block])
        if progress:
            progress(min(1.0, chunk.stop / len(rows)))
    return triangle


def merged(blocks: list[Floats]) -> Floats:
    # SciPy's QR lets other threads run, and so other users of the app; NumPy's does not.
    return np.asarray(linalg.qr(np.vstack(blocks), mode="raw", check_finite=False)[1], dtype=float)


def solve(space: CapacitySpace, triangle: Floats, *, check: bool = True) -> tuple[Floats, bool]:
    """The best m, and whether it is the only one. `triangle` may have further columns, from a larger k."""
    scale = float(np.abs(triangle[:, : space.size]).max()) or 1.0
    design, aim = triangle[:, : space.size] / scale, triangle[:, -1] / scale
    # Scores on another scale than the criteria's would swamp the solver's tolerances.
    weight = max(1.0, float(np.abs(design.T @ aim).max()) / 100)
    best = space.minimize(design.T @ design / weight, -design.T @ aim / weight)
    if best is None:
        raise InputError("The solver did not converge on these scores. Are the target and the criteria on one scale?")
    _, sizes, directions = np.linalg.svd(np.vstack([design, np.ones(space.size)]))
    free = directions[np.count_nonzero(sizes > _FLAT * sizes[0]) :].T
    if not free.size:
        return best, True
    flattest = space.minimize(space.variance, np.zeros(space.size), origin=best, directions=free)
    best = best if flattest is None else flattest
    if not check:
        return best, False
    # Monotonicity alone may still pin the capacity down; pushing both ways along a random direction tells.
    push = free @ np.random.default_rng(0).normal(size=free.shape[1])
    ends = [space.minimize(0 * space.variance, sign * push, origin=best, directions=free) for sign in (1, -1)]
    return best, all(end is not None and np.abs(end - best).max() < 1e-4 for end in ends)
