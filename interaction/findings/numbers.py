"""Numbers written with no more digits than are right."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats
from interaction.maths.digits import UNCLEAR as UNCLEAR
from interaction.maths.digits import number as number
from interaction.maths.summary import UNTOLD as UNTOLD
from interaction.maths.summary import with_bound


@dataclass(frozen=True)
class Readings:
    """Indices of several subsets with their 95% bounds. `unclear` marks those that cannot be told from zero."""

    values: Floats
    errors: Floats
    unclear: NDArray[np.bool_]

    @property
    def untold(self) -> NDArray[np.bool_]:
        """Those that a table of runs leaves open."""
        return np.asarray(np.isnan(self.values) & np.isinf(self.errors))

    @property
    def drawn(self) -> Floats:
        """What colour should show: nothing, where the sign is not known."""
        return np.where(self.unclear, 0.0, self.values)

    def texts(self, digits: int = 3, untold: str = UNTOLD) -> list[str]:
        rows = zip(self.values.tolist(), self.errors.tolist(), self.unclear.tolist(), strict=True)
        texts = (UNCLEAR if unclear else number(value, error, digits, signed=True) for value, error, unclear in rows)
        return [untold if is_open else text for text, is_open in zip(texts, self.untold.tolist(), strict=True)]

    def texts_with_bounds(self) -> list[str]:
        rows = zip(self.values.tolist(), self.errors.tolist(), strict=True)
        return [
            with_bound(value, error, 0, signed=True) if error > 0 else number(value, digits=5, signed=True)
            for value, error in rows
        ]


def percent(share: float, error: float = 0.0) -> str:
    """Never rounds up to all of it, or down to none of it."""
    if np.isnan(share):
        return UNTOLD
    if error >= 0.005:
        return f"about {share:.0%} (± {100 * error:.0f} points)" if error >= 0.01 else f"about {share:.0%}"
    if share >= 0.995 and max(1 - share, error) > 1e-9:
        return "over 99%"
    if share <= 0.005 and max(share, error) > 1e-9:
        return "under 1%"
    return f"{max(share, 0):.0%}"
