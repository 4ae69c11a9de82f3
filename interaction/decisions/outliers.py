"""Values so far from the rest that their rows would decide a least-squares fit, such as 99999 for “missing”."""

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats

_FEWEST_ROWS = 5
# Gaps, in multiples of the range of the other values.
_FAR_OVERALL, _FAR_CRITERION, _ABSURD = 1, 3, 20
_LONGEST_TAIL = 5  # skewed values, such as incomes, may leave gaps up to this many times wider on their long side


def outlying_cells(scores: Floats, overall: Floats) -> NDArray[np.bool_]:
    """A mask over the criteria and then the overall score. A far value is spared if the other rows predict its row."""
    columns = np.column_stack([scores, overall])
    if len(columns) < _FEWEST_ROWS:
        return np.zeros(columns.shape, dtype=bool)
    chance = 1 + 10 / len(columns)  # few rows leave wide gaps
    gaps = [_FAR_CRITERION] * scores.shape[1] + [_FAR_OVERALL]
    far = np.column_stack(
        [_apart(column, chance * gap, _LONGEST_TAIL) for column, gap in zip(columns.T, gaps, strict=True)]
    )
    absurd = np.column_stack([_apart(column, _ABSURD) for column in columns.T])
    rest = columns[~far.any(axis=1)]
    if not far.any() or len(rest) < scores.shape[1] + 3:
        return absurd
    extent = np.ptp(rest, axis=0)
    centred = (columns - rest.mean(axis=0)) / np.where(extent > 0, extent, 1)
    known = centred[~far.any(axis=1)]
    predicted = centred[:, :-1] @ np.linalg.lstsq(known[:, :-1], known[:, -1])[0]
    missed = np.abs(predicted - centred[:, -1]) > np.maximum(1, np.abs(centred[:, -1]) / 2)
    return np.asarray(absurd | far & missed[:, None])


def _apart(values: Floats, gap: float, tail: float = 1) -> NDArray[np.bool_]:
    """The few values left out when the middle ones take in, again and again, all within `gap` times their range."""
    most = min(max(3, len(values) // 5), (len(values) - 2) // 2)
    ordered = np.sort(values)
    inside = (values >= ordered[most]) & (values <= ordered[-1 - most])
    if ordered[most] == ordered[-1 - most] and not inside.all():  # equal values have no range to judge by
        distance = np.abs(values - ordered[most])
        inside = distance <= distance[~inside].min()
    while True:
        low, high = values[inside].min(), values[inside].max()
        above = (high - np.median(values[inside])) / (high - low or 1)
        down, up = (gap * (high - low) * np.clip(side / (2.001 - 2 * side), 1, tail) for side in (1 - above, above))
        reached = (values >= low - down) & (values <= high + up)
        if (reached == inside).all():
            return ~inside & (np.count_nonzero(~inside) <= most)
        inside = reached
