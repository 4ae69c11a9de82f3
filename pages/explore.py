"""Who matters, and which inputs work together."""

from interaction.ui import navigation, sidebar, widgets
from interaction.ui.views import indices, summary

session = navigation.enter()
summary.title(session)
summary.sentences(session)
widgets.tabs(session, "explore_tab", indices.views(session))
sidebar.draw(session)
