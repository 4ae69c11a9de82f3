"""The last element of every page. It takes the moves that need a run of the page, and keeps the address current."""

import msgspec
import streamlit as st

from interaction.ui import components, drags, sharing
from interaction.ui.screen import Screen

_relay = components.declare("relay")


def draw(screen: Screen, *, presenting: bool) -> None:
    session = screen.session

    def moved() -> None:
        if message := st.session_state["relay"].get("move"):
            move = msgspec.convert(message, drags.Move)
            drags.apply(screen, move)
            screen.acknowledged = move.id

    def lost() -> None:
        if last_query := st.session_state["relay"].get("restore"):
            sharing.open_link(session, str(last_query), "address")
            st.rerun()

    data = {
        "token": screen.token,
        "has_shortcut": screen.shortcut is not None,
        "acknowledged": screen.acknowledged,
        "presenting": presenting,
        "query": sharing.query_for_address(session),
    }
    # Stamped before drags are let in again, so that their answers always count as newer.
    content = components.packed(data)
    screen.end_drawing()
    _relay(key="relay", data=content, on_move_change=moved, on_restore_change=lost)
