"""From a table of runs to an `Analysis`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from interaction.maths.analysis import Analysis
from interaction.maths.arrays import EPSILON, Floats, Masks, frozen, root_sum_squares
from interaction.maths.decomposition import Decomposition, RunsFit
from interaction.maths.indices.base import Constant, Listed, Quality, basis_norm
from interaction.maths.runs.bounds import Bounds, bounds_of
from interaction.maths.runs.design import Reach, design_of, mismatch, reach_of
from interaction.maths.runs.fit import fitted
from interaction.maths.runs.table import Table, checked_table
from interaction.maths.sets import subsets

POOR_FIT = "the fit predicts less than half of the variation in runs that it has not seen"
TANGLED = "the runs cannot tell some inputs or pairs apart"
FEW_WAYS = "the runs cannot tell single inputs and pairs from larger groups"
TOO_FEW = "there are too few runs"
UNSTEADY = "the runs leave the spread of the result open, as when inputs move together"

_MOST_SUBSETS = 1024
_FAR = 0.1  # in r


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
    runs = RunsFit(y.size, np.nan, 0.0, y, y, ((np.nan, np.nan),) * n)
    return Decomposition(
        table.inputs, indices, order, lambda points: np.full(len(points), y[0]), runs=runs, result=table.result
    )


def _estimated(table: Table, order: int) -> Decomposition:
    n, rows = len(table.inputs), table.results.size
    centre = float(table.results[0] + np.mean(table.results - table.results[0]))
    unit = root_sum_squares(table.results - centre) / rows**0.5
    y, masks = (table.results - centre) / unit, subsets.up_to(n, order)
    design = design_of(table.points, y)
    fit = fitted(table.inputs, design)
    bounds = bounds_of(design, fit, masks)

    held_out = fit.held_out[design.merged_into]
    misses, squares = (y - held_out) ** 2, fit.coefficients[1:] ** 2
    missed, explained = float(misses.mean()), float(squares.sum())
    # Held-out runs overstate the noise by the factor by which the fit's own residuals understate it.
    seen = float(np.mean((y - (design.y - fit.residuals)[design.merged_into]) ** 2))
    unexplained = (seen * min(missed, 1.0)) ** 0.5
    std = (explained + unexplained) ** 0.5

    reaches = [reach_of(own, column) for own, column in zip(table.inputs, table.points.T, strict=True)]
    gaps = np.array([_gap_allowance(reach, squares, fit.terms[1:, i], std) for i, reach in enumerate(reaches)])
    allowance = float(np.linalg.norm(gaps))
    # What the fit misses averages out over the runs, but need not over inputs that lie otherwise.
    bias = 0.4 * unexplained**0.5 * mismatch(table.inputs, table.points)
    biases = np.where(masks == 0, bias.max(), (subsets.membership(masks, n) * bias).max(axis=1))
    untold = _with_supersets((bounds.tangled | (bounds.errors >= std)) & (masks != 0), masks, n)
    is_small = subsets.sizes(masks) <= 2

    by_chance = 2 * unexplained * misses.std() / (missed or 1) / (design.families.max() + 1) ** 0.5
    variance_error = float(np.hypot(max(min(missed, 1) - unexplained, unexplained - seen), by_chance))
    std_error = np.hypot(bounds.fit_error, variance_error / (2 * std)) + allowance + bias.max() + 1e-11
    if (bounds.tangled & is_small & (masks != 0)).any():
        std_error += std / 2

    doubts = {
        TANGLED: (bounds.tangled & is_small & (masks != 0)).any() and design.distinct > n + 1,
        TOO_FEW: (untold & is_small).any() and design.distinct < 10 * n,
        f"the runs leave out much of the range of “{table.inputs[int(gaps.argmax())].name}”": gaps.max() > _FAR,
        POOR_FIT: missed > 0.5,
        FEW_WAYS: bounds.assumes_few_ways,
        UNSTEADY: std_error > std / 2 or (untold & is_small).any(),
    }
    doubt = next((clause for clause, holds in doubts.items() if holds), "")
    scale = unit * basis_norm(masks)
    indices = Listed(
        n=n,
        order=order,
        std=unit * std,
        quality=Quality(_methods(table), doubt, unit * std_error, sampled=True),
        index=np.where(untold, np.nan, bounds.values * scale + centre * (masks == 0)),
        bound=np.where(
            untold, np.inf, (bounds.errors + allowance + biases) * scale + EPSILON * abs(centre) * (masks == 0)
        ),
    )
    open_inputs = subsets.membership(masks[untold & is_small], n).any(axis=0)
    shares = np.where(open_inputs, np.nan, squares @ (fit.terms[1:] > 0) / std**2)
    totals = _total_effects(shares, bounds, (unexplained + variance_error), allowance + bias.max(), std, std_error)
    runs = RunsFit(rows, 1 - missed, unit * missed**0.5, table.results, frozen(centre + unit * held_out), totals)
    basis, terms, coefficients = fit.basis, fit.terms, fit.coefficients

    def predict(points: Floats) -> Floats:
        return centre + unit * basis.combine(terms, coefficients, points)

    return Decomposition(table.inputs, indices, order, predict, runs=runs, result=table.result)


def _gap_allowance(reach: Reach, squares: Floats, degrees: Masks, std: float) -> float:
    """Beyond the last run, allow for a step of 2σ. Between runs, for a bend, or for more of the finest detail seen."""
    detail = float(squares[degrees >= np.clip(reach.levels - 2, 1, 6)].sum()) ** 0.5
    return 3 * reach.beyond * std + reach.between * max(reach.between * std / 2, detail)


def _with_supersets(marked: NDArray[np.bool_], masks: Masks, n: int) -> NDArray[np.bool_]:
    marked = marked.copy()
    for i in range(n):
        holders = np.flatnonzero(masks >> i & 1)
        marked[holders] |= marked[np.searchsorted(masks, masks[holders] ^ (1 << i))]
    return marked


def _total_effects(
    shares: Floats, bounds: Bounds, unexplained: float, allowance: float, std: float, std_error: float
) -> tuple[tuple[float, float], ...]:
    """What the fit misses may be noise, or may all involve any one input."""
    reach = (bounds.stray + bounds.fit_error + allowance) / std
    errors = reach * (2 * np.sqrt(shares) + reach) + unexplained / std**2 + 2 * shares * std_error / std
    errors = np.where(np.isnan(shares), np.inf, np.minimum(errors, np.maximum(shares, 1 - shares)))
    return tuple(zip(shares.tolist(), errors.tolist(), strict=True))
