"""Frames in little room: what they have in common is stored once, and the whole is compressed."""

import base64
import gzip
from typing import Any

import msgspec

from interaction.findings.characters import writable

_WORTH_SHARING = 48  # bytes


class Parts:
    """Each distinct part is kept once, and stands as {"$": its number} wherever it occurs. story.js undoes that."""

    def __init__(self) -> None:
        self._numbers: dict[bytes, int] = {}

    def shared(self, value: Any) -> Any:
        if isinstance(value, dict):
            value = {key: self.shared(item) for key, item in value.items()}
        elif isinstance(value, list | tuple):
            value = [self.shared(item) for item in value]
        elif isinstance(value, str):
            value = writable(value)
        else:
            return value
        if len(text := msgspec.json.encode(value)) < _WORTH_SHARING:
            return value
        return {"$": self._numbers.setdefault(text, len(self._numbers))}

    @property
    def json(self) -> bytes:
        return b"[" + b",".join(self._numbers) + b"]"


def packed(content: bytes) -> str:
    """Base 64 holds nothing that could end its element, whatever the users' text."""
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()
