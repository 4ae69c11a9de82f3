"""Edits, as pure functions from a scenario to a scenario. Each raises InputError rather than go wrong."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from math import isfinite

import numpy as np

from interaction.decisions.scores import Table
from interaction.decisions.value import Numbers
from interaction.explorer.scenario import capacity_editors
from interaction.explorer.scenario.capacity_forms import Coalitions, TwoAdditive, with_input_last
from interaction.explorer.scenario.distributions import shapes_in_use
from interaction.explorer.scenario.families import describe, family_of, variables_of
from interaction.explorer.scenario.fit_state import fit_in_use
from interaction.explorer.scenario.model import TABLE_EDITORS, Recipe, Scenario, Source
from interaction.explorer.scenario.shapes import renamed_shapes
from interaction.explorer.scenario.sliders import Slider, numbers, padded, with_item, with_item_last
from interaction.explorer.scenario.weights import additive_from_weights
from interaction.findings.explanation import reversed_inputs
from interaction.maths import limits
from interaction.maths.arrays import as_count
from interaction.maths.errors import InputError
from interaction.maths.sets.capacities import random_capacity
from interaction.maths.sets.editing import hold_importances
from interaction.maths.variables import check_names

Sliders = Callable[[Scenario], list[Slider[Scenario]]]


def sliders(scenario: Scenario) -> list[Slider[Scenario]]:
    own = family_of(scenario.function).sliders(scenario.function, scenario.view.editor)
    return [slider.then(lambda recipe: scenario.but(function=recipe)) for slider in own]


def moved(scenario: Scenario, changes: Mapping[str, float], offered: Sliders = sliders) -> Scenario:
    for key, value in changes.items():
        # A slider can vanish between the drag and its arrival, when another edit overtakes it.
        if slider := next((slider for slider in offered(scenario) if slider.key == key), None):
            if not isfinite(value):
                raise InputError(f"“{slider.label}” needs a number.")
            scenario = slider.move(slider.clamp(value))
    return scenario


def holding(start: Scenario, scenario: Scenario, keys: Sequence[str]) -> Scenario:
    """After a move of the slider `keys[0]`, put the importances among the other keys back where `start` had them."""
    recipe, capacity = scenario.function, scenario.function.capacity
    if recipe.game or not isinstance(capacity, TwoAdditive) or recipe == start.function:
        return scenario
    positions = {f"importance:{i}": i for i in range(capacity.n)}
    earlier = capacity_editors.converted(start.function, "two_additive")
    if keys[0] not in positions or not isinstance(earlier, TwoAdditive):
        return scenario
    moved_one, *held = (positions[key] for key in keys if key in positions)
    wanted = {moved_one: capacity.importance[moved_one]} | {i: earlier.importance[i] for i in held}
    importance = hold_importances(np.array(capacity.importance), np.array(capacity.interactions), wanted)
    return with_function(scenario, capacity=capacity.but(importance=numbers(importance))) if held else scenario


def with_function(scenario: Scenario, **changes: object) -> Scenario:
    return scenario.but(function=scenario.function.but(**changes))


def with_directions(scenario: Scenario, left_behind: Table | None) -> Scenario:
    """Or whoever gets no table would read a good price as a high one."""
    if left_behind is None:
        return scenario
    return with_function(scenario, lower_is_better=reversed_inputs(variables_of(scenario.function), left_behind))


def in_family(recipe: Recipe, family: str) -> Recipe:
    """A formula's dollars are not those of a minimum, so the result's name and unit wait for their own function."""
    sources: dict[str, Source] = {"formula": "formula", "runs": "runs"}
    results = {source: (name, unit) for source, name, unit in recipe.other_results}
    results[sources.get(recipe.family, "aggregation")] = recipe.result, recipe.unit
    name, unit = results.pop(sources.get(family, "aggregation"), ("", ""))
    others = tuple((source, *own) for source, own in sorted(results.items()) if any(own))
    return recipe.but(family=family, result=name, unit=unit, other_results=others)


def with_family(scenario: Scenario, family: str) -> Scenario:
    recipe = in_family(scenario.function, family)
    if family_of(recipe).has_capacity:
        recipe = resized_recipe(recipe, len(recipe.names))
    return scenario.but(function=recipe)


def with_weights_as_capacity(scenario: Scenario) -> Scenario:
    return scenario.but(function=additive_from_weights(scenario.function)).viewing(editor="two_additive")


def renamed(scenario: Scenario, position: int, name: str) -> Scenario:
    """Pinned functions, the table and the statements follow, since they are matched by name."""
    old, table = scenario.function.names, scenario.table
    new = check_names(with_item(old, position, name.strip()), len(old))[position]
    if table and (column := table.column(old[position])) and not table.column(new):
        scenario = with_claims_renamed(scenario, {column.name: new})
        scenario = scenario.but(table=table.with_column_renamed(column.name, new))
    return with_claims_renamed(with_new_names(scenario, {old[position]: new}), {old[position]: new})


def with_new_names(scenario: Scenario, swaps: Mapping[str, str]) -> Scenario:
    """Gives new names to the function's inputs, and to those of pinned functions that have the same ones."""
    old = scenario.function.names
    names = check_names([swaps.get(name, name) for name in old], len(old))

    def follow(recipe: Recipe) -> Recipe:
        if recipe.names != old:
            return recipe
        shapes = recipe.shapes if family_of(recipe).is_formula else renamed_shapes(recipe.shapes, swaps)
        turned = tuple(swaps.get(name, name) for name in recipe.lower_is_better)
        return recipe.but(names=names, shapes=shapes, lower_is_better=turned)

    pins, before = tuple(map(follow, scenario.pins)), scenario.before and follow(scenario.before)
    return scenario.but(function=follow(scenario.function), pins=pins, before=before)


