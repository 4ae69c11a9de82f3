"""What a lesson is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.sliders import Slider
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
    answer: str
    recipe: Recipe  # what "Open in the explorer" opens


@dataclass(frozen=True)
class Lesson:
    name: str
    question: str
    text: str
    formula: str  # LaTeX
    symbols: tuple[str, ...]  # keys of the glossary
    knobs: tuple[Knob, ...]
    draw: Callable[..., Picture]  # takes the knobs' values in order

    def sliders(self, scenario: Scenario) -> list[Slider[Scenario]]:
        settings = dict(scenario.view.knobs)

        def move(key: str, value: float) -> Scenario:
            return scenario.viewing(knobs=tuple(sorted((settings | {key: value}).items())))

        return [knob.slider(settings.get(knob.key, knob.start), partial(move, knob.key)) for knob in self.knobs]

    def picture(self, scenario: Scenario) -> Picture:
        return self.draw(*(slider.value for slider in self.sliders(scenario)))


def formula_recipe(title: str, text: str, inputs: tuple[str, ...], **parameters: tuple[float, float, float]) -> Recipe:
    """Each parameter is given as (value, low, high)."""
    fixed = [Symbol(name, low, high, "parameter", value) for name, (value, low, high) in parameters.items()]
    return Recipe("formula", inputs, title, formula=FormulaText(text, (*map(Symbol, inputs), *fixed)))


def shown(value: float, digits: int = 3) -> str:
    return number(round(value, 12), digits=digits)
