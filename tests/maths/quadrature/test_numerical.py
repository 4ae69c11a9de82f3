import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from tests import known_functions, oracle, reference

UNIT = {"a": (0, 1), "b": (0, 1)}


@pytest.mark.parametrize("known", known_functions.generate(8, seed=1), ids=lambda known: known.kind)
def test_black_boxes_meet_their_tolerance(known):
    errors, _, analysis = known_functions.errors_and_bounds(known)
    assert errors.max() < known.tolerance
    assert analysis.converged


def test_bounds_hold_and_are_tight():
    """A quick sample; benchmarks/error_bounds.py takes the full one at the default effort."""
    results = [known_functions.errors_and_bounds(known, effort=0.01)[:2] for known in known_functions.generate(64, 2)]
    errors, bounds = np.hstack(results)
    assert np.mean(errors <= bounds) >= 0.93
    assert np.median(bounds / np.maximum(errors, 1e-300)) <= 30


def test_results_repeat_and_more_effort_tightens_them():
    f, seen = ix.Formula("a + b*c > 0.7"), []
    rough, again, fine = ix.analyze(f, effort=0.01), ix.analyze(f, effort=0.01), ix.analyze(f, progress=seen.append)
    assert rough.to_frame().equals(again.to_frame())
    assert fine.error("a") < rough.error("a") / 3
    assert seen == sorted(seen) and 0 < seen[-1] <= 1


def test_a_model_gets_rows_in_its_own_units_and_in_bounded_chunks():
    shapes = []

    def predict(x):
        shapes.append(x.shape)
        return (1e9 + x[:, 0] * x[:, 1])[:, None]

    analysis = ix.analyze(ix.Model(predict, {"a": (0, 1), "b": (0, 5)}))
    assert analysis.index("a", "b") == pytest.approx(5, abs=1e-4)
    assert max(shapes) <= (2**16, 2)


def test_larger_subsets_than_were_computed_are_refused_not_guessed():
    analysis = ix.analyze(ix.Model(lambda x: x.max(axis=1), {f"x{i}": (0, 1) for i in range(15)}), effort=0.01)
    with pytest.raises(ix.InputError, match="max_order=3"):
        analysis.index("x0", "x1", "x2")


@pytest.mark.parametrize(
    ("predict", "message"),
    [
        (lambda x: x, "one value for each row"),
        (lambda x: x.sum(), "one value for each row"),
        (lambda x: x[:, 0] * 1j, "real numbers"),
        (lambda x: np.where(x[:, 1] > 0.9999, np.nan, x[:, 0]), "undefined at a = "),
    ],
)
def test_a_model_that_misbehaves_is_named(predict, message):
    with pytest.raises(ix.InputError, match=message):
        ix.analyze(ix.Model(predict, UNIT))


@pytest.mark.parametrize("predict", [lambda x: x[:, 0] ** -0.5 + 30 * x[:, 1], lambda x: 1 / x.sum(axis=1)])
def test_a_model_that_is_not_square_integrable_is_marked(predict):
    assert not ix.analyze(ix.Model(predict, UNIT)).converged


def test_a_constant_model_has_no_r():
    assert ix.analyze(ix.Model(lambda x: np.sin(x[:, 0]) ** 2 + np.cos(x[:, 0]) ** 2, UNIT)).std == 0


TEXTBOOK = [
    (ix.PowerMean([1, 3], 2.5), lambda x, y: (0.25 * x**2.5 + 0.75 * y**2.5) ** 0.4),
    (ix.PowerMean([1, 1], -1), lambda x, y: 2 * x * y / (x + y)),
    (ix.PowerMean([1, 1], 1e-12), lambda x, y: np.sqrt(x * y)),
    (ix.PowerMean([0, 1], -3), lambda x, y: y),
    (ix.Hamacher(2, 0), lambda x, y: x * y / (x + y - x * y)),
    (ix.Dual(ix.Hamacher(2, 2)), lambda x, y: (x + y) / (1 + x * y)),
    (ix.Frank(2, 50), lambda x, y: np.log(1 + (50**x - 1) * (50**y - 1) / 49) / np.log(50)),
    (ix.Frank(2, 1e-4), lambda x, y: np.log(1 + (1e-4**x - 1) * (1e-4**y - 1) / (1e-4 - 1)) / np.log(1e-4)),
]


@pytest.mark.parametrize(("f", "definition"), TEXTBOOK)
def test_families_without_a_closed_form(f, definition):
    points, weights = oracle.graded_rule(2, 120)
    assert_allclose(f(points), definition(*points.T), atol=1e-10)
    index, variance = oracle.integrate(lambda x: definition(*x.T), (points, weights))
    assert reference.worst_error_in_r(ix.analyze(f), index, variance) < 1e-6


@pytest.mark.parametrize(
    "f", [ix.Hamacher(3, 0), ix.Hamacher(3, 7), ix.Frank(3, 1e-30), ix.Frank(3, 1e30), ix.Lukasiewicz(3)]
)
def test_t_norms_have_one_as_neutral_and_zero_as_absorbing(f):
    assert_allclose(f([[1, 0.7, 1], [0, 0.7, 0], [1, 1, 1]]), [0.7, 0, 1], atol=1e-12)


def test_lukasiewicz_closed_form():
    case = next(case for case in reference.INDICES if case["name"] == "Lukasiewicz t-norm")
    assert reference.worst_error_in_r(ix.analyze(ix.Lukasiewicz(2)), case["index"], case["variance"]) < 1e-14
    exact, sampled = ix.analyze(ix.Lukasiewicz(4)), ix.analyze(ix.Formula("max(0, x1 + x2 + x3 + x4 - 3)"))
    assert reference.worst_error_in_r(sampled, exact.to_frame()["I"], exact.std**2) < 1e-3


@pytest.mark.parametrize("leaves", [30, 300, 3000])
def test_the_bound_of_a_decision_tree_allows_for_its_steps(leaves):
    rng = np.random.default_rng(leaves)
    edges = np.sort([0, 1, *rng.random(leaves - 1)])
    levels = edges[1:] + rng.normal(0, 0.3, leaves)
    analysis = ix.analyze(ix.Model(lambda x: levels[np.searchsorted(edges[1:-1], x[:, 0])], {"x": (0, 1)}))
    mean = levels @ np.diff(edges)
    assert abs(analysis.mean - mean) <= analysis.error() < 0.01
    assert abs(analysis.index("x") - 6 * levels @ np.diff((edges - 0.5) ** 2)) <= analysis.error("x")
    assert abs(analysis.std - ((levels - mean) ** 2 @ np.diff(edges)) ** 0.5) <= analysis.std_error


@pytest.mark.parametrize("height", [0.05, 1, 300])
def test_a_small_step_in_a_smooth_model_is_within_its_bound(height):
    def predict(x):
        return x[:, 0] * x[:, 1] + height * (np.abs(x - [0.62, 0.27]).max(axis=1) < 0.005)

    analysis = ix.analyze(ix.Model(predict, UNIT))
    assert abs(analysis.mean - 0.25 - height * 1e-4) <= analysis.error()
