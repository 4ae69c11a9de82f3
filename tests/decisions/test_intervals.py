import pickle
from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, stats

import interaction as ix
from interaction.decisions.least_squares import Fit, uncertainty_of
from tests.simulated_scores import TRUTHS, integral, table, trials, true_indices

GROUPS = [group for size in (1, 2) for group in combinations(range(4), size)]
CORNERS = (np.arange(16)[:, None] >> np.arange(4) & 1).astype(float)
BOTH_SCALES = pytest.mark.parametrize("free_scale", [False, True])


def minima(scores):
    return np.column_stack([scores[:, group].min(axis=1) for group in GROUPS])


GAINS = np.vstack([minima(CORNERS[np.arange(16) | 1 << i]) - minima(CORNERS) for i in range(4)])
IMPORTANCES = np.array([[(i in group) / len(group) for group in GROUPS] for i in range(4)])
INDICES = {mask: np.array([true_indices({group: 1.0})[mask] for group in GROUPS]) for mask in (1, 4, 3, 12)}


def noisy(truth="inside", rows=60, noise="even"):
    return table(TRUTHS[truth], rows, noise, np.random.default_rng(1))


@BOTH_SCALES
@pytest.mark.parametrize(
    ("truth", "rows", "noise"),
    [
        ("minimum of two", 15, "even"),
        ("dummy", 40, "uneven"),
        ("weight of 0", 200, "ratings"),
        ("near the edge", 200, "uneven"),
    ],
)
def test_intervals_hold_on_the_edge_of_monotonicity(truth, rows, noise, free_scale):
    held, widths, _ = trials(truth, rows, noise, free_scale, 40)
    assert held.mean() >= 0.93
    assert np.median(widths) < 6 / rows**0.5


def test_away_from_the_edge_it_is_the_textbook_interval():
    rng = np.random.default_rng(0)
    scores = rng.random((5000, 2))
    overall = scores @ [0.3, 0.7] + 0.1 * rng.normal(size=5000)
    x, y = scores[:, 0] - scores[:, 1], overall - scores[:, 1]
    (slope,), (squares,), *_ = np.linalg.lstsq(x[:, None], y)
    expected = stats.t.interval(0.95, 4999, slope, (squares / 4999 / (x @ x)) ** 0.5)
    assert_allclose(ix.fit_capacity(scores, overall, k=1).interval("x1"), expected, atol=2e-4)


@BOTH_SCALES
def test_exact_scores_give_the_index_of_any_subset(free_scale):
    scores = np.random.default_rng(0).random((80, 4))
    fit = ix.fit_capacity(scores, scores.min(axis=1), k=4, free_scale=free_scale)
    analysis = ix.analyze(ix.Choquet(fit.capacity))
    for size in range(1, 5):
        names = fit.capacity.names[:size]
        low, high = fit.interval(*names)
        assert low - 1e-12 <= analysis.index(*names) <= high + 1e-12
        assert high - low < 1e-3


@BOTH_SCALES
@pytest.mark.parametrize("copies", [False, True])
def test_an_undetermined_fit_spans_all_that_fits_as_well(copies, free_scale):
    scores = np.random.default_rng(2).random((50 if copies else 6, 4))
    if copies:
        scores[:, 1] = scores[:, 0]
    overall = integral(TRUTHS["inside"], scores)
    fit = ix.fit_capacity(scores, overall, free_scale=free_scale)
    found, drawn = uncertainty_of(fit).singles_and_pairs(), uncertainty_of(fit).resamples()
    assert not fit.determined
    assert ("too few rows" in found.caveat) != copies
    # The unknowns are m, and the offset and factor that take the overall scores to its integrals.
    equal = np.vstack([np.column_stack([minima(scores), np.ones(len(scores)), -overall]), [1] * 10 + [0, 0]])
    ranges = [(None, None)] * 10 + ([(None, None), (0, None)] if free_scale else [(0, 0), (1, 1)])
    within = (np.pad(-GAINS, ((0, 0), (0, 2))), np.zeros(64), equal, np.eye(len(equal))[-1], ranges)
    for mask, row in INDICES.items():
        exact = [sign * optimize.linprog(sign * np.append(row, [0, 0]), *within).fun for sign in (1, -1)]
        assert_allclose(found.ends[mask], exact, atol=1e-3)
        assert np.ptp(drawn @ row) >= 0.7 * (exact[1] - exact[0]) - 1e-6


def test_overall_scores_that_say_nothing_leave_everything_open():
    fit = ix.fit_capacity(noisy()[0], np.ones(60), free_scale=True)
    assert (fit.interval("x1"), fit.interval("x1", "x2")) == ((0, 1), (-1.2, 1.2))


def test_rounding_that_hides_a_small_weight_is_allowed_for():
    scores = np.random.default_rng(0).integers(1, 6, (1000, 2))
    fit = ix.fit_capacity(scores, np.round(scores @ [0.9, 0.1]), k=1)
    with pytest.warns(UserWarning, match="rounding"):
        assert fit.interval("x2")[1] > 0.05


@pytest.mark.parametrize(
    ("overall", "names", "reason"),
    [
        (lambda x: x.min(axis=1), ["x1"], "more than a 2-additive"),
        (lambda x: x[:, 0] - 0.5 * x[:, 1], ["x1"], "no capacity can give"),
        (lambda x: x.mean(axis=1), ["x1", "x2", "x3"], "0 by assumption"),
        (lambda x: np.minimum(x.mean(axis=1), 0.6), ["x1"], "stop at one end"),
    ],
)
def test_an_interval_says_when_it_may_not_hold(overall, names, reason):
    scores = noisy(rows=200)[0]
    fit = ix.fit_capacity(scores, overall(scores), free_scale=True)
    with pytest.warns(UserWarning, match=f"may not hold: .*{reason}"):
        fit.interval(*names)


