"""A long, tidy text file, read in bulk by Arrow.

The general reader decides what the file means from its two ends. Anything between them that Arrow might read otherwise
sends the whole file to the general reader.
"""

import io
import re

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import compute, csv

from interaction.files.sheets import as_text
from interaction.files.tables.columns import holds_numbers
from interaction.maths import limits

_SAMPLE = 300
_MOST_GAPS = 0.1  # of a column; with many more, it may no longer count as one of numbers
_GAPS = ["", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null"]
_CODE = re.compile(r'\n *"?0[0-9]')
_UNTIDY_TEXT = r"""^[ ']| $|  |["\x00-\x1f\x85]|[^\P{Z} ]"""


def read_in_bulk(body: str, delimiter: str, first: pd.DataFrame, last: pd.DataFrame) -> pd.DataFrame | None:
    """`body` has only rows of data, of which `first` and `last` are the general reader's. None unless it is tidy."""
    rows, numeric = body.count("\n") + 1, list(first.select_dtypes("number").columns)
    if delimiter not in ("\t", ";", ",", "|") or not numeric:
        return None
    if "=" in body and '="' in body:  # one character is found many times as fast
        return None
    if rows > limits.FILE_ROWS:
        return None
    if first.columns[0] in numeric and _CODE.search(body):
        return None
    usual, other = (",", ".") if delimiter == ";" else (".", ",")
    # Only decimals already seen show that the other mark does not group thousands.
    for mark in (usual, other) if (first[numeric] % 1 > 0).any(axis=None) and other != delimiter else (usual,):
        table = _parsed(body, delimiter, mark, {name: name in numeric for name in first.columns})
        if table is not None and table.num_rows == rows and (frame := _checked(table, first, numeric)) is not None:
            ends = frame.iloc[: len(first)], frame.iloc[-len(last) :].reset_index(drop=True)
            return frame if ends[0].equals(first) and ends[1].equals(last) else None
    return None


def _parsed(body: str, delimiter: str, mark: str, is_numeric: dict[str, bool]) -> pa.Table | None:
    types = {name: pa.float64() if own else pa.string() for name, own in is_numeric.items()}
    try:
        return csv.read_csv(
            io.BytesIO(body.encode()),
            csv.ReadOptions(column_names=list(types), use_threads=False),
            csv.ParseOptions(delimiter=delimiter),
            csv.ConvertOptions(column_types=types, null_values=_GAPS, decimal_point=mark),
        )
    except pa.ArrowInvalid:
        return None


def _checked(table: pa.Table, first: pd.DataFrame, numeric: list[str]) -> pd.DataFrame | None:
    columns, has_number = {}, np.zeros(table.num_rows, dtype=bool)
    for j, (name, column) in enumerate(zip(table.column_names, table.columns, strict=True)):
        if name in numeric:
            columns[name] = column.to_numpy()
            finite = np.isfinite(columns[name])
            has_number |= finite
            if not np.count_nonzero(~finite) == column.null_count <= _MOST_GAPS * finite.size:
                return None
            continue
        cells = column.to_pandas().astype(first[name].dtype)  # Arrow before 19 gives objects to any pandas
        if compute.any(compute.match_substring_regex(column, _UNTIDY_TEXT)).as_py():
            if compute.any(compute.match_substring(column, '"')).as_py():
                return None
            cells = pd.Series([as_text(cell.strip()) for cell in column.to_pylist()])
        if name.startswith("column ") and (cells == "").any():
            return None
        if holds_numbers(cells.iloc[:: 1 + len(cells) // _SAMPLE].tolist(), is_first=j == 0):
            return None
        columns[name] = cells
    return pd.DataFrame(columns) if has_number.all() else None
