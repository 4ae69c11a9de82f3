"""The steps of a scenario's story, what they may hold, and the sliders that they can offer."""

from collections.abc import Iterable, Sequence

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.model import CHART_KEYS, TABLE_EDITORS, Recipe, Scenario, Step
from interaction.explorer.scenario.result import threshold_sliders
from interaction.explorer.scenario.slicing import slice_sliders
from interaction.explorer.scenario.sliders import Slider
from interaction.findings.study import Study
from interaction.maths import limits
from interaction.maths.errors import InputError


def steps_of(scenario: Scenario) -> tuple[Step, ...]:
    """The story or, if there is none, the scenario itself as one step."""
    if scenario.story:
        return scenario.story
    view, offered = scenario.view, [own.key for own in function_sliders(scenario)]
    sliders = [key for key in offered if key in (view.stage_sliders or ())]
    if not sliders and view.stage_sliders != ():
        sliders = offered[: limits.STEP_SLIDERS]
    charts = tuple(key for key in dict.fromkeys(view.stage_charts) if key in CHART_KEYS)
    return (Step(alone(scenario), charts=charts, sliders=tuple(sliders), compared=bool(scenario.before)),)


def alone(scenario: Scenario) -> Scenario:
    """Without its story, or anything about the playing of one."""
    playing = {"presenting": False, "step": 0, "moves": (), "compared": None, "editing": 0}
    return scenario.but(story=(), notice="").viewing(**playing)


def check_story(story: Sequence[Step]) -> None:
    if len(story) > limits.STEPS:
        raise InputError(f"A story can have at most {limits.STEPS} steps. Remove one first.")
    for step in story:
        if step.scenario.story:
            raise InputError("A step cannot hold a story of its own.")
        if len(step.sliders) > limits.STEP_SLIDERS:
            raise InputError(f"A step can have at most {limits.STEP_SLIDERS} sliders. Remove one first.")
        if unknown := [key for key in step.charts if key not in CHART_KEYS]:
            raise InputError(f"There is no chart called “{unknown[0][:40]}”.")
        if len(set(step.charts)) < len(step.charts):
            raise InputError("A step has the same chart twice.")
    if sum(map(len, long_lists(step.scenario for step in story))) > limits.STORY_VALUES:
        raise InputError(f"The tables and runs of a story's steps may hold at most {limits.STORY_VALUES:,} values.")


def scenarios_in(scenario: Scenario) -> list[Scenario]:
    return [scenario, *(step.scenario for step in scenario.story)]


def recipes_in(scenario: Scenario) -> list[Recipe]:
    """Not those of its story."""
    return [own for own in (scenario.function, scenario.before, *scenario.pins) if own]


def long_lists(scenarios: Iterable[Scenario]) -> list[tuple[object, ...]]:
    """What can make a scenario large."""
    found: list[tuple[object, ...]] = []
    for scenario in scenarios:
        if table := scenario.table:
            found += [table.labels, *(column.values for column in table.criteria)]
        for recipe in recipes_in(scenario):
            found += [recipe.capacity.values] if isinstance(recipe.capacity, Coalitions) else []
            found += [shape.numbers for shape in recipe.shapes]
            found += [*recipe.runs.columns, recipe.runs.results] if recipe.runs else []
    return found


def shows_table(charts: Sequence[str]) -> bool:
    return not {"scores", "slopes", "waterfall", "fitted", "shares"}.isdisjoint(charts)


def shows_pins(scenario: Scenario, charts: Sequence[str]) -> bool:
    against_a_pin = "slopes" in charts and scenario.view.against in scenario.numbered_pins
    return against_a_pin or any(key.startswith("compare_") for key in charts)


def function_sliders(scenario: Scenario) -> list[Slider[Scenario]]:
    """A table has no place on a projector, so its capacity is offered as sliders."""
    editor = scenario.view.editor
    tabled = scenario.viewing(editor="coalitions") if editor in TABLE_EDITORS else scenario
    return [
        slider.then(lambda s: s.viewing(editor=editor)) for slider in edits.sliders(edits.with_fitting_editor(tabled))
    ]


def view_sliders(study: Study, scenario: Scenario, charts: Sequence[str]) -> list[Slider[Scenario]]:
    """Those that move one of these charts, and leave the function as it is."""
    offered = threshold_sliders(study, scenario) if "result" in charts else []
    if "fitted_surface" in charts or "surface" in charts:
        offered += [own for own in slice_sliders(study, scenario) if own.key != "k" or "fitted_surface" in charts]
    return offered
