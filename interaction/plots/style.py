"""Colours, scales and layout shared by every figure. chart.js swaps the theme's colours in the dark.

Figures carry whole names. Only the browser knows their room, so fitting.js wraps them there.
"""

import base64
import html
from collections.abc import Sequence
from dataclasses import replace
from math import ceil, floor, log10
from typing import Any

import numpy as np
from numpy.typing import NDArray

from interaction.findings.characters import writable
from interaction.findings.numbers import OPEN, UNCLEAR, UNTOLD, Readings
from interaction.maths.arrays import Floats

Figure = dict[str, Any]
Trace = dict[str, Any]

INK, MUTED, GRID, NEUTRAL = "#22252e", "#6a6f7d", "#e1e3e9", "#f1f2f5"
POSITIVE, NEGATIVE = "#1b6cb5", "#d9660f"
SIGNS = {1: POSITIVE, -1: NEGATIVE}
CLEAR = "rgba(0,0,0,0)"
DIVERGING = [[0, NEGATIVE], [0.5, NEUTRAL], [1, POSITIVE]]
SEQUENTIAL = "Viridis"
# Okabe and Ito's colour-blind-safe palette, with the blue and orange that mean sign elsewhere kept for last.
SERIES = ["#009e73", "#cc79a7", "#8a8f9c", "#e6b800", "#56b4e9", "#d55e00", "#0072b2"]
MARKERS = ["circle", "square", "diamond", "triangle-up", "cross", "x", "star"]
DASHES = ["solid", "dash", "dot", "dashdot", "longdash"]
PATTERNS = ["", "/", ".", "\\", "x", "-", "+"]
DIGITS = {"exponentformat": "none", "separatethousands": True}
HOVERED = ",.4~r"
_LONGEST_NAME = 60


def text(label: str, most: int | None = None) -> str:
    """Users' text as Plotly shows it literally. Past `most` it loses its middle: names often differ at the end."""
    if most is not None and len(label) > most:
        label = f"{label[: most - 1 - most // 3]}…{label[-(most // 3) :]}"
    return html.escape(writable(label), quote=False)


def name(label: str) -> str:
    """Whole, unless it is longer than a chart could wrap."""
    return text(label, _LONGEST_NAME)


def subset_name(members: Sequence[str], between: str = " + ") -> str:
    return between.join(map(name, members))


def subset_ticks(rows: Sequence[Sequence[str]]) -> list[str]:
    """Axis labels for subsets, a member to a line."""
    return [subset_name(members, "<br>+ ") for members in rows]


def untold_key(*readings: Readings) -> str:
    """For the title of a chart whose cells have no room for the words."""
    meanings = [UNTOLD] * any(own.untold.any() for own in readings) + [OPEN] * any(own.open.any() for own in readings)
    return f"; ? = {' or '.join(meanings)}" if meanings else ""


def symbol(*, normalized: bool) -> str:
    return "r" if normalized else "I"


def plain(values: Floats) -> list[Any]:
    """Nested lists for JSON, which has no nan."""
    if np.isfinite(values).all():
        return list(values.tolist())
    return list(np.where(np.isfinite(values), values.astype(object), np.array(None)).tolist())


def packed(values: Floats) -> dict[str, str]:
    """Plotly's binary form of an array, far quicker to write and read than decimals."""
    content = base64.b64encode(np.ascontiguousarray(values, dtype="<f8").tobytes()).decode()
    return {"dtype": "f8", "bdata": content, "shape": ",".join(map(str, values.shape))}


def steady_limit(values: Floats, previous: float | None = None) -> float:
    """The end of a scale. It keeps its previous value until the data outgrow it or all but vanish in it."""
    peak = float(np.abs(values[np.isfinite(values)]).max(initial=0))
    if previous and (peak == 0 or previous / 25 <= peak <= previous * (1 + 1e-9)):
        return previous
    if peak == 0:
        return 1.0
    decade = 10.0 ** floor(log10(peak * 1.2))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= peak * 1.2)


def lower_end(values: Floats, limit: float) -> float:
    """Of a scale that runs up to `limit`: a few fixed steps, so that a small negative value takes little room."""
    depth = -float(values[np.isfinite(values)].min(initial=0))
    return -next((limit * part for part in (0, 0.1, 0.25, 0.5) if depth <= limit * part), max(limit, depth))


def round_range(low: float, high: float) -> list[float]:
    """The range widened to round numbers, so that small edits leave an axis where it is."""
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        return [low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)]
    step = steady_limit(np.array([(high - low) / 1.3])) / 4
    return [floor(low / step + 1e-9) * step, ceil(high / step - 1e-9) * step]


def axis(title: str = "", **options: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 8},
        "gridcolor": GRID,
        "zerolinecolor": MUTED,
        "automargin": True,
        "fixedrange": True,
        "ticklabelstandoff": 5,
        "hoverformat": HOVERED,
        **DIGITS,
        **options,
    }


def label_axis(labels: Sequence[str], *, downwards: bool = False, **options: Any) -> dict[str, Any]:
    """Labels on a numeric axis: a category axis would merge look-alikes and read “2020” as a number."""
    ends = [len(labels) - 0.5, -0.5] if downwards else [-0.5, len(labels) - 0.5]
    ticks: dict[str, Any] = {"tickvals": list(range(len(labels))), "ticktext": list(labels), "range": ends}
    ticks["tickfont"] = {"size": 9 if len(labels) > 24 else 11 if len(labels) > 9 else 13}
    ticks |= {"ticks": "", "ticklabeloverflow": "allow"}
    return axis(showgrid=False, zeroline=False, **ticks, **options)


