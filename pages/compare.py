"""Several functions on one scale."""

from interaction.explorer.ui import navigation, widgets
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import comparison, storyboard, summary


def body(session: Session) -> None:
    charts = storyboard.charts_of_tab(session, "compare_tab", list(comparison.VIEWS))
    summary.title(
        session, "Your function beside those you pin, up to six. With no pins, classic means stand in.", charts
    )
    comparison.pinning(session)
    widgets.tabs(session, "compare_tab", comparison.VIEWS)
    comparison.pins(session)


navigation.show(body)
