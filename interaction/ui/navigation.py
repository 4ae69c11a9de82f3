"""Page set-up and routing."""

from contextvars import ContextVar
from functools import partial

import streamlit as st

from interaction.ui import APP_FOLDER, components, sharing, widgets
from interaction.ui.session import Session, current

PAGES = {
    "explore": ("Explore", ":material/grid_view:"),
    "surfaces": ("Surfaces", ":material/landscape:"),
    "compare": ("Compare", ":material/compare_arrows:"),
    "data": ("Data", ":material/table:"),
    "learn": ("Learn", ":material/school:"),
    "examples": ("Examples", ":material/collections_bookmark:"),
    "present": ("Present", ":material/co_present:"),
    "share": ("Share", ":material/share:"),
}
_routing = ContextVar("routing", default=False)


def route() -> None:
    st.set_page_config("Interaction Explorer", components.STATIC / "icon.svg", "wide", 372)
    pages = [
        st.Page(page_path(name), title=title, icon=icon, default=name == "explore")
        for name, (title, icon) in PAGES.items()
    ]
    chosen = st.navigation(pages, position="top")
    components.begin_page()
    session = current()
    with st.container(key="link-notes"):
        sharing.open_address(session)
        if "address" in session.notes:
            widgets.note_beside(session, "address")
    token = _routing.set(True)
    try:
        chosen.run()
    finally:
        _routing.reset(token)
    restore = partial(sharing.open_link, session, where="address")
    components.end_page(session, chosen.title, sharing.query_for_address(session), restore)


def enter() -> Session:
    """The first call of every page. On a new server, Streamlit runs a linked page without app.py; this makes up."""
    if not _routing.get():
        route()
        st.stop()
    return current()


def page_path(name: str) -> str:
    return str(APP_FOLDER / "pages" / f"{name}.py")
