"""The tabs of the Explore page."""

from collections.abc import Callable
from html import escape

import numpy as np
import streamlit as st

import interaction as ix
from interaction.explorer.scenario.distributions import shaped_inputs
from interaction.explorer.scenario.slicing import chosen_axes, outlined_pair
from interaction.explorer.ui import components, prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import index_table, result, runs, uniform
from interaction.explorer.ui.views.summary import explanations
from interaction.findings.measures import three_measures
from interaction.findings.numbers import number
from interaction.findings.properties import properties
from interaction.findings.sentences import blind_spots
from interaction.findings.study import Study
from interaction.maths.sets import subsets
from interaction.plots import indices as plots
from interaction.plots.sensitivity import blind_spot_bars
from interaction.plots.style import Figure

_MEASURES = {False: "Index I", True: "Normalized r"}
_MEANINGS = {
    False: "I is a slope for one input and a twist for a pair, in the units of the result.",
    True: "r is I on a scale from −1 to 1, so it can be compared across sizes and functions.",
}
_SHAPED_MEANING = "I is the change in the result over an input's usual span (√12 σ, about 3.5 standard deviations)."


def views(session: Session) -> dict[str, Callable[[Session], None]]:
    offered = {"Pairs": pairs, "Every subset": every_subset, "Result": result.draw, "Table": index_table.draw}
    return (
        offered
        | ({"Shapley, Banzhaf": game} if session.study.capacity else {})
        | {"Blind spots": unseen}
        | ({"Unseen runs": runs.held_out} if session.study.parts.runs else {"Properties": facts})
    )


def pairs(session: Session) -> None:
    n, figures = session.study.n, _pair_figures(session)

    def select(column: int, row: int) -> None:
        if column != row:
            session.look(axes=(column, row), pair_chosen=True)

    left, right = st.columns([11, 9], gap="medium")
    with left:
        if n == 1:
            prose.note("With one input there are no pairs. Add an input to see interactions.")
        else:
            summary = "Heatmap of pair interactions. The arrow keys choose a pair. The Table tab has its numbers."
            components.chart(figures["pairs"], "pairs", summary, select, least_width=480 * (n > 8))
    with right:
        summary = "Bars of each input's importance. The Table tab has their numbers."
        components.chart(figures["importance"], "importance", summary)
    _footer(
        session, "Click a cell to read about that pair, and to draw it on Surfaces." if n > 2 else "", with_uniform=True
    )
    uniform.caption(session)
    screen.offer(
        lambda session: Update(_pair_figures(session), explanations(session) | {"uniform": uniform.remark(session)})
    )


def _pair_figures(session: Session) -> dict[str, Figure]:
    study, normalized, figures = session.study, _normalized(session), {}
    twin, singles = uniform.twin(session), subsets.singletons(study.n)
    if study.n > 1:
        limit = session.limit("pairs", study.read(subsets.pairs(study.n), normalized=normalized).drawn)
        selected = outlined_pair(study, session.scenario.view)
        figures["pairs"] = plots.pair_heatmap(study, normalized=normalized, limit=limit, selected=selected, before=twin)
    readings = [own.read(singles, normalized=normalized) for own in (study, twin) if own]
    limit = session.limit("importance", np.concatenate([own.reach for own in readings]))
    figures["importance"] = plots.importance_bars(
        study, normalized=normalized, limit=limit, before=twin, sort=session.scenario.view.sorted_bars
    )
    return (
        {key: uniform.relabelled(own, study, readings[-1].texts()) for key, own in figures.items()} if twin else figures
    )


def every_subset(session: Session) -> None:
    study, normalized = session.study, _normalized(session)
    components.chart(
        _subset_heatmap(session),
        "subsets",
        "Heatmap of every subset's index, by size. The Table tab has its numbers.",
        least_width=800 * (study.n > 8),
    )
    hints = [] if normalized else ["I grows with the size of a subset: use r to compare columns."]
    if plots.needs_numbers(study):
        hints.append(
            "; ".join(f"{i}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{name}" for i, name in enumerate(study.names, start=1))
            + "."
        )
    _footer(session, " ".join(hints), with_order=True)
    screen.offer(lambda session: Update({"subsets": _subset_heatmap(session)}, explanations(session)))


def _subset_heatmap(session: Session) -> Figure:
    study, normalized = session.study, _normalized(session)
    limit = session.limit("subsets", study.read(study.listed, normalized=normalized).drawn)
    return plots.subset_heatmap(study, normalized=normalized, limit=limit)


