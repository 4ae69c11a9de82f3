"""Plain bar, line and contour charts, from which the lessons' pictures are made."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from interaction.findings.numbers import number
from interaction.maths.arrays import Floats
from interaction.maths.functions.base import Function
from interaction.plots import style
from interaction.plots.style import Figure

STEPS = np.linspace(0, 1, 41)


def lines(
    title: str, x: Floats, curves: Mapping[str, Floats], x_title: str, y_range: Sequence[float], **x_axis: Any
) -> Figure:
    traces = [style.series_curve(i, name, x, y, width=2.5) for i, (name, y) in enumerate(curves.items())]
    vertical = style.axis(range=list(y_range), hoverformat=".3f")
    return style.figure(title, traces, showlegend=True, xaxis=style.axis(x_title, **x_axis), yaxis=vertical)


def bars(title: str, labels: Sequence[str], series: Mapping[str, ArrayLike], y_range: Sequence[float]) -> Figure:
    traces = []
    for i, (name, values) in enumerate(series.items()):
        heights = np.round(np.asarray(values, dtype=float), 12)
        texts = [number(height) for height in heights.tolist()]
        hovers = [f"{label}<br>{name}: {text}" for label, text in zip(labels, texts, strict=True)]
        traces.append(style.series_bars(i, name, heights, hovers))
        if len(labels) * len(series) <= 8:
            traces[-1] |= {"text": texts, "textposition": "outside", "cliponaxis": False}
    return style.figure(
        title, traces, showlegend=True, xaxis=style.label_axis(labels), yaxis=style.axis(range=list(y_range))
    )


def on_square(f: Function) -> Floats:
    return f(np.stack(np.meshgrid(STEPS, STEPS), axis=-1))


def contours(title: str, values: Floats, boxes: Sequence[tuple[Floats, Floats]] = ()) -> Figure:
    """A function from 0 to 1 on the unit square, with boxes given by their lower and upper corners."""
    trace = {
        "type": "contour",
        "x": style.plain(STEPS),
        "y": style.plain(STEPS),
        "z": style.packed(values),
        "colorscale": style.SEQUENTIAL,
        "showscale": False,
        "autocontour": False,
        "contours": {"start": 0.1, "end": 0.9, "size": 0.1, "showlabels": not boxes, "labelfont": {"color": "white"}},
        "hoverinfo": "skip",
    }
    outline = {"type": "rect", "line": {"color": "white", "width": 1.3}, "fillcolor": "rgba(255,255,255,0.07)"}
    shapes = [outline | {"x0": low[0], "y0": low[1], "x1": high[0], "y1": high[1]} for low, high in boxes]
    return style.figure(
        title, [trace], xaxis=style.axis("x₁", range=[0, 1]), yaxis=style.axis("x₂", range=[0, 1]), shapes=shapes
    )
