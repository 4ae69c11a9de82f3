"""The whole ranking, a page at a time. The page is relayed HTML, so a drag rewrites it along with the charts."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from html import escape
from math import ceil, floor, log10

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from interaction.decisions.ranking import Ranking
from interaction.explorer.ui import prose
from interaction.maths.arrays import Floats, Masks
from interaction.maths.summary import counted

NAME = "ranking-table"
_PAGE = 15
_DIGITS = re.compile("[0-9]+")
_LABELS = 1  # the place of that column

Compared = tuple[str, Floats] | None


def draw(ranking: Ranking, compared: Compared) -> Callable[[Ranking, Compared], str]:
    """Returns what writes the same page for the ranking that a drag leads to."""
    headings, labels = list(ranking.columns(compared)), ranking.table.labels
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sought = st.text_input("Search the ranking", placeholder="Part of a name, then Enter", width=250)
        by = headings.index(st.selectbox("Sort by", headings, width=250))
        reverse = st.toggle("Reverse the order")
    found = _matching(labels, sought)
    alphabetical = _alphabetical(labels) if by == _LABELS else None
    place, pages = st.container(), ceil(np.count_nonzero(found) / _PAGE)
    page = 0
    if pages > 1:  # another search or order starts again from its first page
        page = st.pagination(pages, key=f"ranking-page-{hash((sought, by, reverse, pages))}", max_visible_pages=7) - 1
    forms: dict[int, tuple[Floats, str]] = {}

    def figures(i: int, values: Floats, rows: Masks) -> list[str]:
        if i not in forms or forms[i][0] is not values:  # a drag leaves the table's own columns as they are
            forms[i] = values, _form(values)
        return [format(value, forms[i][1]).replace("-", "−") for value in values[rows].tolist()]

    def written(ranking: Ranking, compared: Compared) -> str:
        columns, rows = ranking.columns(compared), ranking.best_first
        keys = (_keys(list(columns.values())[by]) if alphabetical is None else alphabetical)[rows]
        rows = rows[np.argsort(-keys if reverse else keys, kind="stable")]  # ties stay in the order of the ranking
        rows = rows[found[rows]]
        if not rows.size:
            return f'<p class="ix-caption">No name has “{escape(sought)}” in it.</p>'
        first, shown = page * _PAGE, rows[page * _PAGE :][:_PAGE]
        among = f"{rows.size:,} found among " * (rows.size < len(labels)) + counted(len(labels), "alternative")
        caption = f"{first + 1:,} to {first + shown.size:,} of {among}" if pages > 1 else among
        texts = [
            [escape(labels[row]) for row in shown.tolist()] if i == _LABELS else figures(i, values, shown)
            for i, values in enumerate(columns.values())
        ]
        head, body = _row(map(escape, columns), "th"), "".join(_row(own, "td") for own in zip(*texts, strict=True))
        return f"<table><caption>{caption}</caption><thead>{head}</thead><tbody>{body}</tbody></table>"

    with place:
        prose.relayed(NAME, written(ranking, compared), "div")
    return written


def _matching(labels: Sequence[str], sought: str) -> NDArray[np.bool_]:
    if wanted := _plain(sought.strip()):
        return np.array([wanted in _plain(label) for label in labels])
    return np.ones(len(labels), dtype=bool)


def _plain(text: str) -> str:
    """Without case or accents, so that “turkiye” finds “Türkiye”."""
    if text.isascii():
        return text.lower()
    return "".join(sign for sign in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(sign))


def _alphabetical(labels: Sequence[str]) -> Masks:
    """Each name's place. Numbers count as such, so “row 2” comes before “row 10”."""
    names = [_DIGITS.sub(lambda digits: digits[0].zfill(12), _plain(label)) for label in labels]
    return np.argsort(sorted(range(len(names)), key=names.__getitem__))


def _keys(column: Floats) -> Floats:
    """Ranks run upwards, and scores downwards."""
    return column if np.issubdtype(column.dtype, np.integer) else -column


def _row(cells: Iterable[str], tag: str) -> str:
    return f"<tr><{tag}>{f'</{tag}><{tag}>'.join(cells)}</{tag}></tr>"


def _form(values: Floats) -> str:
    """A column's figures share their decimals: enough for four digits of its middling value and of its spread."""
    sizes = np.sort(np.abs(values))
    middling = (sizes[(sizes.size - 1) // 2] + sizes[sizes.size // 2]) / 2
    size = min((own for own in (middling, values.max() - values.min()) if own > 0), default=1.0)
    size = max(size, 1e-9 * sizes[-1])
    decimals = 0 if (values == values.round()).all() else max(0, 3 - floor(log10(size)))
    return f"z,.{decimals}f" if decimals <= 8 and size < 1e12 else ".6g"
