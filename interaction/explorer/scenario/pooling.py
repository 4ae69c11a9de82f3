"""Writing only once the long lists that a story's steps share, such as the columns of a table."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from interaction.maths import limits
from interaction.maths.errors import InputError

KEY = "lists"
_SHORTEST = 32


def pooled(scenario: dict[str, Any]) -> dict[str, Any]:
    """Each long list that is repeated moves to `lists`, and {"list": its place there} stands for it."""
    uses, places = Counter[tuple[Any, ...]](), dict[tuple[Any, ...], int]()

    def stand_in(items: tuple[Any, ...]) -> object:
        return {"list": places.setdefault(items, len(places))} if uses[items] > 1 else items

    _with_long_lists(scenario, lambda items: uses.update([items]))
    return _with_long_lists(scenario, stand_in) | ({KEY: list(places)} if places else {})


def unpooled(scenario: dict[str, Any]) -> dict[str, Any]:
    lists, room = scenario.pop(KEY), 2 * limits.STORY_VALUES  # labels count here, and so does the explorer's own table
    if not isinstance(lists, list) or not all(isinstance(own, list) and _is_flat(own) for own in lists):
        raise InputError(f"“{KEY}” must hold lists of numbers or of names.")

    def filled(part: Any) -> Any:
        nonlocal room
        if isinstance(part, dict) and part.keys() == {"list"}:
            if type(place := part["list"]) is not int or not 0 <= place < len(lists):
                raise InputError("It refers to a list that it does not hold.")
            if (room := room - len(lists[place])) < 0:
                raise InputError(f"A story may hold at most {limits.STORY_VALUES:,} values.")
            return lists[place]
        if isinstance(part, dict):
            return {name: filled(item) for name, item in part.items()}
        return [filled(item) for item in part] if isinstance(part, list) and not _is_flat(part) else part

    return filled(scenario)


def _with_long_lists(part: Any, change: Callable[[tuple[Any, ...]], object]) -> Any:
    if isinstance(part, dict):
        return {name: _with_long_lists(item, change) for name, item in part.items()}
    if not isinstance(part, list | tuple):
        return part
    if _is_flat(part):
        return change(tuple(part)) if len(part) >= _SHORTEST else part
    return [_with_long_lists(item, change) for item in part]


def _is_flat(items: list[Any] | tuple[Any, ...]) -> bool:
    return set(map(type, items)).isdisjoint({list, tuple, dict})
