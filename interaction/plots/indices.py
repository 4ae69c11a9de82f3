"""The indices of one function: pairs, importance, every subset, and the game's own indices beside them."""

from typing import Any

import numpy as np

from interaction.findings.changes import differ
from interaction.findings.numbers import OPEN, Readings, number
from interaction.findings.pairs import pair_legend
from interaction.findings.study import Study
from interaction.findings.tables import game_indices
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.plots import style
from interaction.plots.style import Figure

_NUMBERS_UP_TO = 8  # variables; past this a cell has room only for its sign
_LABELLED_CELLS = 21
_DRAWN_CELLS = 400


def pair_heatmap(
    study: Study, *, normalized: bool, limit: float, selected: tuple[int, ...] = (), before: Study | None = None
) -> Figure:
    n, masks = study.n, subsets.pairs(study.n)
    readings = study.read(masks, normalized=normalized)
    symbol = style.symbol(normalized=normalized)
    key = style.untold_key(readings)
    if 4 < n <= _NUMBERS_UP_TO and any(readings.range_texts()):
        key = key.replace("?", "grey")
    old = before.read(masks, normalized=normalized) if before and n <= 4 else None
    forms = [[mark if n <= 20 or mark in "−?" else "" for mark in style.signs(readings)]]
    if n <= _NUMBERS_UP_TO:
        forms[:0] = [_pair_labels(n, readings, old, digits) for digits in ((3, 2) if n <= 5 else (2,))]
    if 4 < n <= _NUMBERS_UP_TO and not any(readings.range_texts()):
        forms.insert(-1, style.with_few_decimals(readings))
    labels, *shorter = (_symmetric(n, form, "") for form in forms)
    hovers = _hovers(study, masks, readings, symbol)
    drawn, gap = _symmetric(n, style.plain(readings.drawn), None), 3 if n <= _NUMBERS_UP_TO else 1
    heatmap = style.heatmap(
        drawn, _symmetric(n, hovers, ""), xgap=gap, ygap=gap, hoverongaps=bool(readings.untold.any())
    )
    heatmap |= style.cell_labels(labels, 16 if n <= 4 else 12 if n <= 20 else 8, shorter)
    outline = {"type": "rect", "name": "chosen", "line": {"color": style.INK, "width": 1.5}}
    cells = [selected, selected[::-1]] if len(selected) == 2 and n > 2 else []
    names = [style.name(name) for name in study.names]
    return style.figure(
        study.titled(f"How pairs work together ({_measure(study, symbol)}{key})"),
        [heatmap],
        _height(n),
        xaxis=style.label_axis(names),
        yaxis=style.label_axis(names, downwards=True),
        coloraxis=style.diverging(limit, pair_legend(study)),
        shapes=[outline | {"x0": x - 0.49, "x1": x + 0.49, "y0": y - 0.49, "y1": y + 0.49} for x, y in cells],
    )


