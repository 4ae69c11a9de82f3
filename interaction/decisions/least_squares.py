"""The capacity whose Choquet integral best reproduces overall scores."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from interaction.decisions.fit_summary import fit_summary
from interaction.decisions.intervals import Uncertainty
from interaction.decisions.outliers import outlying_cells
from interaction.decisions.problems import NOTHING, FreeScale, SameScale, Solution, easing
from interaction.decisions.space import CapacitySpace, Constraints
from interaction.decisions.statements import Statement, check_statements, constraints_of, listed_statements
from interaction.maths.arrays import Floats, as_floats
from interaction.maths.errors import InputError
from interaction.maths.labels import by_name, matched, on_rows_of
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.summary import Summary, counted
from interaction.maths.variables import check_names, mask_of


@dataclass(frozen=True, eq=False)
class Fit:
    """`fitted` is `offset` + `scale` × the Choquet integral of the scores.

    `determined` is False when other capacities fit equally well; `capacity` is then the one of least variance
    (at a small scale, if flatter ones would need an endless one).
    A `scale` of 0 says that no capacity does better than a constant.
    `rmse_without_statements` is None unless statements were given; the rise from it to `rmse` is what they cost.
    """

    capacity: SetFunction
    k: int
    fitted: Floats
    rmse: float
    determined: bool
    offset: float = 0.0
    scale: float = 1.0
    rmse_without_statements: float | None = field(default=None, kw_only=True)
    _uncertainty: Uncertainty | None = field(default=None, kw_only=True)

    def interval(self, *names: str) -> tuple[float, float]:
        """A 95% interval for I(f,S), where f is the Choquet integral on the unit cube and S the criteria named.

        It spans every capacity that fits equally well, and warns when there is reason to think that it may not hold.
        It takes `k` and the statements as true. If k is too small, it is about the k-additive integral nearest to
        the truth on rows like these, whose indices may differ from the true ones.
        """
        if not names or not all(isinstance(name, str) for name in names):
            raise InputError('Name one or more criteria, as in interval("a", "b").')
        uncertainty = uncertainty_of(self)
        ends = uncertainty.interval(mask_of(names, self.capacity.names))
        if caveat := uncertainty.caveat(len(names)):
            warnings.warn(f"This interval may not hold: {caveat}.", stacklevel=2)
        return ends

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        # What lies this far below the scores' own spread is the solver's noise.
        noise = NOTHING * float(np.std(self.fitted))
        rmse, offset = (own if abs(own) > noise else 0.0 for own in (self.rmse, self.offset))
        rows = len(self.fitted)
        alone = self.rmse_without_statements
        alone = alone if alone is None or alone > noise else 0.0
        return fit_summary(self.capacity, self.k, rows, rmse, offset, self.scale, alone, determined=self.determined)


def uncertainty_of(fit: Fit) -> Uncertainty:
    """All the intervals of a fit, their caveat and its resamples."""
    if (uncertainty := fit._uncertainty) is None:  # noqa: SLF001
        raise InputError("This fit does not hold its scores, which intervals need. Make it again with fit_capacity.")
    return uncertainty


def fit_capacity(
    scores: ArrayLike,
    target: ArrayLike,
    k: int = 2,
    *,
    free_scale: bool = False,
    statements: Iterable[Statement] = (),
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
    statements : iterable of Beats, MoreImportant, …
        Only capacities that satisfy them are considered. If they conflict, the InputError names them. The scores
        and margin of a `Beats` are on the criteria's scale, with `free_scale` too.

    Warns
    -----
    UserWarning
        If a value lies so far from the rest, as 99999 for “missing” does, that its row can drive the whole fit.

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
    _warn_of_far_values(rows, overall, names)
    return least_squares(rows, overall, names, k, free_scale=free_scale, statements=statements, progress=progress)


def _warn_of_far_values(rows: Floats, overall: Floats, names: tuple[str, ...]) -> None:
    if not (cells := np.argwhere(outlying_cells(rows, overall))).size:
        return
    row, column = cells[0].tolist()
    value, where = (overall[row], "the target") if column == len(names) else (rows[row, column], f"“{names[column]}”")
    others = f", as {'is' if len(cells) == 2 else 'are'} {counted(len(cells) - 1, 'other')}" if len(cells) > 1 else ""
    warnings.warn(
        f"Row {row + 1} has {value:.10g} under {where}, which is far from the other rows{others}. "
        "One such row can drive the whole fit. If it stands for “missing”, leave the row out.",
        stacklevel=3,
    )


def least_squares(
    rows: Floats,
    overall: Floats,
    names: tuple[str, ...],
    k: int,
    *,
    free_scale: bool,
    statements: Iterable[Statement] = (),
    progress: Callable[[float], None] | None = None,
) -> Fit:
    """`fit_capacity` for data that have been checked. The app points out far-off values in its own way."""
    space = CapacitySpace(len(names), k)
    said = None
    if listed := listed_statements(statements):
        check_statements(space, listed, names)
        said = constraints_of(space, listed, names)
    problem = (FreeScale if free_scale else SameScale)(rows, overall)
    triangle = problem.summarize(space, slice(None), progress)

    def best_within(bounds: Constraints | None) -> tuple[Solution, SetFunction, Floats, float]:
        best = easing(bounds, partial(problem.solve, space, triangle))
        capacity = space.capacity(best.m, names, problem.leverage)
        fitted = best.predict(capacity, rows)
        return best, capacity, fitted, float(np.sqrt(np.mean((fitted - overall) ** 2)))

    best, capacity, fitted, rmse = best_within(said)
    return Fit(
        capacity,
        space.k,
        fitted,
        rmse,
        best.determined,
        best.offset,
        best.scale,
        rmse_without_statements=min(rmse, best_within(None)[-1]) if said else None,
        _uncertainty=Uncertainty(space, rows.copy(), overall.copy(), best, capacity, said, free_scale=free_scale),
    )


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
        raise InputError(f"The scores have {counted(len(rows), 'row')}, but the target has shape {overall.shape}.")
    return rows, overall.ravel(), check_names(names, rows.shape[1])


def _complete(numbers: ArrayLike, what: str) -> Floats:
    try:
        array = np.atleast_1d(np.asarray(numbers, dtype=float))
    except (TypeError, ValueError):
        raise InputError(f"The {what} must all be numbers. Leave out any column of labels.") from None
    if (gaps := np.argwhere(~np.isfinite(array))).size:
        raise InputError(f"Row {gaps[0, 0] + 1} of the {what} has a missing or infinite value. Leave that row out.")
    return as_floats(array, what)
