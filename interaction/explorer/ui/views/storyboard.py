"""Building a story: adding what is on screen as a step, and arranging the steps on the Present page."""

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from interaction.explorer.charts import CHARTS, charts_for
from interaction.explorer.scenario.model import Scenario, Step
from interaction.explorer.scenario.steps import steps_of
from interaction.explorer.stories import editing, playing
from interaction.explorer.stories.saved import SavedStep
from interaction.explorer.stories.telling import function_name
from interaction.explorer.ui import navigation, prose, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import presenting
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_CHARTS_OF_TABS: dict[str, dict[str, tuple[str, ...]]] = {
    "explore_tab": {
        "Pairs": ("pairs", "importance"),
        "Every subset": ("subsets",),
        "Result": ("result",),
        "Table": ("subsets",),
        "Shapley, Banzhaf": ("game",),
        "Blind spots": ("blind_spots",),
        "Unseen runs": ("unseen",),
        "Properties": ("pairs", "importance"),
    },
    "compare_tab": {
        "Bars": ("compare_bars",),
        "Heatmap": ("compare_heatmap",),
        "Fit against k": ("compare_r_squared",),
        "Importance against n": ("against_n",),
    },
    "data_tab": {
        "Open a table": (),
        "Fit": ("fitted", "importance"),
        "Rank": ("scores", "slopes"),
        "Explain": ("waterfall",),
    },
}
_CHARTS_OF_A_FIT = {"Fit": ("pairs", "importance"), "Rank": ("shares", "scores")}


def charts_of_tab(session: Session, setting: str, tabs: Sequence[str]) -> tuple[str, ...]:
    chosen = getattr(session.scenario.view, setting)
    if setting == "data_tab" and session.study.ranges and chosen in _CHARTS_OF_A_FIT:
        return _CHARTS_OF_A_FIT[chosen]
    return _CHARTS_OF_TABS[setting].get(chosen if chosen in tabs else tabs[0], ())


def adder(session: Session, charts: Sequence[str]) -> None:
    def add(scenario: Scenario) -> Scenario:
        return editing.added(scenario, charts, session.studies, session.moved_by_hand)

    count, number = len(session.scenario.story), session.scenario.view.editing
    with st.container(key="adder", width="content", gap=None, horizontal_alignment="right"):
        if 0 < number <= count:
            put_back = partial(editing.put_back, studies=session.studies)
            widgets.edit_button(session, "story", f"Put back as step {number}", put_back, type="primary")
        if charts:
            widgets.edit_button(session, "story", "Add this as a step", add, type="tertiary", key="add-step")
        if charts and count:
            st.html(f'<p class="ix-caption" role="status">{counted(count, "step")} on Present</p>', width="content")


def draw(session: Session) -> None:
    story = session.scenario.story
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Start presenting", on_click=partial(presenting.start, session), type="primary", key="start")
        prose.caption("The arrow keys, the space bar or a clicker move through the steps. Escape leaves.")
        if len(story) > 1:
            widgets.edit_button(session, "story", "Remove every step", lambda s: s.but(story=()), type="tertiary")
    prose.note_beside(session, "steps")
    steps = steps_of(session.scenario)
    for i, step in enumerate(steps):
        with st.container(border=True, key=f"step-{i + 1}"):
            is_open = i == playing.position(session.story, session.scenario)
            _row(session, i, step, is_open=is_open)
            if is_open:
                with prose.faults_as_notes():
                    _form(session, i, step)


def _title(session: Session, step: Step) -> str:
    try:
        return SavedStep(step, session.studies).title()
    except InputError:
        return "This step cannot be analysed"


def _row(session: Session, i: int, step: Step, *, is_open: bool) -> None:
    count = len(session.scenario.story)

    def swap(first: int, to: int) -> None:
        session.edit("steps", lambda s: editing.swapped(s, first).viewing(step=to))

    def button(label: str, **options: Any) -> None:
        st.button(label, key=f"{label.lower()}-{i + 1}", type="tertiary", **options)

    with st.container(horizontal=True, vertical_alignment="center"):
        name = function_name(step.scenario.function)
        st.html(f'<p class="ix-step"><b>{i + 1}. {escape(_title(session, step))}</b> <small>{escape(name)}</small></p>')
        if count:
            button("Edit", on_click=partial(session.look, step=i), disabled=is_open)
            button("Up", on_click=partial(swap, i - 1, i - 1), disabled=i == 0)
            button("Down", on_click=partial(swap, i, i + 1), disabled=i + 1 == count)
            button("Remove", on_click=partial(session.edit, "steps", partial(editing.removed, i=i)))


def _form(session: Session, i: int, step: Step) -> None:
    def change(field: str, value: object) -> None:
        session.edit("steps", lambda scenario: editing.changed(scenario, i, **{field: value}))

    def retitle(scenario: Scenario, text: str) -> Scenario:
        return editing.retitled(scenario, "" if text == _title(session, step.but(title="")) else text, i)

    left, right = st.columns(2, gap="medium")
    with left:
        widgets.text_box(session, f"step-title-{i}", "Title", _title(session, step), retitle)
        sentence = partial(editing.with_sentence, i=i)
        widgets.text_box(session, f"step-sentence-{i}", "Your sentence", step.sentence, sentence)
        prose.caption(
            "Your own words stay as typed when a slider moves. Clear the title to have the finding again."
            if step.title or step.sentence
            else "The title is the finding, and follows the numbers until you write your own."
        )
    with right:
        fitting = {*charts_for(session.studies.shown(step.scenario)), *step.charts}
        titles = {key: title for key, (title, _) in CHARTS.items() if key in fitting}
        widgets.several("Charts", titles, step.charts, partial(change, "charts"), key=f"step-charts-{i}")
        labels = {own.key: f"{own.label} ({own.group})" for own in editing.offered_sliders(step, session.studies)}
        if labels:
            chosen, label = [key for key in step.sliders if key in labels], f"Sliders, up to {limits.STEP_SLIDERS}"
            widgets.several(label, labels, chosen, partial(change, "sliders"), key=f"step-sliders-{i}")
    with st.container(horizontal=True, vertical_alignment="center"):
        for field, label in (("compared", "Show the change"), ("in_full", "Every finding, with R²")):
            widgets.bound(st.toggle, f"step-{field}-{i}", getattr(step, field), partial(change, field), label)
        if i:
            st.button("Present from here", on_click=partial(presenting.start, session, i), key="start-here")
        if session.scenario.story and st.button("Open in the explorer"):
            _open(session, i, step)


def _open(session: Session, i: int, step: Step) -> None:
    """On the page that draws the step's first chart."""
    pages = {"explore_tab": "explore", "compare_tab": "compare", "data_tab": "data"}
    page = "surfaces" if step.charts[:1] in (("surface",), ("fitted_surface",), ("r_squared",)) else "explore"
    for setting, tabs in reversed(_CHARTS_OF_TABS.items()):
        page = pages[setting] if step.charts and any(step.charts[:1] == own[:1] for own in tabs.values()) else page
    page = "data" if step.charts[:1] == ("shares",) else page
    if session.open("steps", lambda: editing.opened(session.scenario, i)):
        st.switch_page(navigation.page_path(page))
    st.rerun()
