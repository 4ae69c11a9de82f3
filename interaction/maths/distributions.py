"""Inputs that are not uniform: a SciPy distribution, or observed values."""

import warnings
from collections.abc import Callable, Mapping
from copy import copy
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import linalg
from scipy.interpolate import PchipInterpolator
from scipy.special import expit

from interaction.maths import limits
from interaction.maths.arrays import EPSILON, Floats, as_vector, root_sum_squares
from interaction.maths.errors import InputError
from interaction.maths.inputs import UNIT_IN_STDS, Discrete, Input, Inputs, Rule, Uniform
from interaction.maths.labels import by_name
from interaction.maths.quadrature.line import sample_line
from interaction.maths.quadrature.panels import Curves
from interaction.maths.variables import check_range, position_of

_TAILS = np.array([1e-60, 1e-30, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3])  # how far out each side is followed, if it can be
_TRIMMED_TAIL = 1e-12
_LOGITS, _TABLE_STEPS = np.linspace(-25, 25, 10001), 2**16
_MOST_GAUSS_NODES = 32


def chosen_inputs(defaults: Inputs, given: Mapping[str, Any] | pd.DataFrame | None) -> Inputs:
    """A DataFrame needs a column for every input, and may hold others."""
    if given is None:
        return defaults
    if isinstance(given, pd.DataFrame):
        given = dict(zip(defaults.names, np.asarray(by_name(given, defaults.names, "inputs")).T, strict=False))
    if not isinstance(given, Mapping):
        raise InputError('Give the inputs as a dictionary, such as {"price": scipy.stats.norm(12, 1.5)}.')
    chosen = list(defaults)
    for name, own in given.items():
        chosen[position_of(name, defaults.names)] = as_input(name, own)
    return Inputs(chosen)


def as_input(name: str, given: object) -> Input:
    if isinstance(given, Input):
        return given
    if hasattr(given, "ppf") or hasattr(given, "icdf"):
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return _from_scipy(name, given)
    if isinstance(given, tuple) and len(given) == 2:
        warnings.warn(f"“{name}” is taken as two observed values. A range is a scipy.stats.uniform.", stacklevel=4)
    values = as_vector(given, f"observed values of “{name}”")  # type: ignore[arg-type]
    atoms, counts = np.unique(values, return_counts=True)
    return Atoms(name, atoms, counts / values.size, values)


def _from_scipy(name: str, law: Any) -> Input:
    try:
        mean, std = float(law.mean()), float(_method(law, "std", "standard_deviation")())
    except TypeError:
        raise InputError(f"The distribution of “{name}” needs one number for each of its parameters.") from None
    if np.isnan(law.median()):
        raise InputError(f"The distribution of “{name}” has parameters that SciPy does not accept.")
    if not std + abs(mean) <= limits.MAGNITUDE:
        raise InputError(f"The distribution of “{name}” has no finite variance. Choose one with lighter tails.")
    family = getattr(law, "dist", law)
    if getattr(family, "name", "") == "uniform":
        return Uniform(name, *check_range(name, law.support()))
    if hasattr(law, "pmf") and not (hasattr(law, "pdf") and law.pmf(law.median()) == 0):
        # Counts are listed as far as matters, which for a long tail may be too far.
        first, last = law.support()
        reach = 40 * std + 200
        atoms = getattr(family, "xk", None)
        if atoms is not None:
            return Atoms(name, atoms + (first - atoms[0]), family.pk)
        if min(last - first, 2 * reach) <= limits.DISCRETE_VALUES:
            atoms = law.median() + np.arange(
                -round(min(reach, law.median() - first)), round(min(reach, last - law.median())) + 1
            )
            if abs((listed := Atoms(name, atoms, law.pmf(atoms))).std - std) <= 1e-9 * std:
                return listed
    return Continuous(name, law, mean, std)


def _method(law: Any, old_name: str, new_name: str) -> Callable[..., Any]:
    return getattr(law, old_name, None) or getattr(law, new_name)


