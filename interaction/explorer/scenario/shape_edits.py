"""Edits to the shapes of inputs, and how shapes keep up with the table and the family."""

from collections.abc import Mapping

import numpy as np

from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario.distributions import is_bounded, shapes_in_use
from interaction.explorer.scenario.families import family_of, formula_of, runs_of
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.shapes import MOST_SHAPES, Kind, Shape, renamed_shapes
from interaction.explorer.scenario.sliders import numbers
from interaction.findings.words import quoted
from interaction.maths.errors import InputError
from interaction.maths.variables import UNIT, Range


def shape_of(recipe: Recipe, name: str) -> Shape:
    """As it is edited: with its numbers, wherever they are kept."""
    shape = shapes_in_use(recipe).get(name, Shape(name))
    return shape if shape.numbers else _unshaped(recipe, name).but(unit=shape.unit)


def with_shape(scenario: Scenario, shape: Shape) -> Scenario:
    recipe = scenario.function
    shape.check(bounded=is_bounded(recipe))
    if shape.kind == "range" and shape.numbers and family_of(recipe).is_formula:
        formula, (low, high) = formula_of(recipe), shape.numbers
        symbols = tuple(own.but(low=low, high=high) if own.name == shape.name else own for own in formula.symbols)
        recipe = recipe.but(formula=formula.but(symbols=symbols))
    if shape.but(unit="") == _unshaped(recipe, shape.name):
        shape = Shape(shape.name, unit=shape.unit)
    shapes = {own.name: own for own in recipe.shapes} | {shape.name: shape}
    used = shapes_in_use(recipe).keys() | {shape.name}
    forgotten = [name for name in shapes if name not in used][: max(len(shapes) - MOST_SHAPES, 0)]
    kept = tuple(own for name, own in shapes.items() if own != Shape(name) and name not in forgotten)
    return scenario.but(function=recipe.but(shapes=kept))


def first_shape(scenario: Scenario, name: str, kind: Kind) -> Shape:
    """A shape of that kind, about where the input lies now."""
    recipe = scenario.function
    now, bounded = shape_of(recipe, name), is_bounded(recipe)
    shape = Shape(name, kind, unit=now.unit)
    if kind == "observed" and runs_of(recipe):
        return _unshaped(recipe, name).but(unit=now.unit)
    if kind == "observed":
        if not (column := scenario.table and scenario.table.column(name)):
            raise InputError(f"“{name}” needs a table with a column of that name. Open one on the Data page.")
        return _observed(shape, column, bounded=bounded)
    low, high = _own_range(recipe, name) if now.kind == "yes_no" else now.span
    if bounded and now.kind in ("bell", "skewed"):
        low, high = max(low, 0), min(high, 1)
    if kind == "range":
        own = _own_range(recipe, name)
        return shape.but(numbers=own if bounded or own != UNIT else numbers((low, high)))
    if kind == "skewed" and low < 0:
        low, high = 0, max(high, -low)
    width, middle = high - low, (low + high) / 2
    digits = 2 - int(np.floor(np.log10(width)))
    starts = {
        "triangle": (low, middle, high),
        "bell": (middle, width / 6),
        "skewed": (low + width / 5, low + width * 0.6),
    }
    return shape.but(numbers=(0.5,) if kind == "yes_no" else tuple(round(float(own), digits) for own in starts[kind]))


def with_inputs_renamed(scenario: Scenario, swaps: Mapping[str, str]) -> Scenario:
    """For a formula's names. A column that gives an input its shape takes the new name too."""
    table, shapes = scenario.table, shapes_in_use(scenario.function)
    for old, new in swaps.items():
        column = table and table.column(old)
        if table and column and not table.column(new) and old in shapes and shapes[old].kind == "observed":
            table = table.with_column_renamed(column.name, new)
    recipe = scenario.function.but(shapes=renamed_shapes(scenario.function.shapes, swaps))
    return scenario.but(function=recipe, table=table)


def borrowed(recipe: Recipe, lender: Recipe, table: Table | None) -> Recipe:
    """With those of the lender's shapes that suit it."""
    recipe = _suited(following(recipe.but(shapes=tuple(shapes_in_use(lender).values())), table), lender)
    return recipe.but(shapes=tuple(shapes_in_use(recipe).values()))


def following(recipe: Recipe, table: Table | None) -> Recipe:
    """Observed values are those of the table, wherever it has their column."""

    def followed(shape: Shape) -> Shape:
        column = table.column(shape.name) if table and shape.kind == "observed" else None
        return _observed(shape, column, bounded=is_bounded(recipe)) if column else shape

    return recipe.but(shapes=tuple(map(followed, recipe.shapes)))


def settled(start: Scenario, changed: Scenario) -> Scenario:
    """After any edit. If that costs an input its shape, the `notice` says so."""
    old, recipe, table = start.function, changed.function, changed.table
    if not recipe.shapes or (table is start.table and recipe.family == old.family and recipe.shapes is old.shapes):
        return changed
    used, had = shapes_in_use(recipe), start.table
    gone = [
        own.name
        for own in recipe.shapes
        if own.kind == "observed" and had and had.column(own.name) and not (table and table.column(own.name))
    ]
    shapes = (
        Shape(own.name, unit="" if own.rescaled else own.unit) if own.name in gone else own for own in recipe.shapes
    )
    recipe = following(recipe.but(shapes=tuple(own for own in shapes if own != Shape(own.name))), table)
    if is_bounded(recipe) != is_bounded(old):
        recipe = _suited(recipe, old)
    notices = [changed.notice]
    if lost := [name for name in gone if name in used]:
        notices.append(f"Uniform again, without a column in the table: {quoted(lost)}. Undo takes this back.")
    if aside := [own.name for own in recipe.shapes if own.absent and own.numbers and own.name in used]:
        notices.append(f"Uniform here, as the shape does not suit this family: {quoted(aside)}. It is remembered.")
    return changed.but(function=recipe, notice=" ".join(notices).strip())


def _suited(recipe: Recipe, source: Recipe) -> Recipe:
    """Shapes that were given for `source` are set aside if they mean nothing in this family."""
    bounded = is_bounded(recipe)

    def suits(shape: Shape) -> bool:
        if not shape.numbers:  # only a unit
            return not bounded or _own_range(source, shape.name) == UNIT
        try:
            shape.check(bounded=bounded)
        except InputError:
            return False
        return True

    return recipe.but(shapes=tuple(own.but(absent=not suits(own)) for own in recipe.shapes))


def _unshaped(recipe: Recipe, name: str) -> Shape:
    """What an input is without a shape of its own: its column of the runs, or else its range."""
    if runs := runs_of(recipe):
        return Shape(name, "observed", runs.columns[runs.names.index(name)])
    return Shape(name, "range", _own_range(recipe, name))


def _own_range(recipe: Recipe, name: str) -> Range:
    if runs := runs_of(recipe):
        return runs.spans.get(name, UNIT)
    symbols = formula_of(recipe).present if family_of(recipe).is_formula else []
    return next(((own.low, own.high) for own in symbols if own.name == name), UNIT)


def _observed(shape: Shape, column: Column, *, bounded: bool) -> Shape:
    """The values that a ranking gives the function."""
    if not bounded:
        return shape.but(numbers=column.values, rescaled=False)
    rescaled = (column.low, column.high) != UNIT or column.lower_is_better
    return shape.but(numbers=tuple(np.clip(column.rescaled, 0, 1).tolist()), rescaled=rescaled)
