"""Bars, histograms and waterfalls as PowerPoint's bar charts."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from pptx.chart.data import CategoryChartData
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_TICK_LABEL_POSITION
from pptx.oxml.xmlchemy import OxmlElement

from interaction.files.slides import drawing, native, traces
from interaction.files.slides.bar_series import Series, by_category, floating, labels_would_be_lost, series_of
from interaction.files.slides.drawing import Box
from interaction.files.slides.native import TYPE, Area
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_KINDS = {  # by whether they lie flat, and whether they are stacked
    (True, False): XL_CHART_TYPE.BAR_CLUSTERED,
    (True, True): XL_CHART_TYPE.BAR_STACKED,
    (False, False): XL_CHART_TYPE.COLUMN_CLUSTERED,
    (False, True): XL_CHART_TYPE.COLUMN_STACKED,
}


class _Labels(NamedTuple):
    names: list[str]
    size: int
    angle: int
    rest: Box  # the room that they leave for the bars


class _Data(CategoryChartData):
    @property
    def xlsx_blob(self) -> bytes:
        columns = [[None, *(category.label for category in self.categories)]]
        columns += [[series.name, *series.values] for series in self]
        return native.workbook(zip(*columns, strict=True))


def add_bars(slide: Any, box: Box, figure: Figure, bars: list[Trace], captions: list[Trace]) -> Area:
    """`captions` are traces of text alone, which label the first series."""
    layout, flat = figure["layout"], bars[0].get("orientation") == "h"
    across, along = ("y", "x") if flat else ("x", "y")
    category_axis, value_axis = layout.get(f"{across}axis", {}), layout.get(f"{along}axis", {})
    names = traces.labels_of(category_axis)
    places = traces.floats(category_axis["tickvals"]) if names else traces.coordinates(bars[0], across)
    pitch = float(places[1] - places[0]) if places.size > 1 else 1.0
    is_histogram = not names and not flat
    names = names or [traces.tick_text(place, abs(pitch) / 10) for place in places.tolist()]
    ends = (float(places[0]) - pitch / 2, float(places[-1]) + pitch / 2)

    series = [series_of(trace, places, across, along, layout) for trace in bars]
    for caption in captions:
        texts = by_category(caption, places, across, caption["text"], "")
        series[0] = replace(series[0], labels=[drawing.unmarked(text) for text in texts])
    floats = any(trace["type"] == "waterfall" or "base" in trace for trace in bars)
    stacked = floats or layout.get("barmode") in ("stack", "relative")
    if floats or (not stacked and labels_would_be_lost(series[0])):
        names = [f"{name}:  {label}" if label else name for name, label in zip(names, series[0].labels, strict=True)]
        series[0] = replace(series[0], labels=[""] * len(names))
    if flat and not floats and any(own.listed for own in series):  # LibreOffice would hide the wrong entry
        series = [replace(own, listed=True) for own in series]
    # A chart has one stack, so each floating series needs a chart of its own, laid over the others.
    layers = [floating(own, trace) for own, trace in zip(series, bars, strict=True)] if floats else [series]

    heights = [np.nan_to_num([own.values for own in layer]) for layer in layers]
    stacks = [side.sum(0) for own in heights for side in (own.clip(min=0), own.clip(max=0))]
    whiskers = [own.values + own.errors * [[-1], [1]] for own in series if own.errors is not None]
    span = native.span_of({"rangemode": "tozero"} | value_axis, [*(stacks if stacked else heights), *whiskers])
    room = _room(box, layout, [own.name for own in series if own.listed])
    if flat:
        room = room.inset(right=native.tick_width(value_axis, span) / 2 + 6, bottom=24)
        labels = _labels_beside(names, room)
        first, last = category_axis.get("range", ends)
        area = Area(labels.rest, span, ends[::-1] if first > last else ends)
    else:
        room = room.inset(left=native.tick_width(value_axis, span), right=14)
        labels = _Labels(names, TYPE, 0, room.inset(bottom=26)) if is_histogram else _labels_under(names, room)
        area = Area(labels.rest, ends, span)

    for i, layer in enumerate(layers):
        data = _Data()
        data.categories = labels.names
        for own in layer:
            data.add_series(own.name, style.plain(own.values))
        listed = [own.listed for own in layer]
        chart = native.add_chart(slide, _KINDS[flat, stacked], data, box, area, listed, drawing.title_of(layout))
        native.set_value_axis(chart.value_axis, {"visible": False} if i else value_axis, span)
        _set_categories(chart, {} if i or is_histogram else category_axis, labels, downwards=area.y[0] > area.y[1])
        plot = chart.plots[0]
        thickness = 1 if is_histogram else bars[i].get("width", 0.67) if floats else 0.67
        plot.vary_by_categories, plot.gap_width = False, min(round(100 / thickness - 100), 500)
        plot.overlap = 100 if stacked or (is_histogram and layout.get("barmode") == "overlay") else 0
        for drawn, own in zip(plot.series, layer, strict=True):
            _dress(drawn, own, labels.size, stacked=stacked)
    if is_histogram:  # its categories are the middles of its bars, which are seldom round
        ticks = traces.ticks(*ends, max(int(area.box.width / 65), 2))
        drawing.add_ticks_under(slide, area.box, ticks, drawing.title_of(category_axis), TYPE)
    if floats:
        _add_key(slide, box, [own for own in series if own.listed])
    return area


def _room(box: Box, layout: dict[str, Any], legend: list[str]) -> Box:
    """What the legend, the axes' titles and any annotations leave."""
    under, beside = (22 * bool(drawing.title_of(layout.get(axis, {}))) for axis in ("xaxis", "yaxis"))
    top = 20 if layout.get("annotations") else 6
    return box.inset(
        beside + 12, top, 0, under + max(native.legend_height(legend, box.width), 24 * layout["showlegend"])
    )


