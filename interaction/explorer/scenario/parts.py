"""A scenario as a small outline that names its large parts, so that an edit leaves most of what is stored as it is.

A part is named by a digest of its text, so an outline can only ever be joined to its own.
"""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import msgspec

from interaction.decisions.scores import Claim, Table
from interaction.decisions.value import Value
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shapes import Shape
from interaction.maths import limits
from interaction.maths.errors import InputError

_REFERENCE = re.compile(rb'\{"part":"(\w+)"\}')  # never within users' text, whose quotes are escaped
_DEEPEST = 4  # the outline, its story, the pins of a step, and the runs of a pin


@dataclass(frozen=True)
class Packed:
    text: str
    name: str
    size: int  # in bytes, unpacked and with its parts filled in
    parts: Mapping[object, "Packed"]  # by what they hold, with the parts of parts

    @property
    def texts(self) -> dict[str, str]:
        return {part.name: part.text for part in self.parts.values()}


def name_of(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:24]


def pack(whole: object, known: Mapping[object, Packed]) -> Packed:
    """Parts that are `known` are not written again."""
    parts: dict[object, Packed] = {}
    sizes = []

    def outlined(item: object) -> object:
        if item is not whole and _is_part(item):
            part = parts.get(item) or known.get(item) or pack(item, {**known, **parts})
            parts.update({**part.parts, item: part})
            sizes.append(part.size)
            return {"part": part.name}
        if isinstance(item, Value):
            return item.but(**{field: outlined(getattr(item, field)) for field in item.__struct_fields__})
        return tuple(map(outlined, item)) if isinstance(item, tuple) and item and isinstance(item[0], Value) else item

    content = msgspec.json.encode(outlined(whole))
    # The quickest compression, and none for what could not be read back.
    text = storage.to_token(content, level=1) if len(content) <= limits.FILE_BYTES else ""
    return Packed(text, name_of(text), len(content) + sum(sizes), parts)


def _is_part(item: object) -> bool:
    """What can be large, and no slider changes."""
    match item:
        case Table() | Runs() | (Step() | Recipe() | Claim(), *_):
            return True
        case Coalitions(values=numbers) | Shape(numbers=numbers):
            return len(numbers) > 2**limits.SLIDER_VARIABLES
    return False


class Unpacker:
    """For texts from outside. All that it opens may together be as large as one file."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.texts, self._room = {name_of(text): text for text in texts}, limits.FILE_BYTES

    def scenario(self, name: str) -> Scenario:
        return storage.from_content(*self._filled(name, _DEEPEST), "work")

    def _filled(self, name: str, depth: int) -> tuple[int, bytes]:
        if name not in self.texts or not depth or self._room <= 0:
            raise InputError("A part of the work is missing.")
        version, content = storage.from_token(self.texts[name], self._room)
        self._room -= len(content)
        return version, _REFERENCE.sub(lambda found: self._filled(found[1].decode(), depth - 1)[1], content)
