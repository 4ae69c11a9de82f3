"""Runs of a model: one table, or files of inputs, results and parameters as SALib has them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isfinite

import numpy as np
import pandas as pd

from interaction.files.cells import is_missing
from interaction.files.decoding import decode
from interaction.files.source import Source
from interaction.files.tables.columns import unique
from interaction.files.tables.headings import in_words
from interaction.files.tables.reader import TableOptions, TableReading, table_reading
from interaction.files.tables.selection import Roles
from interaction.maths.errors import InputError
from interaction.maths.runs.experiment import MOST_SETTINGS
from interaction.maths.summary import counted
from interaction.maths.variables import check_names

_UNNAMED = re.compile(r"column \d+")
_COUNTER = re.compile(
    r"(?:.* )?id|(?:run|case|sim(?:ulation)?|sample|trial|rep(?:licate|lication|etition)?|iter(?:ation)?|row) ?"
    r"(?:id|no|nr|num(?:ber)?|#|index)?|(?:run|std|standard) order|no|nr|#|idx|index|(?:random |rng )?seed|unnamed 0"
)
_CLOCK = re.compile(r"\[(?:step|tick|time)s?\]", re.IGNORECASE)
_RESULT = re.compile(r"(?:y|out(?:put|come)?|result|response|target)(?:[ _]?\d*|[ _].*)", re.IGNORECASE)
_TOTAL = re.compile(r"(?:grand )?totals?:?|sum:?|summe|somme|gesamt|合计|总计|合計", re.IGNORECASE)
_PARAMETER = re.compile(r'(?:"([^"]+)"|([^\s,;]+(?: [^\s,;]+)*?(?= *[,;\t]))|(\S+))[\s,;]+(.*)')


@dataclass(frozen=True)
class Parameter:
    name: str
    law: str  # as SALib calls it, such as "unif" or "norm"
    numbers: tuple[float, float]


def parameter_reading(source: Source, options: TableOptions) -> tuple[list[Parameter], list[str]]:
    """A line for each input: its name, two numbers, and optionally a group and a distribution. With notes."""
    parameters, (text, notes) = [], decode(source.content, options.encoding)
    for number, line in enumerate(map(str.strip, text.splitlines()), start=1):
        if not line.strip(",;") or line.lstrip('"').startswith("#"):
            continue
        match = _PARAMETER.fullmatch(line)
        delimiter = next((own for own in ";\t," if own in line), None)
        rest = [cell.strip(' "') for cell in match[4].split(delimiter)] if match else []
        try:
            low, high = map(float, rest[:2])
        except ValueError:
            low = high = np.nan
        if not (match and isfinite(low + high)):
            raise InputError(f"Line {number} should hold a name, a lower bound and an upper bound, such as “load 1 3”.")
        parameters.append(Parameter(match[1] or match[2] or match[3], "".join(rest[3:4]) or "unif", (low, high)))
    if not parameters:
        raise InputError("It names no input.")
    *above, last = parameters
    # An input may well be called “total”, so the numbers must bear it out.
    if (
        above
        and _TOTAL.fullmatch(last.name)
        and np.allclose(np.sum([own.numbers for own in above], 0), last.numbers, 1e-3, 0)
    ):
        parameters, notes = above, [*notes, f"“{last.name}” is the sum of the lines above it, and was left out."]
    check_names([own.name for own in parameters], len(parameters))
    return parameters, notes


def read_results(source: Source, options: TableOptions) -> TableReading:
    """A failed first run is no header."""
    reading = table_reading(source, replace(options, every_row=True))
    if reading.header_line and all(is_missing(re.sub(r" \(\d+\)$", "", name)) for name in reading.frame.columns):
        return table_reading(source, replace(options, every_row=True, header=0))
    return reading


def named(inputs: TableReading, parameters: Sequence[Parameter]) -> TableReading:
    """Columns without headings are named by the parameters, in order, or else x1, x2 and so on."""
    columns, names = list(inputs.frame.columns), [own.name for own in parameters]
    if inputs.header_line:
        if absent := [name for name in names if name not in columns]:
            raise InputError(f"The parameter file has “{absent[0]}”, but the table has no such column.")
        return inputs
    if len(names) > len(columns):
        found = counted(len(columns), "column")
        raise InputError(f"The parameter file has {len(names)} inputs, but the table has only {found}.")
    rest = [f"{'y' if names else 'x'}{i}" for i in range(1, len(columns) - len(names) + 1)]
    return replace(inputs, frame=inputs.frame.set_axis(unique(names + rest), axis=1))


def joined(inputs: TableReading, results: TableReading) -> tuple[TableReading, list[str]]:
    """The inputs with the results beside them, and the names of those."""
    frame = results.frame
    if len(inputs.frame) == len(frame) and not (inputs.left_out or results.left_out):
        frame = frame.reset_index(drop=True)
    else:  # a blank line, or one without a number, keeps the place of a failed run
        (wanted, count), (found, other) = _places(inputs), _places(results)
        if count != other:
            raise InputError(
                f"The inputs have {counted(count, 'row')} but the results have {other:,}, so they cannot be matched. "
                "Each run needs a line in both files; write nan for one that failed."
            )
        frame = frame.set_axis(found).reindex(wanted).reset_index(drop=True)
    for name in filter(_names_a_counter, frame.columns.intersection(inputs.frame.columns)):
        if ((frame[name].to_numpy() != inputs.frame[name].to_numpy()) & frame[name].notna().to_numpy()).any():
            raise InputError(f"“{name}” differs between the two files. Put their rows in the same order.")
    headings = [
        ("y" if frame.shape[1] == 1 else f"y{i}") if _UNNAMED.fullmatch(name) else name
        for i, name in enumerate(frame.columns, start=1)
    ]
    names = unique([*inputs.frame.columns, *headings])
    both = pd.concat([inputs.frame.reset_index(drop=True), frame], axis=1).set_axis(names, axis=1)
    return replace(inputs, frame=both), names[inputs.frame.shape[1] :]


def _places(reading: TableReading) -> tuple[list[int], int]:
    """Each row's place under the header, and how many places there are."""
    last = max([reading.lines[-1], *(line for line, _ in reading.left_out)])
    return [line - reading.header_line for line in reading.lines], last - reading.header_line


