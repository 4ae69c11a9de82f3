"""What is said of a fit agrees with what was answered, and with every other page."""

from pathlib import Path

import numpy as np
import pytest

from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Claim, Column, Table
from interaction.explorer.scenario import exports, storage
from interaction.explorer.scenario.contests import contest_of
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.fitting import answered, fitted
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.pairs import strongest_pair
from interaction.findings.sentences import findings
from interaction.findings.verdicts import assess
from interaction.maths.sets import subsets
from tests.simulated_scores import rated_scenario


def offers(rows):
    columns = tuple(Column(f"c{i}", tuple(column)) for i, column in enumerate(np.transpose(rows).tolist()))
    table = Table(tuple(f"Offer {i}" for i in range(len(rows))), columns)
    return Scenario(Recipe("choquet", table.names), table=table)


def ranking_of(scenario):
    return Ranking(build(scenario.function), scenario.table)


def is_named(scenario):
    study = RecipeStudy(scenario.function)
    text = " ".join(findings(study))
    named = bool(strongest_pair(study))
    assert named == ("redundant" in text or "complementary" in text) == study.read(subsets.pairs(study.n)).drawn.any()
    return named


@pytest.mark.parametrize(("seed", "k"), [(0, 2), (1, 2), (2, 2), (3, 1), (4, 3)])
def test_the_settled_winner_is_ranked_first_and_every_answer_shows(seed, k):
    rows = np.random.default_rng(seed).dirichlet(np.ones(4), 10).round(2) * 0.9
    scenario = fitted(offers(rows).but(claims=(Claim("more_important", ("c0", "c1"), 0.05),)), k, scores=False)[0]
    while question := (contest := contest_of(scenario)).standings.question:
        scenario = answered(scenario, contest.labels[question.second], contest.labels[question.first])
        ranking = ranking_of(scenario)
        for claim in scenario.claims[1:]:
            better, worse = (scenario.table.rows[label] for label in claim.about)
            assert ranking.ranks[better] < ranking.ranks[worse]
    assert len(scenario.claims) > 1
    (winner,) = contest.standings.winners
    assert np.flatnonzero(ranking.ranks == 1).tolist() == [winner]
    assert ranking.scores[winner] - np.sort(ranking.scores)[-2] > 1e-4


def test_a_winner_that_follows_from_the_statements_is_not_left_in_a_tie():
    said = offers([[0.2, 0.8], [0.8, 0.2]]).but(claims=(Claim("importance", ("c0",), 0.5, 0.9),))
    scenario = fitted(said, 2, scores=False)[0]
    assert contest_of(scenario).standings.winners == (1,)
    assert np.diff(ranking_of(scenario).scores)[0] > 0.005


def test_no_share_goes_to_a_rank_that_needs_a_tie_on_the_edge():
    # In so narrow a range, one draw in a thousand lies within a tie of the edge.
    said = offers([[0.2, 0.8], [0.8, 0.2]]).but(claims=(Claim("importance", ("c0",), 0.5, 0.50005),))
    standings = contest_of(fitted(said, 1, scores=False)[0]).standings
    assert standings.shares == pytest.approx(np.array([[0, 1], [1, 0]]), abs=1e-12)


def test_answers_that_force_a_tie_leave_the_others_their_lead():
    beats = [Claim("beats", (f"Offer {i}", f"Offer {j}")) for i, j in ((0, 1), (1, 0), (2, 0))]
    scenario = offers([[0.2, 0.8, 0.5], [0.8, 0.2, 0.5], [0.3, 0.3, 0.7]]).but(claims=tuple(beats))
    ranking = ranking_of(fitted(scenario, 2, scores=False)[0])
    assert ranking.scores[2] - ranking.scores[0] > 0.005
    assert ranking.ranks.tolist() == [2, 2, 1]


def test_an_answer_against_the_scores_shows_too():
    scenario = fitted(rated_scenario(30, 3, 0, seed=0), 2, scores=True)[0]
    question = contest_of(scenario).standings.question
    behind, ahead = sorted((question.first, question.second), key=ranking_of(scenario).scores.__getitem__)
    after = ranking_of(answered(scenario, scenario.table.labels[behind], scenario.table.labels[ahead]))
    assert after.scores[behind] - after.scores[ahead] > 0.01


@pytest.mark.parametrize("bend", [1, 2])
def test_a_sum_seldom_gets_a_pair_and_never_beside_a_verdict_of_noise(bend):
    named = 0
    for seed in range(20):
        scenario = fitted(rated_scenario(40, 6, 0, seed, bend), 2, scores=True)[0]
        shared = storage.from_link(storage.to_link(exports.for_others(scenario)).query[2:])
        assert is_named(scenario) == is_named(storage.from_json(storage.to_json(scenario))) == is_named(shared)
        if is_named(scenario):
            named += 1
            assert "may" not in assess(scenario.table).verdict
    assert named <= 1


def test_a_real_pair_is_named_and_the_verdict_agrees():
    for seed in range(4):
        scenario = fitted(rated_scenario(60, 4, 0.3, seed), 2, scores=True)[0]
        assert strongest_pair(RecipeStudy(scenario.function)) == (0, 1)
        assert "look real" in assess(scenario.table).verdict


def test_a_sign_that_was_stated_needs_no_test():
    stated = rated_scenario(40, 4, 0, seed=0).but(claims=(Claim("complementary", ("c2", "c3"), 0.05),))
    assert strongest_pair(RecipeStudy(fitted(stated, 2, scores=True)[0].function)) == (2, 3)


def test_a_released_fit_of_a_sum_no_longer_names_its_lucky_pair():
    link = (Path(__file__).with_name("released") / "version-2-fit.link").read_text().strip()
    scenario = storage.from_link(link.removeprefix("s="))
    assert any(low * high > 0 for low, high in scenario.function.fit.ends[6:])
    assert not is_named(scenario)
