"""Headings, captions, sentences and messages.

Streamlit reads its own text as Markdown, so users' words go only through the functions here, which escape them.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from interaction.explorer.ui import screen
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.stamps import next_stamp
from interaction.maths.errors import InputError


def caption(text: str) -> None:
    st.html(f'<p class="ix-caption">{escape(text)}</p>')


def heading(title: str, subtitle: str = "", about: str = "") -> None:
    st.html(
        f'<div class="ix-heading"><h1>{escape(title)}</h1><span>{escape(subtitle)}</span><p>{escape(about)}</p></div>'
    )


def sentences(lines: Iterable[str]) -> None:
    relayed("findings", list_items(lines), "ul")


def list_items(lines: Iterable[str]) -> str:
    return "".join(f"<li>{escape(line)}</li>" for line in lines)


def relayed(name: str, markup: str, tag: str = "p", style: str = "") -> None:
    """HTML that an `Update` may rewrite in the browser. The stamp has it drawn again even if it is as before."""
    attributes = f'class="ix-{style or name}" data-relayed="{name}" data-stamp="{next_stamp()}"'
    st.html(f"<{tag} {attributes}>{markup}</{tag}>")


def note_beside(session: Session, *keys: str) -> None:
    """The message about any of these inputs. It always takes a place, so that what follows is not rebuilt."""
    found = next((session.notes[key] for key in keys if key in session.notes), None)
    if found:
        note(found.text, is_error=found.is_error, pointer=found.pointer)
    else:
        st.empty()


def note(text: str, *, is_error: bool = False, pointer: str = "") -> None:
    kind, role = ("ix-note ix-error", "alert") if is_error else ("ix-note", "status")
    # Streamlit takes the common indent off the lines of any HTML, which would move the pointer.
    place = f"<pre>{'<br>'.join(map(escape, pointer.splitlines()))}</pre>" if pointer else ""
    st.html(f'<div class="{kind}" role="{role}">{escape(text)}{place}</div>')


@contextmanager
def faults_as_notes() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        note(str(error), is_error=True)
        screen.current().shows_fault = True
