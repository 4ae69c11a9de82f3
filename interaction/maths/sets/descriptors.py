"""Summaries of a capacity's behaviour, as the R package kappalab defines them."""

import numpy as np
from scipy.special import comb, entr

from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, check_set_function, describe_drop, drops, split_on


def orness(v: SetFunction) -> float:
    """How near the Choquet integral is to the maximum (1) rather than the minimum (0)."""
    w = _normalized(v, "Orness")
    return float((w / comb(v.n, _sizes(v.n)))[1:-1].sum() / (v.n - 1))


def veto(v: SetFunction) -> Floats:
    """For each variable, how far a low score on it alone holds the result down, from 0 to 1."""
    without, _ = _level_sums(v, "Veto")
    return 1 - without / (v.n - 1)


def favour(v: SetFunction) -> Floats:
    """For each variable, how far a high score on it alone lifts the result, from 0 to 1."""
    _, with_each = _level_sums(v, "Favour")
    return (with_each - 1) / (v.n - 1)


def entropy(v: SetFunction) -> float:
    """How evenly the scores are used: 1 for the arithmetic mean, 0 for a single order statistic."""
    w = _normalized(v, "Entropy")
    if found := drops(v, most=1):
        raise InputError(f"Entropy needs a monotone capacity, but {describe_drop(v, *found[0])}.")
    total = sum(shapley_weights(v.n) @ entr(np.maximum(_gains(w, i), 0)) for i in range(v.n))
    return float(total / np.log(v.n))


def capacity_variance(v: SetFunction) -> float:
    """How unevenly the scores are used: 0 for the arithmetic mean, 1 for a single order statistic."""
    w = _normalized(v, "The variance of a capacity")
    total = sum(shapley_weights(v.n) @ _gains(w, i) ** 2 for i in range(v.n))
    return float((total - 1 / v.n) / (1 - 1 / v.n))


def shapley_weights(n: int) -> Floats:
    """s!(n−s−1)!/n! for each subset of the other n−1 variables."""
    return np.asarray(1 / (n * comb(n - 1, _sizes(n - 1))))


def _sizes(n: int) -> Floats:
    return subsets.sizes(subsets.every(n)).astype(float)


def _gains(w: Floats, i: int) -> Floats:
    without, with_i = split_on(w, i)
    return (with_i - without).ravel()


def _level_sums(v: SetFunction, what: str) -> tuple[Floats, Floats]:
    w = _normalized(v, what)
    weights = v.n * shapley_weights(v.n)
    sums = np.array([[weights @ half.ravel() for half in split_on(w, i)] for i in range(v.n)])
    return sums[:, 0], sums[:, 1]


def _normalized(v: SetFunction, what: str) -> Floats:
    values = check_set_function(v).values
    if v.n == 1:
        raise InputError(f"{what} is not defined for a single variable.")
    if values[-1] == values[0]:
        raise InputError(f"{what} is not defined when the full set is worth the same as the empty set.")
    return (values - float(values[0])) / float(values[-1] - values[0])
