"""The formula's text, and the table of its names."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.families import formula_of
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.shape_edits import with_inputs_renamed
from interaction.explorer.scenario.shapes import renamed_shapes
from interaction.explorer.ui import grid, prose, widgets
from interaction.explorer.ui.editors import shapes
from interaction.explorer.ui.session import Note, Session
from interaction.maths.errors import InputError
from interaction.maths.formula.tokens import normal_name

_COLUMNS: dict[str, grid.Kind] = {"name": "text", "from": "number", "to": "number", "slider": "check"}
_FIELDS = {"name": "name", "from": "low", "to": "high"}
_RENAMED = "formula-names"  # a draft: the names changed since the formula was last accepted
_HELP = """\
Use `+ - * / ^`, comparisons, `if(c, a, b)`, `min`, `max`, `median`, `mean`, `geomean`, `abs`, `round`, `int`, `mod`,
`sqrt`, `hypot`, `exp`, `ln`, `log10`, `log1p`, `erf`, `sin`, `cos`, `tan`, `atan2`, `pi`, `TRUE` and `FALSE`.
Any other word is a variable. `log` is the natural logarithm.
"""


@st.fragment(key="formula")
def editor(session: Session) -> None:
    shown, drawn = _in_the_box(session), _around_the_text(session)

    def submit(formula: FormulaText, swaps: Mapping[str, str]) -> None:
        waiting = session.drafts.pop(_RENAMED, {})
        again = {old: swaps.get(new, new) for old, new in waiting.items()}
        renamed = {old: new for old, new in swaps.items() if old not in waiting.values()} | again
        names = {symbol.name for symbol in formula.present}
        due = {old: new for old, new in renamed.items() if new in names and new != old}
        if not session.edit(
            "formula", lambda own: with_inputs_renamed(edits.with_function(own, formula=formula), due), draft=formula
        ):
            session.drafts[_RENAMED] = renamed

    def redraw(parts: list[str]) -> None:
        if shapes.is_open():  # it lists the formula's inputs, and is in no fragment
            st.rerun()
        st.rerun(parts)

    def typed(text: str) -> None:
        try:
            submit(_in_the_box(session).retyped(text), {})
        except InputError as error:
            session.drafts["formula"] = _in_the_box(session).but(text=text)
            session.notes["formula"] = Note.of(error)
        redraw(["live"] if _around_the_text(session) == drawn else ["formula", "live"])

    widgets.bound(st.text_area, "formula", shown.text, typed, "Formula", height=_height(shown), help=_HELP)
    st.button("Apply", help="Or press Ctrl+Enter in the box.")  # leaving the box is what submits it
    if shown.doubts and not session.notes.keys() & {"ranges", "formula"}:
        prose.note(" ".join(shown.doubts))
    else:
        prose.note_beside(session, "ranges", "formula")

    def entered(changes: grid.Changes) -> None:
        try:
            submit(*_edited(_in_the_box(session), changes))
        except InputError as error:
            session.notes["ranges"] = Note.of(error)  # with no draft to keep it, any edit takes it away
        redraw(["formula", "live"])

    grid.draw("ranges", "The range of each name in the formula", _COLUMNS, _rows(session), entered)
    spread = (
        "An input with no range has a shape, set below." if _shaped(session) else "Each input is uniform on its range."
    )
    prose.caption(f"{spread} Tick “slider” to make a name a parameter instead.")


def _in_the_box(session: Session) -> FormulaText:
    """A refused formula stays editable as a whole, since it may only need other ranges."""
    working, draft = formula_of(session.scenario.function), session.drafts.get("formula")
    return draft.with_values_of(working) if draft else working


def _around_the_text(session: Session) -> tuple[object, ...]:
    """All that the editor shows besides the text, which the browser already has as it was typed."""
    formula = _in_the_box(session)
    return _height(formula), _rows(session), formula.doubts, session.notes.get("formula")


def _height(formula: FormulaText) -> int:
    return 50 + 21 * min(2 + len(formula.text) // 36, 8)


def _shaped(session: Session) -> set[str]:
    inputs = {symbol.name for symbol in _in_the_box(session).present if symbol.role == "input"}
    given = renamed_shapes(session.scenario.function.shapes, session.drafts.get(_RENAMED, {}))
    return inputs & {own.name for own in given if own.numbers and not own.absent}


def _rows(session: Session) -> list[tuple[object, ...]]:
    """The last is empty, for one more name."""
    shaped = _shaped(session)
    named = [
        (own.name, *((None, None) if own.name in shaped else (own.low, own.high)), own.role == "parameter")
        for own in _in_the_box(session).present
    ]
    return [*named, ("", 0.0, 1.0, False)]


def _edited(formula: FormulaText, changes: grid.Changes) -> tuple[FormulaText, dict[str, str]]:
    """With the names that were changed."""

    def changed(symbol: Symbol, cells: dict[str, Any]) -> Symbol:
        symbol = symbol.but(**{_FIELDS[title]: cell for title, cell in cells.items() if title in _FIELDS})
        if "slider" not in cells:
            return symbol
        return symbol.but(role="parameter" if cells["slider"] else "input", value=(symbol.low + symbol.high) / 2)

    symbols = [changed(symbol, changes.get(row, {})) for row, symbol in enumerate([*formula.present, Symbol("")])]
    swaps = {}
    for old, new in zip(formula.present, symbols, strict=False):
        formula = formula.with_name_rewritten(old.name, new.name)
        if (name := normal_name(new.name.strip())) not in ("", old.name):
            swaps[old.name] = name
    return formula.with_symbols([symbol for symbol in symbols if symbol.name.strip()]), swaps
