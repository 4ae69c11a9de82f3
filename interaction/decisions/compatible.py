"""Every capacity that agrees with some statements, and what holds across them.

The ranges are robust ordinal regression (Angilella, Greco and Matarazzo 2010), and the rank shares are SMAA-Choquet
(Angilella, Corrente and Greco 2015).
"""

import warnings
from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from interaction.decisions.shares import TOLERANCE, shares_of, unit_features
from interaction.decisions.space import CapacitySpace, Polytope
from interaction.decisions.statements import Statement, check_statements, constraints_of, gap_row, listed_statements
from interaction.decisions.walk import Progress, Walk, quietly
from interaction.maths import limits
from interaction.maths.arrays import Floats, as_count, as_floats, as_number
from interaction.maths.errors import InputError
from interaction.maths.labels import by_name
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.summary import counted
from interaction.maths.variables import Range, check_names, mask_of

_FINEST = 0.001
_FLIGHTS = 4  # between the draws of a sample, which users will take as independent


class Region:
    """The compatible capacities as the app works with them. Raises Conflict if there are none. Threads may share it."""

    def __init__(self, statements: Iterable[Statement], names: Sequence[str], k: int = 2) -> None:
        self.names, self.statements = check_names(names, len(names)), tuple(listed_statements(statements))
        self.space = CapacitySpace(len(self.names), k)
        slack = check_statements(self.space, self.statements, self.names)
        self.constraints = constraints_of(self.space, self.statements, self.names, slack)
        self._walk: Walk | None = None

    def ranges(self, rows: Floats, progress: Progress = quietly) -> Floats:
        """The least and the greatest of each row @ m, in two columns."""
        polytope, ends = Polytope(self.space, self.constraints), np.empty((len(rows), 2))
        # One end of every row and then the other, since neighbouring rows tend to have their ends close together.
        for side, sign in enumerate((1, -1)):
            for i, row in enumerate(rows):
                ends[i, side] = row @ polytope.lowest(sign * row)
                progress((side + (i + 1) / len(rows)) / 2)
        ends[np.abs(ends) <= 1e-12 * np.abs(rows).max(axis=1, keepdims=True)] = 0  # rounding must not open a sign
        return np.sort(ends, axis=1)

    def index_ranges(self, progress: Progress = quietly) -> dict[int, Range]:
        """The range of I(f,S) for every criterion and pair, by bitmask."""
        masks = subsets.all_by_size(self.space.n, min(2, self.space.n))[1:].tolist()
        ends = self.ranges(np.array([self.space.index(mask) for mask in masks]), progress)
        return {mask: (low, high) for mask, (low, high) in zip(masks, ends.tolist(), strict=True)}

    def gap_ranges(self, scores: ArrayLike, progress: Progress = quietly) -> Floats:
        """The least of row i's result less row j's, at [i, j]. The greatest is minus the entry at [j, i]."""
        features = self.space.features(self.table(scores, limits.GAP_ROWS))
        first, second = np.triu_indices(len(features), 1)
        least, ends = np.zeros((len(features),) * 2), self.ranges(features[first] - features[second], progress)
        least[first, second], least[second, first] = ends[:, 0], -ends[:, 1]
        return least

    def walk(self, progress: Progress = quietly) -> Walk:
        if self._walk is None:
            self._walk = Walk(self.space, self.constraints, progress)
        return self._walk

    def table(self, scores: ArrayLike, most_rows: int) -> Floats:
        table = as_floats(by_name(scores, self.names, "columns"), "scores")
        if table.ndim != 2 or table.shape[1] != self.space.n or not len(table):
            columns = counted(self.space.n, "column")
            raise InputError(f"The scores need a row for each alternative and {columns}, one a criterion.")
        if len(table) > most_rows:
            raise InputError(f"There are {len(table):,} alternatives, and the limit for this is {most_rows:,}.")
        return table


