"""Presentation mode, and the choice of what it shows."""

from functools import partial

import streamlit as st

from interaction.explorer.charts import CHARTS, Subject, charts_for, for_projector
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.model import TABLE_EDITORS, Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.ui import components, prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.findings.changes import changes
from interaction.findings.runs import prediction
from interaction.findings.sentences import findings
from interaction.plots.style import Figure

_SLIDERS_AT_FIRST = 6


def setup(session: Session) -> None:
    scenario = session.scenario
    labels = {slider.key: f"{slider.label} ({slider.group})" for slider in _offered(scenario)}
    chosen = [slider.key for slider in _chosen(scenario)]
    widgets.text_box(session, "title", "Title", scenario.function.title, edits.retitled)
    if not session.study.parts.runs or labels:
        widgets.several("Sliders to show", labels, chosen, lambda keys: session.look(stage_sliders=keys))
    titles = {key: title for key, (title, _) in CHARTS.items() if key in charts_for(session.study)}
    widgets.several("Charts to show", titles, _chart_keys(session), lambda keys: session.look(stage_charts=keys))
    st.button("Start presenting", on_click=partial(session.look, presenting=True), type="primary")
    prose.caption(
        "Two charts and six sliders fill a projector's screen. The link then opens straight into the presentation."
    )


def stage(session: Session) -> None:
    with st.container(key="stage"):
        prose.heading(session.scenario.function.heading)
        with prose.faults_as_notes():
            prose.sentences(_sentences(session))
        controls, charts = st.columns([3, 8], gap="medium")
        with charts:
            _charts(session)
        with controls:
            components.sliders(session, "stage-sliders", _chosen)
            _buttons(session)
    screen.offer(_after_a_drag)


def _after_a_drag(session: Session) -> Update:
    charts = {f"stage-{key}": _figure(session, key) for key in _chart_keys(session)}
    return Update(charts, {"findings": prose.list_items(_sentences(session))})


def _sentences(session: Session) -> list[str]:
    before, table = session.before, session.scenario.table
    return (
        [
            *filter(None, [prediction(session.study)]),
            *changes(before, session.study, table, session.scenario.view.threshold),
        ]
        if before
        else findings(session.study, table)
    )


def _chart_keys(session: Session) -> list[str]:
    return [key for key in dict.fromkeys(session.scenario.view.stage_charts) if key in charts_for(session.study)]


def _figure(session: Session, key: str) -> Figure:
    return for_projector(CHARTS[key][1](Subject(session.scenario, session.study, session.before, session.limit)), 470)


def _charts(session: Session) -> None:
    keys = _chart_keys(session)
    for start in range(0, len(keys), 2):
        row = keys[start : start + 2]
        for key, column in zip(row, st.columns(len(row)), strict=True):
            with column, prose.faults_as_notes():
                components.chart(_figure(session, key), f"stage-{key}", CHARTS[key][0])


def _buttons(session: Session) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        if session.scenario.before:
            widgets.edit_button(session, "view", "Unpin", lambda scenario: scenario.but(before=None))
        else:
            widgets.edit_button(
                session, "view", "Pin as “before”", lambda s: s.but(before=edits.essentials(s.function))
            )
        st.button("Undo", on_click=session.undo, disabled=not session.can_undo)
        st.button("Exit", on_click=partial(session.look, presenting=False))


def _offered(scenario: Scenario) -> list[Slider[Scenario]]:
    """A table has no place on a projector, so its capacity is offered as sliders."""
    editor = scenario.view.editor
    tabled = scenario.viewing(editor="coalitions") if editor in TABLE_EDITORS else scenario
    return [
        slider.then(lambda s: s.viewing(editor=editor)) for slider in edits.sliders(edits.with_fitting_editor(tabled))
    ]


def _chosen(scenario: Scenario) -> list[Slider[Scenario]]:
    offered, keys = _offered(scenario), scenario.view.stage_sliders
    chosen = [slider for slider in offered if keys and slider.key in keys]
    return chosen if chosen or keys == () else offered[:_SLIDERS_AT_FIRST]
