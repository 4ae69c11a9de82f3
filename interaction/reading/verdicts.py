"""Whether a capacity from a file or a fit can be trusted, in plain sentences."""

from collections.abc import Sequence

import numpy as np

from interaction.arrays import Floats
from interaction.fitting.validation import CrossValidation
from interaction.reading.numbers import number
from interaction.scenario.scores import Table
from interaction.sets.set_function import SetFunction, describe_drop, drops

_FEW_ROWS = 30
_CLEARLY = 3  # standard errors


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


def verdict(validations: Sequence[CrossValidation], overall: Floats, span: float) -> str:
    """Interactions count as real only if they beat the weighted mean by two standard errors on unseen rows."""
    (mean, *richer), rows = validations, len(overall)
    if min(row.rmse for row in validations) > overall.std() > 0:
        return (
            "The fit is poor: on unseen rows it errs by more than giving everyone the average would. "
            "Check each column's scale and direction under “Open a table”."
        )
    if not richer:
        return "With one criterion there is nothing to interact."
    real = [row for row in richer if row.gain > 2 * row.gain_error and row.rmse < mean.rmse - 1e-6]
    caution = f" With only {rows} rows, take this as a hint." if rows < _FEW_ROWS else ""

    def beside_the_mean(row: CrossValidation) -> str:
        own, plain = (number(round(span * fit.rmse, 6), digits=2) for fit in (row, mean))
        return f"on unseen rows k = {row.k} errs by {own}, against {plain} for the weighted mean"

    if real:
        best = max(real, key=lambda row: row.gain)
        simplest = next(row for row in real if row.gain >= best.gain - best.gain_error)
        return f"The interactions look real: {beside_the_mean(simplest)}.{caution}"
    if (closest := min(richer, key=lambda row: row.rmse)).rmse < 0.9 * mean.rmse - 1e-6:
        return f"The interactions may be noise: {beside_the_mean(closest)}, but the gain is too uneven to be sure."
    return f"The interactions may be noise: on unseen rows no k clearly beats the weighted mean.{caution}"
