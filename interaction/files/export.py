"""Tables and capacities written out, with users' text kept as text."""

import io
import os
from collections.abc import Callable
from functools import partial
from itertools import chain
from pathlib import Path

import openpyxl
import pandas as pd
from openpyxl.cell import WriteOnlyCell

from interaction.files.capacities import xmcda_capacity
from interaction.findings.characters import writable
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, check_set_function

_FORMULA_STARTS = ("=", "+", "-", "@", "\t")
_LATEX_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "±": r"$\pm$", "∅": r"$\emptyset$"}
    | {sign: f"$_{digit}$" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    # A bracket or a star could be taken up by the \\ before it, and the others join with their neighbours.
    | {"[": "{[}", "]": "{]}", "*": "{*}", "-": "-{}", "`": r"\textasciigrave{}"}
)


def to_csv(table: pd.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show accents."""
    guarded = table.apply(lambda column: column if pd.api.types.is_numeric_dtype(column) else column.map(_as_text))
    return guarded.rename(columns=_as_text).to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig")


def to_xlsx(title: str, table: pd.DataFrame) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    for row in chain([tuple(table.columns)], table.itertuples(index=False, name=None)):
        cells = []
        for value in row:
            if isinstance(value, str):
                value = WriteOnlyCell(sheet, writable(value))
                value.data_type = "s"  # openpyxl takes text that starts with = for a formula
            cells.append(None if isinstance(value, float) and value != value else value)
        sheet.append(cells)
    book.save(content := io.BytesIO())
    return content.getvalue()


def to_latex(table: pd.DataFrame) -> bytes:
    """It needs no package."""
    alignment = "".join("r" if pd.api.types.is_numeric_dtype(kind) else "l" for kind in table.dtypes)
    header, *rows = (
        " & ".join(map(_latex_cell, row)) + r" \\"
        for row in [tuple(table.columns), *table.itertuples(index=False, name=None)]
    )
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}"]
    return "\n".join(lines).encode() + b"\n"


def _latex_cell(value: object) -> str:
    if isinstance(value, str):
        return writable(value).translate(_LATEX_ESCAPES)
    if value != value:
        return "--"
    mantissa, _, exponent = f"{value:.6g}".partition("e")
    return rf"${mantissa} \times 10^{{{int(exponent)}}}$" if exponent else f"${mantissa}$"


def write_capacity(v: SetFunction, path: str | os.PathLike[str], format: str = "csv") -> None:
    """Write v as "csv", as "xmcda", or as a bare vector in "binary" order or kappalab's order by "size"."""
    if format not in CAPACITY_WRITERS:
        raise InputError(f"The format must be one of {', '.join(CAPACITY_WRITERS)}, not {format!r}.")
    Path(path).write_bytes(CAPACITY_WRITERS[format](check_set_function(v)))


def _capacity_csv(v: SetFunction) -> bytes:
    """A 0/1 column for each criterion, which no name can make ambiguous."""
    masks = subsets.all_by_size(v.n)
    table = pd.DataFrame(subsets.membership(masks, v.n).astype(int))
    table[v.n] = v.values[masks]
    return to_csv(table.set_axis([*v.names, "value"], axis=1))


def _capacity_vector(v: SetFunction, order: str) -> bytes:
    """One value a line, the empty set first, in "binary" order or by "size" as kappalab has it."""
    masks = subsets.all_by_size(v.n) if order == "size" else subsets.every(v.n)
    return "".join(f"{value!r}\n" for value in v.values[masks].tolist()).encode()


CAPACITY_WRITERS: dict[str, Callable[[SetFunction], bytes]] = {
    "csv": _capacity_csv,
    "xmcda": xmcda_capacity.write_capacity,
    "binary": partial(_capacity_vector, order="binary"),
    "size": partial(_capacity_vector, order="size"),
}


def _as_text(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    text = writable(cell)
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
