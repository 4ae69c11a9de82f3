"""Overruling how a table was read: the “Not right?” control, and one-click offers for what was noticed."""

from functools import partial

import streamlit as st

from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.data import opening
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.files.sheets import DELIMITER_NAMES
from interaction.files.tables.reader import TableReading
from interaction.files.tables.shapes import Spread
from interaction.files.tables.word_scales import usual_order

_ROWS_AT_EACH_END = 500
_WORD_COLUMNS = 12


def not_right(opened: OpenedFile, reading: TableReading | None, labels: list[str]) -> None:
    """`reading` is None if the file was refused."""
    with st.popover("Not right?", key="not-right"), st.container(width=620):
        if opened.content:
            _layout(opened, reading)
        ends = [*opened.dropped, *labels[:_ROWS_AT_EACH_END], *labels[-_ROWS_AT_EACH_END:]]
        if reading:
            drop = partial(setattr, opened, "dropped")
            if not opened.is_runs:
                widgets.several("Drop rows", {label: label for label in ends}, opened.dropped, drop)
            _words(opened, reading, labels)


def offers(opened: OpenedFile, reading: TableReading, label: str | None) -> bool:
    """Returns whether the table seems to have the wrong shape."""
    if reading.long:
        text = f"This looks like a long table: a row for each value, with “{reading.long.names}” naming the criteria."
        _offer(text, "Spread it", partial(opened.set_option, "spread", reading.long))
    elif reading.criteria_in_rows:
        _offer("The criteria seem to be in rows.", "Swap rows and columns", partial(opened.set_option, "swap", True))
    else:
        texts = [name for name in reading.frame.select_dtypes(exclude="number").columns if name != label]
        orders = {name: order for name in texts if (order := usual_order(reading.words.get(name, ["", ""])))}
        if orders:
            scales = "; ".join(f"“{name}”: {' < '.join(order)}" for name, order in orders.items())
            use = partial(opened.set_option, "words", opened.options.get("words", {}) | orders)
            _offer(f"Words count only once they are put in order. {scales}?", "Use this order", use)
        if rest := [f"“{name}”" for name in texts if name not in orders]:
            prose.caption(
                f"Not used, being text: {', '.join(rest[:8])}. “Not right?” can put a scale of words in order."
            )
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


def _words(opened: OpenedFile, reading: TableReading, labels: list[str]) -> None:
    orders = opened.options.get("words", {})

    def put_in_order(name: str, order: tuple[str, ...]) -> None:
        opened.set_option("words", opened.options.get("words", {}) | {name: order})

    names = [name for name in reading.words if reading.frame[name].tolist() != labels]
    for i, name in enumerate(names[:_WORD_COLUMNS], start=1):
        order = orders.get(name, ())
        words = {word: word for word in (*reading.words[name], *order)}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            widgets.several(f"Scale of words {i}, from least to most", words, order, partial(put_in_order, name))
            with st.container(width=130):
                prose.caption(f"for “{name}”")
