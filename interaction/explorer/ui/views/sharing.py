"""The parts of the Share page."""

from collections.abc import Sequence
from functools import partial
from html import escape
from urllib.parse import urlsplit

import streamlit as st

from interaction.explorer.scenario import exports, storage
from interaction.explorer.scenario.families import runs_of
from interaction.explorer.scenario.model import Step
from interaction.explorer.scenario.snippet import RUNS_FILE, python_snippet, runs_table
from interaction.explorer.scenario.steps import steps_of
from interaction.explorer.takeaway import WRITERS, story_for_others
from interaction.explorer.takeaway.row_names import has_dots, names_remark
from interaction.explorer.ui import prose, sharing, widgets
from interaction.explorer.ui.session import Note, Session
from interaction.files.export import to_csv, to_latex
from interaction.findings.tables import index_table

_FILES = {".html": "the web page", ".pptx": "the slides"}


def link(session: Session) -> None:
    _section("Send a link")
    scenario = session.scenario
    label = "Include the table and statements" if scenario.table else "Include my data"
    table = (scenario.table is not None or exports.needs_data(scenario, pins=True)) and st.checkbox(label)
    pins = bool(scenario.pins or scenario.before) and st.checkbox("Include the pinned functions")
    made = exports.link_for_others(scenario, pins=pins, table=table)
    if "s=" in made.query:
        st.code(f"{sharing.app_address()}?{made.query}", language=None)
    if not made.query:
        prose.note(f"{made.shortfall} Tick “{label}” to make one.")
        return
    held = exports.contents(exports.for_others(scenario, pins=pins, table=table))
    remarks = [made.shortfall or f"It holds only {held}. Nothing is stored on the server."]
    if "without=table" in made.query and exports.needs_data(scenario, pins=pins):
        remarks.append("The link does hold the values of your data that the function is computed from.")
    if urlsplit(sharing.app_address()).hostname in ("localhost", "127.0.0.1", "::1"):
        remarks.append("This address works only on this computer. Others can paste the link into their own app.")
    prose.caption(" ".join(remarks))


def take_away(session: Session) -> None:
    scenario, study, steps = session.scenario, session.study, len(session.scenario.story)
    held = f"Your story's {steps} step{'s' * (steps > 1)}" if steps else "This function"
    _section(
        "Take it away",
        f"{held} as a web page whose sliders work offline, or as PowerPoint slides. Both hold the function's "
        "settings, and of your data only what the charts show.",
    )
    named_dots = _ask_about_names(steps_of(scenario))
    wanted = {".html": (scenario, named_dots), ".pptx": (scenario, False)}  # a slide has no hover text
    # Making a file can take many seconds, which a download button would spend in silence.
    made = {suffix: file for suffix, file in st.session_state.get("made", {}).items() if file[0] == wanted[suffix]}
    st.session_state["made"] = made
    row = st.container(horizontal=True)
    places = {suffix: row.empty() for suffix in _FILES}
    with prose.faults_as_notes():
        with row:
            widgets.download("Indices as LaTeX", lambda: to_latex(index_table(study)), "indices.tex")
        asked = [own for own, name in _FILES.items() if own not in made and places[own].button(f"Make {name}")]
        for suffix in asked:
            with widgets.progress_bar(f"Making {_FILES[suffix]}. Any other action stops this.") as progress:
                story = story_for_others(scenario, named_dots=wanted[suffix][1])
                made[suffix] = wanted[suffix], WRITERS[suffix](story, progress)
    for suffix, (_, content) in made.items():
        with places[suffix]:
            widgets.download(f"Download {_FILES[suffix]}", partial(bytes, content), f"story{suffix}", type="primary")


def _ask_about_names(steps: Sequence[Step]) -> bool:
    """Says which rows the exports name, and returns whether the user wants a scatter's dots named too."""
    named_dots = any(map(has_dots, steps)) and st.checkbox("Name the dots in the web page, when pointed at")
    if remark := names_remark(steps, named_dots=named_dots):
        prose.caption(remark)
    return named_dots


def own_file(session: Session) -> None:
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

    _section(
        "Save or open your work",
        f"The file is for yourself. It holds {exports.contents(session.scenario)}, "
        "and the settings and names that you used in other families.",
    )
    sharing.save_button(session, "save")
    st.file_uploader("A scenario file", key=file_key, on_change=uploaded)
    st.text_input("Or a link, from any server", key=link_key, on_change=pasted)
    prose.note_beside(session, "scenario")


def snippet(session: Session) -> None:
    needs_data = exports.needs_data(session.scenario, pins=False)
    _section("Reproduce it in Python", "This code needs your data, and may list its values." * needs_data)
    code = python_snippet(session.study, session.scenario.view)
    if len(code) < 20_000:
        st.code(code, height=235)
    widgets.download("Download the code", lambda: code, "reproduce.py")
    if runs := runs_of(recipe := session.scenario.function):
        widgets.download("Download the runs", lambda: to_csv(runs_table(runs, recipe.result)), RUNS_FILE)


def _section(title: str, about: str = "") -> None:
    st.html(f'<h2 class="ix-section">{title}</h2>' + f'<p class="ix-caption">{escape(about)}</p>' * bool(about))
