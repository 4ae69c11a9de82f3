"""The parts of the Compare page."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from html import escape

import numpy as np
import streamlit as st

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.distributions import shaped_inputs
from interaction.explorer.scenario.families import FAMILIES
from interaction.explorer.scenario.lineup import Lineup, classic, lineup
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.shape_edits import shape_of
from interaction.explorer.ui import components, prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.findings.comparison import Comparison, classic_importance, compare, marked
from interaction.findings.sentences import warnings
from interaction.findings.words import quoted
from interaction.maths.errors import InputError
from interaction.plots import comparison as plots
from interaction.plots.style import Figure

_CLASSICS = {
    family: FAMILIES[family].label.removeprefix("Weighted ").capitalize()
    for family in ("arithmetic", "geometric", "minimum", "maximum", "median", "product")
}


def pinning(session: Session) -> None:
    def pin_current() -> None:
        if session.edit("pin", lambda s: edits.pinned(s, s.function, st.session_state["pin-title"])):
            st.session_state["pin-title"] = ""

    def pin_classic(family: str) -> None:
        recipe = classic(family, session.scenario, session.study.names)
        session.edit("pin", lambda s: edits.pinned(s, recipe, _CLASSICS[family]))

    with st.container(horizontal=True, vertical_alignment="center", key="pinning"):
        st.text_input(
            "Name of the pin", key="pin-title", placeholder="Name (optional)", label_visibility="collapsed", width=190
        )
        st.button("Pin the current function", on_click=pin_current, type="primary")
        widgets.menu("Pin a classic", _CLASSICS, pin_classic)
    prose.note_beside(session, "pin")
    with suppress(InputError):  # the chart's place reports a pin that cannot be analysed
        if doubts := warnings(session.pinned):
            prose.note(" ".join(doubts), is_error=True)


def pins(session: Session) -> None:
    for i, pin in enumerate(session.scenario.pins, start=1):
        with st.container(horizontal=True, vertical_alignment="center", key=f"pinned-{i}"):
            st.html(f"<b>{i}.</b> {escape(pin.title)}")
            st.button(f"Edit a copy of {i}", on_click=partial(session.open_function, "pin", pin), type="tertiary")
            remove = partial(edits.unpinned, title=pin.title)
            widgets.edit_button(session, "pin", f"Remove {i}", remove, type="tertiary")


def _side_by_side(key: str, plot: Callable[[Comparison, float], Figure], session: Session) -> None:
    def draw(session: Session) -> Update:
        shown = _lineup(session)
        studies = marked(shown.studies)
        comparison = compare(studies)
        limit = session.limit("comparison", np.concatenate([r.drawn for r in comparison.r.values()]))
        remarks = [shown.remark] * bool(shown.remark)
        remarks.append("r rescales the index I to run from −1 to 1, whatever the units. Inputs are matched by name.")
        if session.study.capacity and session.study.n > 1:
            remarks.append("The “Shapley, Banzhaf” tab of Explore relates r to I and to the Shapley interaction.")
        if others := _shaped_otherwise(session, shown):
            remarks.append(f"Some inputs have other shapes in {quoted(others)}, which also changes r.")
        if comparison.left_out:
            remarks.append(f"Only the {len(comparison.subsets)} subsets with the largest r are shown.")
        if constant := [title for title, study in studies.items() if study.is_constant]:
            remarks.append(f"A constant has no r: {quoted(constant)}.")
        return Update({key: plot(comparison, min(1.0, limit))}, {"remarks": escape(" ".join(remarks))})

    drawn = draw(session)
    components.chart(drawn.charts[key], key, "The normalized index of each subset, for each function.")
    prose.relayed("remarks", drawn.markup["remarks"], style="caption")
    screen.offer(draw)


def _shaped_otherwise(session: Session, shown: Lineup) -> list[str]:
    def spread(recipe: Recipe, names: set[str]) -> dict[str, object]:
        shapes = [shape_of(recipe, name) for name in names]
        given = shaped_inputs(recipe)
        return {own.name: (own.kind, own.numbers) for own in shapes if own.kind != "range" or own.name in given}

    current = session.scenario.function
    shared = {title: set(study.names) & set(session.study.names) for title, study in shown.studies.items()}
    others = list(shown.studies.items())[1:]
    return [title for title, own in others if spread(own.recipe, shared[title]) != spread(current, shared[title])]


def _r_squared(session: Session) -> None:
    def draw(session: Session) -> Update:
        shown = _lineup(session)
        noise = " In a table of runs, it may be noise instead." * any(own.parts.runs for own in shown.studies.values())
        bends = f"A curve that ends below 100% belongs to a function with bends that no index can see.{noise}"
        curves = plots.r_squared_curves(marked(shown.studies))
        return Update({"compare-r-squared": curves}, {"remarks": escape(f"{shown.remark} {bends}".strip())})

    drawn = draw(session)
    components.chart(drawn.charts["compare-r-squared"], "compare-r-squared", "R² against k for each function.")
    prose.relayed("remarks", drawn.markup["remarks"], style="caption")
    screen.offer(draw)


def _against_n(session: Session) -> None:
    components.chart(
        plots.importance_against_n(*classic_importance()), "against-n", "Importance against n for four classic means."
    )
    prose.caption(
        "When all n inputs play the same part, r of each is at most 1/√n. Only the arithmetic mean reaches that; "
        "the minimum and the maximum share one curve."
    )
    screen.offer(lambda _: Update())


def _lineup(session: Session) -> Lineup:
    return lineup(session.scenario, session.study, session.studies.of)


VIEWS: dict[str, Callable[[Session], None]] = {
    "Bars": partial(_side_by_side, "compare-bars", plots.comparison_bars),
    "Heatmap": partial(_side_by_side, "compare-heatmap", plots.comparison_heatmap),
    "Fit against k": _r_squared,
    "Importance against n": _against_n,
}
