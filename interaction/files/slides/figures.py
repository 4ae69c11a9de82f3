"""A figure on a slide, in the native form that its traces call for."""

from typing import Any

from pptx.enum.shapes import MSO_CONNECTOR
from pptx.util import Pt

from interaction.files.slides import drawing, native, traces
from interaction.files.slides.bars import add_bars
from interaction.files.slides.contours import add_contours
from interaction.files.slides.drawing import Box
from interaction.files.slides.lines import add_lines
from interaction.files.slides.native import TYPE, Area
from interaction.files.slides.table import add_table
from interaction.maths.errors import InputError
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_TYPES = {"bar", "waterfall", "scatter", "heatmap", "surface", "contour"}


def add_figure(slide: Any, box: Box, figure: Figure) -> None:
    def of_type(*types: str) -> list[Trace]:
        return [trace for trace in figure["data"] if trace["type"] in types]

    if unknown := {trace["type"] for trace in figure["data"]} - _TYPES:
        raise InputError(f"A slide cannot hold a chart of the type “{min(unknown)}”.")
    if title := drawing.title_of(figure["layout"]).replace("\n", " "):
        size = drawing.size_to_fit([title], box.width, 36, 14)
        height = drawing.height_of(title, box.width, size) + 4
        drawing.add_text(slide, box._replace(height=height), title, size, bold=True)
        box = box.inset(top=height)
    if surfaces := of_type("surface", "contour"):
        add_contours(slide, box, figure, surfaces)
    elif of_type("heatmap"):
        add_table(slide, box, figure)
    else:
        area, lines = None, [trace for trace in of_type("scatter") if traces.coordinates(trace, "x").size]
        if bars := of_type("bar", "waterfall"):
            area = add_bars(slide, box, figure, bars, [trace for trace in lines if trace.get("mode") == "text"])
            lines = [trace for trace in lines if trace.get("mode") != "text"]
        if lines:
            area = add_lines(slide, box, figure, lines, area)
        if area:
            _add_marks(slide, area, figure["layout"])


def _add_marks(slide: Any, area: Area, layout: dict[str, Any]) -> None:
    """Rules and annotations lie over the chart, whose plot area is fixed so that they stay in place."""

    def point(mark: dict[str, Any], suffix: str = "") -> tuple[float, float]:
        return area.point(mark[f"x{suffix}"], mark[f"y{suffix}"], mark.get("xref", "x"), mark.get("yref", "y"))

    left, right = area.box.left, area.box.left + area.box.width
    for shape in layout.get("shapes", []):
        ends = [point(shape, "0"), point(shape, "1")]
        if shape["type"] == "line" and all(left - 1 <= x <= right + 1 for x, _ in ends):
            rule = slide.shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *(Pt(length) for end in ends for length in end))
            rule.shadow.inherit = False
            native.set_line(rule.line, shape.get("line", {}))
    for note in layout.get("annotations", []):
        (x, y), text = point(note), drawing.unmarked(note["text"])
        width, colour = drawing.width_of(text, TYPE) + 8, note.get("font", {}).get("color", style.INK)
        if note.get("textangle"):
            drawing.add_upright_text(slide, Box(x - 8, y - width - 2, 16, width), text, TYPE - 2, colour=colour)
        else:
            x -= width * {"left": 0, "right": 1}.get(note.get("xanchor"), 0.5)
            y -= 16 * {"top": 0, "bottom": 1}.get(note.get("yanchor"), 0.5)
            room = Box(max(min(x, right - width), left), y, width, 16)
            drawing.add_text(slide, room, text, TYPE, "middle", colour=colour, align="center")
