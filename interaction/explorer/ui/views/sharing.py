"""The parts of the Share page."""

from functools import cache
from urllib.parse import urlsplit

import streamlit as st

from interaction.explorer.charts import Subject
from interaction.explorer.report import html_report
from interaction.explorer.scenario import exports, storage
from interaction.explorer.scenario.families import runs_of
from interaction.explorer.scenario.snippet import RUNS_FILE, python_snippet, runs_table
from interaction.explorer.ui import assets, prose, sharing, widgets
from interaction.explorer.ui.session import Note, Session
from interaction.files.export import to_csv, to_latex
from interaction.findings.tables import index_table


def link_and_file(session: Session) -> None:
    st.header("Send a link or a file", anchor=False)
    scenario = session.scenario
    with st.container(horizontal=True):
        label = "Include the table and statements" if scenario.table else "Include my data"
        table = (scenario.table is not None or exports.needs_data(scenario, pins=True)) and st.checkbox(label)
        pins = bool(scenario.pins or scenario.before) and st.checkbox("Include the pinned functions")
    link = exports.link_for_others(scenario, pins=pins, table=table)
    if "s=" in link.query:
        st.code(f"{sharing.app_address()}?{link.query}", language=None)
    if not link.query:
        prose.note(f"{link.shortfall} Tick “{label}” to make one.")
    else:
        held = exports.contents(exports.for_others(scenario, pins=pins, table=table))
        if "without=table" in link.query and exports.needs_data(scenario, pins=pins):
            prose.caption("The link does hold the values of your data that the function is computed from.")
        prose.caption(link.shortfall or f"The link holds only {held}. Nothing is stored on the server.")
    if urlsplit(sharing.app_address()).hostname in ("localhost", "127.0.0.1", "::1"):
        prose.caption(
            "This address works only on this computer, but anyone with the app can paste the link below. To let a "
            "class reach it, start the app with --server.address 0.0.0.0 and open it by this computer's name."
        )
    sharing.save_button(session, "save")
    prose.caption(
        f"The file is for yourself. Like the address bar, it holds all your work: {exports.contents(scenario)}, "
        "and the settings and names that you used in other families."
    )


def report(session: Session) -> None:
    st.header("Put it in a report", anchor=False)
    scenario, study, address = session.scenario, session.study, sharing.app_address()
    with prose.faults_as_notes():
        subject, pins = Subject(scenario, study, session.before), session.pinned
        with st.container(horizontal=True):
            widgets.download(
                "Download the report",
                lambda: html_report(subject, pins, address, _plotly_js()),
                "report.html",
                type="primary",
            )
            widgets.download("Indices as LaTeX", lambda: to_latex(index_table(study)), "indices.tex")
    prose.caption(
        "The report is one file that works offline and prints well. If the function ranks your table, its charts name "
        "alternatives; its link never holds the table. Point at any chart in the app for its PNG or SVG."
    )


def opening(session: Session) -> None:
    file_key, link_key = widgets.session_key("scenario-file"), widgets.session_key("scenario-link")

    def uploaded() -> None:
        if file := st.session_state[file_key]:
            if session.open("scenario", lambda: storage.from_json(file.getvalue())):
                session.notes["scenario"] = Note("Opened. Undo brings back what you had.")
            else:
                session.notes["scenario"] = Note(f"{session.notes['scenario'].text} Your work is unchanged.", True)

    def pasted() -> None:
        if text := st.session_state[link_key]:
            sharing.open_link(session, text, "scenario")

    st.header("Open a saved scenario", anchor=False)
    st.file_uploader("A scenario file", key=file_key, on_change=uploaded)
    st.text_input("Or a link, from any server", key=link_key, on_change=pasted)
    prose.note_beside(session, "scenario")


def snippet(session: Session) -> None:
    st.header("Reproduce it in Python", anchor=False)
    code = python_snippet(session.study, session.scenario.view)
    if exports.needs_data(session.scenario, pins=False):
        prose.caption("This code needs your data, and may list its values.")
    if len(code) < 20_000:
        st.code(code, height=235)
    widgets.download("Download the code", lambda: code, "reproduce.py")
    if runs := runs_of(recipe := session.scenario.function):
        widgets.download("Download the runs", lambda: to_csv(runs_table(runs, recipe.result)), RUNS_FILE)


@cache
def _plotly_js() -> str:
    return assets.PLOTLY_JS.read_text(encoding="utf-8")
