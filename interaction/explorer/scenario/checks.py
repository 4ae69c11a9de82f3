"""Checks on a scenario from outside, including the settings that its current family does not read."""

from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.maths import limits
from interaction.maths.arrays import as_weights
from interaction.maths.errors import InputError
from interaction.maths.variables import check_names


def check_scenario(scenario: Scenario) -> None:
    for recipe in filter(None, (scenario.function, scenario.before, *scenario.pins)):
        _check_recipe(recipe)
    if scenario.table:
        scenario.table.check()
    if len({pin.title for pin in scenario.pins}) < len(scenario.pins):
        raise InputError("Two pinned functions have the same title.")


def _check_recipe(recipe: Recipe) -> None:
    n = len(check_names(recipe.names, len(recipe.names)))
    for weights in filter(None, (recipe.weights, recipe.rank_weights)):
        if as_weights(weights).size != n:
            raise InputError(f"There are {len(weights)} weights for {n} names.")
    if recipe.capacity:
        capacity_of(recipe.but(names=recipe.names[: limits.APP_SET_VARIABLES]))
    if recipe.formula:
        recipe.formula.build()
    build(recipe)
