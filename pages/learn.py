"""Short lessons that begin with a puzzle and go on to cover the paper."""

from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import learning


def body(session: Session) -> None:
    view = session.scenario.view
    learning.keyboard(session)
    if not view.presenting:
        learning.chooser(session)
    if view.lesson == 0 and not view.presenting:
        learning.glossary()
    else:
        learning.show(session)


navigation.show(body, with_sidebar=False)
