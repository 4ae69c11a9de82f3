"""The monotone, normalized, k-additive capacities, as the feasible set of a quadratic or linear programme."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import linalg, sparse, special

from interaction.decisions.solver import LinearProgram, solve
from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks, as_count
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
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

    def index(self, mask: int) -> Floats:
        """The row whose product with m is I(f,S) of the Choquet integral, for inputs uniform on [0,1]."""
        size = mask.bit_count()
        return (self.masks & mask == mask) * 6.0**size * special.beta(size + 1, subsets.sizes(self.masks) + 1)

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
        if origin is not None and directions is not None:
            slope = directions.T @ (quadratic @ origin + linear)
            return self.move(directions.T @ quadratic @ directions, slope, bounds, origin, directions)
        rows, limit = self._constraints(bounds)
        if normalized:
            total = sparse.csc_array(np.append(np.ones(self.size), np.zeros(rows.shape[1] - self.size))[None])
            rows, limit = sparse.vstack([total, rows], format="csc"), np.append(1, limit)
        return solve(quadratic, linear, rows, limit, int(normalized))[: self.size]

    def move(
        self, quadratic: Floats, linear: Floats, bounds: Constraints | None, origin: Floats, directions: Floats
    ) -> Floats:
        """The m = origin + directions @ z within the bounds for which ½ zᵀPz + qᵀz is least."""
        rows, limit = self._constraints(bounds)
        on_m = rows[:, : self.size]
        narrowed = sparse.hstack([sparse.csc_array(on_m @ directions), rows[:, self.size :]], format="csc")
        # The origin is itself on the boundary, give or take the solver's tolerance.
        solved = solve(quadratic, linear, narrowed, limit - on_m @ origin + 1e-10, 0)
        return origin + directions @ solved[: directions.shape[1]]

    def _constraints(self, bounds: Constraints | None) -> tuple[sparse.csc_array, Floats]:
        """Monotonicity and the bounds together, on m and the further unknowns that monotonicity needs."""
        monotone, extra = self._monotonicity
        if not bounds:
            return monotone, np.zeros(monotone.shape[0])
        rows = sparse.vstack([monotone, sparse.csc_array(np.pad(bounds[0], ((0, 0), (0, extra))))], format="csc")
        return rows, np.append(np.zeros(monotone.shape[0]), bounds[1])

    def monotone_values(self, m: Floats) -> Floats:
        """A row of values for each row of m. The solver's tolerance is made good by mixing in the arithmetic mean."""
        everyone = subsets.every(self.n)
        values = m / m.sum(axis=1, keepdims=True) @ (everyone & self.masks[:, None] == self.masks[:, None])
        halves = (values.reshape(len(m), -1, 2, 1 << i) for i in range(self.n))
        worst = np.max([(own[:, :, 0] - own[:, :, 1]).max(axis=(1, 2), initial=0) for own in halves], axis=0)[:, None]
        share = worst / (worst + 1 / self.n)
        mixed = np.clip((1 - share) * values + share * subsets.sizes(everyone) / self.n, 0, 1)
        mixed[:, -1] = 1
        return mixed

    def capacity(self, m: Floats, names: Sequence[str], leverage: float = 1.0) -> SetFunction:
        """`leverage` is how far some score magnifies a coefficient, so that smaller ones count."""
        mixed = self.monotone_values(m[None])[0]
        # The solver leaves 7e-14 where the answer is 0, which would be shown as an interaction.
        terms = mobius(SetFunction(mixed)).values
        for noise in (1e-6, 1e-9):
            kept = np.where(np.abs(terms) < noise / leverage, 0.0, terms)
            if (cleaned := inverse_mobius(SetFunction(kept / kept.sum(), names))).is_monotone:
                return SetFunction(np.append(np.clip(cleaned.values[:-1], 0, 1), 1), names)
        return SetFunction(mixed, names)

    @cached_property
    def incidence(self) -> Floats:
        """A row for each subset of two or more, with 1 for its members."""
        return subsets.membership(self.masks[self.n :], self.n)

    @cached_property
    def gains(self) -> Floats:
        """A row for what each criterion adds to each subset of the others. Monotone means gains @ m ≥ 0."""
        everyone = subsets.every(self.n)
        within = everyone[:, None] & self.masks == self.masks
        rows = [within[everyone >> i & 1 == 1] & (self.masks >> i & 1 == 1) for i in range(self.n)]
        return np.vstack(rows).astype(float)

    @cached_property
    def _monotonicity(self) -> tuple[sparse.csc_array, int]:
        """Rows A of A x ≤ 0, and how many unknowns x has besides m."""
        n, pairs = self.n, self.size - self.n
        if self.k <= 2:
            # mᵢ ≥ Σⱼ tᵢⱼ with tᵢⱼ ≥ max(0, −mᵢⱼ) says in n² rows what would otherwise take n 2^(n−1).
            incidence, one, none = self.incidence.T, np.eye(pairs), np.zeros((pairs, n))
            blocks = [[-np.eye(n), none.T, incidence], [none, -one, -one], [none, 0 * one, -one]]
            return sparse.csc_array(np.block(blocks)), pairs
        return sparse.csc_array(-self.gains), 0


class Polytope:
    """The capacities of a space that meet some constraints, for linear programmes. Not to be shared by threads.

    With `spare`, m is followed by so many further unknowns, none below zero, which the constraints may use.
    """

    def __init__(self, space: CapacitySpace, constraints: Constraints, spare: int = 0) -> None:
        n, size = space.n, space.size
        if space.k <= 2:
            # These are the mixtures of single criteria and of each pair's min and max, so monotonicity takes no row.
            mixed = np.hstack([np.eye(size), np.vstack([space.incidence.T, -np.eye(size - n)])])
        else:
            # The capacity's own values on the small subsets, in which most gains have only two terms.
            inside = space.masks[:, None] & space.masks == space.masks
            mixed = inside * (-1.0) ** subsets.sizes(space.masks[:, None] ^ space.masks)
        self._to_m: Floats = linalg.block_diag(mixed, np.eye(spare))
        self._program = LinearProgram(self._to_m.shape[1], degenerate=space.k > 2)
        self._program.add(self._to_m[:size].sum(axis=0)[None], np.ones(1), np.ones(1))
        if space.k > 2:
            self.add(-space.gains, np.zeros(len(space.gains)))
        self.numbers = self.add(*constraints)

    def add(self, rows: Floats, ends: Floats) -> Masks:
        """Requires rows @ m ≤ ends, and returns the rows' numbers for `limit`."""
        return self._program.add(rows @ self._to_m[: rows.shape[1]], ends)

    def limit(self, numbers: Masks, ends: Floats) -> None:
        self._program.limit(numbers, ends)

    def lowest(self, row: Floats) -> Floats:
        """An m for which row @ m is least. Raises Infeasible, or else Unsolved."""
        return self._to_m @ self._program.minimize(row @ self._to_m)


def most_criteria(k: int) -> int:
    return limits.TWO_ADDITIVE_FIT_CRITERIA if k <= 2 else limits.FIT_CRITERIA
