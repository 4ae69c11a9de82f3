"""Capacities, from delimited text, workbooks, JSON and XMCDA."""

import re
from dataclasses import dataclass, replace

from interaction.files.capacities import rounding, xmcda_capacity
from interaction.files.capacities.entries import Entries
from interaction.files.capacities.grid import Grid
from interaction.files.capacities.lists import listed_entries
from interaction.files.capacities.marks import marked_entries
from interaction.files.capacities.pair_matrix import refuse_printed_matrix, without_pair_matrix
from interaction.files.capacities.plain_json import json_entries
from interaction.files.capacities.representations import REPRESENTATIONS, as_worths, representation_of
from interaction.files.capacities.shapiq_printout import is_shapiq_printout, printed_dictionary, printed_entries
from interaction.files.decoding import warn_of_doubt
from interaction.files.documents import Document, open_document
from interaction.files.sheets import Sheet
from interaction.files.source import NeedsChoice, Openable, Source
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, check_size
from interaction.maths.summary import counted

ORDERS = {"binary": "∅, 1, 2, 12, 3, 13, 23, 123 (Rfmtool)", "size": "∅, 1, 2, 3, 12, 13, 23, 123 (kappalab)"}
_CODE_VECTOR = re.compile(r"\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:(?:np\.)?array\(|c(?=\())?[(\[]([-+\d\s.,eE/]*)[)\]]\)?\s*")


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
    notes: list[str]  # on what was guessed, left out or moved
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
    """Read a set function from CSV, TSV, plain text, a workbook, JSON or XMCDA. The result always holds values.

    Numbers that are within their printed precision of a valid capacity come back as that capacity, with a warning.
    Any others are returned as written, even if they are not monotone or normalized. A file that can be read in two
    ways raises an InputError that names the option to pass.

    Parameters
    ----------
    path : path or open file
    order : {"binary", "size"}, optional
        For a bare vector. "size" is kappalab's order.
    representation : {"values", "mobius", "shapley"}, optional
        "shapley" is Shapley values with their interactions.
        By default, what the header, the title or the file's name says.
    sheet, decimal, encoding : optional
        As for `read_table`. In XMCDA, `sheet` names a block.
    first_bit : {"left", "right"}, optional
        For subsets written as strings of 0 and 1: the end that stands for the first criterion.
    missing : {"zero"}, optional
        Take Möbius coefficients or interactions that are not listed as 0.
    """
    options = CapacityOptions(order, representation, sheet, decimal, encoding, first_bit, missing)
    reading = capacity_reading(path, options)
    warn_of_doubt(reading.notes)
    return reading.capacity


def capacity_reading(file: Openable | Source, options: CapacityOptions) -> CapacityReading:
    document = open_document(file, options.encoding)

    def finish(entries: Entries) -> CapacityReading:
        masks = entries.masks if entries.masks is not None else _vector_masks(entries, options.order or entries.order)
        stem = document.source.name.rpartition(".")[0]
        representation = options.representation or representation_of(entries, masks, stem)
        v = as_worths(entries, masks, representation, fill=options.missing == "zero")
        notes = [*document.notes, *entries.notes]
        reach = rounding.allowance(entries.decimals, representation)
        if valid := rounding.unrounded(v, representation, masks, reach):
            v = valid
            notes.append(
                f"The numbers are written to {counted(entries.decimals, 'decimal')}. Each was moved by at most "
                f"{reach:.{entries.decimals + 1}f}, to the simplest valid capacity that rounds to them."
            )
        return CapacityReading(v, representation, notes, document.sheets)

    def from_sheet(sheet: Sheet) -> CapacityReading:
        grid = Grid.of(without_pair_matrix(sheet), options.decimal)
        entries = marked_entries(grid) or listed_entries(grid, options.representation, options.first_bit)
        return finish(replace(entries, notes=grid.sheet.notes))

    if document.is_xml:
        entries, blocks, block = xmcda_capacity.read_entries(document.text, options.sheet)
        return replace(finish(entries), sheets=blocks, sheet=block)
    if is_shapiq_printout(document.text):
        return finish(printed_entries(document.text))
    refuse_printed_matrix(document.text)
    if document.is_json:
        return finish(json_entries(document.text, options.first_bit))
    sheet, reading = _with_vector_in_a_column(document).first_readable(
        options.sheet, from_sheet, lambda reading: reading.capacity.n > 1
    )
    return replace(reading, sheet=sheet)


def _with_vector_in_a_column(document: Document) -> Document:
    """Vectors as Python and R write them: [0, 0.1, …], c(0, 0.1, …), [1] 0.0 0.1 … and {(0,): 0.1, …}."""
    if terms := printed_dictionary(document.text):
        return replace(document, text="\n".join(f"{{{players}}}\t{value}" for players, value in terms))
    if match := _CODE_VECTOR.fullmatch(document.text):
        return replace(document, text="\n".join(match[1].replace(",", " ").split()))
    if document.text.lstrip().startswith("[1] ") and "{" not in document.text:
        return replace(document, text="\n".join(re.sub(r"\[\d+\]", "", document.text).split()))
    return document


def _vector_masks(entries: Entries, order: str | None) -> list[int]:
    count = len(entries.values)
    n = (count + 1).bit_length() - 1
    if count < 2 or count not in (1 << n, (1 << n) - 1) or (entries.names and len(entries.names) != n):
        named = len(entries.names or ())
        wanted = (
            f"{counted(named, 'criterion needs', 'criteria need')} {2**named:,}"
            if named
            else "a capacity has 4, 8, 16, …"
        )
        raise InputError(
            f"The file lists {counted(count, 'number')} without subsets, but {wanted}, or one fewer without the "
            "empty set."
        )
    check_size(n)
    if order is None and n > 2:
        raise NeedsChoice("The file lists numbers without subsets, so their order must be given.", "order", ORDERS)
    masks = subsets.all_by_size(n) if order == "size" else subsets.every(n)
    return masks[-count:].tolist()
