"""What leaves with a link. A scenario remembers much that is not on screen, so parts are let in, never taken out."""

from interaction.decisions.scores import Table
from interaction.explorer.scenario.edits import essentials
from interaction.explorer.scenario.families import family_of, formula_of, variables_of
from interaction.explorer.scenario.fit_state import parted_from_data
from interaction.explorer.scenario.gallery import holds_private_data, is_example_table
from interaction.explorer.scenario.model import Recipe, Scenario, View
from interaction.explorer.scenario.storage import Link, to_link
from interaction.maths.errors import InputError
from interaction.maths.summary import counted

_LAYOUT = (
    "editor",
    "normalized",
    "order",
    "refinement",
    "explore_tab",
    "compare_tab",
    "axes",
    "pair_chosen",
    "k",
    "held",
    "contours",
    "threshold",
    "beside_uniform",
    "sorted_bars",
)
_STAGE = ("presenting", "stage_charts")


def for_others(scenario: Scenario, *, pins: bool = False, table: bool = False) -> Scenario:
    """The function as it is shown. `pins` adds those it is compared with, and `table` the user's data.

    Raises InputError if it is computed from data that may not go: without them it would show other numbers.
    """
    if not table and needs_data(scenario, pins=pins):
        raise InputError("There is no link, since these numbers come from your data and a link would hold that data.")
    view, function = scenario.view, _shown(scenario.function)
    shared = Scenario(function, scenario.about, view=View(**{name: getattr(view, name) for name in _LAYOUT + _STAGE}))
    if view.stage_sliders:
        named = {slider.key for slider in formula_of(function).sliders()}
        keys = tuple(key for key in view.stage_sliders if key in named or not key.startswith("parameter:"))
        shared = shared.viewing(stage_sliders=keys or None)
    if pins:
        shared = shared.but(pins=tuple(map(_shown, scenario.pins)), before=scenario.before and _shown(scenario.before))
    if table and scenario.table:
        explained = tuple(label for label in view.explained if label in scenario.table.rows)
        shared = shared.but(table=_shown_table(scenario.table), claims=scenario.claims)
        return shared.viewing(explained=explained, data_tab=view.data_tab, fit_k=view.fit_k, fit_scores=view.fit_scores)
    return parted_from_data(shared)


def link_for_others(scenario: Scenario, *, pins: bool = False, table: bool = False) -> Link:
    try:
        return to_link(for_others(scenario, pins=pins, table=table))
    except InputError as error:
        return Link("", str(error))


def needs_data(scenario: Scenario, *, pins: bool) -> bool:
    return any(map(holds_private_data, _recipes(scenario) if pins else [scenario.function]))


def _recipes(scenario: Scenario) -> list[Recipe]:
    return [own for own in (scenario.function, scenario.before, *scenario.pins) if own]


def contents(scenario: Scenario) -> str:
    """Completes “It holds …”."""
    pins = len(scenario.pins) + bool(scenario.before)
    parts = ["the function with its names" + (" and description" if scenario.about else "")]
    if any(own.fit and own.fit.ends for own in _recipes(scenario)):
        parts.append("the ranges of the fit")
    if pins:
        parts.append(counted(pins, "pinned function"))
    if observed := {own.name for recipe in _recipes(scenario) for own in recipe.shapes if own.kind == "observed"}:
        parts.append(f"the observed values of {counted(len(observed), 'input')}")
    if runs := {recipe.runs for recipe in _recipes(scenario) if recipe.runs}:
        parts.append(f"the inputs and results of {counted(sum(len(own.results) for own in runs), 'run')}")
    if scenario.table:
        parts.append(f"the table's names and scores ({counted(len(scenario.table.labels), 'row')})")
    if scenario.claims:
        parts.append(counted(len(scenario.claims), "statement"))
    return ", ".join(parts)


def _shown(recipe: Recipe) -> Recipe:
    recipe = essentials(recipe)
    if not family_of(recipe).is_formula:
        return recipe
    formula = formula_of(recipe)
    return recipe.but(names=variables_of(recipe), formula=formula.but(symbols=tuple(formula.present)))


def _shown_table(table: Table) -> Table:
    """An example's source is a credit; a user's is the name of their file."""
    criteria = tuple(column.but(heading="") for column in table.criteria)
    source = table.source if is_example_table(table) else ""
    return Table(table.labels, criteria, table.target and table.target.but(heading=""), source, table.fitted_scale)