def importance_bars(
    study: Study, *, normalized: bool, limit: float, before: Study | None = None, sort: bool = False
) -> Figure:
    masks, symbol = subsets.singletons(study.n), style.symbol(normalized=normalized)
    readings = study.read(masks, normalized=normalized)
    # Labels ride on their own points past the error bars, which would strike through a bar's own label.
    ends = readings.values + np.where(readings.drawn < 0, -1, 1) * readings.errors
    ends[readings.untold] = 0
    texts, ranges = readings.texts(), readings.range_texts()
    if study.ranges:
        ends = np.where(readings.drawn < 0, readings.extremes[:, 0], readings.extremes[:, 1])
        rows_of_text = zip(ranges, texts, readings.open.tolist(), strict=True)
        texts = [spread or ("?" if is_open else own) for spread, own, is_open in rows_of_text]
    order = _by_size(readings) if sort else list(range(study.n))
    rows, colours = np.argsort(order).tolist(), style.sign_colours(readings)
    bars = style.row_bars(readings.values, colours, y=rows, width=0.62 if study.n > 2 else 0.3, showlegend=False)
    bars |= {"hovertext": _hovers(study, masks, readings, symbol), "hoverinfo": "text"}
    bars["error_x"] = style.range_whiskers(readings) if any(ranges) else style.error_bars(readings.errors)
    labels = {
        "type": "scatter",
        "mode": "text",
        "x": style.plain(ends),
        "y": rows,
        "text": [f" {label} " for label in texts],
        "textposition": ["middle left" if value < 0 else "middle right" for value in readings.drawn.tolist()],
        "textfont": {"size": 9} if study.n > 24 else {},
        "cliponaxis": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }
    traces, drawn = [bars, labels], np.append(readings.extremes, ends)
    if before:
        old = before.read(masks, normalized=normalized).drawn
        traces.append(style.row_bars(old, style.MUTED, name="before", y=[row + 0.4 for row in rows], width=0.14))
        drawn = np.append(drawn, old)
    return style.figure(
        study.titled(f"How much each input counts ({_measure(study, symbol)}{_range_key(study, readings)})"),
        traces,
        _height(study.n),
        barmode="overlay",
        showlegend=before is not None,
        xaxis=style.axis(range=[style.lower_end(drawn, 1.2 * limit), 1.2 * limit]),
        yaxis=style.label_axis([style.name(study.names[i]) for i in order], downwards=True),
    )


def subset_heatmap(study: Study, *, normalized: bool, limit: float) -> Figure:
    """A column for each size. One too crowded for labels is sorted by value, and its heading counts the signs."""
    symbol = style.symbol(normalized=normalized)
    by_name = not needs_numbers(study)
    columns, headings = [], []
    for size in range(1, study.order + 1):
        masks = study.listed[subsets.sizes(study.listed) == size]
        crowded = masks.size > _LABELLED_CELLS
        headings.append(f"size {size}")
        if crowded:
            whole = study.read(masks, normalized=normalized)
            drawn, unknown = whole.drawn, np.sum(np.isnan(whole.drawn) | whole.open)
            headings[-1] += f"<br>{np.sum(drawn > 0):,} +<br>{np.sum(drawn < 0):,} −"
            headings[-1] += f"<br>{unknown:,} ?" if unknown else ""
            evenly = np.linspace(0, masks.size - 1, min(masks.size, _DRAWN_CELLS)).round().astype(int)
            masks = masks[np.argsort(-drawn, kind="stable")[evenly]]
        readings = study.read(masks, normalized=normalized)
        hovers = [[hover] for hover in _hovers(study, masks, readings, symbol)]
        column = style.heatmap(style.plain(readings.drawn[:, None]), hovers, xgap=6, ygap=0 if crowded else 2)
        column |= {"x": [size - 1.5, size - 0.5], "y": np.linspace(0, 1, masks.size + 1).tolist()}
        if not crowded:
            between = "<br>" if masks.size <= 10 else ":  "
            names = [_cell_name(study, mask, by_name=by_name) for mask in masks.tolist()]
            ranges = [f" ({ends})" * bool(ends) for ends in readings.range_texts()]
            forms = (readings.texts(3, "?"), readings.texts(2, "?"), style.signs(readings))
            labels, *shorter = (
                [[f"{name}{between}{value}{ends}"] for name, value, ends in zip(names, form, ranges, strict=True)]
                for form in forms
            )
            column |= style.cell_labels(labels, 14 if study.n <= 4 else 11, shorter)
        columns.append(column)
    up_to = "" if study.order == study.n else f" of up to {study.order}"
    return style.figure(
        study.titled(
            f"Every subset{up_to}, by size ({_measure(study, symbol)}{style.untold_key(study.read(study.listed))})"
        ),
        columns,
        400,
        xaxis=style.label_axis(headings),
        yaxis=style.axis(visible=False, range=[1, 0]),
        coloraxis=style.diverging(limit),
    )


def needs_numbers(study: Study) -> bool:
    """Whether the cells of `subset_heatmap` lack the room for names."""
    return sum(sorted(len(name) + 3 for name in study.names)[-study.order :]) * study.order > 130


