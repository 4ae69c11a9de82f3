"""What a corrected file, or the same table opened again, takes over from the table in use."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from interaction.decisions.scores import Column, Table, likely_log_scale
from interaction.explorer.ui.data import opening
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.files.tables.columns import unique
from interaction.files.tables.reader import TableReading
from interaction.files.tables.selection import Roles, labels_of
from interaction.maths.arrays import Floats

_SLOT = "file-in-use"
_SHAPING = ("swap", "spread", "words", "every_row")


def remember(opened: OpenedFile, table: Table) -> None:
    st.session_state[_SLOT] = (opened, table)


def reopen(table: Table) -> None:
    """Its file if that is still at hand, so that unused columns and rows can come back; otherwise the table itself."""
    opened = _file_of(table)
    if opened is None or not opened.content:
        opened = OpenedFile("the table in use", b"", "table-in-use")
    opening.reopen("table", replace(opened, roles=None, scales={}, is_reopened=True))


def as_reading(table: Table) -> TableReading:
    *headings, label = unique([*(column.in_file for column in table.columns), "alternative"])
    scores = {heading: column.array for heading, column in zip(headings, table.columns, strict=True)}
    return TableReading(pd.DataFrame({label: list(table.labels)} | scores), list(range(1, len(table.labels) + 1)))


def take_over_shape(opened: OpenedFile, table: Table | None) -> None:
    """A file that starts like the one in use, or has its name, is swapped, spread and pruned as that one was."""
    earlier = _file_of(table) if table else None
    if earlier and opened.is_new:
        same_start = earlier.content[:2000].splitlines()[:1] == opened.content[:2000].splitlines()[:1]
        if (same_start and b"\0" not in opened.content[:100]) or earlier.name == opened.name != opening.PASTED:
            opened.options = {option: value for option, value in earlier.options.items() if option in _SHAPING}
            opened.dropped = earlier.dropped
    opened.is_new = False


def is_version_of(table: Table, frame: pd.DataFrame) -> bool:
    numeric = frame.select_dtypes("number").columns
    return sum(column.in_file in numeric for column in table.criteria) >= len(table.criteria) / 2


def roles_as_in(table: Table, frame: pd.DataFrame, likely: Roles) -> Roles:
    """Columns that the table has not met before are guessed at."""
    numeric = list(frame.select_dtypes("number").columns)
    criteria = [column.in_file for column in table.criteria]
    met = {*table.unused, *(column.in_file for column in table.columns)}
    target = likely.target if likely.target not in met else None
    if table.target and table.target.in_file in numeric:
        target = table.target.in_file
    chosen = [name for name in numeric if name in criteria or (name in likely.criteria and name not in met)]
    labels = [likely.label, None, *(name for name in frame.columns if name not in (*chosen, target))]
    label = max(labels, key=lambda name: len(table.rows.keys() & labels_of(frame.head(200), name)))
    if label is None and not table.rows.keys() <= set(labels_of(frame, None)):
        label = likely.label
    return Roles(label, target, tuple(chosen))


def column_as_in(table: Table, likely: Column, values: Floats) -> Column:
    """Its name, direction, kind of scale and any ends that were set. Guessed ends are guessed again from `values`."""
    for column, guessed in zip(table.columns, table.guessed, strict=True):
        if column.in_file == likely.name:
            low, high = likely_log_scale((likely.low, likely.high), values) if column.log else (likely.low, likely.high)
            return column.but(values=(), low=low, high=high) if guessed else column.but(values=())
    return likely


def _file_of(table: Table) -> OpenedFile | None:
    opened, made = st.session_state.get(_SLOT, (None, None))
    is_same = made and {column.values for column in made.columns} == {column.values for column in table.columns}
    return opened if is_same and made.labels == table.labels else None
