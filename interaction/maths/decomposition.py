"""What follows from a set of indices, for many subsets at once. `Analysis` is its public face."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from interaction.maths.arrays import Floats, Masks, frozen
from interaction.maths.distributions.cuts import Cut
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import CLOSED_FORM, Indices, basis_norm
from interaction.maths.inputs import Inputs
from interaction.maths.naming import Naming
from interaction.maths.quadrature.points import SobolStream
from interaction.maths.quadrature.sensitivity import TotalEffects
from interaction.maths.sets import subsets

_MUCH_MISJUDGED = 0.1  # share of the variance
_LOG2_CHUNK = 14


@dataclass(frozen=True, eq=False)
class RunsFit:
    """How well the fit to a table of runs predicts each run when neither its terms nor their sizes have seen it."""

    runs: int
    unseen_r_squared: float  # below 0 if the mean predicts better; nan for a constant result
    unseen_rmse: float
    observed: Floats  # in the table's order
    held_out: Floats
    total_effects: tuple[tuple[float, float], ...]  # each input's total Sobol index, and its bound
    spare_runs: int  # the degrees of freedom of the indices' bounds
    part_error: float = 0.0  # a bound on the error of the root of any part of the variance
    is_experiment: bool = False  # a designed one, fitted with the full quadratic model


class Decomposition:
    """`predict` gives the result at rows of inputs, and `prove` what is known of its form.

    An index that a table of runs cannot tell is nan with an error of inf, and so is whatever depends on it.
    """

    def __init__(
        self,
        inputs: Inputs,
        indices: Indices,
        max_order: int,
        predict: Callable[[Floats], Floats],
        prove: Callable[[], Form] = Form,
        effort: float = 1.0,
        *,
        runs: RunsFit | None = None,
        result: str = "",
        cuts: Sequence[Cut] = (),
    ) -> None:
        self.runs, self.naming, self.cuts = runs, Naming(result), cuts
        self.inputs, self.indices, self.max_order, self.predict, self.effort = (
            inputs,
            indices,
            max_order,
            predict,
            effort,
        )
        self.n, self.std, self.quality, self._prove = indices.n, indices.std, indices.quality, prove
        self.is_closed_form = self.quality.methods == (CLOSED_FORM,)
        self._outcomes: dict[int, Floats] = {}
        self._shares_with: dict[int, list[float]] = {}
        self._total_effects: dict[int, tuple[float, float]] = {}

    @cached_property
    def form(self) -> Form:
        return self._prove()

    def at(self, points: Floats) -> Floats:
        """The result at rows of inputs, with nan where it has none."""
        with np.errstate(all="ignore"):
            values = self.predict(points)
        return np.where(np.isfinite(values), values, np.nan)

    def at_quantiles(self, shares: Floats) -> Floats:
        return self.at(np.column_stack(self.inputs.quantiles(shares.T)))

    def outcomes(self, log2_count: int) -> Floats:
        """The result at so many Sobol points, in rising order."""
        if log2_count not in self._outcomes:
            if log2_count < _LOG2_CHUNK:
                values = self.at(_typical_points(self.inputs, log2_count).copy())  # a user's model may write to them
            else:
                stream, chunks = SobolStream(self.n, seed=0), range(2 ** (log2_count - _LOG2_CHUNK))
                values = np.concatenate([self.at_quantiles(stream.take(2**_LOG2_CHUNK).T) for _ in chunks])
            self._outcomes[log2_count] = np.sort(values[~np.isnan(values)])
        return self._outcomes[log2_count]

    def measure(self, masks: Masks, *, normalized: bool = False) -> tuple[Floats, Floats]:
        """I or r, with error bounds."""
        values = self.indices.values(masks) + 0.0
        errors = np.zeros(masks.shape) if self.is_closed_form else self.indices.errors(masks)
        if not normalized:
            return values, errors
        scale = np.where(masks == 0, np.nan, basis_norm(masks) * (self.std or np.nan))
        r = (values / scale).clip(-1, 1)
        return r, errors / scale + np.fmax(np.abs(r), 0) * self.quality.std_error / (self.std or np.nan)

    def r_squared(self, order: int) -> Floats:
        """R²_0, …, R²_order."""
        return np.minimum(np.cumsum(self.indices.shares(order)), 1) if self.std else np.full(order + 1, np.nan)

    def r_squared_errors(self, order: int) -> Floats:
        if self.is_closed_form or not self.std:
            return np.zeros(order + 1)
        masks = subsets.up_to(self.n, order)[1:]
        r, error = self.measure(masks, normalized=True)
        growth = error * (2 * np.fmax(np.abs(r), 0) + error)
        errors = np.cumsum(np.bincount(subsets.sizes(masks), growth, order + 1), dtype=float)
        return (
            np.where(np.isfinite(errors), np.fmin(errors, self._ratio_errors(order)), errors) if self.runs else errors
        )

    def _ratio_errors(self, order: int) -> Floats:
        """For runs. R² sets one part of the variance against the rest, so errors that σ shares with it cancel."""
        assert self.runs
        masks, shares = subsets.up_to(self.n, order)[1:], self.r_squared(order)
        squares = (self.indices.errors(masks) / basis_norm(masks) / self.std) ** 2
        part_errors = np.sqrt(np.cumsum(np.bincount(subsets.sizes(masks), squares, order + 1)))
        part, rest, rest_error = np.sqrt(shares), np.sqrt(1 - shares), self.runs.part_error / self.std
        least = np.arctan2(np.maximum(part - part_errors, 0), rest + rest_error)
        most = np.arctan2(part + part_errors, np.maximum(rest - rest_error, 0))
        return np.asarray(np.maximum(shares - np.sin(least) ** 2, np.sin(most) ** 2 - shares))

    def share_with(self, i: int, order: int) -> float:
        if order not in self._shares_with:
            masks = subsets.up_to(self.n, order)[1:]
            squares = self.measure(masks, normalized=True)[0] ** 2
            self._shares_with[order] = [float(squares.compress(masks & 1 << j != 0).sum()) for j in range(self.n)]
        return self._shares_with[order][i]

    def total_effect(self, i: int) -> tuple[float, float]:
        """The total Sobol index, and its bound."""
        if self.runs:
            return self.runs.total_effects[i]
        if i not in self._total_effects:
            self._total_effects[i] = self._estimate_total_effect(i) if self.std else (np.nan, np.nan)
        return self._total_effects[i]

    def total_effect_limits(self, i: int) -> tuple[float, float]:
        """Without sampling: the total lies between what the indices explain, and that plus all they leave."""
        if self.runs:
            total, error = self.runs.total_effects[i]
            return (0.0, 1.0) if np.isnan(total) else (max(total - error, 0.0), min(total + error, 1.0))
        if self.n == 1:
            return 1.0, 1.0
        order, unexplained, slack = self._leftover
        least = self.share_with(i, order)
        return max(least - slack, 0.0), min(least + unexplained + slack, 1.0)

    @cached_property
    def _leftover(self) -> tuple[int, float, float]:
        order = self.indices.order if self.indices.is_listed else self.max_order
        return order, 1 - float(self.r_squared(order)[-1]), float(self.r_squared_errors(order)[-1])

    def _estimate_total_effect(self, i: int) -> tuple[float, float]:
        low, high = self.total_effect_limits(i)
        if high - low < 2e-9:
            return (low + high) / 2, 0.0 if self.is_closed_form else abs(high - low) / 2
        if self.form.terms is not None and not (self.form.terms >> i & 1).any():
            return 0.0, 0.0
        with np.errstate(all="ignore"):
            estimate, error = self._resampling.of(i)
            error += 2 * estimate * self.quality.std_error / self.std
        if low - error <= estimate <= high + error:
            low, high = max(low, estimate - error), min(high, estimate + error)
            if self._resampling.misjudged < _MUCH_MISJUDGED:
                total = min(max(estimate, low), high)
                return total, max(total - low, high - total)
        return (low + high) / 2, (high - low) / 2

    @cached_property
    def _resampling(self) -> TotalEffects:
        points = 2 ** int(np.clip(np.log2(self.effort**1.5 * 2**19 / (self.n + 1)), 11, 17))
        return TotalEffects(self.predict, self.inputs, self.std, points)


@lru_cache(maxsize=8)  # a drag changes the function, and seldom its inputs
def _typical_points(inputs: Inputs, log2_count: int) -> Floats:
    return frozen(np.column_stack(inputs.quantiles(SobolStream(len(inputs), seed=0).take(2**log2_count))))
