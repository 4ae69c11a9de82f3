"""Confirming a table of runs: these are inputs, that is the result."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from interaction.explorer.scenario import fits
from interaction.explorer.scenario.runs import Runs, failure_remark
from interaction.explorer.scenario.shapes import Kind, Shape
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.data import corrections, opening
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.session import Session
from interaction.files import runs as files
from interaction.files.decoding import GUESSED
from interaction.files.source import Source
from interaction.files.tables.reader import TableOptions, TableReading
from interaction.files.tables.selection import Roles, Selection, select
from interaction.findings.words import quoted
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

T = TypeVar("T")
_KINDS: dict[str, Kind] = {"unif": "range", "norm": "bell"}
_COMPANIONS = {
    "results": "Results, if they are in a file of their own",
    "parameters": "SALib's parameter file, if any",
}


def draw(session: Session, opened: OpenedFile, reading: TableReading) -> None:
    preview, row = st.container(), st.container(horizontal=True, vertical_alignment="bottom")
    below = st.container()
    with row:
        corrections.not_right(opened, reading, [])
        opening.sheet_option(opened, reading.sheets, reading.sheet)
        with st.popover("Separate files", key="separate-files"), st.container(width=420):
            for kind, label in _COMPANIONS.items():
                _take(opened, kind, label)
    with below, prose.faults_as_notes():
        parameters = _parameters(opened)
        results = _read(opened, "results", files.read_results)
        reading, outputs = files.named(reading, parameters), list[str]()
        if results:
            reading, outputs = files.joined(reading, results)
        with preview:
            opening.preview(replace(reading, notes=_notes_for_runs(reading)))
            for note in (*results.file_notes, *_notes_for_runs(results)) if results else ():
                prose.note(f"In the results: {note}")
        likely, reasons = files.likely_run_roles(reading.frame, outputs)
        if not results and (reading.frame.shape[1] == len(parameters) or not (reading.header_line or parameters)):
            likely = Roles(None, None, (*likely.criteria, *filter(None, [likely.target])))  # it may be inputs alone
            reasons = {name: why for name, why in reasons.items() if name not in likely.criteria}
        numeric = list(reading.frame.select_dtypes("number").columns)
        if opened.roles is None or not {opened.roles.target, *opened.roles.criteria} <= {None, *numeric}:
            opened.roles = likely
        roles = opened.roles
        with row:
            _choose_roles(opened, numeric, roles)
        if aside := [f"“{name}” {why}" for name, why in reasons.items() if name not in (*roles.criteria, roles.target)]:
            prose.caption(f"Not among the inputs: {'; '.join(aside[:8])}.")
        if roles == likely and roles.target and not results:
            prose.caption(f"“{roles.target}” was taken as the result, from its name or its place.")
        if texts := [name for name in reading.frame.columns if name not in numeric]:
            prose.caption(f"Not used, being text: {quoted(texts)}.")
        if shaped := [own.name for own in parameters if own.law not in _KINDS]:
            prose.caption(
                f"Neither uniform nor normal in the parameter file, and so taken as in the table: {quoted(shaped)}."
            )
        if roles.target is None:
            prose.note("Choose the result's column, or add the file of results under “Separate files”.")
        elif not 1 <= len(roles.criteria) <= limits.VARIABLES:
            prose.note(f"Choose from 1 to {limits.VARIABLES} columns of numbers as inputs.")
        else:
            labels = [f"run {i}" for i in range(1, len(reading.frame) + 1)]
            selection = select(reading, labels, [*roles.criteria, roles.target], ())
            stated = (own for own in parameters if own.law in _KINDS and own.name in roles.criteria)
            shapes = tuple(Shape(own.name, _KINDS[own.law], own.numbers) for own in stated)
            _accept(session, opened, selection, shapes, len(labels))
    prose.note_beside(session, "table-import")


def _notes_for_runs(reading: TableReading) -> list[str]:
    """An input of a run is neither better nor worse for being low."""
    return [note for note in reading.notes if note not in reading.direction_notes]


def _take(opened: OpenedFile, kind: str, label: str) -> None:
    key = widgets.session_key(f"{opened.key}-{kind}")

    def uploaded() -> None:
        opened.companions.pop(kind, None)
        opened.roles = None
        if file := st.session_state[key]:
            opened.companions[kind] = OpenedFile(file.name, file.getvalue(), key)

    st.file_uploader(label, key=key, on_change=uploaded)
    if kind in opened.companions:
        prose.caption(f"In use: {opened.companions[kind].name}")


def _parameters(opened: OpenedFile) -> list[files.Parameter]:
    parameters, notes = _read(opened, "parameters", files.parameter_reading) or ([], [])
    for note in notes:
        prose.note(f"In the parameters: {note}")
    companion = opened.companions.get("parameters")
    if companion and (companion.options or any(note.startswith(GUESSED) for note in notes)):
        opening.encoding_option(companion, "Encoding of the parameters")
    return parameters


def _read(opened: OpenedFile, kind: str, reader: Callable[[Source, Any], T]) -> T | None:
    if (companion := opened.companions.get(kind)) is None:
        return None
    try:
        return companion.read(reader, TableOptions)
    except InputError as error:
        opening.show_fault(companion, error)
        raise InputError(f"The runs can be used once the file of {kind} is read, or removed.") from None


def _choose_roles(opened: OpenedFile, numeric: list[str], roles: Roles) -> None:
    options: dict[Any, str] = {name: name for name in numeric}

    def choose(change: Callable[[Roles, Any], Roles], value: object) -> None:
        opened.roles = change(opened.roles or roles, value)

    widgets.choice("Result", {None: "(choose)", **options}, roles.target, partial(choose, Roles.with_target), width=170)
    widgets.several("Inputs of the runs", options, roles.criteria, partial(choose, Roles.with_criteria))


def _accept(session: Session, opened: OpenedFile, selection: Selection, shapes: tuple[Shape, ...], rows: int) -> None:
    *names, result = selection.columns
    if failed := rows - len(selection.labels):
        prose.note(failure_remark(failed, len(selection.labels)))
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button(
            f"Use {'this' if len(selection.labels) == 1 else 'these'} {counted(len(selection.labels), 'run')}",
            type="primary",
        )
        opening.left_out(selection, "line")
        st.button("Cancel", on_click=opening.close, args=("table",), type="tertiary")
    if pressed:
        *columns, results = (tuple(values.tolist()) for values in selection.columns.values())
        runs = Runs(tuple(names), tuple(columns), results, failed)
        with st.spinner("Fitting the runs"):
            used = session.open("table-import", lambda: fits.with_runs(session.scenario, runs, result, shapes))
        if used:
            opening.close("table")
        st.rerun()


def in_use(session: Session, runs: Runs) -> None:
    st.header("The runs in use", anchor=False)
    held = "" if session.link.shortfall else " The address bar holds them, and so does the browser's history."
    prose.caption(
        f"{len(runs.results):,} runs of {quoted(runs.names)}, giving {session.study.result}. "
        f"The Explore page shows what they tell.{held}"
    )
    st.dataframe(runs.frame.head(50), hide_index=True, height=150, row_height=28, alt="The first runs' inputs")
