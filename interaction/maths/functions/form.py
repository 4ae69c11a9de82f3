"""What can be proved about a function from how it is built."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, split_on
from interaction.maths.sets.transforms import mobius

_ROUNDING = 1e-13


@dataclass(frozen=True)
class Form:
    """None stands for what the form does not settle."""

    terms: Masks | None = None  # f is a sum of functions, each of the variables of one of these subsets
    terms_are_needed: bool = False  # and of no smaller ones
    trend: Callable[[int], set[int] | None] = lambda _: None  # the signs that a subset's differences take
    self_dual: bool | None = None

    def dual(self) -> "Form":
        def trend(mask: int) -> set[int] | None:
            signs = self.trend(mask)
            return signs if signs is None or mask.bit_count() % 2 else {-sign for sign in signs}

        return Form(self.terms, self.terms_are_needed, trend, self.self_dual)


def form_of_extension(v: SetFunction) -> Form:
    """The Lovász and the multilinear extension have each of these properties exactly when v has it."""
    noise, masks = _ROUNDING * float(np.abs(v.values).max()), subsets.every(v.n)

    def trend(mask: int) -> set[int]:
        differences = v.values
        for i in reversed(subsets.positions(mask)):
            without, with_i = split_on(differences, i)
            differences = with_i - without
        return {sign for sign, extreme in ((1, differences.max()), (-1, -differences.min())) if extreme > noise}

    terms = masks[np.abs(mobius(v).values) > noise * 2.0 ** (subsets.sizes(masks) / 2)]
    return Form(terms, True, trend, bool(np.abs(v.values + v.values[::-1] - 1).max() <= _ROUNDING))


def form_of_product(used: int) -> Form:
    """A product of increasing, non-negative factors, one for each variable in the subset `used`."""
    return Form(np.array([used]), True, lambda mask: set() if mask & ~used else {1}, used.bit_count() == 1)
