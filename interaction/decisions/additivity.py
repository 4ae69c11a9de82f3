"""Whether overall scores hold more than a sum of one term for each criterion, rounded, could give.

A capacity's interactions can also stand in for a negative weight, a capped score or a curve in one criterion. The
regressions here have all three, so none of them counts.
"""

from contextlib import suppress

import numpy as np
from scipy import linalg, special

from interaction.decisions.least_squares import least_squares, uncertainty_of
from interaction.decisions.scores import Table, target_of
from interaction.decisions.space import CapacitySpace
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError

_LEVEL = 0.01  # for each k; their tests overlap, so together they stay well under 5%
_CURVES_LEVEL = 0.15  # lax, since a curve too slight to prove can still pass for a pair
_MOST_ROWS = 20_000
_ROWS_PER_TERM = 2
_ROUNDING_MARGIN = 5


def exceeds_a_sum(table: Table, k: int = 2) -> bool:
    """An F-test of the minima over up to k criteria, added to a regression on each criterion alone."""
    return _Terms(table, k).exceed_a_sum()


def shows_interactions(table: Table) -> bool:
    """Whether the scores alone allow any pair to be named. Every page follows this, so that none contradicts another.

    One pair can stand clear where the test of all pairs together finds nothing. That counts, unless curves or rounding
    could be behind it.
    """
    terms = _Terms(table, 2)
    if terms.exceed_a_sum():
        return True
    is_rounding = terms.chance_of_gain(terms.lines, terms.minima) == 1
    if is_rounding or terms.chance_of_gain(np.hstack([terms.lines, terms.minima]), terms.curves) < _CURVES_LEVEL:
        return False
    with suppress(InputError):
        fit = least_squares(table.unit_scores, target_of(table), table.names, 2, free_scale=True)
        uncertainty = uncertainty_of(fit)
        return bool(fit.scale and not uncertainty.caveat() and uncertainty.clear_pairs())
    return False


class _Terms:
    """Columns to regress the overall scores on. `curves` holds the `lines` too."""

    def __init__(self, table: Table, k: int) -> None:
        overall = target_of(table)
        rows = np.random.default_rng(0).permutation(len(overall))[:_MOST_ROWS]
        self.lines, self._aim = table.unit_scores[rows], overall[rows] - overall.mean()
        n, centred = self.lines.shape[1], self.lines - self.lines.mean(axis=0)
        self.minima = CapacitySpace(n, k).features(self.lines)[:, n:]
        degree = int(np.clip((len(rows) // _ROWS_PER_TERM - self.minima.shape[1]) // n, 1, 4))
        uncapped = np.column_stack([column.rescaled for column in table.criteria])[rows]
        self.curves = np.column_stack([uncapped, *(centred**power for power in range(1, degree + 1))])
        self._step = np.diff(np.unique(overall)).min(initial=np.ptp(overall))

    def exceed_a_sum(self) -> bool:
        return self.chance_of_gain(self.curves, self.minima) < _LEVEL

    def chance_of_gain(self, first: Floats, further: Floats) -> float:
        """The p-value of what the further columns add to the first. It is 1 if rounding alone could explain that."""
        aim = self._aim
        (before, terms), (after, all_terms) = _regress(first, aim), _regress(np.column_stack([first, further]), aim)
        added, spare = all_terms - terms, aim.size - all_terms - 1
        if added < 1 or spare < 1:
            return 1.0
        # Equal rows are rounded alike, so rounding errors do not average out over them as noise does.
        share = min(1, _ROUNDING_MARGIN * added / len(np.unique(self.lines, axis=0)))
        if before - after <= max(aim.size * share * self._step**2 / 12, 1e-12 * aim @ aim):
            return 1.0
        return float(special.betainc(spare / 2, added / 2, after / before))


def _regress(columns: Floats, aim: Floats) -> tuple[float, int]:
    """The sum of squared residuals, and the number of independent terms besides the intercept."""
    extent = np.ptp(columns, axis=0)
    design = np.column_stack([np.ones(len(aim)), (columns - columns.mean(axis=0)) / np.where(extent > 0, extent, 1)])
    slopes, _, rank, _ = linalg.lstsq(design, aim, cond=1e-9)
    return float(np.sum((aim - design @ slopes) ** 2)), int(rank) - 1
