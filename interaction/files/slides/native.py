"""What PowerPoint's bar and scatter charts share: a plot area in a known place, axes, error bars and a workbook."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor
from typing import Any

import numpy as np
import xlsxwriter
from pptx.enum.chart import XL_LEGEND_POSITION, XL_TICK_LABEL_POSITION, XL_TICK_MARK
from pptx.enum.dml import MSO_LINE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from interaction.files.slides import drawing, traces
from interaction.files.slides.drawing import Box
from interaction.maths.arrays import Floats
from interaction.plots import style

TYPE = 12
Span = tuple[float, float]
_DASHES = {"dash": MSO_LINE.DASH, "dot": MSO_LINE.ROUND_DOT, "dashdot": MSO_LINE.DASH_DOT}


@dataclass(frozen=True)
class Area:
    """Where the data are drawn, and the values at its left and right, and at its bottom and top."""

    box: Box
    x: Span
    y: Span

    def point(self, x: float, y: float, xref: str = "x", yref: str = "y") -> tuple[float, float]:
        across = (x - self.x[0]) / (self.x[1] - self.x[0]) if xref == "x" else x
        up = (y - self.y[0]) / (self.y[1] - self.y[0]) if yref == "y" else y
        return self.box.left + across * self.box.width, self.box.top + (1 - up) * self.box.height


def span_of(axis: dict[str, Any], values: Iterable[Floats]) -> Span:
    """PowerPoint counts its ticks from the lower end, which must therefore be round."""
    known = np.concatenate([own[np.isfinite(own)].ravel() for own in values])
    if axis.get("rangemode") == "tozero" or not known.size:
        known = np.append(known, 0)
    first, last = axis.get("range") or style.round_range(float(known.min()), float(known.max()))
    if first > last or traces.labels_of(axis) or not axis.get("visible", True):
        return first, last
    step = _step(axis, (first, last))
    while (low := floor(first / step + 1e-9) * step) < first and _step(axis, (low, last)) != step:
        step = _step(axis, (low, last))
    return low, last


def tick_width(axis: dict[str, Any], span: Span) -> float:
    if "%" in axis.get("tickformat", ""):
        return drawing.width_of("100%", TYPE)
    return min(max(drawing.width_of(traces.tick_text(end, _step(axis, span)), TYPE) for end in span), 80)


def legend_height(names: Sequence[str], width: float) -> float:
    if not names:
        return 0
    in_a_row = max(int(0.8 * width / (max(drawing.width_of(name, TYPE) for name in names) + 24)), 1)
    return -(-len(names) // in_a_row) * TYPE * 1.5 + 6


def add_chart(slide: Any, kind: Any, data: Any, box: Box, area: Area, legend: Sequence[bool], title: str) -> Any:
    """`legend` says which of the series it lists."""
    shape = slide.shapes.add_chart(kind, *box.lengths, data)
    drawing.describe(shape, title)
    chart = shape.chart
    chart.has_title, chart.has_legend = False, any(legend)
    drawing.set_font(chart.font, TYPE)
    inner = area.box
    place = {"x": (inner.left - box.left) / box.width, "y": (inner.top - box.top) / box.height}
    place |= {"w": inner.width / box.width, "h": inner.height / box.height}
    sides = "".join(f'<c:{side} val="{share:.5f}"/>' for side, share in place.items())
    modes = '<c:layoutTarget val="inner"/><c:xMode val="edge"/><c:yMode val="edge"/>'
    plot_area = chart._chartSpace.chart.plotArea
    for automatic in plot_area.xpath("c:layout"):
        plot_area.remove(automatic)
    plot_area.insert(0, _element("layout", f"<c:manualLayout>{modes}{sides}</c:manualLayout>"))
    chart._chartSpace.chart.addnext(_element("spPr", "<a:noFill/><a:ln><a:noFill/></a:ln>"))
    if any(legend):
        chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.BOTTOM, False
        for i in reversed([i for i, listed in enumerate(legend) if not listed]):
            chart.legend._element.insert(1, _element("legendEntry", f'<c:idx val="{i}"/><c:delete val="1"/>'))
    return chart


def set_axis(native: Any, axis: dict[str, Any]) -> None:
    native.has_major_gridlines, native.major_tick_mark = False, XL_TICK_MARK.NONE
    native.tick_label_position = XL_TICK_LABEL_POSITION.LOW
    drawing.paint(native.format.line.fill, style.MUTED)
    if title := drawing.title_of(axis):
        drawing.write(native.axis_title.text_frame, title, TYPE, align="center")


def set_value_axis(native: Any, axis: dict[str, Any], span: Span) -> None:
    set_axis(native, axis)
    native.minimum_scale, native.maximum_scale = sorted(span)
    native.reverse_order = span[0] > span[1]
    native.visible = axis.get("visible", True) and not traces.labels_of(axis)
    if native.visible:
        native.major_unit = step = _step(axis, span)
        native.has_major_gridlines = True
        drawing.paint(native.major_gridlines.format.line.fill, style.GRID)
        native.format.line.fill.background()
        percent = "0%" if step >= 0.01 else "0.0#%"
        plain = traces.number_format(step, max(map(abs, span)))
        native.tick_labels.number_format = percent if "%" in axis.get("tickformat", "") else plain


def set_line(native: Any, line: dict[str, Any]) -> None:
    drawing.paint(native.fill, line.get("color", style.INK))
    native.width = Pt(line.get("width", 2))
    if line.get("dash", "solid") != "solid":
        native.dash_style = _DASHES.get(line["dash"], MSO_LINE.LONG_DASH)


def set_label(point: Any, text: str, position: Any, size: float = TYPE, colour: str = style.INK) -> None:
    drawing.write(point.data_label.text_frame, text, size, colour, "center")
    point.data_label.text_frame.word_wrap = False
    point.data_label.position = position


def add_error_bars(series: Any, errors: Floats, direction: str = "") -> None:
    """python-pptx has no call for these. Only a scatter chart needs a direction."""

    def literal(tag: str, values: Floats) -> str:
        points = "".join(f'<c:pt idx="{i}"><c:v>{value!r}</c:v></c:pt>' for i, value in enumerate(values.tolist()))
        head = f'<c:formatCode>General</c:formatCode><c:ptCount val="{values.size}"/>'
        return f"<c:{tag}><c:numLit>{head}{points}</c:numLit></c:{tag}>"

    content = f'<c:errDir val="{direction}"/>' if direction else ""
    content += '<c:errBarType val="both"/><c:errValType val="cust"/><c:noEndCap val="0"/>'
    content += literal("plus", errors[1]) + literal("minus", errors[0])
    content += f'<c:spPr><a:ln w="15875"><a:solidFill><a:srgbClr val="{style.INK[1:]}"/></a:solidFill></a:ln></c:spPr>'
    series._element.xpath("c:cat | c:xVal")[0].addprevious(_element("errBars", content))


def workbook(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """python-pptx's own workbook would turn a name such as “=A1” into a formula, and an address into a link."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if cell is not None:
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(i, j, cell)
    return stream.getvalue()


def _step(axis: dict[str, Any], span: Span) -> float:
    most = 5 if max(map(abs, span)) < 1e4 else 4
    return axis.get("dtick") or traces.round_step(abs(span[1] - span[0]) / 1.1, most)


def _element(tag: str, content: str) -> Any:
    return parse_xml(f"<c:{tag} {nsdecls('c', 'a')}>{content}</c:{tag}>")
