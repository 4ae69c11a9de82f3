"""Telling whether a file is a version of the table in use, and which of its columns are which."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from interaction.decisions.scores import Column, Table
from interaction.files.tables.selection import labels_of
from interaction.files.tables.word_scales import as_steps

_SAMPLE = 200  # rows
_FEWEST_ROWS, _SAME_SHARE = 4, 0.8  # for a column to be known by its scores


def as_headed_in(table: Table, frame: pd.DataFrame) -> Table | None:
    """The table with the headings that its columns have in the frame, or None if that lacks over half its criteria."""
    found = {column.in_file: column.in_file for column in table.columns if _could_hold(frame, column.in_file, column)}
    known = {*table.unused, *(column.in_file for column in table.columns)}
    if missing := [column for column in table.columns if column.in_file not in frame]:
        rows = _shared_rows(table, frame)
        for column in missing:
            free = [name for name in frame.columns if name not in known and _could_hold(frame, name, column)]
            alike = [name for name in free if name.casefold() == column.in_file.casefold()]
            alike = alike or [name for name in free if _has_the_scores(frame[name], column, rows)]
            if len(alike) == 1:
                found[column.in_file] = alike[0]
                known.add(alike[0])
    if sum(column.in_file in found for column in table.criteria) < len(table.criteria) / 2:
        return None
    return table.with_columns(
        [column.but(heading=found.get(column.in_file, column.in_file)).renamed(column.name) for column in table.columns]
    )


def likeness(table: Table, frame: pd.DataFrame) -> tuple[int, ...]:
    """How many of the table's scores, columns and rows the frame has. Empty, and so least, if it is no version."""
    if (headed := as_headed_in(table, frame)) is None:
        return ()
    rows = _shared_rows(table, frame)
    columns = [column for column in headed.columns if _could_hold(frame, column.in_file, column)]
    equal = sum(_equal_scores(frame[column.in_file], column, rows) for column in columns)
    return equal, len(columns), len(rows)


def label_among(names: Iterable[str | None], table: Table, frame: pd.DataFrame) -> str | None:
    """The first of these columns that names most of the table's rows. None stands for the rows' numbers."""
    return max(names, key=lambda name: len(table.rows.keys() & labels_of(frame.head(_SAMPLE), name)))


def _shared_rows(table: Table, frame: pd.DataFrame) -> dict[int, int]:
    """For those of the frame's first rows that the table has, their places there."""
    labels = labels_of(frame.head(_SAMPLE), label_among([*frame.columns, None], table, frame))
    return {row: table.rows[label] for row, label in enumerate(labels) if label in table.rows}


def _could_hold(frame: pd.DataFrame, heading: str, column: Column) -> bool:
    return heading in frame and (bool(column.words) or pd.api.types.is_numeric_dtype(frame[heading]))


def _has_the_scores(cells: pd.Series, column: Column, rows: dict[int, int]) -> bool:
    # Columns that hardly vary would agree by chance.
    _, counts = np.unique(column.array[list(rows.values())], return_counts=True)
    needed = _SAME_SHARE * len(rows)
    return len(rows) >= _FEWEST_ROWS and counts.max() < needed <= _equal_scores(cells, column, rows)


def _equal_scores(cells: pd.Series, column: Column, rows: dict[int, int]) -> int:
    cells = cells.iloc[list(rows)]
    scores = cells.to_numpy() if pd.api.types.is_numeric_dtype(cells) else as_steps(cells.fillna(""), column.words)
    return int(np.sum(scores == column.array[list(rows.values())]))
