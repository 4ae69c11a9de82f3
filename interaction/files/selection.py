"""Choosing a table's columns, and the rows that can then be used."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from interaction import limits
from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.files.sheets import as_text
from interaction.files.tables import TableReading, unique

_COUNTER = re.compile(r"\b(?:id|rank|rang|no|nr|n°)\b|^#$", re.IGNORECASE)
_TARGET = re.compile(
    r"\b(?:overall|global\w*|target|total|final\w*|grade|result\w*|output|sortie|gesamt\w*|y)\b|^(?:score|note|rating)$",
    re.IGNORECASE,
)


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


def likely_roles(frame: pd.DataFrame, inputs: Sequence[str]) -> Roles:
    """A first guess, for the user to confirm. A column named after one of the function's `inputs` is no target."""
    numeric = list(frame.select_dtypes("number").columns)
    counters = [name for name in numeric if _counts_rows(name, frame[name])]
    label = next(iter([*(name for name in frame.columns if name not in numeric), *counters]), None)
    scores = [name for name in numeric if name not in counters and frame[name].count() > len(frame) / 5]
    titled = [name for name in scores if _TARGET.search(name) and name.casefold() not in map(str.casefold, inputs)]
    target = titled[-1] if titled and len(titled) < len(scores) - 1 else None
    return Roles(label, None, tuple(scores)).with_target(target)


def _counts_rows(name: str, column: "pd.Series[float]") -> bool:
    return bool(_COUNTER.search(name) or (len(column) > 4 and (column.diff()[1:] == 1).all()))


def select(reading: TableReading, label: str | None, columns: Sequence[str]) -> Selection:
    """Rows that lack a number in any of these columns are left out, each with its line and the reason."""
    numbers = reading.frame[list(columns)].to_numpy(dtype=float)
    gaps = np.isnan(numbers)
    kept = ~gaps.any(axis=1)
    if not kept.any():
        raise InputError("No row has a number in every chosen column.")
    written = [""] * len(numbers) if label is None else reading.frame[label].tolist()
    labels = [
        (as_text(cell)[: limits.NAME_CHARACTERS] if cell == cell else "") or f"row {row}"
        for row, cell in enumerate(written, start=1)
    ]
    faults = dict(reading.unreadable)
    left_out = [
        (line, f"“{labels[row]}”: {faults.get(line) or f'no number under “{columns[gaps[row].argmax()]}”'}")
        for row in np.flatnonzero(~kept).tolist()
        for line in [reading.lines[row]]
    ]
    return Selection(
        unique([labels[row] for row in np.flatnonzero(kept).tolist()]),
        dict(zip(columns, numbers[kept].T, strict=True)),
        sorted(reading.left_out + left_out),
    )
