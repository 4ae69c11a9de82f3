"""Opening a scenario from a link, and keeping the address bar in step with it."""

import streamlit as st

from interaction.explorer.scenario import loading, storage
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui import launcher, prose, tab, widgets
from interaction.explorer.ui.data import removal
from interaction.explorer.ui.session import Note, Session

_LACKS = {
    "table": "The table was too large for the link. Open it again on the Data page.",
    "story": "The story was too large for the link. Open its saved file on the Share page.",
}


def awaits_tab(session: Session) -> bool:
    """Whether the address names work that the tab has yet to give back. Nothing else may be shown in its place."""
    return not session.tab.address_is_read and tab.MARK in st.query_params


def address_notices(session: Session) -> None:
    """They share one place, which is always taken, so that the page under them is not rebuilt when one appears."""
    with st.empty():
        # Only a new session reads the address. Later it follows the scenario, so Back changes the page and no more.
        if not session.tab.address_is_read:
            with st.spinner("Opening the link"):
                _open_address(session, st.query_params.to_dict())
        note = session.notes.get("address")
        is_told = not session.kept and not session.scenario.view.presenting  # not in front of a room
        shortfall = session.link.shortfall if is_told else ""
        if note or shortfall:
            with st.container(horizontal=True, vertical_alignment="center"):
                if note:
                    prose.note(note.text, is_error=note.is_error)
                if shortfall:
                    prose.note(f"{shortfall} Save it as a file, or a reload will lose it.")
                    save_button(session, "save-too-large")


def take_back(session: Session, given: tab.Given) -> None:
    """The work that the address names is opened, and all other goes on the shelf."""
    query = loading.query_of(given.query)
    named, earlier = tab.read(given, query)
    session.shelf.put_under(earlier)
    if given.query or not session.tab.address_is_read:
        _open_address(session, query, named)


def _open_address(session: Session, query: dict[str, str], named: Scenario | None = None) -> None:
    first, has_link = launcher.first_scenario, "s" in query or "without" in query
    if not named and first and (not has_link or loading.is_part_of(query, first)):
        named = first  # a reload must not lose the file's table
    if named or has_link:
        _open_query(session, query, "address", named)
    session.history.past.clear()
    session.tab.address_is_read = True


def open_link(session: Session, text: str, where: str) -> None:
    _open_query(session, loading.query_of(text), where)


def _open_query(session: Session, query: dict[str, str], where: str, whole: Scenario | None = None) -> None:
    if not session.open(where, lambda: whole or loading.from_query(query)):
        instead = "What you see is an example." if where == "address" else "Your work is unchanged."
        session.notes[where] = Note(f"{session.notes[where].text} {instead}", is_error=True)
    elif not whole and (lack := " ".join(_LACKS[part] for part in _LACKS if part in query.get("without", ""))):
        earlier = session.notes.get(where, Note("")).text
        session.notes[where] = Note(f"{earlier} {lack}".strip())


def query_for_address(session: Session) -> str | None:
    """None while a link that failed should stay in the address bar, to be copied or tried after an upgrade.

    What follows a # is not for the address: it is the outline of the work that the tab keeps.
    """
    if (note := session.notes.get("address")) and note.is_error:
        return None
    query, kept = session.link.query, session.kept
    return f"{query}&{tab.MARK}={tab.mark(loading.query_of(query), kept.name)}#{kept.text}" if kept else query


def table_notice(session: Session) -> None:
    if session.scenario.table is None:
        st.empty()
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        prose.caption(
            "This table is too large for the address bar, which holds only what you have said about its rows."
            if session.link.shortfall and not session.link.query.endswith("without=story")
            else "The address bar holds this table, and so does the browser's history. Share makes a link without it."
        )
        removal.button(session)
        if any(step.scenario.table for step in session.scenario.story):
            prose.caption("The steps of your story keep their own tables until you remove them.")


def app_address() -> str:
    """The first page's address. Every page is one step below it."""
    return (st.context.url or "").rpartition("/")[0] + "/"


def save_button(session: Session, key: str) -> None:
    def content() -> bytes:
        return storage.to_json(session.scenario)  # as it is at the click, since a drag does not redraw this button

    widgets.download("Save as a file", content, "scenario.json", key=key)