def _labels_beside(names: list[str], room: Box) -> _Labels:
    width, row = 0.48 * room.width, room.height / len(names)
    if drawing.size_to_fit(names, width, row, TYPE) < TYPE:
        names = [name.replace("\n", " ") for name in names]
    size = drawing.size_to_fit(names, width, row, TYPE + 1)
    names = ["\n".join(drawing.wrapped(name, width, size)) for name in names]
    return _Labels(names, size, 0, room.inset(left=max(drawing.width_of(name, size) for name in names)))


def _labels_under(names: list[str], room: Box) -> _Labels:
    column = room.width / len(names) - 2
    if (size := drawing.size_to_fit(names, column, room.height / 3, TYPE)) >= 9:
        angle, height = 0, max(drawing.height_of(name, column, size) for name in names)
    else:
        size = drawing.size_to_fit(names, 0.4 * room.height, column, TYPE - 1)
        angle, height = -90, min(max(drawing.width_of(name, size) for name in names), 0.4 * room.height)
    return _Labels(names, size, angle, room.inset(bottom=height + 10))


def _set_categories(chart: Any, axis: dict[str, Any], labels: _Labels, *, downwards: bool) -> None:
    """An empty `axis` shows no labels."""
    own = chart.category_axis
    native.set_axis(own, axis)
    drawing.set_font(own.tick_labels.font, labels.size)
    own._element.xpath("c:txPr/a:bodyPr")[0].set("rot", str(60_000 * labels.angle))
    every = OxmlElement("c:tickLblSkip")  # left to itself, PowerPoint drops labels that it finds crowded
    every.set("val", "1")
    own._element.xpath("c:lblOffset")[0].addnext(every)
    if not axis:
        own.tick_label_position = XL_TICK_LABEL_POSITION.NONE
    if downwards:
        own.reverse_order = True
        chart.value_axis._element.xpath("c:crosses")[0].set("val", "max")
        chart.value_axis.tick_label_position = XL_TICK_LABEL_POSITION.NEXT_TO_AXIS


def _add_key(slide: Any, box: Box, series: list[Series]) -> None:
    """The chart's own legend would list the parts of a floating bar."""
    left, top = box.left, box.top + box.height - 20
    for own in series:
        width = drawing.width_of(own.name, TYPE) + 10
        drawing.add_rectangle(slide, Box(left, top + 4, 8, 8), own.colours[0])
        drawing.add_text(slide, Box(left + 12, top, width, 16), own.name, TYPE, "middle")
        left += width + 16


def _dress(drawn: Any, series: Series, size: int, *, stacked: bool) -> None:
    drawn.invert_if_negative = False
    drawing.paint(drawn.format.fill, series.colours[0])
    drawing.paint(drawn.format.line.fill, series.outline)
    for i, (colour, label) in enumerate(zip(series.colours, series.labels, strict=True)):
        if colour != series.colours[0]:
            drawing.paint(drawn.points[i].format.fill, colour)
        if label and stacked:
            native.set_label(drawn.points[i], label, XL_LABEL_POSITION.CENTER, size - 1, drawing.ink_on(colour))
        elif label:
            native.set_label(drawn.points[i], label, XL_LABEL_POSITION.OUTSIDE_END, size)
    for point in drawn._element.xpath("c:dPt"):  # or PowerPoint draws it white when it is negative
        point.insert(1, OxmlElement("c:invertIfNegative"))
        point[1].set("val", "0")
    for shown in drawn._element.xpath("c:dLbls/c:showVal"):
        shown.set("val", "0")
    if series.errors is not None:
        native.add_error_bars(drawn, series.errors)
