"""Several functions on one scale."""

from interaction.ui import navigation, sidebar, widgets
from interaction.ui.views import comparison, summary

session = navigation.enter()
summary.title(session, "Pin up to six functions, then change the current one or choose another, and compare.")
comparison.pinning(session)
widgets.tabs(session, "compare_tab", comparison.VIEWS)
comparison.pins(session)
sidebar.draw(session)
