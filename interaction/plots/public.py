"""The app's charts for Python, each from an Analysis."""

import textwrap
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from interaction.findings import comparison
from interaction.findings.numbers import number
from interaction.findings.public import studies_of
from interaction.findings.slices import take_slice
from interaction.findings.study import Study
from interaction.findings.words import listing
from interaction.maths.analysis import Analysis
from interaction.maths.arrays import Floats, as_number
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets as masks
from interaction.maths.variables import mask_of, position_of
from interaction.plots import indices, style
from interaction.plots.comparison import comparison_bars
from interaction.plots.histogram import result_histogram
from interaction.plots.objects import as_plotly
from interaction.plots.surfaces import slice_figure

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_LINE = 22  # pixels for a line of text


def pairs(analysis: Analysis, *, normalized: bool = False) -> "Figure":
    """A heatmap of the pairs' interactions: I, or r if `normalized`.

    Examples
    --------
    >>> import interaction as ix
    >>> figure = ix.plots.pairs(ix.analyze(ix.Formula("2*a*b + c")))
    >>> figure.data[0].z
    array([[nan,  2.,  0.],
           [ 2., nan,  0.],
           [ 0.,  0., nan]])
    >>> figure = figure.update_layout(title_text="My model", width=500)
    """
    study = _study(analysis, normalized)
    if study.n == 1:
        raise InputError("With one input there are no pairs.")
    limit = style.steady_limit(study.read(masks.pairs(study.n), normalized=normalized).drawn)
    return as_plotly(indices.pair_heatmap(study, normalized=normalized, limit=limit))


def importance(analysis: Analysis, *, normalized: bool = False, sort: bool = False) -> "Figure":
    """A bar for each input's index, with any error bound: I, or r if `normalized`. `sort` puts the largest first.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.plots.importance(ix.analyze(ix.Formula("3*a - b"))).data[0].x
    array([ 3., -1.])
    """
    study = _study(analysis, normalized)
    limit = style.steady_limit(study.read(masks.singletons(study.n), normalized=normalized).values)
    return as_plotly(indices.importance_bars(study, normalized=normalized, limit=limit, sort=sort))


def subsets(analysis: Analysis, *, normalized: bool = False) -> "Figure":
    """A heatmap of every listed subset's index, with a column for each size: I, or r if `normalized`.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.plots.subsets(ix.analyze(ix.Minimum(3)), normalized=True).layout.title.text
    'Every subset, by size (r)'
    """
    study = _study(analysis, normalized)
    limit = style.steady_limit(study.read(study.listed, normalized=normalized).drawn)
    figure = indices.subset_heatmap(study, normalized=normalized, limit=limit)
    if indices.needs_numbers(study) and any("text" in column for column in figure["data"]):
        key = (f"{i} = {style.name(name)}".replace(" ", "\xa0") for i, name in enumerate(study.names, start=1))
        lines = textwrap.wrap(", ".join(key), 100, break_long_words=False, break_on_hyphens=False)
        figure["layout"]["xaxis"]["title"] |= {"text": "<br>".join(lines), "font": {"size": 12}}
        figure["layout"]["height"] += _LINE * len(lines)
    return as_plotly(figure)


def result(analysis: Analysis, *, below: float | None = None) -> "Figure":
    """A histogram of the result, with its mean and, if asked, the share of outcomes `below` a threshold.

    Examples
    --------
    >>> import interaction as ix
    >>> ix.plots.result(ix.analyze(ix.Formula("profit = a - b")), below=-0.6).data[1].name
    'below −0.6: about 8%'
    """
    return as_plotly(result_histogram(Study(analysis), None if below is None else as_number(below, "threshold")))


