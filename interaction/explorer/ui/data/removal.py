"""The button that takes the table out of the scenario, beside what goes with it."""

from interaction.explorer.scenario import fits
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.session import Session


def button(session: Session) -> None:
    widgets.edit_button(session, "view", "Remove the table", fits.without_table)
    scenario = session.scenario
    if lost := fits.claims_lost_with(scenario, None):
        prose.caption(f"Removing the table also removes {fits.listed_claims(lost, scenario, 5)}.")
    elif scenario.claims:
        prose.caption("Removing the table keeps your statements.")
