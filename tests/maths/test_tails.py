"""Unbounded inputs and rare values, where two rules can agree and both be wrong."""

from math import inf

import numpy as np
import pytest
from scipy import integrate, stats

import interaction as ix

WAITING = stats.geom(0.1)
RARE = stats.bernoulli(0.005)


def analysis(f, effort=0.25, **inputs):
    """`f` is a formula's text, or a function of the columns for a Model. An input given as None is uniform."""
    ranges = dict.fromkeys(inputs, (0, 1))
    function = ix.Formula(f, ranges) if isinstance(f, str) else ix.Model(lambda x: f(*x.T), ranges)
    return ix.analyze(function, inputs={name: law for name, law in inputs.items() if law is not None}, effort=effort)


def assert_holds(a, /, *, std=None, **indices):
    assert a.converged
    assert std is None or abs(a.std - std) <= a.std_error + 1e-11 * std
    for name, index in indices.items():
        assert abs(a.index(name) - index) <= a.error(name) + 1e-11 * abs(index)


def up_to(cap, law, below_cap):
    """The index and σ of a function that is `below_cap` under the cap and 0 above it: so no tail is integrated."""

    def mean_of(g):
        return integrate.quad(lambda x: g(x) * law.pdf(x), law.support()[0], cap, epsabs=1e-14, epsrel=1e-13)[0]

    index = mean_of(lambda x: below_cap(x) * (x - law.mean())) * 12**0.5 / law.std()
    return index, (mean_of(lambda x: below_cap(x) ** 2) - mean_of(below_cap) ** 2) ** 0.5


def mean_power(base):
    """Of base^n for the waiting time n."""
    return 0.1 * base / (1 - 0.9 * base)


@pytest.mark.parametrize("law", [stats.lognorm(2), stats.pareto(2.5), stats.t(3), stats.exponnorm(1.5)])
@pytest.mark.parametrize(("text", "below_cap"), [("min(x, 5)", lambda x: x - 5), ("x < 5", lambda _: 1)])
def test_a_cap_or_threshold_on_an_unbounded_input(law, text, below_cap):
    index, std = up_to(5, law, below_cap)
    assert_holds(a := analysis(text, x=law), std=std, x=index)
    assert a.error("x") < 1e-5


@pytest.mark.parametrize("law", [stats.lognorm(2), stats.pareto(2.5)])
@pytest.mark.parametrize("f", ["min(x + y, 5)", lambda x, y: np.minimum(x + y, 5)])
def test_a_cap_on_a_sum_with_a_heavy_tail(law, f):
    index = integrate.fixed_quad(np.vectorize(lambda y: up_to(5 - y, law, lambda x: x + y - 5)[0]), 0, 1, n=8)[0]
    assert_holds(analysis(f, x=law, y=None), x=index)


def test_growth_over_a_waiting_time_is_summed_to_its_end():
    a = analysis("1.05^n", n=WAITING)
    assert_holds(a, std=(mean_power(1.05**2) - mean_power(1.05) ** 2) ** 0.5)
    assert a.std == pytest.approx(3.25287, abs=5e-6)
    both = analysis("(1.05*b)^n", n=WAITING, b=stats.bernoulli(0.5))
    assert_holds(both, std=(mean_power(1.05**2) / 2 - mean_power(1.05) ** 2 / 4) ** 0.5)


@pytest.mark.parametrize(
    ("text", "law"),
    [("3^x", WAITING), ("(3 + y)^x", WAITING), ("exp(x)", stats.lognorm(1)), ("exp(x*(1 + y))", stats.expon(0, 9))],
)
def test_growth_that_overflows_is_not_cut_down_to_a_number(text, law):
    try:
        is_given = analysis(text, x=law, y=None).converged
    except ix.InputError:
        is_given = False
    assert not is_given


def test_growth_with_no_variance_is_refused_or_in_doubt():
    assert 0.9 * 1.06**2 > 1
    with pytest.raises(ix.InputError, match=r"no finite variance.*“n”"):
        analysis("1.06^n", n=WAITING)
    assert not analysis("(1.06*b)^n", n=WAITING, b=stats.bernoulli(0.5)).converged
    assert not analysis(lambda n, u: 1.06**n * u, n=WAITING, u=None).converged


