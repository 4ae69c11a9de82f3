"""Lines and points as PowerPoint's scatter chart."""

from typing import Any

import numpy as np
from pptx.chart.data import XyChartData
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_MARKER_STYLE

from interaction.files.slides import drawing, native, traces
from interaction.files.slides.drawing import Box
from interaction.files.slides.native import TYPE, Area
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_MARKERS = {
    "square": XL_MARKER_STYLE.SQUARE,
    "diamond": XL_MARKER_STYLE.DIAMOND,
    "triangle-up": XL_MARKER_STYLE.TRIANGLE,
    "cross": XL_MARKER_STYLE.PLUS,
    "x": XL_MARKER_STYLE.X,
    "star": XL_MARKER_STYLE.STAR,
}
_SIDES = {"left": XL_LABEL_POSITION.LEFT, "right": XL_LABEL_POSITION.RIGHT, "top": XL_LABEL_POSITION.ABOVE}


class _Data(XyChartData):
    @property
    def xlsx_blob(self) -> bytes:
        rows: list[Any] = []
        for series in self:  # where python-pptx's references expect them
            rows += [(None, series.name), *zip(series.x_values, series.y_values, strict=True), ()]
        return native.workbook(rows)


def add_lines(slide: Any, box: Box, figure: Figure, lines: list[Trace], over: Area | None = None) -> Area:
    """`over` is the area of a bar chart on which they are to lie."""
    layout = figure["layout"]
    axes = {name: {"visible": False} if over else layout.get(f"{name}axis", {}) for name in "xy"}
    names = [drawing.unmarked(trace.get("name")) for trace in lines]
    listed = [
        bool(name and layout.get("showlegend") and trace.get("showlegend", True))
        for name, trace in zip(names, lines, strict=True)
    ]
    legend = native.legend_height([name for name, shown in zip(names, listed, strict=True) if shown], box.width)
    area = over or _area(box.inset(bottom=legend), axes, lines)
    data, longest = _Data(), max(traces.coordinates(trace, "x").size for trace in lines)
    for name, trace in zip(names, lines, strict=True):
        series = data.add_series(name or drawing.title_of(layout))
        for point in zip(*(style.plain(traces.coordinates(trace, axis)) for axis in "xy"), strict=True):
            series.add_data_point(*point)
        while len(series) < longest:  # LibreOffice loses a series that a longer one follows
            series.add_data_point(None, None)
    chart = native.add_chart(slide, XL_CHART_TYPE.XY_SCATTER_LINES, data, box, area, listed, drawing.title_of(layout))
    native.set_value_axis(chart.category_axis, axes["x"], area.x)
    native.set_value_axis(chart.value_axis, axes["y"], area.y)
    for drawn, trace in zip(chart.plots[0].series, lines, strict=True):
        _dress(drawn, trace, area)
    _add_names(slide, box, area, axes)
    return area


def _area(box: Box, axes: dict[str, Any], lines: list[Trace]) -> Area:
    x, y = (native.span_of(axes[name], [traces.coordinates(trace, name) for trace in lines]) for name in "xy")
    left = native.tick_width(axes["y"], y) if axes["y"].get("visible", True) else 0
    if names := traces.labels_of(axes["y"]):
        left = min(max(drawing.width_of(name, TYPE) for name in names), 0.4 * box.width)
    left += 12 + 22 * bool(drawing.title_of(axes["y"]))
    bottom = (44 if traces.labels_of(axes["x"]) else 24) + 22 * bool(drawing.title_of(axes["x"]))
    return Area(box.inset(left, 10, native.tick_width(axes["x"], x) / 2 + 6, bottom), x, y)


def _dress(drawn: Any, trace: Trace, area: Area) -> None:
    mode, marker, line = trace.get("mode", "lines+markers"), trace.get("marker", {}), trace.get("line", {})
    count = traces.coordinates(trace, "x").size
    colours = traces.each(marker.get("color", line.get("color", style.SERIES[0])), count)
    drawn.smooth = False
    native.set_line(drawn.format.line, {"color": colours[0]} | line if "lines" in mode else {"color": style.CLEAR})
    drawn.marker.style = XL_MARKER_STYLE.NONE
    if "markers" in mode:
        for i, owner in [(0, drawn), *((i, drawn.points[i]) for i in range(count) if colours[i] != colours[0])]:
            owner.marker.style = _MARKERS.get(traces.each(marker.get("symbol"), count)[i], XL_MARKER_STYLE.CIRCLE)
            owner.marker.size = max(round(0.75 * traces.each(marker.get("size", 8), count)[i]), 2)
            drawing.paint(owner.marker.format.fill, colours[i])
            drawing.paint(owner.marker.format.line.fill, colours[i])
    if "text" in mode:
        texts = [drawing.unmarked(text) for text in traces.each(trace.get("text"), count)]
        size = drawing.size_to_fit(texts, area.box.width / 2.9, 40, TYPE)
        for i, (text, place) in enumerate(zip(texts, traces.each(trace.get("textposition", ""), count), strict=True)):
            if text:
                side = next((side for word, side in _SIDES.items() if word in place), XL_LABEL_POSITION.CENTER)
                native.set_label(drawn.points[i], text, side, size)
        for shown in drawn._element.xpath("c:dLbls/c:showVal"):
            shown.set("val", "0")
    for axis in "xy":
        if (errors := traces.errors(trace, axis)) is not None:
            native.add_error_bars(drawn, errors, axis)


def _add_names(slide: Any, box: Box, area: Area, axes: dict[str, Any]) -> None:
    """A scatter chart's own axes can show only numbers."""
    inner = area.box
    if names := traces.labels_of(axes["x"]):
        width = inner.width / abs(np.diff(area.x)[0])
        size = drawing.size_to_fit(names, width, 40, TYPE)
        for place, name in zip(axes["x"]["tickvals"], names, strict=True):
            room = Box(area.point(place, 0)[0] - width / 2, inner.top + inner.height + 4, width, 40)
            drawing.add_text(slide, room, name, size, align="center")
    if names := traces.labels_of(axes["y"]):
        width, height = inner.left - box.left - 6, inner.height / abs(np.diff(area.y)[0])
        size = drawing.size_to_fit(names, width, height, TYPE)
        for place, name in zip(axes["y"]["tickvals"], names, strict=True):
            room = Box(box.left, area.point(0, place)[1] - height / 2, width, height)
            drawing.add_text(slide, room, name, size, "middle", align="right")
