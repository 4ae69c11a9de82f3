"""The parts of the Learn page, which plays the course as Present plays a story."""

from collections.abc import Mapping
from functools import partial
from html import escape

import streamlit as st

from interaction.explorer import lessons
from interaction.explorer.lessons import HANDOUT, LESSONS
from interaction.explorer.lessons.glossary import SYMBOLS, WORDS
from interaction.explorer.stories import playing
from interaction.explorer.takeaway import WRITERS
from interaction.explorer.ui import navigation, prose, screen, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import presenting

_NUMBERS = list(LESSONS)
_FILES = {".html": "the web page", ".pptx": "the slides"}
_PARTS = {"Words": WORDS, "Symbols": SYMBOLS}
_handouts: dict[str, bytes] = {}  # slow to make, and the same for everyone


def keyboard(session: Session) -> None:
    presenting.keys(session, lessons.position(session.scenario), len(LESSONS), partial(_go, session))


def chooser(session: Session) -> None:
    firsts: dict[str, int] = {}
    for number, lesson in LESSONS.items():
        firsts.setdefault(lesson.name, number)
    options = {number: f"{i}\\. {name}" for i, (name, number) in enumerate(firsts.items(), start=1)} | {0: "Glossary"}
    name = LESSONS[_NUMBERS[lessons.position(session.scenario)]].name
    chosen = 0 if session.scenario.view.lesson == 0 else firsts[name]
    widgets.switch("Lesson", options, chosen, lambda number: session.look(lesson=number), wrap=True)


def show(session: Session) -> None:
    i, on_stage = lessons.position(session.scenario), session.scenario.view.presenting
    lesson, scene = LESSONS[_NUMBERS[i]], lessons.scene(session.scenario)
    with st.container(key="stage" if on_stage else "lesson"):
        with st.container(key="scene"):
            words = presenting.draw_scene(session, scene, lesson.sliders, large=on_stage)
        if scene.notes and not on_stage:
            with words:
                _definitions(scene.notes)
        bar = "stage-buttons" if on_stage else "lesson-buttons"
        with st.container(horizontal=True, vertical_alignment="center", key=bar):
            st.button("Back", on_click=partial(_go, session, i - 1), disabled=i == 0)
            st.button("Next", on_click=partial(_go, session, i + 1), disabled=i + 1 == len(LESSONS), type="primary")
            st.space("stretch")
            if on_stage:
                st.button("Full screen", key="full-screen")
                widgets.edit_button(session, "view", "Exit", playing.stopped)
            else:
                if st.button("Open in the explorer", help="Your own work stays under “Earlier work” there."):
                    session.open_lesson(lesson.picture(session.scenario).recipe)
                    st.switch_page(navigation.page_path("explore"))
                st.button("Present", on_click=partial(session.look, presenting=True), key="start")
                with st.popover("Hand out"):
                    _hand_out()
    screen.offer(lambda session: presenting.update_of(lessons.scene(session.scenario), large=on_stage))


def glossary() -> None:
    prose.heading("Glossary")
    for column, (heading, entries) in zip(st.columns([3, 2], gap="large"), _PARTS.items(), strict=True):
        with column:
            st.header(heading, anchor=False)
            _definitions(entries)


def _go(session: Session, i: int) -> None:
    session.look(lesson=_NUMBERS[min(max(i, 0), len(_NUMBERS) - 1)])


def _hand_out() -> None:
    prose.caption(
        "The whole course in one file. The web page's sliders work offline, on a phone too. "
        "The slides have the answers in their notes."
    )
    for suffix, name in _FILES.items():
        place = st.empty()
        if suffix not in _handouts and place.button(f"Make {name}"):
            with widgets.progress_bar(f"Making {name}. Any other action stops this.") as progress:
                _handouts[suffix] = WRITERS[suffix](HANDOUT, progress)
        if suffix in _handouts:
            with place:
                widgets.download(f"Download {name}", partial(bytes, _handouts[suffix]), f"course{suffix}")


def _definitions(entries: Mapping[str, str]) -> None:
    listed = "".join(f"<dt>{escape(term)}</dt><dd>{escape(meaning)}</dd>" for term, meaning in entries.items())
    st.html(f'<dl class="ix-glossary">{listed}</dl>')
