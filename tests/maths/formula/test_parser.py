import contextlib
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import interaction as ix
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import evaluate
from interaction.maths.formula.operations import COMPARISONS, FUNCTIONS
from interaction.maths.formula.parser import parse
from interaction.maths.formula.printing import to_text
from interaction.maths.formula.tree import Node, number, variable
from interaction.maths.inputs import Uniform

X, Y = 0.3, 0.8


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x1^2 + 2**-x2", -(X**2) + 2**-Y),
        ("x1^x2^2", X ** (Y**2)),
        ("x1 - x2 - 1/4/2", X - Y - 0.125),
        ("=MAX(x1;x2)*50%", Y / 2),
        ("y = np.exp(x1) + math.pi*Sin(x2)", np.exp(X) + np.pi * np.sin(Y)),
        ("f(x1, x2) = 2x1 + 3(x2+1)(x1)", 2 * X + 3 * (Y + 1) * X),
        ("2 × x₁ · x₂ − x₁² + x₂⁻¹", 2 * X * Y - X**2 + 1 / Y),
        ("x₁x₂ + x1 x2 + 2πx1", 2 * X * Y + 2 * np.pi * X),
        ("|x1 - x2| + √x1 + 1e-3 + .5", Y - X + X**0.5 + 0.501),
        ("if(x1 < x2 and x2 ≠ 1, 1,0) + (0 < x1 <= 0.2)", 1),
        ("max(0,1-x1) + min{x1, x2} + np.max([x1, x2])", 1 + Y),
        ("median(x1, x2, 1, 0) + AVERAGE(x1, x2) + log(x2, 2) + LN(x1)", X + Y + np.log2(Y) + np.log(X)),
        ("e^(-x1) + np.e*x2 + PI()", np.exp(-X) + np.e * Y + np.pi),
        ("\ufeffx1\u00a0*\n x2\u200b", X * Y),
    ],
)
def test_formulas_as_people_write_them(text, expected):
    f = ix.Formula(text)
    assert f.names == ("x1", "x2")
    assert f([X, Y]) == pytest.approx(expected)


def test_names_and_their_order():
    assert ix.Formula("x10 + x2 + lambda + e\u0301te\u0301 + e + mean").names == (
        "e",
        "été",
        "lambda",
        "mean",
        "x2",
        "x10",
    )
    assert ix.Formula("a + b + c", {"c": (0, 2), "idle": (0, 1)}).names == ("c", "idle", "a", "b")
    assert ix.Formula("pi*e^k", {"pi": (0, 1), "e": (0, 1)}, parameters={"k": 2})([0.5, 0.5]) == 0.125


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,5*x", "decimal comma"),
        ("sqrt(0,5*x)", "decimal comma"),
        ("min(x, 0,5)", "decimal comma"),
        ("MAX(x;0,5*y)", "decimal comma"),
        ("1/2x", "under the division"),
        ("e^2x", "exponent ends"),
        ("x1x2", "one name or a product"),
        ("life expectancy", "side by side"),
        ("sin x", "brackets"),
        ("sin^2(x)", "brackets"),
        ("=LOG(x)", "base 10"),
        ("sqr(x)", "Did you mean sqrt"),
        ("x[1]", "indexed"),
        ("x % 2", "only follow a number"),
        ("a if b else c", "if\\(condition"),
        ("x + y = 1", "at most one"),
        ("if(x, y)", "3 arguments, not 2"),
        ("(x + y", "never closed"),
        ("x +", "missing after"),
        ("", "empty"),
        ("__import__('os')", "no meaning"),
        ("x.real", "dot"),
        ("x*9^9^9^9", "too large"),
        ("x/0", "divides by zero"),
        ("x + sqrt(-1)", "undefined"),
        ("x+" * 5001, "limit is 10,000"),
        ("(" * 101 + "x" + ")" * 101, "depth of 100"),
        ("x^" * 3000 + "x", "depth of 100"),
        ("+".join(f"x{i}" for i in range(51)), "1 to 50"),
    ],
    ids=lambda value: value[:24],
)
def test_what_is_wrong_or_ambiguous_is_named(text, message):
    with pytest.raises(ix.InputError, match=message):
        ix.Formula(text)


def test_an_error_points_at_its_place():
    with pytest.raises(ix.InputError) as caught:
        ix.Formula("x1 + mim(x1, x2)")
    assert str(pickle.loads(pickle.dumps(caught.value))).splitlines()[1:] == ["x1 + mim(x1, x2)", "     ^"]


@pytest.mark.parametrize(
    "text", ["1-x/(2+y*" * 100 + "z" + ")" * 100, "min(x," * 99 + "y" + ")" * 99, "-" * 9000 + "x"]
)
def test_the_deepest_formulas_allowed_work(text):
    f = ix.Formula(text)
    assert ix.analyze(f, effort=0.01).std > 0
    assert f.latex


def test_latex_shows_how_it_was_understood():
    assert ix.Formula("-x_1^2 + alpha/(b*c) - (d - e)").latex == (
        r"-x_{1}^{2} + \frac{{\alpha}}{b \cdot c} - \left(d - e\right)"
    )


def _branches(trees):
    def flat(op, inverse):
        later = st.lists(trees | trees.map(lambda tree: Node(inverse, tree)), min_size=1, max_size=3)
        return st.builds(lambda first, rest: Node(op, first, *rest), trees, later)

    def call(name):
        counts = {"min_size": FUNCTIONS[name].fewest, "max_size": min(FUNCTIONS[name].most, 3)}
        return st.lists(trees, **counts).map(lambda args: Node(name, *args))

    binary = st.builds(Node, st.sampled_from(["pow", *COMPARISONS]), trees, trees)
    calls = st.sampled_from(sorted(FUNCTIONS)).flatmap(call)
    return flat("add", "neg") | flat("mul", "over") | binary | calls | trees.map(lambda tree: Node("neg", tree))


NAMES = ["x", "y2", "é", "e", "lambda"]
LEAVES = st.sampled_from([*map(variable, NAMES), Node("pi")]) | st.sampled_from([0, 0.5, 2, 3, 1e-7, 1e22]).map(number)
TREES = st.recursive(LEAVES, _branches, max_leaves=10)
PIECES = [*"xy0125+-*/^(),;.<=|[]% e²₁", "min(", "if(", "sqrt(", "log(", "np.", "pi", " and ", "1e308"]


@given(TREES)
def test_a_printed_tree_parses_back_to_itself(tree):
    assert parse(to_text(tree)) == tree


@given(TREES)
def test_enclosures_hold_every_value(tree):
    ranges = dict(zip(NAMES, [(0, 1), (-2, 3), (1, 9), (-1, 0), (-0.5, 0.5)], strict=True))
    rng = np.random.default_rng(0)
    values = np.atleast_1d(evaluate(tree, {name: rng.uniform(*ends, 200) for name, ends in ranges.items()}))
    low, high = Enclosures({name: Uniform(name, *ends) for name, ends in ranges.items()})[tree]
    values = values[np.isfinite(values)]
    slack = 1e-9 * (1 + np.abs(values))
    assert ((low <= values + slack) & (values - slack <= high)).all()


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | TREES.map(to_text))
def test_any_text_gives_a_function_or_an_input_error(text):
    with contextlib.suppress(ix.InputError):
        f = ix.Formula(text)
        analysis = ix.analyze(f, effort=0.002)
        assert f.latex
        assert np.isfinite(analysis.to_frame()[["I", "error"]]).all(axis=None)