@BOTH_SCALES
def test_resamples_are_capacities_that_scatter_as_the_intervals_say(free_scale):
    uncertainty, steps = uncertainty_of(ix.fit_capacity(*noisy(rows=300), free_scale=free_scale)), []
    found, drawn = uncertainty.singles_and_pairs(), uncertainty.resamples(steps.append)
    drawn = drawn[:, [uncertainty.space.masks.tolist().index(sum(1 << i for i in group)) for group in GROUPS]]
    assert (found.caveat, steps[-1]) == ("", 1)
    assert (drawn @ GAINS.T).min() > -1e-8
    assert_allclose(drawn.sum(axis=1), 1)
    for mask, row in INDICES.items():
        ends = found.ends[mask]
        assert_allclose(np.quantile(drawn @ row, [0.025, 0.975]), ends, atol=0.15 * np.ptp(ends))


def test_a_fit_keeps_its_own_scores_and_survives_pickling():
    scores, overall = noisy()
    fit, twin = ix.fit_capacity(scores, overall), ix.fit_capacity(*noisy())
    scores[:], overall[:] = 0, 0
    fit = pickle.loads(pickle.dumps(fit))
    assert fit.interval("x2", "x1") == twin.interval("x1", "x2")
    assert_array_equal(uncertainty_of(fit).resamples(), uncertainty_of(twin).resamples())


def test_what_cannot_be_answered_is_refused():
    fit = ix.fit_capacity(*noisy())
    for names, cause in (((), "Name one"), ((["x1"],), "Name one"), (("y",), "“y”"), (("x1", "x1"), "twice")):
        with pytest.raises(ix.InputError, match=cause):
            fit.interval(*names)
    with pytest.raises(ix.InputError, match="does not hold its scores"):
        Fit(fit.capacity, 2, fit.fitted, fit.rmse, True).interval("x1")
    scores = np.random.default_rng(0).random((3, 7))
    uncertainty = uncertainty_of(ix.fit_capacity(scores, scores.mean(axis=1), k=5))
    for work in (uncertainty.singles_and_pairs, uncertainty.resamples):
        with pytest.raises(ix.InputError, match="smaller k"):
            work()


@BOTH_SCALES
def test_with_statements_the_fit_is_the_best_that_satisfies_them(free_scale):
    scores, overall = noisy()
    overall = 3 + 7 * overall if free_scale else overall
    said = [ix.MoreImportant("x4", "x1", 0.1), ix.ImportanceBetween("x3", 0.25, 0.25)]
    fit = ix.fit_capacity(scores, overall, free_scale=free_scale, statements=iter(said))
    rules = [
        optimize.LinearConstraint(np.pad(np.atleast_2d(rows), ((0, 0), (0, 2))), low, high)
        for rows, low, high in (
            (GAINS[GAINS.any(axis=1)], 0, np.inf),
            (np.ones(10), 1, 1),
            (IMPORTANCES[3] - IMPORTANCES[0], 0.1, np.inf),
            (IMPORTANCES[2], 0.25, 0.25),
        )
    ]
    features = minima(scores)

    def integrals(x):
        return x[10] + x[11] * features @ x[:10] if free_scale else features @ x[:10]

    start = [0.25] * 4 + [0] * 6 + [3, 7]
    best = optimize.minimize(lambda x: np.mean((integrals(x) - overall) ** 2), start, constraints=rules, tol=1e-13)
    assert_allclose(fit.fitted, integrals(best.x), atol=1e-4)
    alone = ix.fit_capacity(scores, overall, free_scale=free_scale)
    assert alone.rmse_without_statements is None
    assert fit.rmse_without_statements == alone.rmse < fit.rmse
    assert "without the statements" in repr(fit)
    importances = (
        uncertainty_of(fit).resamples() @ np.array([uncertainty_of(fit).space.shapley(m) for m in (1, 4, 8)]).T
    )
    assert_allclose(importances[:, 1], 0.25, atol=1e-7)
    assert (importances[:, 2] - importances[:, 0]).min() > 0.1 - 1e-7
    with pytest.warns(UserWarning, match="satisfies the statements"):
        assert_allclose(fit.interval("x3"), 0.25, atol=2e-6)  # for k = 2, I of one criterion is its importance


def test_statements_hold_even_if_a_constant_fits_best():
    fit = ix.fit_capacity([[0, 0], [1, 1]], [1, 0], free_scale=True, statements=[ix.MoreImportant("x1", "x2", 0.4)])
    assert fit.scale == 0
    assert fit.capacity["x1"] - fit.capacity["x2"] == pytest.approx(0.4)


@BOTH_SCALES
def test_an_equality_with_few_rows_does_not_stall_the_solver(free_scale):
    for seed in range(25):
        scores = np.random.default_rng(seed).random((3, 5))
        said = [ix.ImportanceBetween("x1", 0.3, 0.3)]
        fit = ix.fit_capacity(scores, scores.min(axis=1), k=3, free_scale=free_scale, statements=said)
        assert ix.shapley(fit.capacity)["x1"] == pytest.approx(0.3, abs=1e-5)


def test_conflicting_statements_are_named():
    said = [ix.MoreImportant("x1", "x2"), ix.MoreImportant("x3", "x4"), ix.MoreImportant("x2", "x1")]
    with pytest.raises(ix.InputError, match=r"together: “x1” matters [^;]*; “x2” matters [^;]*$"):
        ix.fit_capacity(*noisy(), statements=said)
