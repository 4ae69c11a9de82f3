"""Each result of Marichal and Mathonet (2011), on seeded functions, against integration of the definition."""

from math import sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import beta

import interaction as ix
from tests import oracle

N = 3
RULE = oracle.rule(N)
SIZES = np.array([mask.bit_count() for mask in range(1 << N)])


@pytest.fixture(params=range(5))
def rng(request):
    return np.random.default_rng(request.param)


@pytest.fixture
def f(rng):
    return ix.Choquet(oracle.game(rng, N))


def defined(function):
    return oracle.integrate(function, RULE)[0]


def close(actual, expected):
    assert_allclose(actual, expected, rtol=0, atol=1e-10)


def smooth(rng):
    """A pseudo-multilinear polynomial, and a function giving its S-derivative."""
    v = oracle.game(rng, N)
    curves = [np.polynomial.Polynomial(rng.normal(size=4)) for _ in range(N)]

    def derivative(points, subset):
        inner = np.column_stack([curve(x) for curve, x in zip(curves, points.T, strict=True)])
        low, high = inner.copy(), inner.copy()
        low[:, subset], high[:, subset] = 0, 1
        chain = np.prod([curves[i].deriv()(points[:, i]) for i in subset], axis=0)
        return oracle.difference(ix.Multilinear(v), low, high, subset) * chain

    return ix.PseudoMultilinear(v, curves), derivative


def boxes(subset):
    """A rule for x in the cube and y_S between x_S and 1."""
    points, weights = oracle.rule(N + len(subset), nodes=4, diagonals=False)
    x = points[:, :N]
    y = x.copy()
    y[:, subset] += (1 - x[:, subset]) * points[:, N:]
    return x, y, weights * (1 - x[:, subset]).prod(axis=1)


@pytest.mark.parametrize("k", range(N + 1))
def test_best_approximation_is_the_least_squares_fit(f, k):
    points, weights = RULE
    masks = np.flatnonzero(k >= SIZES).tolist()
    design = np.column_stack([points[:, oracle.members(mask)].prod(axis=1) for mask in masks])
    fitted = np.linalg.lstsq(design * np.sqrt(weights)[:, None], f(points) * np.sqrt(weights))[0]
    analysis = ix.analyze(f)
    f_k = analysis.approximation(k)
    close(list(f_k.coefficients.values()), fitted)
    close([f_k.coefficient(*oracle.names(f, mask)) for mask in masks], fitted)
    close(f_k(points), design @ fitted)
    leading = SIZES[masks] == k
    close(oracle.indices(f)[masks][leading], fitted[leading])


@pytest.mark.parametrize("k", range(N + 1))
def test_approximation_keeps_the_indices_up_to_its_order(f, k):
    f_k = ix.analyze(f).approximation(k)
    close(defined(f_k), np.where(k >= SIZES, defined(f), 0))
    close(oracle.indices(f_k), defined(f_k))
    close(f_k([0.5] * N), defined(f)[0])


def test_multilinear_index_is_banzhaf(rng):
    v = oracle.game(rng, N)
    close(ix.banzhaf(v).values, defined(ix.Multilinear(v)))


def test_index_is_linear_and_continuous(rng):
    v, w, (a, b) = oracle.game(rng, N), oracle.game(rng, N), rng.normal(size=2)
    f, g = ix.Choquet(v), ix.Multilinear(w)
    close(a * oracle.indices(f) + b * oracle.indices(g), defined(lambda x: a * f(x) + b * g(x)))
    distance = sqrt(RULE[1] @ (f(RULE[0]) - g(RULE[0])) ** 2)
    assert (np.abs(oracle.indices(f) - oracle.indices(g)) <= 12 ** (SIZES / 2) * distance).all()


def test_index_is_symmetric(f, rng):
    order = rng.permutation(N).tolist()
    image = [sum(1 << order[i] for i in oracle.members(mask)) for mask in range(1 << N)]
    close(oracle.indices(f), defined(lambda x: f(x[:, order]))[image])


