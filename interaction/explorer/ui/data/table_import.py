"""Previewing a table of scores, and confirming what its columns mean."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from interaction.decisions.ranking import unmatched
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.families import runs_of, variables_of
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.data import (
    changes,
    corrections,
    opening,
    rereading,
    runs_import,
    scale_grid,
    versions,
    word_orders,
)
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.data.table_draft import TableDraft, weighted_columns
from interaction.explorer.ui.session import Session
from interaction.files.tables.reader import TableOptions, table_reading
from interaction.files.tables.selection import Roles, Selection, labels_of, select
from interaction.findings.words import quoted
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

Way = Callable[[Scenario, Table], Scenario]
_KINDS = {False: "Alternatives to rank", True: "Runs of a model"}
_NUMPY_NUMBER = re.compile(rb"\s*-?\d\.\d{8,}e[-+]\d\d")


def draw(session: Session) -> None:
    opened = opening.take_file("table", "student,maths,physics,grade\nAna,18,16,16.5")
    table = session.scenario.table
    if opened is None or (opened.is_reopened and table is None):
        prose.caption(
            "A table has a row for each alternative and a column for each criterion. Overall scores are optional. "
            "Or it has a row for each run of a model, with its inputs and its result."
        )
        if runs := runs_of(session.scenario.function):
            runs_import.in_use(session, runs)
        if table:
            _table_in_use(session, table)
        return
    rereading.take_over_options(opened, table)
    # Each has its place whether or not the file is refused, so that “Not right?” stays open.
    kind, above, row = st.container(), st.container(), st.container(horizontal=True, vertical_alignment="bottom")
    try:
        in_use = versions.as_reading(table) if table and not opened.content else None
        as_read = in_use or opened.read(table_reading, TableOptions)
    except InputError as error:
        with above:
            opening.show_fault(opened, error)
        with row:
            corrections.not_right(opened, None, [])
        return
    with kind:
        is_runs = _holds_runs(session, opened)
    if is_runs:
        runs_import.draw(session, opened, word_orders.ordered(as_read, opened.words))
        return
    draft = TableDraft.of(opened, as_read, table, session.study.names)
    reading, roles = draft.reading, draft.roles
    labels = labels_of(reading.frame, roles.label)
    with above:
        opening.preview(reading)
        changes.tell_of_sheet(draft)
        if not (unsettled := corrections.offers(opened, reading)):
            word_orders.offer_orders(opened, reading, roles.label)
            unsettled = word_orders.offer_places(opened, reading, [*roles.criteria, roles.target])
    with row:
        corrections.not_right(opened, reading, labels, draft.dropped)
        opening.sheet_option(opened, reading.sheets, reading.sheet)
        _choose_roles(opened, reading.frame, roles)
    used = (*roles.criteria, roles.label)
    if aside := [f"“{name}” {why}" for name, why in draft.reasons.items() if name not in used]:
        prose.caption(f"Not among the criteria: {'; '.join(aside[:8])}.")
    if not 1 <= len(roles.criteria) <= limits.VARIABLES:
        prose.note(f"Choose from 1 to {limits.VARIABLES} columns of numbers as criteria.")
        return
    with prose.faults_as_notes():
        selection = select(reading, labels, [*roles.criteria, *filter(None, [roles.target])], draft.dropped)
        readable = _scales(draft, selection)
        with st.container(gap="xsmall"):
            changes.tell(session.scenario, draft, selection, labels)
            if remark := _weights_remark(draft):
                prose.note(remark)
        with st.container(horizontal=True, vertical_alignment="center"):
            _accept(session, draft, selection, ready=readable, urged=not (unsettled or remark))
            opening.left_out(selection, "line or column" if opened.options.get("swap") else "line")
            st.button("Cancel", on_click=opening.close, args=("table",), type="tertiary")
    prose.note_beside(session, "table-import")


def _holds_runs(session: Session, opened: OpenedFile) -> bool:
    def choose(is_runs: bool) -> None:
        opened.is_runs, opened.roles = is_runs, None

    if opened.is_reopened:
        return False
    if opened.is_runs is None:
        opened.is_runs = bool(runs_of(session.scenario.function) or _NUMPY_NUMBER.match(opened.content))
    widgets.switch("The rows are", _KINDS, opened.is_runs, choose)
    return opened.is_runs


def _choose_roles(opened: OpenedFile, frame: pd.DataFrame, roles: Roles) -> None:
    every: dict[str | None, str] = {None: "(row numbers)", **{name: name for name in frame.columns}}
    numeric: dict[Any, str] = {name: name for name in frame.select_dtypes("number").columns}

    def choose(change: Callable[[Roles, Any], Roles], value: object) -> None:
        opened.roles = change(opened.roles or roles, value)

    widgets.choice("Labels", every, roles.label, partial(choose, Roles.with_label), width=150)
    targets = {None: "(none)", **numeric}
    widgets.choice("Overall score", targets, roles.target, partial(choose, Roles.with_target), width=150)
    widgets.several("Criteria", numeric, roles.criteria, partial(choose, Roles.with_criteria))


def _scales(draft: TableDraft, selection: Selection) -> bool:
    """Returns whether every cell could be read."""
    columns, headings = draft.columns(selection), list(selection.columns)

    def keep(edited: list[Column]) -> None:
        rows = zip(headings, columns, edited, strict=True)
        draft.opened.scales |= {heading: new for heading, old, new in rows if new != old}

    return scale_grid.draw("file-scales", columns, list(selection.columns.values()), keep, headings=headings)


def _weights_remark(draft: TableDraft) -> str:
    """Says where the file's weights and the criteria do not cover each other."""
    weighted, roles = weighted_columns(draft.reading), draft.roles
    if weighted and (lacking := [name for name in roles.criteria if name not in draft.reading.stated.weights]):
        return f"The file's weights cannot be used, as there is none for {quoted(lacking)}."
    if spare := [name for name in weighted if name not in (*roles.criteria, roles.label)]:
        return f"The file also gives weight to {quoted(spare)}, but only the criteria would count."
    return ""


