"""What a fit and its cross-validation say, in plain sentences."""

from collections.abc import Sequence

from interaction.fitting.validation import CrossValidation
from interaction.reading.numbers import number

_FEW_ROWS = 30


def verdict(validations: Sequence[CrossValidation], rows: int, span: float) -> str:
    """Interactions count as real only if they beat the weighted mean by two standard errors on unseen rows."""
    mean, *richer = validations
    if not richer:
        return "With one criterion there is nothing to interact."
    real = [row for row in richer if row.gain > 2 * row.gain_error and row.rmse < mean.rmse - 1e-6]
    caution = f" With only {rows} rows, take this as a hint." if rows < _FEW_ROWS else ""
    if not real:
        return f"The interactions may be noise: on unseen rows no k clearly beats the weighted mean.{caution}"
    best = max(real, key=lambda row: row.gain)
    simplest = next(row for row in real if row.gain >= best.gain - best.gain_error)
    errors = [number(round(span * row.rmse, 6), digits=2) for row in (simplest, mean)]
    return (
        f"The interactions look real: on unseen rows k = {simplest.k} errs by {errors[0]}, "
        f"against {errors[1]} for the weighted mean.{caution}"
    )
