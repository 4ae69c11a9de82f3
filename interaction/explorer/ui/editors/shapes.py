"""The shape and the unit of each input."""

from functools import partial
from html import escape

import numpy as np
import streamlit as st

from interaction.explorer.scenario.distributions import is_bounded
from interaction.explorer.scenario.families import runs_of
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.shape_edits import first_shape, shape_of, with_shape
from interaction.explorer.scenario.shapes import KINDS, Kind, Shape, checked_unit
from interaction.explorer.scenario.sliders import with_item
from interaction.explorer.ui import grid, prose, widgets
from interaction.explorer.ui.session import Note, Session
from interaction.findings.amounts import amount
from interaction.findings.numbers import number
from interaction.maths.errors import InputError
from interaction.maths.inputs import Input
from interaction.maths.summary import counted
from interaction.maths.variables import UNIT, Range

_OPEN, _CHOSEN = "shapes", "shaped-input"
_BARS = 24
_IN_OWN_UNITS: dict[Kind, str] = {
    "range": "Every value in the range is as likely as any other.",
    "triangle": "Values grow rarer in a straight line from the likeliest to each end.",
    "bell": "Two values in three lie within one standard deviation of the mean.",
    "skewed": "Always above 0, with a long tail of high values (log-normal).",
    "yes_no": "Yes counts as 1 and no as 0.",
    "observed": "The column's values as they are. They follow the table.",
}
_BOUNDED: dict[Kind, str] = _IN_OWN_UNITS | {
    "bell": "Bent to stay between 0 and 1, with this mean and standard deviation (a beta curve).",
    "skewed": "A curve between 0 and 1 with these two percentiles (a beta curve).",
    "observed": "The column's values, rescaled to 0–1 as for a ranking. They follow the table.",
}


def is_open() -> bool:
    return bool(st.session_state.get(_OPEN))


def editor(session: Session) -> None:
    panel = st.expander("Shapes and units of the inputs", key=_OPEN, on_change="rerun")
    if not panel.open:
        return
    names = session.study.names
    name = st.session_state[_CHOSEN] if st.session_state.get(_CHOSEN) in names else names[0]
    with panel:
        st.html(_overview(session, name))
        _one_input(session, name)


def _one_input(session: Session, name: str) -> None:
    recipe = session.scenario.function
    working = shape_of(recipe, name)
    # Refused numbers stay, since a shape may need several changes before it holds again.
    shown: Shape = session.draft_for("shape", working) or working
    titles = KINDS[shown.kind][1]

    def submit(shape: Shape) -> None:
        session.edit("shape", partial(with_shape, shape=shape), draft=(working, shape))

    def choose_kind(kind: Kind) -> None:
        try:
            submit(first_shape(session.scenario, name, kind))
        except InputError as error:
            session.drafts.pop("shape", None)
            session.notes["shape"] = Note.of(error)

    def entered(changes: grid.Changes) -> None:
        shape = shown
        for row, cells in changes.items():
            shape = shape.but(numbers=with_item(shape.numbers, row, float(cells["value"])))
        submit(shape)

    def with_unit(scenario: Scenario, unit: str) -> Scenario:
        return with_shape(scenario, shape_of(scenario.function, name).but(unit=checked_unit(unit)))

    def choose_input(chosen: str) -> None:
        st.session_state[_CHOSEN] = chosen
        for where in ("shape", "input-unit"):
            session.drafts.pop(where, None)
            session.notes.pop(where, None)

    widgets.choice("Input", {own: own for own in session.study.names}, name, choose_input)
    widgets.choice("Shape", {kind: label for kind, (label, _) in KINDS.items()}, shown.kind, choose_kind)
    prose.caption(_meaning(session.scenario, shown))
    prose.note_beside(session, "shape")
    if titles:
        # A grid of its own for each input, so that an entry on its way cannot land in another.
        key = f"shape-{session.study.names.index(name)}-{shown.kind}"
        rows = list(zip(titles, shown.numbers, strict=True))
        grid.draw(key, "The numbers of the shape", {"number": "label", "value": "number"}, rows, entered)
    if not working.rescaled:
        widgets.text_box(session, "input-unit", "Unit (optional)", working.unit, with_unit)


def _meaning(scenario: Scenario, shape: Shape) -> str:
    if shape.kind == "observed" and runs_of(scenario.function):
        return "The values that were observed."
    if shape.kind == "observed" and not (scenario.table and scenario.table.column(shape.name)):
        return "Values kept from a table that is not open here."
    return (_BOUNDED if is_bounded(scenario.function) else _IN_OWN_UNITS)[shape.kind]


def _overview(session: Session, chosen: str) -> str:
    recipe, rows = session.scenario.function, []
    for own in session.study.parts.inputs:
        shape = shape_of(recipe, own.name)
        bars = _thumbnail(own, UNIT if is_bounded(recipe) else shape.span)
        name = f"<b>{escape(own.name)}</b>" if own.name == chosen else escape(own.name)
        words = escape(_in_words(shape))
        rows.append(f'<li><span class="ix-thumbnail">{bars}</span><span>{name}<small>{words}</small></span></li>')
    return f'<ul class="ix-shapes">{"".join(rows)}</ul>'


def _thumbnail(own: Input, extent: Range) -> str:
    edges = np.linspace(*extent, _BARS + 1)
    shares = -np.diff([1, *own.above(edges[1:-1]), 0])
    return "".join(f'<i style="height:{height:.0%}"></i>' for height in np.abs(shares / shares.max()).tolist())


def _in_words(shape: Shape) -> str:
    if shape.kind == "observed":
        return counted(len(shape.numbers), "observed value")
    if shape.kind == "yes_no":
        return f"yes with a chance of {number(100 * shape.numbers[0], digits=6)}%"
    forms = {"range": "{} to {}, evenly", "triangle": "{0} to {2}, likeliest {1}", "bell": "{} ± {}"}
    return forms.get(shape.kind, "8 in 10 from {} to {}").format(
        *(amount(own, shape.unit, 0, 6) for own in shape.numbers)
    )
