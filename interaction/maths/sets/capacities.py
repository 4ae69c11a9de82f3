"""Ways to build a capacity from a few numbers."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from interaction.maths.arrays import Floats, as_floats, as_number, as_vector
from interaction.maths.errors import InputError
from interaction.maths.labels import one_for_each
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, check_size, split_on
from interaction.maths.sets.transforms import inverse_mobius
from interaction.maths.summary import counted


def two_additive(importance: ArrayLike, interactions: ArrayLike, names: Iterable[str] | None = None) -> SetFunction:
    """The 2-additive set function with these Shapley values and Shapley pair interactions.

    `interactions` lists the pairs in the order 12, 13, …, 23, …. The result is monotone when each importance
    is at least half the sum of the absolute interactions of that variable.
    """
    importance, names = one_for_each(importance, names, "importances")
    shapley = as_vector(importance, "importances")
    n = shapley.size
    check_size(n)
    pairs = as_floats(interactions, "interactions")
    if pairs.shape != (n * (n - 1) // 2,):
        wanted = counted(n * (n - 1) // 2, "pair interaction")
        raise InputError(f"{counted(n, 'variable needs', 'variables need')} a flat list of {wanted}.")
    coefficients = np.zeros(1 << n)
    coefficients[subsets.pairs(n)] = pairs
    coefficients[subsets.singletons(n)] = shapley - pairs @ subsets.membership(subsets.pairs(n), n) / 2
    return inverse_mobius(SetFunction(coefficients, names))


def lambda_measure(densities: ArrayLike, names: Iterable[str] | None = None) -> SetFunction:
    """Sugeno's λ-measure: v(A∪B) = v(A) + v(B) + λ v(A) v(B), with `densities` on the singletons and v(N) = 1."""
    densities, names = one_for_each(densities, names, "densities")
    singles = as_vector(densities, "densities")
    check_size(singles.size)
    lam = sugeno_lambda(singles)
    values = np.zeros(1)
    for density in singles:
        values = np.concatenate([values, values + density + lam * density * values])
    values[-1] = 1
    return SetFunction(np.minimum(values, 1), names)


def sugeno_lambda(densities: ArrayLike) -> float:
    """The λ ≥ −1 that makes the λ-measure with these densities worth 1 on the full set."""
    singles = as_vector(densities, "densities")
    if ((singles < 0) | (singles > 1)).any():
        raise InputError("The densities of a λ-measure must lie between 0 and 1.")
    if abs(singles.sum() - 1) < 1e-14:
        return 0.0
    if np.count_nonzero(singles) < 2:
        raise InputError("A λ-measure needs two densities above 0, or one equal to 1; otherwise no λ reaches 1.")

    def excess(lam: float) -> float:
        # Unlike ∏(1 + λg) = 1 + λ, this form has no spurious root at 0.
        total = 0.0
        for density in singles.tolist():
            total += density + lam * density * total
        return total - 1

    if excess(-1.0) >= 0:
        return -1.0
    low, high = -1.0, 1.0
    while excess(high) < 0:
        low, high = high, high * 4
    if not np.isfinite(excess(high)):
        raise InputError("The densities are too small for any λ to make the full set worth 1.")
    return float(brentq(excess, low, high, xtol=1e-16))


def weighted_vote(weights: ArrayLike, quota: float, names: Iterable[str] | None = None) -> SetFunction:
    """1 for the coalitions whose weights reach the quota, else 0. Numbers compare as typed: 0.7 + 0.1 reaches 0.8."""
    weights, names = one_for_each(weights, names, "voting weights")
    votes = as_vector(weights, "voting weights")
    check_size(votes.size)
    if (votes < 0).any():
        raise InputError("Voting weights cannot be negative.")
    exact = [as_typed(number) for number in (*votes.tolist(), as_number(quota, "quota"))]
    unit = lcm(*(number.denominator for number in exact))
    *whole_votes, whole_quota = (int(number * unit) for number in exact)
    if not 0 < whole_quota <= sum(whole_votes):
        raise InputError(
            f"The quota must be above 0 and at most the total weight, {sum(whole_votes) / unit:g}; it is {quota:g}."
        )
    totals = np.zeros(1, dtype=np.int64 if sum(whole_votes) < 2**63 else object)
    for vote in whole_votes:
        totals = np.concatenate([totals, totals + vote])
    return SetFunction(totals >= whole_quota, names)


def as_typed(number: float) -> Fraction:
    """The shortest decimal that reads back as this float."""
    return Fraction(repr(float(number)))


def monotone_cover(values: Floats) -> Floats:
    """The least monotone values at or above these: each coalition gets the best of its subsets."""
    cover = values.copy()
    for i in range(values.size.bit_length() - 1):
        without, with_i = split_on(cover, i)
        np.maximum(with_i, without, out=with_i)
    return cover


def random_capacity(n: int, rng: np.random.Generator) -> Floats:
    """Values of a normalized capacity, spread over [0,1] at every n and rounded to two places."""
    inside = subsets.membership(subsets.every(n), n)
    share = inside @ rng.dirichlet(np.full(n, 2.0))
    twist = np.triu(rng.normal(0, 1.2 / n, (n, n)), 1)
    values = share + 2 * share * (1 - share) * (np.einsum("si,si->s", inside @ twist, inside) + rng.normal(0, 0.3))
    values[0], values[-1] = 0, 1
    return monotone_cover(np.clip(values, 0, 1).round(2))
