import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import interaction as ix
from tests import oracle, reference

FAMILIES = {"choquet": ix.Choquet, "sugeno": ix.Sugeno, "multilinear": ix.Multilinear}


@pytest.mark.parametrize("effort", [1, 0.125])
@pytest.mark.parametrize("case", reference.DISTRIBUTIONS, ids=lambda case: case["name"])
def test_reference_values(case, effort):
    inputs = {
        name: own["values"] if "values" in own else getattr(stats, own["scipy"])(*own["args"])
        for name, own in case["inputs"].items()
    }
    if case["kind"] == "formula":
        f = ix.Formula(case["formula"], dict.fromkeys(inputs, (0, 1)))
    else:
        f = FAMILIES[case["kind"]](ix.SetFunction(case["values"]))
    analysis = ix.analyze(f, inputs=inputs, effort=effort)
    assert analysis.converged
    assert reference.worst_error_in_r(analysis, case["index"], case["variance"]) < case["tolerance"]
    assert analysis.std == pytest.approx(case["variance"] ** 0.5, rel=case["tolerance"])


def by_definition(f, rules):
    """From a rule (nodes, weights) for each input."""
    points = np.array(list(itertools.product(*(nodes for nodes, _ in rules))))
    weights = np.prod(list(itertools.product(*(weights for _, weights in rules))), axis=1)
    centred, values = points - weights @ points, f(points)
    z = 12**0.5 * centred / np.sqrt(weights @ centred**2)
    index = [weights @ (values * z[:, oracle.members(mask)].prod(axis=1)) for mask in range(1 << len(rules))]
    return np.array(index), weights @ (values - index[0]) ** 2


V = oracle.capacity(np.random.default_rng(3), 3)
EVERY_FAMILY = [
    ix.Choquet(oracle.game(np.random.default_rng(1), 3)), ix.Sugeno(V), ix.Multilinear(V), ix.Dual(ix.Choquet(V)),
    ix.PseudoMultilinear(V, ["sqrt(x)", np.exp, "x^2"]), ix.WeightedMean([1, 2, 3]), ix.GeometricMean([1, 0, 3]),
    ix.PowerMean([1, 1, 1], -2), ix.OWA([3, 1, 2]), ix.Median(3), ix.Product(3), ix.Lukasiewicz(3), ix.Hamacher(3, 4),
    ix.Dual(ix.Frank(3, 0.1)), ix.Formula("min(x1, x2) - 2*abs(x2 - x3) + x1"), ix.Formula("sin(3*x1*x2) + x3^x1"),
    ix.Formula("x1*max(x2, x3)"), ix.Model(lambda x: np.hypot(x[:, 0] + x[:, 2], x[:, 1]), ix.Product(3).ranges),
    ix.analyze(ix.Minimum(3)).approximation(2),
]  # fmt: skip


@pytest.mark.parametrize("f", EVERY_FAMILY, ids=repr)
def test_every_family_is_exact_on_observed_values(f):
    columns = np.random.default_rng(0).integers(1, 11, (3, 9)) / 10  # with ties within and between the columns
    index, variance = by_definition(f, [(column, np.full(9, 1 / 9)) for column in columns])
    analysis = ix.analyze(f, inputs=dict(zip(f.names, columns, strict=True)))
    assert reference.worst_error_in_r(analysis, index, variance) < 1e-10
    assert analysis.std**2 == pytest.approx(variance, rel=1e-10)


@pytest.mark.parametrize("f", EVERY_FAMILY, ids=repr)
def test_every_family_takes_a_mixture_of_kinds(f):
    law, middles = stats.beta(2, 5), (np.arange(400) + 0.5) / 400
    rules = [
        (middles, law.pdf(middles) / law.pdf(middles).sum()),
        ([0.25, 0.75], [0.5, 0.5]),
        (middles, middles * 0 + 1 / 400),
    ]
    index, variance = by_definition(f, rules)
    analysis = ix.analyze(f, inputs={"x1": law, "x2": [0.25, 0.75]}, effort=0.125)
    assert analysis.converged
    assert reference.worst_error_in_r(analysis, index, variance) < 5e-4
    assert analysis.std**2 == pytest.approx(variance, rel=1e-3)


def test_a_uniform_distribution_is_a_range():
    given = ix.analyze(ix.Formula("min(a, b)*exp(a*b)"), inputs=dict.fromkeys("ab", stats.uniform(2, 1)))
    assert given.to_frame().equals(ix.analyze(ix.Formula("min(a, b)*exp(a*b)", dict.fromkeys("ab", (2, 3)))).to_frame())


@pytest.mark.parametrize(
    "law",
    [stats.t(5), stats.poisson(4), stats.geom(0.01), stats.pareto(4.5), stats.lognorm(1), stats.beta(0.5, 0.5),
     stats.norm(1e6, 1), stats.gumbel_r(3), stats.weibull_min(0.8), stats.randint(-3, 10**7),
     stats.Normal(mu=1, sigma=2),
     stats.rv_discrete(values=([1, 2.5, 7], [0.2, 0.5, 0.3])), stats.rv_histogram(([3, 0, 1], [0, 1, 2, 3]))],
    ids=lambda law: getattr(getattr(law, "dist", law), "name", "new style"),
)  # fmt: skip
def test_a_line_is_a_line_under_any_distribution(law):
    for f in (
        ix.Formula("3*x + y"),
        ix.Model(lambda x: 3 * x[:, 0], {"x": (0, 1)}),
        ix.Formula("hypot(0, 3*(x + 2e6))"),
    ):
        analysis = ix.analyze(f, inputs={"x": law}, effort=0.125)
        assert analysis.converged
        assert (analysis.slope("x"), analysis.r_squared(1)) == pytest.approx((3, 1), rel=1e-4)


