"""The top and bottom of a page: which function this is, what its numbers say, and how exact they are."""

import streamlit as st

from interaction.errors import InputError
from interaction.reading.findings import accuracy, findings
from interaction.reading.study import EFFORTS
from interaction.scenario.families import describe, family_of, formula_of
from interaction.ui import widgets
from interaction.ui.session import Session


def title(session: Session, about: str = "") -> None:
    recipe = session.scenario.function
    about = about or session.scenario.about or "Change the function on the left and watch the charts follow."
    with st.container(gap="xsmall"):
        widgets.heading(recipe.title or "Your function", describe(recipe), about)
        if "formula" in family_of(recipe).settings:
            latex = formula_of(recipe).build().latex
            st.container(key="typeset").latex(f"1 - g(1 - x), \\quad g = {latex}" if recipe.dual else f"f = {latex}")
            if "formula" in session.drafts:
                widgets.note("This is the last formula that worked. The one in the box has a problem.", is_error=True)
        if not session.study.analysis.converged:
            widgets.note(accuracy(session.study), is_error=True)


def sentences(session: Session) -> None:
    widgets.sentences(findings(session.study))


def accuracy_line(session: Session) -> None:
    study, view = session.study, session.scenario.view
    can_improve = (study.worst_bound or not study.analysis.converged) and view.refinement + 1 < len(EFFORTS)
    widgets.caption(accuracy(study) if study.analysis.converged else "Not converged.")
    if can_improve and st.button("Refine", help="Spend more effort for tighter bounds."):
        finer = view.but(refinement=view.refinement + 1)
        try:
            with widgets.progress_bar("Refining. Any other action stops this.") as progress:
                session.study_of(session.scenario.function, finer, progress)
        except InputError as error:
            widgets.note(f"The finer points found a fault. {error}", is_error=True)
        else:
            session.look(refinement=finer.refinement)
            st.rerun()
