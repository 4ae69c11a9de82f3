"""Capacities, from delimited text, workbooks, JSON and XMCDA."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from interaction.errors import InputError
from interaction.files import xmcda
from interaction.files.capacity_json import json_entries
from interaction.files.capacity_sheets import SheetOptions, sheet_entries
from interaction.files.decoding import warn_of_doubt
from interaction.files.documents import Document, open_document
from interaction.files.entries import Entries, MissingSubsets, representation_in
from interaction.files.source import NeedsChoice, Openable, Source
from interaction.sets import subsets
from interaction.sets.set_function import SetFunction, check_size
from interaction.sets.transforms import inverse_mobius

ORDERS = {"binary": "∅, 1, 2, 12, 3, 13, 23, 123 (Rfmtool)", "size": "∅, 1, 2, 3, 12, 13, 23, 123 (kappalab)"}
REPRESENTATIONS = {"values": "the worth of each coalition", "mobius": "Möbius coefficients"}
_CODE_VECTOR = re.compile(r"\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:(?:np\.)?array\(|c(?=\())?[(\[]([-+\d\s.,eE/]*)[)\]]\)?\s*")


@dataclass(frozen=True)
class CapacityReading:
    capacity: SetFunction
    representation: str
    notes: list[str]
    sheets: list[str]
    sheet: str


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
    options = {"sheet": sheet, "decimal": decimal, "encoding": encoding, "first_bit": first_bit, "missing": missing}
    reading = capacity_reading(path, order=order, representation=representation, **options)
    warn_of_doubt(reading.notes)
    return reading.capacity


def capacity_reading(file: Openable | Source, **options: str | None) -> CapacityReading:
    allowed = {"order": ORDERS, "representation": REPRESENTATIONS, "decimal": ".,", "missing": ["zero"]}
    for option, choices in allowed.items():
        if options.get(option) not in (None, *choices):
            raise InputError(f"{option} must be {' or '.join(map(repr, choices))}, not {options[option]!r}.")
    document = open_document(file, options.get("encoding"))
    named = "mobius" if representation_in(document.source.name.rpartition(".")[0]) == "mobius" else None

    def finish(entries: Entries) -> tuple[SetFunction, str]:
        return _assemble(
            entries, options.get("order") or entries.order, options.get("representation"), named, options.get("missing")
        )

    if document.is_xml or document.is_json:
        found = (
            xmcda.read_entries(document.text)
            if document.is_xml
            else json_entries(document.text, options.get("first_bit"))
        )
        sheet, (capacity, representation) = "", finish(found)
    else:
        settings = SheetOptions(options.get("decimal"), options.get("first_bit"), options.get("representation"))
        sheet, (capacity, representation) = _with_vector_in_a_column(document).first_readable(
            options.get("sheet"), lambda grid: finish(sheet_entries(grid, settings)), lambda result: result[0].n > 1
        )
    return CapacityReading(capacity, representation, document.notes, document.sheets, sheet)


def _with_vector_in_a_column(document: Document) -> Document:
    """Vectors as Python and R write them: [0, 0.1, …], c(0, 0.1, …) and [1] 0.0 0.1 …."""
    if match := _CODE_VECTOR.fullmatch(document.text):
        return replace(document, text="\n".join(match[1].replace(",", " ").split()))
    if document.text.lstrip().startswith("[1] ") and "{" not in document.text:
        return replace(document, text="\n".join(re.sub(r"\[\d+\]", "", document.text).split()))
    return document


def _assemble(
    entries: Entries, order: str | None, representation: str | None, named: str | None, missing: str | None
) -> tuple[SetFunction, str]:
    masks = entries.masks if entries.masks is not None else _vector_masks(entries, order)

    def as_mobius() -> SetFunction:
        return inverse_mobius(entries.assembled(masks, may_stop_early=True, fill=missing == "zero"))

    stated = representation or entries.representation
    if stated == "mobius":
        try:
            return as_mobius(), "mobius"
        except MissingSubsets as error:
            raise NeedsChoice(str(error), "missing", {"zero": "unlisted Möbius coefficients that are 0"}) from None
    # Unless the caller has said so, “value” over a column is too weak a word to overrule the numbers themselves.
    if not representation and (named or not stated):
        only_mobius = abs(sum(entries.values) - 1) < 1e-5 and not _makes_a_capacity(entries, masks)
        if named and (only_mobius or not stated):
            return _assemble(entries, order, "mobius", None, missing)
        if only_mobius:
            question = "The numbers are no capacity as they stand, but add up to 1 as Möbius coefficients do."
            raise NeedsChoice(question, "representation", REPRESENTATIONS)
    try:
        return entries.assembled(masks, may_stop_early=False, fill=False), "values"
    except MissingSubsets as error:
        hint = " If these are Möbius coefficients, say so." if abs(sum(entries.values) - 1) < 1e-5 else ""
        raise InputError(f"{error}{hint}") from None


def _makes_a_capacity(entries: Entries, masks: Sequence[int]) -> bool:
    try:
        v = entries.assembled(masks, may_stop_early=False, fill=False)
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
