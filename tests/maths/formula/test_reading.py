"""Texts that a spreadsheet, a program and a reader with a pencil might each take differently."""

import math
import statistics
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import interaction as ix
from interaction.maths.formula.operations import OPERATIONS

pytestmark = pytest.mark.filterwarnings("error")


def at(text, x):
    return float(ix.Formula(text, {"x": (-1e20, 1e20)})([x]))


@pytest.mark.parametrize(
    ("text", "x", "expected"),
    [
        ("=IF(x>0.5,TRUE,FALSE) + 2*True + false() + if(x, true, false)", 0.7, 4),
        ("=-x^3 + (-x)^2 - x^2 + -(x^2) + -x**2 + 2^-x", 2, -15.75),
        ("y = -x^2^3", 2, -256),
        ("round(x) + round(-x)*10", 2.5, -27),
        ("=ROUND(x,2)", 2.675, 2.68),
        ("round(x, -2) + trunc(x/1000, 1)", 1250, 1301.2),
        ("=log(x, 10) + IF(AND(0<x, x<300), 1, 0) + IF((0<x)<3, 1, 0)", 100, 4),
        ("log(x) + if(0<x<3, 1, 0)", 100, math.log(100)),
        ("sign(x)*ceil(abs(x)*100)/100", -1.231, -1.24),
        ("int(x)", -1.5, math.trunc(-1.5)),
        ("INT(x)", -1.5, -2),
        ("=int(x)", -1.5, -2),
        ("mod(x, 3) + 10*mod(x, -3)", -7, -7 % 3 + 10 * (-7 % -3)),
        ("mod(x, 7)", 1e17, 10**17 % 7),
        ("atan2(x, -2) + np.arctan2(x, -2)", 1, 2 * math.atan2(1, -2)),
        ("=ATAN2(x, -2)", 1, math.atan2(-2, 1)),
        ("hypot(x) + hypot(x, 4, 12)", -3, 16),
        ("erf(x) + log1p(x)", 1e-20, math.erf(1e-20) + math.log1p(1e-20)),
        ("geomean(x, 2, 9)", 5, statistics.geometric_mean([5, 2, 9])),
        ("(x > 0) + (x != 0) + (x < 2*x) + ceil(x)", 1e-200, 4),
        ("(x + 1 > x) + (floor(x) == x)", 2.0**52 + 1, 2),
        ("(x + 0.1 - 0.8 >= 0) + (-0.8*1 + x + 0.1 == 0) + (100 + x - 100 <= 0.7)", 0.7, 3),
    ],
)
def test_values(text, x, expected):
    assert at(text, x) == pytest.approx(expected, rel=1e-14, abs=0)


@given(st.lists(st.integers(1, 9999), min_size=2, max_size=6), st.integers(-1, 1))
def test_decimals_compare_and_round_as_on_paper(thousandths, gap):
    terms = [Decimal(own) / 1000 for own in thousandths]
    total, text = sum(terms), "(" + "+".join(map(str, terms)) + ")"
    other = total + Decimal(gap) / 10**9
    for sign, expected in {
        "<": gap > 0,
        "<=": gap >= 0,
        ">": gap < 0,
        ">=": gap <= 0,
        "==": not gap,
        "!=": gap,
    }.items():
        assert at(f"{text} {sign} {other}", 0) == at(f"{text} - {other} {sign} 0", 0) == bool(expected)
    assert {at(f"{name}(1000*{text})", 0) for name in ("floor", "ceil", "int")} == {sum(thousandths)}
    assert at(f"round({text}, 2)", 0) == float(total.quantize(Decimal("0.01"), ROUND_HALF_UP))
    assert at(f"mod({text}, 0.001)", 0) == 0


@pytest.mark.parametrize("op", ["floor", "ceil", "round", "trunc"])
@pytest.mark.parametrize("kind", [np.float64, np.longdouble])
def test_rounding_keeps_the_order(op, kind):
    near = np.outer([-1e16, -2.5, -1, 0, 0.5, 1, 2.0**52], 1 + np.arange(-20, 21, dtype=kind) * 2.0**-53)
    values = OPERATIONS[op].apply(np.sort([-np.inf, *near.flat, np.inf]).astype(kind))
    assert (values[1:] >= values[:-1]).all()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("=-A1^2", r"\(-a\)\^2 in a spreadsheet"),
        ("=EXP(-(x-1)^y)", "in a spreadsheet"),
        ("=a^b^c", r"\(a\^b\)\^c in a spreadsheet"),
        *((f"={name}(100)", "base 10") for name in ("log", "Log", "LOG")),
        *((text, r"\(a < b\) < c in a spreadsheet") for text in ("=IF(0<5<3,1,0)", "=IF(a=b+1=c,1,0)", "=(a>b<>c)")),
        ("=(a>1)&(b>1)", "joins texts"),
        ("ROUNDUP(x, 2)", "“ROUNDUP”. Write sign"),
        *((text, "The functions are abs, ") for text in ("=npv(x)", "VLOOKUP(x)", "lookup(x, 2)", "np.sinc(x)")),
        ("ATAN2(a, b)", "takes x first"),
        ("250,000*x", "250000"),
        ("1,234.50*x", "250000"),
        ("if(x > 250,000, 1, 0)", "250000"),
        ("x mod 2", r"mod\(a, b\)"),
        ("sqtr(x)", "Did you mean sqrt"),
        *((f"{name}(x)", "To multiply") for name in ("erfc", "cot", "rand", "roundup", "mode", "cost", "sinc", "std")),
        ("round(x, " * 40 + "x" + ")" * 40, "nested too deeply"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals(text, message):
    with pytest.raises(ix.InputError, match=message):
        ix.Formula(text)


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        ("Po - Pi", ("Pi", "Po"), "“Pi” is read as a variable"),
        ("Pi*r^2", ("r",), "“Pi” is read as the number π"),
        ("P0*sin(Pi*t)", ("P0", "t"), "the number π"),
        ("po - pi", ("po",), "the number π"),
        ("(guess - true)^2", ("guess",), "the number 1"),
        ("LOG(x)", ("x",), "natural logarithm"),
        ("Volume*volume", ("Volume", "volume"), "only in case"),
    ],
)
def test_doubtful_names_are_warned_of(text, names, message):
    with pytest.warns(UserWarning, match=message):
        assert set(ix.Formula(text).names) == set(names)


def test_a_range_in_the_wrong_case_is_warned_of():
    with pytest.warns(UserWarning, match="“Volume” and “volume”"):
        ix.Formula("2*volume", {"Volume": (1, 2)})


def test_a_name_with_a_range_or_without_brackets_is_a_variable():
    assert ix.Formula("TRUE*Pi + FALSE", {"TRUE": (0, 1), "Pi": (0, 1)}, parameters={"FALSE": 2})([0.5, 0.5]) == 2.25
    assert ix.Formula("round*mod + int/erf - log1p + trunc*hypot*pi").n == 7
