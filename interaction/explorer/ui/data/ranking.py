"""Ranking a table's alternatives, and explaining their scores."""

from functools import partial
from html import escape

import pandas as pd
import streamlit as st

from interaction.decisions.ranking import Ranking, unmatched
from interaction.decisions.scores import Table
from interaction.explorer.scenario import fits, matching
from interaction.explorer.scenario.runs import NO_SCORES
from interaction.explorer.ui import components, prose, screen, widgets
from interaction.explorer.ui.data import ranking_table, standings
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.files.export import to_csv, to_latex, to_xlsx
from interaction.findings.explanation import ignored_remark, linear_scores, ranking_remark, waterfall
from interaction.findings.verdicts import scale_remark
from interaction.findings.words import quoted
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.plots import ranking as plots
from interaction.plots.style import Figure

_OFFERED = 1000
_LINEAR = "best linear fit f₁"


def rank(session: Session) -> None:
    with prose.faults_as_notes():
        if (ranking := _ranking(session)) is None:
            return
        table = ranking.table

        def now() -> Ranking:
            return Ranking(session.study.function, table, session.study.parts.inputs)  # read when pressed

        def whole() -> pd.DataFrame:
            ranking = now()
            return ranking.frame(_compared_if_possible(session, ranking))

        def after_a_drag(session: Session) -> Update:
            ranking = now()
            title, other = _compared(session, ranking)
            charts = {"scores": plots.score_bars(ranking), "slopes": plots.slope_chart(ranking, other, title)}
            page = page_of(ranking, (title, other))
            return Update(charts, {ranking_table.NAME: page, "ignored": _ignored(session, ranking)})

        standings.draw(session)
        prose.relayed("ignored", _ignored(session, ranking), "div")
        _offer_other_criteria(session)
        left, right = st.columns([9, 11], gap="medium")
        with left:
            components.chart(plots.score_bars(ranking), "scores", "The best alternatives and their scores.")
        with right, prose.faults_as_notes():
            title, other = _compared(session, ranking)
            components.chart(plots.slope_chart(ranking, other, title), "slopes", "Each one's rank under two functions.")
        with right:
            options = {title: title for title in (_LINEAR, *session.pinned)}
            widgets.choice("Compare with", options, _against(session), lambda own: session.look(against=own), width=250)
        st.html('<h2 class="ix-section">Every alternative</h2>')
        page_of = ranking_table.draw(ranking, _compared_if_possible(session, ranking))
        with st.container(horizontal=True):
            widgets.download("Ranking as CSV", lambda: to_csv(whole()), "ranking.csv")
            widgets.download("As xlsx", lambda: to_xlsx("ranking", whole()), "ranking.xlsx")
            widgets.download("As LaTeX", lambda: to_latex(whole()), "ranking.tex")
        scale = "" if ranking.is_formula else scale_remark(table)
        prose.caption(f"{table.source} {ranking_remark(ranking)} {scale}")
        screen.offer(after_a_drag)


def _ignored(session: Session, ranking: Ranking) -> str:
    remark = ignored_remark(session.study, ranking)
    return f'<div class="ix-note" role="status">{escape(remark)}</div>' if remark else ""


def _offer_other_criteria(session: Session) -> None:
    """For criteria that the function lacks. A fit gets them by being made again, so that it keeps its ranges."""
    if not (names := matching.addable_criteria(session.scenario)):
        st.empty()
        return
    them = "it" if len(names) == 1 else "them"
    if session.study.ranges and names[0] in fits.criteria_for_claims(session.scenario):
        st.button(f"Go to Fit to take {them} in", on_click=lambda: session.look(data_tab="Fit"))
    else:
        widgets.edit_button(session, "match", f"Add {them} to the function", matching.with_criteria_added)


def _against(session: Session) -> str:
    return session.scenario.view.against if session.scenario.view.against in session.pinned else _LINEAR


