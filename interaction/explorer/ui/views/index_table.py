"""The Table tab of the Explore page. It is relayed HTML, a page at a time, so that a drag rewrites it."""

from html import escape
from math import ceil, isnan
from typing import Any

import numpy as np
import streamlit as st

from interaction.explorer.lessons.glossary import GLOSSARY
from interaction.explorer.ui import prose, screen, widgets
from interaction.explorer.ui.screen import Update
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views.summary import explanations
from interaction.files.export import to_csv, to_latex
from interaction.findings.numbers import number
from interaction.findings.tables import index_columns, index_table

_NAME = "index-table"
_PAGE = 12
_MEANINGS = {
    "I": GLOSSARY["I(f,S)"],
    "r": GLOSSARY["r(f,S)"],
    "slope": "I for one unit of each input: what one more adds to the result, or for a pair, how that changes",
} | dict.fromkeys(("I ±", "r ±", "slope ±"), "95% bound")
_SORTABLE = ("I", "r", "slope", "Shapley", "Banzhaf")


def draw(session: Session) -> None:
    columns, pages = index_columns(session.study), ceil(session.study.listed.size / _PAGE)
    orders = {"By size": ""} | {f"Largest |{name}| first": name for name in _SORTABLE if name in columns}
    with st.container(horizontal=True, vertical_alignment="center"):
        by = orders[st.selectbox("Order of the rows", list(orders), label_visibility="collapsed", width=205)]
        order_choice(session)
        # Another order starts again from its first page.
        page = st.pagination(pages, key=f"index-page-{by}-{pages}", max_visible_pages=5) - 1 if pages > 1 else 0
        widgets.download("Download CSV", lambda: to_csv(index_table(session.study)), "indices.csv")
        widgets.download("LaTeX", lambda: to_latex(index_table(session.study)), "indices.tex")
    prose.relayed(_NAME, _markup(columns, by, page), "div", "ranking-table")
    screen.offer(
        lambda session: Update(markup=explanations(session) | {_NAME: _markup(index_columns(session.study), by, page)})
    )


def order_choice(session: Session) -> None:
    study = session.study
    if study.n > 6:
        options = {order: f"Sizes up to {order}" for order in range(2, study.highest_order + 1)}
        look = {"label_visibility": "collapsed", "width": 150}
        widgets.choice("Largest subset", options, study.order, lambda order: session.look(order=order), **look)


def _markup(columns: dict[str, Any], by: str, page: int) -> str:
    columns, count = {"size": columns["size"]} | columns, len(columns["size"])
    rows = np.argsort(-np.abs(columns[by]), kind="stable") if by else np.arange(count)
    shown = rows[page * _PAGE :][:_PAGE].tolist()
    head = "".join(f'<th scope="col" title="{escape(_MEANINGS.get(name, ""))}">{escape(name)}</th>' for name in columns)
    body = "".join(f"<tr>{''.join(f'<td>{_written(own[row])}</td>' for own in columns.values())}</tr>" for row in shown)
    place = f"{page * _PAGE + 1:,} to {page * _PAGE + len(shown):,} of {count:,} subsets. " * (count > _PAGE)
    caption = f"{place}Indices are not shares and do not add up to 1; r² adds up to R²."
    return f"<table><caption>{caption}</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _written(cell: str | float) -> str:
    if isinstance(cell, str):
        return escape(cell)
    return "" if isnan(cell) else number(float(cell), digits=5)
