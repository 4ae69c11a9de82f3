"""Margins that make a fitted capacity show each “A beats B” that was said without one.

The flattest or best-fitting capacity tends to lie on the very edge of what such statements allow, where A and B tie.
A ranking would then list them in an order that only the solver's noise decides.
"""

from collections.abc import Sequence
from dataclasses import replace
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
_TIED = 1e-6


def shows_every_lead(v: SetFunction, statements: Sequence[Statement]) -> bool:
    f = Choquet(v)
    return all(f(said.better) - f(said.worse) >= _VISIBLE for said in statements if _has_no_margin(said))


def with_visible_margins(statements: Sequence[Statement], names: Sequence[str], k: int) -> list[Statement]:
    """Each gets half the largest margin that all can have together, up to 0.01. One that forces a tie gets none."""
    space = CapacitySpace(len(names), k)
    slack = check_statements(space, statements, names) + 1e-9
    polytope = Polytope(space, constraints_of(space, statements, names, slack), spare=1)
    gaps = {}
    for place, said in enumerate(statements):
        if _has_no_margin(said):
            gap = np.append(gap_row(space, names, said.better, said.worse), 0)
            if gap @ polytope.lowest(-gap) > _TIED:
                gaps[place] = gap
    if not gaps:
        return list(statements)
    shared = np.append(np.zeros(space.size), 1)  # the spare unknown: a margin that every gap has
    polytope.add(shared - np.array(list(gaps.values())), np.zeros(len(gaps)))
    margin = min(float(polytope.lowest(-shared)[-1]) / 2, _MARGIN)
    return [
        replace(said, margin=margin) if isinstance(said, Beats) and place in gaps else said
        for place, said in enumerate(statements)
    ]


def implied_at_ties(v: SetFunction, statements: Sequence[Statement], k: int, scores: Floats) -> list[Statement]:
    """For leading rows of `scores` that tie under v, any order that the statements imply without saying so."""
    space, results = CapacitySpace(v.n, k), Choquet(v)(scores)
    leaders = np.argsort(-results, kind="stable")[: limits.GAP_ROWS]
    ties = np.argwhere(np.abs(results[leaders, None] - results[leaders]) <= _TIED)
    polytope = Polytope(space, constraints_of(space, statements, v.names, 1e-9))
    implied: list[Statement] = []
    for first, second in leaders[ties[: limits.STATEMENTS]].tolist():
        gap = gap_row(space, v.names, scores[first], scores[second])
        if gap.any() and gap @ polytope.lowest(gap) >= -_TIED / 10:
            implied.append(Beats(scores[first].tolist(), scores[second].tolist(), 0.0))
    return implied[: limits.STATEMENTS - len(statements)]


def _has_no_margin(said: Statement) -> TypeGuard[Beats]:
    return isinstance(said, Beats) and said.margin == 0
