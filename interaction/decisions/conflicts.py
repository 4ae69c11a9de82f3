"""The fewest statements that cannot hold together."""

from collections.abc import Iterable

import numpy as np
from scipy import optimize

from interaction.decisions.space import CapacitySpace, Constraints, Polytope
from interaction.maths.arrays import Floats, Masks

# Work is counted rather than timed, so that the same statements always get the same answer.
_MOST_WORK = 3e7  # linear programmes times their entries
_LEAST_COST = 3_000  # of one, however small
_MOST_COVERS = 60
_MOST_NODES = 200
_PATIENCE = 4  # refusals in a row, after which a set that agrees is taken as grown
_NO_MISS = 1e-9


class Agreement:
    """Which selections of the statements some capacity satisfies. `owners` has each constraint's statement.

    The worst miss is minimized, which always has an answer. So a solver that fails is never taken for a conflict.
    """

    def __init__(self, space: CapacitySpace, constraints: Constraints, owners: Masks) -> None:
        (self._rows, self._ends), self._owners = constraints, owners
        with_miss = np.column_stack([self._rows, -np.ones(owners.size)])
        self._polytope = Polytope(space, (with_miss, self._ends), spare=1)
        self._cost = max(_LEAST_COST, space.size * (owners.size + (len(space.gains) // 4 if space.k > 2 else 0)))
        self.count, self.work = int(owners.max(initial=-1)) + 1, 0

    def holds(self, chosen: Iterable[int]) -> bool:
        return self.met_with(chosen) is not None

    def met_with(self, chosen: Iterable[int]) -> set[int] | None:
        """All the statements that one capacity satisfies, the chosen among them. None if those conflict."""
        chosen = list(chosen)
        misses, least = self.misses(chosen)
        if least > _NO_MISS:
            return None
        return set(range(self.count)).difference(self._owners[misses > 0].tolist()).union(chosen)

    def misses(self, chosen: list[int]) -> tuple[Floats, float]:
        """By how much the capacity that comes nearest to the chosen misses each constraint, and the worst of theirs."""
        self.work += self._cost
        self._polytope.limit(self._polytope.numbers, np.where(np.isin(self._owners, chosen), self._ends, np.inf))
        found = self._polytope.lowest(np.append(np.zeros(self._rows.shape[1]), 1))
        return self._rows @ found[:-1] - self._ends, float(found[-1])


def smallest_conflict(agreement: Agreement) -> tuple[tuple[int, ...], bool]:
    """The positions of a conflict with nothing to spare, and whether it was proved that none is smaller.

    A conflict has a member outside every set of statements that agree. So the fewest statements that reach outside
    all such sets found so far either conflict, and are the answer, or grow into another such set.
    """
    best = _irreducible(agreement, [], list(range(agreement.count)))
    rng = np.random.default_rng(0)
    outside, covers = np.ones((1, agreement.count)), 0
    while len(best) > 1 and agreement.work < _MOST_WORK and covers < _MOST_COVERS:
        if len(chosen := _greedy_cover(outside)) >= len(best):
            covers += 1
            ones = np.ones(agreement.count, dtype=np.int64)
            found = optimize.milp(
                ones, integrality=ones, constraints=(outside, 1, np.inf), options={"node_limit": _MOST_NODES}
            )
            if not found.success:
                break
            if len(chosen := np.flatnonzero(found.x > 0.5).tolist()) >= len(best):
                return tuple(sorted(best)), True
        if (met := agreement.met_with(chosen)) is None:
            best = _irreducible(agreement, [], chosen)
            continue
        refused = 0
        for position in rng.permutation(agreement.count).tolist():
            if position not in met and refused < _PATIENCE:
                grown = agreement.met_with([*met, position])
                met, refused = (grown, 0) if grown else (met, refused + 1)
        outside = np.vstack([outside, [position not in met for position in range(agreement.count)]])
        if not outside[-1].any():  # they conflict by no more than the solver's tolerance
            break
    return tuple(sorted(best)), len(best) == 1


def _greedy_cover(sets: Floats) -> list[int]:
    chosen = []
    while len(sets):
        chosen.append(int(sets.sum(axis=0).argmax()))
        sets = sets[sets[:, chosen[-1]] == 0]
    return chosen


def _irreducible(agreement: Agreement, kept: list[int], candidates: list[int]) -> list[int]:
    """Junker's QuickXplain: halving finds a minimal conflict in far fewer solves than dropping one at a time."""
    if kept and not agreement.holds(kept):
        return []
    if len(candidates) <= 1:
        return candidates
    first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
    from_second = _irreducible(agreement, kept + first, second)
    return _irreducible(agreement, kept + from_second, first) + from_second
