"""The stage, on which a story is played."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction.explorer.charts import CHARTS, for_projector
from interaction.explorer.scenario import exports
from interaction.explorer.scenario.edits import Sliders
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.stories import playing, qr
from interaction.explorer.stories.scene import Scene
from interaction.explorer.ui import components, prose, screen, sharing, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session

_keys = components.declare("stage")
_HEIGHT = 470  # until the browser has measured the screen
_PANELS = "fitted_surface"
_WIDE = (_PANELS, "subsets")
_SIGNED_AMOUNT = re.compile(r"[−+][$€£¥][\d.,]+")


def start(session: Session, i: int = 0) -> None:
    st.session_state["stage-code"] = False
    _go(session, i)


def keyboard(session: Session) -> None:
    keys(session, playing.position(session.story, session.scenario), len(session.story), partial(_go, session))


def keys(session: Session, step: int, steps: int, go: Callable[[int], None]) -> None:
    """Keys and the full screen. It is on the page before a presentation too, to catch the click that starts one."""

    def pressed() -> None:
        if (wanted := st.session_state["stage-keys"].get("go")) and wanted.get("leave"):
            session.edit("view", playing.stopped)
        elif wanted and session.scenario.view.presenting:
            go(int(wanted["step"]))

    data = {"presenting": session.scenario.view.presenting, "step": step, "steps": steps}
    _keys(key="stage-keys", data=components.packed(data), on_go_change=pressed)


def stage(session: Session) -> None:
    with st.container(key="stage"):
        with st.container(key="scene"), prose.faults_as_notes():
            scene, offered = playing.scene(session.story, session.scenario), partial(playing.sliders, session.story)
            draw_scene(session, scene, offered, as_code=bool(st.session_state.get("stage-code")))
            screen.offer(partial(_after_a_drag, list(scene.figures)))
        _buttons(session)


def _after_a_drag(drawn: list[str], session: Session) -> Update:
    """A drag cannot bring a chart back, or take one away, without a run of the page."""
    scene = playing.scene(session.story, session.scenario)
    return replace(update_of(scene), is_whole=list(scene.figures) == drawn)


def draw_scene(
    session: Session, scene: Scene, offered: Sliders, *, large: bool = True, as_code: bool = False
) -> DeltaGenerator:
    """Returns the column of words."""
    update = update_of(scene, large=large)
    prose.relayed("step", update.markup["step"], "div", "heading")
    if large and _PANELS in scene.figures and not as_code:  # three surfaces are only as tall as a third of the width
        controls, words = st.container(key="stage-row").columns(2, gap="medium")
        charts = st.container()
    else:
        words, charts = st.columns([3, 8], gap="medium")
        controls = words
    with controls:
        components.sliders(session, "stage-sliders", offered)
    with words:
        prose.relayed("findings", update.markup["findings"], "ul")
    with charts:
        if as_code:
            _code(session)
        else:
            _charts(list(scene.figures), update)
        if scene.answer:
            with st.container(key="answer"), st.expander("Show the answer", key=f"answer-{scene.title}"):
                st.html(f"<p>{escape(scene.answer)}</p>")
                if scene.formula:
                    st.container(key="typeset").latex(scene.formula)
    return words


def update_of(scene: Scene, *, large: bool = True) -> Update:
    heading = f"<span>{escape(scene.function)}</span><h1>{_marked(scene.title)}</h1>"
    # The remark keeps its room while it is hidden, so that a slider does not shift under the pointer.
    may_age = scene.sentence and scene.sliders and not scene.answer
    remark = " <small>(Written before the sliders moved.)</small>" if may_age else ""
    heading += f'<p class="{"ix-moved" * scene.moved}">{_marked(scene.sentence)}{remark}</p>'
    kinds = dict.fromkeys([*scene.findings, *scene.missing.values()], "") | dict.fromkeys(scene.change, "ix-change")
    kinds |= dict.fromkeys(scene.caveats & kinds.keys(), "ix-caveat")
    lines = "".join(f'<li class="{kind}">{_marked(line)}</li>' for line, kind in kinds.items())
    charts = {f"stage-{key}": for_projector(own, _HEIGHT) if large else own for key, own in scene.figures.items()}
    return Update(charts, {"step": heading, "findings": lines})


def _marked(text: str) -> str:
    """Escaped. A line may not break after an amount's sign, or a loss would read as a gain."""
    return _SIGNED_AMOUNT.sub(r'<data class="ix-amount">\g<0></data>', escape(text))


def _charts(keys: list[str], update: Update) -> None:
    rows: list[list[str]] = []
    for key in keys:
        if rows and len(rows[-1]) == 1 and key not in _WIDE and rows[-1][0] not in _WIDE:
            rows[-1].append(key)
        else:
            rows.append([key])
    with st.container(key="stage-charts"):
        for row in rows:
            for key, column in zip(row, st.columns(len(row)), strict=True):
                with column:
                    summary = CHARTS[key][0] if key in CHARTS else "A picture of what the sliders give"
                    components.chart(update.charts[f"stage-{key}"], f"stage-{key}", summary)


def _code(session: Session) -> None:
    picture, words = st.columns([2, 1], gap="medium")
    with words:
        with_data = exports.audience_needs_data(session.scenario) and st.checkbox("Include my data")
        with prose.faults_as_notes():
            code = qr.code_for(session.scenario, f"{sharing.app_address()}present", with_data=with_data)
            picture.html(f'<img class="ix-code" src="{code.image}" alt="A QR code of the link to this presentation">')
            for warning in code.warnings:
                prose.note(warning, is_error=True)
            prose.caption(code.holds)


def _buttons(session: Session) -> None:
    story, i = session.story, playing.position(session.story, session.scenario)

    def step(by: int) -> Callable[[], None]:
        return lambda: _go(session, playing.position(session.story, session.scenario) + by)

    def compare(on: bool) -> None:
        session.look(compared=on)

    with st.container(horizontal=True, vertical_alignment="center", key="stage-buttons"):
        if len(story) > 1:
            st.button("Back", on_click=step(-1), disabled=i == 0)
            st.html(f'<span role="status">{i + 1} of {len(story)}</span>', width="content")
            st.button("Next", on_click=step(1), disabled=i + 1 == len(story))
        st.space("stretch")
        widgets.bound(st.toggle, "compared", playing.is_compared(story, session.scenario), compare, "Show the change")
        st.toggle("QR code", key="stage-code")
        st.button("Full screen", key="full-screen")  # stage.js does the work, which a browser allows only in a click
        widgets.edit_button(session, "view", "Exit", playing.stopped)


def _go(session: Session, i: int) -> None:
    def change(scenario: Scenario) -> Scenario:
        return playing.at(session.story, scenario, i)

    session.edit("view", change)
