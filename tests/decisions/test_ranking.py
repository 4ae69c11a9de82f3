import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.decisions.ranking import Ranking, ranks_of
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.families import FAMILIES, build
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.explanation import waterfall
from tests.reference import PUBLISHED


def ranking(scenario):
    return Ranking(build(scenario.function), scenario.table)


def explained(scenario, *rows):
    return waterfall(RecipeStudy(scenario.function), ranking(scenario), *rows)


def test_the_students_are_scored_out_of_twenty():
    assert_allclose(ranking(examples()["students"]).scores[:3], [13.9, 13.6, 14.9])


@pytest.mark.parametrize("example", ["hdi", "hdi_indicators"])
def test_published_human_development_indices(example):
    case, ranked = PUBLISHED["hdi"], ranking(examples()[example])
    scores = dict(zip(ranked.table.labels, ranked.scores, strict=True))
    published = case["published"]["hdi"]
    assert {name: scores[name] for name in published} == pytest.approx(published, abs=case["tolerance"])
    assert ranked.scores == pytest.approx(ranked.observed, abs=case["tolerance"])


def test_columns_match_by_name_and_keep_their_direction():
    table = Table(("p", "q"), (Column("COST", (10, 40), 10, 30, True), Column("size", (0.2, 1))))
    ranked = Ranking(build(Recipe("arithmetic", ("size", "cost"), weights=(1, 3))), table)
    assert (ranked.scores.tolist(), ranked.capped) == (pytest.approx([0.8, 0.25]), 1)
    with pytest.raises(ix.InputError, match="no column for “speed”"):
        Ranking(build(Recipe("minimum", ("size", "speed"))), table)


def test_ties_share_the_better_rank():
    assert ranks_of(np.array([0.1 + 0.2, 0.5, 0.3, 0.1])).tolist() == [2, 1, 2, 4]


@pytest.mark.parametrize("family", sorted(FAMILIES.keys() - {"formula"}))
def test_a_waterfall_adds_up_to_the_score_or_the_gap(family):
    scenario = edits.with_family(examples()["students"], family)
    marks = np.array([[18, 16, 10], [10, 12, 18]]) / 20
    first, second = 20 * build(scenario.function)(marks)
    alone, gap = explained(scenario, 0), explained(scenario, 0, 1)
    assert alone.start[1] + sum(value for _, value in alone.steps) == pytest.approx(first, abs=1e-11)
    assert sum(value for _, value in gap.steps) == pytest.approx(first - second, abs=1e-11)


def test_a_waterfall_term_is_the_index_times_the_distances_from_the_middle():
    steps = dict(explained(examples()["students"], 0).steps)
    assert (steps["maths"], steps["maths + physics"]) == pytest.approx((20 * 0.295 * 0.4, 20 * -0.54 * 0.4 * 0.3))
    assert dict(explained(edits.with_family(examples()["students"], "multilinear"), 0).steps)["remainder"] == 0
