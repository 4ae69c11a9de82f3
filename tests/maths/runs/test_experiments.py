"""Designed experiments and correlated runs, against plain least squares and brute force."""

import re
from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.findings.pairs import strongest_pair
from interaction.findings.study import Study
from interaction.maths.sets import subsets
from tests.simulated_runs import EXPERIMENTS, experiment


def least_squares_pair(X, y):
    """The first pair's index and its 95% half-width in the full quadratic model."""
    z = (X - X.mean(axis=0)) / X.std(axis=0) / 12**0.5
    pairs = [z[:, i] * z[:, j] for i, j in combinations(range(z.shape[1]), 2)]
    squares = [column**2 for column in z.T if np.unique(column).size > 2]
    design = np.column_stack([*pairs, z, *squares, np.ones(len(y))])
    coefficients, (left,) = np.linalg.lstsq(design, y)[:2]
    spare = len(y) - design.shape[1]
    return coefficients[0], stats.t(spare).ppf(0.975) * (left / spare * np.linalg.inv(design.T @ design)[0, 0]) ** 0.5


@pytest.mark.parametrize("design", EXPERIMENTS)
def test_an_experiment_gets_the_estimate_and_bound_of_least_squares(design):
    X, y = experiment(EXPERIMENTS[design], 4, seed=0)
    a = ix.analyze_runs(X, y)
    assert (a.index("x1", "x2"), a.error("x1", "x2")) == pytest.approx(least_squares_pair(X, y), rel=1e-6)
    assert a.converged and "designed experiment" in ix.describe(a)[-1]


def test_a_strong_pair_is_named_and_a_false_one_seldom():
    def named(pair):
        cases = enumerate(list(EXPERIMENTS.values()) * 20)
        return [strongest_pair(Study(ix.analyze_runs(*experiment(coded, pair, seed)))) for seed, coded in cases]

    assert np.mean([found == (0, 1) for found in named(4)]) >= 0.95
    assert np.mean([bool(found) for found in named(0)]) <= 0.05


def test_a_pair_is_named_under_ranges_that_the_settings_span():
    coded = EXPERIMENTS["Box-Behnken of 3"]
    a = ix.analyze_runs(coded, experiment(coded, 4, seed=1)[1], [(-1, 1)] * 3)
    assert strongest_pair(Study(a)) == (0, 1) and abs(a.index("x1", "x2") - 16) < a.error("x1", "x2")


def test_a_clear_triple_is_fitted_and_not_taken_for_noise():
    coded = EXPERIMENTS["2 × 2 × 2, twice"]
    X, y = experiment(coded, 3, seed=2)
    a = ix.analyze_runs(coded, y + 20 * coded.prod(axis=1))
    assert a.slope("x1", "x2", "x3") == pytest.approx(20, abs=1)
    assert a.error("x1", "x2") < 1.5 * least_squares_pair(X, y)[1]


@pytest.mark.parametrize("seed", range(40))
def test_charts_colour_just_the_pairs_that_sentences_may_name_and_print_within_the_bound(seed):
    a = ix.analyze_runs(*experiment(np.array(list(product((-1, 1), repeat=2)) * 4), 0.7, seed))
    study, text = Study(a), " ".join(ix.describe(a))
    for normalized in (False, True):
        assert study.read(subsets.pairs(2), normalized=normalized).drawn.any() == bool(strongest_pair(study))
    if printed := re.search(r"I = ~?([+−][\d.]+)", text):
        assert abs(float(printed[1].replace("−", "-")) - a.index("x1", "x2")) <= a.error("x1", "x2")
    assert bool(printed) == bool(strongest_pair(study)) and "about ~" not in text


def test_bounds_on_the_explained_share_hold():
    coded, held = EXPERIMENTS["central composite of 3"], []
    truth = 3 * coded[:, 0] + 2 * coded[:, 0] * coded[:, 1]
    spread = coded[:, 0].var()
    shares = np.array([0, 9 * spread, 9 * spread + 4 * spread**2]) / (9 * spread + 4 * spread**2 + 1)
    for seed in range(60):
        study = Study(ix.analyze_runs(coded, truth + np.random.default_rng(seed).normal(size=len(truth))))
        held.append((np.abs(study.r_squared[:3] - shares) <= study.r_squared_errors[:3]).all())
        assert study.r_squared_errors[2] < study.r_squared[2]
    assert np.mean(held) >= 0.95


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("f", [lambda a, b: a**0.7 * b**0.3, np.hypot, lambda a, b: a * b / (a + b)])
def test_bounds_hold_for_skewed_columns_that_move_together(f, noise):
    held = []
    for seed in range(10):
        rng = np.random.default_rng(seed)
        X = np.exp(rng.multivariate_normal([0, 0], [[1, 0.9], [0.9, 1]], 300))
        every_combination, z = f(X[:, :1], X[:, 1]), 12**0.5 * (X - X.mean(axis=0)) / X.std(axis=0)
        a = ix.analyze_runs(X, f(*X.T) + noise * rng.normal(size=300))
        for names, weight in {("x1",): z[:, :1], ("x2",): z[:, 1], ("x1", "x2"): z[:, :1] * z[:, 1]}.items():
            held.append(not abs(a.index(*names) - np.mean(every_combination * weight)) > a.error(*names))
    assert np.mean(held) >= 0.95
