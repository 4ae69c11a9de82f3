"""Rankings, their explanations, and the quality of a fit."""

from collections.abc import Sequence

import numpy as np

from interaction.decisions.ranking import Ranking, ranks_of
from interaction.findings.explanation import Waterfall
from interaction.findings.numbers import number
from interaction.maths.arrays import Floats
from interaction.plots import style
from interaction.plots.style import Figure

SHOWN = 14
_MOST_POINTS = 2000


def score_bars(ranking: Ranking) -> Figure:
    rows = ranking.best_first[:SHOWN].tolist()
    scores = ranking.scores[rows]
    low, high = style.round_range(min(ranking.offset, float(scores.min())), max(ranking.offset, float(scores.max())))
    texts = [number(score, digits=4) for score in scores.tolist()]
    bars = style.row_bars(
        scores, style.SERIES[0], text=texts, textposition="outside", cliponaxis=False, hoverinfo="skip"
    )
    labels = [f"{ranking.ranks[row]}. {style.name(ranking.table.labels[row])}" for row in rows]
    total = len(ranking.scores)
    return style.figure(
        "Scores" + (f": the best {SHOWN} of {total:,}" if total > SHOWN else ""),
        [bars],
        xaxis=style.axis(range=[low, high]),
        yaxis=style.label_axis(labels, downwards=True),
    )


def slope_chart(ranking: Ranking, other_scores: Floats, other_title: str, own_title: str = "this function") -> Figure:
    """The best alternatives, each joined to its place under the other function. Labels carry the true ranks."""
    rows, other = ranking.best_first[:SHOWN], ranks_of(other_scores)
    places = np.argsort(np.argsort(other[rows], kind="stable")).tolist()
    lines: dict[int, style.Trace] = {}
    for sign in (0, 1, -1):
        look = {"line": {"color": style.SIGNS.get(sign, style.MUTED), "width": 1 + abs(sign)}, "hoverinfo": "skip"}
        lines[sign] = dict(look, type="scatter", mode="lines+markers+text", x=[], y=[], text=[], textposition=[])
        lines[sign]["hovertext"] = []  # for screen readers
    for here, (row, there) in enumerate(zip(rows.tolist(), places, strict=True)):
        label, gain = style.name(ranking.table.labels[row]), int(other[row] - ranking.ranks[row])
        moved = f" {'▲' if gain > 0 else '▼'}{abs(gain):,}" if gain else ""
        line = lines[int(np.sign(gain))]
        line["x"] += [0, 1, None]
        line["y"] += [there, here, None]
        line["text"] += [f"{other[row]:,}. {label} ", f" {ranking.ranks[row]:,}. {label}{moved}", ""]
        line["hovertext"] += ["", f"{label}: from {other[row]:,} to {ranking.ranks[row]:,}", ""]
        line["textposition"] += ["middle left", "middle right", "middle left"]
    return style.figure(
        "How the order differs",
        list(lines.values()),
        xaxis=style.label_axis([style.name(other_title), own_title]) | {"range": [-1.3, 2.5], "tickangle": 0},
        yaxis=style.axis(visible=False, range=[len(rows) - 0.5, -0.5]),
    )


def waterfall_chart(waterfall: Waterfall) -> Figure:
    ends = [waterfall.start] if waterfall.start else []
    labels, values = zip(*ends, *waterfall.steps, waterfall.end, strict=True)
    steps = zip(waterfall.steps, waterfall.errors, strict=True)
    texts = [number(value, digits=4) for _, value in ends]
    texts += [number(value, error, signed=True) for (_, value), error in steps]
    levels = np.cumsum(values[:-1])
    low, high = float(min(levels.min(), levels[0] if ends else 0)), float(max(levels.max(), levels[0] if ends else 0))
    room = 0.15 * (high - low) or 0.1 * abs(high) or 1
    trace = {
        "type": "waterfall",
        "orientation": "h",
        "x": list(values),
        "y": list(range(len(values))),
        "measure": ["absolute"] * len(ends) + ["relative"] * len(waterfall.steps) + ["total"],
        "text": [*texts, number(waterfall.end[1], digits=4)],
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
        "increasing": {"marker": {"color": style.POSITIVE}},
        "decreasing": {"marker": {"color": style.NEGATIVE}},
        "totals": {"marker": {"color": style.SERIES[2]}},
        "connector": {"line": {"color": style.MUTED, "width": 1}},
    }
    return style.figure(
        "From the mean to the score" if ends else "What makes up the gap",
        [trace],
        xaxis=style.axis(range=style.round_range(low - room, high + room)),
        yaxis=style.label_axis([style.text(label, 200) for label in labels], downwards=True),
    )


def fit_scatter(ranking: Ranking, observed: Floats, *, named: bool = True) -> Figure:
    """A dot for each row, at its observed and fitted scores. If `named`, it tells the row's name when pointed at."""
    rows = np.linspace(0, observed.size - 1, min(observed.size, _MOST_POINTS)).astype(int)
    rows = rows[np.lexsort((ranking.scores[rows], observed[rows]))]  # the table's order would tell whose dot is whose
    both = np.concatenate([observed, ranking.scores])
    ends = style.round_range(float(both.min()), float(both.max()))
    points: style.Trace = {
        "type": "scatter",
        "mode": "markers",
        "x": style.packed(observed[rows]),
        "y": style.packed(ranking.scores[rows]),
        "marker": {"color": style.SERIES[0], "size": 8 if rows.size < 100 else 4, "opacity": 0.75},
    }
    if named:
        points["hovertext"] = [style.name(ranking.table.labels[row]) for row in rows.tolist()]
    else:
        points["hovertemplate"] = "observed %{x}, fitted %{y}<extra></extra>"
    diagonal = {"type": "scatter", "mode": "lines", "x": ends, "y": ends, "hoverinfo": "skip"}
    sampled = f" ({_MOST_POINTS:,} of the rows)" if rows.size < observed.size else ""
    rmse = float(np.sqrt(np.mean((ranking.scores - observed) ** 2)))
    return style.figure(
        f"This function against the data (RMSE {number(rmse if rmse > 1e-6 * observed.std() else 0, digits=4)})",
        [diagonal | {"line": {"color": style.MUTED, "dash": "dash", "width": 1}}, points],
        320,
        xaxis=style.axis(f"observed{sampled}", range=ends),
        yaxis=style.axis("fitted", range=ends),
    )


def validation_bars(errors: Sequence[float]) -> Figure:
    """`errors` has one for each k, from 1."""
    ks = range(1, len(errors) + 1)
    bars = {
        "type": "bar",
        "y": list(errors),
        "text": [number(error) for error in errors],
        "hoverinfo": "skip",
        "marker": {"color": [style.SERIES[2 if k == 1 else 0] for k in ks]},
    }
    labels = ["weighted<br>mean" if k == 1 else f"k = {k}" for k in ks]
    axes = {"xaxis": style.label_axis(labels), "yaxis": style.axis(rangemode="tozero")}
    return style.figure("Error on rows left out of the fit (RMSE)", [bars], 320, **axes)
