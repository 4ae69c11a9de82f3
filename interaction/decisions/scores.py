"""A table of alternatives, and what has been said about them, as a scenario holds them."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from math import log
from typing import Annotated, Literal

import numpy as np
import pandas as pd
from msgspec import Meta

from interaction.decisions.file_choices import FileChoices, Words
from interaction.decisions.value import Numbers, Value
from interaction.maths import limits
from interaction.maths.arrays import Floats, as_vector, frozen
from interaction.maths.errors import InputError
from interaction.maths.summary import counted
from interaction.maths.variables import Range, check_names, check_range

_USUAL_TOPS = (1, 5, 10, 20, 100)
_OUT_OF = re.compile(r"(?:(?<![0-9])/|\b(?:out of|sur) ) ?([0-9]{1,3})\)?$", re.IGNORECASE)


class Column(Value, frozen=True, dict=True):
    """Scores in their own units. `low` and `high` are the ends of their scale, which become 0 and 1."""

    name: str
    values: Numbers
    low: float = 0.0
    high: float = 1.0
    lower_is_better: bool = False
    heading: str = ""  # in its file, if it has been renamed since
    log: bool = False  # whether equal ratios, rather than equal differences, count alike
    words: Words = ()  # that the scores stand for, if the file had words

    @property
    def in_file(self) -> str:
        return self.heading or self.name

    def renamed(self, name: str) -> "Column":
        return self.but(name=name, heading="" if name == self.in_file else self.in_file)

    @cached_property
    def array(self) -> Floats:
        return frozen(as_vector(self.values, f"scores under “{self.name}”"))

    @property
    def rescaled(self) -> Floats:
        """Not yet capped: a score past either end of the scale falls outside [0,1]."""
        low, high = self.straightened_ends
        fraction = (self.straightened - low) / (high - low)
        return 1 - fraction if self.lower_is_better else fraction

    @cached_property
    def straightened(self) -> Floats:
        """The scores or, on a log scale, their logarithms."""
        return frozen(np.log(self.array)) if self.log else self.array

    @property
    def straightened_ends(self) -> Range:
        return (log(self.low), log(self.high)) if self.log else (self.low, self.high)

    @property
    def keeps_its_units(self) -> bool:
        """Whether a result from 0 to 1 can be shown in these units, with its terms still adding up to it."""
        return not (self.lower_is_better or self.log)

    def check_log(self, labels: Sequence[str]) -> None:
        row = int(self.array.argmin())
        if (lowest := self.array[row]) <= 0:
            raise InputError(
                f"A log scale needs values above 0, but “{labels[row]}” has {lowest:.10g} under “{self.name}”. "
                "Untick “log scale”, or correct or drop such rows."
            )
        if self.low <= 0:
            raise InputError(
                f"A log scale cannot start at {self.low:.10g}. Let “{self.name}” run from a number above 0, such as "
                f"its lowest value, {lowest:.10g}, or untick “log scale”."
            )
        if log(self.low) == log(self.high):
            raise InputError(f"The ends of “{self.name}” are too close together for a log scale.")


class Table(Value, frozen=True, dict=True):
    labels: Annotated[tuple[str, ...], Meta(max_length=limits.FILE_ROWS)]
    criteria: tuple[Column, ...]
    target: Column | None = None  # overall scores, to fit to
    source: Annotated[str, Meta(max_length=500)] = ""
    fitted_scale: tuple[float, float] | None = None  # offset and factor, from a function's result to `target.rescaled`
    unused: Annotated[tuple[str, ...], Meta(max_length=limits.TABLE_COLUMNS)] = ()  # headings that the user turned down
    file: FileChoices = FileChoices()

    def check(self) -> None:
        check_names(self.names, len(self.criteria))
        for column in self.columns:
            check_range(column.name, (column.low, column.high))
            if column.array.size != len(self.labels):
                scores, rows = counted(column.array.size, "score"), counted(len(self.labels), "alternative")
                raise InputError(f"“{column.name}” has {scores} for {rows}.")
            if column.log:
                column.check_log(self.labels)
        if len(self.rows) < len(self.labels):
            raise InputError("Two alternatives have the same label.")
        if self.fitted_scale and not (
            self.target
            and 0 < self.fitted_scale[1] <= limits.MAGNITUDE
            and abs(self.fitted_scale[0]) <= limits.MAGNITUDE
        ):
            raise InputError("A fitted scale needs overall scores, a finite offset and a positive factor.")

    @cached_property
    def rows(self) -> dict[str, int]:
        """Each label's row."""
        return {label: row for row, label in enumerate(self.labels)}

    @cached_property
    def label_array(self) -> "pd.api.extensions.ExtensionArray":
        """Made once, since a ranking reorders it at every step of a drag."""
        return pd.array(list(self.labels), dtype="str")

    @property
    def columns(self) -> tuple[Column, ...]:
        """The criteria, then any overall score."""
        return (*self.criteria, *filter(None, [self.target]))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.criteria)

    @cached_property
    def unit_scores(self) -> Floats:
        return frozen(np.clip(np.column_stack([column.rescaled for column in self.criteria]), 0, 1))

    def places_of(self, names: Sequence[str]) -> list[int]:
        """Where those of the names that have a column stand among the criteria."""
        return [self.names.index(own.name) for name in names if (own := self.column(name))]

    def column(self, name: str) -> Column | None:
        """By its exact name or, failing that, in any letter case."""
        matches = [column for column in self.criteria if column.name.casefold() == name.casefold()]
        return min(matches, key=lambda column: column.name != name, default=None)

    @cached_property
    def guessed(self) -> tuple[bool, ...]:
        """For each column, whether its scale is the one that its scores suggest, rather than one that was set."""
        likely = zip(self.columns, self._likely_scales(slice(None)), strict=True)
        return tuple((column.low, column.high) == scale and not column.words for column, scale in likely)

    def _likely_scales(self, rows: slice | list[int]) -> list[Range]:
        # The overall score may share a criterion's name, which the spaces keep apart.
        scores = {" " * i + column.in_file: column.array[rows] for i, column in enumerate(self.columns)}
        likely = zip(self.columns, likely_scales(scores, len(self.criteria)), scores.values(), strict=True)
        return [likely_log_scale(scale, values) if column.log else scale for column, scale, values in likely]

    def without(self, labels: Collection[str]) -> "Table":
        """Scales that were guessed with those rows are guessed again; scales that were set are kept."""
        kept = [row for row, label in enumerate(self.labels) if label not in labels]
        columns = []
        for column, guessed, new in zip(self.columns, self.guessed, self._likely_scales(kept), strict=True):
            low, high = new if guessed else (column.low, column.high)
            columns.append(column.but(values=tuple(column.array[kept].tolist()), low=low, high=high))
        return self.but(labels=tuple(self.labels[row] for row in kept)).with_columns(columns)

    def with_columns(self, columns: Sequence[Column]) -> "Table":
        """In place of `columns`. A scale fitted to the old ones no longer holds."""
        n = len(self.criteria)
        return self.but(criteria=tuple(columns[:n]), target=columns[n] if self.target else None, fitted_scale=None)

    def with_column_renamed(self, old: str, new: str) -> "Table":
        """A column that already has the new name takes the old one."""
        swaps = {old: new, new: old}
        return self.but(criteria=tuple(column.renamed(swaps.get(column.name, column.name)) for column in self.criteria))


