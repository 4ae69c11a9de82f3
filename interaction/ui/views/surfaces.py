"""The parts of the Surfaces page."""

from functools import partial
from html import escape

import streamlit as st

from interaction.plots.comparison import r_squared_curves
from interaction.plots.surfaces import slice_figure
from interaction.reading.slices import chosen_axes, slice_sliders, take_slice
from interaction.reading.tables import approximation_terms
from interaction.ui import components, widgets
from interaction.ui.session import Session
from interaction.variables import UNIT


def axis_choices(session: Session) -> None:
    study, view = session.study, session.scenario.view
    if study.n == 1:
        return
    x, y = chosen_axes(view, study.n)
    names = dict(enumerate(study.names))

    def choose(first: int, second: int) -> None:
        session.look(axes=(first, second) if first != second else (y, x))

    look = {"label_visibility": "collapsed", "width": 220}
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.choice("First axis", names, x, lambda i: choose(i, y), **look)
        widgets.choice("Second axis", names, y, lambda i: choose(x, i), **look)
        widgets.switch("Style", {False: "3D", True: "Contours"}, view.contours, lambda on: session.look(contours=on))


def surfaces(session: Session) -> None:
    view = session.scenario.view
    figure = slice_figure(take_slice(session.study, view), contours=view.contours)
    components.chart(
        figure, "surfaces", "The function, its best fit, and the difference between them.", least_width=760
    )


def sliders(session: Session) -> None:
    with st.container(height=150 if session.study.n > 5 else "content", border=False):
        components.sliders(session, "slice-sliders", partial(slice_sliders, session.study))


def formula(session: Session) -> None:
    study = session.study
    k = min(session.scenario.view.k, study.order)
    terms, left_out = approximation_terms(study, k)
    written = [
        f"<span>{number.replace('+', '+ ' if i else '', 1).replace('−', '− ' if i else '−', number[0] == '−')} "
        f"{' · '.join(f'<var>{escape(name)}</var>' for name in names)}</span>"
        for i, (number, names) in enumerate(terms)
    ]
    rest = f" + {left_out:,} smaller terms" if left_out else ""
    st.html(f'<p class="ix-formula"><var>f</var><sub>{k}</sub> = {" ".join(written) or 0}{rest}</p>')
    if set(study.function.ranges.values()) != {UNIT}:
        widgets.caption("In this formula each input is rescaled to run from 0 to 1 over its range.")


def r_squared(session: Session) -> None:
    study = session.study
    if study.is_constant:
        widgets.note("A constant function has no variation to explain.")
        return
    figure = r_squared_curves({"R²": study}, marked=min(session.scenario.view.k, study.order), height=215)
    components.chart(figure, "r-squared", "The share of the variation explained by the fit, against k.")
