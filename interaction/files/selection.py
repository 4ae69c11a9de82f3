"""The rows of a table that can be used, once the user has chosen its columns."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from interaction import limits
from interaction.arrays import Floats
from interaction.errors import InputError
from interaction.files.sheets import as_text
from interaction.files.tables import TableReading, unique


@dataclass(frozen=True)
class Selection:
    labels: list[str]
    columns: dict[str, Floats]
    left_out: list[tuple[int, str]]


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
