"""Capacities, from delimited text, workbooks, JSON and XMCDA."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from interaction.errors import InputError
from interaction.files import xmcda
from interaction.files.capacity_grid import Grid
from interaction.files.capacity_json import json_entries
from interaction.files.capacity_lists import listed_entries
from interaction.files.capacity_marks import marked_entries
from interaction.files.decoding import warn_of_doubt
from interaction.files.documents import Document, open_document
from interaction.files.entries import Entries, MissingSubsets, representation_in
from interaction.files.sheets import Sheet
from interaction.files.source import NeedsChoice, Openable, Source
from interaction.sets import subsets
from interaction.sets.set_function import SetFunction, check_size
from interaction.sets.transforms import inverse_mobius

ORDERS = {"binary": "∅, 1, 2, 12, 3, 13, 23, 123 (Rfmtool)", "size": "∅, 1, 2, 3, 12, 13, 23, 123 (kappalab)"}
REPRESENTATIONS = {"values": "the worth of each coalition", "mobius": "Möbius coefficients"}
_CODE_VECTOR = re.compile(r"\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:(?:np\.)?array\(|c(?=\())?[(\[]([-+\d\s.,eE/]*)[)\]]\)?\s*")


class PerhapsMobius(InputError):
    """Subsets are missing, but the numbers add up to 1."""


@dataclass(frozen=True)
class CapacityOptions:
    """As `read_capacity` describes them."""

    order: str | None = None
    representation: str | None = None
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    first_bit: str | None = None
    missing: str | None = None

    def __post_init__(self) -> None:
        allowed = {"order": ORDERS, "representation": REPRESENTATIONS, "decimal": ".,", "missing": ["zero"]}
        for option, choices in allowed.items():
            if (value := getattr(self, option)) not in (None, *choices):
                raise InputError(f"{option} must be {' or '.join(map(repr, choices))}, not {value!r}.")


@dataclass(frozen=True)
class CapacityReading:
    capacity: SetFunction
    representation: str
    notes: list[str]
    sheets: list[str]
    sheet: str = ""


def read_capacity(
    path: Openable,
    order: str | None = None,
    *,
    representation: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    first_bit: str | None = None,
    missing: str | None = None,
) -> SetFunction:
    """Read a set function from CSV, TSV, plain text, .xlsx, JSON or XMCDA 2. The result always holds values.

    It is returned as written, even if it is not monotone or normalized. A file that can be read in two ways
    raises an InputError that names the option to pass.

    Parameters
    ----------
    path : path or open file
    order : {"binary", "size"}, optional
        For a bare vector. "size" is kappalab's order.
    representation : {"values", "mobius"}, optional
        By default, what the header, the title or the file's name says.
    sheet, decimal, encoding : optional
        As for `read_table`.
    first_bit : {"left", "right"}, optional
        For subsets written as strings of 0 and 1: the end that stands for the first criterion.
    missing : {"zero"}, optional
        Take Möbius coefficients that are not listed as 0.
    """
    options = CapacityOptions(order, representation, sheet, decimal, encoding, first_bit, missing)
    reading = capacity_reading(path, options)
    warn_of_doubt(reading.notes)
    return reading.capacity


def capacity_reading(file: Openable | Source, options: CapacityOptions) -> CapacityReading:
    document = open_document(file, options.encoding)
    named_mobius = representation_in(document.source.name.rpartition(".")[0]) == "mobius"

    def finish(entries: Entries) -> CapacityReading:
        masks = entries.masks if entries.masks is not None else _vector_masks(entries, options.order or entries.order)
        representation = options.representation or _representation(entries, masks, named_mobius=named_mobius)
        if representation == "mobius":
            capacity = _from_mobius(entries, masks, fill=options.missing == "zero")
        else:
            capacity = _from_values(entries, masks)
        return CapacityReading(capacity, representation, document.notes, document.sheets)

    def from_sheet(sheet: Sheet) -> CapacityReading:
        grid = Grid.of(sheet, options.decimal)
        return finish(marked_entries(grid) or listed_entries(grid, options.representation, options.first_bit))

    if document.is_xml:
        return finish(xmcda.read_entries(document.text))
    if document.is_json:
        return finish(json_entries(document.text, options.first_bit))
    sheet, reading = _with_vector_in_a_column(document).first_readable(
        options.sheet, from_sheet, lambda reading: reading.capacity.n > 1
    )
    return replace(reading, sheet=sheet)


def _with_vector_in_a_column(document: Document) -> Document:
    """Vectors as Python and R write them: [0, 0.1, …], c(0, 0.1, …) and [1] 0.0 0.1 …."""
    if match := _CODE_VECTOR.fullmatch(document.text):
        return replace(document, text="\n".join(match[1].replace(",", " ").split()))
    if document.text.lstrip().startswith("[1] ") and "{" not in document.text:
        return replace(document, text="\n".join(re.sub(r"\[\d+\]", "", document.text).split()))
    return document


def _representation(entries: Entries, masks: Sequence[int], *, named_mobius: bool) -> str:
    """What the content says counts first. But “value” over a column is too weak a word to overrule the file's name."""
    if entries.representation == "mobius" or (named_mobius and not entries.representation):
        return "mobius"
    if entries.representation and not named_mobius:
        return "values"
    if not _add_up_to_one(entries) or _makes_a_capacity(entries, masks):
        return "values"
    if named_mobius:
        return "mobius"
    question = "The numbers are no capacity as they stand, but add up to 1 as Möbius coefficients do."
    raise NeedsChoice(question, "representation", REPRESENTATIONS)


def _from_mobius(entries: Entries, masks: Sequence[int], *, fill: bool) -> SetFunction:
    try:
        return inverse_mobius(entries.assembled(masks, may_stop_early=True, fill=fill))
    except MissingSubsets as error:
        raise NeedsChoice(str(error), "missing", {"zero": "unlisted Möbius coefficients that are 0"}) from None


def _from_values(entries: Entries, masks: Sequence[int]) -> SetFunction:
    try:
        return entries.assembled(masks)
    except MissingSubsets as error:
        if _add_up_to_one(entries):
            raise PerhapsMobius(f"{error} If these are Möbius coefficients, say so.") from None
        raise


def _add_up_to_one(entries: Entries) -> bool:
    return abs(sum(entries.values) - 1) < 1e-5


def _makes_a_capacity(entries: Entries, masks: Sequence[int]) -> bool:
    try:
        v = entries.assembled(masks)
    except MissingSubsets:
        return False
    return v.is_monotone and v.is_normalized


def _vector_masks(entries: Entries, order: str | None) -> list[int]:
    count = len(entries.values)
    n = (count + 1).bit_length() - 1
    if count < 2 or count not in (1 << n, (1 << n) - 1) or (entries.names and len(entries.names) != n):
        wanted = (
            f"{len(entries.names)} criteria need {2 ** len(entries.names):,}"
            if entries.names
            else "a capacity has 4, 8, 16, …"
        )
        raise InputError(
            f"The file lists {count:,} numbers without subsets, but {wanted}, or one fewer without the empty set."
        )
    check_size(n)
    if order is None and n > 2:
        raise NeedsChoice("The file lists numbers without subsets, so their order must be given.", "order", ORDERS)
    masks = subsets.all_by_size(n) if order == "size" else subsets.every(n)
    return masks[-count:].tolist()