def _accept(session: Session, draft: TableDraft, selection: Selection, *, ready: bool, urged: bool) -> None:
    rows = len(selection.labels)
    ways: dict[str, Way] = {f"Use these {rows:,} rows" if rows != 1 else "Use this row": fits.with_table}
    weights = [draft.reading.stated.weights.get(name, -1) for name in draft.roles.criteria]
    if min(weights) >= 0 and sum(weights) > 0:
        weighted: dict[str, Way] = {"Rank with the file's weights": partial(fits.with_weighted_table, weights=weights)}
        ways = ways | weighted if _has_a_function_for(session.scenario, draft.earlier) else weighted | ways
    for i, (label, way) in enumerate(ways.items()):
        # Not in a callback, which could run before that of a cell that the same click has left.
        if st.button(label, type="primary" if urged and not i else "secondary", disabled=not ready) and ready:
            _use(session, draft, draft.table(selection), way)
            st.rerun()


def _has_a_function_for(scenario: Scenario, table: Table | None) -> bool:
    """Whether the user has made a function for this table, which a file's weights would replace."""
    recipe = scenario.function
    return bool(table and not unmatched(variables_of(recipe), table) and recipe.title != fits.WEIGHTS_TITLE)


def _use(session: Session, draft: TableDraft, table: Table, way: Way) -> None:
    if session.edit("table-import", lambda scenario: way(draft.following_names(scenario, table), table)):
        versions.remember(draft.opened, table)
        opening.close("table")


def _table_in_use(session: Session, table: Table) -> None:
    def rescale(columns: list[Column]) -> None:
        session.edit("scales", partial(fits.with_columns, columns=columns), draft=(table, columns))

    st.header("The table in use", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Change its criteria or rows", on_click=versions.reopen, args=(table,))
        prose.caption(f"{counted(len(table.labels), 'alternative')}. {table.source}")
    values = [column.array for column in table.columns]
    scale_grid.draw("scales", session.draft_for("scales", table) or table.columns, values, rescale)
    prose.note_beside(session, "scales")
