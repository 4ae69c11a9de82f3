"""Columns that hold a switch, such as True and False or yes and no, read as 1 and 0."""

from collections.abc import Collection

import pandas as pd

from interaction.files.cells import Cell, is_missing
from interaction.maths.summary import first_few

Switches = dict[str, dict[str, float]]  # by column, the number for each of its words in lower case, off before on

_PAIRS = [
    tuple(pair.split("/"))
    for pair in (
        "false/true", "no/yes", "off/on", "n/y", "f/t", "disabled/enabled", ".false./.true.", "faux/vrai", "non/oui",
        "falsch/wahr", "nein/ja", "nee/ja", "onwaar/waar", "falso/verdadero", "falso/verdadeiro", "falso/vero",
        "no/sí", "no/sì", "no/si", "não/sim", "0/1",
    )
]  # fmt: skip
_WORDS = frozenset(word for pair in _PAIRS for word in pair if len(word) > 1)
_ALONE_TOO = frozenset({"false", "true", "no", "yes"})  # a column of “F” or “Sim” alone may mean something else
_MOST_SPELLINGS = 20


def is_switch_word(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _WORDS


def switch_columns(frame: pd.DataFrame, kept_as_words: Collection[str]) -> Switches:
    if frame.select_dtypes("number").empty:
        return {}  # a form of words alone, which the user puts in order
    found = {}
    for name in frame.select_dtypes(exclude="number").columns.difference(list(kept_as_words), sort=False):
        cells = frame[name].dropna().unique()
        names_the_rows = name == frame.columns[0] and len(cells) == len(frame)
        if len(cells) <= _MOST_SPELLINGS and not names_the_rows and (numbers := _numbers_for(list(cells))):
            found[name] = numbers
    return found


def word_for_each(numbers: dict[str, float]) -> dict[float, str]:
    """The word that stands for 0 and the one for 1, where a switch is spelt in several ways."""
    return {number: word for word, number in numbers.items()}


def switch_notes(switches: Switches) -> list[str]:
    if not switches:
        return []
    listed = [
        f"“{name}” ({', '.join(f'{word} is {number:g}' for word, number in numbers.items())})"
        for name, numbers in switches.items()
    ]
    return [f"Read as 0 and 1: {first_few(listed, 5)}."]


def _numbers_for(cells: list[str]) -> dict[str, float]:
    """Empty unless the words are those of one switch. Spellings may be mixed, as in “yes”, “Y” and “FALSE”."""
    words = {cell.casefold() for cell in cells if not is_missing(cell)}
    numbers = {pair[state]: float(state) for state in (0, 1) for pair in _PAIRS if pair[state] in words}
    has_pair = any(words >= set(pair) for pair in _PAIRS)
    return numbers if words == numbers.keys() and (has_pair or words <= _ALONE_TOO) else {}
