"""Short lessons that together cover the paper."""

from interaction.explorer.ui import navigation, prose
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import learning


def body(session: Session) -> None:
    if lesson := learning.chooser(session):
        learning.show(session, lesson)
    else:
        prose.heading("Glossary")
        learning.glossary()


navigation.show(body, with_sidebar=False)
