import numpy as np
import pytest

import interaction as ix
from tests import oracle, reference


@pytest.mark.parametrize("case", [c for c in reference.INDICES if c["kind"] == "formula"], ids=lambda c: c["name"])
def test_reference_values(case):
    analysis = ix.analyze(ix.Formula(case["formula"], case["ranges"]))
    assert reference.worst_error_in_r(analysis, case["index"], case["variance"]) < case["tolerance"]
    assert analysis.std == pytest.approx(case["variance"] ** 0.5, rel=case["tolerance"])
    assert analysis.converged


@pytest.mark.parametrize(
    "text",
    [
        "0.3*min(a,b) + 0.7*c",
        "max(min(a,b), median(a,b,c)) - 2*abs(a-c) + mean(a,b)",
        "median(a,b,c,d)",
        "max(a,b,c) - min(a,min(b,c)) + mean(a,b,c)",
        "min(a,b) + a*b",
        "a*min(a,b) + exp(b)*c - 3*max(b,c)*sin(a)",
        "min(a,b)*max(c,d)",
        "(1 + a*b)*(b - c)^2/exp(c)",
        "abs(a - 0.25)*b + if(b > 0.5, 2, b)*a*c + floor(4*c)",
        "exp(a - 2*b)*2^(c + a) + abs(a*(b - 0.5))",
        "-(a + b)*(c - 4)/3",
        "0*a + b",
    ],
)
@pytest.mark.parametrize("bounds", [(0, 1), (-0.5, 1.5)])
def test_structure_is_exact(text, bounds):
    names = ix.Formula(text).names
    f = ix.Formula(text, dict.fromkeys(names, bounds))
    breaks = np.arange(1, 8) / 8 if len(names) < 4 else ()
    index, variance = oracle.integrate(oracle.on_cube(f), oracle.rule(f.n, 7, breaks))
    analysis = ix.analyze(f)
    assert reference.worst_error_in_r(analysis, index, variance) < 1e-10
    assert analysis.std**2 == pytest.approx(variance, rel=1e-10)
    sizes = oracle.vertices(f.n).sum(axis=1)
    assert analysis.r_squared(f.n) == pytest.approx((index**2 / 12**sizes)[1:].sum() / variance, abs=1e-9)


@pytest.mark.parametrize("text", ["sqrt(a*b)*c^-0.25", "ln(a*b) + ln(a)*sqrt(b)", "(a/b^0.5)^0.5 + min(a, a*1)"])
def test_roots_and_logarithms_of_products_are_exact(text):
    f = ix.Formula(text)
    index, variance = oracle.integrate(f, oracle.graded_rule(f.n, 60))
    assert reference.worst_error_in_r(ix.analyze(f), index, variance) < 1e-9
    assert ix.analyze(f).std ** 2 == pytest.approx(variance, rel=1e-9)


def test_different_ranges_are_not_taken_for_a_choquet_integral():
    f = ix.Formula("min(a, b)", {"b": (0, 2)})
    assert ix.analyze(f).mean == pytest.approx(5 / 12, abs=1e-4)


def test_fifty_variables_with_structure():
    chain = ix.analyze(ix.Formula(" + ".join(f"min(x{i}, x{i + 1})" for i in range(1, 50))))
    assert chain.std**2 == pytest.approx(49 / 18 + 2 * 48 / 45)  # Var min = 1/18; neighbours' covariance is 1/45
    assert (chain.index("x7", "x8"), chain.index("x7", "x9")) == (pytest.approx(1.2), 0)
    median = ix.analyze(ix.Formula(f"median({', '.join(f'x{i}' for i in range(49))})"))
    assert median.std**2 == pytest.approx(1 / 204)  # Beta(25, 25)


@pytest.mark.parametrize(
    ("text", "mean"), [("if(abs(x - 0.3) < 1e-6, 1, 0)", 2e-6), ("x > 0.500001", 0.499999), ("x^-0.45", 1 / 0.55)]
)
def test_narrow_features_of_one_variable_are_found(text, mean):
    assert ix.analyze(ix.Formula(text)).mean == pytest.approx(mean, rel=1e-7)


