"""The Sugeno integral."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import beta, betainc

from interaction.maths.arrays import Floats, Masks
from interaction.maths.errors import InputError
from interaction.maths.functions.base import CapacityFunction
from interaction.maths.functions.choquet import chains
from interaction.maths.functions.form import Form, form_of_extension
from interaction.maths.indices.base import Indices, without_rounding
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import increasing
from interaction.maths.quadrature.levels import sugeno_level_indices
from interaction.maths.quadrature.numerical import numerical_indices
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SLACK, SetFunction, describe_drop, drops
from interaction.maths.variables import UNIT


class Sugeno(CapacityFunction):
    """The Sugeno integral, max over A of min(v(A), min of x on A), for a monotone v with v(∅) = 0 and v(N) ≤ 1."""

    _domain = UNIT

    def __init__(self, capacity: SetFunction) -> None:
        super().__init__(capacity)
        if found := drops(capacity, most=1):
            raise InputError(f"A Sugeno integral needs a monotone capacity, but {describe_drop(capacity, *found[0])}.")
        if abs(capacity.values[0]) > SLACK or capacity.values[-1] > 1 + SLACK:
            raise InputError("A Sugeno integral needs the empty set to be worth 0 and the full set at most 1.")

    def _evaluate(self, points: Floats) -> Floats:
        descending, leaders = chains(points)
        return np.asarray(np.minimum(descending, self.capacity.values[leaders]).max(axis=1))

    def _form(self) -> Form:
        of_capacity = form_of_extension(self.capacity)
        used = sum(1 << i for i in range(self.n) if of_capacity.trend(1 << i))
        return Form(np.array([used]), trend=lambda mask: of_capacity.trend(mask) if mask.bit_count() == 1 else None)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        exact = sugeno_level_indices(self.capacity.values, inputs, effort)
        return exact or numerical_indices(increasing(self._evaluate, inputs, cost=20 * self.n), effort)

    def _uniform_indices(self) -> Indices:
        n = self.n
        # The incomplete beta function is the costly part, so it is taken once for each distinct (value, size).
        keys = np.clip(self.capacity.values, 0, 1) + 1j * subsets.sizes(subsets.every(n))
        distinct, rows, counts = np.unique(keys, return_inverse=True, return_counts=True)
        worth, size = distinct.real, distinct.imag
        mean = counts @ _incomplete_beta(worth, n - size + 1, size + 1)
        square = 2 * counts @ _incomplete_beta(worth, n - size + 2, size + 1)
        std = float(max(float(square - mean**2), 0.0) ** 0.5)
        return _SugenoIndices(n=n, order=n, std=std, worth=worth, size=size, rows=rows)


@dataclass(frozen=True, kw_only=True, eq=False)
class _SugenoIndices(Indices):
    """I(f,S) = 6^s Σ_A (−1)^j B(v(A); n−m+s+1, m+1), where j = |S∖A| and m = |A|+j. A size is computed on first use."""

    worth: Floats
    size: Floats
    rows: Masks
    _known: dict[int, tuple[Masks, Floats]] = field(default_factory=dict)

    def values(self, masks: Masks) -> Floats:
        result, wanted = np.empty(masks.shape), subsets.sizes(masks)
        for s in np.unique(wanted).tolist():
            if s not in self._known:
                self._known[s] = self._of_size(s)
            listed, index = self._known[s]
            result[wanted == s] = index[np.searchsorted(listed, masks[wanted == s])]
        return result

    def _of_size(self, s: int) -> tuple[Masks, Floats]:
        joined = np.clip(self.size + np.arange(s + 1)[:, None], s, self.n)  # clipped entries are never used
        # Axes: how many members of S are still to be missing from A; the choices of S so far; the rest of A.
        terms = _incomplete_beta(self.worth, self.n - joined + s + 1, joined + 1)[:, None, self.rows]
        masks = np.zeros(1, dtype=np.int64)
        for i in reversed(range(self.n)):
            without, with_i = np.split(terms, 2, axis=2)
            members = subsets.sizes(masks)
            skip, take = members + i >= s, members < s
            taken = with_i[:, take]
            taken[:-1] -= without[1:, take]
            terms = np.concatenate([without[:, skip] + with_i[:, skip], taken], axis=1)
            masks = np.concatenate([masks[skip], masks[take] | 1 << i])
        order = np.argsort(masks)
        return masks[order], without_rounding(6.0**s * terms[0, order, 0], masks[order], self.std)


def _incomplete_beta(x: Floats, p: Floats, q: Floats) -> Floats:
    return np.asarray(betainc(p, q, x) * beta(p, q))
