"""The built-in examples, each with what to notice in it."""

import streamlit as st

from interaction.explorer.scenario.gallery import example_stories, examples
from interaction.explorer.ui import navigation, prose
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views.examples import card


def body(session: Session) -> None:
    prose.heading(
        "Examples",
        about="Each picture has a bar for each input and a cell for each pair: blue is positive, orange negative. "
        "Your own work stays in the sidebar, under “Earlier work”.",
    )
    keys = list(example_stories() | examples())
    for start in range(0, len(keys), 3):
        for column, key in zip(st.columns(3), keys[start : start + 3], strict=False):
            with column, st.container(border=True, height="stretch", vertical_alignment="distribute"):
                card(session, key)


navigation.show(body, with_sidebar=False)
