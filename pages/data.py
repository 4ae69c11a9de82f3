"""From a user's own files to a capacity, a ranking and its explanation."""

from interaction.explorer.ui import navigation, sharing, widgets
from interaction.explorer.ui.data import capacity_import, fitting, ranking, saving, table_import
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import storyboard, summary

TABS = {
    "Open a table": table_import.draw,
    "Open a capacity": capacity_import.draw,
    "Fit": fitting.draw,
    "Rank": ranking.rank,
    "Explain": ranking.explain,
    "Export": saving.draw,
}


def body(session: Session) -> None:
    summary.title(
        session,
        "Open your own scores or capacity, fit a capacity to them, then rank and explain the alternatives.",
        storyboard.charts_of_tab(session, "data_tab", list(TABS)),
    )
    fitting.follow_released_link(session)
    widgets.tabs(session, "data_tab", TABS)
    sharing.table_notice(session)


navigation.show(body)
