"""Reading a Plotly trace: its arrays, its errors, and the ticks of its axes."""

import base64
from math import ceil, floor, log10
from typing import Any

import numpy as np

from interaction.files.slides.drawing import unmarked
from interaction.maths.arrays import Floats
from interaction.plots.style import Trace


def floats(values: Any) -> Floats:
    """A list or Plotly's binary form, with nan for what is missing."""
    if not isinstance(values, dict):
        return np.array(values, dtype=float)
    flat = np.frombuffer(base64.b64decode(values["bdata"]), dtype=values["dtype"]).astype(float)
    return flat.reshape([int(size) for size in values.get("shape", "-1").split(",")])


def coordinates(trace: Trace, axis: str) -> Floats:
    """A trace that gives only one coordinate counts along the other."""
    if axis in trace:
        return floats(trace[axis])
    return np.arange(floats(trace["y" if axis == "x" else "x"]).size, dtype=float)


def each(value: Any, count: int) -> list[Any]:
    """Plotly takes one value for all the points, or one for each."""
    return list(value) if isinstance(value, list | tuple) else [value] * count


def errors(trace: Trace, axis: str) -> Floats | None:
    """Two rows: how far each error bar runs down, and up."""
    bars = trace.get(f"error_{axis}", {})
    if "array" not in bars or not bars.get("visible", True):
        return None
    return np.nan_to_num([floats(bars.get("arrayminus", bars["array"])), floats(bars["array"])])


def labels_of(axis: dict[str, Any]) -> list[str]:
    """Those of `style.label_axis`, and none for an axis of numbers."""
    named = "ticktext" in axis and not axis.get("showgrid", True)
    return [unmarked(label) for label in axis["ticktext"]] if named else []


def round_step(span: float, most: int) -> float:
    decade = 10.0 ** floor(log10(span / most))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade * most >= span * (1 - 1e-9))


def ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    """Round numbers, each with its share of the way along."""
    span = high - low or 1
    step = round_step(span, most)
    multiples = range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)
    return [((i * step - low) / span, tick_text(i * step, step)) for i in multiples]


def tick_text(value: float, step: float) -> str:
    """With the digits that tell it from a neighbour this far away."""
    places = -floor(log10(step) + 1e-9)
    if abs(value) < step * 1e-6:
        return "0"
    if abs(places) > 8:
        return f"{value:.{max(floor(log10(abs(value))) + places, 0)}e}".replace("-", "−")
    return f"{round(value, places):,.{max(places, 0)}f}".replace("-", "−")


def number_format(step: float, largest: float) -> str:
    """The same in a spreadsheet's notation."""
    places = -floor(log10(step) + 1e-9)
    if places > 6 or largest >= 1e12:
        return f"0.{'0' * max(floor(log10(largest)) + places, 1)}E+00"
    for power, word in ((9, "billion"), (6, "million")):
        if -places >= power:
            scaled = f'#,##0{"," * (power // 3)}" {word}"'
            return f"{scaled};-{scaled};0"
    return "#,##0" + ("." + "0" * places if places > 0 else "")
