"""What a step shows, and what anything must offer to be played as a step."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import Slider
from interaction.plots.style import Figure


@dataclass(frozen=True)
class Scene:
    """One step at one setting of its sliders. Every string is plain text, to be escaped by whoever shows it."""

    title: str
    function: str  # its name
    sentence: str = ""  # the author's
    findings: tuple[str, ...] = ()  # computed. They include every doubt, so none may be left out
    change: tuple[str, ...] = ()  # from the previous step, if that was asked for
    figures: Mapping[str, Figure] = field(default_factory=dict)  # by chart key, in order
    missing: Mapping[str, str] = field(default_factory=dict)  # by chart key, why it cannot be drawn
    sliders: tuple[Slider[Scenario], ...] = ()  # where they stand, which a limit may keep from where they were put
    notes: Mapping[str, str] = field(default_factory=dict)  # by heading: method, accuracy, assumptions, data
    formula: str = ""  # LaTeX
    answer: str = ""  # hidden until it is asked for


class Playable(Protocol):
    """A saved step, or a lesson. Its sliders act on a scenario, which for a lesson holds only the knobs."""

    @property
    def start(self) -> Scenario: ...

    @property
    def compared(self) -> bool:
        """Whether it shows its change from the previous step, unless told otherwise."""

    @property
    def scales(self) -> Mapping[str, Hashable]:
        """By chart key, what the chart measures. Charts that measure the same are drawn to the same scale."""

    def sliders(self, scenario: Scenario) -> list[Slider[Scenario]]: ...

    def check(self, scenario: Scenario) -> None:
        """Raises InputError if there is no scene for it."""

    def figures(self, scenario: Scenario) -> Mapping[str, Figure]:
        """Those that can be drawn."""

    def scene(self, scenario: Scenario, previous: Scenario | None) -> Scene:
        """`previous` is what to show the change from."""