def diverging(limit: float, title: str = "") -> dict[str, Any]:
    bar = {"thickness": 10, "outlinewidth": 0, "title": {"text": title, "side": "right"}, **DIGITS}
    return {"colorscale": DIVERGING, "cmin": -limit, "cmax": limit, "colorbar": bar}


def error_bars(errors: Floats) -> dict[str, Any]:
    return {"array": plain(errors), "visible": bool((errors > 0).any()), "color": INK, "thickness": 1.2, "width": 4}


def range_whiskers(readings: Readings) -> dict[str, Any]:
    below, above = np.abs(readings.extremes - readings.values[:, None]).T
    return error_bars(above) | {"symmetric": False, "arrayminus": plain(below), "visible": bool((above + below).any())}


def rule(across: str, at: float, **line: Any) -> dict[str, Any]:
    """A thin line over the whole chart, where the axis `across` ("x" or "y") has the value `at`."""
    along = "y" if across == "x" else "x"
    ends = {f"{across}0": at, f"{across}1": at, f"{along}ref": "paper", f"{along}0": 0, f"{along}1": 1}
    return {"type": "line", **ends, "line": {"width": 1, **line}}


def untold_marks(places: Floats, words: str = UNTOLD) -> list[dict[str, Any]]:
    """Annotations for upright bars, where a missing one would read as 0."""
    look = {"y": 0, "yanchor": "bottom", "text": words, "textangle": -90, "showarrow": False}
    return [look | {"x": x, "font": {"size": 11, "color": MUTED}} for x in places.tolist()]


def bar_places(i: int, series: int, rows: NDArray[np.bool_]) -> Floats:
    """Where Plotly puts the bars of series i in these rows."""
    return np.asarray(np.flatnonzero(rows) + 0.8 * ((i + 0.5) / series - 0.5))


def heatmap(z: list[Any], hovers: list[Any], **options: Any) -> Trace:
    return {"type": "heatmap", "z": z, "hovertext": hovers, "hoverinfo": "text", "coloraxis": "coloraxis", **options}


def cell_labels(labels: list[Any], size: int, shorter: Sequence[list[Any]] = ()) -> Trace:
    """`shorter` has other forms of the labels, for small cells. Its last is the last resort."""
    forms = {"meta": {"shorter": list(shorter)}} if shorter else {}
    return {"text": labels, "texttemplate": "%{text}", "textfont": {"size": size}, **forms}


def signs(readings: Readings) -> list[str]:
    def sign(value: float) -> str:
        return "−" if value < 0 else "+" if value > 0 else "0" * (value == 0)

    rows = zip(
        (readings.untold | readings.open).tolist(), readings.unclear.tolist(), readings.values.tolist(), strict=True
    )
    return ["?" if unknown else UNCLEAR[0] if unclear else sign(value) for unknown, unclear, value in rows]


def with_few_decimals(readings: Readings) -> list[str]:
    """No more decimals than two digits of the largest need. One too small for them keeps only its sign."""
    sizes = np.fmax(np.abs(readings.values), 0)
    step = 10.0 ** (floor(log10(sizes.max())) - 1) if 0 < sizes.max() < 100 else 0.0
    coarse = replace(readings, errors=np.maximum(readings.errors, 0.49 * step)).texts(2, "?")
    return list(np.where(sizes < step, signs(readings), coarse).tolist())


def row_bars(x: Floats, colour: str | list[str], **options: Any) -> Trace:
    return {"type": "bar", "orientation": "h", "x": plain(x), "marker": {"color": colour}, **options}


def sign_colours(readings: Readings) -> list[str]:
    return [SIGNS.get(sign, GRID) for sign in np.sign(readings.drawn)]


def series_fill(i: int) -> dict[str, Any]:
    """A pattern as well as a colour, for print and for those who cannot tell the colours apart."""
    return {"color": SERIES[i], "pattern": {"shape": PATTERNS[i], "fillmode": "overlay", "size": 6, "solidity": 0.15}}


def series_bars(i: int, name: str, y: Floats, hovers: list[str], **options: Any) -> Trace:
    look = {"marker": series_fill(i), "hovertext": hovers, "hoverinfo": "text"}
    return {"type": "bar", "name": name, "y": plain(y), **look, **options}


def series_line(i: int, name: str, x: Floats, y: Floats, **options: Any) -> Trace:
    look = {"line": {"color": SERIES[i]}, "marker": {"symbol": MARKERS[i], "size": 8}}
    return {"type": "scatter", "mode": "lines+markers", "name": name, "x": plain(x), "y": plain(y), **look, **options}


def series_curve(i: int, name: str, x: Floats, y: Floats, **line: Any) -> Trace:
    """Told apart by its dashes, having no markers."""
    return series_line(i, name, x, y, mode="lines", line={"color": SERIES[i], "dash": DASHES[i], **line})


def figure(title: str, traces: Sequence[Trace], height: int = 400, **layout: Any) -> Figure:
    """`title` must already be escaped."""
    corner = {"x": 0, "xref": "container", "y": 1, "yanchor": "top", "pad": {"t": 8, "l": 2}}
    base = {
        "title": {"text": title, "font": {"size": 15, "weight": 600}, **corner},
        "height": height,
        "font": {"family": '"Source Sans", "Source Sans Pro", system-ui, sans-serif', "size": 13, "color": INK},
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
        "margin": {"l": 8, "r": 12, "t": 38, "b": 8},
        "showlegend": False,
        "legend": {"orientation": "h", "x": 0, "xref": "container", "y": 0, "yref": "container", "yanchor": "bottom"},
        "hoverlabel": {"bgcolor": NEUTRAL, "bordercolor": MUTED, "font": {"color": INK}, "namelength": -1},
        "dragmode": False,
    }
    return {"data": list(traces), "layout": base | layout}
