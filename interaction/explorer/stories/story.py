"""A whole story, ready to give the scene of any step at any setting of its sliders."""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.scenario.steps import steps_of
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories import scales
from interaction.explorer.stories.saved import SavedStep
from interaction.explorer.stories.scene import Playable, Scene
from interaction.maths import limits
from interaction.maths.errors import InputError

_WIDER_FOR_A_SLIDER = 6
_WIDER_FOR_A_STEP = 25


class Story:
    """Steps count from 0. `values` are by slider key, and are applied in their order to the step as it was saved."""

    def __init__(self, steps: Sequence[Playable]) -> None:
        self.steps = tuple(steps)
        self._reaches: dict[int, dict[Hashable, scales.Spans]] = {}

    @classmethod
    def of(cls, scenario: Scenario, studies: Studies | None = None) -> "Story":
        studies = studies or Studies()
        return cls([SavedStep(step, studies) for step in steps_of(scenario)])

    def __len__(self) -> int:
        return len(self.steps)

    def scene(self, i: int, values: Mapping[str, float] | None = None, *, compared: bool | None = None) -> Scene:
        """Raises InputError if the function cannot be analysed there.

        The first step has none before it, so its change is from where its sliders started.
        """
        step = self.steps[i]
        wanted = step.compared if compared is None else compared
        scene = step.scene(self.moved(i, values or {}), self.steps[max(i - 1, 0)].start if wanted else None)
        figures = {key: scales.held(figure, self._spans(i, key)) for key, figure in scene.figures.items()}
        return replace(scene, figures=figures)

    def sliders(self, i: int, values: Mapping[str, float] | None = None) -> list[Slider[Scenario]]:
        return self.steps[i].sliders(self.moved(i, values or {}))

    def moved(self, i: int, values: Mapping[str, float]) -> Scenario:
        step = self.steps[i]
        scenario = step.start
        for _ in range(2):  # a later slider may make the room that an earlier one lacked
            keys: tuple[str, ...] = ()
            for key, value in values.items():
                keys = (key, *keys)
                scenario = edits.holding(scenario, edits.moved(scenario, {key: value}, step.sliders), keys)
            if len(values) < 2 or all(own.value == values.get(own.key, own.value) for own in step.sliders(scenario)):
                break
        return scenario

    def _spans(self, i: int, key: str) -> scales.Spans:
        measure = self.steps[i].scales.get(key)
        alike = [
            self._reach(j).get(measure, {}) for j, step in enumerate(self.steps) if measure in step.scales.values()
        ]
        return scales.widened(self._reach(i).get(measure, {}), alike, _WIDER_FOR_A_STEP)

    def _reach(self, i: int) -> dict[Hashable, scales.Spans]:
        """The scales that a step needs as it was saved, and with its sliders at their ends."""
        if i not in self._reaches:
            step, found = self.steps[i], dict[Hashable, list[scales.Spans]]()
            ends: list[list[tuple[str, float]]] = []
            with suppress(InputError):  # a step that cannot be shown says so itself, and must not stop the others
                ends = [[(own.key, end) for end in own.track] for own in self.sliders(i)[: limits.STEP_SLIDERS]]
            for corner in dict.fromkeys([(), *product(*ends)]):
                with suppress(InputError):
                    for key, figure in step.figures(self.moved(i, dict(corner))).items():
                        found.setdefault(step.scales[key], []).append(scales.spans_of(figure))
            self._reaches[i] = {key: scales.widened(own[0], own, _WIDER_FOR_A_SLIDER) for key, own in found.items()}
        return self._reaches[i]