def test_index_is_the_beta_weighted_derivative(rng):
    f, derivative = smooth(rng)
    points, weights = oracle.rule(N, diagonals=False)
    for mask in range(1, 1 << N):
        subset = oracle.members(mask)
        density = (6 * points * (1 - points))[:, subset].prod(axis=1)
        close(oracle.indices(f)[mask], weights @ (density * derivative(points, subset)))


def test_index_is_the_mean_box_volume_over_that_of_the_monomial(rng):
    f, _ = smooth(rng)
    for mask in range(1, 1 << N):
        subset = oracle.members(mask)
        x, y, weights = boxes(subset)
        monomial = ix.Multilinear(ix.SetFunction([m & mask == mask for m in range(1 << N)]))
        close(oracle.difference(monomial, x, y, subset), (y - x)[:, subset].prod(axis=1))
        close(weights @ oracle.difference(monomial, x, y, subset), 6.0 ** -len(subset))
        close(oracle.indices(f)[mask], 6 ** len(subset) * weights @ oracle.difference(f, x, y, subset))


def test_index_is_the_mean_difference_quotient(rng):
    f, _ = smooth(rng)
    for mask in range(1, 1 << N):
        subset = oracle.members(mask)
        x, y, weights = boxes(subset)
        volume = (y - x)[:, subset].prod(axis=1)
        chance = weights * 6 ** len(subset) * volume
        close(chance.sum(), 1)
        close(oracle.indices(f)[mask], chance @ (oracle.difference(f, x, y, subset) / volume))


def test_ineffective_variable_has_no_index(rng):
    f = ix.Choquet(ix.SetFunction(np.tile(rng.normal(size=4), 2)))
    assert not oracle.indices(f)[4:].any()
    close(oracle.indices(f), defined(f))


def test_subsets_across_a_dummy_split_have_no_index(rng):
    f = ix.Choquet(ix.SetFunction(np.add.outer(rng.normal(size=2), rng.normal(size=4)).ravel()))
    x = rng.random((20, N))
    close(f(x), f(x * [1, 1, 0]) + f(x * [0, 0, 1]) - f(x * 0))
    assert not oracle.indices(f)[5:].any()
    close(oracle.indices(f), defined(f))


def test_k_additive_function_has_no_index_past_k(rng):
    coefficients = rng.normal(size=1 << N) * (SIZES <= 2)
    index = oracle.indices(ix.Choquet(ix.inverse_mobius(ix.SetFunction(coefficients))))
    assert index[7] == 0
    close(index[3], defined(lambda x: coefficients[3] * x[:, :2].min(axis=1))[3])


def test_s_increasing_function_has_a_non_negative_index(rng):
    coefficients = rng.normal(size=1 << N)
    coefficients[[3, 7]] = np.abs(coefficients[[3, 7]])
    f = ix.Choquet(ix.inverse_mobius(ix.SetFunction(coefficients)))
    x, y = np.sort(rng.random((2, 500, N)), axis=0)
    assert oracle.difference(f, x, y, [0, 1]).min() > -1e-12
    assert oracle.indices(f)[3] > 0
    close(oracle.indices(f)[3], defined(f)[3])


def test_duality_flips_the_even_sizes(f):
    close(oracle.indices(ix.Dual(f)), defined(lambda x: 1 - f(1 - x)))
    close(oracle.indices(ix.Dual(f)), (SIZES == 0) - (-1) ** SIZES * defined(f))


def test_self_dual_part_has_the_odd_sizes_and_the_other_part_the_even(f):
    index = oracle.indices(f)
    close(defined(lambda x: (f(x) + ix.Dual(f)(x)) / 2), [0.5, *(index * (SIZES % 2))[1:]])
    close(defined(lambda x: (f(x) - ix.Dual(f)(x)) / 2)[1:], (index * (1 - SIZES % 2))[1:])


