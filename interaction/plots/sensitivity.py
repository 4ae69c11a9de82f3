"""What the indices see of each input, beside all that it does."""

import numpy as np

from interaction.findings.numbers import percent
from interaction.findings.study import Study
from interaction.maths.errors import InputError
from interaction.plots import style
from interaction.plots.style import Figure


def blind_spot_bars(study: Study) -> Figure:
    if study.is_constant:
        raise InputError("A constant function has no variation to miss.")
    analysis = study.analysis
    order = min(study.order, max(study.told_depth, 2))
    up_to = "" if order == study.n else f" (subsets of up to {order})"
    explained_error = float(study.r_squared_errors[order])

    def explained(name: str) -> float:
        return study.parts.share_with(study.names.index(name), order)

    series = {
        "All it does (total Sobol index)": (analysis.total_sobol, analysis.total_sobol_error),
        f"What its indices explain{up_to}": (explained, lambda _: explained_error),
    }
    bars, untold = [], []
    for i, (title, (share_of, error_of)) in enumerate(series.items()):
        shares, errors = (np.array([measure(name) for name in study.names]) for measure in (share_of, error_of))
        shares[np.isinf(errors)] = np.nan
        untold.append(style.bar_places(i, len(series), np.isnan(shares)))
        rows = zip(study.names, shares.tolist(), errors.tolist(), strict=True)
        hovers = [f"{style.text(name, 90)}: {percent(share, error)}" for name, share, error in rows]
        visible = style.error_bars(np.where(errors > 1e-3, errors, 0))
        bars.append(style.series_bars(2 - 2 * i, title, shares, hovers, error_y=visible))
    return style.figure(
        study.titled("Share of the variation that involves each input"),
        bars,
        showlegend=True,
        annotations=style.untold_marks(np.concatenate(untold)),
        xaxis=style.label_axis([style.name(name) for name in study.names]),
        yaxis=style.axis(range=[0, 1.04], tickformat=".0%"),
    )