def surface(
    analysis: Analysis,
    x: str,
    y: str | None = None,
    *,
    k: int | None = None,
    at: Mapping[str, float] | None = None,
    contours: bool = False,
) -> "Figure":
    """The function, its best fit f_k and their difference, over two inputs; or as curves over `x` alone.

    Parameters
    ----------
    k : int, optional
        The largest group in the fit; by default pairs.
    at : dict, optional
        Where other inputs are held, in their own units; by default in the middle of their ranges.
    contours : bool
        Flat contour plots instead of 3D surfaces.

    Examples
    --------
    >>> import interaction as ix
    >>> figure = ix.plots.surface(ix.analyze(ix.Formula("a*b + c")), "a", "b", k=1, at={"c": 1})
    >>> figure.layout.title.text, float(figure.data[0].z.max())
    ('The function and its fit, with c = 1', 2.0)
    """
    study, chosen = Study(analysis), [x] if y is None else [x, y]
    mask_of(chosen, study.names)  # refuses an unknown name, or one given twice
    axes = [position_of(name, study.names) for name in chosen]
    held = _held(study, axes, {} if at is None else at)
    figure = slice_figure(take_slice(study, axes, min(2, study.n) if k is None else k, held), contours=contours)
    others = [
        f"{style.name(own.name)} = {number(float(np.interp(held[i], [0, 1], own.extent)), digits=6)}"
        for i, own in sorted(enumerate(study.parts.inputs), key=lambda item: held[item[0]] == 0.5)
        if i not in axes
    ]
    layout, where = figure["layout"], f", with {listing(others, most=4)}" if others else ""
    layout["title"]["text"] = study.titled(f"The function and its fit{where}")
    if y is not None:  # the panels' headings stand where a title would
        layout["margin"]["t"] += 2 * _LINE
        layout["height"] += 2 * _LINE
    return as_plotly(figure)


def compare(analyses: Mapping[Any, Analysis]) -> "Figure":
    """Bars of r for up to 7 functions, lined up by name. It shows the 15 strongest subsets; `ix.compare` has all.

    Examples
    --------
    >>> import interaction as ix
    >>> figure = ix.plots.compare({"min": ix.analyze(ix.Minimum(2)), "max": ix.analyze(ix.Maximum(2))})
    >>> [bars.name for bars in figure.data]
    ['min', 'max']
    """
    studies = studies_of(analyses)
    if len(studies) > len(style.SERIES):
        raise InputError(
            f"The chart can tell {len(style.SERIES)} functions apart, not {len(studies)}. ix.compare takes any number."
        )
    compared = comparison.compare(comparison.marked(studies))
    limit = style.steady_limit(np.concatenate([r.drawn for r in compared.r.values()]))
    figure = comparison_bars(compared, min(1.0, limit))
    title = figure["layout"]["title"]
    if compared.left_out:
        title["text"] += f" (the {len(compared.subsets)} largest)"
    if doubtful := [study for study in studies.values() if study.doubt]:
        title["text"] = doubtful[0].titled(title["text"])
    for bars, study in zip(figure["data"], studies.values(), strict=True):
        bars["name"] += " (constant, so no r)" * study.is_constant
    return as_plotly(figure)


def _study(analysis: Analysis, normalized: bool) -> Study:
    study = Study(analysis)
    if normalized and study.is_constant:
        raise InputError("A constant has no normalized index r. Leave out normalized=True.")
    return study


def _held(study: Study, axes: list[int], at: Mapping[str, float]) -> Floats:
    """Where each input stands, as a fraction of its range."""
    if not isinstance(at, Mapping):
        raise InputError('Give `at` as a dictionary, such as {"price": 12}.')
    held = np.full(study.n, 0.5)
    for name, given in at.items():
        i, value = position_of(name, study.names), as_number(given, f"value of “{name}”")
        low, high = study.parts.inputs[i].extent
        if i in axes:
            raise InputError(f"“{name}” is on an axis, so it cannot be held still.")
        if not low <= value <= high:
            raise InputError(f"“{name}” must be held within its range of {low:g} to {high:g}, not at {value:g}.")
        held[i] = (value - low) / (high - low)
    return held
