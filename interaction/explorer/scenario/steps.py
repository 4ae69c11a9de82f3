"""The steps of a scenario's story, the sliders that they can offer, and edits to them."""

from collections.abc import Sequence

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.model import CHART_KEYS, TABLE_EDITORS, Scenario, Step
from interaction.explorer.scenario.result import threshold_sliders
from interaction.explorer.scenario.slicing import slice_sliders
from interaction.explorer.scenario.sliders import Slider
from interaction.findings.study import Study
from interaction.maths import limits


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


def shows_table(charts: Sequence[str]) -> bool:
    return not {"scores", "slopes", "waterfall", "fitted"}.isdisjoint(charts)


def shows_pins(scenario: Scenario, charts: Sequence[str]) -> bool:
    against_a_pin = "slopes" in charts and scenario.view.against in pin_titles(scenario)
    return against_a_pin or any(key.startswith("compare_") for key in charts)


def pin_titles(scenario: Scenario) -> list[str]:
    return [f"{i}. {pin.title}" for i, pin in enumerate(scenario.pins, start=1)]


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