def likely_run_roles(frame: pd.DataFrame, results: Sequence[str] = ()) -> tuple[Roles, dict[str, str]]:
    """A first guess, and why each other column of numbers is no input. `results` are known to be such."""
    numeric, aside = list(frame.select_dtypes("number").columns), {}
    for name in numeric:
        column = frame[name].dropna()
        if len(column) > 1 and column.min() == column.max():
            aside[name] = f"is {column.iloc[0]:g} in every run"
        elif _CLOCK.fullmatch(name):
            aside[name] = "looks like the simulator's clock"
        elif in_words(name) in ("pt type", "point type", "center pt"):
            aside[name] = "looks like the kind of point in a design"
        elif _names_a_counter(name.removesuffix(" (2)")) or (name not in results and _counts_up(column)):
            aside[name] = "looks like a run's number"
    usable = [name for name in numeric if name not in aside]
    # x and y are as likely to be a place, so a lone y counts only at the end.
    results = [name for name in results if name in numeric]
    named_so = [name for name in usable if _RESULT.fullmatch(name) and name.lower() != "y"]
    outputs = results or _after_the_clock(numeric, usable) or named_so or _before_the_design(frame[usable])
    outputs = [name for name in outputs if name in usable] or results or usable[-1:]
    aside |= dict.fromkeys(outputs, "is another result")
    return Roles(None, next(iter(outputs), None), tuple(name for name in usable if name not in outputs)), aside


def _names_a_counter(heading: str) -> bool:
    return bool(_COUNTER.fullmatch(in_words(heading)))


def _after_the_clock(columns: list[str], usable: list[str]) -> list[str]:
    """A sweep lists the settings, then the step at which it measured, then what it measured."""
    clock = next((i for i, name in enumerate(columns) if _CLOCK.fullmatch(name)), 0)
    after = [name for name in columns[clock:] if name in usable]
    return after if len(after) < len(usable) and not _names_a_counter(columns[-1]) else []


def _before_the_design(runs: pd.DataFrame) -> list[str]:
    """The first column, if it takes many values and the others are uncorrelated levels, as in a designed experiment."""
    if runs.shape[1] < 3 or runs.iloc[:, -1].nunique() > MOST_SETTINGS:
        return []
    first, *others = runs.nunique()
    if not max(others) <= MOST_SETTINGS < first:
        return []
    is_designed = np.allclose(runs.iloc[:, 1:].corr(), np.eye(len(others)), atol=1e-6)
    return [runs.columns[0]] if is_designed else []


def _counts_up(column: "pd.Series[float]") -> bool:
    """Whole numbers that never repeat and leave few gaps, in any order."""
    whole = len(column) > 4 and bool((column % 1 == 0).all()) and column.is_unique
    return whole and column.max() - column.min() < 1.25 * len(column)
