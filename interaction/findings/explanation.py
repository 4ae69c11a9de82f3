"""A score, or the gap between two, split into terms that add up to it."""

from dataclasses import dataclass

import numpy as np

from interaction.decisions.ranking import Ranking, column_ranges, unmatched
from interaction.decisions.scores import Table
from interaction.findings.study import Study
from interaction.findings.words import quoted
from interaction.maths.arrays import Floats
from interaction.maths.quadrature.points import sobol_points
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import split_on
from interaction.maths.summary import counted
from interaction.maths.variables import UNIT

_NAMED_TERMS = 8


@dataclass(frozen=True)
class Waterfall:
    """start + the steps = end, exactly. The last step is the remainder."""

    start: tuple[str, float] | None
    steps: list[tuple[str, float]]
    end: tuple[str, float]
    errors: list[float]


def factors_at(study: Study, point: Floats) -> Floats:
    """What each listed subset's index is multiplied by at this point."""
    return np.where(subsets.membership(study.listed, study.n), study.parts.inputs.centred(point), 1).prod(axis=1)


def waterfall(study: Study, ranking: Ranking, row: int, other: int | None = None) -> Waterfall:
    """From the mean to one alternative's score or, with `other`, from 0 to the gap between the two."""
    index, factors, span = study.read(study.listed), factors_at(study, ranking.points[row]), ranking.span
    start: tuple[str, float] | None = ("mean", ranking.offset + span * study.analysis.mean)
    end = (ranking.table.labels[row], float(ranking.scores[row]))
    if other is not None:
        factors -= factors_at(study, ranking.points[other])
        start, end = None, ("gap", float(ranking.scores[row] - ranking.scores[other]))
    terms, errors = span * index.values * factors, span * index.errors * np.abs(factors)
    noise = 1e-13 * span * study.analysis.std + 1e-16 * abs(ranking.offset)
    largest = np.argsort(-np.abs(terms), kind="stable")[:_NAMED_TERMS]
    named = np.sort(largest[np.abs(terms[largest]) > noise])
    steps = [(study.label(int(study.listed[i])), float(terms[i])) for i in named.tolist()]
    bounds, rest = errors[named].tolist(), np.delete(terms, named)
    if count := np.count_nonzero(np.abs(rest) > noise):
        steps.append((counted(int(count), "smaller term"), float(rest.sum())))
        bounds.append(float(np.delete(errors, named).sum()))
    remainder = end[1] - (start[1] if start else 0) - sum(value for _, value in steps)
    steps.append(("remainder", remainder if abs(remainder) > 10 * noise else 0.0))
    return Waterfall(start, steps, end, [*bounds, sum(bounds)])


def linear_scores(study: Study, ranking: Ranking) -> Floats:
    return ranking.offset + ranking.span * study.analysis.approximation(1)(ranking.points)


def reversed_inputs(names: tuple[str, ...], table: Table) -> tuple[str, ...]:
    """Those for which a low figure is good; none, unless the table has a column for every input."""
    turned = tuple(name for name in names if (column := table.column(name)) and column.lower_is_better)
    return () if unmatched(names, table) else turned


def direction_remark(study: Study, table: Table | None) -> str:
    """Without it, “a high price raises the result” would be read the wrong way round."""
    turned = reversed_inputs(study.names, table) if table else study.lower_is_better
    if not turned or not (f := study.analysis.function):
        return ""
    names = [name for name, ends in column_ranges(f, study.parts.inputs).items() if ends == UNIT and name in turned]
    return f"For {quoted(names)}, “high” means good: a low figure in the table." if names else ""


def ranking_remark(ranking: Ranking) -> str:
    """What was done to the table's figures on their way to the scores."""
    remarks, target = [], ranking.table.target
    if ranking.capped:
        remarks.append(f"Capped at an end of the scale: {counted(ranking.capped, 'score')}.")
    if ranking.on_log_scales:
        remarks.append(f"On a log scale, where each doubling counts alike: {quoted(ranking.on_log_scales)}.")
    if target and not (ranking.is_formula or target.keeps_its_units):
        scale = "log scale" if target.log else "scale"
        remarks.append(f"Scores run from 0 at the worst end of the {scale} of “{target.name}” to 1 at its best.")
    return " ".join(remarks)


def ignored_remark(study: Study, ranking: Ranking) -> str:
    """Names the table's criteria that play no part in the ranking."""
    columns = [column.name for name in study.names if (column := ranking.table.column(name))]
    remarks = []
    if absent := [name for name in ranking.table.names if name not in columns]:
        remarks.append(f"This ranking ignores {quoted(absent)}: the function has no such input.")
    if idle := [columns[i] for i in range(study.n) if _is_idle(study, ranking, i)]:
        reason = "worth nothing in any group" if study.capacity else "no effect at any point tried"
        remarks.append(f"This ranking ignores {quoted(idle)}: {reason}.")
    return " ".join(remarks)


def _is_idle(study: Study, ranking: Ranking, i: int) -> bool:
    """An index of 0 would not do as the test, since such an input can still move the result."""
    if v := study.capacity:
        return bool(np.abs(np.subtract(*split_on(v.values, i))).max() < 1e-12)
    shares = np.hstack([np.tile(np.linspace(0, 1, 9), (study.n, 1)), sobol_points(study.n, 5)])
    points = np.vstack([ranking.points[ranking.best_first[:64]], np.transpose(study.parts.inputs.quantiles(shares))])
    levels, results = study.parts.inputs[i].quantile(np.array([0, 0.37, 1])), study.parts.at(points)
    varied = (study.parts.at(np.where(np.arange(study.n) == i, level, points)) for level in levels)
    return all(np.allclose(own, results, rtol=1e-14, atol=0) for own in varied)
