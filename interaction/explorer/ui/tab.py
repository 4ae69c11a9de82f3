"""What the browser's tab keeps for a new session: the shelf, and a scenario that the address cannot hold.

static/tab.js is the other side.
"""

from contextlib import suppress
from typing import Annotated, Any

import msgspec

from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.parts import Packed, Unpacker, name_of, pack
from interaction.explorer.ui.shelf import KEPT, Shelf
from interaction.maths import limits
from interaction.maths.errors import InputError

MARK = "tab"


class Given(msgspec.Struct):
    """What a tab gives back, which may be anything."""

    query: str = ""  # the address, if the session is to open it
    outline: str = ""
    shelf: Annotated[list[str], msgspec.Meta(max_length=KEPT)] = []  # the names of outlines, the oldest first
    parts: list[str] = []

    @classmethod
    def of(cls, sent: object) -> "Given":
        """If the rest is unsound the address still counts. A tab open since an earlier release sends nothing else."""
        with suppress(msgspec.ValidationError):
            given = msgspec.convert(sent, cls)
            if max(len(given.outline), sum(map(len, given.parts))) <= limits.TAB_CHARACTERS:
                return given
        return cls(str(sent.get("query", "") if isinstance(sent, dict) else sent))


def mark(query: dict[str, str], outline_name: str) -> str:
    """Ties an address to one outline. Another scenario can have the same link, since that leaves out the table."""
    return name_of(f"{query.get('s')} {query.get('without')} {outline_name}")


def read(given: Given, query: dict[str, str]) -> tuple[Scenario | None, list[Scenario]]:
    """The work that the address names, and the rest with the oldest first. What cannot be read is left out."""
    unpacker, named = Unpacker([*given.parts, given.outline]), None
    earlier: list[Scenario] = []
    for name in [name_of(given.outline), *reversed(given.shelf)]:
        with suppress(InputError):
            scenario = unpacker.scenario(name)
            if not named and query.get(MARK) == mark(query, name):
                named = scenario
            else:
                earlier.insert(0, scenario)
    return named, earlier


class Tab:
    def __init__(self) -> None:
        self.address_is_read = self.has_given_back = self.refuses = False
        self._last: tuple[Scenario, Packed] | None = None
        self._sent: set[str] = set()

    def packed(self, scenario: Scenario) -> Packed | None:
        """None if the tab cannot keep it."""
        if self.refuses:
            return None
        if (last := self._last) is None or last[0] is not scenario:
            last = self._last = scenario, pack(scenario, last[1].parts if last else {})
        return last[1] if _fit([last[1]]) else None

    def fitting(self, current: Packed | None, shelf: Shelf) -> dict[Scenario, Packed]:
        """The earlier work that there is room for, the newest first."""
        taken: dict[Scenario, Packed] = {}
        for scenario, packed in reversed(shelf.works.items()):
            if not self.refuses and _fit([*filter(None, [current]), *taken.values(), packed]):
                taken[scenario] = packed
        return taken

    def news(self, current: Packed | None, shelf: Shelf) -> dict[str, Any] | None:
        """All that the tab is to hold, by name. Only what has not been sent before comes with its text."""
        if self.refuses:
            return None
        earlier = [*reversed(self.fitting(current, shelf).values())]
        texts = _texts(earlier) | (current.texts if current else {})
        parts = {name: None if name in self._sent else text for name, text in texts.items()}
        self._sent = set(texts)
        return {"shelf": [packed.name for packed in earlier], "parts": parts}

    def failed(self, *, refuses: bool) -> None:
        """The browser refuses to store, or else lacks a part, since Streamlit may skip all but the last of its runs."""
        self.refuses |= refuses
        self._sent.clear()


def _texts(works: list[Packed]) -> dict[str, str]:
    return {own.name: own.text for packed in works for own in (packed, *packed.parts.values())}


def _fit(works: list[Packed]) -> bool:
    characters = sum(map(len, _texts(works).values()))
    return characters <= limits.TAB_CHARACTERS and sum(packed.size for packed in works) < limits.FILE_BYTES