class _Distributed(Input):
    """Gauss rules come from a fine rule, by the Lanczos process and the method of Golub and Welsch (1969)."""

    def __init__(self, name: str, mean: float, std: float) -> None:
        if not std > 1024 * EPSILON * abs(mean):
            raise InputError(f"“{name}” is always {mean:g}. An input must vary; make it a fixed number instead.")
        self.name, self._mean, self._std = name, mean, std

    @property
    def mean(self) -> float:
        return self._mean

    @property
    def unit(self) -> float:
        return UNIT_IN_STDS * self._std

    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        if graded or size > _MOST_GAUSS_NODES:
            z, weights = Uniform("").gauss_rule(size, graded)
            return (self.quantile(z / UNIT_IN_STDS + 0.5) - self.mean) / self.std, weights
        diagonal, beside = self._recurrence
        nodes, vectors = linalg.eigh_tridiagonal(diagonal[:size], beside[: size - 1])
        return np.clip(nodes, *(np.array([self.low, self.high]) - self.mean) / self.std), vectors[0] ** 2

    @cached_property
    def _recurrence(self) -> tuple[Floats, Floats]:
        z, weights = self.fine_rule(0)
        basis, diagonal, beside = [np.sqrt(weights / weights.sum())], [], []
        for _ in range(_MOST_GAUSS_NODES):
            step, known = z * basis[-1], np.array(basis)
            diagonal.append(step @ basis[-1])
            for _ in range(2):  # once is not enough to stay orthogonal
                step = step - (known @ step) @ known
            beside.append(np.linalg.norm(step))
            basis.append(step / (beside[-1] or 1))
        return np.array(diagonal), np.array(beside)


class Atoms(_Distributed, Discrete):
    """`observed` keeps a column's values in their order, to tell how it goes with other columns."""

    def __init__(self, name: str, values: Floats, chances: Floats, observed: Floats | None = None) -> None:
        kept = chances > _TAILS[0]
        self.values, self.chances = values[kept].astype(float), np.asarray(chances[kept] / chances.sum(), dtype=float)
        self.low, self.high, self.observed = float(self.values[0]), float(self.values[-1]), observed
        mean = self.low + float(self.chances @ (self.values - self.low))
        super().__init__(name, mean, root_sum_squares(np.sqrt(self.chances) * (self.values - mean)))
        self._below = np.cumsum(self.chances)

    @property
    def extent(self) -> tuple[float, float]:
        low, high = self.quantile(np.array([1e-6, 1 - 1e-6])).tolist()
        return (low, high) if low < high else (self.low, self.high)

    def quantile(self, share: Floats) -> Floats:
        found = self.values[np.minimum(np.searchsorted(self._below, share), self.values.size - 1)]
        return np.where(share < 1, found, self.high)

    def above(self, levels: Floats) -> Floats:
        return np.append(np.cumsum(self.chances[::-1])[::-1], 0)[np.searchsorted(self.values, levels, side="right")]

    def fine_rule(self, size: int) -> Rule:
        return (self.values - self.mean) / self.std, self.chances

    def gauss_rule(self, size: int, graded: bool = False) -> Rule:
        # Between a few values, such as yes and no, a function need not mean anything.
        return self.fine_rule(0) if self.values.size <= max(size, 8) else super().gauss_rule(size, graded)

    def mirrored(self, total: float) -> "Atoms":
        return Atoms(self.name, total - self.values[::-1], self.chances[::-1])


