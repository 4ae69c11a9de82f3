"""How a table was read from its file, kept so that a corrected file can be read in the same way."""

from typing import Annotated, Literal

from msgspec import Meta

from interaction.decisions.value import Value
from interaction.maths import limits

Words = Annotated[tuple[str, ...], Meta(max_length=1000)]
"""A scale of words, from least to most. They count as 1, 2, 3 and so on."""


class FileChoices(Value, frozen=True):
    """Columns are named by their headings. None is what the reader worked out by itself."""

    sheet: str | None = None
    header: Annotated[int, Meta(ge=0)] | None = None
    delimiter: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    swap: bool = False
    every_row: bool = False
    spread: tuple[str, str] | None = None  # the columns of a long table that held the criteria and their values
    label: str | None = None  # the column that named the rows
    dropped: Annotated[tuple[str, ...], Meta(max_length=limits.FILE_ROWS)] = ()  # by label
    # Whether the file itself said that lower is better, which tells the user's changes from the file's.
    directions: Annotated[tuple[tuple[str, bool], ...], Meta(max_length=limits.TABLE_COLUMNS)] = ()
    unused_words: Annotated[tuple[tuple[str, Words], ...], Meta(max_length=limits.TABLE_COLUMNS)] = ()
