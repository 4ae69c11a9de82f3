"""The families that the app offers: how each is built from a recipe, and what can be changed in it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

import interaction as ix
from interaction.explorer.scenario.capacity_editors import CAPACITY_PRESETS, capacity_of, capacity_sliders
from interaction.explorer.scenario.formula_text import STARTER, FormulaText
from interaction.explorer.scenario.model import Editor, Recipe
from interaction.explorer.scenario.runs import Runs, UnknownFunction
from interaction.explorer.scenario.sliders import Slider, padded
from interaction.explorer.scenario.weights import additive_from_weights, weight_preset, weight_sliders, weights_of
from interaction.maths import limits
from interaction.maths.variables import Range

Preset = Callable[[Recipe], Recipe]
Sliders = Callable[[Recipe, Editor], list[Slider[Recipe]]]


@dataclass(frozen=True)
class Family:
    label: str
    about: str
    call: Callable[[Recipe], "partial[Any]"]  # left unmade, so that it can also be written out as code
    sliders: Sliders = lambda recipe, editor: []
    settings: tuple[str, ...] = ()  # the fields of a recipe that it reads; some have a panel in the interface
    presets: Mapping[str, Preset] = field(default_factory=dict)

    @property
    def has_capacity(self) -> bool:
        return "capacity" in self.settings

    @property
    def is_formula(self) -> bool:
        return "formula" in self.settings

    @property
    def most_variables(self) -> int:
        return limits.APP_SET_VARIABLES if self.has_capacity else limits.VARIABLES


def transforms_of(recipe: Recipe) -> tuple[str, ...]:
    return padded(recipe.transforms, len(recipe.names), "x")


def formula_of(recipe: Recipe) -> FormulaText:
    return recipe.formula or STARTER


def _formula_sliders(recipe: Recipe, editor: Editor) -> list[Slider[Recipe]]:
    return [slider.then(lambda formula: recipe.but(formula=formula)) for slider in formula_of(recipe).sliders()]


def _shape_slider(setting: str, label: str, group: str, track: Range, allowed: Range) -> Sliders:
    def sliders(recipe: Recipe, editor: Editor) -> list[Slider[Recipe]]:
        value = getattr(recipe, setting)
        return [Slider(setting, label, value, lambda new: recipe.but(**{setting: new}), track, 0.1, allowed, group)]

    return sliders


def _power_mean_sliders(recipe: Recipe, editor: Editor) -> list[Slider[Recipe]]:
    exponent = _shape_slider("p", "p", "Exponent: 0 is geometric, 1 arithmetic", (-10, 10), (-1000, 1000))
    return exponent(recipe, editor) + weight_sliders("weights", recipe, editor)


def _capacity_preset(name: str, recipe: Recipe) -> Recipe:
    return recipe.but(capacity=CAPACITY_PRESETS[name](len(recipe.names)))


_on_capacity = partial(
    Family,
    sliders=capacity_sliders,
    settings=("capacity", "game"),
    presets={name: partial(_capacity_preset, name) for name in CAPACITY_PRESETS}
    | {"The weighted mean's weights": additive_from_weights},
)
_on_weights = partial(
    Family,
    sliders=partial(weight_sliders, "weights"),
    settings=("weights",),
    presets={
        "Equal weights": weight_preset("weights", lambda n: np.full(n, 0.5)),
        "Decreasing weights": weight_preset("weights", lambda n: np.arange(n, 0, -1) / n),
    },
)

FAMILIES: dict[str, Family] = {
    "choquet": _on_capacity(
        "Choquet integral",
        "An average in which each group of inputs has a worth: the result when only that group is at its best.",
        lambda recipe: partial(ix.Choquet, capacity_of(recipe)),
    ),
    "formula": Family(
        "Formula (type your own)",
        "Any expression of up to 50 named inputs, each with its range.",
        lambda recipe: formula_of(recipe).spanning(recipe.shapes).call(),
        _formula_sliders,
        ("formula",),
    ),
    "multilinear": _on_capacity(
        "Multilinear extension",
        "The expected worth when each input is the chance of joining the group.",
        lambda recipe: partial(ix.Multilinear, capacity_of(recipe)),
    ),
    "sugeno": _on_capacity(
        "Sugeno integral",
        "The highest level reached by a group that is worth at least that level.",
        lambda recipe: partial(ix.Sugeno, capacity_of(recipe)),
    ),
    "pseudo_multilinear": _on_capacity(
        "Pseudo-multilinear polynomial",
        "A multilinear extension whose inputs are each transformed first.",
        lambda recipe: partial(ix.PseudoMultilinear, capacity_of(recipe), transforms_of(recipe)),
        settings=("capacity", "game", "transforms"),
    ),
    "arithmetic": _on_weights(
        "Weighted arithmetic mean",
        "The ordinary weighted average: no input affects how another counts.",
        lambda recipe: partial(ix.WeightedMean, weights_of(recipe), recipe.names),
    ),
    "geometric": _on_weights(
        "Weighted geometric mean",
        "A product of powers: one low input drags the result down.",
        lambda recipe: partial(ix.GeometricMean, weights_of(recipe), recipe.names),
    ),
    "power": _on_weights(
        "Weighted power mean",
        "From the minimum to the maximum, as the exponent p grows.",
        lambda recipe: partial(ix.PowerMean, weights_of(recipe), recipe.p, recipe.names),
        sliders=_power_mean_sliders,
        settings=("weights", "p"),
    ),
    "owa": Family(
        "Ordered weighted average (OWA)",
        "Weights go to ranks, not to names: the highest input, the next, and so on.",
        lambda recipe: partial(ix.OWA, weights_of(recipe, "rank_weights"), recipe.names),
        partial(weight_sliders, "rank_weights"),
        ("rank_weights",),
        {
            "Plain average": weight_preset("rank_weights", lambda n: np.full(n, 0.5)),
            "Minimum": weight_preset("rank_weights", lambda n: ix.Minimum(n).weights),
            "Maximum": weight_preset("rank_weights", lambda n: ix.Maximum(n).weights),
            "Median": weight_preset("rank_weights", lambda n: ix.Median(n).weights),
        },
    ),
    "minimum": Family("Minimum", "The lowest input decides.", lambda r: partial(ix.Minimum, len(r.names), r.names)),
    "maximum": Family("Maximum", "The highest input decides.", lambda r: partial(ix.Maximum, len(r.names), r.names)),
    "median": Family("Median", "The middle input decides.", lambda r: partial(ix.Median, len(r.names), r.names)),
    "product": Family("Product", "All the inputs multiplied.", lambda r: partial(ix.Product, len(r.names), r.names)),
    "lukasiewicz": Family(
        "Łukasiewicz t-norm",
        "A strict “and”: the shortfalls of the inputs add up. Its dual is an “or”.",
        lambda recipe: partial(ix.Lukasiewicz, len(recipe.names), recipe.names),
    ),
    "hamacher": Family(
        "Hamacher t-norm",
        "An “and” that grows stricter with γ. Its dual is an “or”.",
        lambda recipe: partial(ix.Hamacher, len(recipe.names), recipe.gamma, recipe.names),
        _shape_slider("gamma", "γ", "Strictness: 1 is the product", (0, 10), (0, 1e6)),
        ("gamma",),
    ),
    "frank": Family(
        "Frank t-norm",
        "An “and” between the minimum and Łukasiewicz's. Its dual is an “or”.",
        lambda recipe: partial(ix.Frank, len(recipe.names), 10.0 ** min(recipe.log_base, 300), recipe.names),
        _shape_slider("log_base", "log₁₀ s", "Strictness: 0 is the product", (-6, 6), (-100, 100)),
        ("log_base",),
    ),
}


RUNS = Family(
    "Table of runs",
    "A model known only by its runs. The indices are those of a polynomial fitted to them.",
    lambda recipe: partial(UnknownFunction, recipe.runs),
    settings=("runs",),
)


def families_for(recipe: Recipe) -> dict[str, Family]:
    """Those that it can be switched to."""
    return ({"runs": RUNS} if recipe.runs else {}) | FAMILIES


def runs_of(recipe: Recipe) -> Runs | None:
    """Those in use, and not merely remembered."""
    return recipe.runs if recipe.family == "runs" else None


def family_of(recipe: Recipe) -> Family:
    if recipe.family == "runs":
        return RUNS
    if recipe.family not in FAMILIES:
        raise ix.InputError(f"There is no family of functions called “{recipe.family[:40]}”.")
    return FAMILIES[recipe.family]


def build(recipe: Recipe) -> ix.Function:
    f: ix.Function = family_of(recipe).call(recipe)()
    return ix.Dual(f) if recipe.dual and not runs_of(recipe) else f


def variables_of(recipe: Recipe) -> tuple[str, ...]:
    if runs := runs_of(recipe):
        return runs.names
    return formula_of(recipe).build().names if family_of(recipe).is_formula else recipe.names


def describe(recipe: Recipe) -> str:
    if runs := runs_of(recipe):
        return f"Table of {len(runs.results):,} runs"
    return ("Dual of: " if recipe.dual else "") + family_of(recipe).label.removesuffix(" (type your own)")
