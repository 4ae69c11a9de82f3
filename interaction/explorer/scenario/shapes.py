"""How each input is spread, in terms that a non-statistician can give."""

from collections.abc import Mapping, Sequence
from math import exp, log
from typing import Annotated, Literal

from msgspec import Meta
from scipy.special import ndtri

from interaction.decisions.value import Numbers, Value
from interaction.maths import limits
from interaction.maths.arrays import as_vector
from interaction.maths.errors import InputError
from interaction.maths.variables import UNIT, Range, check_range

Unit = Annotated[str, Meta(max_length=limits.UNIT_CHARACTERS)]
Kind = Literal["range", "triangle", "bell", "skewed", "yes_no", "observed"]
KINDS: dict[Kind, tuple[str, tuple[str, ...]]] = {
    "range": ("A range", ("from", "to")),
    "triangle": ("Lowest, likeliest, highest", ("lowest", "likeliest", "highest")),
    "bell": ("A bell curve", ("mean", "standard deviation")),
    "skewed": ("Skewed", ("1 in 10 is below", "1 in 10 is above")),
    "yes_no": ("Yes or no", ("chance of yes",)),
    "observed": ("As in my table", ()),
}
"""Each kind's label, and what its numbers are called."""
MOST_SHAPES = 3 * limits.VARIABLES  # with those that are only remembered
_WIDEST_SKEW = 1000


class Shape(Value, frozen=True):
    """It belongs to the input of that name. One without a shape is uniform on its range."""

    name: str
    kind: Kind = "range"
    numbers: Numbers = ()  # none for a range that is the input's own
    unit: Unit = ""
    rescaled: bool = False  # the observed values are no longer in their column's units
    absent: bool = False  # it does not suit this family, and is only remembered

    @property
    def span(self) -> Range:
        """Where it lies, in its own units: all of it, or at least 99%."""
        if self.kind == "bell":
            mean, std = self.numbers
            return mean - 3 * std, mean + 3 * std
        if self.kind == "skewed":
            median, sigma = self.log_normal
            reach = exp(sigma * ndtri(0.995))
            return median / reach, median * reach
        return UNIT if self.kind == "yes_no" else (min(self.numbers), max(self.numbers))

    @property
    def log_normal(self) -> tuple[float, float]:
        """The median, and the σ of the logarithm, that give a skewed shape its two percentiles."""
        low, high = self.numbers
        return low**0.5 * high**0.5, log(high / low) / (2 * float(ndtri(0.9)))

    def check(self, *, bounded: bool) -> None:
        """`bounded` is for a family whose inputs run from 0 to 1."""
        if self.kind == "range" and not self.numbers:
            return
        wanted = KINDS[self.kind][1]
        if wanted and len(self.numbers) != len(wanted):
            raise InputError(f"The shape of “{self.name}” needs these numbers: {', '.join(wanted)}.")
        values = as_vector(self.numbers, f"numbers for the shape of “{self.name}”")
        if bounded and not 0 <= values.min() <= values.max() <= 1:
            raise InputError(f"In this family “{self.name}” runs from 0 to 1, so its numbers must too.")
        if fault := self._fault(bounded=bounded):
            raise InputError(f"For “{self.name}”, {fault}.")
        check_range(self.name, self.span)

    def _fault(self, *, bounded: bool) -> str:
        match self.kind, self.numbers:
            case "range", (low, high):
                check_range(self.name, (low, high))
            case "triangle", (low, likeliest, high) if not low <= likeliest <= high:
                return (
                    f"the likeliest value ({likeliest:g}) must lie from the lowest ({low:g}) to the highest ({high:g})"
                )
            case "bell", (_, std) if std <= 0:
                return "the standard deviation must be above 0"
            case "bell", (mean, std) if bounded and std**2 > mean * (1 - mean) / 2:
                most = (mean * (1 - mean) / 2) ** 0.5
                return f"a curve around {mean:g} fits between 0 and 1 only with a standard deviation under {most:.3g}"
            case "skewed", (low, high) if not 0 < low < high or (bounded and high == 1):
                return "the first number must be above 0, and the second above the first" + " and below 1" * bounded
            case "skewed", (low, high) if high > _WIDEST_SKEW * low:
                return f"the second number can be at most {_WIDEST_SKEW:,} times the first"
            case "yes_no", (chance,) if not 0 < chance < 1:
                return "the chance must be above 0 and below 1, such as 0.3 or 30%"
            case "observed", values if min(values) == max(values):
                return f"every value is {values[0]:g}, but an input must vary. Give it another shape first"
        return ""


def renamed_shapes(shapes: Sequence[Shape], swaps: Mapping[str, str]) -> tuple[Shape, ...]:
    """One that was remembered under a new name gives way."""
    kept = (own for own in shapes if own.name in swaps or own.name not in swaps.values())
    return tuple(own.but(name=swaps.get(own.name, own.name)) for own in kept)


def checked_unit(unit: str) -> str:
    if len(unit := " ".join(unit.split())) > limits.UNIT_CHARACTERS:
        raise InputError(f"The unit has {len(unit):,} characters; the limit is {limits.UNIT_CHARACTERS}.")
    return unit
