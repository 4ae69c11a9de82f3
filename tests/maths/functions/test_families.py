import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from tests import oracle, reference

FROM_REFERENCE = {
    "choquet": lambda case: ix.Choquet(ix.SetFunction(case["values"])),
    "sugeno": lambda case: ix.Sugeno(ix.SetFunction(case["values"])),
    "geometric": lambda case: ix.GeometricMean(case["weights"]),
}
FAMILIES = {
    "choquet": lambda rng, n: ix.Choquet(oracle.game(rng, n)),
    "multilinear": lambda rng, n: ix.Multilinear(oracle.game(rng, n)),
    "sugeno": lambda rng, n: ix.Sugeno(oracle.capacity(rng, n, steps=4)),
    "mean": lambda rng, n: ix.WeightedMean(rng.random(n)),
    "owa": lambda rng, n: ix.OWA(rng.random(n)),
    "minimum": lambda _, n: ix.Minimum(n),
    "maximum": lambda _, n: ix.Maximum(n),
    "median": lambda _, n: ix.Median(n),
    "product": lambda _, n: ix.Product(n),
    "dual": lambda _, n: ix.Dual(ix.Product(n)),
}


@pytest.mark.parametrize("case", [c for c in reference.INDICES if c["kind"] in FROM_REFERENCE], ids=lambda c: c["name"])
def test_reference_values(case):
    analysis = ix.analyze(FROM_REFERENCE[case["kind"]](case))
    assert reference.worst_error_in_r(analysis, case["index"], case["variance"]) < case["tolerance"]
    assert analysis.std**2 == pytest.approx(case["variance"], rel=case["tolerance"])
    assert not analysis.to_frame()["error"].any()


@pytest.mark.parametrize("n", [1, 2, 3, 4])
@pytest.mark.parametrize("family", FAMILIES)
def test_closed_forms_match_the_definition(family, n):
    f = FAMILIES[family](np.random.default_rng(n), n)
    index, variance = oracle.integrate(f, oracle.rule(n, nodes=5, breaks=(0.25, 0.5, 0.75) * (family == "sugeno")))
    analysis = ix.analyze(f)
    assert reference.worst_error_in_r(analysis, index, variance) < 1e-11
    assert analysis.std**2 == pytest.approx(variance, rel=1e-11)
    sizes = oracle.vertices(n).sum(axis=1)
    for k in range(n + 1):
        share = (index**2 / 12**sizes)[(sizes > 0) & (sizes <= k)].sum() / variance
        assert analysis.r_squared(k) == pytest.approx(share, abs=1e-11)


@pytest.mark.parametrize("family", [ix.Choquet, ix.Multilinear, ix.Sugeno])
def test_extensions_equal_the_capacity_at_the_vertices(family):
    v = oracle.capacity(np.random.default_rng(0), 7)
    assert_allclose(family(v)(oracle.vertices(7)), v.values, atol=1e-14)


def test_order_statistics_evaluate_like_numpy():
    x = np.random.default_rng(0).integers(0, 4, (50, 4)) / 3  # with ties
    for family, expected in [(ix.Minimum, np.min), (ix.Maximum, np.max), (ix.Median, np.median)]:
        assert_allclose(family(4)(x), expected(x, axis=1))
    assert_allclose(ix.OWA([1, 0, 0, 0])(x), x.max(axis=1))


def test_three_routes_to_the_median_of_eleven_agree():
    majority = ix.weighted_vote([1] * 11, 6)
    expected = ix.analyze(ix.Median(11))
    for f in (ix.Choquet(majority), ix.Sugeno(majority)):
        assert reference.worst_error_in_r(ix.analyze(f), expected.to_frame()["I"], expected.std**2) < 1e-12


def test_fifty_variables_need_no_listing():
    analysis = ix.analyze(ix.Product(50))
    assert analysis.r_squared(50) == pytest.approx(1)
    assert analysis.index(*analysis.names) == pytest.approx(1)
    assert len(analysis.to_frame()) == 1 + 50 + 1225


def test_zero_weight_ignores_a_zero_score():
    assert ix.GeometricMean([1, 0])([0.3, 0]) == pytest.approx(0.3)


def test_students_are_scored_on_marks_out_of_twenty():
    f = ix.Choquet(ix.SetFunction([0, 0.45, 0.45, 0.5, 0.3, 0.9, 0.9, 1]))
    assert_allclose(f([[18, 16, 10], [10, 12, 18], [14, 15, 15]]), [13.9, 13.6, 14.9])
