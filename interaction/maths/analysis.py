"""The interaction indices of a function, and everything that follows from them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from math import prod
from typing import Any

import numpy as np
import pandas as pd

from interaction.maths import limits
from interaction.maths.arrays import Masks, as_count, as_number
from interaction.maths.decomposition import Decomposition
from interaction.maths.distributions import chosen_inputs
from interaction.maths.distributions.cuts import Cut, deeper_cuts
from interaction.maths.errors import DomainError, InputError
from interaction.maths.functions.approximation import Approximation
from interaction.maths.functions.base import (
    Function,
    check_function,
    evaluate,
    form_of,
    indices_of,
    inputs_of,
    result_of,
)
from interaction.maths.indices.base import Indices
from interaction.maths.inputs import Inputs
from interaction.maths.overview import overview
from interaction.maths.quadrature.effort import Effort
from interaction.maths.sets import subsets
from interaction.maths.summary import counted
from interaction.maths.variables import mask_of, position_of

_RAREST = 1e-4
_ALL_ORDERS_UP_TO = 12  # variables; past this, numerical methods stop at pairs unless asked for more


def analyze(
    f: Function,
    *,
    inputs: Mapping[str, Any] | None = None,
    max_order: int | None = None,
    effort: float = 1.0,
    use_structure: bool = True,
    progress: Callable[[float], None] | None = None,
) -> "Analysis":
    """Compute the interaction indices I(f,S) of Marichal and Mathonet (2011).

    Parameters
    ----------
    f : Function
        Its variables are taken as independent, and as uniform on their ranges unless `inputs` says otherwise.
    inputs : mapping, optional
        For any of the names, a frozen `scipy.stats` distribution or a sequence of observed values. It replaces the
        range. An index measures each input in steps of √12 σ, which for a uniform input is its range.
    max_order : int, optional
        The largest subset to list. By default all subsets, or pairs past 20 variables (12 without a closed form).
    effort : float
        Scales the work that numerical methods may do; 16 gives about one more correct digit.
    use_structure : bool
        Whether a formula is first taken apart into sums, products and order statistics.
    progress : callable, optional
        Called with the fraction of the allowed work done so far.

    Examples
    --------
    >>> import interaction as ix
    >>> a = ix.analyze(ix.Formula("min(price, quality)"))
    >>> round(a.index("price", "quality"), 6)
    1.2
    >>> a
    Analysis of Formula, 2 inputs (closed form)
    mean 0.3333, std 0.2357
    subset              I        r
    price            +0.5  +0.6124
    quality          +0.5  +0.6124
    price + quality  +1.2  +0.4243
    """
    n = check_function(f).n
    if not 1e-3 <= as_number(effort, "effort") <= 1e3:
        raise InputError(f"The effort must lie between 0.001 and 1,000, not {effort:g}.")
    if max_order is None:
        wanted, listed = (n if n <= most else 2 for most in (_ALL_ORDERS_UP_TO, limits.SET_VARIABLES))
    else:
        wanted = listed = min(as_count(max_order, "max_order", 0, 2**31), n)
    chosen = chosen_inputs(inputs_of(f), inputs)
    allowed = Effort(wanted, float(effort), use_structure, progress or (lambda _: None))
    indices, cuts = _within_reach(f, chosen, allowed)
    order = min(listed, indices.order)
    predict, prove = partial(evaluate, f), partial(form_of, f, chosen)
    parts = Decomposition(chosen, indices, order, predict, prove, effort, result=result_of(f), cuts=[*cuts.values()])
    return Analysis(parts, f)


def _within_reach(f: Function, inputs: Inputs, effort: Effort) -> tuple[Indices, dict[str, Cut]]:
    """The indices, and the inputs whose far tails had to be cut off because f fails there.

    A bell curve at 100 ± 15 does reach below 0, but too rarely for its root to be refused.
    """
    cuts: dict[str, Cut] = {}
    while True:
        try:
            indices = indices_of(f, inputs, effort)
            break
        except InputError as error:
            blamed = error.names if isinstance(error, DomainError) else ()
            deeper = deeper_cuts(inputs, blamed, cuts) or deeper_cuts(inputs, inputs.names, cuts)
            if not deeper:
                raise
            cuts |= deeper
            inputs = Inputs(cuts[given.name].kept if given.name in cuts else given for given in inputs)
    if cuts:
        methods = (*indices.quality.methods, "without the far tails where it fails")
        indices = replace(indices, quality=replace(indices.quality, methods=methods))
    return indices, cuts


class Analysis:
    """The result of `analyze`. Subsets are given by their members' names."""

    def __init__(self, parts: Decomposition, function: Function | None = None) -> None:
        self._parts, self._indices, self._function = parts, parts.indices, function

    @property
    def function(self) -> Function | None:
        return self._function

    @property
    def names(self) -> tuple[str, ...]:
        return self._parts.inputs.names

    @property
    def max_order(self) -> int:
        """The largest subset that `to_frame` lists. Closed forms answer for larger ones too."""
        return self._parts.max_order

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

    @property
    def unseen_r_squared(self) -> float | None:
        """For a table of runs, the share of the variance that the fit predicts in runs it has not seen."""
        return self._parts.runs.unseen_r_squared if self._parts.runs else None

    def index(self, *names: str) -> float:
        """I(f,S). With no names, the mean of f. nan if a table of runs cannot tell it."""
        return float(self._indices.values(self._mask(names))[0])

    def error(self, *names: str) -> float:
        """A 95% bound on the error of I(f,S); 0 from a closed form."""
        return float(self._indices.errors(self._mask(names))[0])

    def slope(self, *names: str) -> float:
        """I(f,S) for each of the inputs' own units: what one more dollar adds, or for a pair, how that changes."""
        return self.index(*names) / prod(self._parts.inputs[position_of(name, self.names)].unit for name in names)

    def quantile(self, share: float) -> float:
        """The value that the result stays at or below with this chance, estimated from 2¹⁸ Sobol points."""
        if not _RAREST <= as_number(share, "share") <= 1 - _RAREST:
            raise InputError(f"The share must lie between {_RAREST:g} and {1 - _RAREST:g}, not {share:g}.")
        return float(np.quantile(self._parts.outcomes(18), share, method="inverted_cdf"))

    def normalized(self, *names: str) -> float:
        """r(f,S) = I(f,S) / (12^(|S|/2) σ), between −1 and 1; nan for a constant function."""
        if not names:
            raise InputError("The normalized index needs at least one variable.")
        return float(self._parts.measure(self._mask(names), normalized=True)[0][0])

    def r_squared(self, k: int) -> float:
        """R²_k, the share of the variance of f that f_k explains; nan for a constant function."""
        return float(self._parts.r_squared(self._order(k))[-1])

    def explained_share(self, name: str) -> float:
        """The share of the variance in the indices that involve this variable: Σ r(f,S)² up to `max_order`."""
        return self._parts.share_with(position_of(name, self.names), self._parts.max_order)

    def total_sobol(self, name: str) -> float:
        """The share of the variance that involves this variable in any way, trend or not; nan for a constant."""
        return self._parts.total_effect(position_of(name, self.names))[0]

    def total_sobol_error(self, name: str) -> float:
        """A 95% bound on the error of `total_sobol`."""
        return self._parts.total_effect(position_of(name, self.names))[1]

    def approximation(self, k: int) -> Approximation:
        """f_k, the multilinear polynomial of degree at most k that is closest to f in least squares."""
        if self._parts.runs and self.std and np.isnan(self.r_squared(k)):
            raise InputError(f"The runs cannot tell every index up to order {k}, so that approximation is unknown.")
        return Approximation(self._parts.inputs, self._indices, self._order(k))

    def to_frame(self) -> pd.DataFrame:
        """A row for each subset up to `max_order`, in binary order: subset, size, I, error, r and r_error."""
        masks = subsets.up_to(self._parts.n, self._parts.max_order)
        index, error = self._parts.measure(masks, normalized=False)
        r, r_error = self._parts.measure(masks, normalized=True)
        members = [subsets.members(mask, self.names) for mask in masks.tolist()]
        columns = {"size": subsets.sizes(masks), "I": index, "error": error, "r": r, "r_error": r_error}
        return pd.DataFrame({"subset": members, **columns})

    def __repr__(self) -> str:
        return overview(self._parts, self._function).text()

    def _repr_html_(self) -> str:
        return overview(self._parts, self._function).html()

    def _mask(self, names: tuple[str, ...]) -> Masks:
        mask = mask_of(names, self.names)
        self._order(len(names))
        return np.array([mask], dtype=np.int64)

    def _order(self, k: int) -> int:
        k = as_count(k, "The order k", 0, self._parts.n)
        if k > self._indices.order:
            advice = "" if self._parts.runs else f" Analyze with max_order={k}."
            most = counted(self._indices.order, "variable")
            raise InputError(f"Only subsets of up to {most} were computed.{advice}")
        return k


def parts_of(analysis: Analysis) -> Decomposition:
    if not isinstance(analysis, Analysis):
        raise InputError(f"Expected an Analysis, as analyze(f) gives, not a {type(analysis).__name__}.")
    return analysis._parts
