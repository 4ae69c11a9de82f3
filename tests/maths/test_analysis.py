import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import interaction as ix

V = ix.SetFunction([0, 0.45, 0.45, 0.5, 0.3, 0.9, 0.9, 1], names=["maths", "physics", "literature"])
A = ix.analyze(ix.Choquet(V))


def test_subsets_are_given_by_name_in_any_order():
    assert A.index("physics", "maths") == pytest.approx(-0.54)
    assert (V["literature"], V["literature", "maths"], V[()]) == (0.3, 0.9, 0)


def test_data_frame_columns_are_matched_by_name():
    marks = pd.DataFrame({"pupil": ["a"], "literature": [10], "physics": [16], "maths": [18]})
    assert ix.Choquet(V)(marks) == pytest.approx([13.9])


@pytest.mark.parametrize(
    "f",
    [
        ix.Choquet(ix.SetFunction([0.3, 0.1 + 0.2, 0.3, 0.3])),
        ix.Multilinear(ix.SetFunction([7] * 4)),
        ix.Sugeno(ix.SetFunction([0] * 4)),
        ix.PseudoMultilinear(ix.SetFunction([0, 1, 1, 3]), [lambda _: 2, lambda x: np.sin(x) ** 2 + np.cos(x) ** 2]),
    ],
)
def test_a_constant_has_no_normalized_index(f):
    analysis = ix.analyze(f)
    assert (analysis.std, analysis.index("x1"), analysis.index("x1", "x2")) == (0, 0, 0)
    assert np.isnan([analysis.normalized("x1"), analysis.r_squared(1)]).all()


@pytest.mark.parametrize("scale", [1e-200, 1e140])
@pytest.mark.parametrize("family", [ix.Choquet, ix.Multilinear])
def test_r_survives_extreme_scales(family, scale):
    scaled = ix.analyze(family(ix.SetFunction(V.values * scale, V.names)))
    assert scaled.normalized("maths") == pytest.approx(ix.analyze(family(V)).normalized("maths"))


def test_a_set_function_cannot_be_changed_through_its_array():
    values = np.array([0.0, 1.0])
    v = ix.SetFunction(values)
    values[1] = 5
    assert v["x1"] == 1
    with pytest.raises(ValueError, match="read-only"):
        v.values[1] = 5


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: ix.SetFunction([0, 0.5, 1]), "not 3"),
        (lambda: ix.SetFunction([1]), "not 1"),
        (lambda: ix.SetFunction([0, np.nan]), "entry 2 is nan"),
        (lambda: ix.SetFunction(["a", "b"]), "real numbers"),
        (lambda: ix.SetFunction(np.zeros(2**21)), "at most 20"),
        (lambda: ix.SetFunction([0, 0, 0, 1], ["a", "a "]), "used twice"),
        (lambda: ix.SetFunction([0, 0, 0, 1], "ab"), "as a list"),
        (lambda: ix.SetFunction([0, 1], ["n" * 201]), "limit is 200"),
        (lambda: ix.SetFunction([0, 1], [" "]), "needs a name"),
        (lambda: ix.Choquet([0, 1]), "Expected a SetFunction"),
        (lambda: ix.analyze(V), "Use Choquet"),
        (lambda: ix.Choquet(V)([[0.5, 0.5]]), "3 numbers"),
        (lambda: ix.Choquet(V)([0.5, 0.5, np.nan]), "finite"),
        (lambda: ix.Sugeno(V)([18, 16, 10]), "from 0 to 1"),
        (lambda: ix.Sugeno(ix.SetFunction([0, 0.7, 0.2, 0.6])), "“x1” is worth 0.7, more than “x1 \\+ x2”"),
        (lambda: ix.GeometricMean([0, 0]), "above zero"),
        (lambda: ix.OWA([1, -1]), "weight 2 is -1"),
        (lambda: ix.Minimum(51), "1 to 50"),
        (lambda: ix.WeightedMean([1] * 51), "1 to 50"),
        (lambda: ix.analyze(ix.Minimum(50)).approximation(10), "order of at most 4"),
        (lambda: ix.orness(ix.SetFunction([0, 1])), "single variable"),
        (lambda: ix.lambda_measure([0.4, 0]), "two densities"),
        (lambda: ix.weighted_vote([1, 2], 4), "total weight, 3"),
        (lambda: ix.PseudoMultilinear(V, [np.sqrt]), "3 transforms"),
        (lambda: ix.analyze(ix.PseudoMultilinear(V, [np.sqrt, np.sqrt, lambda x: 1 / x])), "near literature = 0"),
        (lambda: A.index("math"), "Did you mean “maths”"),
        (lambda: A.index(0), "No variable is named"),
        (lambda: A.index("maths", "maths"), "twice"),
        (lambda: A.r_squared(1.5), "whole number from 0 to 3"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(ix.InputError, match=message):
        attempt()


def test_the_library_loads_no_interface():
    code = "import sys, interaction; print({'streamlit', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_function_and_its_dual_have_the_same_exact_total_effects():
    f = ix.Multilinear(ix.weighted_vote([3, 2, 2, 1, 1], 6))
    own, dual = (ix.analyze(g, max_order=2) for g in (f, ix.Dual(f)))
    assert (dual.total_sobol("x1"), dual.total_sobol_error("x1")) == (pytest.approx(own.total_sobol("x1")), 0)
