"""The many spellings of a subset."""

import re
from collections.abc import Sequence

from interaction.files.capacities.entries import Entries
from interaction.files.source import NeedsChoice
from interaction.maths.errors import InputError
from interaction.maths.sets.set_function import check_size

_EMPTY = frozenset({"", "empty", "empty set", "emptyset", "∅", "ø", "none", "set()", "vide", "-", "\\emptyset"})
_WRAPPED = re.compile(r"(?:[uvmaμµ]|mu|nu|set|frozenset|c)?(?:\((.*)\)|\{(.*)\}|\[(.*)\])\s*[=:]?", re.I | re.S)
_SEPARATORS = (
    r",", r" \+ ", r"\+", r" & ", r"&", r";", r"\|", r"[,;+&|]", r"[,.]", r"\s+", r"[,;+&|\s]+", r"(?i) and ",
    r"[-_.:/*∪]",
)  # fmt: skip


def from_labels(
    labels: Sequence[str],
    values: Sequence[float],
    representation: str | None,
    names: Sequence[str] | None = None,
    first_bit: str | None = None,
) -> Entries:
    bare = [_unwrapped(label) for label in labels]
    if bare == list(labels) and (masks := _bitmasks(labels, first_bit)) is not None:
        n = max(masks).bit_length()
        return Entries(values, masks, names if names and len(names) >= n else None, representation)
    return Entries.of_members(_members(bare), values, representation, names)


def words_in(label: str) -> set[str]:
    return set(re.findall(r"\w+", _unwrapped(label).casefold()))


def _unwrapped(label: str) -> str:
    label = label.strip()
    for _ in range(3):
        if match := _WRAPPED.fullmatch(label):
            label = next(group for group in match.groups() if group is not None).strip()
    return "" if label.casefold() in _EMPTY else label


def _members(labels: Sequence[str]) -> list[list[str]]:
    """The right separator is the one that leaves the fewest different names: “R&D + cost” is not cut at the &."""
    everything = "\n".join(labels)
    found = [separator for separator in _SEPARATORS if re.search(separator, everything)]
    separators = ["\0", *found]  # the first cuts nothing
    options = [[_cut(label, separator) for label in labels] for separator in separators]
    options += filter(None, [_run_together(labels)])
    best = min(options, key=lambda members: len({name.casefold() for subset in members for name in subset}))
    if ["0"] in best and [] not in best and sum("0" in subset for subset in best) == 1 and len(best) > 2:
        return [[] if subset == ["0"] else subset for subset in best]  # 0 for the empty set, among 1, 2 and 12
    return best


def _cut(label: str, separator: str) -> list[str]:
    return [name for piece in re.split(separator, label) if (name := piece.strip().strip("'\""))]


def _run_together(labels: Sequence[str]) -> list[list[str]] | None:
    """The members of 12, ab or x1x2, if each of them also stands alone."""
    if not all(label.isalnum() or not label for label in labels):
        return None
    member = r"[^\W\d]+\d+" if re.search(r"[^\W\d]\d", "\n".join(labels)) else "."
    members = [re.findall(member, label) for label in labels]
    nothing_lost = ["".join(subset) for subset in members] == list(labels)
    return members if nothing_lost and set[str]().union(*members) <= set(labels) else None


def _bitmasks(labels: Sequence[str], first_bit: str | None) -> list[int] | None:
    if all(re.fullmatch(r"0b[01]{1,62}|0x[0-9a-f]{1,15}", label, re.IGNORECASE) for label in labels):
        return [int(label, 0) for label in labels]
    if not all(re.fullmatch("[0-9]{1,20}", label) for label in labels):
        return None
    if len(labels) > 2 and all(set(label) <= {"0", "1"} for label in labels):
        return _bit_strings(labels, first_bit)
    masks = [int(label) for label in labels]
    # 1, 2, 3, 12, 13, 23, 123 are members run together: their digits rise, and they leave gaps among the integers.
    rising = all(list(label) == sorted(set(label)) for label in labels)
    if rising and max(masks) > 2 * len(masks):
        return None
    check_size(max(masks).bit_length())
    return masks


def _bit_strings(labels: Sequence[str], first_bit: str | None) -> list[int]:
    width = max(map(len, labels))
    if first_bit not in (None, "left", "right"):
        raise InputError(f"first_bit must be “left” or “right”, not “{first_bit}”.")
    masks = [int(label, 2) for label in labels]
    singles = [mask for mask in masks if mask.bit_count() == 1]
    if first_bit is None and singles != sorted(singles):
        one = "1".ljust(width, "0")
        choices = {"left": f"{one} as the first criterion alone", "right": f"{one} as the last, as in a bitmask"}
        question = "The subsets are strings of 0 and 1, which can be read from either end."
        raise NeedsChoice(question, "first_bit", choices)
    return [int(label.zfill(width)[::-1], 2) for label in labels] if first_bit == "left" else masks
