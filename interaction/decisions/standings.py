"""What the statements settle about a table of alternatives, and what to ask next.

A tie on the very edge of the compatible capacities counts for nothing. Otherwise "A is at least as good as B" would
leave B able to come first for ever.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from interaction.decisions.compatible import Region
from interaction.decisions.shares import TIE, TOLERANCE, shares_of, unit_features
from interaction.decisions.space import Polytope
from interaction.decisions.walk import Progress, part_of, quietly
from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks

_MOST_PROGRAMMES = 3_000  # for who could come first; a tenth as many past k = 2, where each is slower
_ASKED_ABOUT = 5
_FAR_BEHIND = 0.1  # of the favourite's share of first place: comparing two such would not help to find the winner


@dataclass(frozen=True)
class Question:
    first: int
    second: int
    share: float  # of the draws, in which `first` is ahead


@dataclass(frozen=True)
class Standings:
    """Alternatives are known by their rows in the table."""

    shares: Floats  # a row for each alternative, a column for each rank from the first, up to GAP_ROWS of them
    error: float  # of the least certain share
    leaders: tuple[int, ...]  # at most GAP_ROWS, by their share of first place and then their mean result
    ahead: NDArray[np.bool_]  # [i, j]: leaders[i] is never behind leaders[j], and the two are not always tied
    contenders: tuple[int, ...]  # of the whole table, those that could come first, in the same order
    undecided: tuple[int, ...]  # those of which the work allowed did not tell whether they could
    winners: tuple[int, ...]  # first under every compatible capacity: several if always tied, none if it is open
    question: Question | None  # either answer, with no margin, agrees with the statements and rules out a contender

    @property
    def caveats(self) -> list[str]:
        """A sentence for each way in which the work was cut short."""
        rows, said = len(self.shares), []
        if len(self.leaders) < rows:
            said.append(
                f"Only the leading {len(self.leaders)} of the {rows:,} alternatives were compared in pairs, and only "
                f"the first {self.shares.shape[1]} ranks were counted."
            )
        if self.undecided:
            said.append(f"For {len(self.undecided):,} of them, it was not worked out whether they could come first.")
        if self.error > TOLERANCE:
            said.append(f"The shares are known only to within {self.error:.2g}.")
        return said


def standings(region: Region, scores: ArrayLike, progress: Progress = quietly) -> Standings:
    table = region.table(scores, limits.STANDINGS_ROWS)
    features, most = unit_features(region.space, table), min(len(table), limits.GAP_ROWS)
    walk = region.walk(part_of(progress, 0, 0.25))
    shares = shares_of(walk, features, most, progress=part_of(progress, 0.25, 0.8))
    order = np.lexsort((-np.round(features @ shares.some.mean(axis=0), 12), -shares.values[:, 0]))
    leaders = order[:most]
    # The corners span the compatible capacities, so alternatives that are tied at all of them are always tied.
    at_corners = features @ walk.corners.T
    ahead = _ahead(region, features[leaders], at_corners[leaders], shares.some, part_of(progress, 0.8, 0.9))
    contenders, undecided = _contenders(region, table, features, at_corners, order, part_of(progress, 0.9, 1))
    distinct: list[int] = []
    for row in contenders:
        if len(distinct) < _ASKED_ABOUT and not _tied(at_corners[distinct], at_corners[row]).any():
            distinct.append(row)
    first_place = shares.values[:, 0]
    asked = distinct[:2] + [row for row in distinct[2:] if first_place[row] >= _FAR_BEHIND * first_place[distinct[0]]]
    questions = [
        Question(first, second, float(np.mean(shares.some @ (features[first] - features[second]) > 0)))
        for first, second in combinations(asked, 2)
    ]
    progress(1.0)
    return Standings(
        _without_edge_ties(shares.values, leaders, ahead, [*contenders, *undecided]),
        shares.error,
        tuple(leaders.tolist()),
        ahead,
        tuple(contenders),
        tuple(undecided),
        tuple(contenders) if len(distinct) == 1 and not undecided else (),
        min(questions, key=lambda question: abs(question.share - 0.5), default=None),
    )


def _without_edge_ties(shares: Floats, leaders: Masks, ahead: NDArray[np.bool_], could_win: list[int]) -> Floats:
    """A draw that falls within a tie of the edge would give a leader a rank that it cannot have."""
    shares = shares.copy()
    for row, rivals_ahead in zip(leaders.tolist(), ahead.sum(axis=0).tolist(), strict=True):
        best = rivals_ahead if row in could_win else max(rivals_ahead, 1)
        shares[row, best] += shares[row, :best].sum()
        shares[row, :best] = 0
    return shares


def _tied(at_corners: Floats, own: Floats) -> NDArray[np.bool_]:
    return np.abs(at_corners - own).max(axis=-1) <= TIE


def _ahead(
    region: Region, features: Floats, at_corners: Floats, drawn: Floats, progress: Progress
) -> NDArray[np.bool_]:
    """A pair needs a linear programme only if no capacity met so far has it the other way round."""
    polytope, results = Polytope(region.space, region.constraints), np.hstack([at_corners, features @ drawn.T])
    ahead = np.array([(own >= results - TIE).all(axis=1) for own in results]) & ~_tied(at_corners[:, None], at_corners)
    proved = np.zeros_like(ahead)
    # Neighbours first, since what is proved of them settles pairs further apart.
    pairs = sorted(np.argwhere(ahead).tolist(), key=lambda pair: float(np.mean(results[pair[0]] - results[pair[1]])))
    for done, (i, j) in enumerate(pairs):
        if ahead[i, j] and not (proved[i] & proved[:, j]).any():
            found = features @ polytope.lowest(features[i] - features[j])
            ahead &= found[:, None] >= found - TIE
        proved[i, j] = ahead[i, j]
        progress(done / len(pairs))
    return ahead


def _contenders(
    region: Region, table: Floats, features: Floats, at_corners: Floats, order: Masks, progress: Progress
) -> tuple[list[int], list[int]]:
    """Those that some capacity puts ahead of all that they are not always tied with, and those left undecided.

    One more unknown lies above the results of some rivals, and a row's lead over it is maximized. A rival is added
    only when it spoils a lead, so the programmes stay small however long the table is.
    """
    polytope = Polytope(region.space, region.constraints, spare=1)
    rivals, numbers = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
    left = _MOST_PROGRAMMES // (1 if region.space.k <= 2 else 10)
    contenders, undecided = [], []
    for done, row in enumerate(order.tolist()):
        progress(done / len(order))
        tied = _tied(at_corners[rivals], at_corners[row])
        if ((table[rivals] >= table[row]).all(axis=1) & ~tied).any():
            continue
        if left > 0:
            polytope.limit(numbers, np.where(tied, np.inf, -1.0))  # the unknown is raised by 1, to stay above zero
        while left > 0:
            left -= 1
            results = features @ polytope.lowest(np.append(-features[row], 1))[:-1]
            close = np.flatnonzero(results >= results[row] - TIE)
            close = close[~_tied(at_corners[close], at_corners[row])]
            if not close.size:
                contenders.append(row)
            if not close.size or np.isin(close, rivals).any():
                break
            rival = close[results[close].argmax()]
            rivals = np.append(rivals, rival)
            numbers = np.append(numbers, polytope.add(np.append(features[rival], -1)[None], -np.ones(1)))
        else:
            undecided.append(row)
    return contenders, undecided
