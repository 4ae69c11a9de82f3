"""Work that another scenario has replaced. The browser's tab keeps a copy, so that it outlasts a reload."""

from collections.abc import Iterable

from interaction.explorer.scenario.families import describe
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.parts import Packed, pack

KEPT = 20


def same_work(first: Scenario, second: Scenario) -> bool:
    return first.but(view=second.view) == second


class Shelf:
    def __init__(self) -> None:
        self.works: dict[Scenario, Packed] = {}  # the oldest first

    def put(self, scenario: Scenario) -> None:
        known = {held: part for packed in self.works.values() for held, part in packed.parts.items()}
        others = [(own, packed) for own, packed in self.works.items() if not same_work(own, scenario)]
        self.works = dict([*others, (scenario, pack(scenario, known))][-KEPT:])

    def put_under(self, older: Iterable[Scenario]) -> None:
        for scenario in [*older, *self.works]:
            self.put(scenario)

    def offered(self, current: Scenario) -> dict[str, Scenario]:
        """By label, the newest first."""
        return {
            f"{number}. {own.function.heading} ({describe(own.function)})": own
            for number, own in reversed(list(enumerate(self.works, start=1)))
            if not same_work(own, current)
        }
