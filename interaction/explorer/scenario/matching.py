"""Edits that bring a function's inputs and a table's criteria together. They are matched by name."""

import re
from collections.abc import Mapping

from interaction.decisions.scores import Table
from interaction.explorer.scenario import edits, fits
from interaction.explorer.scenario.families import family_of, runs_of, variables_of
from interaction.explorer.scenario.model import Recipe, Scenario

_PLACEHOLDER = re.compile(r"[A-Za-z]?[0-9]+")  # x1, C2, g3, 4


def is_placeholder(name: str, recipe: Recipe) -> bool:
    """Whether an input's name only numbers it, so that a column's name would serve better."""
    return _has_free_names(recipe) and bool(_PLACEHOLDER.fullmatch(name))


def with_matches(scenario: Scenario, columns: Mapping[str, str]) -> Scenario:
    """Matches each input to a column. A placeholder takes the column's name; any other input gives it its name."""
    for name, column in columns.items():
        table = scenario.table
        if table is None or column not in table.names or name not in variables_of(scenario.function):
            continue  # an edit has overtaken the choice
        if is_placeholder(name, scenario.function):
            scenario = edits.with_claims_renamed(edits.with_new_names(scenario, {name: column}), {name: column})
        else:
            scenario = scenario.but(table=table.with_column_renamed(column, name))
            scenario = edits.with_claims_renamed(scenario, {column: name})
    return scenario


def following_names(scenario: Scenario, table: Table, earlier: Table) -> Scenario:
    """Where `table` has another name for a column of `earlier`, the statements and the function's input take it."""
    names = {column.in_file: column.name for column in table.criteria}
    swaps = {column.name: names[column.in_file] for column in earlier.criteria if column.in_file in names}
    said = {*scenario.function.names, *(name for claim in scenario.claims for name in claim.about)}
    columns = {name: column.name for name in said if (column := earlier.column(name))}
    swaps = {name: swaps[column] for name, column in columns.items() if swaps.get(column, column) != column}
    renamed = [swaps.get(name, name) for name in scenario.function.names]
    if _has_free_names(scenario.function) and len(set(renamed)) == len(renamed):
        scenario = edits.with_new_names(scenario, swaps)
    return edits.with_claims_renamed(scenario, swaps)


def addable_criteria(scenario: Scenario) -> list[str]:
    """The table's criteria that the function lacks, if it can take them all."""
    recipe, names = scenario.function, fits.criteria_left_out(scenario)
    has_room = len(recipe.names) + len(names) <= family_of(recipe).most_variables
    return names if _has_free_names(recipe) and has_room else []


def with_criteria_added(scenario: Scenario) -> Scenario:
    """The function gets an input for each criterion that it lacks."""
    names = (*scenario.function.names, *addable_criteria(scenario))
    return edits.with_function(edits.resized(scenario, len(names)), names=names)


def _has_free_names(recipe: Recipe) -> bool:
    """A formula's names are those in its text, and runs have those of their columns."""
    return not (family_of(recipe).is_formula or runs_of(recipe))
