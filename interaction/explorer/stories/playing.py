"""Where a presentation stands. That is kept in the view, so playing a story never changes it."""

from functools import partial
from typing import Any

import msgspec

from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.stories.scene import Scene
from interaction.explorer.stories.story import Story


def position(story: Story, scenario: Scenario) -> int:
    return min(scenario.view.step, len(story) - 1)


def at(story: Story, scenario: Scenario, i: int) -> Scenario:
    """A step always opens as it was saved."""
    i = min(max(i, 0), len(story) - 1)
    if scenario.view.presenting and i == position(story, scenario):
        return scenario
    return scenario.viewing(presenting=True, step=i, moves=(), compared=None)


def stopped(scenario: Scenario) -> Scenario:
    return scenario.viewing(presenting=False, moves=(), compared=None)


def is_compared(story: Story, scenario: Scenario) -> bool:
    asked = scenario.view.compared
    return story.steps[position(story, scenario)].compared if asked is None else asked


def scene(story: Story, scenario: Scenario) -> Scene:
    return story.scene(position(story, scenario), dict(scenario.view.moves), compared=scenario.view.compared)


def sliders(story: Story, scenario: Scenario) -> list[Slider[Scenario]]:
    """The step's own, each of which only notes where it was put."""
    i, moves = position(story, scenario), dict(scenario.view.moves)
    own: list[Any] = story.sliders(i, moves)

    def move(key: str, value: float) -> Scenario:
        latest = {slider: at for slider, at in moves.items() if slider != key} | {key: value}
        story.steps[i].check(story.moved(i, latest))
        return scenario.viewing(moves=tuple(latest.items()))

    return [msgspec.structs.replace(slider, move=partial(move, slider.key)) for slider in own]
