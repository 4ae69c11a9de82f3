"""What one user's page shows at the moment, as far as a drag needs to know."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

import streamlit as st

from interaction.explorer.scenario.edits import Sliders
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui.session import Session
from interaction.plots.style import Figure


@dataclass(frozen=True)
class Update:
    """Everything on a page that a slider can change: figures by their chart's key, and relayed HTML by its name."""

    charts: dict[str, Figure] = field(default_factory=dict)
    markup: dict[str, str] = field(default_factory=dict)
    is_whole: bool = True  # or else the page must be run as well


Shortcut = Callable[[Session], Update]


@dataclass(eq=False)
class Screen:
    session: Session
    token: str = field(default_factory=secrets.token_urlsafe)  # known only to this user's browser
    panels: dict[str, Sliders] = field(default_factory=dict)
    shortcut: Shortcut | None = None
    shows_fault: bool = False  # only a run of the page can take such a note away
    is_quick: bool = False  # the last direct answer was, and the page has not been drawn since
    acknowledged: str = ""  # the last move that came through Streamlit
    shown: Scenario | None = None  # None while the page is being drawn, and once it needs to be
    _fixed_parts: tuple[object, ...] = ()

    def begin_drawing(self) -> None:
        with self.session.lock:
            self.shown, self.panels, self.shortcut, self.shows_fault = None, {}, None, False
            self.is_quick = False

    def end_drawing(self) -> None:
        if self.shortcut and not self.shows_fault:
            self._fixed_parts = _fixed_parts(self.session)
            self.shown = self.session.scenario

    @property
    def needs_drawing(self) -> bool:
        return _fixed_parts(self.session) != self._fixed_parts


SCREENS = WeakValueDictionary[str, Screen]()
"""By token. An entry goes when Streamlit drops its user's state."""


def current() -> Screen:
    if "screen" not in st.session_state:
        first = examples()["students"]
        st.session_state["screen"] = new = Screen(Session(first, first))
        SCREENS[new.token] = new
    screen: Screen = st.session_state["screen"]
    return screen


def offer(shortcut: Shortcut) -> None:
    """Let drags on this page skip Streamlit. Its buttons must then read the session when pressed, not when drawn."""
    current().shortcut = shortcut


def _fixed_parts(session: Session) -> tuple[object, ...]:
    """What a drag may change and no shortcut updates."""
    study = session.study
    return session.frame, study.is_constant, bool(study.worst_bound), study.doubt
