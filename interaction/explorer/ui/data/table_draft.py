"""A file on its way to being the table: the user's choices, over those of the table in use, over guesses."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

import pandas as pd

from interaction.decisions.scores import Column, Table, likely_scales
from interaction.explorer.scenario import matching
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.ui.data import recognition, rereading, versions, word_orders
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.explorer.ui.data.word_orders import OrderedReading
from interaction.files.tables.reader import TableReading
from interaction.files.tables.selection import Roles, Selection, likely_roles
from interaction.maths import limits


@dataclass(frozen=True)
class TableDraft:
    opened: OpenedFile
    reading: OrderedReading
    in_use: Table | None
    earlier: Table | None  # `in_use` under this file's headings, if the file is a version of it
    roles: Roles
    reasons: dict[str, str]  # why a column of numbers would not be guessed to be a criterion
    dropped: tuple[str, ...]
    unused: tuple[str, ...]  # the columns that the user has turned down

    @classmethod
    def of(cls, opened: OpenedFile, as_read: TableReading, in_use: Table | None, inputs: Sequence[str]) -> "TableDraft":
        earlier = recognition.as_headed_in(in_use, as_read.frame) if in_use else None
        reading = word_orders.ordered(as_read, (word_orders.orders_in(earlier) if earlier else {}) | opened.words)
        frame = reading.frame
        if opened.roles and not _suit(opened.roles, frame):
            opened.roles = None  # they were chosen while another table was in use
        # What has a weight is a criterion, even if it is called “Rating”.
        likely, reasons = likely_roles(frame, [*inputs, *weighted_columns(reading)])
        roles = opened.roles or (versions.roles_as_in(earlier, frame, likely, opened.words) if earlier else likely)
        dropped = opened.dropped
        if dropped is None:
            dropped = earlier.file.dropped if earlier and opened.content else ()
        met = dict.fromkeys([*(earlier.unused if earlier else ()), *likely.criteria, likely.target])
        unused = tuple(name for name in met if name and name not in (*roles.criteria, roles.target))
        return cls(opened, reading, in_use, earlier, roles, reasons, dropped, unused[-limits.TABLE_COLUMNS :])

    @property
    def source(self) -> str:
        return self.in_use.source if self.in_use and self.opened.is_reopened else f"From {self.opened.name[:200]}."

    def columns(self, selection: Selection) -> list[Column]:
        """With their names, scales and directions, as yet without their scores."""
        stated, scores = self.reading.stated, selection.columns
        directions, columns = versions.new_directions(self.earlier, stated), []
        for heading, scale in zip(scores, likely_scales(scores, len(self.roles.criteria)), strict=True):
            words = self.reading.scale_of(heading)
            ends = (1.0, float(len(words))) if words else stated.scales.get(heading, scale)
            read = Column(heading, (), *ends, words=words)
            column = versions.column_as_in(self.earlier, read, scores[heading]) if self.earlier else read
            column = column.but(lower_is_better=directions.get(heading, column.lower_is_better))
            columns.append(word_orders.with_words_of(self.opened.scales.get(heading, column), read))
        return columns

    def table(self, selection: Selection) -> Table:
        columns = [
            column.but(heading=heading, values=tuple(values.tolist())).renamed(column.name.strip())
            for column, (heading, values) in zip(self.columns(selection), selection.columns.items(), strict=True)
        ]
        if self.in_use and not self.opened.content:
            file = self.in_use.file.but(dropped=(*self.in_use.file.dropped, *self.dropped))
        else:
            directions = tuple(self.reading.stated.lower_is_better.items())
            file = rereading.choices_in(self.opened, self.reading)
            file = file.but(label=self.roles.label, dropped=self.dropped, directions=directions)
        orders = self.reading.orders.items()
        unused_words = tuple((name, order) for name, order in orders if name not in selection.columns and order[1:])
        return Table(
            tuple(selection.labels),
            tuple(columns[: len(self.roles.criteria)]),
            columns[-1] if self.roles.target else None,
            self.source,
            unused=self.unused,
            file=file.but(unused_words=unused_words),
        )

    def following_names(self, scenario: Scenario, table: Table) -> Scenario:
        """The scenario with any new names that the user has given to the columns of the table in use."""
        return matching.following_names(scenario, table, self.earlier) if self.earlier else scenario


def weighted_columns(reading: TableReading) -> list[str]:
    """The columns that share the file's weights. A weight that is the sum of the others belongs to a total."""
    weights = reading.stated.weights
    total = sum(weights.values())
    return [name for name, weight in weights.items() if weight and not _is_total(weight, total)]


def _is_total(weight: float, total: float) -> bool:
    return isclose(2 * weight, total) and any(isclose(weight, whole) for whole in (1, 100))


def _suit(roles: Roles, frame: pd.DataFrame) -> bool:
    numeric = frame.select_dtypes("number").columns
    return {*roles.criteria, roles.target} <= {*numeric, None} and roles.label in (*frame.columns, None)
