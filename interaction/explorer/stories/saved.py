"""Playing a step that was saved in a scenario."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass

from interaction.explorer.charts import CHARTS, Subject
from interaction.explorer.scenario.families import variables_of
from interaction.explorer.scenario.model import Scenario, Step
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.scenario.steps import function_sliders, view_sliders
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories import telling
from interaction.explorer.stories.scene import Scene
from interaction.maths.errors import InputError
from interaction.plots.style import Figure


@dataclass(frozen=True)
class SavedStep:
    step: Step
    studies: Studies
    named_dots: bool = True  # a scatter's dots tell their rows' names when pointed at

    @property
    def start(self) -> Scenario:
        return self.step.scenario

    @property
    def compared(self) -> bool:
        return self.step.compared

    @property
    def scales(self) -> dict[str, Hashable]:
        recipe, view = self.start.function, self.start.view
        subject = (frozenset(variables_of(recipe)), recipe.unit)
        measures = dict.fromkeys(("importance", "pairs", "subsets"), view.normalized)
        measures["waterfall"] = len(view.explained) > 1  # a gap, and not a score
        return {key: (key, subject, measures.get(key)) for key in self.step.charts}

    def sliders(self, scenario: Scenario) -> list[Slider[Scenario]]:
        offered = {own.key: own for own in function_sliders(scenario)}
        if not offered.keys() >= set(self.step.sliders):
            offered |= {own.key: own for own in view_sliders(self.studies.shown(scenario), scenario, self.step.charts)}
        return [offered[key] for key in dict.fromkeys(self.step.sliders) if key in offered]

    def check(self, scenario: Scenario) -> None:
        self.studies.shown(scenario)

    def figures(self, scenario: Scenario) -> dict[str, Figure]:
        return self._drawn(self._subject(scenario))[0]

    def title(self) -> str:
        return self.step.title or telling.headline(self._subject(self.start), self.step.charts)

    def scene(self, scenario: Scenario, previous: Scenario | None) -> Scene:
        step, subject = self.step, self._subject(scenario, previous)
        figures, missing = self._drawn(subject)
        findings = telling.for_a_room(subject, step.charts, in_full=step.in_full)
        change = telling.change(subject) if previous else []
        title = step.title or telling.headline(subject, step.charts)
        sliders = self.sliders(scenario)
        saved = self.sliders(self.start) if step.sentence else sliders
        return Scene(
            title,
            telling.function_name(scenario.function),
            step.sentence,
            tuple(own for own in findings if own != f"{title}."),
            tuple(own for own in change if own not in findings),
            figures,
            missing,
            tuple(sliders),
            telling.notes(subject, step.charts),
            caveats=telling.caveats(subject, step.charts).intersection([*findings, *change]),
            moved=[own.value for own in sliders] != [own.value for own in saved],
        )

    def _subject(self, scenario: Scenario, previous: Scenario | None = None) -> Subject:
        before = None
        if previous:
            with suppress(InputError):  # `telling.change` says that there is nothing to compare with
                before = self.studies.of(scenario.before) if scenario.before else self.studies.shown(previous)
        return Subject(scenario, self.studies.shown(scenario), before, self.studies, self.named_dots)

    def _drawn(self, subject: Subject) -> tuple[dict[str, Figure], dict[str, str]]:
        figures, missing = {}, {}
        for key in self.step.charts:
            try:
                figures[key] = CHARTS[key][1](subject)
            except InputError as error:
                missing[key] = str(error)
        return figures, missing
