"""The capacity of least variance that agrees with what a decision maker says (Kojadinovic 2007).

Importance and interaction here are Shapley's, as in kappalab, and not I(f,S).
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import inf

import numpy as np

from interaction.decisions.solver import Infeasible
from interaction.decisions.space import CapacitySpace, Constraints, most_criteria
from interaction.maths import limits
from interaction.maths.arrays import Floats, as_number, as_vector
from interaction.maths.errors import InputError
from interaction.maths.labels import by_name
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.variables import check_names, mask_of

Pair = tuple[str, str]
Condition = tuple[Floats, float, float]
"""(row, low, high), standing for low ≤ row @ m ≤ high."""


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
        what = "scores of an alternative"
        both = [as_vector(by_name(scores, names, what), what) for scores in (self.better, self.worse)]
        if any(scores.size != space.n for scores in both):
            raise InputError(f"Each alternative needs {space.n} scores, one for each criterion.")
        return np.subtract(*space.features(np.array(both))), as_number(self.margin, "margin"), inf

    def __str__(self) -> str:
        better, worse = self.labels or map(_row_label, (self.better, self.worse))
        return f"“{better}” beats “{worse}” by at least {self.margin:g}"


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


def fit_statements(statements: Iterable[Statement], names: Sequence[str], k: int = 2) -> SetFunction:
    """The monotone, normalized, k-additive capacity nearest the arithmetic mean that satisfies every statement.

    If there is none, the InputError names statements that contradict each other, none of which can be spared.
    """
    names, listed = check_names(names, len(names)), listed_statements(statements)
    space = CapacitySpace(len(names), k)
    check_statements(space, listed, names)
    return space.capacity(
        space.minimize(space.variance, np.zeros(space.size), constraints_of(space, listed, names)), names
    )


def listed_statements(statements: Iterable[Statement]) -> list[Statement]:
    listed = list(statements)
    if len(listed) > limits.STATEMENTS or not all(isinstance(statement, Statement) for statement in listed):
        raise InputError(f"Give at most {limits.STATEMENTS} statements, such as Beats(…) or MoreImportant(…).")
    return listed


def check_statements(space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str]) -> None:
    """Raises an InputError that names the statements in conflict, if no capacity of the space satisfies them all."""
    listed = listed_statements(statements)
    if _least_variance(space, listed, names) is not None:
        return
    culprits = _irreducible([], listed, lambda some: _least_variance(space, some, names) is None)
    message = f"No {space.k}-additive capacity satisfies this" + (" together" if len(culprits) > 1 else "")
    general = len(names) <= most_criteria(len(names)) and space.k < len(names)
    if general and _least_variance(CapacitySpace(len(names), len(names)), culprits, names) is not None:
        advice = "A larger k would."
    else:
        advice = "Drop or weaken one." if len(culprits) > 1 else "Drop or weaken it."
    raise InputError(f"{message}: {'; '.join(map(str, culprits))}. {advice}")


def constraints_of(space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str]) -> Constraints:
    """The statements as A m ≤ b, each row scaled to a largest entry of 1. There is always a row."""
    rows, ends = [np.zeros(space.size)], [1.0]
    for row, low, high in (statement._condition(space, names) for statement in statements):
        scale = float(np.abs(row).max()) or 1.0
        for sign, end in ((-1, low), (1, high)):
            if end != inf:
                rows.append(sign * row / scale)
                ends.append(sign * end / scale + 1e-11)  # statements that are only just compatible stay so
    return np.array(rows), np.array(ends)


def _least_variance(space: CapacitySpace, statements: Sequence[Statement], names: Sequence[str]) -> Floats | None:
    """None if the statements contradict each other."""
    rows, ends = constraints_of(space, statements, names)
    with suppress(Infeasible):
        m = space.minimize(space.variance, np.zeros(space.size), (rows, ends))
        return m if (rows @ m <= ends + 1e-8).all() else None
    return None


def _irreducible(
    kept: list[Statement], candidates: list[Statement], fails: Callable[[list[Statement]], bool]
) -> list[Statement]:
    """Junker's QuickXplain: halving finds a minimal conflict in far fewer solves than dropping one at a time."""
    if kept and fails(kept):
        return []
    if len(candidates) <= 1:
        return candidates
    first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
    from_second = _irreducible(kept + first, second, fails)
    return _irreducible(kept + from_second, first, fails) + from_second
