"""Work that another scenario has replaced. The browser's tab keeps a copy, so that it outlasts a reload."""

from collections.abc import Iterable
from contextlib import suppress
from urllib.parse import parse_qsl

from interaction.explorer.scenario.families import describe
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.storage import Link, from_link, to_link
from interaction.maths.errors import InputError

_KEPT = 20


def same_work(first: Scenario, second: Scenario) -> bool:
    return first.but(view=second.view) == second


class Shelf:
    def __init__(self) -> None:
        self.links: dict[Scenario, Link] = {}  # the oldest first
        self.is_restored = False

    def put(self, scenario: Scenario) -> None:
        others = [(own, link) for own, link in self.links.items() if not same_work(own, scenario)]
        self.links = dict([*others, (scenario, to_link(scenario))][-_KEPT:])

    def restore(self, queries: Iterable[str]) -> None:
        newer, self.is_restored = list(self.links), True
        for query in list(queries)[-_KEPT:]:
            with suppress(InputError):  # too large for a link, which the sidebar warned of
                self.put(from_link(dict(parse_qsl(query)).get("s", "")))
        for scenario in newer:
            self.put(scenario)

    def offered(self, current: Scenario) -> dict[str, Scenario]:
        """By label, the newest first."""
        return {
            f"{number}. {own.function.heading} ({describe(own.function)})": own
            for number, own in reversed(list(enumerate(self.links, start=1)))
            if not same_work(own, current)
        }
