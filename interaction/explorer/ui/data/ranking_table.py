"""The whole ranking, a page at a time. The page is relayed HTML, so a drag rewrites it along with the charts."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from html import escape
from math import ceil, floor, log10

import numpy as np
import pandas as pd
import streamlit as st
from numpy.typing import NDArray

from interaction.explorer.ui import prose
from interaction.maths.arrays import Floats, Masks
from interaction.maths.summary import counted

NAME = "ranking-table"
_PAGE = 15
_DIGITS = re.compile("[0-9]+")
_LABELS = 1  # the place of that column


def draw(frame: pd.DataFrame) -> Callable[[pd.DataFrame], str]:
    """`frame` is a `Ranking.frame`. Returns what writes the same page for the frame that a drag leads to."""
    headings = list(frame.columns)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sought = st.text_input("Search the ranking", placeholder="Part of a name, then Enter", width=250)
        by = headings.index(st.selectbox("Sort by", headings, width=250))
        reverse = st.toggle("Reverse the order")
    found = _matching(frame, sought)
    alphabetical = _alphabetical(frame) if by == _LABELS else None
    place, pages = st.container(), ceil(np.count_nonzero(found) / _PAGE)
    page = 0
    if pages > 1:  # another search or order starts again from its first page
        page = st.pagination(pages, key=f"ranking-page-{hash((sought, by, reverse, pages))}", max_visible_pages=7) - 1

    def written(frame: pd.DataFrame) -> str:
        keys = _keys(frame.iloc[:, by]) if alphabetical is None else alphabetical[frame.index]
        rows = np.argsort(-keys if reverse else keys, kind="stable")  # ties stay in the order of the ranking
        rows = rows[found[frame.index[rows]]]
        if not rows.size:
            return f'<p class="ix-caption">No name has “{escape(sought)}” in it.</p>'
        first, shown = page * _PAGE, rows[page * _PAGE :][:_PAGE]
        among = f"{rows.size:,} found among " * (rows.size < len(frame)) + counted(len(frame), "alternative")
        caption = f"{first + 1:,} to {first + shown.size:,} of {among}" if pages > 1 else among
        return _markup(frame, shown, caption)

    with place:
        prose.relayed(NAME, written(frame), "div")
    return written


def _matching(frame: pd.DataFrame, sought: str) -> NDArray[np.bool_]:
    """By the rows of the table, which a drag does not reorder."""
    found = np.ones(len(frame), dtype=bool)
    if wanted := _plain(sought.strip()):
        found[frame.index] = [wanted in _plain(label) for label in frame.iloc[:, _LABELS].tolist()]
    return found


def _plain(text: str) -> str:
    """Without case or accents, so that “turkiye” finds “Türkiye”."""
    if text.isascii():
        return text.lower()
    return "".join(sign for sign in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(sign))


def _alphabetical(frame: pd.DataFrame) -> Masks:
    """Each name's place, by the rows of the table. Numbers count as such, so “row 2” comes before “row 10”."""
    labels = frame.iloc[:, _LABELS].sort_index().tolist()
    names = [_DIGITS.sub(lambda digits: digits[0].zfill(12), _plain(label)) for label in labels]
    return np.argsort(sorted(range(len(names)), key=names.__getitem__))


def _keys(column: "pd.Series[float]") -> Floats:
    """Ranks run upwards, and scores downwards."""
    values: Floats = np.asarray(column, dtype=np.float64)
    return values if pd.api.types.is_integer_dtype(column) else -values


def _markup(frame: pd.DataFrame, rows: Masks, caption: str) -> str:
    def cells(texts: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"

    columns = [
        frame.iloc[rows, i].tolist() if i == _LABELS else _figures(frame.iloc[:, i], rows)
        for i in range(frame.shape[1])
    ]
    body = "".join(cells(texts, "td") for texts in zip(*columns, strict=True))
    head = cells(list(frame.columns), "th")
    return f"<table><caption>{caption}</caption><thead>{head}</thead><tbody>{body}</tbody></table>"


def _figures(column: "pd.Series[float]", rows: Masks) -> list[str]:
    """A column's figures share their decimals: enough for four digits of its middling value and of its spread."""
    values = column.to_numpy()
    size = min((own for own in (np.median(np.abs(values)), np.ptp(values)) if own > 0), default=1.0)
    size = max(size, 1e-9 * np.abs(values).max())
    decimals = 0 if (values == values.round()).all() else max(0, 3 - floor(log10(size)))
    form = f"z,.{decimals}f" if decimals <= 8 and size < 1e12 else ".6g"
    return [format(value, form).replace("-", "−") for value in values[rows].tolist()]