@pytest.mark.parametrize(
    "text",
    ["3", "x - x", "sin(x)^2 + cos(x)^2", "y*(sin(x*y)^2 + cos(x*y)^2 - 1)", "(x+y)^2 - x^2 - 2*x*y - y^2",
     "0.3*x - 0.1*x - 0.2*x", "max(x,y) + min(x,y) - x - y", "exp(x)*exp(-x)", "exp(x+y)/exp(x)/exp(y)"],
)  # fmt: skip
def test_a_constant_in_disguise_has_no_r(text):
    analysis = ix.analyze(ix.Formula(text))
    assert analysis.std == 0
    assert np.isnan(analysis.normalized(analysis.names[0]))


def test_a_tiny_signal_is_not_taken_for_a_constant():
    assert ix.analyze(ix.Formula("1e15 + 1e-9*x")).normalized("x") == pytest.approx(1)
    assert ix.analyze(ix.Formula("1e-200*x*sin(x*y)")).r_squared(2) > 0.9


@pytest.mark.parametrize(
    "text", ["sqrt(x - 1e-6)", "sqrt(a + b + c + d - 0.01)", "ln(x - y)", "asin(x + y/1000)", "0*ln(x - 2) + y",
             "max(0, sqrt(x - 0.5)) > y", "((x-0.4)^2 + (y-0.7)^2 - 1e-8)^0.5"],
)  # fmt: skip
def test_an_undefined_region_is_refused_with_a_point_in_it(text):
    f = ix.Formula(text)
    with pytest.raises(ix.InputError, match="undefined at") as caught:
        ix.analyze(f)
    place = str(caught.value).split(" at ")[1].split(". ")[0]
    assert np.isnan(f([float(pair.split(" = ")[1]) for pair in place.split(", ")]))


@pytest.mark.parametrize(
    "text",
    ["1/x", "1/sqrt(x)", "1/sqrt(1-x)", "1/(x - 0.3)", "1/(x - y)", "1/(x + y)", "tan(3*x*y)", "exp(x*y) + 1e-6/x"],
)
def test_what_is_not_square_integrable_is_never_called_converged(text):
    try:
        assert not ix.analyze(ix.Formula(text), effort=0.1).converged
    except ix.InputError as error:
        assert "square integrable" in str(error)


@pytest.mark.parametrize(
    "text", ["x*y/(x + y)", "(x - y)/(ln(x) - ln(y))", "if(x > 0.5, sqrt(x - 0.5), y)", "sin(x)/x"]
)
def test_harmless_singular_points_are_accepted(text):
    assert ix.analyze(ix.Formula(text)).converged


def test_a_corner_too_small_to_sample_is_not_called_constant():
    found = ix.analyze(ix.Formula("a + b + c + d + e > 4.9"), effort=0.1)
    assert found.converged and found.mean == pytest.approx(0.1**5 / 120, rel=0.01)
    assert not ix.analyze(ix.Formula(" + ".join(f"x{i}" for i in range(30)) + " > 27"), effort=0.1).converged


@pytest.mark.parametrize(
    ("bounds", "message"), [((2, 1), "“K” is reversed"), ((1, 1), "“K” is empty"), ((0, np.inf), "“K”")]
)
def test_bad_ranges_name_the_variable(bounds, message):
    with pytest.raises(ix.InputError, match=message):
        ix.Formula("K*L", {"K": bounds})


def test_the_approximation_is_called_in_the_users_units():
    analysis = ix.analyze(ix.Formula("a*b", {"a": (1, 3), "b": (-5, 5), "idle": (0, 9)}))
    assert analysis.approximation(2)([2.5, 4, 7]) == pytest.approx(10)
    assert analysis.index("idle") == analysis.index("a", "idle") == 0


def test_total_sobol_indices_of_the_ishigami_function():
    case = next(case for case in reference.INDICES if case["name"] == "Ishigami")
    analysis = ix.analyze(ix.Formula(case["formula"], case["ranges"]))
    first, second, joint = (1 + np.pi**4 / 50) ** 2 / 2, 49 / 8, 8 * np.pi**8 / 22500
    for name, part in zip("abc", (first + joint, second, joint), strict=True):
        assert analysis.total_sobol(name) == pytest.approx(part / case["variance"], abs=1e-3)
    assert analysis.explained_share("b") == 0
    assert analysis.explained_share("a") == pytest.approx(case["index"][1] ** 2 / 12 / case["variance"])


def test_a_pole_is_placed_by_the_variables_of_its_divisor_alone():
    with pytest.raises(ix.InputError, match="near b = 0:"):
        ix.analyze(ix.Formula("a/b + c"))
