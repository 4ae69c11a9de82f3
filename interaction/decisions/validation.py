"""Whether interactions are real: the error on rows that the fit has not seen, for each k."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from interaction.decisions.least_squares import checked_data
from interaction.decisions.problems import FreeScale, SameScale, merged
from interaction.decisions.space import CapacitySpace, most_criteria
from interaction.maths.errors import InputError

FOLDS = 5


@dataclass(frozen=True)
class CrossValidation:
    """`gain` is by how much the mean square error is below the weighted mean's, with its standard error."""

    k: int
    rmse: float
    gain: float
    gain_error: float

    def __repr__(self) -> str:
        gain = f"gain={self.gain:.2g}, gain_error={self.gain_error:.2g}"
        return f"CrossValidation(k={self.k}, rmse={self.rmse:.3g}, {gain})"


def cross_validate(
    scores: ArrayLike,
    target: ArrayLike,
    *,
    free_scale: bool = False,
    names: Iterable[str] | None = None,
    progress: Callable[[float], None] | None = None,
) -> list[CrossValidation]:
    """Five-fold cross-validation of `fit_capacity` for every k allowed, from k = 1, the weighted mean.

    With `free_scale`, each k has its own offset and scale, fitted anew without the rows left out.
    """
    rows, overall, names = checked_data(scores, target, names)
    if len(rows) < FOLDS:
        raise InputError(f"Cross-validation needs at least {FOLDS} rows; there are {len(rows)}.")
    n, report = len(names), progress or (lambda _: None)
    spaces = [CapacitySpace(n, k) for k in range(1, n + 1) if k == 1 or n <= most_criteria(k)]
    folds = np.array_split(np.random.default_rng(0).permutation(len(rows)), FOLDS)
    problem = (FreeScale if free_scale else SameScale)(rows, overall)
    triangles = []
    for fold in folds:
        triangles.append(problem.summarize(spaces[-1], fold))
        report(0.2 * len(triangles) / FOLDS)
    squares = np.empty((len(spaces), len(rows)))
    for i, fold in enumerate(folds):
        others = merged(triangles[:i] + triangles[i + 1 :])
        for j, space in enumerate(spaces):
            best = problem.solve(space, others, check=False)
            squares[j, fold] = (best.predict(space.capacity(best.m, names), rows[fold]) - overall[fold]) ** 2
            report(0.2 + 0.8 * (i + (j + 1) / len(spaces)) / FOLDS)
    gains = squares[0] - squares
    return [
        CrossValidation(
            space.k, float(own.mean() ** 0.5), float(gain.mean()), float(gain.std(ddof=1) / len(rows) ** 0.5)
        )
        for space, own, gain in zip(spaces, squares, gains, strict=True)
    ]
