"""The parts of the Learn page."""

from collections.abc import Iterable
from functools import partial
from html import escape

import streamlit as st

from interaction.explorer.lessons import LESSONS
from interaction.explorer.lessons.glossary import GLOSSARY
from interaction.explorer.lessons.lesson import Lesson, Picture
from interaction.explorer.ui import components, navigation, prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.plots.style import Figure


def chooser(session: Session) -> Lesson | None:
    """None for the glossary."""
    options = {i: f"{i}\\. {lesson.name}" for i, lesson in enumerate(LESSONS, start=1)} | {0: "Glossary"}
    chosen = min(session.scenario.view.lesson, len(LESSONS))
    widgets.switch("Lesson", options, chosen, lambda i: session.look(lesson=i), wrap=True)
    return LESSONS[chosen - 1] if chosen else None


def show(session: Session, lesson: Lesson) -> None:
    picture = lesson.picture(session.scenario)
    prose.heading(lesson.question)
    words, pictures = st.columns([4, 7], gap="large")
    with pictures:
        for (key, figure), column in zip(
            _charts(lesson, picture).items(), st.columns(len(picture.figures)), strict=True
        ):
            with column:
                components.chart(figure, key, f"A picture for the lesson “{lesson.name}”, summed up under it.")
        prose.sentences([picture.answer])
    with words:
        st.html(f"<p>{escape(lesson.text)}</p>")
        components.sliders(session, "lesson-sliders", lesson.sliders)
        st.container(key="typeset").latex(lesson.formula)
        glossary(lesson.symbols)
    with pictures:
        if st.button("Open in the explorer", type="primary", help="Your own work stays under “Earlier work” there."):
            session.open_lesson(picture.recipe)
            st.switch_page(navigation.page_path("explore"))
    screen.offer(partial(_after_a_drag, lesson))


def _charts(lesson: Lesson, picture: Picture) -> dict[str, Figure]:
    return {f"lesson-{lesson.knobs[0].key}-{i}": figure for i, figure in enumerate(picture.figures)}


def _after_a_drag(lesson: Lesson, session: Session) -> Update:
    picture = lesson.picture(session.scenario)
    return Update(_charts(lesson, picture), {"findings": prose.list_items([picture.answer])})


def glossary(symbols: Iterable[str] = GLOSSARY) -> None:
    entries = "".join(f"<dt>{escape(symbol)}</dt><dd>{escape(GLOSSARY[symbol])}</dd>" for symbol in symbols)
    st.html(f'<dl class="ix-glossary">{entries}</dl>')
