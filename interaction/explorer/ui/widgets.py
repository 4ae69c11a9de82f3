"""Streamlit's widgets, bound to the scenario. Their labels are read as Markdown, so hold no user's words."""

import mimetypes
import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st

from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui import prose
from interaction.explorer.ui.session import Edit, Progress, Session
from interaction.maths.errors import InputError

T = TypeVar("T")
Part = Callable[[Session], None]


def bound(
    widget: Callable[..., Any], key: str, value: T, changed: Callable[[T], object], *args: Any, **options: Any
) -> None:
    """Draw a widget that shows `value` and reports the user's changes.

    When the value has changed by other means, such as Undo, the widget gets a new key. Setting its state instead
    would let a message still on its way from the browser put the old value back.
    """
    versions = st.session_state.setdefault("widget-versions", {})
    if st.session_state.get(f"{key}-v{versions.setdefault(key, 0)}", value) != value:
        versions[key] += 1
    versioned = f"{key}-v{versions[key]}"
    if not options.keys() & {"index", "default"}:
        options["value"] = value
    widget(*args, key=versioned, on_change=lambda: changed(st.session_state[versioned]), **options)


def session_key(name: str) -> str:
    """A key for a box that must start empty after a restart of the server.

    The browser sends a new session what its boxes hold, as if just entered: a file that is gone, or an old link.
    """
    return f"{name}-{st.session_state.setdefault('key-suffix', secrets.token_hex(4))}"


def choice(label: str, options: Mapping[T, str], value: T, changed: Callable[[T], object], **extra: Any) -> None:
    # The box holds the texts themselves, so that it follows when one of them is renamed.
    keys: dict[str, Any] = {text: key for key, text in options.items()}
    key, extra["index"] = extra.pop("key", label), list(keys).index(options[value])
    bound(st.selectbox, key, options[value], lambda text: changed(keys.get(text, text)), label, list(keys), **extra)


def several(
    label: str, options: Mapping[T, str], values: Sequence[T], changed: Callable[[tuple[T, ...]], object], key: str = ""
) -> None:
    keys, texts = {text: key for key, text in options.items()}, [options[value] for value in values]
    extra = {"options": list(keys), "default": texts, "wrap": True}  # or long names hide the later choices
    bound(st.multiselect, key or label, texts, lambda new: changed(tuple(keys[text] for text in new)), label, **extra)


def switch(label: str, options: Mapping[T, str], value: T, changed: Callable[[T], object], **extra: Any) -> None:
    """A choice among a few options that are all in view. The options are read as Markdown."""
    extra = {"required": True, "label_visibility": "collapsed", "format_func": options.__getitem__} | extra
    bound(st.segmented_control, label, value, changed, label, list(options), default=value, **extra)


def menu(label: str, options: Mapping[T, str], chosen: Callable[[T], object], **extra: Any) -> None:
    """A button that opens a list of actions. The options are read as Markdown."""
    extra |= {"format_func": options.__getitem__, "on_click": lambda: chosen(st.session_state[label])}
    st.menu_button(label, list(options), key=label, **extra)


def download(label: str, content: Callable[[], bytes | str], name: str, **extra: Any) -> None:
    """The content is made only when the button is pressed."""
    st.download_button(label, content, name, mimetypes.guess_type(name)[0], on_click="ignore", **extra)


def edit_button(session: Session, where: str, label: str, change: Edit, **extra: Any) -> None:
    def clicked() -> None:
        session.edit(where, change)

    st.button(label, on_click=clicked, **extra)


def text_box(session: Session, key: str, label: str, value: str, change: Callable[[Scenario, str], Scenario]) -> None:
    """Text that is refused stays in the box, with the reason under it."""

    def typed(text: str) -> None:
        session.edit(key, lambda scenario: change(scenario, text), draft=text)

    bound(st.text_input, key, session.drafts.get(key, value), typed, label)
    prose.note_beside(session, key)


def tabs(session: Session, setting: str, views: Mapping[str, Part], beside: Part | None = None) -> None:
    """Only the open tab is computed. Which one that is lives in the view's field `setting`."""
    chosen = getattr(session.scenario.view, setting)
    chosen = chosen if chosen in views else next(iter(views))
    options = {name: name for name in views}
    with st.container(horizontal=True, vertical_alignment="center", key="tab-row"):
        switch(setting.replace("_", " "), options, chosen, lambda name: session.look(**{setting: name}), wrap=True)
        if beside:
            beside(session)
    views[chosen](session)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar that never goes back, and that is redrawn only when it has moved."""
    slot, shown = st.empty(), -1.0

    def report(fraction: float) -> None:
        nonlocal shown
        if fraction >= shown + 0.01:
            shown = fraction
            slot.progress(min(fraction, 1.0), label)

    try:
        yield report
    except InputError:
        slot.empty()
        raise
    slot.empty()
