"""Links, files, the story as a web page or slides, and code that reproduces the numbers."""

import streamlit as st

from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import sharing, summary


def body(session: Session) -> None:
    summary.title(session, "Take this scenario elsewhere, or bring one back.")
    for left_part, right_part in ((sharing.link_and_file, sharing.take_away), (sharing.opening, sharing.snippet)):
        left, right = st.columns(2, gap="large")
        with left:
            left_part(session)
        with right:
            right_part(session)


navigation.show(body)
