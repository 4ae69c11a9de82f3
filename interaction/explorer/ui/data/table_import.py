"""Previewing a table of scores, and confirming what its columns mean."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from interaction.decisions.scores import Column, Table, likely_scales, suits_a_log_scale
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.families import runs_of
from interaction.explorer.ui import grid, prose, widgets
from interaction.explorer.ui.data import corrections, opening, runs_import, versions
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.session import Edit, Note, Session
from interaction.files.tables.reader import Stated, TableOptions, table_reading
from interaction.files.tables.selection import Roles, Selection, labels_of, likely_roles, select
from interaction.findings.words import quoted
from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_KINDS = {False: "Alternatives to rank", True: "Runs of a model"}
_NUMPY_NUMBER = re.compile(rb"\s*-?\d\.\d{8,}e[-+]\d\d")
_SCALE: dict[str, grid.Kind] = {"from": "number", "to": "number", "lower is better": "check", "log scale": "check"}
_FIELDS = {"call it": "name", "from": "low", "to": "high", "lower is better": "lower_is_better", "log scale": "log"}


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
    versions.take_over_shape(opened, table)
    # Each has its place whether or not the file is refused, so that “Not right?” stays open.
    kind, above, row = st.container(), st.container(), st.container(horizontal=True, vertical_alignment="bottom")
    try:
        in_use = versions.as_reading(table) if table and not opened.content else None
        reading = in_use or opened.read(table_reading, TableOptions)
    except InputError as error:
        with above:
            opening.show_fault(opened, error)
        with row:
            corrections.not_right(opened, None, [])
        return
    with kind:
        is_runs = _holds_runs(session, opened)
    if is_runs:
        runs_import.draw(session, opened, reading)
        return
    if opened.roles and not {*opened.roles.criteria, opened.roles.target} <= {*reading.frame.columns, None}:
        opened.forget_choices()  # another table has taken the place of the one that was reopened
    earlier = table if table and versions.is_version_of(table, reading.frame) else None
    likely, reasons = likely_roles(reading.frame, session.study.names)
    opened.roles = opened.roles or (versions.roles_as_in(earlier, reading.frame, likely) if earlier else likely)
    roles, labels = opened.roles, labels_of(reading.frame, opened.roles.label)
    with above:
        opening.preview(reading)
        misshapen = corrections.offers(opened, reading, roles.label)
    with row:
        corrections.not_right(opened, reading, labels)
        opening.sheet_option(opened, reading.sheets, reading.sheet)
        _choose_roles(opened, reading.frame, roles)
    if aside := [f"“{name}” {why}" for name, why in reasons.items() if name not in (*roles.criteria, roles.label)]:
        prose.caption(f"Not among the criteria: {'; '.join(aside[:8])}.")
    if not 1 <= len(roles.criteria) <= limits.VARIABLES:
        prose.note(f"Choose from 1 to {limits.VARIABLES} columns of numbers as criteria.")
        return
    with prose.faults_as_notes():
        selection = select(reading, labels, [*roles.criteria, *filter(None, [roles.target])], opened.dropped)
        columns, readable = _scales(opened, selection, len(roles.criteria), reading.stated, earlier)
        if earlier and not opened.is_reopened:
            prose.caption("Directions, scales that you set, and the columns' roles are those of the table in use.")
        unused = tuple(name for name in (*likely.criteria, likely.target) if name and name not in selection.columns)
        source = table.source if table and opened.is_reopened else f"From {opened.name[:200]}."

        def made() -> Table:
            return _table(selection, columns, roles).but(source=source, unused=unused)

        weights = [reading.stated.weights.get(name, -1) for name in roles.criteria]
        with st.container(horizontal=True, vertical_alignment="center"):
            _accept(session, opened, made, weights, len(selection.labels), ready=readable, urged=not misshapen)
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


def _scales(
    opened: OpenedFile, selection: Selection, criteria: int, stated: Stated, earlier: Table | None
) -> tuple[list[Column], bool]:
    """The columns as the user has set them, as yet without their scores, and whether every cell could be read."""
    in_use = {column.in_file for column in earlier.columns} if earlier and opened.is_reopened else set()
    columns = []
    for name, scale in zip(selection.columns, likely_scales(selection.columns, criteria), strict=True):
        column = Column(name, (), *stated.scales.get(name, scale))
        column = versions.column_as_in(earlier, column, selection.columns[name]) if earlier else column
        if name in stated.lower_is_better and name not in in_use:
            column = column.but(lower_is_better=stated.lower_is_better[name])
        columns.append(opened.scales.get(name, column))

    def keep(edited: list[Column]) -> None:
        rows = zip(selection.columns, columns, edited, strict=True)
        opened.scales |= {heading: new for heading, old, new in rows if new != old}

    return columns, _scale_grid(
        "file-scales", columns, list(selection.columns.values()), keep, headings=list(selection.columns)
    )


def _table(selection: Selection, scaled: list[Column], roles: Roles) -> Table:
    columns = [
        column.but(heading=heading, values=tuple(values.tolist())).renamed(column.name.strip())
        for column, (heading, values) in zip(scaled, selection.columns.items(), strict=True)
    ]
    return Table(tuple(selection.labels), tuple(columns[: len(roles.criteria)]), columns[-1] if roles.target else None)


def _accept(
    session: Session,
    opened: OpenedFile,
    made: Callable[[], Table],
    weights: list[float],
    rows: int,
    *,
    ready: bool,
    urged: bool,
) -> None:
    ways: dict[str, Callable[..., Any]] = {f"Use these {rows:,} rows" if rows != 1 else "Use this row": fits.with_table}
    if min(weights) >= 0 and sum(weights) > 0:
        ways = {"Rank with the file's weights": partial(fits.with_weighted_table, weights=weights)} | ways
    for i, (label, way) in enumerate(ways.items()):
        # Not in a callback, which could run before that of a cell that the same click has left.
        if st.button(label, type="primary" if urged and not i else "secondary", disabled=not ready) and ready:
            _use(session, opened, partial(way, table=made()))
            st.rerun()


def _use(session: Session, opened: OpenedFile, change: Edit) -> None:
    before = len(session.scenario.claims)
    if session.edit("table-import", change) and session.scenario.table:
        versions.remember(opened, session.scenario.table)
        opening.close("table")
        if lost := before - len(session.scenario.claims):
            text = f"Removed, as this table lacks their rows or criteria: {lost} of {counted(before, 'statement')}."
            session.notes["address"] = Note(f"{text} Undo brings them back.")


def _table_in_use(session: Session, table: Table) -> None:
    def rescale(columns: list[Column]) -> None:
        session.edit("scales", partial(fits.with_columns, columns=columns), draft=(table, columns))

    st.header("The table in use", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Change its criteria or rows", on_click=versions.reopen, args=(table,))
        prose.caption(f"{counted(len(table.labels), 'alternative')}. {table.source}")
    values = [column.array for column in table.columns]
    _scale_grid("scales", session.draft_for("scales", table) or table.columns, values, rescale)
    prose.note_beside(session, "scales")


def _scale_grid(
    key: str,
    columns: Sequence[Column],
    values: Sequence[Floats],
    changed: Callable[[list[Column]], object],
    *,
    headings: Sequence[str] = (),
) -> bool:
    """Returns whether every cell could be read. With the `headings` from a file, names can be changed too."""

    def entered(changes: grid.Changes) -> None:
        fields = {row: {_FIELDS[title]: cell for title, cell in cells.items()} for row, cells in changes.items()}
        changed([column.but(**fields.get(row, {})) for row, column in enumerate(columns)])

    naming: dict[str, grid.Kind] = {"column": "label", "call it": "text"} if headings else {"column": "label"}
    rows = [
        (*headings[i : i + 1], own.name, own.low, own.high, own.lower_is_better, own.log)
        for i, own in enumerate(columns)
    ]
    readable = grid.draw(key, "The scale and direction of each column", naming | _SCALE, rows, entered)
    skewed = [
        own.name for own, scores in zip(columns, values, strict=True) if not own.log and suits_a_log_scale(scores)
    ]
    hint = f" Most values of {quoted(skewed)} are far below the largest: try “log scale”." if skewed else ""
    prose.caption(
        "Tick “lower is better” for a cost or a delay. Each scale's ends become 0 and 1, so that scores can be "
        f"compared; scores past the ends are capped.{hint}"
    )
    return readable
