"""Whatever a formula does between the sample points, its result is right within its bounds or in doubt."""

from functools import reduce
from itertools import pairwise

import numpy as np
import pytest
from scipy import integrate

import interaction as ix
from interaction.maths.formula.enclosures import Boxes
from interaction.maths.formula.evaluation import evaluate
from interaction.maths.formula.parser import parse
from tests import oracle, reference

APP_EFFORT = 0.125


def assert_right(analysis, index, variance, slack=1):
    frame, std = analysis.to_frame(), variance**0.5
    rounding = 1e-11 * std * 12 ** (frame["size"] / 2)
    assert reference.worst_error_in_r(analysis, index, variance) < 0.01
    assert analysis.std == pytest.approx(std, rel=0.01)
    assert (np.abs(frame["I"] - index) <= slack * frame["error"] + rounding).all()
    assert abs(analysis.std - std) <= slack * analysis.std_error + 1e-11 * std


@pytest.mark.parametrize("effort", [1, APP_EFFORT])
@pytest.mark.parametrize("case", [c for c in reference.HARD if not c["may_refuse"]], ids=lambda c: c["name"])
def test_hard_reference_values(case, effort):
    analysis = ix.analyze(ix.Formula(case["formula"], case["ranges"]), effort=effort)
    assert analysis.converged
    assert_right(analysis, case["index"], case["variance"])


BASES = ["{0}/(1 + {0}*{1})", "sin({0} + 2*{1})", "sqrt(1 + {0} + {1}^2)", "exp({0}*{1})", "{0}*{1} - {1}", "0*{0}*{1}"]


def planted(seed):
    """A smooth formula plus a feature, with the feature integrated on a box of its own."""
    rng = np.random.default_rng(seed)
    names = "abcd"[: rng.integers(2, 5)]
    base = " + ".join(f"{rng.uniform(0.5, 2):.2f}*({rng.choice(BASES).format(*pair)})" for pair in pairwise(names))
    sides = (10 ** rng.uniform(-8 / len(names), -1, len(names))).round(5)
    low = (rng.uniform(0.001, 0.999 - sides)).round(5)
    height = float(f"{rng.choice([-1, 1]) * 10 ** rng.uniform(-2.5, 1) / sides.prod() ** 0.5:.3g}")
    spans = list(zip(names, low, low + sides, strict=True))
    scaled = [f"(({name} - {(a + b) / 2})/{(b - a) / 2})" for name, a, b in spans]
    feature = [
        f"if({' and '.join(f'{a} < {name} < {b}' for name, a, b in spans)}, 1, 0)",
        f"(max({', '.join(f'abs{u}' for u in scaled)}) < 1)",
        f"exp(-25*({' + '.join(f'{u}^2' for u in scaled)}))",
        f"max(0, {' * '.join(f'max(0, 1 - {u}^2)' for u in scaled)})",
    ][rng.integers(4)]
    ranges = dict.fromkeys(names, (0, 1))
    smooth, bump = ix.Formula(base, ranges), ix.Formula(f"{height}*{feature}", ranges)
    index, variance = oracle.integrate(smooth, oracle.rule(len(names), 12, diagonals=False))
    unit, weights = oracle.rule(len(names), 24, diagonals=False)
    points, weights = low + sides * unit, weights * sides.prod()
    extra = bump(points)
    basis = reduce(lambda rows, x: np.vstack([rows, rows * 12 * (x - 0.5)]), points.T, np.ones((1, len(points))))
    added = basis @ (weights * extra)
    variance += weights @ (extra * (extra + 2 * (smooth(points) - index[0]))) - added[0] ** 2
    return ix.Formula(f"{base} + {height}*{feature}", ranges), index + added, variance


@pytest.mark.parametrize("seed", range(40))
def test_a_planted_feature_is_found(seed):
    f, index, variance = planted(seed)
    analysis = ix.analyze(f, effort=APP_EFFORT)
    assert analysis.converged
    assert_right(analysis, index, variance, slack=2)  # a few of so many 95% bounds fail by chance, but not by much


@pytest.mark.parametrize(
    ("text", "mean", "square"),
    [
        ("exp(-((x - 0.613)/1e-7)^2)", 1e-7 * np.pi**0.5, 1e-7 * (np.pi / 2) ** 0.5),
        ("x*x - 0.54*x + 0.0729 < 1e-8", 2e-4, 2e-4),
        ("tanh(1e9*(x - 0.3)) - tanh(1e9*(x - 0.30001))", 2e-5, 4e-5 - 4e-9),
        ("mod(x + 0.03, 0.25) < 1e-6", 4e-6, 4e-6),
        ("(1 - x)^-0.45", 1 / 0.55, 10),
        ("abs(x - 0.3)^-0.4", (0.3**0.6 + 0.7**0.6) / 0.6, 5 * (0.3**0.2 + 0.7**0.2)),
        ("exp(2000*x - 500)/(1 + exp(2000*x - 500))", 0.75, 0.7495),
        ("ln(1 + exp(20000*x))", 1e4, 4e8 / 3),
    ],
)
def test_one_variable(text, mean, square):
    analysis = ix.analyze(ix.Formula(text))
    assert analysis.converged
    assert (analysis.mean, analysis.std**2) == pytest.approx((mean, square - mean**2), rel=1e-4)


