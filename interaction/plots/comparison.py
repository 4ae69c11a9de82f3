"""Functions side by side, on the normalized scale."""

from collections.abc import Mapping

import numpy as np

from interaction.findings.comparison import Comparison
from interaction.findings.numbers import OPEN
from interaction.findings.study import Study
from interaction.maths.arrays import Floats
from interaction.plots import style
from interaction.plots.style import Figure


def comparison_bars(comparison: Comparison, limit: float) -> Figure:
    bars = [
        style.series_bars(i, style.name(title), np.where(r.open, np.nan, r.values), _hovers(comparison, title))
        | {"error_y": style.error_bars(r.errors)}
        for i, (title, r) in enumerate(comparison.r.items())
    ]
    untold = [style.bar_places(i, len(bars), r.untold) for i, r in enumerate(comparison.r.values())]
    unsigned = [style.bar_places(i, len(bars), r.open) for i, r in enumerate(comparison.r.values())]
    lowest = style.lower_end(
        np.concatenate([np.where(r.untold, 0, r.values - r.errors) for r in comparison.r.values()]).clip(-limit), limit
    )
    return style.figure(
        "Normalized index r, subset by subset",
        bars,
        showlegend=True,
        xaxis=style.label_axis(style.subset_ticks(comparison.subsets)),
        yaxis=style.axis(range=[lowest, limit]),
        annotations=style.untold_marks(np.concatenate(untold)) + style.untold_marks(np.concatenate(unsigned), OPEN),
    )


def comparison_heatmap(comparison: Comparison, limit: float) -> Figure:
    labels = [[text.replace("undefined", "") for text in readings.texts(2, "?")] for readings in comparison.r.values()]
    drawn = [style.plain(readings.drawn) for readings in comparison.r.values()]
    heatmap = style.heatmap(drawn, [_hovers(comparison, title) for title in comparison.r], xgap=3, ygap=3)
    signs = [style.signs(readings) for readings in comparison.r.values()]
    heatmap |= style.cell_labels(labels, 14 if len(comparison.subsets) <= 8 else 12, [signs]) | {"hoverongaps": False}
    return style.figure(
        f"Normalized index r, subset by subset{style.untold_key(*comparison.r.values())}",
        [heatmap],
        xaxis=style.label_axis(style.subset_ticks(comparison.subsets)),
        yaxis=style.label_axis([style.name(title) for title in comparison.r], downwards=True),
        coloraxis=style.diverging(limit),
    )


def r_squared_curves(studies: Mapping[str, Study], *, marked: int | None = None, height: int = 400) -> Figure:
    curves = [
        style.series_line(
            i,
            style.name(title),
            np.arange(study.depth + 1.0),
            study.r_squared,
            error_y=style.error_bars(np.where(study.r_squared_errors > 1e-3, study.r_squared_errors, 0)),
            hovertemplate="k = %{x}: %{y:.1%}",
            cliponaxis=False,
        )
        for i, (title, study) in enumerate(studies.items())
    ]
    longest = max(study.depth for study in studies.values())
    untold = {k for study in studies.values() for k in range(study.told_depth + 1, study.depth + 1)}
    return style.figure(
        "Share of the variation that the fit explains (R²<sub>k</sub>)",
        curves,
        height,
        showlegend=len(studies) > 1,
        xaxis=style.axis("k, the largest group in the fit", dtick=1 if longest <= 16 else 5, zeroline=False),
        yaxis=style.axis(range=[0, 1.04], tickformat=".0%"),
        annotations=style.untold_marks(np.array(sorted(untold))),
        shapes=[] if marked is None else [style.rule("x", marked, color=style.MUTED, dash="dot")],
    )


def importance_against_n(sizes: Floats, means: Mapping[str, Floats]) -> Figure:
    curves = [style.series_line(i, name, sizes, r) for i, (name, r) in enumerate(means.items())]
    curves[2]["marker"]["size"] = 13  # the maximum lies exactly on top of the minimum
    dense = np.linspace(1, sizes[-1], 120)
    line = {"color": style.INK, "dash": "dash", "width": 1.2}
    curves.append(style.series_line(0, "Bound 1/√n", dense, dense**-0.5, mode="lines", line=line, hoverinfo="skip"))
    return style.figure(
        "Importance r of one input among n equals",
        curves,
        showlegend=True,
        xaxis=style.axis("n, the number of inputs", range=[0.5, sizes[-1] + 0.5]),
        yaxis=style.axis(range=[0, 1.05], hoverformat=".4f"),
    )


def _hovers(comparison: Comparison, title: str) -> list[str]:
    rows = zip(comparison.subsets, comparison.r[title].texts_with_bounds(), strict=True)
    return [
        f"{style.text(title, 60)}<br>{style.text(' + '.join(subset), 200)}<br>r = {value}" for subset, value in rows
    ]
