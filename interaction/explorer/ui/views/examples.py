"""The cards of the Examples page."""

from base64 import b64encode
from functools import cache
from html import escape

import streamlit as st

from interaction.explorer.scenario.families import describe
from interaction.explorer.scenario.gallery import example_stories, examples
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.plots.thumbnail import thumbnail


def card(session: Session, key: str) -> None:
    st.html(_description(key))
    with st.container(horizontal=True):
        if st.button("Open", key=f"open-{key}", width="stretch"):
            session.open_example(key)
            st.switch_page(navigation.page_path("explore"))
        told = example_stories().get(key)
        if told and st.button("Play the story", key=f"play-{key}", width="stretch", type="primary"):
            session.open("example", lambda: told.viewing(presenting=True))
            st.switch_page(navigation.page_path("present"))


@cache
def _description(key: str) -> str:
    example, told = examples()[key], example_stories().get(key)
    kind = describe(example.function) + (f" · a story in {len(told.story)} steps" if told else "")
    # Streamlit takes SVG elements out of HTML, but not an image that holds them.
    picture = b64encode(thumbnail(RecipeStudy(example.function)).encode()).decode()
    return (
        f'<div class="ix-card"><img src="data:image/svg+xml;base64,{picture}" alt="">'
        f"<h2>{escape(example.function.title)}</h2><small>{escape(kind)}</small><p>{escape(example.about)}</p></div>"
    )
