"""The monotone, normalized, k-additive capacities, as the feasible set of a quadratic programme."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from interaction.decisions.solver import solve
from interaction.maths import limits
from interaction.maths.arrays import Floats, as_count
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, split_on
from interaction.maths.sets.transforms import inverse_mobius, mobius

Constraints = tuple[Floats, Floats]
"""(A, b), standing for A m ≤ b."""


class CapacitySpace:
    """The unknowns m are the Möbius coefficients of the non-empty subsets of up to k criteria, by size."""

    def __init__(self, n: int, k: int) -> None:
        self.n, self.k = n, min(as_count(k, "The additivity k", 1, limits.VARIABLES), n)
        if n > most_criteria(self.k):
            raise InputError(
                f"A fit can have at most {limits.TWO_ADDITIVE_FIT_CRITERIA} criteria if it is 2-additive, and "
                f"{limits.FIT_CRITERIA} otherwise. This one is {self.k}-additive with {n}."
            )
        self.masks = subsets.all_by_size(n, self.k)[1:]
        self.size = self.masks.size

    def features(self, scores: Floats) -> Floats:
        """For each row, the minimum over each subset. The Choquet integral is features @ m."""
        rows = {0: np.full(len(scores), np.inf)}
        for mask in self.masks.tolist():
            top = mask.bit_length() - 1
            rows[mask] = np.minimum(rows[mask ^ (1 << top)], scores[:, top])
        return np.array([rows[mask] for mask in self.masks.tolist()]).T

    def shapley(self, mask: int) -> Floats:
        """The row whose product with m is the Shapley interaction of a subset."""
        return (self.masks & mask == mask) / np.maximum(subsets.sizes(self.masks) - mask.bit_count() + 1, 1)

    @cached_property
    def variance(self) -> Floats:
        """Q, for which mᵀQm is the mean square of the marginal gains: Kojadinovic's variance, up to constants."""
        return np.bitwise_count(self.masks[:, None] & self.masks) / np.bitwise_count(self.masks[:, None] | self.masks)

    def minimize(
        self,
        quadratic: Floats,
        linear: Floats,
        bounds: Constraints | None = None,
        origin: Floats | None = None,
        directions: Floats | None = None,
        *,
        normalized: bool = True,
    ) -> Floats:
        """The m that minimizes ½ mᵀPm + qᵀm within the bounds. Raises Infeasible, or else Unsolved.

        Σm = 1 if `normalized`. With `origin` and `directions`, m may instead be any origin + directions @ z.
        """
        monotone, extra = self._monotonicity
        rows, limit = monotone, np.zeros(monotone.shape[0])
        if bounds:
            rows = sparse.vstack([monotone, sparse.csc_array(np.pad(bounds[0], ((0, 0), (0, extra))))], format="csc")
            limit = np.append(limit, bounds[1])
        if origin is None or directions is None:
            if normalized:
                total = sparse.csc_array(np.append(np.ones(self.size), np.zeros(extra))[None])
                rows, limit = sparse.vstack([total, rows], format="csc"), np.append(1, limit)
            return solve(quadratic, linear, rows, limit, int(normalized))[: self.size]
        own = rows[:, : self.size]
        narrowed = sparse.hstack([sparse.csc_array(own @ directions), rows[:, self.size :]], format="csc")
        slope = directions.T @ (quadratic @ origin + linear)
        # The origin is itself on the boundary, give or take the solver's tolerance.
        solved = solve(directions.T @ quadratic @ directions, slope, narrowed, limit - own @ origin + 1e-10, 0)
        return origin + directions @ solved[: directions.shape[1]]

    def capacity(self, m: Floats, names: Sequence[str]) -> SetFunction:
        """The solver's tolerance is made good by mixing in just enough of the arithmetic mean."""
        coefficients = np.zeros(1 << self.n)
        coefficients[self.masks] = m / m.sum()
        values = inverse_mobius(SetFunction(coefficients)).values
        worst = max(0.0, *(float(np.subtract(*split_on(values, i)).max()) for i in range(self.n)))
        share = worst / (worst + 1 / self.n)
        mixed = np.clip((1 - share) * values + share * subsets.sizes(subsets.every(self.n)) / self.n, 0, 1)
        mixed[-1] = 1
        # The solver also leaves 7e-14 where the answer is 0, which would be shown as an interaction.
        terms = mobius(SetFunction(mixed)).values
        for noise in (1e-6, 1e-9):
            kept = np.where(np.abs(terms) < noise, 0.0, terms)
            if (cleaned := inverse_mobius(SetFunction(kept / kept.sum(), names))).is_monotone:
                return SetFunction(np.append(np.clip(cleaned.values[:-1], 0, 1), 1), names)
        return SetFunction(mixed, names)

    @cached_property
    def _monotonicity(self) -> tuple[sparse.csc_array, int]:
        """Rows A of A x ≤ 0, and how many unknowns x has besides m."""
        n, pairs = self.n, self.size - self.n
        if self.k <= 2:
            # mᵢ ≥ Σⱼ tᵢⱼ with tᵢⱼ ≥ max(0, −mᵢⱼ) says in n² rows what would otherwise take n 2^(n−1).
            incidence, one, none = subsets.membership(self.masks[n:], n).T, np.eye(pairs), np.zeros((pairs, n))
            blocks = [[-np.eye(n), none.T, incidence], [none, -one, -one], [none, 0 * one, -one]]
            return sparse.csc_array(np.block(blocks)), pairs
        everyone = subsets.every(n)
        within = everyone[:, None] & self.masks == self.masks
        gains = [within[everyone >> i & 1 == 1] & (self.masks >> i & 1 == 1) for i in range(n)]
        return sparse.csc_array(-np.vstack(gains).astype(float)), 0


def most_criteria(k: int) -> int:
    return limits.TWO_ADDITIVE_FIT_CRITERIA if k <= 2 else limits.FIT_CRITERIA
