import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.explorer.scenario import capacity_editors as editors
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.capacity_forms import Vote
from interaction.explorer.scenario.families import FAMILIES, build
from interaction.explorer.scenario.gallery import examples

STUDENTS = examples()["students"]


@pytest.mark.parametrize("editor", ["coalitions", "two_additive", "lambda", "vote"])
@pytest.mark.parametrize("n", [2, 4, 6])
def test_no_run_of_slider_moves_leaves_the_capacities(editor, n):
    rng = np.random.default_rng(n)
    scenario = edits.randomized(edits.resized(STUDENTS, n).viewing(editor=editor), rng)
    accepted = 0
    for _ in range(150):
        offered = edits.sliders(scenario)
        slider = offered[rng.integers(len(offered))]
        value = float(rng.choice([*slider.track, round(rng.uniform(*slider.track), 2)]))
        try:
            moved = edits.moved(scenario, {slider.key: value})
            values = moved.function.capacity.build().values
        except ix.InputError:
            assert editor in ("lambda", "vote")  # too few inputs left with any worth
            continue
        scenario, accepted = moved, accepted + 1
        assert_allclose(values[[0, -1]], [0, 1], atol=1e-12)
        assert all(values[s | 1 << i] >= values[s] - 1e-12 for s in range(1 << n) for i in range(n))
    assert accepted > 50


@pytest.mark.parametrize("editor", editors.EDITORS)
@pytest.mark.parametrize("n", [1, 2, 5, 9])
def test_presets_give_capacities_that_can_be_edited_and_resized(editor, n):
    start = edits.resized(STUDENTS, n).viewing(editor=editor)
    for name in FAMILIES["choquet"].presets:
        scenario = edits.with_preset(start, name)
        assert editors.suits(scenario.function, scenario.view.editor)
        for size in (1, 2, 7):
            assert editors.capacity_of(edits.resized(scenario, size).function).is_monotone


def test_presets_are_what_they_say():
    x = np.random.default_rng(0).random((20, 3))
    expected = {"Plain average": np.mean, "Majority": np.median, "Minimum: all must be high": np.min}
    for name, reduce in expected.items():
        assert_allclose(build(edits.with_preset(STUDENTS, name).function)(x), reduce(x, axis=1))


def test_an_added_input_changes_no_value():
    grown = editors.capacity_of(edits.resized(STUDENTS, 5).function)
    assert (grown["maths", "physics"], grown["maths", "physics", "x5"], grown["x4"]) == (0.5, 0.5, 0)


def test_typed_values_push_but_never_overrule_each_other():
    assert editors.capacity_of(editors.with_values(STUDENTS.function, {1: 0.7}))["maths", "physics"] == 0.7
    with pytest.raises(ix.InputError, match="cannot decrease"):
        editors.capacity_of(editors.with_values(STUDENTS.function, {1: 0.7, 3: 0.6}))


def test_security_council_matches_its_charter():
    v = editors.capacity_of(examples()["security_council"].function)
    assert v.values.tolist() == [mask & 31 == 31 and mask.bit_count() >= 9 for mask in range(1 << 15)]


def test_a_large_total_of_votes_is_written_out():
    quota, *_ = Vote((3e7, 1e7), 2.5e7).sliders(("a", "b"), game=False)
    assert quota.group.endswith("out of 40,000,000")
