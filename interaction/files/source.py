"""A file's bytes, wherever they came from, and what kind of file they are."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from interaction.maths import limits
from interaction.maths.errors import InputError

Openable = str | os.PathLike[str] | IO[bytes] | IO[str]

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how .xls and other old Office files start
_UNREADABLE = {
    b"%PDF": "a PDF. Export the table as CSV or .xlsx",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
    b"\x89PNG": "a picture. Save the table as CSV or .xlsx",
    b"\xff\xd8\xff": "a picture. Save the table as CSV or .xlsx",
}


class NeedsChoice(InputError):
    """The file can be read in several ways. `choices` maps each value of the reader's `option` to its meaning."""

    def __init__(self, question: str, option: str, choices: Mapping[str, str]) -> None:
        ways = ", or ".join(f"{option}={value!r} for {meaning}" for value, meaning in choices.items())
        super().__init__(f"{question} Pass {ways}.")
        self.question, self.option, self.choices = question, option, dict(choices)

    def __reduce__(self) -> tuple[type["NeedsChoice"], tuple[str, str, dict[str, str]]]:
        return NeedsChoice, (self.question, self.option, self.choices)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes

    def __post_init__(self) -> None:
        if len(self.content) > limits.FILE_BYTES:
            raise too_large()
        if not self.content.strip():
            raise InputError("The file is empty.")
        for signature, kind in _UNREADABLE.items():
            if self.content.startswith(signature):
                raise InputError(f"The file is {kind}.")

    @property
    def is_workbook(self) -> bool:
        return self.content.startswith((b"PK\x03\x04", COMPOUND_FILE))


def load(file: Openable | Source) -> Source:
    if isinstance(file, Source):
        return file
    try:
        if isinstance(file, str | os.PathLike):
            with Path(file).open("rb") as stream:
                return load(stream)
        if not hasattr(file, "read"):
            raise InputError(f"Give a path or an open file, not a {type(file).__name__}.")
        content = file.read(limits.FILE_BYTES + 1)
    except (OSError, UnicodeError) as error:
        raise InputError(f"The file cannot be read: {str(error)[:300]}. Wrap pasted text in io.StringIO.") from error
    name = Path(str(getattr(file, "name", ""))).name
    return Source(name, content.encode(errors="replace") if isinstance(content, str) else content)


def too_large() -> InputError:
    return InputError(f"The file is too large; the limit is {limits.FILE_BYTES // 10**6} MB unpacked.")


def too_many_cells() -> InputError:
    return InputError(f"The file has too many cells; the limit is {limits.FILE_CELLS:,}.")


def too_many_rows() -> InputError:
    return InputError(f"The file has too many rows; the limit is {limits.FILE_ROWS:,}.")
