"""A surface as a picture of its bands of height. Its labels are text on the slide."""

import io
from math import ceil, floor
from typing import Any

import numpy as np
from PIL import Image
from scipy import ndimage

from interaction.files.slides import drawing, traces
from interaction.files.slides.drawing import Box
from interaction.maths.arrays import Floats
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_PIXELS = 800
_BANDS = 10
_TYPE = 11


def add_contours(slide: Any, box: Box, figure: Figure, surfaces: list[Trace]) -> None:
    layout = figure["layout"]
    headings = [drawing.unmarked(own["text"]) for own in layout.get("annotations", [])]
    if len(headings) != len(surfaces):
        headings = ["The mesh" if "opacity" in trace else "The surface" * (len(surfaces) > 1) for trace in surfaces]
    for panel, trace, heading in zip(box.columns([1] * len(surfaces), 10), surfaces, headings, strict=True):
        if heading:
            drawing.add_text(slide, panel._replace(height=18), heading, _TYPE, align="center", bold=True)
        alike = [traces.floats(own["z"]) for own in surfaces if own.get("coloraxis") == trace.get("coloraxis")]
        _add_panel(slide, panel.inset(top=20 if heading else 6), trace, layout, np.concatenate(alike, axis=None))


def _add_panel(slide: Any, box: Box, trace: Trace, layout: dict[str, Any], heights: Floats) -> None:
    """The bands span `heights`. The figure's own scale leaves room for a slider, and would give too few."""
    x, y, z = (traces.floats(trace[axis]) for axis in "xyz")
    scene = layout.get(trace.get("scene", "scene"), layout)
    scale = layout[trace["coloraxis"]] if "coloraxis" in trace else trace
    heights = heights[np.isfinite(heights)] if np.isfinite(heights).any() else np.zeros(1)
    low, high = style.round_range(float(heights.min()), float(heights.max()))
    if scale["colorscale"] == style.DIVERGING:  # its middle means zero, and rounding errors must not fill it
        high = max(-low, high, scale["cmax"] / 10)
        low = -high
    step = traces.round_step(high - low, _BANDS)
    levels = np.array([i * step for i in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)])
    fractions = ((levels[:-1] + step / 2 - low) / (high - low)).tolist()
    colours = drawing.on_scale(scale["colorscale"], fractions)
    if len(set(colours)) == 1:  # a mesh of one colour shows its heights only in three dimensions
        colours = drawing.on_scale(style.SEQUENTIAL, fractions)

    marks = [traces.tick_text(level, step) for level in levels.tolist()]
    key = max(drawing.width_of(mark, _TYPE) for mark in marks) + 26
    x_ticks, y_ticks = traces.ticks(x[0], x[-1], 5 if box.width > 300 else 3), traces.ticks(y[0], y[-1], 5)
    beside = max((drawing.width_of(text, _TYPE) for _, text in y_ticks), default=0) + 6
    plot = box.inset(20 + beside, 0, key, 40)
    plot = plot._replace(width=min(plot.width, 1.5 * plot.height), height=min(plot.height, 1.3 * plot.width))
    right, bottom = plot.left + plot.width, plot.top + plot.height
    names = [drawing.title_of(scene[axis]) for axis in ("xaxis", "yaxis")]
    picture = slide.shapes.add_picture(_picture(x, y, z, levels, colours), *plot.lengths)
    drawing.describe(picture, f"{drawing.title_of(layout)}: bands of height over {names[0]} and {names[1]}")

    drawing.add_ticks_under(slide, plot, x_ticks, names[0], _TYPE)
    for share, text in y_ticks:
        room = Box(plot.left - beside, bottom - share * plot.height - 8, beside - 4, 16)
        drawing.add_text(slide, room, text, _TYPE, "middle", align="right")
    drawing.add_upright_text(slide, Box(box.left, plot.top, 18, plot.height), names[1], _TYPE + 1, align="center")
    band = plot.height / len(colours)
    for i, colour in enumerate(colours):
        drawing.add_rectangle(slide, Box(right + 10, bottom - (i + 1) * band, 10, band), colour)
    for i, mark in enumerate(marks):
        drawing.add_text(slide, Box(right + 23, bottom - i * band - 8, key - 18, 16), mark, _TYPE, "middle")


def _picture(x: Floats, y: Floats, z: Floats, levels: Floats, colours: list[str]) -> io.BytesIO:
    """White where the function has no value."""
    columns, rows = (np.interp(np.linspace(own[0], own[-1], _PIXELS), own, np.arange(own.size)) for own in (x, y))
    heights = ndimage.map_coordinates(z, np.meshgrid(rows[::-1], columns, indexing="ij"), order=1, mode="nearest")
    bands = np.digitize(heights + 1e-9 * (levels[1] - levels[0]), levels[1:-1])  # or rounding speckles a plateau
    bands[np.isnan(heights)] = len(colours)
    pixels = np.array([*(tuple(drawing.rgb(colour) or ()) for colour in colours), (255, 255, 255)], np.uint8)[bands]
    pixels[ndimage.maximum_filter(bands, 2) != ndimage.minimum_filter(bands, 2)] //= 2
    stream = io.BytesIO()
    Image.fromarray(pixels).save(stream, "PNG")
    return stream
