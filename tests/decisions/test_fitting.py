from itertools import combinations

import clarabel
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize, nnls

import interaction as ix
from tests import oracle, reference

CASE = reference.PUBLISHED["minimum_variance"]
NAMES = ["g1", "g2", "g3"]


def statements(scores):
    return [
        ix.ImportanceBetween("g1", 0.3, 0.4),
        ix.ImportanceBetween("g2", 0.1, 0.2),
        ix.MoreImportant("g1", "g2"),
        ix.MoreImportant("g3", "g2"),
        ix.StrongerInteraction(("g1", "g2"), ("g2", "g3"), 0.1),
        ix.StrongerInteraction(("g1", "g3"), ("g2", "g3"), 0.1),
        ix.InteractionBetween("g1", "g2", 0, 0.5),
        ix.Beats(scores["x1"], scores["x2"], labels=("x1", "x2")),
        ix.Beats(scores["x2"], scores["x3"], labels=("x2", "x3")),
    ]


def test_kappalab_minimum_variance():
    coefficients = ix.mobius(ix.fit_statements(statements(CASE["scores"]), NAMES)).values
    for subset, value in CASE["published"]["mobius"].items():
        assert coefficients[reference.mask(subset)] == pytest.approx(value, abs=CASE["tolerance"])


def test_its_infeasible_twin_is_explained_by_a_minimal_conflict():
    stated = statements(CASE["scores_that_make_it_infeasible"])
    with pytest.raises(ix.InputError, match="No 2-additive capacity") as caught:
        ix.fit_statements(stated, NAMES)
    named = [statement for statement in stated if str(statement) in str(caught.value)]
    assert 0 < len(named) <= 4
    with pytest.raises(ix.InputError):
        ix.fit_statements(named, NAMES)
    for spared in named:
        assert ix.fit_statements([statement for statement in named if statement != spared], NAMES).is_monotone


def test_no_statements_give_the_arithmetic_mean():
    assert_allclose(ix.fit_statements([], NAMES, k=3).values, oracle.vertices(3).mean(axis=1), atol=1e-9)


def test_statements_that_only_just_agree_are_met():
    v = ix.fit_statements([ix.ImportanceBetween("g1", 0.5, 0.5), ix.InteractionBetween("g1", "g2", low=1)], NAMES)
    assert_allclose(v.values, [0, 0, 0, 1, 0, 0, 0, 1], atol=1e-8)


def test_a_conflict_says_when_a_larger_k_would_do():
    with pytest.raises(ix.InputError, match=r"complementary by at least 0\.1\. A larger k"):
        ix.fit_statements([ix.InteractionBetween("g1", "g2", low=0.1)], NAMES, k=1)


@pytest.mark.parametrize(("seed", "scale"), [(0, 1), (1, 20), (2, 1e6)])
def test_a_capacity_on_five_criteria_is_recovered(seed, scale):
    rng = np.random.default_rng(seed)
    v, scores = oracle.capacity(rng, 5), scale * rng.random((600, 5))
    fit = ix.fit_capacity(pd.DataFrame(scores, columns=list("abcde")), ix.Choquet(v)(scores), k=5)
    assert_allclose(fit.capacity.values, v.values, atol=1e-4, rtol=0)
    assert (fit.determined, fit.capacity.names) == (True, tuple("abcde"))


def general_optimum(objective, equalities=lambda v: []):
    """A search over the six free values of a capacity on three criteria, sharing nothing with the fit."""

    def capacity(free):
        return ix.SetFunction([0, *free, 1])

    def gains(free):
        values = capacity(free).values
        return [values[s | 1 << i] - values[s] for s in range(8) for i in range(3) if not s >> i & 1]

    constraints = [{"type": "ineq", "fun": gains}, {"type": "eq", "fun": lambda free: equalities(capacity(free))}]
    start = oracle.vertices(3).mean(axis=1)[1:-1]
    found = minimize(lambda free: objective(capacity(free)), start, constraints=constraints, method="SLSQP", tol=1e-14)
    return capacity(found.x)


