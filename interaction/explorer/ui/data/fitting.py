"""Fitting a capacity to a table's overall scores, or to statements."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from interaction.decisions.ranking import Ranking, unmatched
from interaction.decisions.scores import Claim, Table
from interaction.decisions.space import most_criteria
from interaction.decisions.validation import FOLDS
from interaction.explorer.scenario import fits
from interaction.explorer.ui import components, prose, widgets
from interaction.explorer.ui.data.ranking import alternatives
from interaction.explorer.ui.session import Session
from interaction.findings import verdicts
from interaction.findings.words import quoted
from interaction.maths import limits
from interaction.maths.summary import counted
from interaction.plots import ranking as plots

_KINDS = {
    "beats": "One alternative beats another",
    "more_important": "One criterion matters more",
    "importance": "An importance lies between",
    "complementary": "A pair is complementary",
    "redundant": "A pair is redundant",
}
_UNDETERMINED = (
    "The data do not determine the capacity: others fit just as well. This is the one of least variance, "
    "the nearest to a plain average."
)


def _known(table: Table) -> verdicts.Assessment | None:
    columns, assessment = st.session_state.get("assessed", ((), None))
    return assessment if columns == table.columns else None


def to_scores(session: Session) -> None:
    table = session.scenario.table
    if table is None or table.target is None:
        prose.note("Open a table with a column of overall scores to fit to it. Without one, fit to statements.")
        return
    prose.caption(
        f"Find the capacity that best reproduces “{table.target.name}” from {quoted(table.names)}, over "
        f"{counted(len(table.labels), 'alternative')}. {table.source}"
    )
    _offer_a_remedy(session, table)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        k = _additivity(session, len(table.names))
        wanted = st.button("Fit to the overall scores", type="primary", disabled=not k)
    if wanted:
        _fit(session, table, k)
    prose.note_beside(session, "fit")
    assessment = _known(table)
    if lines := list(filter(None, [assessment.verdict if assessment else "", verdicts.scale_remark(table)])):
        prose.sentences(lines)
    else:
        st.empty()
    left, right = st.columns(2, gap="medium")
    with left:
        if not (session.study.parts.runs or unmatched(session.study.names, table)):
            with prose.faults_as_notes():
                ranking = Ranking(session.study.function, table, session.study.parts.inputs)
                if (observed := ranking.observed) is not None:
                    components.chart(plots.fit_scatter(ranking, observed), "fitted", "Fitted against observed scores.")
    if assessment and assessment.errors:
        with right:
            components.chart(
                plots.validation_bars(assessment.errors), "validation", "Cross-validated error for each k."
            )


def _offer_a_remedy(session: Session, table: Table) -> None:
    """For rows that would drive the fit or, failing those, for criteria that run against it."""
    if driving := verdicts.driving_rows(table):
        fault, label = verdicts.driving_remark(driving), f"Leave {'it' if len(driving) == 1 else 'them'} out"
        remedy = partial(fits.without_rows, table=table, labels=driving)
    elif against := verdicts.running_against(table):
        fault = f"Better scores on {quoted(against)} go with a worse overall score, which no fit can follow."
        label = f"Reverse {'it' if len(against) == 1 else 'them'}"
        columns = [own.but(lower_is_better=own.lower_is_better != (own.name in against)) for own in table.criteria]
        remedy = partial(fits.with_columns, columns=[*columns, *table.columns[len(columns) :]])
    else:
        st.empty()
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        prose.note(fault, is_error=True)
        widgets.edit_button(session, "fit", label, remedy)


def _fit(session: Session, table: Table, k: int) -> None:
    with prose.faults_as_notes():
        with widgets.progress_bar("Fitting, then checking each k on rows left out") as progress:
            fit = fits.fit_to_scores(table, k, lambda done: progress(0.15 * done))
            if fit.scale and len(table.labels) >= FOLDS and not _known(table):
                assessment = verdicts.assess(table, lambda done: progress(0.15 + 0.85 * done))
                st.session_state["assessed"] = (table.columns, assessment)
        done = "The fitted capacity is now in the sliders, and on every page. " + _UNDETERMINED * (not fit.determined)
        few = "" if len(table.labels) >= FOLDS else f" Cross-validation needs {FOLDS} rows."
        session.edit("fit", partial(fits.with_fit_to_scores, table=table, fit=fit), done=done + few)
        st.rerun()


def to_statements(session: Session) -> None:
    scenario = session.scenario
    names = fits.criteria_for_claims(scenario)
    _new_claim(session, names)
    for i, claim in enumerate(scenario.claims, start=1):
        with st.container(horizontal=True, vertical_alignment="center", key=f"claim-{i}"), prose.faults_as_notes():
            remove = partial(lambda gone, s: s.but(claims=tuple(c for c in s.claims if c != gone)), claim)
            widgets.edit_button(session, "claims", f"Remove {i}", remove, type="tertiary")
            st.html(escape(str(fits.statement_of(claim, scenario))))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        k = _additivity(session, len(names))
        wanted = st.button("Fit to the statements", type="primary", disabled=not (k and scenario.claims))
    if wanted:
        with st.spinner("Fitting"):
            done = "Every statement holds. The capacity is in the sliders, and on every page."
            session.edit("claims", partial(fits.fitted_to_claims, k=k), done=done)
        st.rerun()
    prose.note_beside(session, "claims")
    prose.caption(
        "Of all the capacities that agree with the statements, the fit is the nearest to a plain average. "
        "Importance and interaction are Shapley's here, and scores run from 0 to 1."
    )


def _new_claim(session: Session, names: tuple[str, ...]) -> None:
    table = session.scenario.table
    kinds = {kind: text for kind, text in _KINDS.items() if table or kind != "beats"}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind: Any = st.selectbox("Statement", list(kinds), format_func=kinds.__getitem__, width=235)
        options = alternatives(table) if table and kind == "beats" else list(names)
        about = [st.selectbox("First" if kind != "importance" else "Criterion", options, width=150)]
        amount: Callable[..., float] = partial(st.number_input, min_value=0.0, max_value=1.0, step=0.01, width=95)
        if kind == "importance":
            low, high = amount("From", value=0.2), amount("To", value=0.4)
        else:
            about.append(st.selectbox("Second", options, index=min(1, len(options) - 1), width=150))
            low, high = amount("By at least", value=0.05), 1.0
        claim = Claim(kind, tuple(about), low, high)
        widgets.edit_button(session, "claims", "Add", partial(fits.with_claim, claim=claim))


def _additivity(session: Session, n: int) -> int:
    """0 if there are too many criteria for any fit."""
    if n > limits.TWO_ADDITIVE_FIT_CRITERIA:
        prose.note(f"A fit can have at most {limits.TWO_ADDITIVE_FIT_CRITERIA} criteria; there are {n}.", is_error=True)
        return 0
    words = {1: "None (k = 1)", 2: "Pairs (k = 2)"}
    options = {k: words.get(k, f"Groups of up to {k} (k = {k})") for k in range(1, n + 1) if n <= most_criteria(k)}
    k = min(session.scenario.view.fit_k, max(options))
    widgets.choice("Interactions allowed", options, k, lambda k: session.look(fit_k=k), width=235)
    return k
