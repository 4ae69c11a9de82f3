"""The built-in examples, each with what to notice in it."""

from html import escape

import streamlit as st

from interaction.explorer.scenario.families import describe
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.ui import navigation, prose
from interaction.explorer.ui.session import Session


def body(session: Session) -> None:
    prose.heading("Examples", about="Your own work stays in the sidebar, under “Earlier work”.")
    listed = list(examples().items())
    for start in range(0, len(listed), 3):
        for column, (key, example) in zip(st.columns(3), listed[start : start + 3], strict=False):
            with column, st.container(border=True, height="stretch", vertical_alignment="distribute"):
                title, kind = example.function.title, describe(example.function)
                card = f"<h2>{escape(title)}</h2><small>{escape(kind)}</small><p>{escape(example.about)}</p>"
                st.html(f'<div class="ix-card">{card}</div>')
                if st.button("Open", key=f"open-{key}", width="stretch"):
                    session.open_example(key)
                    st.switch_page(navigation.page_path("explore"))


navigation.show(body, with_sidebar=False)
