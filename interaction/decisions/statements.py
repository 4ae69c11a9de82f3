"""The capacity of least variance that agrees with what a decision maker says (Kojadinovic 2007).

Importance and interaction here are Shapley's, as in kappalab, and not I(f,S).
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from interaction.decisions.conflicts import Agreement, smallest_conflict
from interaction.decisions.solver import Infeasible, Unsolved
from interaction.decisions.space import CapacitySpace, Constraints, most_criteria
from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks, as_number, as_vector
from interaction.maths.errors import InputError
from interaction.maths.labels import by_name
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.summary import counted
from interaction.maths.variables import check_names, mask_of

Pair = tuple[str, str]
Condition = tuple[Floats, float, float]
"""(row, low, high), standing for low ≤ row @ m ≤ high."""
_OUT_OF_REACH = 1e4  # of any scaled row: the sizes of the Möbius coefficients add up to less than 3⁸


class Statement(ABC):
    @abstractmethod
    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition: ...


@dataclass(frozen=True)
class Beats(Statement):
    """The alternative with the scores `better` gets at least `margin` more than the one with the scores `worse`."""

    better: Sequence[float]
    worse: Sequence[float]
    margin: float = 0.01
    labels: Pair | None = None

    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition:
        return gap_row(space, names, self.better, self.worse), as_number(self.margin, "margin"), inf

    def __str__(self) -> str:
        better, worse = self.labels or map(_row_label, (self.better, self.worse))
        return f"“{better}” beats “{worse}” by at least {self.margin:g}"


def gap_row(space: CapacitySpace, names: Sequence[str], first: ArrayLike, second: ArrayLike) -> Floats:
    """The row whose product with m is the first alternative's result less the second's."""
    what = "scores of an alternative"
    both = [as_vector(by_name(scores, names, what), what) for scores in (first, second)]
    if any(scores.size != space.n for scores in both):
        raise InputError(f"Each alternative needs {counted(space.n, 'score')}, one for each criterion.")
    return np.subtract(*space.features(np.array(both)))


def _row_label(row: Sequence[float]) -> str:
    name = getattr(row, "name", None)
    return name if isinstance(name, str) else ", ".join(x if isinstance(x, str) else f"{x:g}" for x in row)


@dataclass(frozen=True)
class MoreImportant(Statement):
    first: str
    second: str
    margin: float = 0.01

    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition:
        first, second = (space.shapley(mask_of([name], names)) for name in (self.first, self.second))
        return first - second, as_number(self.margin, "margin"), inf

    def __str__(self) -> str:
        return f"“{self.first}” matters more than “{self.second}” by at least {self.margin:g}"


@dataclass(frozen=True)
class ImportanceBetween(Statement):
    name: str
    low: float = 0.0
    high: float = 1.0

    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition:
        return space.shapley(mask_of([self.name], names)), as_number(self.low, "bound"), as_number(self.high, "bound")

    def __str__(self) -> str:
        return f"the importance of “{self.name}” is between {self.low:g} and {self.high:g}"


@dataclass(frozen=True)
class InteractionBetween(Statement):
    """`low=0.05` says that the pair is complementary, and `high=-0.05` that it is redundant."""

    first: str
    second: str
    low: float = -1.0
    high: float = 1.0

    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition:
        row = space.shapley(mask_of([self.first, self.second], names))
        return row, as_number(self.low, "bound"), as_number(self.high, "bound")

    def __str__(self) -> str:
        pair = f"“{self.first}” and “{self.second}”"
        if self.low > 0 and self.high >= 1:
            return f"{pair} are complementary by at least {self.low:g}"
        if self.high < 0 and self.low <= -1:
            return f"{pair} are redundant by at least {-self.high:g}"
        return f"the interaction of {pair} is between {self.low:g} and {self.high:g}"


@dataclass(frozen=True)
class StrongerInteraction(Statement):
    """The first pair's interaction, with its sign, exceeds the second's by at least `margin`."""

    first: Pair
    second: Pair
    margin: float = 0.01

    def _condition(self, space: CapacitySpace, names: Sequence[str]) -> Condition:
        first, second = (space.shapley(mask_of(pair, names)) for pair in (self.first, self.second))
        return first - second, as_number(self.margin, "margin"), inf

    def __str__(self) -> str:
        first, second = (" + ".join(pair) for pair in (self.first, self.second))
        return f"“{first}” is more complementary than “{second}” by at least {self.margin:g}"


class Conflict(InputError):
    """Statements that cannot hold together, by their `positions` from 0 among those given.

    None of them can be spared. If `smallest`, no fewer of the given statements conflict.
    """

    def __init__(self, message: str, positions: tuple[int, ...] = (), smallest: bool = False) -> None:
        super().__init__(message)
        self.positions, self.smallest = positions, smallest


def fit_statements(statements: Iterable[Statement], names: Sequence[str], k: int = 2) -> SetFunction:
    """The monotone, normalized, k-additive capacity nearest the arithmetic mean that satisfies every statement.

    If there is none, the InputError names a smallest set of statements that contradict each other.
    """
    names, listed = check_names(names, len(names)), listed_statements(statements)
    space = CapacitySpace(len(names), k)
    check_statements(space, listed, names)
    rows, ends = constraints_of(space, listed, names)
    try:
        m = space.minimize(space.variance, np.zeros(space.size), (rows, ends))
    except Infeasible:  # they agree only within the tolerance of the check
        m = space.minimize(space.variance, np.zeros(space.size), (rows, ends + 1e-8))
    if (rows @ m > ends + 1e-7).any():
        raise Unsolved
    return space.capacity(m, names)


def listed_statements(statements: Iterable[Statement]) -> list[Statement]:
    listed = list(islice(statements, limits.STATEMENTS + 1)) if isinstance(statements, Iterable) else None
    if listed is None or len(listed) > limits.STATEMENTS or not all(isinstance(own, Statement) for own in listed):
        raise InputError(
            f"Give a list of at most {limits.STATEMENTS} statements, such as Beats(…) or MoreImportant(…)."
        )
    return listed


def check_statements(space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str]) -> float:
    """Raises Conflict if no capacity satisfies them all. Returns the slack that they need, which is only rounding."""
    listed = listed_statements(statements)
    agreement = Agreement(space, *_rows(space, listed, names))
    if agreement.holds(range(len(listed))):
        return float(agreement.misses(list(range(len(listed))))[0].max(initial=0))
    positions, smallest = smallest_conflict(agreement)
    culprits = [listed[position] for position in positions]
    message = f"No {space.k}-additive capacity satisfies this" + (" together" if len(culprits) > 1 else "")
    general = CapacitySpace(space.n, space.n) if space.k < space.n <= most_criteria(space.n) else None
    if general and Agreement(general, *_rows(general, culprits, names)).holds(range(len(culprits))):
        advice = "A larger k would."
    else:
        advice = "Drop or weaken one." if len(culprits) > 1 else "Drop or weaken it."
    if not smallest:
        advice += " This conflict needs them all, but a smaller one may exist: the search was cut short."
    raise Conflict(f"{message}: {'; '.join(map(str, culprits))}. {advice}", positions, smallest)


def constraints_of(
    space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str], slack: float = 1e-11
) -> Constraints:
    """The statements as A m ≤ b, each row scaled to a largest entry of 1. There is always a row.

    With the slack, statements that are only just compatible stay so for an interior-point method.
    """
    (rows, ends), _ = _rows(space, statements, names)
    return np.vstack([np.zeros(space.size), rows]), np.append(1.0, ends + slack)


def _rows(space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str]) -> tuple[Constraints, Masks]:
    """The constraints, and for each the position of its statement."""
    rows, ends, owners = [], [], []
    for position, statement in enumerate(statements):
        row, low, high = statement._condition(space, names)
        scale = float(np.abs(row).max()) or abs(low) or 1.0
        for sign, end in ((-1, low), (1, high)):
            if end != inf:
                rows.append(sign * row / scale)
                ends.append(min(max(sign * end / scale, -_OUT_OF_REACH), _OUT_OF_REACH))
                owners.append(position)
    return (np.reshape(rows, (-1, space.size)), np.array(ends)), np.array(owners, dtype=np.int64)
