"""Short lessons that together cover the paper."""

from interaction.ui import navigation, widgets
from interaction.ui.views import learning

session = navigation.enter()
if lesson := learning.chooser(session):
    learning.show(session, lesson)
else:
    widgets.heading("Glossary")
    learning.glossary()