@pytest.mark.parametrize("size", [1e6, 1e3, 5])
def test_a_model_is_tried_on_rare_combinations(size):
    a = analysis(lambda a, b, c, u: size * a * b * c + u, a=RARE, b=RARE, c=RARE, u=None)
    chance = 0.005**3
    assert_holds(a, std=(size**2 * chance * (1 - chance) + 1 / 12) ** 0.5, a=size * 0.005**2 * 12**0.5 * RARE.std())


def test_a_model_is_tried_on_rare_counts_and_on_more_combinations_than_can_be_listed():
    chance = stats.poisson(2).sf(12) * 0.005
    counted = analysis(lambda n, b, u: 1e6 * (n > 12) * b + u, n=stats.poisson(2), b=RARE, u=None)
    assert_holds(counted, std=(1e12 * chance * (1 - chance) + 1 / 12) ** 0.5)
    events = {f"e{i}": stats.bernoulli(0.1) for i in range(10)}
    together = analysis(lambda u, *happened: 1e7 * np.prod(happened, axis=0) + u, u=None, **events)
    assert_holds(together, std=(1e4 * (1 - 1e-10) + 1 / 12) ** 0.5)


@pytest.mark.parametrize("law", [stats.yulesimon(3), stats.zipf(6.5), stats.zipf(3.5)])
def test_counts_with_heavy_tails(law):
    with np.errstate(all="ignore"):  # SciPy works out the skewness too
        mean, std = law.mean(), law.std()
    assert_holds(analysis("2*n", n=law), std=2 * std, n=2 * 12**0.5 * std)
    second_moment = (std**2 + mean**2) * 7 / 3
    scaled = analysis(lambda n, u: n * (1 + u), n=law, u=None)
    assert abs(scaled.std - (second_moment - (1.5 * mean) ** 2) ** 0.5) <= scaled.std_error < inf


@pytest.mark.parametrize(
    ("newer", "older"),
    [(stats.truncate(stats.Normal(), -1, 2), stats.truncnorm(-1, 2)), (stats.exp(stats.Normal()), stats.lognorm(1))],
)
def test_transformed_distributions_of_the_newer_style(newer, older):
    index, std = up_to(1.5, older, lambda x: x - 1.5)
    a = analysis("min(x, 1.5)", x=newer)
    assert (a.index("x"), a.std) == pytest.approx((index, std), rel=1e-6)


def test_a_failure_of_scipy_is_an_input_error():
    class Faulty(stats.rv_continuous):
        def _stats(self):
            return 0, 1, None, None

        def _ppf(self, q):
            raise RuntimeError("gave up")

    with pytest.raises(ix.InputError, match="SciPy cannot work out the distribution of “x”"):
        analysis("abs(x)", x=Faulty()())


def test_a_tail_where_the_function_fails_is_cut_and_the_findings_say_so():
    n, bell = np.arange(1, 400), stats.norm(100, 15)
    per_head = analysis("c/n", c=None, n=stats.poisson(100))
    assert per_head.mean == pytest.approx(0.5 * stats.poisson(100).pmf(n) @ (1 / n), rel=1e-9)
    root = analysis("sqrt(x)", x=bell)
    assert root.mean == pytest.approx(integrate.quad(lambda x: x**0.5 * bell.pdf(x), 0, 300)[0], rel=1e-8)
    assert per_head.converged and root.converged
    assert "cut “n” to between" in ix.describe(per_head)[-1]
    assert (
        f"cut “x” to between {bell.ppf(1e-10):.2f} and 195. That leaves out at most about 1 case in 5 billion."
        in (ix.describe(root)[-1])
    )
    assert not any("cut" in sentence for sentence in ix.describe(analysis("x^2", x=bell)))


@pytest.mark.parametrize(("text", "law"), [("sqrt(x)", stats.norm(100, 30)), ("1/x", stats.poisson(5))])
def test_a_failure_that_is_not_rare_is_refused(text, law):
    with pytest.raises(ix.InputError, match="x"):
        analysis(text, x=law)
