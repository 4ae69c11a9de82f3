"""A heatmap as a coloured table."""

from itertools import zip_longest
from typing import Any

import numpy as np
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from interaction.files.slides import drawing, traces
from interaction.files.slides.drawing import Box
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_NO_STYLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
_EMPTY = ("", style.CLEAR)
Cell = tuple[str, str]  # its text and its colour


def add_table(slide: Any, box: Box, figure: Figure) -> None:
    """Several heatmaps in one figure stand side by side."""
    layout = figure["layout"]
    columns = [column for trace in figure["data"] if trace["type"] == "heatmap" for column in _columns(trace, layout)]
    rows = list(zip_longest(*_thinned(columns), fillvalue=_EMPTY))
    heads = traces.labels_of(layout["xaxis"]) or [""] * len(columns)
    sides = [name.replace("\n", " ") for name in traces.labels_of(layout["yaxis"])] or [""] * len(rows)
    bar = layout.get("coloraxis", {}).get("colorbar", {})
    if key := drawing.title_of(layout["xaxis"]) or drawing.title_of(bar):
        size = drawing.size_to_fit([key], box.width, 44, 11)
        whole, box = box, box.inset(bottom=drawing.height_of(key, box.width, size) + 6)
        drawing.add_text(slide, whole.inset(top=box.height + 4), key, size, colour=style.MUTED, align="right")

    side = min(max(drawing.width_of(name, 12) for name in sides) + 8, 0.26 * box.width)
    width = (box.width - side) / len(columns)
    head_size = drawing.size_to_fit(heads, width - 2, 60, 13)
    if upright := head_size < 9:
        longest = max(drawing.width_of(name, 1) for name in heads)  # LibreOffice does not wrap these
        lines = max(name.count("\n") for name in heads) + 1
        head_size = max(int(min(0.33 * box.height / longest, width / drawing.LINE / lines, 11)), 4)
        head = longest * head_size + 6
    else:
        head = max(drawing.height_of(name, width - 2, head_size) for name in heads) + 6
    height = min((box.height - head) / len(rows), 80)
    side_size = drawing.size_to_fit(sides, side - 4, height, 13 if upright else head_size, 4)
    size = drawing.size_to_fit([text for row in rows for text, _ in row], width - 2, height, 16, 4)

    shape = slide.shapes.add_table(len(rows) + 1, len(columns) + 1, *box.lengths)
    drawing.describe(shape, drawing.title_of(layout))
    table = shape.table
    table.horz_banding = False
    shape._element.xpath(".//a:tableStyleId")[0].text = _NO_STYLE
    for j, column in enumerate(table.columns):
        column.width = Pt(width if j else side)
    outlined = {
        (round((own["y0"] + own["y1"]) / 2) + 1, round((own["x0"] + own["x1"]) / 2) + 1)
        for own in layout.get("shapes", [])
        if own["type"] == "rect"
    }
    content = [[(name, style.CLEAR) for name in ("", *heads)]]
    content += [[(name, style.CLEAR), *row] for name, row in zip(sides, rows, strict=True)]
    for i, (row, cells) in enumerate(zip(table.rows, content, strict=True)):
        row.height = Pt(height if i else head)
        for j, (cell, (text, colour)) in enumerate(zip(row.cells, cells, strict=True)):
            align = "right" if not j else "left" if upright and not i else "center"
            own_size = head_size if not i else size if j else side_size
            drawing.write(cell.text_frame, text, own_size, drawing.ink_on(colour), align, (i, j) in outlined)
            drawing.unpadded(cell, "middle" if i or upright else "bottom")
            cell.margin_right = Pt(0 if j else 4)
            drawing.paint(cell.fill, colour)
            _border(cell, *((i - a, j - b) in outlined for a, b in ((0, 0), (0, 1), (0, -1), (1, 0), (-1, 0))))
            if upright and not i:
                cell._tc.tcPr.set("vert", "vert270")


def _columns(trace: Trace, layout: dict[str, Any]) -> list[list[Cell]]:
    z, scale = traces.floats(trace["z"]), layout[trace["coloraxis"]]
    fractions = (np.nan_to_num(z) - scale["cmin"]) / (scale["cmax"] - scale["cmin"])
    colours = np.reshape(drawing.on_scale(scale["colorscale"], fractions.ravel().tolist()), z.shape)
    colours = np.where(np.isnan(z), style.CLEAR, colours)
    texts = trace.get("text") or np.full(z.shape, "").tolist()
    return [[(drawing.unmarked(row[j]), str(colours[i, j])) for i, row in enumerate(texts)] for j in range(z.shape[1])]


def _thinned(columns: list[list[Cell]]) -> list[list[Cell]]:
    """A column of colours alone is sorted, so an even sample of it shows the same and leaves room for the others."""
    most = max((len(column) for column in columns if any(text for text, _ in column)), default=len(columns[0]))
    picks = (np.linspace(0, len(column) - 1, min(len(column), most)).round().astype(int) for column in columns)
    return [[column[i] for i in own] for column, own in zip(columns, picks, strict=True)]


def _border(cell: Any, outlined: bool, *neighbours: bool) -> None:
    """Two cells share each edge, and must agree on it. The neighbours are left, right, above and below."""
    for i, (edge, beside) in enumerate(zip("LRTB", neighbours, strict=True)):
        colour = style.INK[1:] if outlined or beside else "FFFFFF"
        fill = f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'
        cell._tc.tcPr.insert(i, parse_xml(f'<a:ln{edge} {nsdecls("a")} w="19050">{fill}</a:ln{edge}>'))
