"""Whether a capacity from a file or a fit can be trusted, in plain sentences."""

from collections.abc import Callable
from dataclasses import dataclass
from math import floor, log10

import numpy as np

from interaction.decisions.additivity import exceeds_a_sum, shows_interactions
from interaction.decisions.outliers import outlying_cells
from interaction.decisions.scores import Table, target_of
from interaction.decisions.validation import CrossValidation, cross_validate
from interaction.findings.numbers import number
from interaction.findings.words import listing
from interaction.maths.sets.set_function import SetFunction, describe_drop, drops
from interaction.maths.summary import counted

_FEW_ROWS = 30
_CLEARLY = 3  # standard errors
_SOLVER_NOISE = 1e-5  # of the overall scores' standard deviation


def capacity_faults(v: SetFunction) -> list[str]:
    faults = []
    if not v.is_normalized:
        faults.append(f"It is not normalized: it runs from {v.values[0]:.10g} to {v.values[-1]:.10g}, not from 0 to 1.")
    if found := drops(v, most=4):
        more = "; and so on" if len(found) > 3 else ""
        faults.append(f"It is not monotone: {'; '.join(describe_drop(v, *pair) for pair in found[:3])}{more}.")
    return faults


def running_against(table: Table) -> list[str]:
    """The criteria whose rise clearly lowers the overall score, the others being equal. No capacity can follow that."""
    if table.target is None or len(table.labels) < len(table.criteria) + 5:
        return []
    scores, overall = (own - own.mean(axis=0) for own in (table.unit_scores, table.target.rescaled))
    inverse = np.linalg.pinv(scores.T @ scores, hermitian=True)
    slopes = inverse @ (scores.T @ overall)
    noise = np.sum((overall - scores @ slopes) ** 2) / (len(overall) - len(slopes) - 1)
    doubt = _CLEARLY * np.sqrt(noise * np.abs(inverse.diagonal())) + 0.02 * np.abs(slopes).max()
    return [name for name, slope, margin in zip(table.names, slopes, doubt, strict=True) if slope < -margin]


def driving_rows(table: Table) -> dict[str, str]:
    """The label of each row that could decide a fit alone, with the value that sets it apart."""
    if table.target is None:
        return {}
    cells = outlying_cells(np.column_stack([own.straightened for own in table.criteria]), table.target.straightened)
    return {
        table.labels[row]: f"{table.columns[i].values[row]:.10g} under “{table.columns[i].name}”"
        for row, i in np.argwhere(cells).tolist()
    }


def driving_remark(rows: dict[str, str]) -> str:
    which = listing([f"“{label}” has {value}" for label, value in rows.items()], most=4)
    return f"{which}, far from the other rows. One such row can drive the whole fit. Does it stand for “missing”?"


def scale_remark(table: Table) -> str:
    """The fitted offset and scale, in the overall score's own units."""
    if table.target is None or table.fitted_scale is None:
        return ""
    target, (offset, factor) = table.target, table.fitted_scale
    low, high = target.straightened_ends
    width, name = high - low, f"ln(“{target.name}”)" if target.log else f"“{target.name}”"
    start, sign = (high - width * offset, "−") if target.lower_is_better else (low + width * offset, "+")
    decimals = 3 - floor(log10(width * factor) + 1e-6)
    start, factor = round(start, decimals), round(width * factor, decimals)
    return (
        f"Fitted scale: {name} ≈ {number(start, digits=12)} {sign} {number(factor, digits=12)} × the "
        "function's result, which runs from 0 to 1."
    )


def cost_remark(table: Table, errors: tuple[float, float]) -> str:
    """`errors` are a fit's on the rescaled overall scores, with the statements and without."""
    bound, free = errors
    if bound - free <= 0.005 * free + _SOLVER_NOISE * target_of(table).std():
        return "The statements cost next to nothing: the fit is as close to the overall scores as without them."
    span, free = _span(table), free if free > _SOLVER_NOISE * target_of(table).std() else 0.0
    digits = next(d for d in range(2, 9) if number(span * bound, digits=d) != number(span * free, digits=d))
    own, alone = (number(span * error, digits=digits) for error in (bound, free))
    return f"The statements have a cost: on these rows the fit errs by {own}, against {alone} without them."


def _span(table: Table) -> float:
    """From the rescaled overall scores to those that a ranking shows."""
    target = table.columns[-1]
    return target.high - target.low if target.keeps_its_units else 1.0


@dataclass(frozen=True)
class Assessment:
    """`errors` holds the RMSE on unseen rows for each k from 1, on the scale that a ranking shows."""

    errors: list[float]
    verdict: str


def assess(table: Table, progress: Callable[[float], None] | None = None) -> Assessment:
    if driving_rows(table):
        return Assessment([], "Whether the interactions are real cannot be told while a far-off row can drive the fit.")
    overall, span = target_of(table), _span(table)
    validations = cross_validate(table.unit_scores, overall, free_scale=True, progress=progress)
    errors = [span * row.rmse if row.rmse > _SOLVER_NOISE * overall.std() else 0.0 for row in validations]
    return Assessment(errors, _verdict(table, validations, errors))


def _verdict(table: Table, validations: list[CrossValidation], errors: list[float]) -> str:
    """Interactions count as real if they beat the weighted mean on unseen rows, and no sum would explain that."""
    (mean, *richer), overall, rows = validations, target_of(table), len(table.labels)
    if min(row.rmse for row in validations) > overall.std() > 0:
        return (
            "The fit is poor: on unseen rows it errs by more than giving everyone the average would. "
            "Check each column's scale and direction under “Open a table”."
        )
    if not richer:
        return "With one criterion there is nothing to interact."
    if not errors[0]:
        return "There is no sign of interactions: a weighted mean reproduces the overall scores."
    better = [row for row in richer if row.gain > 2 * row.gain_error]
    caution = f" With only {counted(rows, 'row')}, take this as a hint." if rows < _FEW_ROWS else ""

    def beside_the_mean(row: CrossValidation) -> str:
        own, plain = (number(errors[fit.k - 1], digits=2) for fit in (row, mean))
        return f"on unseen rows k = {row.k} errs by {own}, against {plain} for the weighted mean"

    shown = min(richer, key=lambda row: row.rmse)
    if better:
        best = max(better, key=lambda row: row.gain)
        shown = next(row for row in better if row.gain >= best.gain - best.gain_error)
        if any(exceeds_a_sum(table, k) for k in sorted({2, shown.k})):
            return f"The interactions look real: {beside_the_mean(shown)}.{caution}"
    if shows_interactions(table):
        return f"The scores show some interaction, but the evidence is thin: {beside_the_mean(shown)}.{caution}"
    if better:
        return (
            f"The interactions may not be real: {beside_the_mean(shown)}, but chance, rounding, capped scores or "
            f"a curve in one criterion could explain that.{caution}"
        )
    if shown.rmse < 0.9 * mean.rmse:
        return f"The interactions may be noise: {beside_the_mean(shown)}, but the gain is too uneven to be sure."
    return f"The interactions may be noise: on unseen rows no k clearly beats the weighted mean.{caution}"
