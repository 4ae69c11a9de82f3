"""The last element of every page. Sliders report through it, and it answers them and keeps the address current.

Streamlit's cost, on the server and in the browser, is by the element. So a page may offer a shortcut: a function that
gives everything on it that a slider can change. A drag then reruns this one element, which hands the rest out.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import streamlit as st

from interaction.errors import InputError
from interaction.reading.findings import accuracy
from interaction.ui import components, sharing
from interaction.ui.session import Session

Shortcut = Callable[[Session], dict[str, Any]]
"""Gives "charts", figures by key, and may give "findings", the sentences, and "formula", the markup of f_k."""

_relay = components.declare("relay")


def begin() -> None:
    st.session_state.update({"panels": {}, "shortcut": None, "shows-fault": False})


def offer(shortcut: Shortcut) -> None:
    st.session_state["shortcut"] = shortcut


def end(session: Session, page: str, *, presenting: bool) -> None:
    shortcut: Shortcut | None = None if st.session_state["shows-fault"] else st.session_state["shortcut"]
    drawn, updates = shortcut and _fixed_parts(session), dict[str, Any]()

    def moved() -> None:
        message = st.session_state["relay"].get("move")
        if not message:
            return
        session.acknowledged = message["id"]
        # The panel is gone if another edit, or another page, has overtaken the drag.
        if offered := st.session_state["panels"].get(message["panel"]):
            session.move(message["panel"], offered, message["values"], message["gesture"])
        if shortcut and offered and _fixed_parts(session) == drawn:
            with suppress(InputError):  # the page knows where to say what went wrong
                updates.update(shortcut(session))
                # A slider in one panel can move those in another.
                panels = st.session_state["panels"].items()
                updates["panels"] = {key: components.panel_data(session, key, own) for key, own in panels}
                return
        st.rerun("live")

    def lost() -> None:
        if last_query := st.session_state["relay"].get("restore"):
            sharing.open_link(session, str(last_query), "address")
            st.rerun()

    @st.fragment
    def send() -> None:
        data = {"acknowledged": session.acknowledged, "session": session.name, "page": page, "presenting": presenting}
        data |= {"query": sharing.query_for_address(session), **updates}
        _relay(key="relay", data=components.packed(data), on_move_change=moved, on_restore_change=lost)

    send()


def _fixed_parts(session: Session) -> tuple[object, ...]:
    """What a shortcut cannot update. If a drag changes any of it, the page is drawn again."""
    return session.frame, session.study.is_constant, accuracy(session.study)
