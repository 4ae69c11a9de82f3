"""A function, its approximation and their difference, on shared axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from interaction.findings.slices import Slice
from interaction.maths.arrays import Floats
from interaction.plots import style
from interaction.plots.style import Figure, Trace

_HEIGHT = 350
_HOVER = "at (%{x:F}, %{y:F}): %{z:F}<extra></extra>".replace("F", style.HOVERED)
_MESH = {axis: {"show": True, "color": style.MUTED, "width": 1, "highlight": False} for axis in "xy"}
_CAMERA = {"eye": {"x": -1.0, "y": -2.05, "z": 0.85}, "center": {"x": 0, "y": 0, "z": -0.22}}


def slice_figure(cut: Slice, *, contours: bool) -> Figure:
    if len(cut.names) == 1:
        return _curves(cut)
    return _contours(cut) if contours else _surfaces(cut)


def single_surface(cut: Slice) -> Figure:
    title = style.text(cut.result, 60) or "The result"
    if len(cut.names) == 1:
        curve = style.series_line(0, "", cut.ticks[0], cut.f, mode="lines")
        return style.figure(title, [curve], xaxis=style.axis(style.name(cut.names[0])), yaxis=style.axis())
    heights = _ranges(cut)[0]
    colours = {"colorscale": style.SEQUENTIAL, "cmin": heights[0], "cmax": heights[1], "showscale": False}
    return style.figure(title, _traces(cut, "surface")[:1], scene=_scene(cut.names, heights), coloraxis=colours)


def overlaid_surfaces(title: str, solid: Floats, mesh: Floats) -> Figure:
    """Two functions on the unit square, the second drawn as a see-through mesh."""
    steps = style.plain(np.linspace(0, 1, len(solid)))
    shared = {"type": "surface", "x": steps, "y": steps, "showscale": False, "hoverinfo": "skip"}
    tint = [[0, style.SERIES[1]], [1, style.SERIES[1]]]
    traces = [
        shared | {"z": style.packed(solid), "colorscale": style.SEQUENTIAL},
        shared | {"z": style.packed(mesh), "colorscale": tint, "opacity": 0.45, "contours": _MESH},
    ]
    return style.figure(title, traces, scene=_scene(("x₁", "x₂"), (-0.5, 1.3)))


def _panels(cut: Slice) -> dict[str, Floats]:
    f_k = f"f<sub>{cut.k}</sub>"
    return {
        f"f: {style.name(cut.result)}" if cut.result else "The function f": cut.f,
        f"Its best fit {f_k}": cut.f_k,
        f"What is left: f − {f_k}": cut.f - cut.f_k,
    }


def _ranges(cut: Slice) -> tuple[list[float], float]:
    """The range that f and f_k share, and how far the difference's runs either way: the same span, if it fits."""
    both = np.concatenate([cut.f.ravel(), cut.f_k.ravel(), cut.usual])
    shared = style.round_range(float(np.nanmin(both)), float(np.nanmax(both)))
    return shared, max((shared[1] - shared[0]) / 2, float(np.nan_to_num(np.abs(cut.f - cut.f_k)).max()))


def _frame(cut: Slice, traces: list[Trace], gap: float, **layout: Any) -> Figure:
    shared, _ = _ranges(cut)
    reach = style.steady_limit(np.append(cut.f - cut.f_k, 0.01 * (shared[1] - shared[0])))
    bar = {"orientation": "h", "thickness": 8, "outlinewidth": 0, "y": 0, "yref": "container", "yanchor": "bottom"}
    bar |= style.DIGITS
    headings = [
        {"text": f"<b>{heading}</b>", "x": sum(_domain(i, gap)) / 2, "y": 1, "xanchor": "center", "yanchor": "bottom"}
        | {"xref": "paper", "yref": "paper", "showarrow": False, "font": {"size": 15}}
        for i, heading in enumerate(_panels(cut))
    ]
    return style.figure(
        "",
        traces,
        _HEIGHT,
        annotations=headings,
        coloraxis={"colorscale": style.SEQUENTIAL, "cmin": shared[0], "cmax": shared[1]}
        | {"colorbar": bar | {"x": 0.33, "len": 0.5}},
        coloraxis2=style.diverging(reach) | {"colorbar": bar | {"x": 0.84, "len": 0.28}},
        **layout,
    )


def _traces(cut: Slice, kind: str) -> list[Trace]:
    x, y = (style.plain(ticks) for ticks in cut.ticks)
    return [
        {"type": kind, "x": x, "y": y, "z": style.packed(z), "coloraxis": "coloraxis2" if i == 2 else "coloraxis"}
        | {"hovertemplate": _HOVER}
        for i, z in enumerate(_panels(cut).values())
    ]


def _scene(names: Sequence[str], heights: Sequence[float]) -> dict[str, Any]:
    def wall(title: str, **options: Any) -> dict[str, Any]:
        look = {"gridcolor": style.GRID, "zerolinecolor": style.MUTED, "nticks": 4, "tickfont": {"size": 11}}
        return {"title": {"text": style.name(title)}, "showspikes": False, **style.DIGITS, **look, **options}

    walls = {"xaxis": wall(names[0]), "yaxis": wall(names[1]), "zaxis": wall("", range=list(heights))}
    return {**walls, "aspectmode": "cube", "dragmode": "turntable", "camera": _CAMERA}


def _surfaces(cut: Slice) -> Figure:
    shared, reach = _ranges(cut)
    traces, scenes = _traces(cut, "surface"), {}
    for i, trace in enumerate(traces):
        trace["scene"] = f"scene{_suffix(i)}"
        domain = {"x": _domain(i, 0.0), "y": [0, 1]}
        scenes[trace["scene"]] = _scene(cut.names, [-reach, reach] if i == 2 else shared) | {"domain": domain}
    traces[2]["contours"] = _MESH  # a difference near zero is too pale to see without it
    return _frame(cut, traces, 0.0, margin={"l": 0, "r": 0, "t": 28, "b": 44}, **scenes)


def _contours(cut: Slice) -> Figure:
    shared, reach = _ranges(cut)
    traces, axes, gap = _traces(cut, "contour"), {}, 0.035
    for i, trace in enumerate(traces):
        low, high = (-reach, reach) if i == 2 else shared
        size, suffix = (shared[1] - shared[0]) / (20 if i == 2 else 10), _suffix(i)
        levels = {"start": low, "end": high, "size": size, "coloring": "heatmap", "showlabels": True}
        levels["labelformat"] = style.HOVERED
        trace |= {"xaxis": f"x{suffix}", "yaxis": "y", "autocontour": False, "contours": levels}
        trace["line"] = {"color": style.INK, "width": 0.6}
        axes[f"xaxis{suffix}"] = style.axis(style.name(cut.names[0]), domain=_domain(i, gap), zeroline=False)
    vertical = style.axis(style.name(cut.names[1]), zeroline=False)
    return _frame(cut, traces, gap, margin={"l": 8, "r": 12, "t": 28, "b": 96}, yaxis=vertical, **axes)


def _curves(cut: Slice) -> Figure:
    traces = [style.series_curve(i, name, cut.ticks[0], y) for i, (name, y) in enumerate(_panels(cut).items())]
    horizontal = style.axis(style.text(cut.names[0], 60))
    return style.figure(
        "The function and its fit", traces, _HEIGHT, showlegend=True, xaxis=horizontal, yaxis=style.axis()
    )


def _domain(i: int, gap: float) -> list[float]:
    width = (1 - 2 * gap) / 3
    return [i * (width + gap), min(i * (width + gap) + width, 1.0)]


def _suffix(i: int) -> str:
    return str(i + 1) if i else ""