NORMAL = stats.norm()
MARGIN = stats.norm(8, 2**0.5)  # of strength over load


@pytest.mark.parametrize(
    ("text", "mean", "square"),
    [
        ("if(x > 6, 1e6, 0)", 1e6 * NORMAL.sf(6), 1e12 * NORMAL.sf(6)),
        ("x < -9", NORMAL.sf(9), NORMAL.sf(9)),
        ("exp(3*x)", np.exp(4.5), np.exp(18)),
        ("if(x > y + 8, -1e6, 1e-9*a*b)", -1e6 * MARGIN.cdf(0), 1e12 * MARGIN.cdf(0)),
        ("if(x > 7 and y > 0, 1e6, 0)", 5e5 * NORMAL.sf(7), 5e11 * NORMAL.sf(7)),
        ("max(0, x - y - 8)", MARGIN.expect(np.abs, ub=0), MARGIN.expect(np.square, ub=0)),
        ("exp(-((x - 4)^2 + y^2)/0.02)", np.exp(-8 / 1.01) / 101, np.exp(-8 / 1.005) / 201),
        ("exp(x*y/4)", (15 / 16) ** -0.5, 0.75**-0.5),
    ],
)
def test_features_in_the_tails_are_found(text, mean, square):
    f = ix.Formula(text)
    analysis = ix.analyze(f, inputs=dict.fromkeys(f.names, NORMAL), effort=0.125)
    std = (square - mean**2) ** 0.5
    assert analysis.converged
    assert abs(analysis.mean - mean) <= 2 * analysis.error() + 1e-9 * std
    assert abs(analysis.std - std) <= 2 * analysis.std_error + 1e-7 * std


@pytest.mark.parametrize(
    ("f", "given", "message"),
    [
        (ix.Formula("x + y"), stats.cauchy(), "“x” has no finite variance"),
        (ix.Formula("x + y"), stats.t(2), "“x” has no finite variance"),
        (ix.Formula("x^2 + y"), stats.t(3), "tail of “x”"),
        (ix.Formula("exp(x)*y"), stats.expon(), "tail of “x”"),
        (ix.Formula("x + y"), [3, 3, 3], "“x” is always 3"),
        (ix.Formula("x + y"), [1, np.nan], "observed values of “x”"),
        (ix.Formula("x + y"), stats.norm(0, -1), "“x” has parameters"),
        (ix.Formula("x + y"), stats.gamma, "“x” needs one number"),
        (ix.Formula("ln(x) + y"), stats.norm(5, 2), "undefined at x = -"),
        (ix.Formula("sqrt(x + y)"), stats.norm(10, 2), "undefined at x = -"),
        (ix.Formula("y/x"), stats.norm(3, 1), "near x = "),
        (ix.Formula("sin(y + y/x)"), stats.poisson(9), "x = 0"),
        (ix.GeometricMean([1, 1], ["x", "y"]), stats.norm(1, 1), "“x” can reach -"),
        (ix.Lukasiewicz(2, ["x", "y"]), [0.5, 18], "“x” can reach 18"),
    ],
)
def test_an_input_that_cannot_be_used_is_named(f, given, message):
    with pytest.raises(ix.InputError, match=message):
        ix.analyze(f, inputs={"x": given}, effort=0.125)


def test_a_tail_too_rare_to_matter_may_reach_where_the_function_fails():
    price = stats.norm(12, 1.5)
    analysis = ix.analyze(ix.Formula("sqrt(price) + 1/price"), inputs={"price": price})
    assert analysis.mean == pytest.approx(price.expect(lambda x: x**0.5 + 1 / x, lb=1), rel=1e-8)
    assert "tails" in analysis.method


def test_fits_totals_and_quantiles_follow_the_distribution():
    analysis = ix.analyze(ix.Formula("a*b + a^2"), inputs={"a": NORMAL, "b": stats.norm(2, 3)})
    assert analysis.approximation(2)([1.5, -4]) == pytest.approx(1 - 6)
    assert (analysis.slope("a"), analysis.slope("a", "b"), analysis.r_squared(2)) == pytest.approx((2, 1, 13 / 15))
    assert analysis.total_sobol("b") == pytest.approx(9 / 15, abs=analysis.total_sobol_error("b"))
    total = ix.analyze(ix.Formula("a + b"), inputs={"a": stats.norm(1, 3), "b": stats.norm(2, 4)})
    assert total.quantile(0.05) == pytest.approx(stats.norm(3, 5).ppf(0.05), abs=0.005)


def test_a_table_gives_its_columns_by_name():
    table = pd.DataFrame({"who": ["p", "q"], "b": [0, 4], "a": [1, 2]})
    assert ix.analyze(ix.Formula("a + 10*b"), inputs=table).mean == pytest.approx(21.5)
