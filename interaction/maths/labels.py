"""Matching the labels of pandas objects to names, so that order never matters where there are labels."""

import difflib
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from interaction.maths.errors import InputError
from interaction.maths.variables import check_names, default_names


def matched(names: Sequence[str], labels: Iterable[object], what: str) -> list[int] | None:
    """Where each name stands among the labels, whatever its case. None if no name does; an error if only some do."""
    texts = [str(label) for label in labels]
    found = {}
    for name in names:
        alike = [i for i, text in enumerate(texts) if text not in names and _plain(text) == _plain(name)]
        found[name] = [i for i, text in enumerate(texts) if text == name] or alike
    if not any(found.values()):
        return None
    for name, places in found.items():
        if len(places) > 1:
            raise InputError(f"The {what} have “{name}” twice.")
        if not places:
            close = difflib.get_close_matches(name, [text for text in texts if text not in names], n=1)
            hint = f" Is “{close[0]}” meant for it?" if close else ""
            raise InputError(f"The {what} are matched by name, but have no “{name}”.{hint}")
    return [places[0] for places in found.values()]


def by_name(data: Any, names: Sequence[str], what: str) -> Any:
    """A Series' entries or a DataFrame's columns in the order of `names`. Anything else goes by position."""
    if not isinstance(data, pd.Series) and not hasattr(data, "columns"):
        return data
    labels = list(data.index if isinstance(data, pd.Series) else data.columns)
    if (places := matched(names, labels, what)) is not None:
        return data[[labels[i] for i in places]]
    if _are_words(labels) and tuple(names) != default_names(len(names)):
        _warn(f"No label of the {what} is among {', '.join(names)}, so they are taken by position.")
    return data


def one_for_each(data: Any, names: Iterable[str] | None, what: str) -> tuple[Any, Iterable[str] | None]:
    """For arguments that come with `names`. A Series must then hold exactly those."""
    if not isinstance(data, pd.Series):
        return data, names
    if names is None:
        if _are_words(data.index) and tuple(data.index) != default_names(len(data)):
            _warn(f"The labels of the {what} are not used. Pass them as names=.")
        return data, None
    checked = check_names(names, len(data))
    return by_name(data, checked, what), checked


def on_rows_of(table: Any, column: Any, what: str) -> Any:
    """`column` with its rows in the table's order. An index that merely counts from 0 is no set of labels."""
    if not all(isinstance(own, pd.Series | pd.DataFrame) for own in (table, column)):
        return column
    rows, own = table.index, column.index
    if rows.equals(own) or len(rows) != len(own):
        return column
    counts, shared = pd.RangeIndex(len(rows)), rows.isin(own)
    if shared.all() and own.equals(counts):
        _warn(f"The table's rows were reordered but those of the {what} were not. They are taken by position.")
    elif shared.all() and rows.is_unique:
        return column.loc[rows]
    elif shared.any() and not own.equals(counts) and not rows.equals(counts):
        raise InputError(
            f"The {what} are matched to the rows by label, but have none or several for “{rows[shared.argmin()]}”."
        )
    return column


def _plain(text: str) -> str:
    return text.strip().casefold()


def _are_words(labels: Iterable[object]) -> bool:
    return all(isinstance(label, str) for label in labels)


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=4)
