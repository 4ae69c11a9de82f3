"""What a corrected file, or the same table opened again, takes over from the table in use."""

from collections.abc import Collection
from dataclasses import replace

import pandas as pd
import streamlit as st

from interaction.decisions.scores import Column, Table, likely_log_scale
from interaction.explorer.ui.data import opening
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.data.recognition import label_among
from interaction.files.tables.columns import unique
from interaction.files.tables.reader import Stated, TableReading
from interaction.files.tables.selection import Roles
from interaction.maths.arrays import Floats

_SLOT = "file-in-use"


def remember(opened: OpenedFile, table: Table) -> None:
    st.session_state[_SLOT] = (opened, table)


def reopen(table: Table) -> None:
    """Its file if that is still at hand, so that unused columns and rows can come back; otherwise the table itself."""
    opened = _file_of(table)
    if opened is None or not opened.content:
        opened = OpenedFile("the table in use", b"", "table-in-use", is_new=False)
    again = replace(opened, options=dict(opened.options), roles=None, scales={}, words={}, dropped=None)
    opening.reopen("table", replace(again, is_reopened=True))


def as_reading(table: Table) -> TableReading:
    """The table as its file had it, less the rows and columns that were left out."""
    *headings, label = unique([*(column.in_file for column in table.columns), table.file.label or "alternative"])
    cells = {
        heading: [column.words[int(step) - 1] for step in column.values] if column.words else column.array
        for heading, column in zip(headings, table.columns, strict=True)
    }
    frame = pd.DataFrame({label: list(table.labels)} | cells)
    words = {heading: list(column.words) for heading, column in zip(headings, table.columns, strict=True)}
    return TableReading(frame, list(range(1, len(frame) + 1)), words={name: row for name, row in words.items() if row})


def roles_as_in(table: Table, frame: pd.DataFrame, likely: Roles, just_ordered: Collection[str]) -> Roles:
    """Columns that the table has not met before are guessed at, and so are words that were only now put in order."""
    numeric = list(frame.select_dtypes("number").columns)
    criteria = [column.in_file for column in table.criteria]
    met = {*(name for name in table.unused if name not in just_ordered), *(column.in_file for column in table.columns)}
    target = likely.target if likely.target not in met else None
    if table.target and table.target.in_file in numeric:
        target = table.target.in_file
    chosen = [name for name in numeric if name in criteria or (name in likely.criteria and name not in met)]
    free = [name for name in frame.columns if name not in (*chosen, target)]
    guess = table.file.label if table.file.label in free else likely.label
    label = label_among([guess, None, *free], table, frame)
    if label is None and not _is_numbered(table):
        label = guess
    return Roles(label, target, tuple(name for name in chosen if name != label))


def _is_numbered(table: Table) -> bool:
    return all(label.removeprefix("row ").isdigit() and label.startswith("row ") for label in table.labels)


def column_as_in(table: Table, likely: Column, values: Floats) -> Column:
    """Its name, direction, kind of scale and any ends that were set. Guessed ends are guessed again from `values`."""
    for column, guessed in zip(table.columns, table.guessed, strict=True):
        if column.in_file == likely.name:
            low, high = likely_log_scale((likely.low, likely.high), values) if column.log else (likely.low, likely.high)
            return column.but(values=(), low=low, high=high) if guessed else column.but(values=())
    return likely


def new_directions(table: Table | None, stated: Stated) -> dict[str, bool]:
    """The directions that the file gives, less those that the table's file gave too: the user has had a say on them."""
    if table is None:
        return stated.lower_is_better
    headings = {column.in_file for column in table.columns}
    settled = {(heading, lower) for heading, lower in table.file.directions if heading in headings}
    return {heading: lower for heading, lower in stated.lower_is_better.items() if (heading, lower) not in settled}


def _file_of(table: Table) -> OpenedFile | None:
    opened, made = st.session_state.get(_SLOT, (None, None))
    is_same = made and {column.values for column in made.columns} == {column.values for column in table.columns}
    return opened if is_same and made.labels == table.labels else None
