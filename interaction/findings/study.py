"""An analysis as it is shown: what charts, tables and sentences are made from."""

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, wraps
from math import comb
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

from interaction.findings import words
from interaction.findings.amounts import amount
from interaction.findings.correlation import correlation_remark
from interaction.findings.numbers import Readings
from interaction.findings.ranges import Ranges
from interaction.maths.analysis import Analysis, parts_of
from interaction.maths.arrays import Floats, Masks
from interaction.maths.distributions.discrete import Atoms
from interaction.maths.errors import InputError
from interaction.maths.functions.dual import capacity_behind
from interaction.maths.indices.base import CLOSED_FORM, basis_norm
from interaction.maths.quadrature import gauss, line
from interaction.maths.sets import subsets
from interaction.maths.significance import bounds_needed

LISTED_AT_MOST = 2**16
_PREDICTS = 0.5  # share of the variance in unseen runs
_NEGLIGIBLE_R = 1e-9  # a bound this tight is rounding, and what lies within it is shown as 0
_NUMERICAL_MARGIN = 3.0  # bounds; the errors of integration follow no law that a test could use
_KEPT_READINGS = 4096  # subsets in one; more would be a weight on every session

P = ParamSpec("P")
T = TypeVar("T")


def once_per_study(work: "Callable[Concatenate[Study, P], T]") -> "Callable[Concatenate[Study, P], T]":
    """Sentences and charts ask the same things many times over. They share the answer, so none may change it."""

    @wraps(work)
    def remembering(study: "Study", /, *args: P.args, **options: P.kwargs) -> T:
        key = (work, args, *options.items())
        if key not in study.remembered:
            study.remembered[key] = work(study, *args, **options)
        found: T = study.remembered[key]
        return found

    return remembering


