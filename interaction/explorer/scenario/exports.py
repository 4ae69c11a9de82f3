"""What leaves with a link. A scenario remembers much that is not on screen, so parts are let in, never taken out."""

from interaction.decisions.scores import Table
from interaction.explorer.scenario.edits import essentials, with_directions
from interaction.explorer.scenario.families import family_of, formula_of, variables_of
from interaction.explorer.scenario.fit_state import parted_from_data
from interaction.explorer.scenario.gallery import holds_private_data, is_example_table
from interaction.explorer.scenario.model import Recipe, Scenario, Step, View
from interaction.explorer.scenario.steps import recipes_in, scenarios_in, shows_pins, shows_table, steps_of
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
_DATA = ("data_tab", "fit_k", "fit_scores")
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
        shared = shared.viewing(stage_sliders=_shown_sliders(function, view.stage_sliders) or None)
    if pins:
        shared = shared.but(pins=tuple(map(_shown, scenario.pins)), before=scenario.before and _shown(scenario.before))
    if table and scenario.table:
        explained = tuple(label for label in view.explained if label in scenario.table.rows)
        shared = shared.but(table=_shown_table(scenario.table), claims=scenario.claims)
        shared = shared.viewing(explained=explained, **{name: getattr(view, name) for name in _DATA})
    else:
        shared = parted_from_data(with_directions(shared, scenario.table))
    return shared.but(story=tuple(_shown_step(step) for step in scenario.story))


def for_an_audience(scenario: Scenario, *, table: bool = False) -> Scenario:
    """What Present shows, from its first step, and nothing of what else is open in the explorer."""
    if not table and audience_needs_data(scenario):
        raise InputError("There is no link, since what is shown comes from your data and a link would hold that data.")
    steps = tuple(_shown_step(step) for step in steps_of(scenario))
    first = steps[0].scenario.viewing(presenting=True)
    if scenario.story:
        return Scenario(first.function, view=first.view, story=steps)
    return first.viewing(stage_charts=steps[0].charts, stage_sliders=steps[0].sliders)


def audience_needs_data(scenario: Scenario) -> bool:
    return any(map(_step_needs_data, steps_of(scenario)))


def _in_sight(step: Step) -> Scenario:
    """The step's scenario, less the table, statements and other functions that its charts do not show."""
    scenario, pins = step.scenario, step.scenario.numbered_pins
    if not shows_pins(scenario, [key for key in step.charts if key != "slopes"]):
        pins = {title: pin for title, pin in pins.items() if "slopes" in step.charts and title == scenario.view.against}
    table = scenario.table if shows_table(step.charts) else None
    kept = scenario.but(pins=tuple(pins.values()), before=scenario.before if step.compared else None)
    against = dict(zip(pins, kept.numbered_pins, strict=True)).get(scenario.view.against, "")
    kept = kept.viewing(against=against)
    if "shares" in step.charts:
        return kept
    return parted_from_data(with_directions(kept, None if table else scenario.table).but(table=table, claims=()))


def _step_needs_data(step: Step) -> bool:
    scenario = _in_sight(step)
    own_table = scenario.table and not is_example_table(scenario.table)
    return needs_data(scenario, pins=True) or bool(own_table or scenario.claims)


def _shown_step(step: Step) -> Step:
    """Whether its data may go has been settled by now."""
    scenario = _in_sight(step)
    shared = for_others(scenario, pins=True, table=True).but(about="").viewing(against=scenario.view.against)
    return step.but(scenario=shared, sliders=_shown_sliders(shared.function, step.sliders))


def _shown_sliders(function: Recipe, keys: tuple[str, ...]) -> tuple[str, ...]:
    named = {slider.key for slider in formula_of(function).sliders()}
    return tuple(key for key in keys if key in named or not key.startswith("parameter:"))


def link_for_others(scenario: Scenario, *, pins: bool = False, table: bool = False) -> Link:
    try:
        return to_link(for_others(scenario, pins=pins, table=table))
    except InputError as error:
        return Link("", str(error))


def needs_data(scenario: Scenario, *, pins: bool) -> bool:
    recipes = recipes_in(scenario) if pins else [scenario.function]
    return any(map(holds_private_data, recipes)) or any(map(_step_needs_data, scenario.story))


def _recipes(scenario: Scenario) -> list[Recipe]:
    return [recipe for own in scenarios_in(scenario) for recipe in recipes_in(own)]


def contents(scenario: Scenario) -> str:
    """Completes “It holds …”."""
    pins = len(scenario.pins) + bool(scenario.before)
    parts = ["the function with its names" + (" and description" if scenario.about else "")]
    if any(own.fit and own.fit.ends for own in _recipes(scenario)):
        parts.append("the ranges of the fit")
    if pins:
        parts.append(counted(pins, "pinned function"))
    if scenario.story:
        parts.append(f"a story of {counted(len(scenario.story), 'step')}")
    if observed := {own.name for recipe in _recipes(scenario) for own in recipe.shapes if own.kind == "observed"}:
        parts.append(f"the observed values of {counted(len(observed), 'input')}")
    if runs := {recipe.runs for recipe in _recipes(scenario) if recipe.runs}:
        parts.append(f"the inputs and results of {counted(sum(len(own.results) for own in runs), 'run')}")
    if tables := {own.table.labels for own in scenarios_in(scenario) if own.table}:
        parts.append(f"the table's names and scores ({counted(sum(map(len, tables)), 'row')})")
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
