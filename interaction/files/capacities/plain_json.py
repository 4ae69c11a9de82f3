"""Capacities in JSON: the layouts that people write by hand, told apart from shapiq's own."""

import json
from dataclasses import replace
from typing import Any

from interaction.files.capacities.entries import Entries, representation_in
from interaction.files.capacities.rounding import decimals_in
from interaction.files.capacities.shapiq_json import is_shapiq, shapiq_entries
from interaction.files.capacities.subset_labels import from_labels
from interaction.files.cells import value_of
from interaction.maths.errors import InputError

_CONTAINERS = (
    "data", "capacity", "coefficients", "values", "mobius", "moebius", "möbius", "game", "measure", "entries",
)  # fmt: skip
_NAME_LISTS = ("names", "player_names", "criteria", "players", "variables")
_SUBSET_FIELDS = ("subset", "coalition", "set", "members", "criteria", "mask", "bitmask", "s")


def json_entries(text: str, first_bit: str | None) -> Entries:
    content, settings, containers = _unwrapped(_parsed(text))
    if settings.get("format") == "interaction-explorer" or (isinstance(content, dict) and "scenario" in content):
        raise InputError("This is a saved scenario. Open it on the Share page.")
    if is_shapiq(settings):
        data = {key: _number(value, key) for key, value in settings["data"].items()}
        return shapiq_entries(settings, data)
    if settings.get("data_type") == "interaction_values" and settings.get("index") != "Moebius":
        raise InputError(f"The file holds {str(settings.get('index'))[:20]} values, but not under shapiq's keys.")
    said = " ".join(str(settings.get(key, "")) for key in ("representation", "index", "data_type", "type", "kind"))
    representation = representation_in(said) or representation_in(" ".join(containers))
    entries = _entries(content, representation, _names(settings), first_bit)
    entries = replace(entries, decimals=decimals_in(entries.values))
    return replace(entries, order=settings["order"]) if settings.get("order") in ("binary", "size") else entries


def _parsed(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is not valid: {error}.") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or holds a number of thousands of digits.") from None


def _unwrapped(content: object) -> tuple[object, dict[str, Any], list[str]]:
    """What lies inside any containers, the fields that stood beside them, and the containers' names."""
    settings, containers = dict[str, Any](), []
    while isinstance(content, dict):
        fields = _in_lower_case(content)
        inner = next((key for key in _CONTAINERS if isinstance(fields.get(key), dict | list)), None)
        if inner is None:
            break
        settings |= fields | (fields["metadata"] if isinstance(fields.get("metadata"), dict) else {})
        containers.append(inner)
        content = fields[inner]
    return content, settings, containers


def _names(settings: dict[str, Any]) -> list[str] | None:
    listed = next((settings[key] for key in _NAME_LISTS if isinstance(settings.get(key), list)), None)
    return [str(name).strip() for name in listed] if listed else None


def _entries(content: object, representation: str | None, names: list[str] | None, first_bit: str | None) -> Entries:
    content = list(content.items()) if isinstance(content, dict) else content
    items: list[Any] = content if isinstance(content, list) else []
    if items and not any(isinstance(item, dict | list | tuple) for item in items):
        return Entries([_number(item, i + 1) for i, item in enumerate(items)], None, names, representation)
    if items and all(isinstance(item, dict) for item in items):
        items, field = _from_records([_in_lower_case(item) for item in items])
        representation = representation_in(field) if representation in (None, "values") else representation
    return _from_pairs(items, representation, names, first_bit)


def _from_records(records: list[dict[str, Any]]) -> tuple[list[tuple[Any, Any]], str]:
    """Each one's subset and value, and the field that the values came from."""
    subset = next((key for key in _SUBSET_FIELDS if key in records[0]), "")
    titled = [key for key in records[0] if key != subset and representation_in(key)]
    value = min(titled, key=lambda key: representation_in(key) != "values", default="")
    return [(record.get(subset), record.get(value)) for record in records] if subset and value else [], value


def _from_pairs(
    pairs: list[Any], representation: str | None, names: list[str] | None, first_bit: str | None
) -> Entries:
    if not pairs or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise InputError('The JSON holds no capacity. Write it as {"a": 0.4, "b": 0.3, "a,b": 1}.')
    values = [_number(value, subset) for subset, value in pairs]
    if all(isinstance(subset, list) for subset, _ in pairs):
        members = [[str(item).strip() for item in subset] for subset, _ in pairs]
        return Entries.of_members(members, values, representation, names)
    labels = [str("" if subset is None else subset).strip() for subset, _ in pairs]
    return from_labels(labels, values, representation, names, first_bit)


def _in_lower_case(fields: dict[str, Any]) -> dict[str, Any]:
    return {key.lower(): value for key, value in fields.items()}


def _number(value: object, subset: object) -> float:
    number = value_of(str(int(value) if isinstance(value, bool) else value).strip(), ".")
    if number != number:
        raise InputError(f"The value of “{str(subset)[:60]}” is not a number: {json.dumps(value)[:40]}.")
    return number


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"Listed more than once: “{key[:60]}”.")
        found[key] = value
    return found
