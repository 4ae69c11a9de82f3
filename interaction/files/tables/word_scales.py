"""Scores given as words, such as poor, good and very good."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from interaction.files.cells import Cell, is_missing
from interaction.maths.arrays import Floats

_MOST_WORDS = 12
_FIRST_CELLS = 10 * _MOST_WORDS
_LADDERS = [
    ladder.split(", ")
    for ladder in (
        "terrible, very bad, very poor, bad, poor, weak, below average, fair, ok, average, medium, satisfactory, "
        "above average, good, very good, excellent, outstanding",
        "very low, low, medium, moderate, average, high, very high",
        "strongly disagree, disagree, neutral, agree, strongly agree",
        "never, rarely, sometimes, often, always",
        "no, partly, yes",
        "false, true",
    )
]
_WORDS = frozenset(word for ladder in _LADDERS for word in ladder)


def is_scale_word(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _WORDS


def word_columns(frame: pd.DataFrame) -> dict[str, list[str]]:
    """The columns of text with few enough different words to be a scale, and those words."""
    found = {name: _words(frame[name]) for name in frame.select_dtypes(exclude="number").columns}
    return {name: words for name, words in found.items() if 1 < len(words) <= _MOST_WORDS}


def usual_order(words: Sequence[str]) -> tuple[str, ...]:
    """From least to most, or empty if they are not all on one well-known scale."""
    return tuple(word for word in _ladder_of(words) if word in words)


def usual_orders(columns: Mapping[str, Sequence[str]]) -> dict[str, tuple[str, ...]]:
    """For the columns on a well-known scale. Those on the same one share an order, so a word counts alike in all."""
    ladders = {name: ladder for name, words in columns.items() if (ladder := _ladder_of(words))}
    orders = {}
    for name, ladder in ladders.items():
        pooled = {word for other in ladders if ladders[other] == ladder for word in columns[other]}
        orders[name] = tuple(word for word in ladder if word in pooled)
    return orders


def usual_place(word: str, order: Sequence[str]) -> int | None:
    """How many words of `order` come before a new one on a well-known scale, read in either direction, if it is one."""
    usual = usual_order([*order, word])
    for ladder in (usual, usual[::-1]):
        if [step for step in ladder if step != word] == list(order):
            return ladder.index(word)
    return None


def word_counts(column: pd.Series) -> Counter[str]:
    """How many rows have each word of a column of text."""
    counts = Counter[str]()
    for cell, rows in column.value_counts(sort=False).items():
        if not is_missing(str(cell)):
            counts[str(cell).casefold()] += rows
    return counts


def as_steps(cells: Iterable[str], order: Sequence[str]) -> Floats:
    """1 for the first word, 2 for the second, and nan for one that is not listed."""
    steps = {word: float(step) for step, word in enumerate(order, start=1)}
    return np.array([steps.get(cell.casefold(), np.nan) for cell in cells])


def _ladder_of(words: Sequence[str]) -> list[str]:
    return next((ladder for ladder in _LADDERS if set(words) <= set(ladder)), [])


def _words(column: pd.Series) -> list[str]:
    """Those among its first few different cells. The top of a column of names has enough of them."""
    if len(cells := column.head(10 * _FIRST_CELLS).dropna().unique()) < _FIRST_CELLS:
        cells = column.dropna().unique()
    return list(dict.fromkeys(cell.casefold() for cell in cells[:_FIRST_CELLS] if not is_missing(cell)))
