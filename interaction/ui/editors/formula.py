"""The formula's text, and the table of its names."""

from functools import lru_cache, partial
from typing import Any

import pandas as pd
import streamlit as st

from interaction.errors import InputError
from interaction.scenario import edits
from interaction.scenario.families import formula_of
from interaction.scenario.formula_text import FormulaText, Symbol
from interaction.ui import prose, widgets
from interaction.ui.session import Note, Session

_Rows = tuple[tuple[str, float, float, bool], ...]
_HELP = """\
Use `+ - * / ^`, comparisons, `if(c, a, b)`, `min`, `max`, `median`, `mean`, `abs`, `sqrt`, `exp`, `ln`, `log10`,
`sin`, `cos`, `tan` and `pi`. Any other word is a variable. `log` is the natural logarithm.
"""


@st.fragment(key="formula")
def editor(session: Session) -> None:
    shown, drawn = _in_the_box(session), _around_the_text(session)

    def redraw() -> None:
        st.rerun(["live"] if _around_the_text(session) == drawn else ["formula", "live"])

    def submit(formula: FormulaText) -> None:
        if not session.edit("formula", partial(edits.with_formula, formula=formula)):
            session.drafts["formula"] = formula
        redraw()

    def typed(text: str) -> None:
        try:
            submit(_in_the_box(session).retyped(text))
        except InputError as error:
            session.drafts["formula"] = _in_the_box(session).but(text=text)
            session.notes["formula"] = Note.of(error)
            redraw()

    widgets.bound(st.text_area, "formula", shown.text, typed, "Formula", height=_height(shown), help=_HELP)
    st.button("Apply", help="Or press Ctrl+Enter in the box.")  # leaving the box is what submits it
    prose.note_beside(session, "formula")

    rows = _rows(shown)
    key = f"symbols-{hash(rows)}"
    number = st.column_config.NumberColumn
    st.data_editor(
        _frame(rows),
        key=key,
        on_change=lambda: submit(_edited(_in_the_box(session), st.session_state[key])),
        num_rows="dynamic",
        hide_index=True,
        row_height=28,
        column_config={
            "name": st.column_config.TextColumn(required=True, width=72),
            "from": number(format="%.6g", default=0.0, required=True, width=68),
            "to": number(format="%.6g", default=1.0, required=True, width=68),
            "slider": st.column_config.CheckboxColumn(default=False, width=58),
        },
        alt="The range of each name in the formula",
    )
    prose.caption("Each input is uniform on its range. Tick “slider” to make a name a parameter instead.")


def _in_the_box(session: Session) -> FormulaText:
    """A refused formula stays editable as a whole, since it may only need other ranges."""
    return session.drafts.get("formula") or formula_of(session.scenario.function)


def _around_the_text(session: Session) -> tuple[object, ...]:
    """All that the editor shows besides the text, which the browser already has as it was typed."""
    formula = _in_the_box(session)
    return _height(formula), _rows(formula), session.notes.get("formula")


def _height(formula: FormulaText) -> int:
    return 50 + 21 * min(2 + len(formula.text) // 36, 8)


def _rows(formula: FormulaText) -> _Rows:
    return tuple((symbol.name, symbol.low, symbol.high, symbol.role == "parameter") for symbol in formula.present)


@lru_cache(maxsize=64)  # setting the types takes pandas as long as the rest of the editor takes to draw
def _frame(rows: _Rows) -> pd.DataFrame:
    types = {"name": "str", "from": "float", "to": "float", "slider": "bool"}
    return pd.DataFrame(list(rows), columns=list(types)).astype(types)


def _edited(formula: FormulaText, changes: dict[str, Any]) -> FormulaText:
    def changed(symbol: Symbol, cells: dict[str, Any]) -> Symbol:
        fields = {"name": "name", "from": "low", "to": "high"}
        symbol = symbol.but(
            **{fields[column]: cell for column, cell in cells.items() if column in fields and cell is not None}
        )
        if "slider" not in cells:
            return symbol
        return symbol.but(role="parameter" if cells["slider"] else "input", value=(symbol.low + symbol.high) / 2)

    edited = {int(row): cells for row, cells in changes["edited_rows"].items()}
    kept = [
        changed(symbol, edited.get(i, {}))
        for i, symbol in enumerate(formula.present)
        if i not in changes["deleted_rows"]
    ]
    added = [changed(Symbol(""), cells) for cells in changes["added_rows"] if cells.get("name")]
    return formula.with_symbols(kept + added)
