"""How well the fit to a table of runs predicts the runs that it was not shown."""

import numpy as np

from interaction.findings.amounts import with_unit
from interaction.findings.study import Study
from interaction.maths.errors import InputError
from interaction.plots import style
from interaction.plots.style import Figure

_MOST_POINTS = 1500


def held_out_chart(study: Study) -> Figure:
    if (runs := study.parts.runs) is None:
        raise InputError("This chart needs a table of runs. Open one on the Data page.")
    rows = np.random.default_rng(0).permutation(runs.runs)[:_MOST_POINTS]
    rows = rows[np.lexsort((runs.held_out[rows], runs.observed[rows]))]  # the table's order would identify each dot
    observed, held_out, naming = runs.observed[rows], runs.held_out[rows], study.parts.naming
    ends = style.round_range(min(observed.min(), held_out.min()).item(), max(observed.max(), held_out.max()).item())
    look = {"mode": "markers", "marker": {"color": style.SERIES[0], "size": 6, "opacity": 0.6}}
    hover = "observed %{x}, predicted %{y}<extra></extra>"
    diagonal = {"type": "line", "x0": ends[0], "y0": ends[0], "x1": ends[1], "y1": ends[1]}
    some = f" ({rows.size:,} of {runs.runs:,}, at random)" if rows.size < runs.runs else ""
    name = style.text(with_unit(naming.result or "result", naming.unit), 90)
    return style.figure(
        f"Each run, predicted without seeing it{some}",
        [style.series_line(0, "runs", observed, held_out, hovertemplate=hover, **look)],
        360,
        xaxis=style.axis(f"observed {name}", range=ends, zeroline=False),
        yaxis=style.axis("predicted", range=ends, zeroline=False),
        shapes=[diagonal | {"line": {"color": style.MUTED, "dash": "dash", "width": 1}}],
    )
