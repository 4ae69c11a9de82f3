"""Holding a chart's scales still, by widening them to those of other figures of its kind."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from interaction.plots.style import Figure

Spans = Mapping[str, tuple[float, float]]


def spans_of(figure: Figure) -> Spans:
    return {
        name: tuple(part["range"]) if "range" in part else (part["cmin"], part["cmax"])
        for name, part in _scales(figure["layout"])
    }


def widened(own: Spans, others: Iterable[Spans], most: float) -> Spans:
    """A span that would make a scale over `most` times as long is passed over, since the data would vanish in it."""
    spans = dict(own)
    for other in others:
        for name in own.keys() & other.keys():
            (low, high), (start, end) = own[name], other[name]
            if max(high, end) - min(low, start) <= most * (high - low):
                spans[name] = min(spans[name][0], start), max(spans[name][1], end)
    return spans


def held(figure: Figure, spans: Spans) -> Figure:
    """A scale still grows for data that outgrow it."""
    layout, own = _copied(figure["layout"]), spans_of(figure)
    for name, part in _scales(layout):
        ends = (*own[name], *spans.get(name, ()))
        part |= {"range": [min(ends), max(ends)]} if "range" in part else {"cmin": min(ends), "cmax": max(ends)}
    return figure | {"layout": layout}


def _copied(layout: dict[str, Any]) -> dict[str, Any]:
    """Deeply enough to change its scales."""
    return {
        name: _copied(part) if name.startswith("scene") else dict(part) if "axis" in name else part
        for name, part in layout.items()
    }


def _scales(layout: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """The axes and colour scales that measure something, and not those that list names."""
    for name, part in layout.items():
        if name.startswith("scene"):
            yield from ((f"{name}.{inner}", axis) for inner, axis in _scales(part))
        elif "axis" in name and "tickvals" not in part and part.get("visible", True):
            low, high = part.get("range") or (part.get("cmin", 0), part.get("cmax", 0))
            if low < high:
                yield name, part
