"""A recipe together with its analysis: what charts, tables and sentences are made from."""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

import interaction as ix
from interaction.arrays import Floats, Masks
from interaction.indices.base import CLOSED_FORM, basis_norm
from interaction.quadrature import line
from interaction.reading import words
from interaction.reading.numbers import Readings
from interaction.scenario.capacity_editors import capacity_of
from interaction.scenario.families import build, family_of
from interaction.scenario.model import Recipe
from interaction.sets import subsets

EFFORTS = (0.125, 2.0, 16.0)  # quick enough for a slider, then after each press of Refine
_LISTED_AT_FIRST = 700
_LISTED_AT_MOST = 2**16
_NEGLIGIBLE_R = 1e-9  # a bound this tight is rounding, and what lies within it is shown as 0


class Study:
    """`order` is the size up to which subsets are listed; 0 chooses it by the number of variables."""

    def __init__(
        self, recipe: Recipe, order: int = 0, refinement: int = 0, progress: Callable[[float], None] | None = None
    ) -> None:
        self.recipe = recipe
        self.function = build(recipe)
        self.names, self.n = self.function.names, self.function.n
        self.highest_order = subsets.largest_order(self.n, _LISTED_AT_MOST)
        usual = subsets.largest_order(self.n, _LISTED_AT_FIRST)
        self.order = min(max(order or usual, 2), self.highest_order)
        self.depth = self.order if family_of(recipe).costly_orders else self.n
        self.effort = EFFORTS[refinement]
        self.analysis = ix.analyze(self.function, max_order=self.order, effort=self.effort, progress=progress)

    @property
    def is_constant(self) -> bool:
        return not self.analysis.std

    @property
    def is_proved_constant(self) -> bool:
        return self.is_constant and self.analysis._exact and self._sees_everything

    @property
    def is_exact(self) -> bool:
        """Whether nothing but rounding separates the numbers from the truth."""
        if self.is_constant:
            return self.is_proved_constant
        tight = not self.worst_bound and self.analysis.std_error <= _NEGLIGIBLE_R * self.analysis.std
        return tight and self._sees_everything

    @property
    def doubt(self) -> str:
        """Why the numbers cannot be relied on, as a clause; empty if they can."""
        return self.analysis._indices.quality.doubt

    @property
    def _sees_everything(self) -> bool:
        """Points in several variables leave gaps, however well two sets of them agree."""
        quality = self.analysis._indices.quality
        return not (quality.sampled or quality.doubt) and set(quality.methods) <= {CLOSED_FORM, line.METHOD}

    @property
    def capacity(self) -> ix.SetFunction | None:
        if not family_of(self.recipe).has_capacity:
            return None
        v = capacity_of(self.recipe)
        return ix.SetFunction(1 - v.values[::-1], v.names) if self.recipe.dual else v

    @cached_property
    def worst_bound(self) -> float:
        """The largest 95% bound on any listed r; 0 if they are all as small as rounding."""
        if self.is_constant:
            return 0.0
        return float(self.read(self.listed, normalized=True).errors.max())

    @cached_property
    def listed(self) -> Masks:
        """The non-empty subsets up to `order`, by size."""
        return subsets.all_by_size(self.n, self.order)[1:]

    @cached_property
    def r_squared(self) -> Floats:
        """R²_0, …, R²_depth."""
        return self.analysis._r_squared_curve(self.depth)

    @cached_property
    def r_squared_errors(self) -> Floats:
        known = self.analysis._r_squared_errors(self.order)
        return np.pad(known, (0, self.depth - self.order), mode="edge")

    def read(self, masks: Masks, *, normalized: bool = False) -> Readings:
        values, errors = self.analysis._measure(masks, normalized=normalized)
        within = np.abs(values) <= errors
        tight = errors <= _NEGLIGIBLE_R * (1 if normalized else self.analysis.std * basis_norm(masks))
        return Readings(np.where(within & tight, 0.0, values), np.where(tight, 0.0, errors), within & ~tight)

    def vanishes(self, masks: Masks) -> NDArray[np.bool_]:
        """Which indices are known to be 0, and not merely estimated at it."""
        readings = self.read(masks)
        known = self._sees_everything | (self.analysis._measure(masks, normalized=False)[1] == 0)
        return np.asarray((readings.values == 0) & (readings.errors == 0) & known)

    def titled(self, title: str) -> str:
        """A chart may be saved without the page, so its title carries any doubt."""
        return f"(in doubt) {title}" if self.doubt else title

    def quoted(self, positions: Iterable[int]) -> str:
        return words.quoted(self.names[i] for i in positions)

    def label(self, mask: int) -> str:
        return subsets.label(mask, self.names)
