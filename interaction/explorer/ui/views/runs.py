"""The Unseen runs tab of the Explore page."""

from interaction.explorer.ui import components, prose
from interaction.explorer.ui.session import Session
from interaction.plots.runs import held_out_chart


def held_out(session: Session) -> None:
    components.chart(held_out_chart(session.study), "held-out", "Predicted against observed results, run by run.")
    prose.caption(
        "Each run is predicted by a fit that was made without it. The closer the points lie to the dashed line, the "
        "more of the result the indices describe. Scatter is noise, or something that the fit has not caught."
    )