class Study:
    """`order` is the size up to which subsets are listed, and `depth` that up to which R² is known."""

    def __init__(self, analysis: Analysis, ranges: Ranges | None = None) -> None:
        self.ranges, self.fit_remark = ranges, ranges.remark if ranges else ""
        self.remembered: dict[Hashable, Any] = {}
        self.lower_is_better: tuple[str, ...] = ()  # in a table that is not at hand
        self.analysis, self.parts = analysis, parts_of(analysis)
        self.names, self.n = analysis.names, len(analysis.names)
        self.doubt = self.parts.quality.doubt  # why the numbers cannot be relied on, as a clause
        self.capacity, known = capacity_behind(analysis.function), self.parts.indices
        if known.order < min(self.n, 2):
            raise InputError("Findings and charts need the pairs. Analyze with a max_order of at least 2.")
        self.order = min(max(analysis.max_order, 2), subsets.largest_order(self.n, LISTED_AT_MOST))
        self.depth = self.n if known.order == self.n and known.has_all_shares and self._sees_everything else self.order

    @property
    def is_constant(self) -> bool:
        return not self.analysis.std

    @property
    def is_proved_constant(self) -> bool:
        return self.is_constant and self.parts.is_closed_form and self._sees_everything

    @property
    def is_exact(self) -> bool:
        """Whether nothing but rounding separates the numbers from the truth."""
        if self.is_constant:
            return self.is_proved_constant
        tight = not self.worst_bound and self.analysis.std_error <= _NEGLIGIBLE_R * self.analysis.std
        return tight and self._sees_everything

    @property
    def _sees_everything(self) -> bool:
        """Points in several variables leave gaps, however well two sets of them agree."""
        quality = self.parts.quality
        return not (quality.sampled or quality.doubt) and set(quality.methods) <= {
            CLOSED_FORM,
            line.METHOD,
            gauss.SUMMED,
        }

    @cached_property
    def worst_bound(self) -> float:
        """The largest 95% bound on any listed r that can be told; 0 if they are all as small as rounding."""
        if self.is_constant or (self.parts.is_closed_form and not self.analysis.std_error):
            return 0.0
        r = self.read(self.listed, normalized=True)
        return float(r.errors[~r.untold].max(initial=0))

    @cached_property
    def listed(self) -> Masks:
        """The non-empty subsets up to `order`, by size."""
        return subsets.all_by_size(self.n, self.order)[1:]

    @cached_property
    def r_squared(self) -> Floats:
        """R²_0, …, R²_depth."""
        return self.parts.r_squared(self.depth)

    @cached_property
    def r_squared_errors(self) -> Floats:
        known = self.parts.r_squared_errors(self.order)
        return known[np.minimum(np.arange(self.depth + 1), self.order)]

    @cached_property
    def told_depth(self) -> int:
        """`depth`, or less if a table of runs leaves an index of some size open."""
        untold = subsets.sizes(self.listed[self.read(self.listed).untold]) if self.parts.runs else np.zeros(0)
        return int(untold.min(initial=self.depth + 1)) - 1

    @property
    def tells_despite_doubt(self) -> bool:
        """Runs that leave some indices open may still tell the others, if their fit predicts well."""
        runs = self.parts.runs
        return bool(runs and runs.unseen_r_squared > _PREDICTS and self.read(self.listed).untold.any())

    def check_told(self, k: int) -> None:
        if self.told_depth < min(k, self.depth):
            lower = f" They can for k = {self.told_depth}." if self.told_depth else ""
            raise InputError(f"The runs cannot tell every index that the fit with k = {k} needs.{lower}")

    def read(self, masks: Masks, *, normalized: bool = False) -> Readings:
        if masks.size > _KEPT_READINGS:
            return self._read(masks, normalized=normalized)
        if (key := (masks.tobytes(), normalized)) not in self.remembered:
            self.remembered[key] = self._read(masks, normalized=normalized)
        readings: Readings = self.remembered[key]
        return readings

    def _read(self, masks: Masks, *, normalized: bool) -> Readings:
        readings = self._measured(masks, normalized=normalized)
        if self.ranges is None:
            return readings
        indices = self._measured(masks, normalized=False) if normalized else readings
        return self.ranges.applied(readings, masks, indices, normalized=normalized)

    def _measured(self, masks: Masks, *, normalized: bool) -> Readings:
        values, errors = self.parts.measure(masks, normalized=normalized)
        if not errors.any():
            return Readings(values + 0.0, errors, np.zeros(masks.shape, dtype=bool))
        within, needed = np.abs(values) <= errors, self._bounds_needed(masks)
        if self.parts.runs:
            # Charts colour just what sentences may name. r has the sign of I, however uncertain σ is.
            index, index_errors = self.parts.measure(masks)
            within = np.abs(index) <= needed * index_errors
        tight = errors <= _NEGLIGIBLE_R * (1 if normalized else self.analysis.std * basis_norm(masks))
        return Readings(np.where(within & tight, 0.0, values), np.where(tight, 0.0, errors), within & ~tight, needed)

    def _bounds_needed(self, masks: Masks) -> Floats | float:
        """An index from runs is tested among all those of its size."""
        if (runs := self.parts.runs) is None:
            return _NUMERICAL_MARGIN
        by_size = [bounds_needed(comb(self.n, size), runs.spare_runs) for size in range(self.n + 1)]
        return np.array(by_size)[subsets.sizes(masks)]

    def vanishes(self, masks: Masks) -> NDArray[np.bool_]:
        """Which indices are known to be 0, and not merely estimated at it."""
        readings = self.read(masks)
        known = self._sees_everything or self.parts.measure(masks)[1] == 0
        return np.asarray((readings.values == 0) & (readings.errors == 0) & known & ~readings.open)

    @property
    def observed(self) -> dict[str, Floats]:
        """The inputs that are given by observed values."""
        columns = {own.name: own.observed for own in self.parts.inputs if isinstance(own, Atoms)}
        return {name: column for name, column in columns.items() if column is not None}

    @cached_property
    def dependence(self) -> str:
        """A remark, if inputs that were observed together are strongly related."""
        return correlation_remark(self.observed)

    @property
    def result(self) -> str:
        """What a sentence calls the result."""
        return words.quoted([self.parts.naming.result]) if self.parts.naming.result else "the result"

    def amount(self, value: float, error: float = 0.0, digits: int = 3, *, signed: bool = False) -> str:
        """In the result's unit."""
        return amount(value, self.parts.naming.unit, error, digits, signed=signed)

    def unit_of(self, i: int) -> str:
        return self.parts.naming.input_units.get(self.names[i], "")

    def titled(self, title: str) -> str:
        """A chart may be saved without the page, so its title carries any doubt."""
        return f"(in doubt) {title}" if self.doubt else title

    def quoted(self, positions: Iterable[int]) -> str:
        return words.quoted(self.names[i] for i in positions)

    def label(self, mask: int) -> str:
        return subsets.label(mask, self.names)
