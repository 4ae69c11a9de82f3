"""Taking a file or pasted text. Nothing in the scenario changes until the user confirms what was read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from interaction.decisions.scores import Column
from interaction.explorer.ui import prose, widgets
from interaction.files.decoding import CODE_PAGES
from interaction.files.source import NeedsChoice, Source
from interaction.files.tables.reader import TableReading
from interaction.files.tables.selection import Roles, Selection
from interaction.maths.errors import InputError

T = TypeVar("T")
PASTED = "pasted text"
_PREVIEW_ROWS = 50
_SLOT = "opened-file"


@dataclass
class OpenedFile:
    """A file with the choices made about it so far. It outlives the upload widget, which a change of tab clears."""

    name: str
    content: bytes
    key: str
    options: dict[str, Any] = field(default_factory=dict)
    roles: Roles | None = None  # of a table's columns, once the user has changed them
    scales: dict[str, Column] = field(default_factory=dict)  # by heading, where the user has changed them
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)  # by heading, where the user has ordered them
    dropped: tuple[str, ...] | None = None  # the labels of a table's rows; None for those dropped from the table in use
    is_runs: bool | None = None  # None until it is guessed or chosen
    companions: dict[str, "OpenedFile"] = field(default_factory=dict)  # the results and parameters of runs
    is_new: bool = True  # until it is first drawn
    is_reopened: bool = False  # to change the table that was made from it
    _last: tuple[object, object] | None = None

    def read(self, reader: Callable[[Source, Any], T], options: type) -> T:
        """The last reading, or its error, is kept: every click on the page would otherwise read the file again."""
        request = (reader, dict(self.options))
        if self._last is None or self._last[0] != request:
            try:
                with st.spinner("Reading the file"):
                    self._last = (request, reader(Source(self.name, self.content), options(**self.options)))
            except InputError as error:
                self._last = (request, error)
        if isinstance(self._last[1], InputError):
            raise self._last[1]
        return self._last[1]  # type: ignore[return-value]

    def set_option(self, option: str, value: object) -> None:
        self.options[option] = value
        self.roles = None
        if option != "every_row":  # with which the columns keep their meaning
            self.scales, self.dropped = {}, None

    def order_words(self, heading: str, order: tuple[str, ...]) -> None:
        """Makes a column of words count, or with fewer than two makes it text again. Other choices stay."""
        self.words[heading] = order
        if (roles := self.roles) is None:
            return
        if len(order) < 2:
            criteria = tuple(name for name in roles.criteria if name != heading)
            self.roles = Roles(roles.label, None if roles.target == heading else roles.target, criteria)
        elif heading not in (roles.label, roles.target, *roles.criteria):
            self.roles = roles.with_criteria((*roles.criteria, heading))

    def forget_choices(self) -> None:
        self.options, self.roles, self.scales, self.words, self.dropped = {}, None, {}, {}, None

    def option(self, option: str, label: str, offered: dict[Any, str], value: object, **look: Any) -> None:
        widgets.choice(
            label, offered, value, lambda new: self.set_option(option, new), key=f"{self.key}-{option}", **look
        )


def take_file(kind: str, example: str) -> OpenedFile | None:
    slot, upload_key = f"{_SLOT}-{kind}", widgets.session_key(f"upload-{kind}")

    def keep(name: str, content: bytes) -> None:
        st.session_state[slot] = OpenedFile(name, content, f"{kind}-{hash(content)}")

    def uploaded() -> None:
        if file := st.session_state[upload_key]:
            keep(file.name, file.getvalue())
        else:
            close(kind)

    def pasted() -> None:
        if text := st.session_state[f"paste-{kind}"]:
            keep(PASTED, text.encode(errors="replace"))

    left, right = st.columns(2)
    left.file_uploader(
        "CSV, TSV, text, a workbook" + ", JSON" * (kind == "capacity") + " or XMCDA",
        key=upload_key,
        on_change=uploaded,
    )
    right.text_area(
        "Or paste it, then press Ctrl+Enter", key=f"paste-{kind}", on_change=pasted, placeholder=example, height=95
    )
    opened: OpenedFile | None = st.session_state.get(slot)
    return opened


def reopen(kind: str, opened: OpenedFile) -> None:
    st.session_state[f"{_SLOT}-{kind}"] = opened


def close(kind: str) -> None:
    st.session_state.pop(f"{_SLOT}-{kind}", None)


def preview(reading: TableReading) -> None:
    shown = reading.frame.head(_PREVIEW_ROWS)
    st.dataframe(
        shown, hide_index=True, height=min(150, 28 * len(shown) + 38), row_height=28, alt="The file's first rows"
    )
    for note in (*reading.file_notes, *reading.notes):
        prose.note(note)


def left_out(selection: Selection, place: str) -> None:
    if selection.left_out:
        with st.popover(f"{len(selection.left_out):,} left out"):
            rows = pd.DataFrame(selection.left_out, columns=[place, "why"])
            st.dataframe(rows, hide_index=True, width=620, alt="Rows left out")


def sheet_option(opened: OpenedFile, sheets: list[str], sheet: str) -> None:
    if len(sheets) > 1:
        opened.option("sheet", "Sheet", {name: name for name in sheets}, sheet, width=170)


def encoding_option(opened: OpenedFile, label: str = "Encoding") -> None:
    offered = {None: "as guessed", "utf-8": "UTF-8", **dict[Any, str](CODE_PAGES)}
    opened.option("encoding", label, offered, opened.options.get("encoding"), width=210)


def show_fault(opened: OpenedFile, error: InputError) -> None:
    """A question gets a button for each answer."""
    question = error if isinstance(error, NeedsChoice) else None
    reason = question.question if question else error
    prose.note(f"{opened.name}: {reason} Your work is unchanged.", is_error=not question)
    with st.container(horizontal=True):
        if question:
            for value, meaning in question.choices.items():
                st.button(f"Read as {meaning}", on_click=opened.set_option, args=(question.option, value))
        if opened.options:
            st.button("Forget my choices for this file", on_click=opened.forget_choices)
