"""Columns that go together in the user's table, although every index takes them as independent."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy.special import stdtr

from interaction.findings.words import quoted
from interaction.maths.arrays import Floats, Masks

_STRONG = 0.5
_MOST_ROWS = 5000  # enough for two digits


def correlation_remark(columns: dict[str, Floats]) -> str:
    """Of the strongest pair. Columns of different lengths cannot be of one table."""
    for size in sorted({column.size for column in columns.values()}, reverse=True):
        names = [name for name, column in columns.items() if column.size == size]
        if len(names) > 1 and size > 2:
            rows = _sampled_rows(size)
            if remark := _remark(names, np.array([columns[name][rows] for name in names])):
                return remark
    return ""


@lru_cache(maxsize=4)
def _sampled_rows(size: int) -> Masks:
    return np.random.default_rng(0).permutation(size)[:_MOST_ROWS]


def _remark(names: Sequence[str], columns: Floats) -> str:
    first, second = np.triu_indices(len(names), 1)
    freedom = columns.shape[1] - 2
    # Ranks show what a few large values hide.
    for kind, measure in (("correlation", np.asarray), ("rank correlation", _ranks)):
        with np.errstate(all="ignore"):
            rho = np.nan_to_num(np.atleast_2d(np.corrcoef(measure(columns)))[first, second])
            by_chance = 2 * rho.size * stdtr(freedom, -np.abs(rho) * np.sqrt(freedom / (1 - rho**2)))
        if count := int(np.count_nonzero((np.abs(rho) >= _STRONG) & (by_chance < 0.05))):
            top = int(np.argmax(np.abs(rho)))
            pair, figure = quoted([names[first[top]], names[second[top]]]), f"{rho[top]:.2f}".replace("-", "−")
            others = f", the strongest of {count} such pairs" if count > 1 else ""
            return (
                f"{pair} are related in the table ({kind} {figure}{others}), "
                "but these numbers take the inputs as independent."
            )
    return ""


def _ranks(columns: Floats) -> Floats:
    return pd.DataFrame(columns).rank(axis=1).to_numpy()
