import numpy as np
import pytest
from scipy.optimize import linprog

from interaction.explorer.lessons.puzzle import MARKS, PAIR, WEIGHTS

BEN, ANA, CLEO = marks = np.array(list(MARKS.values()), dtype=float)


def best_lead(*gaps):
    """The most by which any weights can make all of these positive."""
    rows = np.column_stack([-np.array(gaps), np.ones(len(gaps))])
    found = linprog([0, 0, -1], rows, np.zeros(len(gaps)), [[1, 1, 0]], [1], [(0, 1), (0, 1), (None, None)])
    assert found.success
    return -found.fun


def settings(lesson):
    (knob,) = lesson.knobs
    return np.arange(knob.low, knob.high + knob.step / 2, knob.step).round(9).tolist()


def test_no_weighted_average_gives_the_order_or_even_puts_ben_first():
    assert best_lead(BEN - ANA, ANA - CLEO) < -0.1
    assert best_lead(BEN - ANA, BEN - CLEO) < -0.1
    assert best_lead(ANA - BEN, BEN - CLEO) > 0.1  # the programme does find an order that is possible


def test_the_weight_never_succeeds_and_its_answer_names_the_bounds():
    for percent in settings(WEIGHTS):
        picture, (ben, ana, cleo) = WEIGHTS.draw(percent), marks @ [percent / 100, 1 - percent / 100]
        assert picture.figures[0]["data"][0]["x"] == pytest.approx([ben, ana, cleo])
        assert picture.reading.startswith("✗ Not yet")
        assert (ana < ben, cleo < ben) == (percent < 37, percent > 55)
    assert "less than 37%" in WEIGHTS.answer and "more than 55%" in WEIGHTS.answer


def test_the_pair_succeeds_from_where_its_answer_says():
    for pair in settings(PAIR):
        picture, grades = PAIR.draw(pair), marks.mean(axis=1) - pair / 2 * np.ptp(marks, axis=1)
        assert picture.figures[0]["data"][0]["x"] == pytest.approx(grades)
        assert picture.reading.startswith("✓") == (grades[0] > grades[1] > grades[2]) == (pair >= 0.28)
    assert "from 0.28 up" in PAIR.answer
