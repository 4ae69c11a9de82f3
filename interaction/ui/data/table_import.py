"""Previewing a table of scores, and confirming what its columns mean."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from interaction import limits
from interaction.errors import InputError
from interaction.files.selection import Roles, Selection, likely_roles, select
from interaction.files.tables import TableReading, table_reading
from interaction.scenario import fits
from interaction.scenario.scores import Column, Table, likely_scales
from interaction.ui import prose, widgets
from interaction.ui.data import opening, scales
from interaction.ui.data.opening import OpenedFile
from interaction.ui.session import Session

_PREVIEW_ROWS = 50


def draw(session: Session) -> None:
    opened = opening.take_file("table", "student,maths,physics,grade\nAna,18,16,16.5")
    if opened is None:
        prose.caption(
            "A table has a row for each alternative and a column for each criterion. Overall scores are optional."
        )
        if session.scenario.table:
            _table_in_use(session, session.scenario.table)
        return
    try:
        reading = opened.read(table_reading)
        _preview(opened, reading)
        _confirm(session, opened, reading)
    except InputError as error:
        opening.show_fault(opened, error)


def _preview(opened: OpenedFile, reading: TableReading) -> None:
    shown = reading.frame.head(_PREVIEW_ROWS)
    st.dataframe(
        shown, hide_index=True, height=min(150, 28 * len(shown) + 38), row_height=28, alt="The file's first rows"
    )
    for note in reading.notes:
        prose.note(note)


def _confirm(session: Session, opened: OpenedFile, reading: TableReading) -> None:
    roles = opened.roles = opened.roles or likely_roles(reading.frame, session.study.names)
    every: dict[str | None, str] = {name: name for name in reading.frame.columns}
    numeric: dict[Any, str] = {name: name for name in reading.frame.select_dtypes("number").columns}

    def choose(change: Callable[[Roles, Any], Roles], value: object) -> None:
        opened.roles = change(opened.roles or roles, value)

    with st.container(horizontal=True):
        opening.reading_options(opened, reading.sheets, reading.sheet, reading.notes)
        header = partial(opened.set_option, "header")
        widgets.bound(
            st.number_input, "header", reading.header_line, header, "Header line (0: none)", min_value=0, width=150
        )
        widgets.choice("Labels", {None: "(row numbers)", **every}, roles.label, partial(choose, Roles.with_label))
        widgets.choice("Overall score", {None: "(none)", **numeric}, roles.target, partial(choose, Roles.with_target))
    criteria = list(roles.criteria)
    widgets.several("Criteria", numeric, criteria, partial(choose, Roles.with_criteria))
    if not 1 <= len(criteria) <= limits.VARIABLES:
        prose.note(f"Choose from 1 to {limits.VARIABLES} columns of numbers as criteria.")
        return
    used = [*criteria, *filter(None, [roles.target])]
    selection = select(reading, roles.label, used)
    columns, readable = _scales(opened, selection, len(criteria))

    with st.container(horizontal=True, vertical_alignment="center"):
        # Not in a callback, which could run before that of a cell that the same click has left.
        if st.button(f"Use these {len(selection.labels):,} rows", type="primary", disabled=not readable) and readable:
            table = _table(opened.name, selection, columns, len(criteria))
            if session.edit("table-import", partial(fits.with_table, table=table)):
                opening.close("table")
            st.rerun()
        if selection.left_out:
            with st.popover(f"{len(selection.left_out):,} left out"):
                st.dataframe(
                    pd.DataFrame(selection.left_out, columns=["line", "why"]),
                    hide_index=True,
                    width=620,
                    alt="Rows left out",
                )
    prose.note_beside(session, "table-import")


def _scales(opened: OpenedFile, selection: Selection, criteria: int) -> tuple[list[Column], bool]:
    """The columns as the user has set them, as yet without their scores, and whether every cell could be read."""
    likely = zip(selection.columns, likely_scales(selection.columns, criteria), strict=True)
    columns = [opened.scales.get(name, Column(name, (), low, high)) for name, (low, high) in likely]

    def keep(edited: list[Column]) -> None:
        rows = zip(selection.columns, columns, edited, strict=True)
        opened.scales |= {heading: new for heading, old, new in rows if new != old}

    return columns, scales.editor("file-scales", columns, keep, headings=list(selection.columns))


def _table(source: str, selection: Selection, scaled: list[Column], criteria: int) -> Table:
    columns = [
        column.but(name=column.name.strip(), values=tuple(values.tolist()))
        for column, values in zip(scaled, selection.columns.values(), strict=True)
    ]
    target = columns[-1] if len(columns) > criteria else None
    return Table(tuple(selection.labels), tuple(columns[:criteria]), target, f"From {source[:200]}.")


def _table_in_use(session: Session, table: Table) -> None:
    def rescale(columns: list[Column]) -> None:
        if not session.edit("scales", partial(fits.with_columns, columns=columns)):
            session.drafts["scales"] = (table, columns)

    st.header("The table in use", anchor=False)
    prose.caption(f"{len(table.labels):,} alternatives. {table.source}")
    scales.editor("scales", session.draft_for("scales", table) or table.columns, rescale)
    prose.note_beside(session, "scales")
