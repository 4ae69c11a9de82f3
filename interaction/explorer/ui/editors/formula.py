"""The formula's text, and the table of its names."""

from functools import partial
from typing import Any

import streamlit as st

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.families import formula_of
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.ui import grid, prose, widgets
from interaction.explorer.ui.session import Note, Session
from interaction.maths.errors import InputError

_COLUMNS: dict[str, grid.Kind] = {"name": "text", "from": "number", "to": "number", "slider": "check"}
_FIELDS = {"name": "name", "from": "low", "to": "high"}
_HELP = """\
Use `+ - * / ^`, comparisons, `if(c, a, b)`, `min`, `max`, `median`, `mean`, `geomean`, `abs`, `round`, `int`, `mod`,
`sqrt`, `hypot`, `exp`, `ln`, `log10`, `log1p`, `erf`, `sin`, `cos`, `tan`, `atan2`, `pi`, `TRUE` and `FALSE`.
Any other word is a variable. `log` is the natural logarithm.
"""


@st.fragment(key="formula")
def editor(session: Session) -> None:
    shown, drawn = _in_the_box(session), _around_the_text(session)

    def submit(formula: FormulaText) -> None:
        session.edit("formula", partial(edits.with_function, formula=formula), draft=formula)

    def typed(text: str) -> None:
        try:
            submit(_in_the_box(session).retyped(text))
        except InputError as error:
            session.drafts["formula"] = _in_the_box(session).but(text=text)
            session.notes["formula"] = Note.of(error)
        st.rerun(["live"] if _around_the_text(session) == drawn else ["formula", "live"])

    widgets.bound(st.text_area, "formula", shown.text, typed, "Formula", height=_height(shown), help=_HELP)
    st.button("Apply", help="Or press Ctrl+Enter in the box.")  # leaving the box is what submits it
    if shown.doubts and not session.notes.keys() & {"ranges", "formula"}:
        prose.note(" ".join(shown.doubts))
    else:
        prose.note_beside(session, "ranges", "formula")

    def entered(changes: grid.Changes) -> None:
        try:
            submit(_edited(_in_the_box(session), changes))
        except InputError as error:
            session.notes["ranges"] = Note.of(error)  # with no draft to keep it, any edit takes it away
        st.rerun(["formula", "live"])

    grid.draw("ranges", "The range of each name in the formula", _COLUMNS, _rows(shown), entered)
    prose.caption("Each input is uniform on its range. Tick “slider” to make a name a parameter instead.")


def _in_the_box(session: Session) -> FormulaText:
    """A refused formula stays editable as a whole, since it may only need other ranges."""
    working, draft = formula_of(session.scenario.function), session.drafts.get("formula")
    return draft.with_values_of(working) if draft else working


def _around_the_text(session: Session) -> tuple[object, ...]:
    """All that the editor shows besides the text, which the browser already has as it was typed."""
    formula = _in_the_box(session)
    return _height(formula), _rows(formula), formula.doubts, session.notes.get("formula")


def _height(formula: FormulaText) -> int:
    return 50 + 21 * min(2 + len(formula.text) // 36, 8)


def _rows(formula: FormulaText) -> list[tuple[object, ...]]:
    """The last is empty, for one more name."""
    named = [(symbol.name, symbol.low, symbol.high, symbol.role == "parameter") for symbol in formula.present]
    return [*named, ("", 0.0, 1.0, False)]


def _edited(formula: FormulaText, changes: grid.Changes) -> FormulaText:
    def changed(symbol: Symbol, cells: dict[str, Any]) -> Symbol:
        symbol = symbol.but(**{_FIELDS[title]: cell for title, cell in cells.items() if title in _FIELDS})
        if "slider" not in cells:
            return symbol
        return symbol.but(role="parameter" if cells["slider"] else "input", value=(symbol.low + symbol.high) / 2)

    symbols = [changed(symbol, changes.get(row, {})) for row, symbol in enumerate([*formula.present, Symbol("")])]
    for old, new in zip(formula.present, symbols, strict=False):
        formula = formula.with_name_rewritten(old.name, new.name)
    return formula.with_symbols([symbol for symbol in symbols if symbol.name.strip()])