class Compatible:
    """What `compatible` returns: ranges, rank shares and draws over the capacities that agree with the statements."""

    def __init__(self, region: Region) -> None:
        self._region = region

    def __repr__(self) -> str:
        region = self._region
        said = counted(len(region.statements), "statement")
        return f"<The {region.space.k}-additive capacities on {', '.join(region.names)} that agree with {said}>"

    def index_range(self, *names: str) -> Range:
        """The least and greatest I(f,S) of the Choquet integral, where S holds the named criteria."""
        return self._range(self._region.space.index(mask_of(names, self._region.names)))

    def gap_range(self, row: ArrayLike, other_row: ArrayLike) -> Range:
        """The least and greatest Choquet integral of one row of scores less that of another.

        The labels of a Series are matched by name. If the least is not negative, `row` is never behind.
        """
        return self._range(gap_row(self._region.space, self._region.names, row, other_row))

    def rank_shares(self, scores: ArrayLike, *, tolerance: float = TOLERANCE, seed: int = 0) -> pd.DataFrame:
        """The share of the compatible capacities under which each alternative takes each rank.

        Parameters
        ----------
        scores : DataFrame or array
            A row for each alternative, all on one scale. A DataFrame's columns are matched by name.
        tolerance : float
            The error to reach, from 0.001 to 0.5. Half the error takes four times as long.
        seed : int

        Returns
        -------
        DataFrame
            With the scores' index, and a column for each rank from 1, the best. Each row adds up to 1. Ties share the
            better rank, as in `rank`, so the columns add up to 1 only if no alternatives are always tied.
            `attrs["error"]` is 3.5 standard errors of the least certain share. If the work allowed does not bring it
            within the tolerance, a warning says so.
        """
        table = self._region.table(scores, limits.RANK_SHARE_ROWS)
        if not _FINEST <= (tolerance := as_number(tolerance, "tolerance")) <= 0.5:
            raise InputError(f"The tolerance must be from {_FINEST} to 0.5, not {tolerance:g}.")
        seed, features = _checked(seed), unit_features(self._region.space, table)
        shares = shares_of(self._region.walk(), features, len(table), tolerance, seed)
        if shares.error > tolerance:
            message = f"The rank shares are known to {shares.error:.2g}, not to {tolerance:g}. A smaller k is quicker."
            warnings.warn(message, stacklevel=2)
        index = scores.index if isinstance(scores, pd.DataFrame) else None
        frame = pd.DataFrame(shares.values, index=index, columns=pd.RangeIndex(1, len(table) + 1, name="rank"))
        frame.attrs.update(error=shares.error, draws=shares.draws)
        return frame

    def sample(self, count: int, *, seed: int = 0) -> list[SetFunction]:
        """So many capacities, drawn uniformly from the compatible ones. The same seed gives the same draws."""
        space, seed = self._region.space, _checked(seed)
        count = as_count(count, "The number of draws", 0, limits.DRAWN_VALUES >> max(space.n, 5))
        walk = self._region.walk()
        batches = islice(walk.draws(seed, _FLIGHTS), -(-count // walk.chains))
        drawn = (values for m in batches for values in space.monotone_values(m))
        return [SetFunction(values, self._region.names) for values in islice(drawn, count)]

    def _range(self, row: Floats) -> Range:
        low, high = self._region.ranges(row[None])[0].tolist()
        return low, high


def compatible(statements: Iterable[Statement], names: Sequence[str], k: int = 2) -> Compatible:
    """All the monotone, normalized, k-additive capacities that satisfy the statements.

    `fit_statements` picks one of them. This tells which conclusions hold for them all. If there is none, the
    InputError names a smallest set of statements that contradict each other.

    Returns
    -------
    An object with the methods `index_range`, `gap_range`, `rank_shares` and `sample`.

    Examples
    --------
    >>> import interaction as ix, pandas as pd
    >>> room = ix.compatible([ix.MoreImportant("price", "quality", 0.2)], ["price", "quality"])
    >>> [round(end, 6) for end in room.index_range("price", "quality")]  # the sign is open
    [-0.96, 0.96]
    >>> offers = pd.DataFrame({"price": [0.9, 0.4], "quality": [0.4, 0.9]}, index=["P", "Q"])
    >>> [round(end, 6) for end in room.gap_range(offers.loc["P"], offers.loc["Q"])]  # but P is ahead
    [0.1, 0.5]
    >>> room.rank_shares(offers).loc["P"].tolist()
    [1.0, 0.0]
    """
    return Compatible(Region(statements, names, k))


def _checked(seed: int) -> int:
    return as_count(seed, "The seed", 0, 2**64 - 1)
