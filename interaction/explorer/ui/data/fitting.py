"""Fitting a capacity to a table's overall scores, to statements, or to both."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from interaction.decisions.ranking import Ranking, unmatched
from interaction.decisions.scores import Claim, Table
from interaction.decisions.space import most_criteria
from interaction.decisions.statements import Conflict
from interaction.decisions.validation import FOLDS
from interaction.decisions.walk import part_of
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.fit_state import fit_in_use
from interaction.explorer.scenario.fitting import fitted
from interaction.explorer.ui import components, prose, widgets
from interaction.explorer.ui.data.ranking import alternatives
from interaction.explorer.ui.session import Note, Session
from interaction.findings import verdicts
from interaction.findings.words import quoted
from interaction.maths import limits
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


def follow_released_link(session: Session) -> None:
    """Statements once had a tab of their own, whose fit left the overall scores out."""
    if session.scenario.view.data_tab == "Fit to statements":
        session.look(data_tab="Fit", fit_scores=False)


def draw(session: Session) -> None:
    scenario = session.scenario
    scored = scenario.table if scenario.table and scenario.table.target else None
    table = scored if scenario.view.fit_scores else None
    names = table.names if table else fits.criteria_for_claims(scenario)
    if table:
        prose.caption(
            f"Find the capacity that best reproduces “{table.columns[-1].name}” from {quoted(names)}, over "
            f"{len(table.labels):,} alternatives, and that agrees with any statements. {table.source}"
        )
        _offer_a_remedy(session, table)
    else:
        prose.caption(
            "Find the capacities that agree with the statements. The one shown is the nearest to a plain average."
            + " A table with a column of overall scores can be fitted too." * (not scored)
        )
        st.empty()
    _tell_of_new_criteria(session, names)
    with st.expander("Statements", expanded=bool(scenario.claims) or not table):
        _statements(session, names)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        k = _additivity(session, len(names))
        to = "the statements" if not table else "scores and statements" if scenario.claims else "the overall scores"
        wanted = st.button(f"Fit to {to}", type="primary", disabled=not (k and (table or scenario.claims)))
        if scored and (scenario.claims or not table):
            use = scenario.view.fit_scores
            widgets.bound(st.checkbox, "fit-scores", use, lambda on: session.look(fit_scores=on), "Use the scores too")
    if wanted:
        _fit(session, table, k)
    prose.note_beside(session, "fit")
    if table:
        _closeness(session, table)


def _tell_of_new_criteria(session: Session, names: tuple[str, ...]) -> None:
    left_out = fits.criteria_left_out(session.scenario)
    if (joining := [name for name in names if name in left_out]) and len(joining) < len(names):
        prose.note(f"The function does not have {quoted(joining)} yet. A fit takes in all the table's criteria.")
    else:
        st.empty()


def _closeness(session: Session, table: Table) -> None:
    assessment, fit = _known(table), fit_in_use(session.scenario.function)
    verdict = assessment.verdict if assessment else ""
    if verdict and session.scenario.claims:
        verdict = f"From the scores alone, without the statements: {verdict[0].lower()}{verdict[1:]}"
    cost = verdicts.cost_remark(table, fit.errors) if fit and fit.errors and not fit.outdated else ""
    if lines := list(filter(None, [cost, verdict, verdicts.scale_remark(table)])):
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


def _fit(session: Session, table: Table | None, k: int) -> None:
    scenario = session.scenario
    with prose.faults_as_notes():
        try:
            with widgets.progress_bar(
                "Fitting, and finding what is left open. Any other action stops this."
            ) as progress:
                result, fit = fitted(
                    scenario, k, scores=bool(table), progress=part_of(progress, 0, 0.4 if table else 1)
                )
                if table and len(table.labels) >= FOLDS and not _known(table):
                    st.session_state["assessed"] = (table.columns, verdicts.assess(table, part_of(progress, 0.4, 1)))
        except Conflict as conflict:
            culprits = {scenario.claims[position] for position in conflict.positions}
            st.session_state["conflict"] = (scenario.table, scenario.view.fit_k, culprits)
            session.notes["fit"] = Note(f"{conflict} Nothing was changed.", is_error=True)
            st.rerun()
        done = "Every statement holds. " * bool(scenario.claims)
        done += "The fitted capacity is now in the sliders, and on every page. "
        if table and fit:
            done += _UNDETERMINED * (not fit.determined)
            done += f" Cross-validation needs {FOLDS} rows." * (len(table.labels) < FOLDS)
        session.edit("fit", lambda _: result, done=done)
        st.rerun()


def _statements(session: Session, names: tuple[str, ...]) -> None:
    scenario = session.scenario
    table, k, culprits = st.session_state.get("conflict", (None, 0, set()))
    if (table, k) != (scenario.table, scenario.view.fit_k) or not culprits <= set(scenario.claims):
        culprits = set()
    _new_claim(session, names)
    prose.note_beside(session, "claims")
    for i, claim in enumerate(scenario.claims, start=1):
        with st.container(horizontal=True, vertical_alignment="center", key=f"claim-{i}"), prose.faults_as_notes():
            remove = partial(lambda gone, s: s.but(claims=tuple(c for c in s.claims if c != gone)), claim)
            widgets.edit_button(session, "claims", f"Remove {i}", remove, type="tertiary")
            text = str(fits.statement_of(claim, scenario))
            if claim in culprits:
                prose.note(f"In conflict: {text}", is_error=True)
            else:
                st.html(escape(text))
    prose.caption("Importance and interaction are Shapley's here, and scores run from 0 to 1.")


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