@pytest.mark.parametrize("k", [2, 3])
def test_noisy_scores_reach_the_constrained_optimum(k):
    rng = np.random.default_rng(k)
    scores = rng.random((40, 3))
    target = 1.3 * scores[:, :2].min(axis=1) - 0.2 * scores[:, 2] + rng.normal(0, 0.1, 40)
    best = general_optimum(
        lambda v: np.mean((ix.Choquet(v)(scores) - target) ** 2), lambda v: ix.mobius(v).values[7 + (k == 3) :]
    )
    fit = ix.fit_capacity(scores, target, k)
    assert_allclose(fit.capacity.values, best.values, atol=1e-5)
    assert fit.capacity.is_monotone and fit.capacity.is_normalized
    assert fit.rmse == pytest.approx(np.mean((ix.Choquet(best)(scores) - target) ** 2) ** 0.5)


def test_too_few_scores_give_the_capacity_of_least_variance():
    scores, target = [[18, 16, 10], [10, 12, 18], [14, 15, 15]], [13.9, 13.6, 14.9]
    fit = ix.fit_capacity(scores, target, k=3)
    best = general_optimum(ix.capacity_variance, lambda v: ix.Choquet(v)(scores) - target)
    assert not fit.determined
    assert_allclose(fit.capacity.values, best.values, atol=1e-4)


def test_monotonicity_alone_can_determine_the_capacity():
    assert ix.fit_capacity(1 - np.eye(3), [0, 0, 0], k=3).determined


def test_cross_validation_tells_real_interactions_from_noise():
    rng = np.random.default_rng(0)
    scores, noise = rng.random((300, 3)), rng.normal(0, 0.05, 300)
    real = ix.cross_validate(scores, scores[:, :2].min(axis=1) / 2 + scores[:, 2] / 2 + noise)
    none = ix.cross_validate(scores, scores.mean(axis=1) + noise)
    assert [row.k for row in real] == [1, 2, 3]
    assert real[1].rmse == pytest.approx(0.05, rel=0.1)
    assert real[1].gain > 3 * real[1].gain_error
    assert none[1].gain < 2 * none[1].gain_error


@pytest.mark.parametrize(
    ("scores", "target", "k", "message"),
    [
        ([[0, 1], [np.nan, 1]], [0, 1], 2, "Row 2 of the scores"),
        ([["a", 1]], [0], 2, "column of labels"),
        ([[0, 1]], [0, 1], 2, "scores have 1 row,"),
        (np.zeros((3, 13)), np.zeros(3), 2, "at most 12"),
        (np.zeros((3, 9)), np.zeros(3), 3, "8 otherwise"),
        ([[0, 1]], [0], 0, "additivity k"),
    ],
)
def test_bad_data_is_named(scores, target, k, message):
    with pytest.raises(ix.InputError, match=message):
        ix.fit_capacity(scores, target, k)


@pytest.mark.parametrize(("offset", "scale"), [(0, 1e-6), (-3, 1), (1e9, 1e3), (5, 1e9)])
@pytest.mark.parametrize(("level", "unit"), [(0, 1), (1e3, 20), (0, 1e-6)])
def test_a_free_scale_is_recovered_with_the_capacity(offset, scale, level, unit):
    rng = np.random.default_rng(0)
    v, scores = oracle.capacity(rng, 4), rng.random((200, 4))
    target = offset + scale * ix.Choquet(v)(scores)
    fit = ix.fit_capacity(level + unit * scores, target, k=4, free_scale=True)
    assert_allclose(fit.capacity.values, v.values, atol=1e-5)
    assert fit.determined and fit.scale == pytest.approx(scale / unit, rel=1e-5)
    assert_allclose(fit.offset + fit.scale * ix.Choquet(fit.capacity)(level + unit * scores), target, 0, 1e-5 * scale)


def test_a_free_scale_reaches_the_constrained_optimum():
    rng = np.random.default_rng(0)
    scores = rng.random((40, 3))
    target = 4 + 3 * scores[:, :2].min(axis=1) - 0.5 * scores[:, 2] + rng.normal(0, 0.2, 40)
    best = general_optimum(lambda v: -np.corrcoef(ix.Choquet(v)(scores), target)[0, 1], lambda v: [])
    fit = ix.fit_capacity(scores, target, k=3, free_scale=True)
    assert_allclose(fit.capacity.values, best.values, atol=1e-4)
    assert_allclose([fit.scale, fit.offset], np.polyfit(ix.Choquet(best)(scores), target, 1), rtol=1e-4)