def test_choquet_index_from_mobius_coefficients(f):
    a = ix.mobius(f.capacity).values
    by_minima = defined(lambda x: a[0] + sum(a[t] * x[:, oracle.members(t)].min(axis=1) for t in range(1, 1 << N)))
    by_formula = [
        sum(6.0 ** SIZES[s] * a[t] * beta(SIZES[s] + 1, SIZES[t] + 1) for t in range(1 << N) if t & s == s)
        for s in range(1 << N)
    ]
    close(oracle.indices(f), by_minima)
    close(by_formula, by_minima)


def test_probabilistic_index_is_the_rescaled_choquet_index(f):
    close(ix.probabilistic_index(f.capacity).values, defined(f) / (6.0**SIZES * beta(SIZES + 1, SIZES + 1)))


def test_pseudo_multilinear_product_formula(rng):
    v = oracle.game(rng, N)
    f = ix.PseudoMultilinear(v, [np.sqrt, np.exp, lambda x: x**-0.25])
    index, variance = oracle.integrate(f, oracle.graded_rule(N))
    close(oracle.indices(f), index)
    close(ix.analyze(f).std ** 2, variance)


def test_multiplicative_function_has_multiplicative_ratios(rng):
    f = ix.GeometricMean(rng.random(N) + 0.3)
    index, _ = oracle.integrate(f, oracle.graded_rule(N))
    ratios = index[[1, 2, 4]] / index[0]
    close(oracle.indices(f), [index[0] * ratios[oracle.members(mask)].prod() for mask in range(1 << N)])
    x = rng.random((20, N))
    close(ix.analyze(f).approximation(N)(x), index[0] * (1 + ratios * (x - 0.5)).prod(axis=1))


def test_normalized_index_is_a_correlation_free_of_scale(f, rng):
    points, weights = RULE
    rescaled = ix.analyze(ix.Choquet(ix.SetFunction(f.capacity.values * rng.uniform(0.1, 50) + rng.normal())))
    for mask in range(1, 1 << N):
        cov = np.cov(f(points), (points[:, oracle.members(mask)] - 0.5).prod(axis=1), aweights=weights)
        r, subset = cov[0, 1] / sqrt(cov[0, 0] * cov[1, 1]), oracle.names(f, mask)
        close(ix.analyze(f).normalized(*subset), r)
        close(rescaled.normalized(*subset), r)
        close(ix.analyze(ix.Dual(f)).normalized(*subset), -((-1) ** len(subset)) * r)


@pytest.mark.parametrize("k", range(N + 1))
def test_r_squared_is_the_share_of_variance_in_f_k(f, k):
    analysis = ix.analyze(f)
    close(analysis.r_squared(k), oracle.integrate(analysis.approximation(k), RULE)[1] / oracle.integrate(f, RULE)[1])


@pytest.mark.parametrize("n", [1, 2, 3, 7, 50])
def test_normalized_importance_of_the_classic_means(n):
    def r(f):
        return ix.analyze(f).normalized("x1")

    close(ix.analyze(ix.WeightedMean([1] * n)).std, (12 * n) ** -0.5)  # the paper misprints the exponent's sign
    close(r(ix.WeightedMean([1] * n)), 1 / sqrt(n))
    close([r(ix.Minimum(n)), r(ix.Maximum(n))], sqrt(3 / (n * (n + 2))))
    close(r(ix.GeometricMean([1] * n)), sqrt(3) / (2 * n + 1) / sqrt(((n + 1) ** 2 / (n * (n + 2))) ** n - 1))


def test_symmetric_importance_is_at_most_one_over_root_n(rng):
    f = ix.OWA(rng.random(N))
    index, variance = oracle.integrate(f, RULE)
    close(ix.analyze(f).normalized("x1"), index[1] / sqrt(12 * variance))
    assert ix.analyze(f).normalized("x1") <= 1 / sqrt(N)
