"""A table to type in."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import msgspec
import streamlit as st

from interaction.ui import components

Kind = Literal["label", "text", "number", "check"]
Changes = dict[int, dict[str, Any]]
"""What was entered, by row and then by the column's title."""

_grid = components.declare("grid")


class _Entry(msgspec.Struct):
    id: str
    row: int
    column: int
    value: str | float | bool


def draw(
    key: str,
    label: str,
    columns: Mapping[str, Kind],
    rows: Sequence[Sequence[object]],
    changed: Callable[[Changes], object],
) -> None:
    """It keeps no state, but shows `rows`, whose first cells name them. A cell that is None has no input."""
    seen = f"{key}-acknowledged"

    def entered() -> None:
        entries = msgspec.convert(st.session_state[key].get("entries") or [], list[_Entry])
        ids, last = [entry.id for entry in entries], st.session_state.get(seen)
        changes: Changes = {}
        for entry in entries[ids.index(last) + 1 if last in ids else 0 :]:
            st.session_state[seen] = entry.id
            if 0 <= entry.row < len(rows):
                changes.setdefault(entry.row, {})[list(columns)[entry.column]] = entry.value
        if changes:
            changed(changes)

    data = {"label": label, "columns": list(columns.items()), "rows": rows, "acknowledged": st.session_state.get(seen)}
    _grid(key=key, data=components.packed(data), on_entries_change=entered)
