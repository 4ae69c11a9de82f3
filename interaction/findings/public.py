"""The app's findings for Python: sentences, a comparison, and the terms of one score."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from interaction.decisions.alternatives import function_of, out_of_range, points_of, scores_of
from interaction.findings import comparison, sentences
from interaction.findings.explanation import factors_at
from interaction.findings.study import Study
from interaction.maths.analysis import Analysis, analyze
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function


def describe(analysis: Analysis) -> list[str]:
    """The app's sentences on an analysis. If its numbers are in doubt, they say that first, and little else.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.describe(ix.analyze(ix.Formula("3*a + b")))[0]
    '“a” matters most: across its range, the result tends to rise by 3.'
    """
    return sentences.findings(Study(analysis))


def compare(analyses: Mapping[Any, Analysis]) -> pd.DataFrame:
    """The normalized index r of several functions, with their inputs lined up by name.

    Returns
    -------
    DataFrame
        A row for each subset, by size, and a column for each function. It holds nan where a function lacks one of
        the inputs, was not analysed to that size, or is constant, and where runs cannot tell. A function in doubt is
        warned of.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.compare({"sum": ix.analyze(ix.Formula("a + b")), "product": ix.analyze(ix.Formula("a*b"))}).round(3)
              sum  product
    subset
    a       0.707    0.655
    b       0.707    0.655
    a + b   0.000    0.378
    """
    studies = studies_of(analyses)
    for doubt in sentences.warnings(studies):
        warnings.warn(doubt, stacklevel=2)
    compared = comparison.compare(studies, most=sum(len(study.listed) for study in studies.values()))
    rows = pd.Index([" + ".join(subset) for subset in compared.subsets], name="subset")
    return pd.DataFrame(np.column_stack([r.values for r in compared.r.values()]), rows, pd.Index(list(analyses)))


def explain(f: Function | Analysis, row: "pd.Series[Any] | Mapping[str, float] | ArrayLike") -> "pd.Series[float]":
    """Split one row's score into terms that add up to it.

    Parameters
    ----------
    f : Function, or the Analysis of one
        Given an Analysis, the indices are not computed again.
    row : Series or dict, matched by name; or a number for each input, in order
        In the inputs' own units. A value outside its range is warned of, as are indices in doubt.

    Returns
    -------
    Series
        "mean"; for each subset, its index I times how far its inputs stand from their means; and the
        "remainder", which no listed index sees.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.explain(ix.Formula("a*b"), {"a": 1, "b": 0.75}).to_dict()
    {'mean': 0.25, 'a': 0.25, 'b': 0.125, 'a + b': 0.125, 'remainder': 0.0}
    """
    function = function_of(f)
    table = _one_row(row, function.names)
    points = points_of(function, table)
    score = scores_of(function, points, table.index)[0]
    study = Study(f if isinstance(f, Analysis) else analyze(f))
    if study.doubt:
        warnings.warn(sentences.warning(study, "These terms"), stacklevel=2)
    if outside := out_of_range(f, points):
        advice = "The terms still add up, but the indices describe only the ranges. Rescale the row to them."
        warnings.warn(f"{outside} {advice}", stacklevel=2)
    terms = np.append(study.analysis.mean, study.read(study.listed).values * factors_at(study, points[0])) + 0.0
    remainder = score - terms.sum()
    is_rounding = abs(remainder) <= 1e-14 * np.abs(terms).sum()
    first, last = (f"({word})" if word in study.names else word for word in ("mean", "remainder"))
    labels = [first, *map(study.label, study.listed.tolist()), last]
    return pd.Series(np.append(terms, 0.0 if is_rounding else remainder), labels, name=getattr(row, "name", None))


def studies_of(analyses: Mapping[Any, Analysis]) -> dict[str, Study]:
    if not isinstance(analyses, Mapping) or not analyses:
        raise InputError('Give a dictionary of at least one Analysis by title, such as {"now": a, "before": b}.')
    studies = {}
    for title, analysis in analyses.items():
        if str(title) in studies:
            raise InputError(f"The title “{title}” is used twice.")
        try:
            studies[str(title)] = Study(analysis)
        except InputError as error:
            raise InputError(f"“{title}”: {error}") from None
    return studies


def _one_row(row: Any, names: tuple[str, ...]) -> pd.DataFrame:
    if isinstance(row, pd.DataFrame):
        if len(row) != 1:
            raise InputError(f"Give one row to explain, not {len(row):,}. If labels repeat, pick it with .iloc.")
        return row
    if isinstance(row, Mapping):
        row = pd.Series(dict(row), dtype=object)
    elif not isinstance(row, pd.Series):
        values = np.asarray(row, dtype=object)
        if values.shape != (len(names),):
            raise InputError(f"The row must be a Series, a dictionary, or a number for each of {', '.join(names)}.")
        row = pd.Series(values, list(names))
    return pd.DataFrame([row.tolist()], [0 if row.name is None else row.name], row.index)
