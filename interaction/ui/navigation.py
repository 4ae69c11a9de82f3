"""Page set-up and routing."""

from contextvars import ContextVar

import streamlit as st

from interaction.ui import APP_FOLDER, components, relay, sharing, sidebar, widgets
from interaction.ui.process import prepare_process
from interaction.ui.session import current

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
_page_title = ContextVar("page_title", default="")


def route() -> None:
    prepare_process()
    st.set_page_config("Interaction Explorer", components.STATIC / "icon.svg", "wide", 372)
    pages = [
        st.Page(page_path(name), title=title, icon=icon, default=name == "explore")
        for name, (title, icon) in PAGES.items()
    ]
    chosen = st.navigation(pages, position="top")
    components.begin_page()
    token = _page_title.set(chosen.title)
    try:
        chosen.run()
    finally:
        _page_title.reset(token)


def show(body: widgets.Part, *, with_sidebar: bool = True) -> None:
    """The one call that every page makes.

    Each element costs the server about as much as the mathematics does, so a drag runs only a fragment: the body
    and the sliders. The rest of the sidebar is drawn again only when something in it would differ.
    """
    title = _page_title.get()
    if not title:
        route()  # on a new server, Streamlit runs a linked page without app.py
        return
    session = current()
    sharing.address_notices(session)
    presenting = title == PAGES["present"][0] and session.scenario.view.presenting
    slider_slot = sidebar.draw(session) if with_sidebar and not presenting else None
    drawn = session.frame

    @st.fragment(key="live")
    def live() -> None:
        if session.frame != drawn:
            st.rerun()
        relay.begin()
        body(session)
        if slider_slot:
            with slider_slot:
                sidebar.sliders(session)
        relay.end(session, title, presenting=presenting)

    live()


def page_path(name: str) -> str:
    return str(APP_FOLDER / "pages" / f"{name}.py")