def game(session: Session) -> None:
    study, update = session.study, _game_update(session)
    components.chart(update.charts["game-indices"], "game-indices", "Bars of I, Shapley and Banzhaf.")
    prose.relayed("measures", update.markup["measures"], style="caption")
    prose.caption(
        "Shapley and Banzhaf look only at the corners, where each input is 0 or 1; I looks at everything in between. "
        + (
            "They take no account of the inputs' shapes, as I does."
            if shaped_inputs(session.scenario.function)
            else "I equals Banzhaf for a multilinear extension, and in general neither for a Choquet integral."
        )
    )
    if study.ranges:
        prose.caption(
            "These describe the one capacity shown. A subset has no bars if the fit leaves the sign of I open."
        )
    prose.relayed("descriptors", update.markup["descriptors"], "div")
    screen.offer(_game_update)


def _game_update(session: Session) -> Update:
    study, view = session.study, session.scenario.view
    measures = three_measures(study, outlined_pair(study, view) or chosen_axes(view, study.n)) if study.n > 1 else ""
    markup = {"measures": escape(measures), "descriptors": _descriptors(study.capacity)}
    return Update({"game-indices": plots.game_bars(study)}, explanations(session) | markup)


def _descriptors(v: ix.SetFunction | None) -> str:
    if not (v and v.n > 1 and v.is_monotone and v.is_normalized):
        return ""
    words = (
        f"Orness is {number(round(ix.orness(v), 12))} (0 for the minimum, 1 for the maximum) and entropy is "
        f"{number(round(ix.entropy(v), 12))} (1 when all inputs are used evenly). Veto says how far a low input "
        f"alone holds the Choquet integral down, and favour how far a high one lifts it."
    )
    rows = "".join(
        f'<tr><th scope="row">{escape(name)}</th><td>{number(veto)}</td><td>{number(favour)}</td></tr>'
        for name, veto, favour in zip(v.names, ix.veto(v).round(12), ix.favour(v).round(12), strict=True)
    )
    table = _table(["Input", "Veto", "Favour"], rows)
    return f'<p class="ix-caption">{words}</p><table class="ix-properties">{table}</table>'


def _table(headings: list[str], rows: str) -> str:
    head = "".join(f'<th scope="col">{title}</th>' for title in headings)
    return f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody>"


def unseen(session: Session) -> None:
    study = session.study
    if study.is_constant:
        prose.note("A constant function has no variation to miss.")
        return
    summary = "For each input, all it does beside what its indices explain."
    components.chart(blind_spot_bars(study), "blind-spots", summary)
    prose.relayed("missed", _missed(study), style="caption")
    screen.offer(
        lambda session: Update(
            {"blind-spots": blind_spot_bars(session.study)}, explanations(session) | {"missed": _missed(session.study)}
        )
    )


def _missed(study: Study) -> str:
    general = "An index sees only the trend across an input's values. The gap between the two bars is what it misses."
    return escape(" ".join([general, *blind_spots(study)]))


def facts(session: Session) -> None:
    prose.relayed("properties", _property_rows(session), "table")
    prose.caption(
        "What is found numerically held on some 250 boxes and along fine lines, which is no proof. Lessons 6 and 7 on "
        "the Learn page explain each property."
        + " Other capacities that fit may have other properties."
        * bool(session.study.ranges)
    )
    screen.offer(lambda session: Update(markup=explanations(session) | {"properties": _property_rows(session)}))


def _property_rows(session: Session) -> str:
    rows = [
        f'<tr><th scope="row">{own.name}</th><td>{own.holds}</td><td>{escape(own.finding)}</td>'
        f"<td>{own.evidence}</td></tr>"
        for own in properties(session.study)
    ]
    return _table(["Property", "Holds", "Finding", "Evidence"], "".join(rows))


def _normalized(session: Session) -> bool:
    return session.scenario.view.normalized and not session.study.is_constant


def _footer(session: Session, hint: str, *, with_order: bool = False, with_uniform: bool = False) -> None:
    normalized, constant = _normalized(session), session.study.is_constant
    with st.container(horizontal=True, vertical_alignment="center", key="footer"):
        widgets.switch("Measure", _MEASURES, normalized, lambda on: session.look(normalized=on), disabled=constant)
        if with_order:
            index_table.order_choice(session)
        if with_uniform:
            if session.study.n > 2:
                on = session.scenario.view.sorted_bars
                widgets.bound(st.toggle, "sorted", on, lambda on: session.look(sorted_bars=on), "Sort bars")
            uniform.switch(session)
        meaning = _MEANINGS[normalized] if normalized or session.study.parts.inputs.are_uniform else _SHAPED_MEANING
        prose.caption("A constant function has no r." if constant else f"{meaning} {hint}")
