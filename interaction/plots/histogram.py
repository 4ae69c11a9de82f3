"""The distribution of the result."""

from typing import Any

import numpy as np

from interaction.findings.amounts import with_unit
from interaction.findings.numbers import percent
from interaction.findings.result import histogram, mean_of, mean_text, outcomes_are, share_below_text
from interaction.findings.study import Study
from interaction.plots import style
from interaction.plots.style import Figure


def result_histogram(study: Study, threshold: float | None = None, before: Study | None = None) -> Figure:
    own, naming = histogram(study, threshold, before), study.parts.naming
    hovers = [
        style.text(f"around {study.amount(centre)}: {percent(share)}")
        for centre, share in zip(own.centres.tolist(), own.shares.tolist(), strict=True)
    ]
    bar = {"type": "bar", "x": style.plain(own.centres), "width": own.width, "marker": {"color": style.SERIES[2]}}
    hover = {"hovertext": hovers, "hoverinfo": "text", "showlegend": False}
    traces: list[dict[str, Any]] = [bar | hover | {"y": style.plain(own.shares)}]
    if threshold is not None:
        name = style.text(f"below {study.amount(threshold, digits=12)}: {share_below_text(study, threshold)}")
        look = {"marker": {"color": style.NEGATIVE}, "hoverinfo": "skip"}
        traces.append(bar | look | {"y": style.plain(own.below), "name": name})
    if before:
        outline = {"marker": {"color": style.CLEAR, "line": {"color": style.INK, "width": 1}}, "hoverinfo": "skip"}
        traces.append(bar | outline | {"y": style.plain(histogram(before, threshold, study).shares), "name": "before"})
    tallest = style.steady_limit(np.array([share for trace in traces for share in trace["y"]], dtype=float))
    mean = mean_of(study)[0]
    ends = np.append(own.centres[[0, -1]] + [-own.width, own.width], mean)
    rule: dict[str, Any] = {"type": "line", "x0": mean, "x1": mean, "yref": "paper", "y0": 0, "y1": 1}
    label = {"x": mean, "y": 1, "yref": "paper", "yanchor": "bottom", "showarrow": False}
    beyond = f"; {percent(own.beyond)} lies further out" if own.beyond > 1e-9 else ""
    return style.figure(
        study.titled(f"Where {style.name(naming.result) or 'the result'} falls"),
        traces,
        barmode="overlay",
        showlegend=len(traces) > 1,
        margin={"l": 8, "r": 12, "t": 56, "b": 8},
        xaxis=style.axis(
            style.text(with_unit(naming.result or "result", naming.unit), 60) + beyond,
            range=style.round_range(float(ends.min()), float(ends.max())),
            zeroline=False,
        ),
        yaxis=style.axis(f"share of {outcomes_are(study)}", tickformat=".0%", range=[0, tallest]),
        shapes=[rule | {"line": {"color": style.INK, "dash": "dash", "width": 1.5}}],
        annotations=[label | {"text": style.text(f"mean {mean_text(study)}")}],
    )
