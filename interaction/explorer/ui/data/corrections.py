"""Overruling how a table was read: the “Not right?” control, and one-click offers for what was noticed."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.data import opening, word_orders
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.files.sheets import DELIMITER_NAMES
from interaction.files.tables.reader import TableReading
from interaction.files.tables.shapes import Spread

_ROWS_AT_EACH_END = 500


def not_right(opened: OpenedFile, reading: TableReading | None, labels: list[str], dropped: Sequence[str] = ()) -> None:
    """`reading` is None if the file was refused."""
    with st.popover("Not right?", key="not-right"), st.container(width=620):
        if opened.content:
            _layout(opened, reading)
        ends = [*dropped, *labels[:_ROWS_AT_EACH_END], *labels[-_ROWS_AT_EACH_END:]]
        if reading and not opened.is_runs:
            widgets.several("Drop rows", {label: label for label in ends}, dropped, partial(setattr, opened, "dropped"))
        if reading:
            word_orders.editors(opened, reading, labels)


def offers(opened: OpenedFile, reading: TableReading) -> bool:
    """Returns whether the table seems to have the wrong shape."""
    if reading.long:
        text = f"This looks like a long table: a row for each value, with “{reading.long.names}” naming the criteria."
        _offer(text, "Spread it", partial(opened.set_option, "spread", reading.long))
    elif reading.criteria_in_rows:
        _offer("The criteria seem to be in rows.", "Swap rows and columns", partial(opened.set_option, "swap", True))
    return bool(reading.long or reading.criteria_in_rows)


def _offer(text: str, button: str, accept: partial[None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        prose.note(text)
        st.button(button, on_click=accept, type="primary")


def _layout(opened: OpenedFile, reading: TableReading | None) -> None:
    options = opened.options
    with st.container(horizontal=True):
        if not (reading and reading.sheets):
            found = DELIMITER_NAMES.get(reading.delimiter) if reading and not options.get("delimiter") else None
            guessed = f"as guessed ({found})" if found else "as guessed"
            opened.option("delimiter", "Delimiter", {None: guessed, **DELIMITER_NAMES}, options.get("delimiter"))
            opening.encoding_option(opened)
        line, set_line = reading.header_line if reading else options.get("header"), partial(opened.set_option, "header")
        widgets.bound(st.number_input, "header", line, set_line, "Header line (0: none)", min_value=0, width=150)
    with st.container(horizontal=True):
        for option, label in (("swap", "Swap rows and columns"), ("every_row", "Keep rows such as “mean” or “weight”")):
            widgets.bound(st.checkbox, option, options.get(option, False), partial(opened.set_option, option), label)
    if spread := options.get("spread"):
        with st.container(horizontal=True, vertical_alignment="center"):
            prose.caption(f"Spread: “{spread.names}” names the criteria, and “{spread.values}” holds their values.")
            st.button("Do not spread", on_click=opened.set_option, args=("spread", None))
    elif reading and reading.frame.shape[1] > 2:
        _spreading(opened, list(reading.frame.columns))


def _spreading(opened: OpenedFile, columns: list[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = st.selectbox("In a long table, criteria are named in", columns, len(columns) - 2)
        values = st.selectbox("and their values are in", columns, len(columns) - 1)
        st.button(
            "Spread", on_click=opened.set_option, args=("spread", Spread(names, values)), disabled=names == values
        )
