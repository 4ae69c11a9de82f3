"""A function in miniature, as SVG with no words: how much each input counts, and how its pairs work together."""

import numpy as np

from interaction.findings.study import Study
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.plots import style

_SIDE, _BARS, _GAP = 60, 110, 14


def thumbnail(study: Study) -> str:
    """A bar for each input, beside a cell for each pair. Each half is scaled to its own largest r."""

    def scaled(masks: Masks) -> list[float]:
        values = np.nan_to_num(study.read(masks, normalized=not study.is_constant).drawn).round(12)
        return list((values / (np.abs(values).max(initial=0) or 1)).tolist())

    def box(x: float, y: float, width: float, value: float, opacity: float) -> str:
        colour = style.SIGNS.get(int(np.sign(value)), style.MUTED)
        place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{0.85 * row:.1f}"'
        return f'<rect {place} fill="{colour}" opacity="{opacity:.2f}"/>'

    row, pairs = _SIDE / study.n, subsets.pairs(study.n)
    singles = scaled(subsets.singletons(study.n))
    boxes = [box(0, i * row, max(_BARS * abs(value), 1), value, 1) for i, value in enumerate(singles)]
    for mask, value in zip(pairs.tolist(), scaled(pairs), strict=True):
        i, j = (place for place in range(study.n) if mask >> place & 1)
        for across, down in ((i, j), (j, i)):
            boxes.append(box(_BARS + _GAP + across * row, down * row, 0.85 * row, value, 0.15 + 0.85 * abs(value)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_BARS + _GAP + _SIDE} {_SIDE}">{"".join(boxes)}</svg>'
    )
