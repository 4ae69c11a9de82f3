"""A table to type in."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import msgspec
import streamlit as st

from interaction.explorer.ui import components

Kind = Literal["label", "text", "number", "check"]
Changes = dict[int, dict[str, Any]]
"""What was entered, by row and then by the column's title."""

_grid = components.declare("grid")


class _Entry(components.Numbered):
    row: int
    name: str  # of that row, when the entry was typed
    column: int
    value: str | float | bool


def draw(
    key: str,
    label: str,
    columns: Mapping[str, Kind],
    rows: Sequence[Sequence[object]],
    changed: Callable[[Changes], object],
) -> bool:
    """Show `rows`, whose first cells name them; None is a closed cell. Returns False while a cell cannot be read."""
    seen = f"{key}-acknowledged"

    def entered() -> None:
        entries = msgspec.convert(st.session_state[key].get("entries") or [], list[_Entry])
        if entries := components.unseen(entries, st.session_state.get(seen, "")):
            st.session_state[seen] = entries[-1].id
            if changes := _changes(entries, [row[0] for row in rows], list(columns)):
                changed(changes)

    data = {"label": label, "columns": list(columns.items()), "rows": rows, "acknowledged": st.session_state.get(seen)}
    state = _grid(key=key, data=components.packed(data), on_entries_change=entered, on_faulty_change=lambda: None)
    return not state.get("faulty")


def _changes(entries: list[_Entry], names: list[object], titles: list[str]) -> Changes:
    """The rows may have moved since, or gone with a turn of the page. An entry must never land in another."""
    changes: Changes = {}
    for entry in entries:
        if entry.name in names:
            row = entry.row if names[entry.row : entry.row + 1] == [entry.name] else names.index(entry.name)
            changes.setdefault(row, {})[titles[entry.column]] = entry.value
            names[row] = entry.value if entry.column == 0 else entry.name
    return changes