def game_bars(study: Study, most: int = 16) -> Figure:
    """I beside the Shapley and Banzhaf interactions of the capacity, for the first subsets by size."""
    masks = study.listed[:most]
    series = {"I (this function)": study.read(masks).values}
    series |= {name: values[masks] for name, values in game_indices(study).items()}
    unsigned = study.read(masks).open
    series = {name: np.where(unsigned, np.nan, values) for name, values in series.items()}
    bars, names = [], [style.text(study.label(mask), 200) for mask in masks.tolist()]
    for i, (index, values) in enumerate(series.items()):
        rows = zip(names, values.tolist(), strict=True)
        hovers = [f"{name}<br>{index}: {OPEN if np.isnan(value) else number(value, digits=5)}" for name, value in rows]
        bars.append(style.series_bars(i, index, values, hovers))
    labels = style.subset_ticks([subsets.members(mask, study.names) for mask in masks.tolist()])
    title = "Three indices of the same capacity" + (f" (first {most} subsets)" if len(study.listed) > most else "")
    marks = style.untold_marks(np.flatnonzero(unsigned).astype(float), OPEN)
    heights = np.nan_to_num(list(series.values()))
    vertical = style.axis(range=style.round_range(min(heights.min(), 0.0), max(heights.max(), 0.0)))
    return style.figure(
        title, bars, 370, showlegend=True, xaxis=style.label_axis(labels), yaxis=vertical, annotations=marks
    )


def _range_key(study: Study, readings: Readings) -> str:
    if study.ranges is None:
        return ""
    return f"; {study.ranges.noun}" if any(readings.range_texts()) else "; this fit only"


def _hovers(study: Study, masks: Masks, readings: Readings, symbol: str) -> list[str]:
    rows = zip(masks.tolist(), readings.texts_with_bounds(), strict=True)
    unit = f" (in {style.text(study.parts.naming.unit)})" * bool(study.parts.naming.unit and symbol == "I")
    return [f"{style.text(study.label(mask), 200)}<br>{symbol}{unit} = {value}" for mask, value in rows]


def _cell_name(study: Study, mask: int, *, by_name: bool) -> str:
    if by_name:
        return style.text(study.label(mask))
    members = subsets.positions(mask)
    if len(members) > 6:
        absent = [str(i + 1) for i in range(study.n) if i not in members]
        return f"not {','.join(absent)}" if absent else "all"
    return ",".join(str(i + 1) for i in members)


def _pair_labels(n: int, readings: Readings, old: Readings | None, digits: int) -> list[str]:
    rows = zip(readings.texts(digits, "?"), readings.range_texts(" to " if n <= 4 else " to<br>"), strict=True)
    if n > 4:  # a small cell has room for the range alone
        return [ends or own for own, ends in rows]
    labels = [f"{own}<br><sup>{ends}</sup>" if ends else own for own, ends in rows]
    if old is None:
        return labels
    changed = (differ(old, readings) & ~(old.open & readings.open)).tolist()
    pairs = zip(labels, old.texts(digits, "?"), changed, strict=True)
    return [f"{now}<br><sup>was {then}</sup>" if differs else now for now, then, differs in pairs]


def _by_size(readings: Readings) -> list[int]:
    """Largest first. Near ties keep their order, so that noise cannot shuffle them during a drag."""
    sizes = np.abs(np.nan_to_num(readings.values))
    return list(np.argsort(-(sizes / (sizes.max() or 1)).round(3), kind="stable").tolist())


def _symmetric(n: int, pairs: list[Any], diagonal: object) -> list[list[Any]]:
    matrix = np.full((n, n), diagonal, dtype=object)
    first, second = subsets.pair_members(n)
    matrix[first, second] = matrix[second, first] = pairs
    return list(matrix.tolist())


def _measure(study: Study, symbol: str) -> str:
    unit = study.parts.naming.unit
    return f"I, in {style.text(unit)}" if unit and symbol == "I" else symbol


def _height(n: int) -> int:
    return max(400, 12 * n + 90)
