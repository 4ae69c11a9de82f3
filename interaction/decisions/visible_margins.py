"""Margins that make a fitted capacity show each “A beats B” that was said without one.

The flattest or best-fitting capacity tends to lie on the very edge of what such statements allow, where A and B tie.
A ranking would then list them in an order that only the solver's noise decides.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations
from typing import TypeGuard

import numpy as np

from interaction.decisions.space import CapacitySpace, Polytope
from interaction.decisions.statements import Beats, Statement, check_statements, constraints_of, gap_row
from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.functions.choquet import Choquet
from interaction.maths.sets.set_function import SetFunction

# On the scale of the criteria, from 0 to 1.
_MARGIN = 0.01
_VISIBLE = 0.002
_NEARLY_TIED = 2e-4  # as near to an edge as the solver may stop
_TIED = 1e-6

_MOST_TIED = 12  # rows


def shows_every_lead(v: SetFunction, statements: Sequence[Statement]) -> bool:
    f = Choquet(v)
    return all(f(said.better) - f(said.worse) >= _VISIBLE for said in statements if _has_no_margin(said))


def with_visible_margins(statements: Sequence[Statement], names: Sequence[str], k: int) -> list[Statement]:
    """Each gets a margin of 0.01, or as much of it as all can have together. One that forces a tie gets none."""
    space = CapacitySpace(len(names), k)
    slack = check_statements(space, statements, names) + 1e-9
    polytope = Polytope(space, constraints_of(space, statements, names, slack), spare=1)
    gaps, widest = {}, []
    for place, said in enumerate(statements):
        if _has_no_margin(said):
            gap = np.append(gap_row(space, names, said.better, said.worse), 0)
            if gap @ (corner := polytope.lowest(-gap)) > _TIED:
                gaps[place] = gap
                widest.append(corner)
    if not gaps:
        return list(statements)
    shared = np.append(np.zeros(space.size), 1)  # the spare unknown: a margin that every gap has
    polytope.add(shared - np.array(list(gaps.values())), np.zeros(len(gaps)))
    # Between the fairest capacity and those best for each, one narrow gap does not keep the others narrow.
    inside = (polytope.lowest(-shared) + np.mean(widest, axis=0)) / 2
    margins = {place: min(0.9 * float(gap @ inside), _MARGIN) for place, gap in gaps.items()}
    return [
        replace(said, margin=margins[place]) if isinstance(said, Beats) and place in margins else said
        for place, said in enumerate(statements)
    ]


def implied_at_ties(v: SetFunction, statements: Sequence[Statement], k: int, scores: Floats) -> list[Statement]:
    """For rows of `scores` that tie for first place under v, any order that the statements imply without saying so."""
    space, results = CapacitySpace(v.n, k), Choquet(v)(scores)
    leaders = np.flatnonzero(results >= results.max() - _NEARLY_TIED)[:_MOST_TIED]
    polytope = Polytope(space, constraints_of(space, statements, v.names, 1e-9))
    implied: list[Statement] = []
    for first, second in permutations(scores[leaders].tolist(), 2):
        gap = gap_row(space, v.names, first, second)
        if gap.any() and gap @ polytope.lowest(gap) >= -_TIED / 10:
            implied.append(Beats(first, second, 0.0))
    return implied[: limits.STATEMENTS - len(statements)]


def _has_no_margin(said: Statement) -> TypeGuard[Beats]:
    return isinstance(said, Beats) and said.margin == 0
