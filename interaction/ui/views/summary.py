"""The top of a page: which function this is, and what its numbers say."""

from interaction.reading.findings import findings
from interaction.scenario.families import describe
from interaction.ui import widgets
from interaction.ui.session import Session


def title(session: Session, about: str = "") -> None:
    """An example's own story is told only while the function is still of the family it describes."""
    recipe, opened = session.scenario.function, session.origin.function
    if not about and (recipe.family, recipe.dual, len(recipe.names)) == (opened.family, opened.dual, len(opened.names)):
        about = session.scenario.about
    widgets.heading(recipe.title or "Your function", describe(recipe), about or "Move a slider and watch the charts.")


def sentences(session: Session) -> None:
    widgets.sentences(findings(session.study))