def _compared(session: Session, ranking: Ranking) -> tuple[str, Floats]:
    title = _against(session)
    other = (
        linear_scores(session.study, ranking)
        if title == _LINEAR
        else Ranking(session.pinned[title].function, ranking.table, session.pinned[title].parts.inputs).scores
    )
    return title, other


def _compared_if_possible(session: Session, ranking: Ranking) -> tuple[str, Floats] | None:
    """The chart's place says why a pin cannot rank this table."""
    try:
        return _compared(session, ranking)
    except InputError:
        return None


def explain(session: Session) -> None:
    with prose.faults_as_notes():
        if (ranking := _ranking(session)) is None:
            return
        table = ranking.table
        chosen = [label for label in session.scenario.view.explained if label in table.rows] or [table.labels[0]]
        first, second = chosen[0], chosen[1] if len(chosen) > 1 else None
        labels = dict.fromkeys([*chosen, *alternatives(table), *(table.labels[row] for row in ranking.best_first[:50])])
        options = {label: label for label in sorted(labels, key=table.rows.__getitem__)}

        def choose(*picked: str | None) -> None:
            session.look(explained=tuple(filter(None, picked)))

        typed = {"accept_new_options": len(options) < len(table.labels), "width": 250}
        with st.container(horizontal=True):
            widgets.choice("Explain", options, first, lambda label: choose(label, second), **typed)
            widgets.choice("Against", {None: "(the mean)", **options}, second, partial(choose, first), **typed)

        def chart(session: Session) -> Figure:
            now = Ranking(session.study.function, table, session.study.parts.inputs)
            rows = table.rows[first], table.rows[second] if second else None
            return plots.waterfall_chart(waterfall(session.study, now, *rows))

        components.chart(chart(session), "waterfall", "The terms that add up to the score.")
        prose.caption(
            "Each step is an index I times how far its inputs stand from the middle of their scales. The remainder is "
            "what the listed indices do not see, so the steps add up exactly. The mean is over all possible scores. "
            + ranking_remark(ranking)
        )
        screen.offer(lambda session: Update({"waterfall": chart(session)}))


def alternatives(table: Table) -> list[str]:
    return list(table.labels[:_OFFERED])


def _ranking(session: Session) -> Ranking | None:
    table, recipe = session.scenario.table, session.scenario.function
    if session.study.parts.runs:
        prose.note(NO_SCORES)
        return None
    if table is None:
        prose.note("Open a table first. The students example and both Human Development Index examples come with one.")
        return None
    if not (missing := unmatched(session.study.names, table)):
        return Ranking(session.study.function, table, session.study.parts.inputs)
    prose.note(f"The table has {quoted(table.names)}, but no column for {quoted(missing)}.")
    afresh = partial(fits.with_average_of_table, table=table)
    widgets.edit_button(session, "match", "Start from a plain average of the table's criteria", afresh, type="primary")
    spare = [name for name in table.names if name.casefold() not in map(str.casefold, session.study.names)]

    def match(name: str, column: str) -> None:
        session.edit("match", partial(matching.with_matches, columns={name: column}))

    if len(missing) == len(spare) > 1 and all(matching.is_placeholder(name, recipe) for name in missing):
        in_order = dict(zip(missing, spare, strict=True))
        with st.container(horizontal=True, vertical_alignment="center"):
            widgets.edit_button(
                session, "match", "Match them in order", partial(matching.with_matches, columns=in_order)
            )
            prose.caption(f"{'; '.join(f'{name} is “{column}”' for name, column in in_order.items())}.")
    for i, name in enumerate(missing if len(spare) >= len(missing) else []):
        with st.container(horizontal=True, vertical_alignment="center"):
            options = {"": "Choose its column", **{column: column for column in spare}}
            look = {"label_visibility": "collapsed", "width": 280}
            widgets.choice(f"Column for unmatched input {i + 1}", options, "", partial(match, name), **look)
            prose.caption(f"is “{name}”")
    prose.note_beside(session, "match")
    return None
