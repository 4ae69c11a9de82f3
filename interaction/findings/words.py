"""Lists, as a sentence has them."""

from collections.abc import Iterable, Sequence


def listing(items: Sequence[str], most: int = 5) -> str:
    shown = [*items[: most - 1], f"{len(items) - most + 1} others"] if len(items) > most else list(items)
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def quoted(names: Iterable[str]) -> str:
    return listing([f"“{name}”" for name in names])


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]
