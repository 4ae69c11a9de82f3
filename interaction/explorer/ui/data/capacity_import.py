"""Previewing a capacity from a file, and keeping or repairing one that is not quite a capacity."""

import pandas as pd
import streamlit as st

from interaction.explorer.scenario import fits
from interaction.explorer.scenario.capacity_editors import repaired
from interaction.explorer.ui import prose
from interaction.explorer.ui.data import opening
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.session import Note, Session
from interaction.files.capacities.reader import ORDERS, CapacityOptions, capacity_reading
from interaction.files.capacities.representations import REPRESENTATIONS
from interaction.files.decoding import GUESSED
from interaction.files.source import NeedsChoice, Source
from interaction.findings.verdicts import capacity_faults
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction

_PREVIEW_ROWS = 64


def draw(session: Session) -> None:
    opened = opening.take_file("capacity", "maths 0.4\nphysics 0.3\nmaths + physics 1")
    prose.note_beside(session, "capacity-import")
    if opened is None:
        prose.caption(
            "List each subset with its worth or Möbius coefficient, or list Shapley values and pair interactions. "
            "Subsets may be written {1,2}, a + b, a&b, as bitmasks, or as a 0/1 column for each criterion. "
            "kappalab's printout and shapiq's JSON are read too."
        )
        return
    try:
        reading = opened.read(capacity_reading, CapacityOptions)
    except InputError as error:
        if isinstance(error, NeedsChoice) and error.option == "order":
            _both_orders(opened, error)
        else:
            opening.show_fault(opened, error)
        return
    with st.container(horizontal=True):
        opening.sheet_option(opened, reading.sheets, reading.sheet)
        if opened.options.get("encoding") or any(note.startswith(GUESSED) for note in reading.notes):
            opening.encoding_option(opened)
        opened.option("representation", "The numbers are", REPRESENTATIONS, reading.representation, width=290)
        if "order" in opened.options:
            opened.option("order", "In the order", ORDERS, opened.options["order"], width=330)
    for note in reading.notes:
        prose.note(note)
    _preview(reading.capacity)
    _accept(session, opened, reading.capacity)


def _both_orders(opened: OpenedFile, question: NeedsChoice) -> None:
    prose.note(f"{question.question} Here are both readings.")
    for column, (order, meaning) in zip(st.columns(2), ORDERS.items(), strict=True):
        with column:
            st.button(f"Read as {meaning}", on_click=opened.set_option, args=("order", order))
            options = {"representation": "values"} | opened.options | {"order": order}
            v = capacity_reading(Source(opened.name, opened.content), CapacityOptions(**options)).capacity
            prose.caption("Monotone in this order." if v.is_monotone else "Not monotone in this order.")
            _preview(v)


def _preview(v: SetFunction) -> None:
    masks = subsets.all_by_size(v.n, min(v.n, 6))[:_PREVIEW_ROWS]
    frame = pd.DataFrame(
        {"coalition": [subsets.label(mask, v.names) for mask in masks.tolist()], "worth": v.values[masks]}
    )
    st.dataframe(frame, hide_index=True, height=min(262, 28 * len(frame) + 38), row_height=28, alt="The values as read")


def _accept(session: Session, opened: OpenedFile, v: SetFunction) -> None:
    def use(repair: bool) -> None:
        if session.edit("capacity-import", lambda s: fits.with_capacity(s, repaired(v) if repair else v, opened.name)):
            opening.close("capacity")
            session.notes["capacity-import"] = Note("The capacity is now in the sliders, and on every page.")

    faults = capacity_faults(v)
    if not faults:
        st.button("Use this capacity", on_click=use, args=(False,), type="primary")
        return
    prose.note(" ".join(faults), is_error=True)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Repair it", on_click=use, args=(True,), type="primary")
        st.button("Keep it as it is", on_click=use, args=(False,))
        prose.caption("Repairing raises each coalition to the best of its parts, then rescales to run from 0 to 1.")
