"""The sidebar: choose a function and edit it."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction.reading.words import quoted
from interaction.scenario import edits
from interaction.scenario.families import FAMILIES, family_of
from interaction.scenario.gallery import examples
from interaction.ui import components, prose, widgets
from interaction.ui.editors import capacity, formula, transforms
from interaction.ui.session import Note, Session

_RANDOM = "Random"

# By the field of the recipe that they edit: what is drawn above the family's sliders, and what below.
_ABOVE: dict[str, Callable[[Session], None]] = {"capacity": capacity.editor, "formula": formula.editor}
_BELOW: dict[str, Callable[[Session], None]] = {"transforms": transforms.editor, "game": capacity.game_switch}


def draw(session: Session) -> DeltaGenerator:
    """Everything but the sliders, for which it returns the place."""
    family = family_of(session.scenario.function)
    with st.sidebar:
        _toolbar(session)
        labels = {key: other.label for key, other in FAMILIES.items()}
        widgets.choice("Function", labels, session.scenario.function.family, partial(_choose_family, session))
        prose.caption(family.about)
        if not family.is_formula:
            _variables(session)
        prose.note_beside(session, "family", "size", "preset", "example", "view")
        for setting in filter(_ABOVE.__contains__, family.settings):
            _ABOVE[setting](session)
        slider_slot = st.container()
        for setting in filter(_BELOW.__contains__, reversed(family.settings)):
            _BELOW[setting](session)
        widgets.bound(
            st.toggle,
            "dual",
            session.scenario.function.dual,
            lambda on: session.edit("family", partial(edits.with_dual, dual=on)),
            "Show the dual, 1 − f(1 − x)",
        )
    return slider_slot


def sliders(session: Session) -> None:
    components.sliders(session, "function-sliders", edits.sliders)


def _toolbar(session: Session) -> None:
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="toolbar"):
        titles = {key: example.function.title for key, example in examples().items()}
        widgets.menu("Examples", titles, session.open_example)
        st.button("Undo", on_click=session.undo, disabled=not session.past, width="stretch")
        st.button("Redo", on_click=session.redo, disabled=not session.future, width="stretch")
        st.button("Reset", on_click=session.reset, width="stretch")


def _variables(session: Session) -> None:
    recipe = session.scenario.function
    family = family_of(recipe)
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom", wrap=False):
        widgets.bound(
            st.number_input, "size", len(recipe.names), partial(_resize, session), "Inputs", step=1, width=125
        )
        names = st.popover("Names", key="names", on_change="rerun", width="stretch")
        if family.presets:
            options = {name: name for name in (*family.presets, _RANDOM)}
            widgets.menu("Presets", options, partial(_preset, session), width="stretch")
    if names.open:
        with names:
            for i, name in enumerate(recipe.names):
                rename = partial(lambda i, scenario, text: edits.renamed(scenario, i, text), i)
                widgets.text_box(session, f"name-{i}", f"Name of input {i + 1}", name, rename)


def _choose_family(session: Session, family: str) -> None:
    session.edit("family", lambda scenario: edits.with_family(scenario, family))


def _resize(session: Session, n: int) -> None:
    names = session.start_of("resize").function.names
    if not session.edit("size", lambda scenario: edits.resized(scenario, n), gesture="resize"):
        return
    if names[n:]:
        session.notes["size"] = Note(f"Left out {quoted(names[n:])}, and rescaled the rest. Undo takes this back.")
    elif n > len(names) and session.scenario.function.capacity and session.study.capacity:
        session.notes["size"] = Note("Your values are kept. A new input has no effect until you give it some worth.")


def _preset(session: Session, name: str) -> None:
    if name == _RANDOM:
        session.edit("preset", lambda scenario: edits.randomized(scenario, np.random.default_rng()))
    else:
        session.edit("preset", lambda scenario: edits.with_preset(scenario, name))
