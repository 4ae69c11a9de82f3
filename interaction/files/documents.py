"""A file opened as far as all readers share: decoded, its format told from its content, and its sheets found."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from interaction.errors import InputError
from interaction.files import workbook
from interaction.files.decoding import decode
from interaction.files.sheets import Sheet, split_text, unpacked
from interaction.files.source import NeedsChoice, Openable, Source, load

T = TypeVar("T")
_JSON = re.compile(r'\s*(?:\{\s*"[^"]*"\s*:|\[\s*(?:\{\s*"|\[))')
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|html|table|(?:\w+:)?XMCDA|criteriaValues|performanceTable)", re.I)


@dataclass(frozen=True)
class Document:
    source: Source
    text: str = ""
    notes: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)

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
        if not self.source.is_workbook:
            return "", read(unpacked(split_text(self.text)))
        fallback, faults = None, []
        for name in [sheet] if sheet is not None else self.sheets:
            grid = workbook.read_sheet(self.source.content, name)
            try:
                result = read(unpacked(grid))
            except NeedsChoice:
                raise
            except InputError as error:
                faults.append((len(grid.rows), error))
                continue
            if enough(result):
                return name, result
            fallback = fallback or (name, result)
        if fallback:
            return fallback
        raise max(faults, key=lambda fault: fault[0])[1] if faults else InputError("The workbook has no visible sheet.")


def open_document(file: Openable | Source, encoding: str | None) -> Document:
    source = load(file)
    if source.is_workbook:
        return Document(source, sheets=workbook.sheet_names(source.content))
    text, notes = decode(source.content, encoding)
    if text.lstrip().startswith("```") and text.rstrip().endswith("```"):  # pasted from a chat or a README
        text = text.strip().partition("\n")[2].removesuffix("```")
    return Document(source, text, notes)
