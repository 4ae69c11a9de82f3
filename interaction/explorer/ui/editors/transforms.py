"""The transform of each input of a pseudo-multilinear polynomial."""

from functools import partial

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.families import transforms_of
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.sliders import with_item
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.session import Session


def editor(session: Session) -> None:
    def change(i: int, scenario: Scenario, text: str) -> Scenario:
        return edits.with_function(scenario, transforms=with_item(transforms_of(scenario.function), i, text))

    prose.caption("Each transform is a formula in x, such as x^2, sqrt(x) or 1 - x.")
    for i, text in enumerate(transforms_of(session.scenario.function)):
        widgets.text_box(session, f"transform-{i}", f"Transform of input {i + 1}", text, partial(change, i))
