"""The choice among capacity editors, and the two that are tables."""

from functools import partial
from math import ceil

import numpy as np
import streamlit as st

from interaction.explorer.scenario import capacity_editors as editors
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.model import TABLE_EDITORS
from interaction.explorer.ui import grid, prose, widgets
from interaction.explorer.ui.session import Note, Session
from interaction.maths import limits
from interaction.maths.sets import subsets
from interaction.maths.sets.transforms import mobius

_ROWS_AT_ONCE = 256
_REPAIRED = "Values were raised and rescaled to make a capacity. Undo takes this back."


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


def allow_games(session: Session, *, on: bool) -> None:
    before = session.scenario.function
    if on:
        session.edit("game", partial(edits.with_function, game=True))
    elif session.edit("game", lambda scenario: scenario.but(function=editors.as_capacity(before))):
        repaired = session.scenario.function.capacity != before.capacity
        if repaired:
            session.notes["game"] = Note(_REPAIRED)


def _table(session: Session, *, as_mobius: bool) -> None:
    recipe = session.scenario.function
    v = editors.capacity_of(recipe)
    masks, table = _masks_on_page(v.n, game=recipe.game, as_mobius=as_mobius), (v, recipe.game, as_mobius)
    waiting: dict[int, float] = session.draft_for("table", table) or {}  # refused until other entries make them valid

    def submit(changes: grid.Changes, *, rescale: bool = False) -> None:
        typed = waiting | {masks[row]: cells["value"] for row, cells in changes.items()}
        enter = partial(editors.with_mobius, rescale=rescale) if as_mobius else editors.with_values
        if not session.edit("table", lambda s: s.but(function=enter(s.function, typed)), draft=(table, typed)):
            session.notes["table"] = Note(f"Not applied yet. {session.notes['table'].text}", is_error=True)
        elif not as_mobius:
            changed = np.count_nonzero(editors.capacity_of(session.scenario.function).values != v.values)
            if changed > len(typed):
                session.notes["table"] = Note(f"{changed} values changed in all, to keep the capacity monotone.")

    values = (mobius(v) if as_mobius else v).values
    rows = [(subsets.label(mask, v.names), waiting.get(mask, round(float(values[mask]), 12))) for mask in masks]
    label = "Möbius terms of the capacity" if as_mobius else "Values of the capacity"
    grid.draw("capacity-table", label, {"coalition": "label", "value": "number"}, rows, submit)
    prose.note_beside(session, "table")
    if as_mobius and waiting and not recipe.game and st.button("Rescale to add up to 1"):
        submit({}, rescale=True)
        st.rerun()


def _masks_on_page(n: int, *, game: bool, as_mobius: bool) -> list[int]:
    masks = subsets.all_by_size(n)
    masks = masks if game else masks[1:] if as_mobius else masks[1:-1]
    pages = ceil(masks.size / _ROWS_AT_ONCE)
    page = st.pagination(pages, key=f"table-page-{n}", max_visible_pages=5) - 1 if pages > 1 else 0
    return masks[page * _ROWS_AT_ONCE :][:_ROWS_AT_ONCE].tolist()
