"""The top and bottom of a page: which function this is, what its numbers say, and how exact they are."""

from collections.abc import Sequence

import streamlit as st

from interaction.explorer.scenario.families import describe, family_of, formula_of
from interaction.explorer.scenario.slicing import chosen_pair
from interaction.explorer.scenario.studies import EFFORTS
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import storyboard
from interaction.findings.pairs import strongest_pair
from interaction.findings.runs import prediction
from interaction.findings.sentences import accuracy, findings, warning
from interaction.maths.errors import InputError
from interaction.maths.formula.printing import to_latex
from interaction.maths.formula.tree import variable
from interaction.maths.functions.base import result_of


def title(session: Session, about: str = "", charts: Sequence[str] = ()) -> None:
    """`charts` are those that a step would take from this view."""
    recipe = session.scenario.function
    predicts = f"{prediction(session.study)} {session.study.fit_remark}".strip()
    advice = "" if session.study.parts.runs else "Change the function in the sidebar and watch the charts follow."
    about = about or session.scenario.about or advice
    with st.container(horizontal=True, key="title-row"):
        prose.heading(recipe.heading, describe(recipe), about)
        storyboard.adder(session, charts)
    prose.note_beside(session, "story")
    is_formula, doubt = family_of(recipe).is_formula, warning(session.study)
    with st.container(gap="xsmall", key="typeset") if is_formula or doubt or predicts else st.empty():
        if is_formula:
            latex = formula_of(recipe).build().latex
            result = to_latex(variable(result_of(session.study.function) or "f"))
            st.latex(rf"f(x) = 1 - g(1 - x), \quad g = {latex}" if recipe.dual else f"{result} = {latex}")
        if is_formula and "formula" in session.drafts:
            prose.note("This is the last formula that worked. The one in the box has a problem.", is_error=True)
        if predicts:
            prose.caption(predicts)
        if doubt:
            prose.note(doubt, is_error=True)


def sentences(session: Session) -> None:
    def back() -> None:
        session.look(pair_chosen=False, axes=strongest_pair(session.study) or session.scenario.view.axes)

    with st.container(horizontal=True, vertical_alignment="center", key="findings-row"):
        prose.sentences(_sentences(session))
        if chosen_pair(session.scenario.view, session.study.n):
            st.button("Back to the strongest pair", on_click=back, width=130, wrap=True)


def _sentences(session: Session) -> list[str]:
    shown_above = (warning(session.study), prediction(session.study), session.study.fit_remark)
    found = findings(session.study, session.scenario.table, chosen_pair(session.scenario.view, session.study.n))
    return [sentence for sentence in found if sentence not in shown_above]


def explanations(session: Session) -> dict[str, str]:
    """The markup of the sentences and of the line on accuracy, for an `Update`."""
    return {"findings": prose.list_items(_sentences(session)), "accuracy": _accuracy(session)}


def _accuracy(session: Session) -> str:
    return accuracy(session.study) if session.study.analysis.converged else "In doubt."


def accuracy_line(session: Session) -> None:
    study, view = session.study, session.scenario.view
    can_improve = (study.worst_bound or not study.analysis.converged) and view.refinement + 1 < len(EFFORTS)
    prose.relayed("accuracy", _accuracy(session), style="caption")
    if can_improve and not study.parts.runs and st.button("Refine", help="Spend more effort for tighter bounds."):
        finer = view.refinement + 1
        try:
            with widgets.progress_bar("Refining. Any other action stops this.") as progress:
                session.studies.of(session.scenario.function, view.order, finer, progress)
        except InputError as error:
            prose.note(f"The finer points found a fault. {error}", is_error=True)
        else:
            session.look(refinement=finer)
            st.rerun()
