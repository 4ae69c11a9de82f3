"""The JSON in which shapiq saves a game or its interaction values."""

import re
from collections.abc import Mapping
from typing import Any

from interaction.files.capacities.entries import Entries
from interaction.maths.errors import InputError
from interaction.maths.sets.set_function import check_size
from interaction.maths.summary import counted
from interaction.maths.variables import default_names

_DATA_TYPES = ("game", "interaction_values")
_MOBIUS_AT_FULL_ORDER = ("k-SII", "STII")
_KEY = re.compile(r"Empty|[0-9]{1,4}(,[0-9]{1,4})*")


def is_shapiq(fields: Mapping[str, Any]) -> bool:
    data = fields.get("data")
    return fields.get("data_type") in _DATA_TYPES and isinstance(data, dict) and all(map(_KEY.fullmatch, data))


def shapiq_entries(metadata: Mapping[str, Any], data: Mapping[str, float]) -> Entries:
    players = {key: [] if key == "Empty" else [int(player) for player in key.split(",")] for key in data}
    names = _names(metadata, least=1 + max((max(own) for own in players.values() if own), default=0))
    if twice := [key for key, own in players.items() if len(set(own)) < len(own)]:
        raise InputError(f"The subset {{{twice[0][:60]}}} has a member twice.")
    masks, values = [sum(1 << player for player in own) for own in players.values()], list(data.values())
    if metadata["data_type"] == "game":
        # A game is saved as it was computed, and shapiq takes this off whenever it is asked for a value.
        offset = _field(metadata, "normalization_value", 0)
        notes = [f"The game's normalization value, {offset:.6g}, was taken off every worth."] if offset else []
        return Entries([value - offset for value in values], masks, names, "values", notes=notes, exact=True)
    representation, notes = _representation(metadata, len(names))
    # The empty set's Shapley interaction is not its worth.
    baseline = _field(metadata, "baseline_value", 0)
    empty = data.get("Empty", baseline) if representation == "mobius" else baseline
    terms = [(0, empty), *((mask, value) for mask, value in zip(masks, values, strict=True) if mask)]
    masks, values = [mask for mask, _ in terms], [value for _, value in terms]
    return Entries(values, masks, names, representation, notes=notes, exact=True)


def _names(metadata: Mapping[str, Any], least: int) -> list[str]:
    """Players that no key mentions still count."""
    given = metadata.get("player_names")
    names = [str(name).strip() for name in given] if isinstance(given, list) else []
    n = int(_field(metadata, "n_players", len(names) or least))
    check_size(n)
    if n < least or len(names) not in (0, n):
        players = counted(n, "player")
        raise InputError(f"The file states {players}, which does not fit its names or its keys, counted from 0.")
    return names or list(default_names(n))


def _representation(metadata: Mapping[str, Any], n: int) -> tuple[str, list[str]]:
    index = str(metadata.get("index"))[:20]
    low, high = int(_field(metadata, "min_order", 0)), int(_field(metadata, "max_order", n))
    whole = low <= 1 and high >= n
    notes = [] if whole else [f"The file has terms of order {low} to {high} only. The others were taken as 0."]
    if metadata.get("estimated") and metadata.get("estimation_budget"):
        notes.append("The file's numbers are estimates.")
    if index == "Moebius" or (index in _MOBIUS_AT_FULL_ORDER and whole and "max_order" in metadata):
        return "mobius", notes
    if index == "SII" and low <= 1:
        return "shapley", notes
    raise InputError(
        f"The file holds {index} values of order {low} to {high}, which are not read as a game. "
        "Save the game itself, its Moebius terms, or its SII from order 1 up."
    )


def _field(metadata: Mapping[str, Any], key: str, default: float) -> float:
    value = metadata.get(key, default)
    if not isinstance(value, int | float) or not abs(value) < 1e300:
        raise InputError(f"“{key}” is not a number: {repr(value)[:40]}.")
    return value
