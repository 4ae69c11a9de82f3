"""The switch that sets a function's indices beside those it would have with uniform inputs."""

from html import escape
from typing import Any

import streamlit as st

from interaction.explorer.scenario.distributions import is_bounded, uniform_twin
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.session import Session
from interaction.findings.study import Study
from interaction.maths.errors import InputError
from interaction.plots.style import Figure


def twin(session: Session) -> Study | None:
    """None unless the switch is on, and the uniform inputs give numbers that can be relied on."""
    return _twin(session)[0] if _is_on(session) else None


def switch(session: Session) -> None:
    if _is_offered(session):
        on = session.scenario.view.beside_uniform
        widgets.bound(st.toggle, "uniform", on, lambda on: session.look(beside_uniform=on), "Compare with uniform")


def caption(session: Session) -> None:
    if _is_on(session):
        prose.relayed("uniform", remark(session), style="caption")


def remark(session: Session) -> str:
    """As markup."""
    return escape(_twin(session)[1]) if _is_on(session) else ""


def relabelled(figure: Figure, study: Study, texts: list[str]) -> Figure:
    """Charts call what they compare with “before”. `texts` are the figures of its bars."""

    def trace(own: dict[str, Any]) -> dict[str, Any]:
        if own.get("name") == "before":
            labels = {"text": texts, "textposition": "outside", "constraintext": "none", "cliponaxis": False}
            return own | {"name": "with uniform inputs"} | (labels if study.n <= 8 else {})
        if own["type"] == "heatmap":
            forms = [own["text"], *own.get("meta", {}).get("shorter", [])]
            text, *shorter = (
                [[cell.replace("<sup>was ", "<sup>uniform: ") for cell in row] for row in form] for form in forms
            )
            return own | {"text": text, "meta": {"shorter": shorter}}
        return own

    return figure | {"data": [trace(own) for own in figure["data"]]}


def _is_offered(session: Session) -> bool:
    return not session.study.parts.inputs.are_uniform


def _is_on(session: Session) -> bool:
    return session.scenario.view.beside_uniform and _is_offered(session)


def _twin(session: Session) -> tuple[Study | None, str]:
    recipe = session.scenario.function
    try:
        study = session.studies.of(uniform_twin(recipe))
    except InputError as error:
        return None, f"With uniform inputs there is nothing to compare. {error}"
    if study.doubt:
        return None, f"With uniform inputs the numbers are in doubt, so they are not shown: {study.doubt}."
    where = "Uniform spreads each input evenly over the span that its thumbnail shows. " * (not is_bounded(recipe))
    return study, where + "Pairs are compared only for up to 4 inputs." * (study.n > 4)
