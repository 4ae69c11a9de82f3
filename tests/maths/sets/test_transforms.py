from math import factorial

import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.maths.sets import subsets
from interaction.maths.sets.monomials import Monomials
from tests import oracle


def average_difference(v, mask, weight):
    inside = [m for m in range(mask + 1) if m & mask == m]
    return sum(
        weight(t.bit_count()) * (-1) ** (mask ^ m).bit_count() * v.values[t | m]
        for t in range(1 << v.n)
        if not t & mask
        for m in inside
    )


@pytest.mark.parametrize("n", [1, 2, 5, 6, 7])
def test_interactions_are_their_weighted_differences(n):
    v = oracle.game(np.random.default_rng(n), n)
    for mask in range(0, 1 << n, 1 if n < 6 else 7):
        rest = n - mask.bit_count()
        shapley = average_difference(v, mask, lambda t, m=rest: factorial(t) * factorial(m - t) / factorial(m + 1))
        assert ix.shapley(v).values[mask] == pytest.approx(shapley, abs=1e-12)
        assert ix.banzhaf(v).values[mask] == pytest.approx(average_difference(v, mask, lambda _, m=rest: 0.5**m))
        assert ix.mobius(v).values[mask] == pytest.approx(average_difference(v, mask, lambda t: t == 0))
    assert_allclose(ix.inverse_mobius(ix.mobius(v)).values, v.values, atol=1e-12)


@pytest.mark.parametrize("k", range(5))
def test_discrete_approximation_is_the_least_squares_fit(k):
    v = oracle.game(np.random.default_rng(k), 4)
    design = np.array([[s & t == t for t in range(16) if t.bit_count() <= k] for s in range(16)], dtype=float)
    assert_allclose(ix.discrete_approximation(v, k).values, design @ np.linalg.lstsq(design, v.values)[0], atol=1e-12)


def test_dual_capacity_gives_the_dual_integral():
    rng = np.random.default_rng(0)
    v, x = oracle.capacity(rng, 4), rng.random((30, 4))
    assert_allclose(ix.Choquet(ix.dual(v))(x), 1 - ix.Choquet(v)(1 - x))


def test_size_order_is_lexicographic_within_a_size():
    listed = [subsets.label(mask, "1234") for mask in subsets.by_size(subsets.every(4), 4)]
    assert listed[5:11] == ["1 + 2", "1 + 3", "1 + 4", "2 + 3", "2 + 4", "3 + 4"]


@pytest.mark.parametrize(("n", "order"), [(1, 0), (1, 1), (5, 5), (7, 2), (30, 1), (20, 3)])
def test_monomials_match_plain_products(n, order):
    rng = np.random.default_rng(n)
    monomials, columns, weights = Monomials(n, order), rng.normal(size=(n, 9)), rng.normal(size=9)
    plain = np.array([columns[oracle.members(mask)].prod(axis=0) for mask in monomials.masks.tolist()])
    coefficients = rng.normal(size=len(plain))
    assert_allclose(monomials.sums(columns, weights), plain @ weights, atol=1e-10)
    assert_allclose(monomials.combine(columns, coefficients), coefficients @ plain, atol=1e-10)
