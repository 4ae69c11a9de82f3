"""The Result tab of the Explore page."""

from html import escape

import streamlit as st

from interaction.explorer.scenario import result
from interaction.explorer.ui import components, prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views.summary import explanations
from interaction.findings.result import overview, threshold_sentence
from interaction.plots.histogram import result_histogram


def draw(session: Session) -> None:
    update, recipe = _update(session), session.scenario.function
    chart, controls = st.columns([7, 3], gap="medium")
    with chart:
        components.chart(update.charts["result"], "result", "The distribution of the result, summed up under it.")
        prose.relayed("spread", update.markup["spread"], style="caption")
    with controls:
        components.sliders(
            session, "result-sliders", lambda scenario: result.threshold_sliders(session.study, scenario)
        )
        if session.study.parts.naming.result == recipe.result:  # or else the formula names it
            widgets.text_box(session, "result-name", "Name of the result", recipe.result, result.named)
        widgets.text_box(session, "result-unit", "Unit of the result", recipe.unit, result.with_unit)
    screen.offer(_update)


def _update(session: Session) -> Update:
    study, told = session.study, []
    threshold = result.chosen_threshold(study, session.scenario.view)
    if not (study.doubt or study.is_constant):
        # A result with a name is summed up among the findings already.
        told = [*[overview(study)] * (not study.parts.naming.result), threshold_sentence(study, threshold)]
    markup = explanations(session) | {"spread": escape(" ".join(told))}
    return Update({"result": result_histogram(study, threshold)}, markup)
