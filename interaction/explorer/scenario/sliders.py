"""The sliders that the parts of a scenario offer, and small edits to their tuples."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, TypeVar

import msgspec

from interaction.decisions.value import Numbers

T = TypeVar("T")
U = TypeVar("U")


class Slider(msgspec.Struct, Generic[T], frozen=True):
    """One number that can be dragged. `move` gives the value it belongs to, with that number changed."""

    key: str
    label: str
    value: float
    move: Callable[[float], T]
    track: tuple[float, float] = (0.0, 1.0)
    step: float = 0.01
    allowed: tuple[float, float] | None = None  # narrower than the track to stop early, wider to allow typing more
    group: str = ""
    remark: str = ""

    @property
    def limits(self) -> tuple[float, float]:
        return self.allowed or self.track

    def clamp(self, value: float) -> float:
        return min(max(value, self.limits[0]), self.limits[1])

    def then(self, wrap: Callable[[T], U]) -> "Slider[U]":
        slider: Any = self  # `replace` cannot be typed as changing T
        return msgspec.structs.replace(slider, move=lambda value: wrap(self.move(value)))


def numbers(values: Iterable[float]) -> Numbers:
    """Plain floats, without the trailing 0000000004 that arithmetic on decimals leaves."""
    return tuple(float(f"{value:.15g}") + 0.0 for value in values)


def with_item(items: Sequence[T], position: int, item: T) -> tuple[T, ...]:
    return (*items[:position], item, *items[position + 1 :])


def with_item_last(items: Sequence[T], position: int) -> tuple[T, ...]:
    return (*items[:position], *items[position + 1 :], *items[position : position + 1])


def padded(items: Sequence[T], n: int, filler: T) -> tuple[T, ...]:
    return (*items[:n], *[filler] * (n - len(items)))
