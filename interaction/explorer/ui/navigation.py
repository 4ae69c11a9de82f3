"""Page set-up and routing."""

import warnings
from contextvars import ContextVar

import streamlit as st

from interaction.explorer.scenario import edits
from interaction.explorer.ui import APP_FOLDER, assets, components, relay, screen, sharing, sidebar, widgets
from interaction.maths.formula.names import FormulaWarning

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
    warnings.simplefilter("ignore", FormulaWarning)  # the editor shows them, so the log need not
    st.set_page_config("Interaction Explorer", assets.STATIC / "icon.svg", "wide", 372)
    if "pages" not in st.session_state:  # each looks for its file, which is too slow for every run
        st.session_state["pages"] = [
            st.Page(page_path(name), title=title, icon=icon, default=name == "explore")
            for name, (title, icon) in PAGES.items()
        ]
    chosen = st.navigation(st.session_state["pages"], position="top")
    components.begin_page()
    token = _page_title.set(chosen.title)
    try:
        chosen.run()
    finally:
        _page_title.reset(token)


def show(body: widgets.Part, *, with_sidebar: bool = True) -> None:
    """The one call that every page makes.

    Each element costs the server about as much as the mathematics does, so the body and the sliders are a fragment.
    The rest of the sidebar is drawn again only when something in it would differ.
    """
    title = _page_title.get()
    if not title:
        route()  # on a new server, Streamlit runs a linked page without app.py
        return
    current = screen.current()
    current.begin_drawing()
    session = current.session
    if sharing.awaits_tab(session):
        relay.wait(current)
        return
    sharing.address_notices(session)
    presenting = title in (PAGES["present"][0], PAGES["learn"][0]) and session.scenario.view.presenting
    slider_slot = sidebar.draw(session) if with_sidebar and not presenting else None
    drawn = session.frame

    @st.fragment(key="live")
    def live() -> None:
        current.begin_drawing()
        if session.frame != drawn:
            st.rerun()
        body(session)
        if slider_slot:
            with slider_slot:
                components.sliders(session, "function-sliders", edits.sliders)
        relay.draw(current, presenting=presenting)

    live()


def page_path(name: str) -> str:
    return str(APP_FOLDER / "pages" / f"{name}.py")
