import itertools
import json

import plotly.graph_objects as go
import pytest

from interaction.explorer.lessons import LESSONS, meaning, structure
from interaction.explorer.lessons.glossary import GLOSSARY
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.storage import check_scenario
from interaction.findings.numbers import number
from tests import oracle


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
def test_every_corner_of_a_lesson_draws_within_its_axes(lesson):
    assert set(lesson.symbols) <= GLOSSARY.keys()
    for values in itertools.product(*((knob.low, knob.start, knob.high) for knob in lesson.knobs)):
        picture = lesson.draw(*values)
        check_scenario(Scenario(picture.recipe))
        assert "undefined" not in picture.answer
        for figure in picture.figures:
            json.dumps(figure, allow_nan=False)
            for bars in (trace for trace in figure["data"] if trace["type"] == "bar"):
                low, high = figure["layout"]["yaxis"]["range"]
                assert low <= min(bars["y"]) and max(bars["y"]) <= high
    assert all(go.Figure(figure).data for figure in picture.figures)


def test_the_learners_error_is_the_integral_of_the_squared_gap():
    (points, weights), (height, slope, twist) = oracle.rule(2), (0.4, 0.2, 2)
    centred = points - 0.5
    gap = points.min(axis=1) - (height + slope * centred.sum(axis=1) + twist * centred.prod(axis=1))
    assert f"error is {number(weights @ gap**2)};" in meaning.SLOPE.draw(height, slope, twist).answer
    assert "these are the indices" in meaning.SLOPE.draw(0.33, 0.5, 1.2).answer


def test_the_product_formula_meets_the_integral():
    by_hand, integrated = (trace["y"] for trace in structure.PRODUCTS.draw(0.3, -0.5).figures[1]["data"])
    assert by_hand == pytest.approx(integrated, abs=1e-6)


def test_the_challenges_can_be_met():
    assert "its own dual, so" in structure.DUALITY.draw(0.9).answer
    assert len({trace["y"][0] for trace in meaning.GAMES.draw(0.9).figures[0]["data"]}) == 1