class Claim(Value, frozen=True):
    """A statement to fit to. `about` names its alternatives or criteria; a margin is kept in `low`."""

    kind: Literal["beats", "more_important", "importance", "complementary", "redundant"]
    about: Annotated[tuple[str, ...], Meta(min_length=1, max_length=2)]
    low: float = 0.0
    high: float = 1.0


def likely_scales(columns: Mapping[str, Floats], criteria: int) -> list[Range]:
    """A first guess at the scale of each of so many criteria, and of any overall score after them."""
    extents = [(float(column.min()), float(column.max())) for column in columns.values()]
    scales = _usual_or_own(extents[:criteria])
    for low, high in extents[criteria:]:
        # Overall scores on the criteria's own scale stay on it.
        shared = len(set(scales)) == 1 and scales[0][0] <= low and high <= scales[0][1]
        scales += scales[:1] if shared else _usual_or_own([(low, high)])
    return [_stated(heading, extent) or scale for heading, extent, scale in zip(columns, extents, scales, strict=True)]


def likely_log_scale(scale: Range, values: Floats) -> Range:
    """The guessed `scale` if a log scale can have its ends, and otherwise the values' own extent."""
    low, high = float(values.min()), float(values.max())
    if scale[0] > 0 or low <= 0:
        return scale
    return (low, high) if high > low else (low / 2, high * 2)


def suits_a_log_scale(values: Floats) -> bool:
    """Whether most values crowd the bottom of their range, while their logarithms do not. One far value is no sign."""
    if values.size < 10 or values.min() <= 0:
        return False
    low, middle, high = np.quantile(values, [0.05, 0.5, 0.95], method="nearest")
    return bool(high > 10 * low and middle - low < (high - low) / 4 and log(middle / low) > log(high / low) / 4)


def _usual_or_own(extents: list[Range]) -> list[Range]:
    """One usual scale such as 0 to 20, if every column makes good use of it; otherwise each column's own extent."""
    top = next((top for top in _USUAL_TOPS if all(low >= 0 and high <= top for low, high in extents)), None)
    if top and all(high > top / 3 or top == 1 for _, high in extents):
        return [(0.0, float(top))] * len(extents)
    return [(low, high) if high > low else (low - 1, high + 1) for low, high in extents]


def _stated(heading: str, extent: Range) -> Range | None:
    """As in “Oral /20”, if the scores bear it out."""
    match = _OUT_OF.search(heading)
    return (0.0, float(match[1])) if match and extent[0] >= 0 and 0 < extent[1] <= int(match[1]) else None


def target_of(table: Table) -> Floats:
    if table.target is None:
        raise InputError("The table has no column of overall scores to fit to.")
    return table.target.rescaled
