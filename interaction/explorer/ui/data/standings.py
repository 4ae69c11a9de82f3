"""How sure the ranking of a fitted capacity is, and the question that would help most."""

from html import escape

import streamlit as st

from interaction.explorer.scenario.contests import TooSlow, contest_of
from interaction.explorer.scenario.fitting import answered
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.ui import components, prose, widgets
from interaction.explorer.ui.session import Session
from interaction.findings.numbers import number, percent
from interaction.findings.standings import Contest, footnote, verdict
from interaction.findings.words import listing
from interaction.maths.errors import InputError
from interaction.plots import standings as plots

_HEIGHT = 300
_WORKING = "Working out how sure the ranking is. Any other action stops this."


def draw(session: Session) -> None:
    """Nothing, unless the capacity is a fit. A drag ends that, and `Session.frame` then has the page drawn again."""
    if not session.study.ranges:
        st.empty()
        return
    with st.container(gap="xsmall"):
        try:
            if contest := _contest(session):
                prose.sentences(verdict(contest))
                _question(session, contest)
                _charts(session, contest)
        except InputError as error:
            prose.note(str(error))


def _contest(session: Session) -> Contest | None:
    try:
        with widgets.progress_bar(_WORKING) as progress:
            return contest_of(session.scenario, progress, asked=st.session_state.pop("standings-asked", False))
    except TooSlow:
        prose.note("This is the ranking under one fitted capacity. Others that fit may put another first.")
        st.button("Work out how sure it is", on_click=_ask, help="At this size it may take a minute.")
        return None


def _ask() -> None:
    st.session_state["standings-asked"] = True


def _question(session: Session, contest: Contest) -> None:
    if (question := contest.standings.question) is None:
        st.empty()
        return
    first, second = contest.labels[question.first], contest.labels[question.second]
    # The key ties a click to the question that was on screen.
    key, pressed = f"{len(session.scenario.claims)}-{question.first}-{question.second}", []
    with st.container(gap="xsmall", key="question"):
        split = f"The first is ahead in {percent(question.share, 1e-3)} of {contest.whole}."
        st.html(f"<b>Next question: which is better, “{escape(first)}” or “{escape(second)}”?</b> {split}")
        for column, which, label in zip(
            st.columns([9, 11], gap="medium"), ("first", "second"), (first, second), strict=True
        ):
            with column, st.container(horizontal=True, vertical_alignment="center", wrap=False):
                pressed.append(st.button(f"The {which}", key=f"{which}-{key}", type="primary"))
                st.html(f'<p class="ix-caption"><b>{escape(label)}</b><br>{escape(_figures(session, label))}</p>')
    if any(pressed):
        with widgets.progress_bar("Fitting again") as progress:
            result = answered(session.scenario, *((first, second) if pressed[0] else (second, first)), progress)
        session.edit("fit", lambda _: result)
        _ask()
        st.rerun()


def _figures(session: Session, label: str) -> str:
    """An alternative's row of the table, without which the question cannot be answered."""
    table = session.scenario.table
    if table is None:
        return ""
    columns = filter(None, map(table.column, session.study.names))
    return listing([f"{own.name} {number(own.values[table.rows[label]], digits=6)}" for own in columns], 8)


def _charts(session: Session, contest: Contest) -> None:
    study = session.study
    left, right = st.columns([9, 11], gap="medium")
    with left:
        components.chart(plots.share_heatmap(contest, _HEIGHT), "shares", "Each leader's share of each rank.")
    if study.ranges and study.ranges.ends:
        before, masks = _before_the_last_statement(session), plots.ranged_masks(study)
        limit = session.limit("ranges", (before or study).read(masks).reach.clip(study.read(masks).reach))
        with right:
            summary = "The range of each index. The Table tab on Explore has the numbers."
            components.chart(plots.range_bars(study, limit, before, _HEIGHT), "ranges", summary)
    prose.caption(footnote(contest))
    st.html('<h2 class="ix-section">The ranking under the one capacity shown</h2>')


def _before_the_last_statement(session: Session) -> RecipeStudy | None:
    past, claims = session.history.past, session.scenario.claims
    if not past or not claims or past[-1].claims != claims[:-1]:
        return None
    before, now = session.studies.of(past[-1].function), session.study
    alike = before.ranges and now.ranges and before.ranges.ends and before.ranges.scores == now.ranges.scores
    return before if alike and before.names == now.names else None
