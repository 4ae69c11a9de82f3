"""Columns that look like a result worked out from the others, and so are no criteria."""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd

from interaction.files.tables.headings import in_words, names_a_rank, names_a_result
from interaction.maths.arrays import Floats

IS_A_RANK = "looks like a rank"
_IS_NAMED = "is named like an overall result"
_SAMPLE = 500  # rows
_VERDICT = re.compile(r"satisf|zufrieden|\b(?:csat|nps|recommend\w*|happiness|liking)\b")
_SCORE = re.compile(r"\b(?:score|rating|stars|mark)$")


def result_columns(scores: pd.DataFrame, inputs: Collection[str]) -> dict[str, str]:
    """Each with the reason. A name counts unless it is one of the function's `inputs`, or most columns have such."""
    reserved = {name.casefold() for name in inputs}
    found: dict[str, str] = {}
    for is_named, reason in ((names_a_result, _IS_NAMED), (names_a_rank, IS_A_RANK)):
        named = [name for name in scores.columns if is_named(name) and name.casefold() not in reserved]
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
    rest = [name for name in rest if name not in found]
    verdict = _verdict(sample[rest]) if set(found.values()) <= {IS_A_RANK} else None
    if verdict and verdict.casefold() not in reserved:
        found[verdict] = _IS_NAMED
    return found


def _verdict(scores: pd.DataFrame) -> str | None:
    """The first or last column, if it alone is named like a verdict on the others, as “satisfaction” is.

    “Safety score” may as well be a criterion, so such a name counts only if the others predict the column closely.
    """
    for pattern in (_VERDICT, _SCORE) if scores.shape[1] > 2 else ():
        named = [name for name in scores.columns if pattern.search(in_words(name))]
        if len(named) == 1 and named[0] in scores.columns[[0, -1]]:
            column, others = scores[named[0]].to_numpy(), scores.drop(columns=named).to_numpy()
            if pattern is _VERDICT or _is_predicted(column, others):
                return named[0]
    return None


def _is_predicted(column: Floats, parts: Floats) -> bool:
    """Whether a linear fit leaves under a fifth of the variance, allowing for the terms that it has."""
    spare = len(column) - parts.shape[1] - 1
    if spare < 2:
        return False
    parts, column = parts - parts.mean(axis=0), column - column.mean()
    missed = column - parts @ np.linalg.lstsq(parts, column, rcond=None)[0]
    return bool(missed @ missed / spare < 0.2 * column.var(ddof=1))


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
