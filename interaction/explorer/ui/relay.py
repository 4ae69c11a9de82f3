"""The last element of every page. It takes the moves that need a run of the page, and keeps the address current."""

import msgspec
import streamlit as st

from interaction.explorer.ui import components, drags, sharing
from interaction.explorer.ui.screen import Screen

_relay = components.declare("relay")


def draw(screen: Screen, *, presenting: bool) -> None:
    session = screen.session

    def moved() -> None:
        # By token, since the browser also hands a new session whatever it last sent to the one before.
        sent = st.session_state.get("relay", {}).get("moves") or {}
        moves = msgspec.convert(sent.get(screen.token, []), list[drags.Move])
        for move in components.unseen(moves, screen.acknowledged):
            drags.apply(screen, move)
            screen.acknowledged = move.id

    def shelved() -> None:
        if not session.shelf.is_restored and (sent := (st.session_state["relay"].get("shelf") or {}).get(screen.token)):
            session.shelf.restore(map(str, sent))

    def lost() -> None:
        shelved()
        if last_query := st.session_state["relay"].get("restore"):
            sharing.open_link(session, str(last_query), "address")
            st.rerun()

    session.catch_up = moved  # Streamlit calls a button's callback before a component's, whichever came first
    data = {
        "token": screen.token,
        "has_shortcut": screen.shortcut is not None,
        "acknowledged": screen.acknowledged,
        "presenting": presenting,
        "query": sharing.query_for_address(session),
        "shelf": [link.query for link in session.shelf.links.values()],
        "shelf_is_restored": session.shelf.is_restored,
    }
    # Stamped before drags are let in again, so that their answers always count as newer.
    content = components.packed(data)
    screen.end_drawing()
    _relay(key="relay", data=content, on_moves_change=moved, on_shelf_change=shelved, on_restore_change=lost)
