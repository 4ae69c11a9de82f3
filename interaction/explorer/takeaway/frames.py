"""A step at one setting of its sliders, as both kinds of file show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.stories.saved import SavedStep
from interaction.explorer.stories.scene import Scene
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.appendix import Section, appendix
from interaction.findings.numbers import number
from interaction.maths.errors import InputError
from interaction.plots.style import Figure


@dataclass(frozen=True)
class Frame:
    """story.js names the same fields."""

    title: str
    values: Sequence[str]  # of the sliders
    refusal: str = ""
    findings: Sequence[str] = ()
    changes: Sequence[str] = ()
    doubts: Sequence[str] = ()
    answer: str = ""
    figures: Sequence[Figure] = ()
    notes: Sequence[Section] = ()


def opening(story: Story, i: int) -> tuple[Scene, Frame]:
    """The step as it was saved. Without that there is nothing to export."""
    try:
        scene = story.scene(i)
    except InputError as error:
        raise InputError(f"Step {i + 1} cannot be shown. {error}") from None
    return scene, _frame(story, i, {}, scene, [_value(slider, slider.value) for slider in scene.sliders])


def frame_at(story: Story, i: int, sliders: Sequence[Slider[Any]], asked: Sequence[float]) -> Frame:
    """`sliders` are the step's as it was saved. One left where it was may be pushed by the other, as in the app."""
    pairs = list(zip(sliders, asked, strict=True))
    values = {slider.key: value for slider, value in pairs if value != slider.value}
    try:
        scene = story.scene(i, values)
    except InputError as error:
        texts = [number(value, digits=6) for value in asked]
        return Frame("No result at this setting", texts, str(error))
    used = {slider.key: slider for slider in scene.sliders}
    texts = [_value(used[slider.key], value) if slider.key in used else "not used" for slider, value in pairs]
    return _frame(story, i, values, scene, texts)


def _value(slider: Slider[Any], asked: float) -> str:
    followed = isclose(slider.value, asked, rel_tol=1e-9, abs_tol=1e-9 * slider.step)
    remarks = ", ".join(filter(None, (slider.remark, "" if followed else "set by a limit")))
    return number(slider.value, digits=6) + (f" ({remarks})" if remarks else "")


def _frame(story: Story, i: int, values: Mapping[str, float], scene: Scene, texts: list[str]) -> Frame:
    notes = [Section(heading, [text]) for heading, text in scene.notes.items()]
    if isinstance(step := story.steps[i], SavedStep):
        notes += appendix(step.studies.shown(story.moved(i, values)))
    doubts = [line for line in (*scene.findings, *scene.change) if "in doubt" in line]
    findings, changes = ([line for line in own if line not in doubts] for own in (scene.findings, scene.change))
    doubts += [f"A chart is missing. {reason}" for reason in dict.fromkeys(scene.missing.values())]
    return Frame(scene.title, texts, "", findings, changes, doubts, scene.answer, [*scene.figures.values()], notes)
