"""Sliders that report while held, and charts that update in place. Streamlit's own do neither."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import plotly
import streamlit as st
from streamlit.components.v1 import declare_component

from interaction.plots.style import Figure
from interaction.scenario import edits
from interaction.scenario.model import Scenario
from interaction.scenario.value import Slider
from interaction.ui.session import Session, current

STATIC = Path(__file__).with_name("static")
PLOTLY_JS = Path(plotly.__file__).with_name("package_data") / "plotly.min.js"


def _declare(name: str) -> Callable[..., Any]:
    # Inline code is sent again with every run, so it only fetches the real module.
    loader = (
        f"const module = import(new URL('component/{__name__}.static/{name}.js', document.baseURI));\n"
        "export default async (component) => (await module).default(component);\n"
    )
    return st.components.v2.component(f"interaction_{name}", js=loader, isolate_styles=False)


_chart, _sliders, _page = map(_declare, ("chart", "sliders", "page"))


def begin_page() -> None:
    if "served" not in st.session_state:
        # Declaring a folder as a component is how Streamlit is made to serve its files.
        declare_component("static", path=STATIC)
        declare_component("plotly", path=PLOTLY_JS.parent)
        st.session_state["served"] = True
    st.html(_stylesheet())


def end_page(session: Session, page: str, query: str | None, restore: Callable[[str], None]) -> None:
    """Sent last, this tells the sliders that the page is whole, and the address bar what to show."""

    def lost() -> None:
        if last_query := st.session_state["page-end"].get("restore"):
            restore(str(last_query))

    data = {"acknowledged": session.acknowledged, "session": session.name, "page": page, "query": query}
    with st.bottom:
        _page(key="page-end", data=data, on_restore_change=lost)


def chart(figure: Figure, key: str, summary: str, on_cell: Callable[[int, int], None] | None = None) -> None:
    """`summary` is what a screen reader says; `on_cell` gets the column and row of a clicked heatmap cell."""

    def clicked() -> None:
        if on_cell and (cell := st.session_state[key].get("cell")):
            on_cell(int(cell[0]), int(cell[1]))

    data = {"figure": figure, "name": key, "summary": summary, "clickable": on_cell is not None}
    _chart(key=key, data=data, on_cell_change=clicked)


def sliders(session: Session, key: str, offered: edits.Sliders) -> None:
    """A panel of whatever sliders `offered` gives for the scenario."""
    listed = offered(session.scenario)
    if not listed:
        return

    def moved() -> None:
        if message := st.session_state[key].get("move"):
            apply_move(current(), key, offered, message)

    note = session.notes.get(key)
    data = {"rows": [_row(slider, session) for slider in listed], "message": note.text if note else ""}
    _sliders(key=key, data=data, on_move_change=moved)


def apply_move(session: Session, key: str, offered: edits.Sliders, message: dict[str, Any]) -> None:
    session.acknowledged, changes = message["id"], message["values"]
    before = _values(offered(session.start_of(message["gesture"])))
    if session.edit(key, lambda scenario: edits.moved(scenario, changes, offered), gesture=message["gesture"]):
        after = _values(offered(session.scenario))
        shifts = {name: after[name] - before[name] for name in before.keys() & after.keys() - changes.keys()}
        session.pushed = {name: shift for name, shift in shifts.items() if abs(shift) > 1e-12}


def _values(listed: Sequence[Slider[Scenario]]) -> dict[str, float]:
    return {slider.key: slider.value for slider in listed}


def _row(slider: Slider[Scenario], session: Session) -> dict[str, Any]:
    shown = {name: getattr(slider, name) for name in ("key", "label", "value", "track", "step", "group", "remark")}
    return shown | {"limits": slider.limits, "pushed": session.pushed.get(slider.key, 0)}


@cache
def _stylesheet() -> str:
    return f"<style>{(STATIC / 'app.css').read_text(encoding='utf-8')}</style>"
