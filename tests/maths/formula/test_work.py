"""However long a formula is, its work is bounded, and what that leaves open is not passed off as known."""

from fractions import Fraction

import numpy as np
import pytest

import interaction as ix
from interaction.maths.formula import domain, evaluation, scaled
from interaction.maths.quadrature import line

APP_EFFORT = 0.125
DIVISIONS = "(Hu - Hl)/(ln(r/rw)*(1 + L*Tu/(ln(r/rw)*rw^2*Kw) + r" + "/u/v/u" * 200 + "/Tl))"


def counter(monkeypatch, module, name, amount):
    amounts, original = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args: amounts.append(amount(*args)) or original(*args))
    return amounts


@pytest.mark.parametrize("point", [(0.01, 0.0101), (1e-200, 1.001e-200), (-3e120, 3.01e120), (0.0, 1e-5)])
def test_a_long_product_that_leaves_the_range_of_floats_takes_few_logarithms(point, monkeypatch):
    tidied = counter(monkeypatch, scaled, "_tidy", lambda m, s: 1)
    exact = Fraction(point[0]) ** 1201 / Fraction(point[1]) ** 1201
    found = ix.Formula("1" + "/y" * 1201 + "*x" * 1201)([point])
    assert found == pytest.approx([float(exact)], rel=1e-13, abs=0)
    assert len(tidied) == 1


def test_a_long_formula_that_overflows_on_the_way_has_few_of_its_poles_judged(monkeypatch):
    judged = counter(monkeypatch, domain, "_check_pole", lambda *_: 1)
    analysis = ix.analyze(ix.Formula(DIVISIONS), effort=0.001, max_order=2)
    assert 1 <= len(judged) <= 3
    assert not analysis.converged


def test_one_variable_gets_fewer_points_the_more_each_costs(monkeypatch):
    monkeypatch.setattr(line, "_MOST_WORK", 2**21)
    points = counter(monkeypatch, evaluation, "evaluate", lambda tree, at: tree.size * np.size(at.get("x", 0)))
    terms = np.arange(1, 31)
    analysis = ix.analyze(ix.Formula("+".join(f"floor({k}*x)" for k in terms)))
    assert sum(points) < 2**21
    assert "limit of work" in analysis.method
    assert abs(analysis.mean - np.sum((terms - 1) / 2)) <= analysis.error()
    assert abs(analysis.index("x") - np.sum(terms - 1 / terms)) <= analysis.error("x")


def harmless(count):
    """Divisors that stay above 0.6, although intervals let them reach 0."""
    return "+".join(f"1/(x*x - x*y + y*y + 1.{i} - x)" for i in range(count))


def test_a_weak_pole_after_many_harmless_divisors_is_refused():
    with pytest.raises(ix.InputError, match="not square integrable"):
        ix.analyze(ix.Formula(harmless(45) + " + 1e-9/(x - y - 0.3)"), effort=APP_EFFORT)


def test_a_divisor_that_the_search_did_not_reach_leaves_doubt(monkeypatch):
    monkeypatch.setattr(domain, "_SEARCH_BUDGET", 130)
    assert ix.analyze(ix.Formula(harmless(2)), effort=APP_EFFORT).converged
    assert not ix.analyze(ix.Formula(harmless(5) + " + 1e-9/(x - y - 0.3)"), effort=APP_EFFORT).converged


def test_an_integral_that_was_cut_short_does_not_clear_a_pole(monkeypatch):
    monkeypatch.setattr(domain, "_SEARCH_BUDGET", 0)
    monkeypatch.setattr(line, "_MOST_WORK", 0)
    assert not ix.analyze(ix.Formula("x + 1e-9/(x - 0.3137)")).converged


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("text", ["x/(1e150*1e150*1e150*x + y)", "x/(exp(900*x) - y)", "sqrt(exp(900*x) - 2*y)"])
def test_overflow_in_the_search_for_faults_gives_no_warning(text):
    try:
        assert np.isfinite(ix.analyze(ix.Formula(text), effort=APP_EFFORT).std)
    except ix.InputError as error:
        assert str(error).startswith("The function")


def test_values_that_vanish_on_the_way_come_back_under_a_root():
    near_maximum = ix.Formula("(x^1000 + y^1000)^(1/1000)")
    assert near_maximum([[0.1, 0.2], [0.3, 0.3]]) == pytest.approx([0.2, 0.3 * 2**0.001], rel=1e-13)
    assert ix.analyze(near_maximum, effort=APP_EFFORT).mean == pytest.approx(2 / 3, abs=1e-3)
