"""The function beside its best approximation."""

import streamlit as st

from interaction.explorer.ui import navigation, prose, screen
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import summary, surfaces


def body(session: Session) -> None:
    summary.title(
        session,
        "The indices are the slopes and twists of the best fit to the function. Raise k to add twists.",
        ["fitted_surface"],
    )
    surfaces.axis_choices(session)
    with prose.faults_as_notes():
        surfaces.surfaces(session)
    left, right = st.columns(2, gap="medium")
    with left:
        surfaces.sliders(session)
        if session.study.told_depth >= min(session.scenario.view.k, session.study.order):
            surfaces.formula(session)
    with right:
        surfaces.r_squared(session)
    if session.study.told_depth == session.study.depth:  # or else a drag could reach what cannot be drawn
        screen.offer(surfaces.after_a_drag)


navigation.show(body)
