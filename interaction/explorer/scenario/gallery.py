"""The built-in examples, which are ordinary scenario files, and how long their words and tables hold."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from interaction.decisions.scores import Table
from interaction.decisions.value import Numbers
from interaction.explorer.scenario.edits import essentials
from interaction.explorer.scenario.families import family_of, formula_of, variables_of
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.storage import from_json

BLANK = Scenario(Recipe("arithmetic", ("x1", "x2")))


@cache
def examples() -> dict[str, Scenario]:
    """Without their stories, so that Present and Share show what the user makes of them."""
    return {key: own.but(story=()) for key, own in _files().items()}


def example_stories() -> dict[str, Scenario]:
    return {key: own for key, own in _files().items() if own.story}


@cache
def _files() -> dict[str, Scenario]:
    """By file name without its leading number, which only sets the order."""
    paths = sorted(Path(__file__).with_name("examples").glob("*.json"))
    return {path.stem.partition("_")[2]: from_json(path.read_bytes()) for path in paths}


def is_example_table(table: Table) -> bool:
    return any(own.table and _marks(own.table) == _marks(table) for own in examples().values())


def holds_private_data(recipe: Recipe) -> bool:
    """Whether it is computed from runs or observed values that are not those of an example."""
    recipe = essentials(recipe)
    if recipe.runs and all(recipe.runs != own.function.runs for own in examples().values()):
        return True
    return any(own.kind == "observed" and own.numbers not in _example_values() for own in recipe.shapes)


@cache
def _example_values() -> set[Numbers]:
    columns = [column for own in examples().values() if own.table for column in own.table.criteria]
    return {own.values for own in columns} | {tuple(own.rescaled.clip(0, 1).tolist()) for own in columns}


def without_leftovers(scenario: Scenario, lesson: Recipe | None = None) -> Scenario:
    """Drop what an example or a lesson said of another function. It is known by its content, so the user's own stays.

    A description states results, so any change ends it. A title and a table last as long as their subject does.
    """
    recipe, table = scenario.function, scenario.table
    for example in examples().values():
        if scenario.about == example.about and _settings(recipe) != _settings(example.function):
            scenario = scenario.but(about="")
    for told in filter(None, (lesson, *(example.function for example in examples().values()))):
        if recipe.title and recipe.title == told.title and not _same_subject(recipe, told):
            scenario = scenario.but(function=recipe.but(title=""))
    # Statements are the user's own, and need the table that they speak of.
    if table and not scenario.claims and is_example_table(table) and not _overlap(variables_of(recipe), table.names):
        scenario = scenario.but(table=None).viewing(explained=())
    return scenario


def with_example_resumed(before: Scenario, after: Scenario, example: Scenario) -> Scenario:
    """A look at the formula family, which has inputs of its own, does not cost an example its title and table."""
    if _same_subject(before.function, example.function) or not _same_subject(after.function, example.function):
        return after
    recipe = after.function.but(title=after.function.title or example.function.title)
    return after.but(function=recipe, table=after.table or example.table)


def _marks(table: Table) -> object:
    return table.source, table.labels, [column.values for column in table.columns]


def _settings(recipe: Recipe) -> Recipe:
    return essentials(recipe).but(title="")


def _same_subject(recipe: Recipe, told: Recipe) -> bool:
    if family_of(recipe).is_formula and family_of(told).is_formula:
        return formula_of(recipe).text == formula_of(told).text
    return _overlap(variables_of(recipe), variables_of(told))


def _overlap(names: Iterable[str], others: Iterable[str]) -> bool:
    """Whether most of the shorter list is in the longer."""
    first, second = set(map(str.casefold, names)), set(map(str.casefold, others))
    return 2 * len(first & second) > min(len(first), len(second))
