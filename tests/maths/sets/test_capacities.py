import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.maths.sets import editing
from interaction.maths.sets.capacities import random_capacity
from tests import oracle, reference
from tests.reference import PUBLISHED


def singles(v):
    return np.array([v[name] for name in v.names])


def test_kappalab_descriptors():
    case = PUBLISHED["descriptors"]
    v, published = reference.capacity(case), case["published"]
    computed = {
        "shapley": singles(ix.shapley(v)),
        "orness": ix.orness(v),
        "veto": ix.veto(v),
        "favor": ix.favour(v),
        "entropy": ix.entropy(v),
        "variance": ix.capacity_variance(v),
    }
    for name, value in computed.items():
        assert_allclose(value, published[name], rtol=0, atol=case["tolerance"], err_msg=name)
    for pair, value in published["shapley_interaction"].items():
        assert ix.shapley(v).values[reference.mask(pair)] == pytest.approx(value, abs=case["tolerance"])


def test_wine_capacity():
    case = PUBLISHED["wine"]
    v, published = reference.capacity(case), case["published"]
    assert v.is_monotone
    assert_allclose(
        [*singles(ix.shapley(v)), ix.orness(v), *ix.Choquet(v)(case["first_rows"])],
        [*published["shapley"], published["orness"], *published["choquet_first3"]],
        rtol=0,
        atol=case["tolerance"],
    )


def test_two_additive_human_development_index():
    case = PUBLISHED["two_additive_hdi"]
    v, scores, published = reference.capacity(case), list(case["scores"].values()), case["published"]
    assert_allclose(
        [*ix.Choquet(v)(scores), *ix.GeometricMean([1, 1, 1])(scores), ix.orness(v)],
        [*published["choquet"], *published["geometric_mean"], published["orness_choquet"]],
        rtol=0,
        atol=case["tolerance"],
    )
    assert_allclose(ix.two_additive([1 / 3] * 3, [1 / 3] * 3).values, v.values, atol=1e-15)


def test_lambda_measure():
    case = PUBLISHED["lambda_measure"]
    v, published = ix.lambda_measure(case["densities"]), case["published"]
    assert_allclose(
        [ix.sugeno_lambda(case["densities"]), v["x1", "x2"], ix.mobius(v)["x1", "x2"], ix.Choquet(v)(case["scores"])],
        [published[key] for key in ("lambda_", "mu_12", "mobius_12", "choquet")],
        rtol=0,
        atol=case["tolerance"],
    )
    assert_allclose(singles(ix.shapley(v)), published["shapley"], rtol=0, atol=case["tolerance"])


@pytest.mark.parametrize("densities", [[1], [1, 0.4], [0.5, 0.5], [1e-4, 1e-4, 0], [0.99] * 12, [0.5, 0.5 + 1e-11]])
def test_lambda_measure_at_the_extremes(densities):
    v = ix.lambda_measure(densities)
    lam = ix.sugeno_lambda(densities)
    assert v.is_monotone
    assert_allclose(singles(v), densities)
    assert v.values[1] + v.values[-2] + lam * v.values[1] * v.values[-2] == pytest.approx(1, abs=1e-12)


def test_eec_council():
    case = PUBLISHED["eec"]
    v = ix.weighted_vote(list(case["weights"].values()), case["quota"], case["weights"])
    power = singles(ix.banzhaf(v))
    assert_allclose(power / power.sum(), case["published"]["banzhaf_normalised"], rtol=0, atol=case["tolerance"])
    assert ix.analyze(ix.Choquet(v)).index("Luxembourg") == 0


def test_votes_compare_as_typed():
    assert ix.weighted_vote([0.7, 0.1, 0.2], 0.8)["x1", "x2"] == 1
    assert ix.weighted_vote([0.7, 0.1, 0.2, 1e-30], 0.8000000000000002)["x1", "x2", "x4"] == 0


@pytest.mark.parametrize("seed", range(10))
def test_push_moves_only_what_it_must(seed):
    rng = np.random.default_rng(seed)
    before, mask, value = oracle.capacity(rng, 4).values, int(rng.integers(1, 15)), rng.random()
    after = editing.push(before, mask, value)
    assert after[mask] == value
    assert ix.SetFunction(after).is_monotone
    for moved in set(np.flatnonzero(after != before)) - {mask}:
        less = after.copy()
        less[moved] += 1e-4 * np.sign(before[moved] - after[moved])
        assert not ix.SetFunction(less).is_monotone


@pytest.mark.parametrize("seed", range(10))
def test_two_additive_limits_are_the_edge_of_monotonicity(seed):
    rng = np.random.default_rng(seed)
    importance, pairs = editing.two_additive_parts(oracle.capacity(rng, 4), monotone=True)
    importance = editing.move_importance(importance, pairs, seed % 4, rng.random())
    assert ix.two_additive(importance, pairs).is_normalized
    limit = editing.interaction_limits(importance, pairs)[seed % 6] * (-1) ** seed
    pairs[seed % 6] = limit
    assert ix.two_additive(importance, pairs).is_monotone
    pairs[seed % 6] = limit + 1e-5 * (-1) ** seed
    assert not ix.two_additive(importance, pairs).is_monotone


@pytest.mark.parametrize("n", [1, 2, 3, 6, 12])
def test_random_capacities_are_capacities(n):
    v = ix.SetFunction(random_capacity(n, np.random.default_rng(n)))
    assert v.is_monotone
    assert v.is_normalized
