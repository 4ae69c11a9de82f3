"""The few numbers that an analysis prints."""

from math import floor

import numpy as np

from interaction.maths.decomposition import Decomposition
from interaction.maths.digits import number
from interaction.maths.functions.base import Function
from interaction.maths.indices.base import basis_norm
from interaction.maths.sets import subsets
from interaction.maths.summary import Summary, counted, largest_rows, with_bound

_SEARCHED = 1300  # subsets: the pairs of 50 variables, and still quick
_ROUNDING = 1e-9  # of r


def overview(parts: Decomposition, f: Function | None) -> Summary:
    subject = f" of {type(f).__name__}" if f else ""
    order = min(parts.max_order, subsets.largest_order(parts.n, _SEARCHED))
    masks, quality = subsets.all_by_size(parts.n, order), parts.quality
    (index, error), (r, r_error) = parts.measure(masks), parts.measure(masks, normalized=True)
    rounding = _ROUNDING * parts.std * basis_norm(masks)
    shown = np.add(largest_rows(r[1:].tolist()), 1).tolist() if parts.std else []
    rows = [
        (
            subsets.label(int(masks[i]), parts.inputs.names),
            with_bound(index[i], error[i], rounding[i], signed=True),
            with_bound(r[i], r_error[i], _ROUNDING, signed=True),
        )
        for i in shown
    ]
    mean, std = with_bound(index[0], error[0], rounding[0]), with_bound(parts.std, quality.std_error, rounding[0])
    if quality.std_error >= parts.std > 0:  # ≈0 would read as a constant
        std = number(parts.std, quality.std_error)
    notes, sizes = [], f" of size up to {order}" * (order < parts.n)
    if 0 < len(rows) < len(masks) - 1:
        notes.append(f"The {len(rows)} with the largest |r|, of {counted(len(masks) - 1, 'subset')}{sizes}.")
    elif rows and sizes:
        notes.append(f"Subsets{sizes}.")
    if untold := int(np.isnan(index).sum()):
        notes.append(f"The runs cannot tell {untold:,} of the {counted(len(masks) - 1, 'subset')}.")
    if any("±" in text for row in [("", mean, std), *rows] for text in row[1:]):
        notes.append("± is a 95% bound.")
    lines = [f"mean {mean}, std {std}"]
    if parts.runs and parts.std:
        lines.append(f"R² on unseen runs {number(floor(parts.runs.unseen_r_squared * 1e4 + 1e-6) / 1e4, digits=4)}")
    return Summary(
        f"Analysis{subject}, {counted(parts.n, 'input')} ({', '.join(quality.methods)})",
        lines,
        [("subset", "I", "r"), *rows],
        " ".join(notes),
        f"NOT CONVERGED, so these numbers are in doubt: {quality.doubt}." if quality.doubt else "",
    )
