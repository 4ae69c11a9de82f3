"""Columns that look like a result worked out from the others, and so are no criteria."""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd

from interaction.maths.arrays import Floats

IS_A_RANK = "looks like a rank"
_SAMPLE = 500  # rows
_RESULT = re.compile(
    r"\b(?:overall|global\w*|target|total|final\w*|grade|result\w*|output|sortie|gesamt\w*|composite|y)\b|\bindex\b"
    r"|^(?:weighted )?(?:score|note|rating|sum|somme|summe|mean|average|avg|moyenne|mittelwert|durchschnitt)$",
    re.IGNORECASE,
)
_RANK = re.compile(r"\b(?:rank|ranking|rang|classement|platz)\b", re.IGNORECASE)


def result_columns(scores: pd.DataFrame, inputs: Collection[str]) -> dict[str, str]:
    """Each with the reason. A name counts unless it is one of the function's `inputs`, or most columns have such."""
    own = {name.casefold() for name in inputs}
    found: dict[str, str] = {}
    for pattern, reason in ((_RESULT, "is named like an overall result"), (_RANK, IS_A_RANK)):
        named = [
            name for name in scores.columns if pattern.search(name.replace("_", " ")) and name.casefold() not in own
        ]
        if len(named) < scores.shape[1] - 1:
            found |= dict.fromkeys(named, reason)
    sample = scores.dropna().head(_SAMPLE)
    if len(sample) < 3 or sample.shape[1] > 60 or sample.abs().to_numpy().max(initial=0) > 1e100:
        return found
    # A total may follow the columns that it adds up and have a mean or a rank after it, so each start is tried.
    for position, name in enumerate(scores.columns):
        before, others = (
            [other for other in names if other != name and other not in found]
            for names in (scores.columns[:position], scores.columns)
        )
        for parts in (before, others) if name not in found else ():
            if len(parts) > 1 and (how := _worked_out(sample[name].to_numpy(), sample[parts].to_numpy())):
                found[name] = f"is the {how} of other columns"
    rest = [name for name in scores.columns if name not in found]
    if len(rest) > 2 and _is_weighted_sum(sample[rest[-1]].to_numpy(), sample[rest[:-1]].to_numpy()):
        found[rest.pop()] = "is a weighted sum of other columns"
    for name in rest if len(rest) > 2 else ():
        results = [scores[[other for other in rest if other != name]].sum(axis=1), *(scores[own] for own in found)]
        if len(scores) > 3 and scores[name].min() == 1 and any(_ranks(scores[name], own) for own in results):
            found[name] = IS_A_RANK
    return found


def _rounding(column: Floats) -> float:
    """Half the last digit. A few whole numbers agree that closely by chance, so they must agree exactly."""
    digits = next((digits for digits in range(8) if np.allclose(column, column.round(digits), 0, 1e-9)), 8)
    return 0.5001 * 10.0**-digits if digits or column.size >= 12 else 1e-9


def _worked_out(column: Floats, parts: Floats) -> str:
    if np.ptp(parts, axis=1).max() <= 2 * _rounding(column):
        return ""
    ways = {"sum": parts.sum(axis=1), "mean": parts.mean(axis=1)}
    return next((how for how, result in ways.items() if np.abs(result - column).max() <= _rounding(column)), "")


def _is_weighted_sum(column: Floats, parts: Floats) -> bool:
    if len(column) < parts.shape[1] + 3 or np.linalg.matrix_rank(parts) < parts.shape[1]:
        return False
    weights = np.linalg.lstsq(parts, column, rcond=None)[0]
    allowed = min(1.5 * _rounding(column), 0.02 * np.ptp(column))
    return bool((weights > 1e-9).all() and np.abs(parts @ weights - column).max() <= allowed)


def _ranks(column: "pd.Series[float]", result: "pd.Series[float]") -> bool:
    """Ties may share a rank or be broken in any order."""
    best, worst = (result.round(9).rank(method=method, ascending=False) for method in ("min", "max"))
    return bool(column.between(best, worst).all()) and column.nunique() > len(column) / 2
