"""Who matters, and which inputs work together."""

from interaction.ui import navigation, sidebar, widgets
from interaction.ui.views import indices, summary

session = navigation.enter()
summary.title(session)
summary.sentences(session)
widgets.tabs(session, "explore_tab", indices.views(session), beside=summary.accuracy_line)
sidebar.draw(session)