def with_claims_renamed(scenario: Scenario, swaps: Mapping[str, str]) -> Scenario:
    """Gives new names to the criteria that statements speak of."""
    claims = tuple(
        claim if claim.kind == "beats" else claim.but(about=tuple(swaps.get(name, name) for name in claim.about))
        for claim in scenario.claims
    )
    return scenario.but(claims=claims)


def retitled(scenario: Scenario, title: str) -> Scenario:
    if len(title) > limits.NAME_CHARACTERS:
        raise InputError(f"The title has {len(title):,} characters; the limit is {limits.NAME_CHARACTERS}.")
    return with_function(scenario, title=" ".join(title.split()))


def resized(scenario: Scenario, n: int) -> Scenario:
    if n == len(scenario.function.names):
        return scenario
    return scenario.but(function=resized_recipe(scenario.function, n))


def without_input(scenario: Scenario, position: int) -> Scenario:
    recipe, n = scenario.function, len(scenario.function.names)
    capacity = recipe.capacity
    if capacity and position < capacity.n:
        capacity = with_input_last(capacity, position)
        if capacity.n < n:  # remembered for the first inputs only, so resizing the recipe would not cut it
            capacity = capacity.resized(capacity.n - 1, game=recipe.game)
    lists = {name: with_item_last(getattr(recipe, name), position) for name in ("names", "weights")}
    transforms = recipe.transforms[:position] + recipe.transforms[position + 1 :]
    return resized(with_function(scenario, capacity=capacity, transforms=transforms, **lists), n - 1)


def resized_recipe(recipe: Recipe, n: int) -> Recipe:
    family = family_of(recipe)
    as_count(n, f"For this family ({family.label}), the number of variables", 1, family.most_variables)
    names = list(recipe.names[:n])
    while len(names) < n:
        names.append(next(name for i in count(len(names) + 1) if (name := f"x{i}") not in names))
    capacity, fitting = recipe.capacity, min(n, limits.APP_SET_VARIABLES)
    if capacity is not None and capacity.n != fitting:
        capacity = capacity.resized(fitting, game=recipe.game)
    return recipe.but(
        names=tuple(names),
        capacity=capacity,
        transforms=recipe.transforms[:n],
        shapes=tuple(own for own in recipe.shapes if own.name not in recipe.names[n:]),
        weights=_resized_weights(recipe.weights, n),
        rank_weights=_resized_weights(recipe.rank_weights, n),
    )


def _resized_weights(weights: Numbers, n: int) -> Numbers:
    return padded(weights, n, float(f"{np.mean(weights):.2g}")) if any(weights[:n]) else ()


def with_preset(scenario: Scenario, name: str) -> Scenario:
    recipe = family_of(scenario.function).presets[name](scenario.function)
    return with_fitting_editor(scenario.but(function=recipe))


def with_fitting_editor(scenario: Scenario) -> Scenario:
    """Keep the editor if it has sliders for this capacity, and otherwise open the capacity's own."""
    recipe = scenario.function
    if not family_of(recipe).has_capacity or scenario.view.editor in TABLE_EDITORS or sliders(scenario):
        return scenario
    return scenario.viewing(editor=capacity_editors.natural_editor(capacity_editors.held_capacity(recipe)))


def randomized(scenario: Scenario, rng: np.random.Generator) -> Scenario:
    recipe, n = scenario.function, len(scenario.function.names)
    if family_of(recipe).has_capacity:
        drawn = recipe.but(capacity=Coalitions(tuple(random_capacity(n, rng).tolist())))
        recipe = drawn.but(capacity=capacity_editors.converted(drawn, scenario.view.editor))
    for setting in {"weights", "rank_weights"} & set(family_of(recipe).settings):
        recipe = recipe.but(**{setting: numbers(rng.uniform(0.05, 1, n).round(2))})
    return scenario.but(function=recipe)


def pinned(scenario: Scenario, recipe: Recipe, title: str = "") -> Scenario:
    if len(scenario.pins) >= limits.PINS:
        raise InputError(f"At most {limits.PINS} functions can be pinned. Remove one first.")
    base = check_names([title.strip() or describe(recipe)], 1)[0][: limits.NAME_CHARACTERS - 2]
    taken = {pin.title for pin in scenario.pins}
    unique = next(name for i in count(1) if (name := base if i == 1 else f"{base} {i}") not in taken)
    return scenario.but(pins=(*scenario.pins, essentials(recipe).but(title=unique)))


def essentials(recipe: Recipe) -> Recipe:
    """The recipe without what its family does not read."""
    settings = (*family_of(recipe).settings, "result", "unit", "lower_is_better")
    kept = {setting: getattr(recipe, setting) for setting in settings}
    shapes = tuple(shapes_in_use(recipe).values())
    return Recipe(recipe.family, recipe.names, recipe.title, recipe.dual, shapes=shapes, fit=fit_in_use(recipe), **kept)


def unpinned(scenario: Scenario, title: str) -> Scenario:
    return scenario.but(pins=tuple(pin for pin in scenario.pins if pin.title != title))
