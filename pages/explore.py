"""Who matters, and which inputs work together."""

from interaction.explorer.ui import navigation, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import indices, storyboard, summary


def body(session: Session) -> None:
    views = indices.views(session)
    summary.title(session, charts=storyboard.charts_of_tab(session, "explore_tab", list(views)))
    summary.sentences(session)
    widgets.tabs(session, "explore_tab", views, beside=summary.accuracy_line)


navigation.show(body)
