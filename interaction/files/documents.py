"""A file opened as far as all readers share: decoded, its format told from its content, and its sheets found."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from interaction.files.decoding import decode
from interaction.files.sheets import Sheet, split_text, unpacked
from interaction.files.source import NeedsChoice, Openable, Source, load
from interaction.files.workbooks.workbook import Workbook
from interaction.maths.errors import InputError

T = TypeVar("T")
_JSON = re.compile(r'\s*(?:\{\s*"[^"]*"\s*:|\[\s*(?:\{\s*"|\[))')
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|html|table|(?:\w+:)?XMCDA|criteriaValues|performanceTable)", re.I)


@dataclass(frozen=True)
class Document:
    source: Source
    text: str = ""
    notes: list[str] = field(default_factory=list)
    workbook: Workbook | None = None
    delimiter: str | None = None

    @property
    def sheets(self) -> list[str]:
        return self.workbook.visible_sheets if self.workbook else []

    @property
    def is_xml(self) -> bool:
        return bool(_XML.match(self.text))

    @property
    def is_json(self) -> bool:
        return bool(_JSON.match(self.text))

    def first_readable(
        self, sheet: str | None, read: Callable[[Sheet], T], enough: Callable[[T], bool]
    ) -> tuple[str, T]:
        """The named sheet as `read` sees it or, with no name, the first that gives `enough`; a cover sheet does not."""
        if self.workbook is None:
            grid = split_text(self.text, self.delimiter)
            return "", read(grid if self.delimiter else unpacked(grid))
        fallback, faults, passed_over = None, [], []
        for name in [sheet] if sheet is not None else self.sheets:
            try:
                grid = self.workbook.read(name)
            except InputError as error:
                faults.append((math.inf, error))
                passed_over.append(f"The sheet “{name}” was passed over. {error}")
                continue
            try:
                result = read(replace(unpacked(grid), notes=passed_over + grid.notes))
            except NeedsChoice:
                raise
            except InputError as error:
                faults.append((len(grid.rows), InputError(" ".join([str(error), *grid.notes]))))
                continue
            if enough(result):
                return name, result
            fallback = fallback or (name, result)
        if fallback and not passed_over:
            return fallback
        raise max(faults, key=lambda fault: fault[0])[1] if faults else InputError("The workbook has no visible sheet.")


def open_document(file: Openable | Source, encoding: str | None, delimiter: str | None = None) -> Document:
    source = load(file)
    if source.is_workbook:
        return Document(source, workbook=Workbook(source.content))
    text, notes = decode(source.content, encoding)
    if text.lstrip().startswith("```") and text.rstrip().endswith("```"):  # pasted from a chat or a README
        text = text.strip().partition("\n")[2].removesuffix("```")
    return Document(source, text, notes, delimiter=delimiter)