def test_a_narrow_peak_in_a_transform_is_found():
    f = ix.PseudoMultilinear(ix.SetFunction([0, 0, 0, 1]), ["max(0, 1 - ((t - 0.27)/0.001)^2)", "x"])
    assert ix.analyze(f).mean == pytest.approx(0.002 / 3)


@pytest.mark.parametrize(
    ("text", "ranges", "mean"),
    [
        ("exp(-t/tau)", {"t": (0, 100), "tau": (0, 1)}, 0.005),
        ("x/sqrt(x^2 + y^2)", {"x": (0, 1), "y": (0, 1e4)}, 5.2017e-4),
        ("x/(x + y)^1.25", {"x": (0, 1), "y": (0, 1000)}, (4 / 1.75 - 2 * 1000**-0.25) / 1000),
        ("exp(a)/(exp(a) + exp(b) + exp(c))", dict.fromkeys("abc", (-900, 900)), 1 / 3),
        ("(exp(x*y) - exp(-x*y))/(exp(x*y) + exp(-x*y))", dict.fromkeys("xy", (-40, 40)), 0),
        ("if(a/b > 1e5, 1e5, 0)", {}, 0.5),
    ],
)
def test_what_is_square_integrable_is_not_refused(text, ranges, mean):
    analysis = ix.analyze(ix.Formula(text, ranges), effort=APP_EFFORT)
    assert analysis.converged
    assert analysis.mean == pytest.approx(mean, abs=2e-3 * analysis.std)


@pytest.mark.parametrize("top", [1e-3, 1, 1e6])
@pytest.mark.parametrize("text", ["x/y", "1/(x*y)", "1/(x - y)", "1/(x + y)^2", "1/(x^2 + y^2)", "(1 - x)^-0.5 + y"])
def test_true_poles_are_refused_whatever_the_proportions(text, top):
    with pytest.raises(ix.InputError, match="not square integrable"):
        ix.analyze(ix.Formula(text, {"y": (0, top)}))


def test_a_peak_that_intervals_take_for_a_pole():
    f = ix.Formula("x + 1e-6/(1e-8 + x^2 - 0.6*x + 0.09 + y^2)")
    rings = integrate.quad(lambda y: sum(np.arctan(np.array([0.3, 0.7]) / np.hypot(1e-4, y))) / np.hypot(1e-4, y), 0, 1)
    analysis = ix.analyze(f)
    assert abs(analysis.mean - 0.5 - 1e-6 * rings[0]) <= analysis.error()
    assert not analysis.converged or analysis.std**2 == pytest.approx(1 / 12 + np.pi * 1e-4 / 2, abs=2e-5)


def test_a_t_norm_that_lives_in_a_corner_is_in_doubt_and_not_refused():
    assert not ix.analyze(ix.Frank(50, 1e20), max_order=2, effort=0.01).converged


def test_a_doubtful_part_too_small_to_matter_leaves_the_whole_converged():
    rare = " + ".join(f"x{i}" for i in range(30)) + " > 27"
    assert ix.analyze(ix.Formula(f"y + ({rare})"), effort=APP_EFFORT).converged
    assert not ix.analyze(ix.Formula(f"y + 1e9*({rare})"), effort=APP_EFFORT).converged


@pytest.mark.parametrize(
    "text",
    ["x*x*y - x/y", "x^y + x^-2 + y^3 + x^-0.5", "tan(x) + sin(3*y)*cos(x)", "atan2(x, y)", "mod(x, y)", "hypot(x, y)",
     "if(x > y or not(x < 1), x, -y)", "floor(x) == round(y)", "ceil(x) != 1 and y <= 0", "log1p(x) + ln(y) + asin(x)",
     "x*y/(2*x + y)", "(x - 3*y)/(x + y)", "median(x, y, 1) - erf(x)*cosh(y)", "exp(400*x)/(1 + exp(400*x))", "1/-x"],
)  # fmt: skip
def test_bounds_on_boxes_hold_every_value(text):
    rng, tree = np.random.default_rng(0), parse(text)
    low = rng.integers(-24, 24, (2, 500)) / 8
    high = low + rng.choice([1 / 8, 1, 3], low.shape)
    least, most = Boxes({"x": (low[0], high[0]), "y": (low[1], high[1])}, {}).strict(tree)
    x, y = low[:, None] + (high - low)[:, None] * rng.random((2, 200, 500))
    values = evaluate(tree, {"x": x, "y": y})
    slack = 1e-12 * np.abs(values)
    assert not ((values + slack < least) | (values - slack > most)).any()
    assert np.isfinite(most - least).mean() > 0.1
