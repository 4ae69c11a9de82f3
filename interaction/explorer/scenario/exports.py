"""What leaves with a link. A scenario remembers much that is not on screen, so parts are let in, never taken out."""

from interaction.decisions.scores import Table
from interaction.explorer.scenario.edits import essentials
from interaction.explorer.scenario.families import family_of, formula_of, variables_of
from interaction.explorer.scenario.gallery import is_example_table
from interaction.explorer.scenario.model import Recipe, Scenario, View

_LAYOUT = (
    "editor",
    "normalized",
    "order",
    "refinement",
    "explore_tab",
    "compare_tab",
    "axes",
    "k",
    "held",
    "contours",
    "threshold",
)
_STAGE = ("presenting", "stage_charts")


def for_others(scenario: Scenario, *, pins: bool = False, table: bool = False) -> Scenario:
    """The function as it is shown. `pins` adds those it is compared with, and `table` the table and statements."""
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
        shared = shared.viewing(explained=explained, data_tab=view.data_tab, fit_k=view.fit_k)
    return shared


def contents(scenario: Scenario) -> str:
    """Completes “It holds …”."""
    pins = len(scenario.pins) + bool(scenario.before)
    parts = ["the function with its names" + (" and description" if scenario.about else "")]
    if pins:
        parts.append(_counted(pins, "pinned function"))
    if scenario.table:
        parts.append(f"the table's names and scores ({_counted(len(scenario.table.labels), 'row')})")
    if scenario.claims:
        parts.append(_counted(len(scenario.claims), "statement"))
    return ", ".join(parts)


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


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
