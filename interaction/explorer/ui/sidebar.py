"""The sidebar: choose a function and edit it."""

from functools import partial

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.families import families_for, family_of, transforms_of
from interaction.explorer.scenario.gallery import BLANK, examples
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import with_item
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.editors import capacity, formula, shapes
from interaction.explorer.ui.session import Note, Session
from interaction.findings.words import quoted

_RANDOM = "Random"
_BLANK = "Start from nothing"
_SWITCHED = ["switches", "live"]  # the fragments that a switch changes


def draw(session: Session) -> DeltaGenerator:
    """Everything but the sliders, for which it returns the place."""
    family = family_of(session.scenario.function)

    with st.sidebar:
        _toolbar(session)
        _earlier_work(session)
        labels = {key: other.label for key, other in families_for(session.scenario.function).items()}
        widgets.choice("Function", labels, session.scenario.function.family, partial(_choose_family, session))
        prose.caption(family.about)
        if not family.is_formula and "runs" not in family.settings:
            _variables(session)
        prose.note_beside(session, "family", "size", "preset", "example", "view")
        if family.has_capacity:
            capacity.editor(session)
        if family.is_formula:
            formula.editor(session)
        slider_slot = st.container(key="dock")
        if "transforms" in family.settings:
            _transforms(session)
        shapes.editor(session)
        if "runs" not in family.settings:
            _more(session)
    return slider_slot


@st.fragment(key="switches")
def _more(session: Session) -> None:
    recipe = session.scenario.function
    has_game = "game" in family_of(recipe).settings

    def dualize(on: bool) -> None:
        session.edit("dual", partial(edits.with_function, dual=on))
        st.rerun(_SWITCHED)

    def allow_games(on: bool) -> None:
        had_sliders = edits.sliders(session.scenario)
        capacity.allow_games(session, on=on)
        # A table of the capacity, or the offer to convert it, is in no fragment.
        st.rerun(_SWITCHED if had_sliders and edits.sliders(session.scenario) else "app")

    switched_on = ["dual"] * recipe.dual + ["non-monotone"] * (has_game and recipe.game)
    label = f"More: :orange-badge[{' and '.join(switched_on)} on]" if switched_on else "More"
    # A new label makes a new expander, which must stay open under the hand that flipped the switch.
    with st.expander(label, expanded=bool(st.session_state.get("more")), key="more", on_change="rerun"):
        if has_game:
            widgets.bound(st.toggle, "game", recipe.game, allow_games, "Allow non-monotone games")
        widgets.bound(st.toggle, "dual", recipe.dual, dualize, "Show the dual, 1 − f(1 − x)")
    prose.note_beside(session, "game", "dual")


def _toolbar(session: Session) -> None:
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="toolbar"):
        titles = {key: example.function.title for key, example in examples().items()}
        widgets.menu("Examples", titles | {_BLANK: _BLANK}, partial(_open, session))
        st.button("Undo", on_click=session.undo, disabled=not session.can_undo, width="stretch")
        st.button("Redo", on_click=session.redo, disabled=not session.history.future, width="stretch")
        st.button("Reset", on_click=session.reset, width="stretch")


def _open(session: Session, key: str) -> None:
    if key == _BLANK:
        session.open("example", lambda: BLANK)
    else:
        session.open_example(key)


def _earlier_work(session: Session) -> None:
    offered = session.shelf.offered(session.scenario)

    def chosen(label: str | None) -> None:
        if label in offered:
            session.open("example", lambda: offered[label])

    if not offered:
        st.empty()  # so that what follows is not rebuilt
        return
    with st.container(gap="xsmall"):
        look = {"index": None, "placeholder": "Earlier work: go back to…", "label_visibility": "collapsed"}
        widgets.bound(st.selectbox, "earlier", None, chosen, "Earlier work", list(offered), **look)
        if not session.tab.fitting(session.kept, session.shelf).keys() >= set(offered.values()):
            prose.note("Some earlier work will not outlast a reload. Go back to it and save it as a file.")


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
                with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
                    with st.container(gap="xsmall"):
                        widgets.text_box(session, f"name-{i}", f"Name of input {i + 1}", name, rename)
                    remove, alone = partial(edits.without_input, position=i), len(recipe.names) == 1
                    widgets.edit_button(session, "size", f"Remove input {i + 1}", remove, disabled=alone)


def _transforms(session: Session) -> None:
    def change(i: int, scenario: Scenario, text: str) -> Scenario:
        return edits.with_function(scenario, transforms=with_item(transforms_of(scenario.function), i, text))

    prose.caption("Each transform is a formula in x, such as x^2, sqrt(x) or 1 - x.")
    for i, text in enumerate(transforms_of(session.scenario.function)):
        widgets.text_box(session, f"transform-{i}", f"Transform of input {i + 1}", text, partial(change, i))


def _choose_family(session: Session, family: str) -> None:
    """Weights that were set since the capacity was last in use become the capacity."""
    recipe = session.scenario.function
    last = next((own for own in reversed(session.history.past) if family_of(own.function).has_capacity), None)
    is_newer = recipe.capacity is None or (last is not None and last.function.weights != recipe.weights)
    carried = (
        is_newer
        and recipe.weights
        and "weights" in family_of(recipe).settings
        and families_for(recipe)[family].has_capacity
    )

    def change(scenario: Scenario) -> Scenario:
        scenario = edits.with_family(scenario, family)
        return edits.with_weights_as_capacity(scenario) if carried else scenario

    if session.edit("family", change) and carried:
        session.notes["family"] = Note("The capacity starts from your weights, with no interaction yet.")
        if last and recipe.capacity:
            session.set_aside(last)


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
