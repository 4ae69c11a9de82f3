"""A story's steps, and the stage that plays them."""

from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import presenting, storyboard, summary


def body(session: Session) -> None:
    presenting.keyboard(session)
    if session.scenario.view.presenting:
        presenting.stage(session)
    else:
        summary.title(session, "A story is a row of steps. Press “Add this as a step” on any page with a chart.")
        storyboard.draw(session)


navigation.show(body)
