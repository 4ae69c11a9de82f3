"""Bar traces as PowerPoint's series, which have one value for each category and cannot float."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from interaction.files.slides import drawing, traces
from interaction.maths.arrays import Floats
from interaction.plots import style
from interaction.plots.style import Trace


@dataclass(frozen=True)
class Series:
    """Each list has an item for every category."""

    name: str
    values: Floats
    colours: list[str]
    labels: list[str]
    errors: Floats | None = None
    outline: str = style.CLEAR
    listed: bool = False


def by_category(trace: Trace, places: Floats, across: str, items: Any, missing: Any) -> list[Any]:
    spread, own = [missing] * places.size, traces.coordinates(trace, across)
    for place, item in zip(own.tolist(), traces.each(items, own.size), strict=True):
        spread[int(np.abs(places - place).argmin())] = item
    return spread


def series_of(trace: Trace, places: Floats, across: str, along: str, layout: dict[str, Any]) -> Series:
    def spread(items: Any, missing: Any) -> list[Any]:
        return by_category(trace, places, across, items, missing)

    marker, errors = trace.get("marker", {}), traces.errors(trace, along)
    return Series(
        drawing.unmarked(trace.get("name")) or drawing.title_of(layout),
        np.array(spread(traces.floats(trace[along]).tolist(), np.nan)),
        spread(marker.get("color", style.SERIES[0]), style.CLEAR),
        [drawing.unmarked(text) for text in spread(trace.get("text"), "")],
        None if errors is None else np.array([spread(side.tolist(), 0.0) for side in errors]),
        marker.get("line", {}).get("color", style.CLEAR),
        bool(layout.get("showlegend") and trace.get("showlegend", True) and trace.get("name")),
    )


def labels_would_be_lost(series: Series) -> bool:
    """An error bar strikes through its bar's label, and a missing bar has none."""
    return series.errors is not None or bool(np.isnan(series.values).any())


def floating(series: Series, trace: Trace) -> list[Series]:
    """Each bar stands on a clear one. The two sides of zero are stacked apart, so one that crosses has two parts."""
    colours, values = series.colours, series.values
    if trace["type"] == "waterfall":
        level, levels, colours = 0.0, [], []
        for measure, value in zip(trace["measure"], values.tolist(), strict=True):
            start = level if measure == "relative" else 0.0
            level = level if measure == "total" else start + value
            levels.append((start, level))
            kind = "totals" if measure != "relative" else "increasing" if value > 0 else "decreasing"
            colours.append(trace[kind]["marker"]["color"])
        low, high = np.sort(levels).T
    else:
        base = traces.floats(traces.each(trace.get("base", 0), values.size))
        low, high = np.sort([base, base + values], axis=0)
    clear = low.clip(min=0) + high.clip(max=0)
    parts = [
        replace(series, name="Starts at", values=clear, colours=[style.CLEAR] * values.size, errors=None, listed=False),
        replace(series, name="Above zero", values=high.clip(min=0) - low.clip(min=0), colours=colours, listed=False),
        replace(series, name="Below zero", values=low.clip(max=0) - high.clip(max=0), colours=colours, listed=False),
    ]
    return [part for part in parts if np.nan_to_num(part.values).any()] or parts[:1]
