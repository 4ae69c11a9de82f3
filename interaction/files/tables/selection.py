"""Choosing a table's columns, and the rows that can then be used."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from interaction.files.sheets import as_text
from interaction.files.tables.bookkeeping import IS_A_COUNTER, bookkeeping_columns, likely_label
from interaction.files.tables.columns import unique
from interaction.files.tables.reader import TableReading
from interaction.files.tables.result_columns import IS_A_RANK, result_columns
from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError


@dataclass(frozen=True)
class Roles:
    label: str | None
    target: str | None
    criteria: tuple[str, ...]

    def with_label(self, name: str | None) -> "Roles":
        return replace(self._freeing(name), label=name)

    def with_target(self, name: str | None) -> "Roles":
        return replace(self._freeing(name), target=name)

    def with_criteria(self, names: tuple[str, ...]) -> "Roles":
        return Roles(self.label, None if self.target in names else self.target, names)

    def _freeing(self, name: str | None) -> "Roles":
        return replace(self, criteria=tuple(own for own in self.criteria if own != name))


@dataclass(frozen=True)
class Selection:
    labels: list[str]
    columns: dict[str, Floats]
    left_out: list[tuple[int, str]]


def likely_roles(frame: pd.DataFrame, inputs: Sequence[str]) -> tuple[Roles, dict[str, str]]:
    """A first guess, for the user to confirm, and why each other column of numbers was not made a criterion."""
    numeric = list(frame.select_dtypes("number").columns)
    wanted = {name.casefold() for name in inputs}
    bookkeeping = {
        name: reason
        for name, reason in bookkeeping_columns(frame).items()
        if reason == IS_A_COUNTER or name.casefold() not in wanted
    }
    scores = [name for name in numeric if name not in bookkeeping and frame[name].count() > len(frame) / 5]
    results = result_columns(frame[scores], inputs)
    target = next((name for name in reversed(scores) if results.get(name, IS_A_RANK) != IS_A_RANK), None)
    reasons = {name: bookkeeping.get(name, "is mostly empty") for name in numeric if name not in scores} | results
    criteria = tuple(name for name in scores if name not in results)
    return Roles(likely_label(frame, bookkeeping), target, criteria), reasons


def labels_of(frame: pd.DataFrame, label: str | None) -> list[str]:
    written = [""] * len(frame) if label is None else frame[label].tolist()
    texts = (as_text(cell)[: limits.NAME_CHARACTERS] if cell == cell else "" for cell in written)
    return unique([text or f"row {row}" for row, text in enumerate(texts, start=1)])


def select(reading: TableReading, labels: list[str], columns: Sequence[str], dropped: Collection[str]) -> Selection:
    """Rows that lack a number in any of these columns are left out too, each with its line and the reason."""
    numbers = reading.frame[list(columns)].to_numpy(dtype=float)
    gaps, unwanted = np.isnan(numbers), pd.Index(labels).isin(dropped)
    kept = ~gaps.any(axis=1) & ~unwanted
    if not kept.any():
        raise InputError("Every row was dropped." if unwanted.all() else "No row has a number in every chosen column.")
    faults = dict(reading.unreadable) | {reading.lines[row]: "you dropped it" for row in np.flatnonzero(unwanted)}
    left_out = [
        (line, f"“{labels[row]}”: {faults.get(line) or f'no number under “{columns[gaps[row].argmax()]}”'}")
        for row in np.flatnonzero(~kept).tolist()
        for line in [reading.lines[row]]
    ]
    return Selection(
        [labels[row] for row in np.flatnonzero(kept).tolist()],
        dict(zip(columns, numbers[kept].T, strict=True)),
        sorted(reading.left_out + left_out),
    )
