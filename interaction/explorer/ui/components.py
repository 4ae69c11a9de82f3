"""Sliders that report while held, and charts that update in place. Streamlit's own do neither."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import msgspec
import streamlit as st
from cachetools import LRUCache, cached

from interaction.explorer.scenario.edits import Sliders
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.ui import assets, screen, streamlit_ids
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.stamps import next_stamp
from interaction.plots.style import Figure

_ROW_FIELDS = ("key", "label", "value", "track", "step", "limits", "group", "remark")


class Numbered(msgspec.Struct):
    id: str


Message = TypeVar("Message", bound=Numbered)


def declare(name: str) -> Callable[..., Any]:
    # Inline code is sent again with every run, so it only fetches the real module.
    loader = (
        f"const module = import(new URL('{assets.FOLDER}/static/{name}.js', document.baseURI));\n"
        "export default async ({ data, ...rest }) =>\n"
        "  (await module).default({ data: JSON.parse(new TextDecoder().decode(data)), ...rest });\n"
    )
    return st.components.v2.component(f"interaction_{name}", js=loader, isolate_styles=False)


_chart, _sliders = declare("chart"), declare("sliders")


def packed(data: dict[str, Any]) -> bytes:
    """As bytes, since Streamlit would write a dictionary out twice, and slowly."""
    return msgspec.json.encode(stamped(data), enc_hook=float)


def stamped(data: dict[str, Any]) -> dict[str, Any]:
    """The stamp lets the browser tell which is newer: a component's own data, or the direct answer to a drag."""
    return {"stamp": next_stamp()} | data


def unseen(messages: list[Message], acknowledged: str) -> list[Message]:
    """A component sends each message until it is acknowledged, since Streamlit may skip all but its last state."""
    ids = [message.id for message in messages]
    return messages[ids.index(acknowledged) + 1 :] if acknowledged in ids else messages


class _Stylesheet:
    """Given as text, it would be searched for a common indent in every run."""

    def _repr_html_(self) -> str:
        return _stylesheet()


def begin_page() -> None:
    st.html(_Stylesheet())


def chart(
    figure: Figure, key: str, summary: str, on_cell: Callable[[int, int], None] | None = None, *, least_width: int = 0
) -> None:
    """A screen reader says `summary`, then the numbers. `on_cell` gets the column and row of a clicked cell.

    On a screen narrower than `least_width`, the chart scrolls sideways rather than crush its labels.
    """

    def clicked() -> None:
        if on_cell and (cell := st.session_state[key].get("cell")):
            on_cell(int(cell[0]), int(cell[1]))

    data = {"figure": figure, "name": key, "summary": summary, "clickable": bool(on_cell), "least_width": least_width}
    _chart(key=key, data=packed(data), on_cell_change=clicked)


def sliders(session: Session, key: str, offered: Sliders) -> None:
    """A panel of whatever sliders `offered` gives for the scenario. The key must end in “-sliders”."""
    data = panel_data(session, key, offered)
    if data["rows"]:
        screen.current().panels[key] = _remembering(offered)
        _sliders(key=key, data=packed(data))
    else:
        st.empty()  # a fragment must write to a place outside it in every run or in none


def _remembering(offered: Sliders) -> Sliders:
    """Each move asks twice for the sliders as the drag began, and twice for those that it leads to."""

    # By identity, since an edit tells what it has changed by which parts are still the same objects.
    @cached(LRUCache(2), key=id)
    def kept(scenario: Scenario) -> tuple[Scenario, list[Slider[Scenario]]]:
        return scenario, offered(scenario)

    return lambda scenario: kept(scenario)[1]


def panel_data(session: Session, key: str, offered: Sliders) -> dict[str, Any]:
    rows = [
        {name: getattr(slider, name) for name in _ROW_FIELDS} | {"pushed": session.pushed.get(slider.key, 0)}
        for slider in offered(session.scenario)
    ]
    return {"name": key, "rows": rows, "message": session.notes[key].text if key in session.notes else ""}


@cache
def _stylesheet() -> str:
    return f"<style>{streamlit_ids.filled((assets.STATIC / 'app.css').read_text(encoding='utf-8'))}</style>"
