"""The parts of the Surfaces page."""

from functools import partial
from html import escape

import streamlit as st

from interaction.explorer.scenario.slicing import chosen_axes, chosen_k, chosen_slice, slice_sliders
from interaction.explorer.ui import components, prose, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.findings.numbers import number
from interaction.findings.tables import approximation_terms
from interaction.maths.summary import counted
from interaction.maths.variables import UNIT
from interaction.plots.comparison import r_squared_curves
from interaction.plots.style import Figure
from interaction.plots.surfaces import slice_figure


def axis_choices(session: Session) -> None:
    study, view = session.study, session.scenario.view
    if study.n == 1:
        return
    x, y = chosen_axes(view, study.n)
    names = dict(enumerate(study.names))

    def choose(first: int, second: int) -> None:
        session.look(axes=(first, second) if first != second else (y, x), pair_chosen=True)

    look = {"label_visibility": "collapsed", "width": 220}
    with st.container(horizontal=True, vertical_alignment="center", key="axes"):
        widgets.choice("First axis", names, x, lambda i: choose(i, y), **look)
        widgets.choice("Second axis", names, y, lambda i: choose(x, i), **look)
        widgets.switch("Style", {False: "3D", True: "Contours"}, view.contours, lambda on: session.look(contours=on))


def surfaces(session: Session) -> None:
    summary = "The function, its best fit, and the difference between them."
    components.chart(_surfaces(session), "surfaces", summary)


def sliders(session: Session) -> None:
    with st.container(height=150 if session.study.n > 5 else "content", border=False, key="slice"):
        components.sliders(session, "slice-sliders", partial(slice_sliders, session.study))


def formula(session: Session) -> None:
    inputs = session.study.parts.inputs
    if not inputs.are_uniform:
        spans = "; ".join(
            f"{own.name} {' to '.join(number(end, digits=4) for end in own.unit_range)}" for own in inputs
        )
        prose.caption(f"The fit, with each input rescaled to run from 0 to 1 over its usual span ({spans}):")
    elif {own.unit_range for own in inputs} != {UNIT}:
        prose.caption("The fit, with each input rescaled to run from 0 to 1 over its range:")
    prose.relayed("formula", _written_out(session))


def r_squared(session: Session) -> None:
    if session.study.is_constant:
        prose.note("A constant function has no variation to explain.")
    else:
        components.chart(
            _r_squared(session), "r-squared", "The share of the variation explained by the fit, against k."
        )


def after_a_drag(session: Session) -> Update:
    return Update(
        {"surfaces": _surfaces(session), "r-squared": _r_squared(session)}, {"formula": _written_out(session)}
    )


def _surfaces(session: Session) -> Figure:
    view = session.scenario.view
    return slice_figure(chosen_slice(session.study, view), contours=view.contours)


def _r_squared(session: Session) -> Figure:
    return r_squared_curves({"R²": session.study}, marked=chosen_k(session.scenario.view, session.study), height=215)


def _written_out(session: Session) -> str:
    k = chosen_k(session.scenario.view, session.study)
    terms, left_out = approximation_terms(session.study, k)
    written = []
    for i, (coefficient, names) in enumerate(terms):
        signed = coefficient.replace("+", "+ " if i else "").replace("−", "− " if i else "−")
        written.append(f"<span>{signed} {' · '.join(f'<var>{escape(name)}</var>' for name in names)}</span>")
    rest = f" + {counted(left_out, 'smaller term')}" if left_out else ""
    return f"<var>f</var><sub>{k}</sub> = {' '.join(written) or 0}{rest}"
