"""The interaction indices of a function, and everything that follows from them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import pandas as pd

from interaction import limits
from interaction.arrays import Floats, Masks, as_count, as_number
from interaction.errors import InputError
from interaction.functions.approximation import Approximation
from interaction.functions.base import Function, check_function
from interaction.functions.form import Form
from interaction.indices.base import CLOSED_FORM, Indices, basis_norm
from interaction.quadrature.effort import Effort
from interaction.quadrature.sensitivity import TotalEffects
from interaction.sets import subsets
from interaction.variables import mask_of, position_of

_ALL_ORDERS_UP_TO = 12  # variables; past this, numerical methods stop at pairs unless asked for more
_MUCH_MISJUDGED = 0.1  # share of the variance


def analyze(
    f: Function,
    *,
    max_order: int | None = None,
    effort: float = 1.0,
    use_structure: bool = True,
    progress: Callable[[float], None] | None = None,
) -> "Analysis":
    """Compute the interaction indices I(f,S) of Marichal and Mathonet (2011).

    Parameters
    ----------
    f : Function
        Its variables are taken as independent and uniform, and each range is rescaled to [0,1].
    max_order : int, optional
        The largest subset to list. By default all subsets, or pairs past 20 variables (12 without a closed form).
    effort : float
        Scales the work that numerical methods may do; 16 gives about one more correct digit.
    use_structure : bool
        Whether a formula is first taken apart into sums, products and order statistics.
    progress : callable, optional
        Called with the fraction of the allowed work done so far.
    """
    n = check_function(f).n
    if not 1e-3 <= as_number(effort, "effort") <= 1e3:
        raise InputError(f"The effort must lie between 0.001 and 1,000, not {effort:g}.")
    if max_order is None:
        wanted, listed = (n if n <= most else 2 for most in (_ALL_ORDERS_UP_TO, limits.SET_VARIABLES))
    else:
        wanted = listed = min(as_count(max_order, "max_order", 0, 2**31), n)
    indices = f._indices(Effort(wanted, float(effort), use_structure, progress or (lambda _: None)))
    return Analysis(f, indices, min(listed, indices.order), effort)


class Analysis:
    """The result of `analyze`. Subsets are given by their members' names."""

    def __init__(self, function: Function, indices: Indices, max_order: int, effort: float) -> None:
        self._function, self._indices, self._max_order, self._effort = function, indices, max_order, effort
        self._squares: dict[int, Floats] = {}
        self._leftovers: dict[int, tuple[float, float]] = {}
        self._total_effects: dict[int, tuple[float, float]] = {}

    @property
    def function(self) -> Function:
        return self._function

    @property
    def names(self) -> tuple[str, ...]:
        return self._function.names

    @property
    def max_order(self) -> int:
        """The largest subset that `to_frame` lists. Closed forms answer for larger ones too."""
        return self._max_order

    @property
    def mean(self) -> float:
        return self._indices.mean

    @property
    def std(self) -> float:
        return self._indices.std

    @property
    def std_error(self) -> float:
        """A 95% bound on the error of `std`."""
        return self._indices.quality.std_error

    @property
    def method(self) -> str:
        """How the numbers were obtained, in words for people; the wording may change."""
        return ", ".join(self._indices.quality.methods)

    @property
    def converged(self) -> bool:
        """False when the numbers, and their error bounds too, should not be relied on."""
        return not self._indices.quality.doubt

    def index(self, *names: str) -> float:
        """I(f,S). With no names, the mean of f."""
        return float(self._indices.values(self._mask(names))[0])

    def error(self, *names: str) -> float:
        """A 95% bound on the error of I(f,S); 0 from a closed form."""
        return float(self._indices.errors(self._mask(names))[0])

    def normalized(self, *names: str) -> float:
        """r(f,S) = I(f,S) / (12^(|S|/2) σ), between −1 and 1; nan for a constant function."""
        if not names:
            raise InputError("The normalized index needs at least one variable.")
        return float(self._measure(self._mask(names), normalized=True)[0][0])

    def r_squared(self, k: int) -> float:
        """R²_k, the share of the variance of f that f_k explains; nan for a constant function."""
        return float(self._r_squared_curve(self._order(k))[-1])

    def explained_share(self, name: str) -> float:
        """The share of the variance in the indices that involve this variable: Σ r(f,S)² up to `max_order`."""
        return self._share_with(position_of(name, self.names), self._max_order)

    def total_sobol(self, name: str) -> float:
        """The share of the variance that involves this variable in any way, trend or not; nan for a constant."""
        return self._total_effect(position_of(name, self.names))[0]

    def total_sobol_error(self, name: str) -> float:
        """A 95% bound on the error of `total_sobol`."""
        return self._total_effect(position_of(name, self.names))[1]

    def approximation(self, k: int) -> Approximation:
        """f_k, the multilinear polynomial of degree at most k that is closest to f in least squares."""
        return Approximation(self._function, self._indices, self._order(k))

    def to_frame(self) -> pd.DataFrame:
        """A row for each subset up to `max_order`, in binary order: subset, size, I, error, r and r_error."""
        masks = subsets.up_to(self._function.n, self._max_order)
        index, error = self._measure(masks, normalized=False)
        r, r_error = self._measure(masks, normalized=True)
        members = [subsets.members(mask, self.names) for mask in masks.tolist()]
        columns = {"size": subsets.sizes(masks), "I": index, "error": error, "r": r, "r_error": r_error}
        return pd.DataFrame({"subset": members, **columns})

    def __repr__(self) -> str:
        doubt = "" if self.converged else ", NOT CONVERGED"
        return f"<Analysis of {self._function!r}: mean {self.mean:.6g}, std {self.std:.6g}, {self.method}{doubt}>"

    @cached_property
    def _exact(self) -> bool:
        return self._indices.quality.methods == (CLOSED_FORM,)

    def _share_with(self, i: int, order: int) -> float:
        masks = subsets.up_to(self._function.n, order)[1:]
        if order not in self._squares:
            self._squares[order] = self._measure(masks, normalized=True)[0] ** 2
        return float(self._squares[order] @ (masks >> i & 1))

    def _total_effect(self, i: int) -> tuple[float, float]:
        if not self.std:
            return np.nan, np.nan
        if i not in self._total_effects:
            self._total_effects[i] = self._estimate_total_effect(i)
        return self._total_effects[i]

    def _total_effect_limits(self, i: int) -> tuple[float, float]:
        """Without sampling: the total lies between what the indices explain, and that plus all they leave."""
        if self._function.n == 1:
            return 1.0, 1.0
        order = self._indices.order if self._indices.is_listed else self._max_order
        if order not in self._leftovers:
            self._leftovers[order] = 1 - self.r_squared(order), float(self._r_squared_errors(order)[-1])
        least, (unexplained, slack) = self._share_with(i, order), self._leftovers[order]
        return max(least - slack, 0.0), min(least + unexplained + slack, 1.0)

    def _estimate_total_effect(self, i: int) -> tuple[float, float]:
        low, high = self._total_effect_limits(i)
        if high - low < 2e-9:
            return (low + high) / 2, 0.0 if self._exact else abs(high - low) / 2
        if self._form.terms is not None and not (self._form.terms >> i & 1).any():
            return 0.0, 0.0
        with np.errstate(all="ignore"):
            estimate, error = self._resampling.of(i)
        error += 2 * estimate * self.std_error / self.std
        if low - error <= estimate <= high + error:
            low, high = max(low, estimate - error), min(high, estimate + error)
            if self._resampling.misjudged < _MUCH_MISJUDGED:
                total = min(max(estimate, low), high)
                return total, max(total - low, high - total)
        return (low + high) / 2, (high - low) / 2

    @cached_property
    def _form(self) -> Form:
        return self._function._form()

    @cached_property
    def _resampling(self) -> TotalEffects:
        points = 2 ** int(np.clip(np.log2(self._effort**1.5 * 2**19 / (self._function.n + 1)), 11, 17))
        return TotalEffects(self._function._on_cube, self._function.n, self.std, points)

    def _measure(self, masks: Masks, *, normalized: bool) -> tuple[Floats, Floats]:
        """I or r for many subsets, with error bounds."""
        values = self._indices.values(masks) + 0.0
        errors = np.zeros(masks.shape) if self._exact else self._indices.errors(masks)
        if not normalized:
            return values, errors
        scale = np.where(masks == 0, np.nan, basis_norm(masks) * (self.std or np.nan))
        r = np.clip(values / scale, -1, 1)
        return r, errors / scale + np.abs(r) * self.std_error / (self.std or np.nan)

    def _r_squared_curve(self, order: int) -> Floats:
        """R²_0, …, R²_order."""
        return np.minimum(np.cumsum(self._indices.shares(order)), 1) if self.std else np.full(order + 1, np.nan)

    def _r_squared_errors(self, order: int) -> Floats:
        if self._exact or not self.std:
            return np.zeros(order + 1)
        masks = subsets.up_to(self._function.n, order)[1:]
        r, error = self._measure(masks, normalized=True)
        return np.cumsum(np.bincount(subsets.sizes(masks), error * (2 * np.abs(r) + error), order + 1), dtype=float)

    def _mask(self, names: tuple[str, ...]) -> Masks:
        mask = mask_of(names, self.names)
        self._order(len(names))
        return np.array([mask], dtype=np.int64)

    def _order(self, k: int) -> int:
        k = as_count(k, "The order k", 0, self._function.n)
        if k > self._indices.order:
            raise InputError(
                f"Only subsets of up to {self._indices.order} variables were computed. Analyze with max_order={k}."
            )
        return k
