"""Previewing a table of scores, and confirming what its columns mean."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from interaction import limits
from interaction.errors import InputError
from interaction.files.selection import Roles, Selection, likely_roles, select
from interaction.files.tables import TableReading, table_reading
from interaction.scenario import fits
from interaction.scenario.scores import Column, Table, likely_scales
from interaction.ui import prose, widgets
from interaction.ui.data import opening
from interaction.ui.data.opening import OpenedFile
from interaction.ui.session import Session

_PREVIEW_ROWS = 50


def draw(session: Session) -> None:
    opened = opening.take_file("table", "student,maths,physics,grade\nAna,18,16,16.5")
    if opened is None:
        table = session.scenario.table
        prose.caption(
            "A table has a row for each alternative and a column for each criterion. Overall scores are optional."
        )
        if table:
            prose.caption(f"In use now: {len(table.labels):,} alternatives on {', '.join(table.names)}. {table.source}")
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
    scales = _scales(opened, selection, criteria)
    prose.caption("Each scale's ends become 0 and 1, so that scores can be compared; scores past the ends are capped.")

    def use() -> None:
        if session.edit(
            "table-import", lambda s: fits.with_table(s, _table(opened.name, selection, scales, len(criteria)))
        ):
            opening.close("table")

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(f"Use these {len(selection.labels):,} rows", on_click=use, type="primary")
        if selection.left_out:
            with st.popover(f"{len(selection.left_out):,} left out"):
                st.dataframe(
                    pd.DataFrame(selection.left_out, columns=["line", "why"]),
                    hide_index=True,
                    width=620,
                    alt="Rows left out",
                )
    prose.note_beside(session, "table-import")


def _scales(opened: OpenedFile, selection: Selection, criteria: list[str]) -> list[dict[Any, Any]]:
    columns = list(selection.columns.values())
    ends = likely_scales(columns[: len(criteria)])
    for target in columns[len(criteria) :]:
        # Overall scores on the criteria's own scale stay on it.
        shared = len(set(ends)) == 1 and ends[0][0] <= target.min() and target.max() <= ends[0][1]
        ends += ends[:1] if shared else likely_scales([target])
    names = list(selection.columns)
    frame = pd.DataFrame({"column": names, "call it": names, "from": np.array(ends)[:, 0], "to": np.array(ends)[:, 1]})
    number = st.column_config.NumberColumn(format="%.6g", required=True)
    edited = st.data_editor(
        frame.assign(**{"lower is better": False}),
        key=f"{opened.key}-scales-{hash((*names, *ends))}",
        disabled=["column"],
        hide_index=True,
        row_height=28,
        column_config={"from": number, "to": number, "call it": st.column_config.TextColumn(required=True)},
        alt="The name, scale and direction of each column",
    )
    return edited.to_dict("records")


def _table(source: str, selection: Selection, scales: list[dict[Any, Any]], criteria: int) -> Table:
    columns = [
        Column(
            str(row["call it"]).strip(),
            tuple(values.tolist()),
            float(row["from"]),
            float(row["to"]),
            bool(row["lower is better"]),
        )
        for row, values in zip(scales, selection.columns.values(), strict=True)
    ]
    target = columns[-1] if len(columns) > criteria else None
    return Table(tuple(selection.labels), tuple(columns[:criteria]), target, f"From {source[:200]}.")
