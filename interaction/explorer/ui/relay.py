"""The last element of every page. It takes the moves that need a run of the page, and keeps the address current."""

import time

import msgspec
import streamlit as st

from interaction.explorer.ui import components, drags, prose, sharing, streamlit_ids, tab
from interaction.explorer.ui.screen import Screen

_relay = components.declare("relay")
HOLD_SECONDS = 10.0


def draw(screen: Screen, *, presenting: bool) -> None:
    session = screen.session

    def moved() -> None:
        # By token, since the browser also hands a new session whatever it last sent to the one before.
        sent = st.session_state.get("relay", {}).get("moves") or {}
        moves = msgspec.convert(sent.get(screen.token, []), list[drags.Move])
        for move in components.unseen(moves, screen.acknowledged):
            drags.apply(screen, move)
            screen.acknowledged = move.id

    def given_back() -> None:
        if not session.tab.has_given_back and (sent := st.session_state["relay"].get("restore")):
            session.tab.has_given_back = True
            sharing.take_back(session, tab.Given.of(sent))

    def unstored() -> None:
        session.tab.failed(refuses=st.session_state["relay"].get("unstored") == "refused")

    session.catch_up = moved  # Streamlit calls a button's callback before a component's, whichever came first
    data = {
        "token": screen.token,
        "connection": streamlit_ids.CONNECTION,
        "has_shortcut": screen.shortcut is not None,
        "acknowledged": screen.acknowledged,
        "presenting": presenting,
        "query": sharing.query_for_address(session),
        "store": session.tab.news(session.kept, session.shelf),
        "is_waiting": not session.tab.address_is_read,
        "has_given_back": session.tab.has_given_back,
    }
    # Stamped before drags are let in again, so that their answers always count as newer.
    content = components.packed(data)
    screen.end_drawing()
    _relay(key="relay", data=content, on_moves_change=moved, on_restore_change=given_back, on_unstored_change=unstored)


def wait(screen: Screen) -> None:
    """Ask the tab for its work. Until a run ends Streamlit leaves the last page up, with any slider that is held."""
    draw(screen, presenting=False)
    deadline = time.monotonic() + HOLD_SECONDS
    while time.monotonic() < deadline:
        time.sleep(0.02)
        st.session_state.get("relay")  # lets Streamlit break off this run for the one that brings the answer
    prose.note("Bringing back the work that this tab has kept.")
