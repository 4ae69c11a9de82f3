"""Who matters, and which inputs work together."""

from interaction.explorer.ui import navigation, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import indices, summary


def body(session: Session) -> None:
    summary.title(session)
    summary.sentences(session)
    widgets.tabs(session, "explore_tab", indices.views(session), beside=summary.accuracy_line)


navigation.show(body)
