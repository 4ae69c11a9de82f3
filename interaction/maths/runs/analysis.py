"""From a table of runs to an `Analysis`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from interaction.maths.analysis import Analysis
from interaction.maths.arrays import EPSILON, Floats, frozen, root_sum_squares
from interaction.maths.decomposition import Decomposition, RunsFit
from interaction.maths.indices.base import Constant, Listed, Quality, basis_norm
from interaction.maths.runs.estimate import Estimate
from interaction.maths.runs.table import Table, checked_table
from interaction.maths.sets import subsets

_MOST_SUBSETS = 1024


def analyze_runs(X: ArrayLike, y: ArrayLike, ranges: Any = None, inputs: Any = None) -> Analysis:
    """Estimate the interaction indices from a table of runs, by fitting a sparse polynomial to it.

    Parameters
    ----------
    X : DataFrame or array of shape (runs, inputs)
        The columns' labels name the inputs.
    y : Series or array of shape (runs,)
        The result of each run. A Series is matched to the rows of a DataFrame by label.
    ranges : mapping or sequence of (low, high), optional
        Makes inputs uniform: any of them by name, or all by position.
    inputs : mapping, optional
        As for `analyze`. An input with neither has its column's observed values as its distribution.

    Notes
    -----
    The inputs are taken as independent, whatever the runs. `std` includes what the fit misses in unseen runs, noise
    too, so r and R² are shares of all the variation. An index that the runs cannot tell is nan, and its error inf.
    """
    table = checked_table(X, y, ranges, inputs)
    n = len(table.inputs)
    order = max(subsets.largest_order(n, _MOST_SUBSETS), min(n, 2))
    is_constant = np.ptp(table.results) <= 4 * EPSILON * np.abs(table.results).max()
    return Analysis(_constant(table, order) if is_constant else _estimated(table, order))


def _methods(table: Table) -> tuple[str, ...]:
    return (f"a polynomial fitted to {table.results.size:,} runs",)


def _constant(table: Table, order: int) -> Decomposition:
    y, n = table.results, len(table.inputs)
    indices = Constant(n=n, order=n, value=float(y[0]), quality=Quality(_methods(table), sampled=True))
    runs = RunsFit(y.size, np.nan, 0.0, y, y, ((np.nan, np.nan),) * n, spare_runs=y.size - 1)
    return Decomposition(
        table.inputs, indices, order, lambda points: np.full(len(points), y[0]), runs=runs, result=table.result
    )


def _estimated(table: Table, order: int) -> Decomposition:
    n, rows = len(table.inputs), table.results.size
    centre = float(table.results[0] + np.mean(table.results - table.results[0]))
    unit = root_sum_squares(table.results - centre) / rows**0.5
    masks = subsets.up_to(n, order)
    found = Estimate(table.inputs, table.points, (table.results - centre) / unit, masks)
    scale, is_mean = unit * basis_norm(masks), masks == 0
    indices = Listed(
        n=n,
        order=order,
        std=unit * found.std,
        quality=Quality(_methods(table), found.doubt, unit * found.std_error, sampled=True),
        index=found.values * scale + centre * is_mean,
        bound=found.errors * scale + EPSILON * abs(centre) * is_mean,
    )
    runs = RunsFit(
        runs=rows,
        unseen_r_squared=1 - found.missed,
        unseen_rmse=unit * found.missed**0.5,
        observed=table.results,
        held_out=frozen(centre + unit * found.fit.held_out),
        total_effects=found.total_effects(),
        spare_runs=found.fit.bounds.spare_runs,
        part_error=unit * found.part_error,
        is_experiment=found.is_experiment,
    )
    basis, terms, coefficients = found.fit.basis, found.fit.terms, found.fit.coefficients

    def predict(points: Floats) -> Floats:
        return centre + unit * basis.combine(terms, coefficients, points)

    return Decomposition(table.inputs, indices, order, predict, runs=runs, result=table.result)
