"""The function beside its best approximation."""

import streamlit as st

from interaction.explorer.ui import navigation, screen
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import summary, surfaces


def body(session: Session) -> None:
    summary.title(
        session, "The indices are the slopes and twists of the best fit to the function. Raise k to add twists."
    )
    surfaces.axis_choices(session)
    surfaces.surfaces(session)
    left, right = st.columns(2, gap="medium")
    with left:
        surfaces.sliders(session)
        surfaces.formula(session)
    with right:
        surfaces.r_squared(session)
    screen.offer(surfaces.after_a_drag)


navigation.show(body)
