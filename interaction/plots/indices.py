"""The indices of one function: pairs, importance, every subset, and the game's own indices beside them."""

from typing import Any

import numpy as np

from interaction.findings.changes import differ
from interaction.findings.numbers import UNCLEAR, Readings, number
from interaction.findings.study import Study
from interaction.findings.tables import game_indices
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
    labels = readings.texts(3 if n <= 5 else 2) if n <= _NUMBERS_UP_TO else _signs(readings, crowded=n > 20)
    if before and n <= 4:
        old = before.read(masks, normalized=normalized)
        rows = zip(labels, old.texts(), differ(old, readings).tolist(), strict=True)
        labels = [f"{now}<br><sup>was {then}</sup>" if changed else now for now, then, changed in rows]
    hovers = [
        f"{style.text(study.label(mask), 90)}<br>{symbol} = {value}"
        for mask, value in zip(masks.tolist(), readings.texts_with_bounds(), strict=True)
    ]
    heatmap = {
        "type": "heatmap",
        "z": _symmetric(n, style.plain(readings.drawn), None),
        "text": _symmetric(n, labels, ""),
        "hovertext": _symmetric(n, hovers, ""),
        "hoverinfo": "text",
        "hoverongaps": False,
        "texttemplate": "%{text}",
        "textfont": {"size": 16 if n <= 4 else 12 if n <= 20 else 8},
        "coloraxis": "coloraxis",
        "xgap": 3 if n <= _NUMBERS_UP_TO else 1,
        "ygap": 3 if n <= _NUMBERS_UP_TO else 1,
    }
    outline = {"type": "rect", "line": {"color": style.INK, "width": 1.5}}
    cells = [selected, selected[::-1]] if len(selected) == 2 and n > 2 else []
    names = [style.text(name, 16) for name in study.names]
    return style.figure(
        study.titled(f"How pairs work together ({symbol})"),
        [heatmap],
        _height(n),
        xaxis=style.label_axis(names),
        yaxis=style.label_axis(names, downwards=True),
        coloraxis=style.diverging(limit, "− redundant     complementary +"),
        shapes=[outline | {"x0": x - 0.49, "x1": x + 0.49, "y0": y - 0.49, "y1": y + 0.49} for x, y in cells],
    )


