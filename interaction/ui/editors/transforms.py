"""The transform of each input of a pseudo-multilinear polynomial."""

from functools import partial

from interaction.scenario import edits
from interaction.scenario.families import TRANSFORMS, transforms_of
from interaction.scenario.value import with_item
from interaction.ui import widgets
from interaction.ui.session import Session


def editor(session: Session) -> None:
    transforms = transforms_of(session.scenario.function)

    def change(i: int, text: str) -> None:
        session.edit("family", partial(edits.with_function, transforms=with_item(transforms, i, text)))

    for i, text in enumerate(transforms):
        widgets.choice(f"Transform of input {i + 1}", {name: name for name in TRANSFORMS}, text, partial(change, i))