@pytest.mark.parametrize(("rows", "slope"), [(50, 0), (50, -1), (1, 1)])
def test_a_target_that_rises_with_nothing_has_a_scale_of_zero(rows, slope):
    scores = np.random.default_rng(0).random((rows, 3))
    target = 0.1 + slope * scores.sum(axis=1)
    fit = ix.fit_capacity(scores, target, free_scale=True)
    assert (fit.scale, fit.determined, fit.offset) == (0, False, pytest.approx(target.mean()))


@pytest.mark.parametrize("rows", [2, 3, 4])
def test_few_rows_with_a_free_scale_give_the_flattest_capacity_that_fits(rows):
    scores = np.random.default_rng(rows).random((rows, 3))
    fit = ix.fit_capacity(scores, 7 + scores.sum(axis=1), k=3, free_scale=True)
    assert not fit.determined
    assert_allclose(fit.capacity.values, oracle.vertices(3).mean(axis=1), atol=1e-5)
    assert (fit.offset, fit.scale) == pytest.approx((7, 3), abs=1e-4)


def test_a_free_scale_stays_finite_when_the_plain_mean_has_the_order_wrong():
    fit = ix.fit_capacity([[1, 0, 0], [0, 1, 1]], [5, 3], free_scale=True)
    assert_allclose(fit.fitted, [5, 3], atol=1e-6)
    assert not fit.determined and fit.scale < 100


def test_cross_validation_gives_the_weighted_mean_its_own_scale():
    rng = np.random.default_rng(0)
    scores = rng.random((300, 3))
    rows = ix.cross_validate(scores, 50 + 100 * scores.sum(axis=1) + rng.normal(0, 2, 300), free_scale=True)
    assert [row.rmse for row in rows] == pytest.approx([2, 2, 2], rel=0.1)


def test_the_library_leaves_no_solver_noise_in_a_fit():
    scores = np.random.default_rng(1).random((40, 4))
    fit = ix.fit_capacity(scores, scores @ [0.5, 0.3, 0.2, 0])
    frame = ix.analyze(ix.Choquet(fit.capacity)).to_frame()
    assert frame.loc[frame["I"] != 0, "subset"].tolist() == [(), ("x1",), ("x2",), ("x3",)]


def test_a_solver_that_gives_up_is_not_taken_for_a_contradiction(monkeypatch):
    settings = clarabel.DefaultSettings

    def hurried():
        own = settings()
        own.max_iter = 1
        return own

    monkeypatch.setattr(clarabel, "DefaultSettings", hurried)
    with pytest.raises(ix.InputError, match="did not converge"):
        ix.fit_statements([ix.MoreImportant("a", "b", 0.2)], ["a", "b", "c"])
    with pytest.raises(ix.InputError, match="satisfies this"):
        ix.fit_statements([ix.MoreImportant("a", "b", 1.2)], ["a", "b", "c"])


def least_misfit(scores, target, free_scale):
    """By non-negative least squares: a 2-additive integral is a mixture of single scores, minima and maxima."""
    pairs = [scores[:, pair] for pair in combinations(range(scores.shape[1]), 2)]
    parts = np.column_stack([scores, *(pair.min(axis=1) for pair in pairs), *(pair.max(axis=1) for pair in pairs)])
    if free_scale:
        parts, aim = parts - parts.mean(axis=0), target - target.mean()
        return nnls(parts / np.linalg.norm(parts, axis=0), aim, maxiter=9999)[1] / len(aim) ** 0.5
    misses = parts - target[:, None]
    sizes = np.linalg.norm(misses, axis=0)
    weights = nnls(np.vstack([misses, np.ones(sizes.size)]) / sizes, np.append(0 * target, 1), maxiter=9999)[0] / sizes
    return np.sqrt(np.mean((misses @ weights / weights.sum()) ** 2))


@pytest.mark.parametrize("free_scale", [False, True])
@pytest.mark.parametrize("code", [999, 99999, -99999, 9999999])
@pytest.mark.parametrize("n", [3, 5])
def test_one_far_off_score_is_warned_of_and_the_fit_is_still_the_best(n, code, free_scale):
    rng = np.random.default_rng(n)
    scores = rng.random((40, n))
    target = 0.5 * scores[:, :2].min(axis=1) + 0.5 * scores[:, 2] + rng.normal(0, 0.01, 40)
    scores[3, 0] = code
    with pytest.warns(UserWarning, match=f"Row 4 has {code} under “x1”"):
        fit = ix.fit_capacity(scores, target, free_scale=free_scale)
    assert fit.rmse == pytest.approx(least_misfit(scores, target, free_scale), rel=1e-3)
