"""What a result prints as: a few lines and a short table, as text and as HTML."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor, inf, isfinite, isnan, log10
from typing import Any

import numpy as np

from interaction.maths.digits import UNCLEAR, number

MOST_ROWS = 10
UNTOLD = "cannot tell"
_LABEL_CHARACTERS = 48
_DIGITS = 6


@dataclass(frozen=True)
class Summary:
    """The first of `rows` holds the headings, and each row starts with its label."""

    heading: str
    lines: Sequence[str]
    rows: Sequence[Sequence[str]]
    footnote: str = ""
    warning: str = ""

    def text(self) -> str:
        rows = self._table
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows]
        return "\n".join(filter(None, [self.heading, self.warning, *self.lines, *table, self.footnote]))

    def html(self) -> str:
        def cells(row: Sequence[str], tag: str) -> str:
            sides = ["left", *["right"] * (len(row) - 1)]
            pairs = zip(sides, row, strict=True)
            return "".join(f'<{tag} style="text-align:{side}">{escape(cell)}</{tag}>' for side, cell in pairs)

        parts = [f"<div><b>{escape(self.heading)}</b></div>"]
        if self.warning:
            look = "border-left:4px solid #d9660f;padding-left:6px"
            parts.append(f'<div style="{look}"><b>{escape(self.warning)}</b></div>')
        parts += [f"<div>{escape(line)}</div>" for line in self.lines]
        if rows := self._table:
            body = "".join(f"<tr>{cells(row, 'td')}</tr>" for row in rows[1:])
            head = f"<thead><tr>{cells(rows[0], 'th')}</tr></thead>"
            parts.append(f'<table style="margin:6px 0">{head}<tbody>{body}</tbody></table>')
        if self.footnote:
            parts.append(f"<small>{escape(self.footnote)}</small>")
        # The classes stop Jupyter from typesetting whatever stands between two dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'

    @property
    def _table(self) -> list[list[str]]:
        return [[_shortened(label), *rest] for label, *rest in self.rows] if len(self.rows) > 1 else []


def _shortened(label: str, most: int = _LABEL_CHARACTERS) -> str:
    """A long label loses its middle, since names often differ at the end."""
    return label if len(label) <= most else f"{label[: most - 1 - most // 3]}…{label[-(most // 3) :]}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def first_few(items: Sequence[Any], most: int, written: Callable[[Any], str] = str) -> str:
    """A list that is short enough for a message, as in “a, b, c and 4 more”."""
    shown = ", ".join(map(written, items[:most]))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def largest_rows(sizes: Sequence[float]) -> list[int]:
    """Where the few largest stand, in their given order."""
    return sorted(np.argsort(-np.nan_to_num(np.abs(sizes)).round(12), kind="stable")[:MOST_ROWS].tolist())


def with_bound(value: float, error: float, rounding: float, *, signed: bool = False) -> str:
    """A bound of at most `rounding` is not shown, and what lies within it is 0."""
    if isnan(value) and error == inf:
        return UNTOLD
    if error <= rounding:
        return "0" if abs(value) <= error else number(value, error, 4, signed=signed)
    if not isfinite(value + error):
        return f"{number(value, digits=1, signed=signed)} ± unknown"
    if abs(value) <= error:
        return f"{UNCLEAR} ± {number(error, digits=1)}"
    # Written to the bound's own digit, and the bound widened by the rounding, so that the interval holds as printed.
    most_decimals = _DIGITS - 1 - floor(log10(abs(value)))
    for finer in (0, 1):
        decimals = min(finer - floor(log10(error)), most_decimals)
        shown = round(float(value), decimals)
        bound = ceil((error + abs(shown - value)) * 10.0**decimals) / 10.0**decimals
        if bound < abs(shown):  # otherwise the rounding alone would make it seem to reach 0
            break
    return f"{number(shown, digits=_DIGITS, signed=signed)} ± {number(bound, digits=3)}"
