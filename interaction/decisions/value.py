"""The base of a table of scores, and of all else that is saved."""

from typing import Any, Self

import msgspec

Numbers = tuple[float, ...]


class Value(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, cache_hash=True):
    """Fields at their defaults are left out of files and links, so a released default must never change."""

    def but(self, **changes: Any) -> Self:
        return msgspec.structs.replace(self, **changes)
