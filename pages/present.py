"""A few sliders and charts in large type, for a room."""

from interaction.explorer.ui import navigation
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import presenting, summary


def body(session: Session) -> None:
    if session.scenario.view.presenting:
        presenting.stage(session)
    else:
        summary.title(session, "Choose what the room should see. Everything else is hidden while you present.")
        presenting.setup(session)


navigation.show(body)
