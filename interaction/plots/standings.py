"""How sure a fit is: the shares of each rank, and the ranges of the indices."""

import numpy as np

from interaction.findings.numbers import percent
from interaction.findings.standings import Contest
from interaction.findings.study import Study
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.plots import style
from interaction.plots.style import Figure

_ROWS, _RANKS = 10, 6
_PAIRS_UP_TO = 5  # inputs
_WIDEST = 1.25  # just past the minimum's I of a pair


def share_heatmap(contest: Contest, height: int = 400) -> Figure:
    """The leaders keep the table's order, so that an answer moves the shares and not the rows."""
    rows = sorted(contest.standings.leaders[:_ROWS])
    shares = contest.standings.shares[rows, :_RANKS]
    hovers = [
        [
            f"{style.text(contest.labels[row], 60)}<br>rank {rank} in {percent(share, 1e-3)} of {contest.whole}"
            for rank, share in enumerate(own, start=1)
        ]
        for row, own in zip(rows, shares.tolist(), strict=True)
    ]
    labels = [[f"{share:.0%}" if share >= 0.005 else "<1%" * (share > 0) for share in own] for own in shares.tolist()]
    cells = style.cell_labels([list(map(style.text, own)) for own in labels], 13)
    heatmap = style.heatmap(style.plain(shares), hovers, xgap=3, ygap=3) | cells
    some = f", leading {len(rows)}" * (len(rows) < len(contest.labels))
    return style.figure(
        f"{'(in doubt) ' * bool(contest.caveat)}Shares of {contest.whole}{some}",
        [heatmap],
        height,
        xaxis=style.label_axis([f"rank {rank + 1}" for rank in range(shares.shape[1])]),
        yaxis=style.label_axis([style.name(contest.labels[row]) for row in rows], downwards=True),
        coloraxis={"colorscale": [[0, style.NEUTRAL], [1, style.SERIES[0]]], "cmin": 0, "cmax": 1}
        | {"showscale": False},
    )


def ranged_masks(study: Study) -> Masks:
    return subsets.all_by_size(study.n, 2 if 1 < study.n <= _PAIRS_UP_TO else 1)[1:]


def range_bars(study: Study, limit: float, before: Study | None = None, height: int = 400) -> Figure:
    """Each index from its least to its greatest, over the range that it had before."""
    masks, traces = ranged_masks(study), []
    readings, rows = study.read(masks), list(range(masks.size))
    if before:
        low, high = before.read(masks).extremes.T
        look = {"y": rows, "width": 0.75, "hoverinfo": "skip"}
        traces.append(style.row_bars(high - low, style.GRID, base=style.plain(low), name="before", **look))
    low, high = readings.extremes.T
    colours = np.select([readings.open, low < 0], [style.MUTED, style.NEGATIVE], style.POSITIVE).tolist()
    names = [style.subset_name(subsets.members(mask, study.names)) for mask in masks.tolist()]
    hovers = [f"{name}: {text}" for name, text in zip(names, readings.texts_with_bounds(), strict=True)]
    look = {"y": rows, "hovertext": hovers, "hoverinfo": "text", "showlegend": False}
    traces.append(style.row_bars(high - low, colours, base=style.plain(low), width=0.4, **look))
    marker = {"color": style.INK, "size": 6}
    traces.append({"type": "scatter", "mode": "markers", "x": style.plain(readings.values), "marker": marker} | look)
    traces[-1] |= {"name": "the capacity shown", "showlegend": True}
    limit = min(limit, max(_WIDEST, *readings.reach))
    noun = study.ranges.noun if study.ranges else "range"
    return style.figure(
        f"The {noun} of each index (grey: sign open)",
        traces,
        height,
        barmode="overlay",
        showlegend=True,
        xaxis=style.axis(range=[-limit if masks.size > study.n else 0, limit]),
        yaxis=style.label_axis(names, downwards=True),
    )
