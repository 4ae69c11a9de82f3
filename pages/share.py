"""Links, files, the story as a web page or slides, and code that reproduces the numbers."""

import streamlit as st

from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import sharing, summary


def body(session: Session) -> None:
    summary.title(session, "Take this scenario elsewhere, or bring one back.")
    left, right = st.columns(2, gap="large")
    with left:
        sharing.link(session)
        sharing.own_file(session)
    with right:
        sharing.take_away(session)
        sharing.snippet(session)


navigation.show(body)
