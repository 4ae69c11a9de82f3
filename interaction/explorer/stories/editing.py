"""Edits to a story, as pure functions from a scenario to a scenario. Steps count from 0."""

from collections.abc import Sequence

from interaction.explorer.scenario.model import SENTENCE_CHARACTERS, Scenario, Step, View
from interaction.explorer.scenario.result import chosen_threshold
from interaction.explorer.scenario.sliders import Slider, with_item
from interaction.explorer.scenario.steps import alone, check_story, function_sliders, steps_of, view_sliders
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories.saved import SavedStep
from interaction.maths import limits
from interaction.maths.errors import InputError


def added(scenario: Scenario, charts: Sequence[str], studies: Studies, moved: Sequence[str] = ()) -> Scenario:
    """What the explorer shows, as the last step. It takes those charts that apply, and the sliders last `moved`."""
    step = Step(_as_shown(scenario, charts, studies), charts=tuple(charts))
    scene = SavedStep(step, studies).scene(step.scenario, None)
    if not scene.figures:
        raise InputError(" ".join(["There is no chart here to make a step of.", *set(scene.missing.values())]))
    step = step.but(charts=tuple(scene.figures))
    offered = [own.key for own in offered_sliders(step, studies)]
    keys = [key for key in dict.fromkeys(["threshold", "k", *moved, *offered]) if key in offered]
    step = step.but(sliders=tuple(sorted(keys[: limits.STEP_SLIDERS], key=offered.index)))
    return _with_story(scenario, (*scenario.story, step))


def offered_sliders(step: Step, studies: Studies) -> list[Slider[Scenario]]:
    return function_sliders(step.scenario) + view_sliders(studies.shown(step.scenario), step.scenario, step.charts)


def changed(scenario: Scenario, i: int, **changes: object) -> Scenario:
    """Changing the one step of a scenario that has no story starts one."""
    steps = steps_of(scenario)
    step = steps[i].but(**changes)
    if len(steps[i].sliders) > limits.STEP_SLIDERS:  # as a released presentation may have
        step = step.but(sliders=step.sliders[: limits.STEP_SLIDERS])
    return _with_story(scenario, with_item(steps, i, step), editing=scenario.view.editing)


def retitled(scenario: Scenario, text: str, i: int) -> Scenario:
    return changed(scenario, i, title=_fitting(text, "title", limits.NAME_CHARACTERS))


def with_sentence(scenario: Scenario, text: str, i: int) -> Scenario:
    return changed(scenario, i, sentence=_fitting(text, "sentence", SENTENCE_CHARACTERS))


def swapped(scenario: Scenario, i: int) -> Scenario:
    """Steps i and i + 1 change places."""
    steps, editing = scenario.story, scenario.view.editing
    reordered = (*steps[:i], *steps[i : i + 2][::-1], *steps[i + 2 :])
    return _with_story(scenario, reordered, editing={i + 1: i + 2, i + 2: i + 1}.get(editing, editing))


def removed(scenario: Scenario, i: int) -> Scenario:
    editing = scenario.view.editing
    editing = 0 if editing == i + 1 else editing - (editing > i + 1)
    return _with_story(scenario, scenario.story[:i] + scenario.story[i + 1 :], editing=editing)


def opened(scenario: Scenario, i: int) -> Scenario:
    """The step's scenario in the explorer, ready to be put back."""
    return scenario.story[i].scenario.but(story=scenario.story).viewing(editing=i + 1)


def put_back(scenario: Scenario, studies: Studies) -> Scenario:
    """The open step takes what the explorer shows. It keeps its words, its charts, and the sliders that still exist."""
    if not 0 <= (i := scenario.view.editing - 1) < len(scenario.story):
        raise InputError("No step is open in the explorer.")
    step = scenario.story[i]
    step = step.but(scenario=_as_shown(scenario, step.charts, studies).but(before=scenario.before))
    offered = [own.key for own in offered_sliders(step, studies)]
    kept = [key for key in step.sliders if key in offered] or offered[: len(step.sliders)]
    return _with_story(scenario, with_item(scenario.story, i, step.but(sliders=tuple(kept))))


def _as_shown(scenario: Scenario, charts: Sequence[str], studies: Studies) -> Scenario:
    shown = alone(scenario).but(before=None).viewing(stage_sliders=None, stage_charts=View().stage_charts)
    return shown.viewing(threshold=chosen_threshold(studies.shown(shown), shown.view)) if "result" in charts else shown


def _with_story(scenario: Scenario, story: tuple[Step, ...], editing: int = 0) -> Scenario:
    check_story(story)
    return scenario.but(story=story).viewing(editing=editing)


def _fitting(text: str, what: str, most: int) -> str:
    if len(text := " ".join(text.split())) > most:
        raise InputError(f"The {what} has {len(text):,} characters; the limit is {most}.")
    return text
