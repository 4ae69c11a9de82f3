"""Checks on the names and ranges of variables, and lookup by name."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from interaction.maths import limits
from interaction.maths.arrays import EPSILON, as_floats
from interaction.maths.errors import InputError

Range = tuple[float, float]
UNIT: Range = (0.0, 1.0)


def default_names(n: int) -> tuple[str, ...]:
    return tuple(f"x{i + 1}" for i in range(n))


def check_names(names: Iterable[str] | None, n: int) -> tuple[str, ...]:
    if not 1 <= n <= limits.VARIABLES:
        raise InputError(f"A function needs from 1 to {limits.VARIABLES} variables, not {n}.")
    if names is None:
        return default_names(n)
    if isinstance(names, str):
        raise InputError("Give the names as a list, one for each variable, not as a single text.")
    checked = tuple(names)
    if len(checked) != n:
        raise InputError(f"Each variable needs one name, so the number of names must be {n}, not {len(checked)}.")
    seen = set()
    for position, name in enumerate(checked, start=1):
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"Variable {position} needs a name, as text.")
        if len(name) > limits.NAME_CHARACTERS:
            raise InputError(
                f"The name of variable {position} has {len(name):,} characters; the limit is {limits.NAME_CHARACTERS}."
            )
        if not name.isprintable() and any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
            raise InputError(f"The name of variable {position} holds a line break or another control character.")
        as_seen = unicodedata.normalize("NFC", name.strip())
        if as_seen in seen:
            raise InputError(f"The name “{name}” is used twice. Each variable needs its own.")
        seen.add(as_seen)
    return checked


def check_range(name: str, bounds: Sequence[float]) -> Range:
    ends = as_floats(bounds, f"ends of the range of “{name}”")
    if ends.shape != (2,):
        raise InputError(f"The range of “{name}” must be two numbers: (low, high).")
    low, high = float(ends[0]), float(ends[1])
    if low > high:
        raise InputError(f"The range of “{name}” is reversed: it runs from {low:g} down to {high:g}.")
    if high - low <= 1024 * EPSILON * max(abs(low), abs(high)):
        raise InputError(f"The range of “{name}” is empty: it starts and ends at {low:g}.")
    return low, high


def check_ranges(ranges: Mapping[str, Sequence[float]]) -> dict[str, Range]:
    if not isinstance(ranges, Mapping):
        raise InputError('Give the ranges as a dictionary, such as {"a": (0, 1), "b": (0, 5)}.')
    return {name: check_range(name, ranges[name]) for name in (check_names(ranges, len(ranges)) if ranges else ())}


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts x2 before x10, and é with e."""
    bare = "".join(letter for letter in unicodedata.normalize("NFD", name) if not unicodedata.combining(letter))
    pieces = re.split("([0-9]{1,18})", bare.casefold())
    return [int(piece) if i % 2 else piece for i, piece in enumerate(pieces)], name


def position_of(name: str, names: Sequence[str]) -> int:
    if name in names:
        return names.index(name)
    close = difflib.get_close_matches(name, names, n=1) if isinstance(name, str) else []
    hint = f"Did you mean “{close[0]}”?" if close else f"The names are {', '.join(names)}."
    raise InputError(f"No variable is named “{name}”. {hint}")


def mask_of(members: Iterable[str], names: Sequence[str]) -> int:
    mask = 0
    for member in members:
        bit = 1 << position_of(member, names)
        if mask & bit:
            raise InputError(f"“{member}” is given twice; a subset holds each variable once.")
        mask |= bit
    return mask
