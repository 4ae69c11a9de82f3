"""A recipe's capacity, as each editor sees it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from interaction.explorer.scenario.capacity_forms import Capacity, Coalitions, LambdaMeasure, TwoAdditive, Vote
from interaction.explorer.scenario.model import TABLE_EDITORS, Editor, Recipe
from interaction.explorer.scenario.sliders import Slider
from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.sets import editing, subsets
from interaction.maths.sets.capacities import monotone_cover
from interaction.maths.sets.set_function import SetFunction, describe_drop, drops
from interaction.maths.sets.transforms import inverse_mobius, mobius
from interaction.maths.summary import counted


@dataclass(frozen=True)
class CapacityEditor:
    label: str
    form: type[Capacity]
    kind: str = ""  # completes "This capacity is not …"


EDITORS: dict[Editor, CapacityEditor] = {
    "coalitions": CapacityEditor("Slider per coalition", Coalitions),
    "two_additive": CapacityEditor("Importance and pairs", TwoAdditive, "2-additive"),
    "lambda": CapacityEditor("λ-measure", LambdaMeasure, "a λ-measure"),
    "vote": CapacityEditor("Weighted vote", Vote, "a weighted vote"),
    "values": CapacityEditor("Table of values", Coalitions),
    "mobius": CapacityEditor("Table of Möbius terms", Coalitions),
}


def check_app_size(n: int) -> None:
    if n > limits.APP_SET_VARIABLES:
        raise InputError(f"In the app, a capacity can have at most {limits.APP_SET_VARIABLES} variables, not {n}.")


def held_capacity(recipe: Recipe) -> Capacity:
    check_app_size(n := len(recipe.names))
    if recipe.capacity is None:
        return LambdaMeasure((1 / n,) * n)
    if recipe.capacity.n != n:
        raise InputError(f"The capacity is for {counted(recipe.capacity.n, 'variable')}, but has {counted(n, 'name')}.")
    return recipe.capacity


def capacity_of(recipe: Recipe) -> SetFunction:
    return _checked(held_capacity(recipe), recipe.names, recipe.game)


@lru_cache(maxsize=32)
def _checked(capacity: Capacity, names: tuple[str, ...], game: bool) -> SetFunction:
    v = SetFunction(capacity.build().values, names)
    if game:
        return v
    if not v.is_normalized:
        raise InputError(
            f"A capacity is worth 0 on the empty set and 1 on the full set, not {v.values[0]:.10g} and "
            f"{v.values[-1]:.10g}. Under More, allow non-monotone games to use other values."
        )
    if found := drops(v, most=1):
        raise InputError(
            f"A capacity cannot decrease, but {describe_drop(v, *found[0])}. "
            "Under More, allow non-monotone games to keep this."
        )
    return v


def natural_editor(capacity: Capacity) -> Editor:
    return next(key for key, editor in EDITORS.items() if isinstance(capacity, editor.form))


def converted(recipe: Recipe, editor: Editor) -> Capacity:
    """The capacity in the editor's form, as nearly as that form allows."""
    held, form = held_capacity(recipe), EDITORS[editor].form
    return held if isinstance(held, form) else form.near(capacity_of(recipe), game=recipe.game)


def suits(recipe: Recipe, editor: Editor) -> bool:
    """Whether the editor can show the capacity without changing it."""
    form = EDITORS[editor].form
    if form is Coalitions or isinstance(held_capacity(recipe), form):
        return True
    return np.allclose(converted(recipe, editor).build().values, capacity_of(recipe).values, rtol=0, atol=1e-12)


def capacity_sliders(recipe: Recipe, editor: Editor) -> list[Slider[Recipe]]:
    if editor in TABLE_EDITORS or not suits(recipe, editor):
        return []
    sliders = converted(recipe, editor).sliders(recipe.names, game=recipe.game)
    return [slider.then(lambda capacity: recipe.but(capacity=capacity)) for slider in sliders]


def with_values(recipe: Recipe, typed: Mapping[int, float]) -> Recipe:
    """Coalition values typed into a table; the others are pushed as by a slider."""
    values = capacity_of(recipe).values.copy()
    for mask, value in () if recipe.game else typed.items():
        if not 0 <= value <= 1:
            raise InputError(f"“{subsets.label(mask, recipe.names)}” must be worth from 0 to 1, not {value:g}.")
        values = editing.push(values, mask, value)
    values[list(typed)] = list(typed.values())
    return recipe.but(capacity=Coalitions(tuple(values.tolist())))


def with_mobius(recipe: Recipe, typed: Mapping[int, float], *, rescale: bool = False) -> Recipe:
    coefficients = mobius(capacity_of(recipe)).values.copy()
    coefficients[list(typed)] = list(typed.values())
    v = inverse_mobius(SetFunction(coefficients))
    if rescale and v.values[-1] > 0:
        v = SetFunction(v.values / v.values[-1])
    if not recipe.game and not v.is_normalized:
        raise InputError(f"The terms add up to {v.values[-1]:.6g}, not 1. Change another one, or rescale them.")
    return recipe.but(capacity=Coalitions.near(v, game=recipe.game))


def repaired(v: SetFunction) -> SetFunction:
    """A capacity near v: shifted to v(∅) = 0, raised wherever it decreases, and scaled to v(N) = 1."""
    cover = monotone_cover(v.values - v.values[0])
    if not cover[-1]:
        raise InputError("No coalition is worth more than the empty set, so these values cannot be made a capacity.")
    return SetFunction(cover / cover[-1], v.names)


def as_capacity(recipe: Recipe) -> Recipe:
    """The recipe with games no longer allowed, and its values repaired if that needs it."""
    v = capacity_of(recipe)
    if v.is_monotone and v.is_normalized:
        return recipe.but(game=False)
    return recipe.but(game=False, capacity=Coalitions.near(repaired(v), game=False))


def _all_pairs(sign: int) -> Callable[[int], Capacity]:
    return lambda n: TwoAdditive((1 / n,) * n, (sign / (n * max(n - 1, 1)),) * (n * (n - 1) // 2))


CAPACITY_PRESETS: dict[str, Callable[[int], Capacity]] = {
    "Plain average": _all_pairs(0),
    "All pairs complementary": _all_pairs(1),
    "All pairs redundant": _all_pairs(-1),
    "Minimum: all must be high": lambda n: Vote((1.0,) * n, float(n)),
    "Maximum: one is enough": lambda n: Vote((1.0,) * n, 1.0),
    "Majority": lambda n: Vote((1.0,) * n, float(n // 2 + 1)),
    "Only the first counts": lambda n: Vote((1.0,) + (0.0,) * (n - 1), 1.0),
}
