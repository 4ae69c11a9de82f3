"""The weights of a mean, by input or by rank. `setting` is the field of the recipe that holds them."""

from collections.abc import Callable
from functools import partial
from math import ceil, log10

import numpy as np

from interaction.decisions.value import Numbers
from interaction.explorer.scenario.capacity_forms import TwoAdditive
from interaction.explorer.scenario.model import Editor, Recipe
from interaction.explorer.scenario.sliders import Slider, numbers, with_item


def weights_of(recipe: Recipe, setting: str = "weights") -> Numbers:
    return getattr(recipe, setting) or (0.5,) * len(recipe.names)


def weight_sliders(setting: str, recipe: Recipe, editor: Editor) -> list[Slider[Recipe]]:
    weights, n = weights_of(recipe, setting), len(recipe.names)

    def move(i: int, value: float) -> Recipe:
        return recipe.but(**{setting: with_item(weights, i, value)})

    top = 10.0 ** ceil(log10(max(*weights, 1)))  # one track for all, so that their lengths can be compared
    ranks = ["highest input", *(f"rank {i + 1}" for i in range(1, n - 1)), "lowest input"][:n]
    total = sum(weights) or 1  # a step's sliders, set one after another, can pass through all zeros
    group = "Weights, and each one's share of the total"
    slider = partial(Slider, track=(0, top), step=top / 100, allowed=(0, 1e6), group=group)
    return [
        slider(f"{setting}:{i}", label, weights[i], partial(move, i), remark=f"{weights[i] / total:.0%}")
        for i, label in enumerate(recipe.names if setting == "weights" else ranks)
    ]


def weight_preset(setting: str, weights: Callable[[int], np.ndarray]) -> Callable[[Recipe], Recipe]:
    return lambda recipe: recipe.but(**{setting: numbers(weights(len(recipe.names)).round(4))})


def additive_from_weights(recipe: Recipe) -> Recipe:
    """With this capacity, the Choquet integral is the weighted arithmetic mean."""
    weights, n = np.array(weights_of(recipe)), len(recipe.names)
    return recipe.but(capacity=TwoAdditive(numbers(weights / weights.sum()), (0.0,) * (n * (n - 1) // 2)))
