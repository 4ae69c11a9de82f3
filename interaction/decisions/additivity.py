"""Whether overall scores hold more than a sum of one term for each criterion, rounded, could give."""

import numpy as np
from scipy import linalg, special

from interaction.decisions.scores import Table, target_of
from interaction.decisions.space import CapacitySpace
from interaction.maths.arrays import Floats

_LEVEL = 0.01  # for each k; their tests overlap, so together they stay well under 5%
_MOST_ROWS = 20_000
_ROWS_PER_TERM = 2
_ROUNDING_MARGIN = 5


def exceeds_a_sum(table: Table, k: int = 2) -> bool:
    """An F-test of the minima over up to k criteria, added to a regression on each criterion alone.

    A capacity's interactions can also stand in for a negative weight, a capped score or a curve in one criterion.
    The regression has all three, so none of them counts.
    """
    unit, overall = table.unit_scores, target_of(table)
    uncapped = np.column_stack([column.rescaled for column in table.criteria])
    rows = np.random.default_rng(0).permutation(len(unit))[:_MOST_ROWS]
    unit, uncapped, aim = unit[rows], uncapped[rows], overall[rows] - overall.mean()
    n, centred = unit.shape[1], unit - unit.mean(axis=0)
    minima = CapacitySpace(n, k).features(unit)[:, n:]
    degree = int(np.clip((len(rows) // _ROWS_PER_TERM - minima.shape[1]) // n, 1, 4))
    alone = np.column_stack([uncapped, *(centred**power for power in range(1, degree + 1))])
    (before, terms), (after, all_terms) = _regress(alone, aim), _regress(np.column_stack([alone, minima]), aim)
    added, spare = all_terms - terms, len(rows) - all_terms - 1
    if added < 1 or spare < 1:
        return False
    # Equal rows are rounded alike, so rounding errors do not average out over them as noise does.
    step = np.diff(np.unique(overall)).min(initial=np.ptp(overall))
    share = min(1, _ROUNDING_MARGIN * added / len(np.unique(unit, axis=0)))
    if before - after <= max(len(rows) * share * step**2 / 12, 1e-12 * aim @ aim):
        return False
    return bool(special.betainc(spare / 2, added / 2, after / before) < _LEVEL)


def _regress(columns: Floats, aim: Floats) -> tuple[float, int]:
    """The sum of squared residuals, and the number of independent terms besides the intercept."""
    extent = np.ptp(columns, axis=0)
    design = np.column_stack([np.ones(len(aim)), (columns - columns.mean(axis=0)) / np.where(extent > 0, extent, 1)])
    slopes, _, rank, _ = linalg.lstsq(design, aim, cond=1e-9)
    return float(np.sum((aim - design @ slopes) ** 2)), int(rank) - 1