def importance_bars(study: Study, *, normalized: bool, limit: float, before: Study | None = None) -> Figure:
    readings = study.read(subsets.singletons(study.n), normalized=normalized)
    symbol = style.symbol(normalized=normalized)
    # Labels ride on their own points past the error bars, which would strike through a bar's own label.
    ends = readings.values + np.where(readings.drawn < 0, -1, 1) * readings.errors
    hovers = zip(study.names, readings.texts_with_bounds(), strict=True)
    rows = list(range(study.n))
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": style.plain(readings.values),
        "y": rows,
        "width": 0.62 if study.n > 2 else 0.3,
        "marker": {"color": style.sign_colours(readings)},
        "error_x": style.error_bars(readings.errors),
        "hovertext": [f"{style.text(name, 90)}<br>{symbol} = {value}" for name, value in hovers],
        "hoverinfo": "text",
        "showlegend": False,
    }
    labels = {
        "type": "scatter",
        "mode": "text",
        "x": style.plain(ends),
        "y": rows,
        "text": [f" {label} " for label in readings.texts()],
        "textposition": ["middle left" if value < 0 else "middle right" for value in readings.drawn.tolist()],
        "textfont": {"size": 9} if study.n > 24 else {},
        "cliponaxis": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }
    traces, drawn = [bars, labels], readings.drawn
    if before:
        old = before.read(subsets.singletons(study.n), normalized=normalized).drawn
        thin = {
            "x": style.plain(old),
            "y": [row + 0.4 for row in rows],
            "width": 0.14,
            "marker": {"color": style.MUTED},
        }
        traces, drawn = [*traces, {"type": "bar", "orientation": "h", "name": "before", **thin}], np.append(drawn, old)
    lowest = -1.4 * limit if (drawn < 0).any() else min(0.0, float(np.nan_to_num(readings.values).min()))
    return style.figure(
        study.titled(f"How much each input counts ({symbol})"),
        traces,
        _height(study.n),
        barmode="overlay",
        showlegend=before is not None,
        xaxis=style.axis(range=[lowest, 1.2 * limit]),
        yaxis=style.label_axis([style.text(name, 16) for name in study.names], downwards=True),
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
            drawn = study.read(masks, normalized=normalized).drawn
            headings[-1] += f"<br>{np.sum(drawn > 0):,} +<br>{np.sum(drawn < 0):,} −"
            evenly = np.linspace(0, masks.size - 1, min(masks.size, _DRAWN_CELLS)).round().astype(int)
            masks = masks[np.argsort(-drawn, kind="stable")[evenly]]
        readings = study.read(masks, normalized=normalized)
        hovers = zip(masks.tolist(), readings.texts_with_bounds(), strict=True)
        column = {
            "type": "heatmap",
            "z": style.plain(readings.drawn[:, None]),
            "x": [size - 1.5, size - 0.5],
            "y": np.linspace(0, 1, masks.size + 1).tolist(),
            "hovertext": [[f"{style.text(study.label(mask), 120)}<br>{symbol} = {value}"] for mask, value in hovers],
            "hoverinfo": "text",
            "coloraxis": "coloraxis",
            "xgap": 6,
            "ygap": 0 if crowded else 2,
        }
        if not crowded:
            between = "<br>" if masks.size <= 10 else ":  "
            names = [_cell_name(study, mask, by_name=by_name) for mask in masks.tolist()]
            labels = [[f"{name}{between}{value}"] for name, value in zip(names, readings.texts(), strict=True)]
            column |= {"text": labels, "texttemplate": "%{text}", "textfont": {"size": 14 if study.n <= 4 else 11}}
        columns.append(column)
    return style.figure(
        study.titled(f"Every subset{'' if study.order == study.n else f' of up to {study.order}'}, by size ({symbol})"),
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
    bars = [
        {
            "type": "bar",
            "name": name,
            "y": style.plain(values),
            "hovertext": [
                f"{style.text(study.label(mask), 90)}<br>{name}: {number(value, digits=5)}"
                for mask, value in zip(masks.tolist(), values.tolist(), strict=True)
            ],
            "hoverinfo": "text",
            "marker": style.series_fill(i),
        }
        for i, (name, values) in enumerate(series.items())
    ]
    labels = style.subset_ticks([subsets.members(mask, study.names) for mask in masks.tolist()])
    title = "Three indices of the same capacity" + (f" (first {most} subsets)" if len(study.listed) > most else "")
    return style.figure(title, bars, 370, showlegend=True, xaxis=style.label_axis(labels), yaxis=style.axis())


def _cell_name(study: Study, mask: int, *, by_name: bool) -> str:
    if by_name:
        return style.text(study.label(mask))
    members = subsets.positions(mask)
    if len(members) > 6:
        absent = [str(i + 1) for i in range(study.n) if i not in members]
        return f"not {','.join(absent)}" if absent else "all"
    return ",".join(str(i + 1) for i in members)


def _signs(readings: Readings, *, crowded: bool) -> list[str]:
    marks = np.select([readings.unclear, readings.values < 0, readings.values > 0], [UNCLEAR[0], "−", "+"], "0")
    return [mark if not crowded or mark == "−" else "" for mark in marks.tolist()]


def _symmetric(n: int, pairs: list[Any], diagonal: object) -> list[list[Any]]:
    matrix = np.full((n, n), diagonal, dtype=object)
    first, second = np.triu_indices(n, 1)
    matrix[first, second] = matrix[second, first] = pairs
    return list(matrix.tolist())


def _height(n: int) -> int:
    return max(400, 12 * n + 90)
