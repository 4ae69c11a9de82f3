"""A figure's dictionary as a Plotly object. Plotly is imported only when one is asked for."""

import base64
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np

from interaction.maths.arrays import Floats
from interaction.plots import style

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_LETTERS_ACROSS = 70  # in a notebook, whose width is not known


def as_plotly(figure: style.Figure) -> "Figure":
    from plotly.graph_objects import Figure

    figure = _without_tex(figure)
    traces = [trace | {key: _numbers(trace[key]) for key in "xyz" if key in trace} for trace in figure["data"]]
    # A template of our own keeps Plotly's out, and gives way whole to one that the user sets. It is opaque,
    # since dark type on a clear ground would vanish in a dark notebook.
    layout = figure["layout"]
    if names := layout.get("xaxis", {}).get("ticktext"):
        layout["xaxis"]["ticktext"] = [_wrapped(name, max(10, _LETTERS_ACROSS // len(names))) for name in names]
    look = {key: layout.pop(key) for key in ("font", "hoverlabel")}
    for key in ("paper_bgcolor", "plot_bgcolor"):
        look[key] = "white"
        del layout[key]
    return Figure(traces, layout | {"template": {"layout": look}})


def _wrapped(label: str, letters: int) -> str:
    lines = (textwrap.wrap(line, letters, break_long_words=False) for line in label.split("<br>"))
    return "<br>".join(part for line in lines for part in line)


def _numbers(values: Any) -> Floats:
    """Undoes `style.plain` and `style.packed`."""
    if isinstance(values, dict):
        shape = [int(size) for size in values["shape"].split(",")]
        return np.frombuffer(base64.b64decode(values["bdata"]), "<f8").reshape(shape)
    return np.array(values, dtype=float)


def _without_tex(part: Any) -> Any:
    """A copy. Where MathJax is loaded, as in Jupyter, Plotly would typeset what stands between two dollar signs."""
    if isinstance(part, dict):
        return {key: _without_tex(item) for key, item in part.items()}
    if isinstance(part, list):
        return [_without_tex(item) for item in part]
    return part.replace("$", "&#36;") if isinstance(part, str) and part.count("$") > 1 else part
