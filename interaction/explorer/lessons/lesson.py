"""What a lesson is made of."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import ClassVar

from interaction.explorer.lessons.glossary import GLOSSARY
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import BLANK
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.stories.scene import Scene
from interaction.findings.numbers import number
from interaction.plots.style import Figure


@dataclass(frozen=True)
class Knob:
    key: str  # unique across the lessons, and kept in links
    label: str
    start: float
    low: float
    high: float
    step: float = 0.01

    def slider(self, value: float, move: Callable[[float], Scenario]) -> Slider[Scenario]:
        value = min(max(value, self.low), self.high)
        return Slider(self.key, self.label, value, move, (self.low, self.high), self.step)


@dataclass(frozen=True)
class Picture:
    figures: list[Figure]
    reading: str  # what the sliders now give
    recipe: Recipe  # what "Open in the explorer" opens


@dataclass(frozen=True)
class Lesson:
    """A step of a story, whose sliders are kept in the view's `knobs`."""

    name: str
    question: str
    task: str  # what is shown and what to try, without giving the answer away
    answer: str
    formula: str  # LaTeX, shown with the answer
    terms: tuple[str, ...]  # keys of the glossary
    knobs: tuple[Knob, ...]
    draw: Callable[..., Picture]  # takes the knobs' values in order
    held: Mapping[str, float] = field(default_factory=dict)  # knobs that are not offered
    parts: tuple[Mapping[str, float], ...] = ()  # with too many knobs for a file, those that each of its steps holds

    start: ClassVar[Scenario] = BLANK
    compared: ClassVar[bool] = False

    @cached_property
    def scales(self) -> dict[str, Hashable]:
        return {key: key for key in self.figures(self.start)}

    def for_a_file(self) -> "list[Lesson]":
        return [replace(self, held=held) for held in self.parts] or [self]

    def sliders(self, scenario: Scenario) -> list[Slider[Scenario]]:
        settings = dict(scenario.view.knobs)

        def move(key: str, value: float) -> Scenario:
            return scenario.viewing(knobs=tuple(sorted((settings | {key: value}).items())))

        offered = (knob for knob in self.knobs if knob.key not in self.held)
        return [knob.slider(settings.get(knob.key, knob.start), partial(move, knob.key)) for knob in offered]

    def picture(self, scenario: Scenario) -> Picture:
        values = {slider.key: slider.value for slider in self.sliders(scenario)} | dict(self.held)
        return self.draw(*(values[knob.key] for knob in self.knobs))

    def check(self, scenario: Scenario) -> None:
        """Every setting of the knobs has a scene."""

    def figures(self, scenario: Scenario) -> Mapping[str, Figure]:
        return self.scene(scenario, None).figures

    def scene(self, scenario: Scenario, previous: Scenario | None) -> Scene:
        picture = self.picture(scenario)
        held = " and ".join(f"the {knob.label.lower()}" for knob in self.knobs if knob.key in self.held)
        return Scene(
            self.question,
            self.name,
            self.task + (f" In this step {held} are set for you." if held else ""),
            (picture.reading,),
            figures={f"{self.knobs[0].key}-{i}": figure for i, figure in enumerate(picture.figures)},
            sliders=tuple(self.sliders(scenario)),
            notes={term: GLOSSARY[term] for term in self.terms},
            formula=self.formula,
            answer=self.answer,
        )


def formula_recipe(title: str, text: str, inputs: tuple[str, ...], **parameters: tuple[float, float, float]) -> Recipe:
    """Each parameter is given as (value, low, high)."""
    fixed = [Symbol(name, low, high, "parameter", value) for name, (value, low, high) in parameters.items()]
    return Recipe("formula", inputs, title, formula=FormulaText(text, (*map(Symbol, inputs), *fixed)))


def shown(value: float, digits: int = 3) -> str:
    return number(round(value, 12), digits=digits)
