"""A story as a file that needs no app: a live web page, or slides."""

from collections.abc import Callable

from interaction.explorer.scenario.gallery import is_example_table
from interaction.explorer.scenario.model import Scenario, Step
from interaction.explorer.scenario.steps import steps_of
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories.saved import SavedStep
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.page import to_html
from interaction.explorer.takeaway.row_names import has_dots, printed_rows
from interaction.explorer.takeaway.slides import to_slides

WRITERS: dict[str, Callable[[Story, Callable[[float], None]], bytes]] = {".html": to_html, ".pptx": to_slides}


def story_for_others(scenario: Scenario, *, named_dots: bool = False) -> Story:
    """The story as it may be exported. `named_dots` lets a scatter's dots keep their rows' names, as hover text."""
    studies = Studies()
    return Story([SavedStep(_step_for_others(step, named_dots), studies, named_dots) for step in steps_of(scenario)])


def _step_for_others(step: Step, named_dots: bool) -> Step:
    if (table := step.scenario.table) is None:
        return step
    if not is_example_table(table):  # an example's source is a credit, but a user's is the name of their file
        table = table.but(source="")
    if not (printed_rows(step) or (named_dots and has_dots(step))):  # so not even the reason for a fault can name one
        table = table.but(labels=("a row",) * len(table.labels))
    return step.but(scenario=step.scenario.but(table=table))
