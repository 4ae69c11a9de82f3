"""Interaction values as shapiq and Python print them: tuples of players, counted from 0, each with its number."""

import re
from math import comb, isfinite
from typing import Any

from interaction.files.capacities.entries import Entries
from interaction.files.capacities.shapiq_json import shapiq_entries
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_START = re.compile(r"\bInteractionValues ?\(")
_SETTING = re.compile(r"\b(index|m(?:ax|in)_order|estimat(?:ed|ion_budget)|n_players|baseline_value) ?= ?([^,\s]+)")
_NUMPY_NUMBER = re.compile(r"\b(?:np|numpy)\.(?:float|u?int)\d+\(([^()]{1,40})\)")
_TERM = re.compile(r"\(([0-9, ]{0,200})\)\"? {0,40}: {0,40}([^\s,;}\"]+)")
_TOP = re.compile(r"\bTop (\d{1,9}) interactions")


def is_shapiq_printout(text: str) -> bool:
    return "InteractionValues" in text and bool(_START.search(text))


def printed_entries(text: str) -> Entries:
    """Refuses a printout that was cut short, since the terms that it lacks need not be 0."""
    if len(_START.findall(text)) > 1:
        raise InputError("The file has several printouts of interaction values. Keep one of them.")
    text = _NUMPY_NUMBER.sub(r"\1", text)
    written = {key: value.strip("'\")") for key, value in _SETTING.findall(text)}
    if absent := [key for key in ("index", "max_order", "n_players") if key not in written]:
        raise InputError(f"The printout of interaction values lacks “{absent[0]}”. Paste all of it.")
    settings: dict[str, Any] = {key: _setting(key, value) for key, value in written.items()}
    terms = [(",".join(re.findall(r"\d+", players)) or "Empty", value) for players, value in _TERM.findall(text)]
    data = {key: _number(value, f"({key})") for key, value in terms}
    if len(data) < len(terms):
        raise InputError("The printout of interaction values lists a subset more than once.")
    entries = shapiq_entries(settings | {"data_type": "interaction_values"}, data)
    n = len(entries.names or ())
    sizes = range(max(1, int(settings.get("min_order", 1))), min(int(settings["max_order"]), n) + 1)
    listed, expected = len(data.keys() - {"Empty"}), sum(comb(n, size) for size in sizes)
    if listed < expected:
        top = _TOP.search(text)
        cause = f"it stops at the largest {top[1]}" if top and len(data) >= int(top[1]) else "it may be cut short"
        raise InputError(
            f"The printout has {listed:,} of the {counted(expected, settings['index'] + ' value')}: {cause}, and the "
            "others need not be 0. Save them all as JSON with shapiq, and open that file."
        )
    return entries


def printed_dictionary(text: str) -> list[tuple[str, str]]:
    """The players and number of each entry, if the text is a dictionary such as {(0,): 0.3, (0, 1): 0.1}."""
    if not re.match(r"\s*\{\s*\(", text):
        return []
    text = _NUMPY_NUMBER.sub(r"\1", text)
    return [] if _TERM.sub("", text).strip("{}, \t\r\n") else _TERM.findall(text)


def _setting(key: str, text: str) -> str | bool | float:
    if key == "index":
        return text[:20]
    if key == "estimated":
        return text == "True"
    return 0.0 if text == "None" else _number(text, key)


def _number(text: str, subject: str) -> float:
    try:
        number = float(text.rstrip(")"))
    except ValueError:
        number = float("nan")
    if not isfinite(number):
        raise InputError(f"In the printout of interaction values, {subject[:60]} is not a number: “{text[:40]}”.")
    return number
