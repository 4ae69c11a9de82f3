"""What the data behind a fitted capacity leave open about its indices."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from interaction.findings.numbers import Readings
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.maths.summary import counted
from interaction.maths.variables import Range

_DECIMALS = 5  # the solvers' noise lies below
EDITED = "The capacity has been edited since it was fitted, so the fit's ranges no longer apply."


@dataclass(frozen=True)
class Ranges:
    """`ends` holds I's range for each input and pair, by mask. `caveat` is a clause: a doubt, or why there are none."""

    k: int
    scores: bool  # then they are 95% intervals, and otherwise all that the statements allow
    statements: int
    ends: Mapping[int, Range]
    caveat: str = ""
    doubtful: frozenset[int] = frozenset()  # pairs whose range leaves out 0, but that may be chance

    @property
    def noun(self) -> str:
        return "95% interval" if self.scores else "allowed range"

    @property
    def remark(self) -> str:
        parts = ["overall scores"] * self.scores + [counted(self.statements, "statement")] * bool(self.statements)
        fitted = f"Fitted to {' and '.join(parts)}"
        if not self.ends:
            return f"{fitted}, but no sign or order can be claimed: {self.caveat}."
        meaning = "are 95% intervals" if self.scores else "are what the statements allow"
        doubt = f" The intervals may not hold: {self.caveat}." if self.caveat else ""
        return f"{fitted}. Ranges {meaning}; any other number describes just the one capacity shown.{doubt}"

    def applied(self, readings: Readings, masks: Masks, indices: Readings, *, normalized: bool) -> Readings:
        """`indices` holds I. r has its sign but no range, since σ differs from one capacity to the next."""
        sizes, fitted = subsets.sizes(masks), indices.values
        ends = np.full((masks.size, 2), np.nan)
        for row in np.flatnonzero(sizes <= 2).tolist():
            ends[row] = self.ends.get(int(masks[row]), np.nan)
        # A range from a file cannot be allowed to contradict the capacity beside it.
        low = np.minimum(ends[:, 0], fitted).round(_DECIMALS)
        high = np.maximum(ends[:, 1], fitted).round(_DECIMALS)
        zero = ((low == 0) & (high == 0)) | ((sizes > self.k) & (fitted.round(9) == 0))
        # No input of a capacity has a negative trend, so only its size is in question.
        signed = (low > 0) | (high < 0) | ((sizes == 1) & (low == 0))
        signed &= ~np.isin(masks, list(self.doubtful))
        shown = (high > low) & (not normalized)
        return replace(
            readings,
            values=np.where(zero & (sizes > 0) & np.isfinite(readings.values), 0.0, readings.values),
            open_signs=~zero & ~signed & (sizes > 0),
            ends=np.where(shown[:, None], np.column_stack([low, high]), np.nan),
            ends_are=self.noun,
        )
