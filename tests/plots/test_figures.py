import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, View
from interaction.explorer.scenario.slicing import chosen_slice
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.comparison import compare
from interaction.findings.tables import approximation_terms
from interaction.plots import indices, style

STUDENTS = RecipeStudy(examples()["students"].function)


def test_a_scale_holds_still_until_the_data_leave_it():
    limits = [style.steady_limit(np.array([0.54]))]
    for peak in (0.9, -0.1, 0, 1, 1.3, 0.5):
        limits.append(style.steady_limit(np.array([peak]), limits[-1]))
    assert limits == [1, 1, 1, 1, 1, 2, 2]


def test_subset_cells_carry_their_own_numbers():
    pairs = indices.subset_heatmap(STUDENTS, normalized=False, limit=1)["data"][1]
    assert pairs["text"][0] == ["maths + physics<br>−0.54"]
    assert_allclose(pairs["z"], [[-0.54], [0.12], [0.12]])


def test_a_slice_has_the_first_axis_across():
    cut = chosen_slice(STUDENTS, View(axes=(2, 0), k=2, held=(0.5, 0.2, 0.5)))
    point = [cut.ticks[1][5], 0.2, cut.ticks[0][20]]
    assert cut.f[5, 20] == pytest.approx(STUDENTS.function(point))
    assert cut.f_k[5, 20] == pytest.approx(STUDENTS.analysis.approximation(2)(point))


def test_the_written_formula_has_no_terms_of_rounding():
    assert approximation_terms(RecipeStudy(Recipe("product", ("a", "b", "c"))), 3) == ([("+1", ("a", "b", "c"))], 0)


def test_comparisons_match_inputs_by_name():
    shuffled = RecipeStudy(Recipe("arithmetic", ("art", "literature", "maths"), weights=(0, 3, 4)))
    comparison = compare({"one": STUDENTS, "two": shuffled})
    r = dict(zip(comparison.subsets, comparison.r["two"].values, strict=True))
    assert (r["maths",], r["literature",]) == pytest.approx((0.8, 0.6))
    assert np.isnan(r["physics",])


def test_sorted_bars_keep_their_names_and_near_ties_their_order():
    figure = ix.plots.importance(ix.analyze(ix.Formula("a - 3*b + 2*c + 1.00001*d")), sort=True)
    names, bars = figure.layout.yaxis.ticktext, figure.data[0]
    assert names == ("b", "c", "a", "d")
    drawn = {names[int(row)]: value for row, value in zip(bars.y, bars.x, strict=True)}
    assert drawn == pytest.approx({"a": 1, "b": -3, "c": 2, "d": 1.00001})


def test_a_small_negative_index_takes_little_of_the_scale():
    low, high = ix.plots.importance(ix.analyze(ix.Formula("3*a - 0.01*b"))).layout.xaxis.range
    assert -high / 8 < low < -0.01
