"""A story as a file that needs no app: a live web page, or slides."""

from collections.abc import Callable

from interaction.explorer.scenario.gallery import is_example_table
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.page import to_html
from interaction.explorer.takeaway.slides import to_slides

WRITERS: dict[str, Callable[[Story, Callable[[float], None]], bytes]] = {".html": to_html, ".pptx": to_slides}


def story_for_others(scenario: Scenario) -> Story:
    """The notes give a table's source. An example's is a credit, but a user's is the name of their file."""

    def unsourced(own: Scenario) -> Scenario:
        return own.but(table=own.table.but(source="")) if own.table and not is_example_table(own.table) else own

    steps = tuple(step.but(scenario=unsourced(step.scenario)) for step in scenario.story)
    return Story.of(unsourced(scenario).but(story=steps))
