"""How each input is spread, in terms that a non-statistician can give."""

from typing import Annotated, Literal

from msgspec import Meta

from interaction.decisions.value import Numbers, Value
from interaction.maths import limits
from interaction.maths.errors import InputError

Unit = Annotated[str, Meta(max_length=limits.UNIT_CHARACTERS)]


class Shape(Value, frozen=True):
    """It belongs to the input of that name. One without a shape is uniform on its range."""

    name: str
    kind: Literal["range", "triangle", "bell", "skewed", "yes_no", "observed"] = "range"
    numbers: Numbers = ()
    unit: Unit = ""


def checked_unit(unit: str) -> str:
    if len(unit := " ".join(unit.split())) > limits.UNIT_CHARACTERS:
        raise InputError(f"The unit has {len(unit):,} characters; the limit is {limits.UNIT_CHARACTERS}.")
    return unit