class Continuous(_Distributed):
    """It is followed into each tail as far as SciPy can tell its quantiles apart, and is level from there on."""

    tails: tuple[float, float]

    def __init__(self, name: str, law: Any, mean: float, std: float) -> None:
        super().__init__(name, mean, std)
        self._sides = _method(law, "ppf", "icdf"), _method(law, "isf", "iccdf")
        self._chances = law.cdf, _method(law, "sf", "ccdf")
        self._support = tuple(map(float, law.support()))
        self._follow(_TAILS)

    def _follow(self, depths: Floats) -> None:
        tails, ends = [], []
        for side, edge in zip(self._sides, self._support, strict=True):
            for depth in depths.tolist():
                end = _quietly(side, depth)
                if np.isfinite(end) and abs(end - edge) > 1024 * EPSILON * abs(end):
                    break
            tails.append(depth)
            ends.append(end if np.isfinite(end) else edge)
        self.tails, (self.low, self.high) = (tails[0], tails[1]), ends

    @property
    def extent(self) -> tuple[float, float]:
        near = self.quantile(np.array([0.005, -0.005])).tolist()
        low, high = (edge if abs(edge - own) < self.std else own for edge, own in zip(self._support, near, strict=True))
        return low, high

    def quantile(self, share: Floats) -> Floats:
        share = np.asarray(share, dtype=float)
        upper = (share < 0) | (share > 0.5)
        tail, found = np.where(share > 0.5, 1 - share, np.abs(share)), np.empty(share.shape)
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            for side, depth, chosen in zip(self._sides, self.tails, (~upper, upper), strict=True):
                if chosen.any():
                    found[chosen] = side(np.maximum(tail[chosen], depth))
        return np.clip(found, self.low, self.high)

    def quick_quantile(self, share: Floats) -> Floats:
        if self._table is None:
            return self.quantile(share)
        with np.errstate(all="ignore"):
            size = np.abs(share)
            place = (np.sign(share) * np.log(size / (1 - size)) / _LOGITS[-1] + 1) * (_TABLE_STEPS / 2)
            row = np.clip(place.astype(np.intp), 0, _TABLE_STEPS - 1)
            found = np.asarray(self._table[row] + (place - row) * (self._table[row + 1] - self._table[row]))
        if (beyond := ~(np.abs(place - row) <= 1)).any():
            found[beyond] = self.quantile(np.asarray(share)[beyond])
        return found

    @cached_property
    def _table(self) -> Floats | None:
        """SciPy finds many quantiles by iteration. A table is far quicker, if it can match them."""
        exact = self.quantile(np.where(_LOGITS > 0, -1, 1) * expit(-np.abs(_LOGITS)))
        curve = PchipInterpolator(_LOGITS[::2], exact[::2])
        matches = np.allclose(curve(_LOGITS), exact, rtol=1e-6, atol=1e-5 * self.std)
        return curve(np.linspace(_LOGITS[0], _LOGITS[-1], _TABLE_STEPS + 1)) if matches else None

    def above(self, levels: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return np.asarray(self._chances[1](levels), dtype=float)

    def fine_rule(self, size: int) -> Rule:
        return self._fine_rule

    @cached_property
    def _fine_rule(self) -> Rule:
        samples = sample_line(Curves(lambda x: np.array([x, np.tanh((x - self.mean) / self.std)])), self)
        kept = samples.weights > 1e-32
        return UNIT_IN_STDS * samples.centred[kept], samples.weights[kept]

    def trimmed(self) -> Self:
        shorter = self._copy()
        shorter._follow(_TAILS[_TAILS >= _TRIMMED_TAIL])
        return self if shorter.tails == self.tails else shorter

    def mirrored(self, total: float) -> Self:
        (lower, upper), (below, above), image = self._sides, self._chances, self._copy()
        image._sides = (lambda share: total - upper(share)), (lambda share: total - lower(share))
        image._chances = (lambda x: above(total - x)), (lambda x: below(total - x))
        image._mean, image._support = total - self.mean, (total - self._support[1], total - self._support[0])
        image._follow(_TAILS[min(self.tails) <= _TAILS])
        return image

    def _copy(self) -> Self:
        other = copy(self)
        for cached in ("_table", "_fine_rule", "_recurrence"):
            vars(other).pop(cached, None)
        return other


def _quietly(quantile: Callable[[float], Any], share: float) -> float:
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return float(quantile(share))
    except (ValueError, RuntimeError, OverflowError):  # SciPy's search for a quantile may give up
        return np.nan
