import itertools
import json

import numpy as np
import plotly.graph_objects as go
import pytest

import interaction as ix
from interaction.explorer.lessons import HANDOUT, LESSONS, meaning, structure
from interaction.explorer.lessons.glossary import GLOSSARY
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.storage import check_scenario
from interaction.explorer.stories.story import Story
from interaction.findings.numbers import number
from tests import oracle


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=lambda lesson: lesson.name)
def test_every_corner_of_a_lesson_draws_within_its_axes(lesson):
    assert set(lesson.terms) <= GLOSSARY.keys()
    for values in itertools.product(*((knob.low, knob.start, knob.high) for knob in lesson.knobs)):
        picture = lesson.draw(*values)
        check_scenario(Scenario(picture.recipe))
        assert "undefined" not in picture.reading
        for figure in picture.figures:
            json.dumps(figure, allow_nan=False)
            for bars in (trace for trace in figure["data"] if trace["type"] == "bar"):
                along = "x" if bars.get("orientation") == "h" else "y"
                low, high = figure["layout"][f"{along}axis"]["range"]
                assert low <= min(bars[along]) and max(bars[along]) <= high
    assert all(go.Figure(figure).data for figure in picture.figures)


def test_the_learners_error_is_the_integral_of_the_squared_gap():
    (points, weights), (height, slope, twist) = oracle.rule(2), (0.4, 0.2, 2)
    centred = points - 0.5
    gap = points.min(axis=1) - (height + slope * centred.sum(axis=1) + twist * centred.prod(axis=1))
    assert f"error is {number(weights @ gap**2)};" in meaning.SLOPE.draw(height, slope, twist).reading
    assert "Close enough" in meaning.SLOPE.draw(0.33, 0.5, 1.2).reading


def test_the_first_answer_is_the_least_squares_fit():
    points, weights = oracle.rule(2)
    terms = np.column_stack([np.ones(len(points)), points - 0.5, (points - 0.5).prod(axis=1)])
    fit = np.linalg.solve(terms.T * weights @ terms, terms.T * weights @ points.min(axis=1))
    assert fit == pytest.approx([1 / 3, 0.5, 0.5, 1.2])
    assert all(f"here {value}" in meaning.SLOPE.answer for value in ("1/3", "0.5", "1.2"))


def test_a_file_has_two_sliders_a_step_at_most_and_no_answer_in_sight():
    for i in range(len(HANDOUT)):
        scene = HANDOUT.scene(i)
        assert 1 <= len(scene.sliders) <= 2
        assert scene.answer and scene.answer not in " ".join([scene.sentence, *scene.findings])
    slope, twist = (step for step in HANDOUT.steps if step.name == meaning.SLOPE.name)
    for step, values in ((slope, {"slope": 0.5}), (twist, {"twist": 1.2})):
        assert "Close enough" not in Story([step]).scene(0).findings[0]
        assert "Close enough" in Story([step]).scene(0, values).findings[0]


def test_the_product_formula_meets_the_integral():
    picture = structure.PRODUCTS.draw(0.3, -0.5)
    by_hand, integrated = (trace["y"] for trace in picture.figures[1]["data"])
    assert by_hand == pytest.approx(integrated, abs=1e-6)
    opened = ix.analyze(build(picture.recipe))
    assert by_hand == pytest.approx([opened.index("x1"), opened.index("x2"), opened.index("x1", "x2")], abs=1e-6)


def test_the_challenges_can_be_met():
    assert "its own dual, so" in structure.DUALITY.draw(0.9).reading
    assert len({trace["y"][0] for trace in meaning.GAMES.draw(0.9).figures[0]["data"]}) == 1
