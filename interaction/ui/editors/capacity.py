"""The choice among capacity editors, and the two that are tables."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from interaction import limits
from interaction.errors import InputError
from interaction.scenario import capacity_editors as editors
from interaction.scenario import edits
from interaction.scenario.model import TABLE_EDITORS, Scenario
from interaction.sets import subsets
from interaction.sets.transforms import mobius
from interaction.ui import prose, widgets
from interaction.ui.session import Note, Session

_ROWS_AT_ONCE = 256


def editor(session: Session) -> None:
    recipe, chosen = session.scenario.function, session.scenario.view.editor
    labels = {key: other.label for key, other in editors.EDITORS.items()}
    widgets.choice("Edit the capacity as", labels, chosen, lambda key: session.look(editor=key))
    if chosen in TABLE_EDITORS:
        _table(session, as_mobius=chosen == "mobius")
    elif chosen == "coalitions" and len(recipe.names) > limits.SLIDER_VARIABLES:
        prose.note(f"A slider per coalition stops at {limits.SLIDER_VARIABLES} inputs, so here is the table.")
        _table(session, as_mobius=False)
    elif not editors.suits(recipe, chosen):
        prose.note(f"This capacity is not {editors.EDITORS[chosen].kind}. It stays as it is unless you convert it.")
        convert = partial(edits.with_function, capacity=editors.converted(recipe, chosen))
        widgets.edit_button(session, "preset", "Convert to a similar one", convert, type="primary")


def game_switch(session: Session) -> None:
    def flipped(on: bool) -> None:
        before = session.scenario.function
        if on:
            session.edit("game", partial(edits.with_function, game=True))
        elif session.edit("game", lambda scenario: scenario.but(function=editors.as_capacity(before))):
            repaired = session.scenario.function.capacity != before.capacity
            if repaired:
                session.notes["game"] = Note(
                    "Values were raised and rescaled to make a capacity. Undo takes this back."
                )

    widgets.bound(st.toggle, "game", session.scenario.function.game, flipped, "Allow non-monotone games")
    if "game" in session.notes:
        prose.note_beside(session, "game")


def _table(session: Session, *, as_mobius: bool) -> None:
    recipe = session.scenario.function
    v = editors.capacity_of(recipe)
    masks = subsets.all_by_size(v.n)
    masks = masks if recipe.game else masks[1:] if as_mobius else masks[1:-1]
    page = 0
    if masks.size > _ROWS_AT_ONCE:
        page = st.pagination(-(-masks.size // _ROWS_AT_ONCE), key=f"table-page-{v.n}", max_visible_pages=5) - 1
        masks = masks[page * _ROWS_AT_ONCE :][:_ROWS_AT_ONCE]
    # The key follows the capacity, so refused entries stay in the grid and accepted ones leave it.
    key = f"table-{as_mobius}-{page}-{hash(v)}-{recipe.game}"

    def entered(scenario: Scenario, rescale: bool = False) -> Scenario:
        typed = {int(masks[int(row)]): cells["value"] for row, cells in st.session_state[key]["edited_rows"].items()}
        if None in typed.values():
            raise InputError("A value is empty. Type a number in it.")
        if as_mobius:
            return scenario.but(function=editors.with_mobius(scenario.function, typed, rescale=rescale))
        return scenario.but(function=editors.with_values(scenario.function, typed))

    def submit(rescale: bool = False) -> None:
        if not session.edit("table", partial(entered, rescale=rescale)):
            session.notes["table"] = Note(f"Not applied yet. {session.notes['table'].text}", is_error=True)
        elif not as_mobius:
            changed = np.count_nonzero(editors.capacity_of(session.scenario.function).values != v.values)
            if changed > 1:
                session.notes["table"] = Note(f"{changed} values changed in all, to keep the capacity monotone.")

    labels = [subsets.label(mask, v.names) for mask in masks.tolist()]
    st.data_editor(
        pd.DataFrame({"coalition": labels, "value": (mobius(v) if as_mobius else v).values[masks].round(12)}),
        key=key,
        on_change=submit,
        hide_index=True,
        disabled=["coalition"],
        column_config={"value": st.column_config.NumberColumn(format="plain", required=True, width="small")},
        row_height=28,
        height=min(300, 28 * masks.size + 38),
        alt="Möbius terms of the capacity" if as_mobius else "Values of the capacity",
    )
    prose.note_beside(session, "table")
    if as_mobius and "table" in session.notes and not recipe.game:
        st.button("Rescale to add up to 1", on_click=submit, args=(True,))
