import json

import numpy as np
import pytest

import interaction as ix
from interaction.decisions.scores import Claim, Column, Table
from interaction.explorer.scenario import edits, exports, fits, storage
from interaction.explorer.scenario.capacity_editors import converted
from interaction.explorer.scenario.contests import TooSlow, contest_of
from interaction.explorer.scenario.fit_state import dated
from interaction.explorer.scenario.fitting import answered, fitted, statements_of
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.stories.story import Story
from interaction.findings.comparison import compare
from interaction.findings.sentences import findings
from interaction.findings.standings import verdict
from interaction.findings.tables import index_table
from interaction.maths import limits
from interaction.maths.sets import subsets
from interaction.plots.comparison import comparison_bars

SUPPLIERS, STUDENTS = examples()["suppliers"], examples()["students"]
NAMES = SUPPLIERS.function.names


def pairs(scenario):
    study = RecipeStudy(scenario.function)
    return study.read(subsets.pairs(study.n))


def said(scenario):
    return " ".join(findings(RecipeStudy(scenario.function), scenario.table))


def through_a_link(scenario):
    return storage.from_link(storage.to_link(scenario).query[2:].partition("&")[0])


def scored(rows, n=3, noise=0.03):
    rng = np.random.default_rng(0)
    x = rng.random((rows, n)).round(2)
    y = 0.6 * x[:, :2].min(axis=1) + 0.4 * x[:, 2] + rng.normal(0, noise, rows)
    columns = tuple(Column(f"c{i}", tuple(x[:, i].tolist())) for i in range(n))
    table = Table(tuple(f"P{i}" for i in range(rows)), columns, Column("y", tuple(y.tolist())))
    return Scenario(Recipe("choquet", table.names), table=table)


def test_the_examples_stored_ranges_are_those_of_its_statements():
    room = ix.compatible(statements_of(SUPPLIERS, NAMES), NAMES)
    study = RecipeStudy(SUPPLIERS.function)
    masks = subsets.all_by_size(4, 2)[1:]
    expected = [room.index_range(*subsets.members(mask, NAMES)) for mask in masks.tolist()]
    assert study.read(masks).extremes == pytest.approx(np.array(expected), abs=1e-5)


def test_the_supplier_is_settled_in_a_few_questions_however_they_are_answered():
    def winners(scenario, asked):
        contest = contest_of(scenario)
        if (question := contest.standings.question) is None:
            assert 1 <= asked <= 4 and "The winner is settled" in verdict(contest)[0]
            (winner,) = contest.standings.winners
            room, rows = ix.compatible(statements_of(scenario, NAMES), NAMES), scenario.table.unit_scores
            assert min(room.gap_range(rows[winner], row)[0] for row in rows) > -1e-7
            return {winner}
        assert "The winner is open" in verdict(contest)[0]
        both, found = (contest.labels[question.first], contest.labels[question.second]), set()
        for answer in (both, both[::-1]):
            after = answered(scenario, *answer)
            narrowing = np.ptp(scenario.function.fit.ends, axis=1) - np.ptp(after.function.fit.ends, axis=1)
            assert narrowing.min() > -1e-5
            found |= winners(after, asked + 1)
        return found

    assert len(winners(SUPPLIERS, 0)) >= 3


def test_an_open_sign_is_open_in_sentences_tables_comparisons_and_on_the_stage():
    study, text = RecipeStudy(SUPPLIERS.function), said(SUPPLIERS)
    assert "“quality + delivery” (+0.06 to" in text and "sign of 5 of the 6 pairs open" in text
    assert "redundant" not in text and "matters most" not in text and "95%" not in text
    assert index_table(study)["remark"].tolist().count("sign open") == 5
    assert comparison_bars(compare({"fit": study}), 1)["data"][0]["y"].count(None) == 5
    scene = Story.of(SUPPLIERS.viewing(stage_charts=("pairs", "importance"))).scene(0)
    assert str(scene.figures).count("(sign open; allowed range") >= 5
    on_stage = " ".join([scene.title, *scene.findings])
    assert "sign of 5 of the 6 pairs open" in on_stage and "Ranges are what the statements allow" in on_stage


@pytest.mark.parametrize("charts", [("pairs", "importance"), ("scores",), ("shares",)])
def test_a_step_keeps_its_ranges_in_a_link_for_others(charts):
    told = SUPPLIERS.but(story=(Step(SUPPLIERS, charts=charts),))
    sent = through_a_link(exports.for_an_audience(told, table=True))
    here, there = (Story.of(own).scene(0) for own in (told, sent))
    assert list(here.figures) == list(charts)
    assert (there.title, there.figures) == (here.title, here.figures)
    assert there.findings == here.findings
    assert "comes first" not in here.title or "under the one capacity shown" in here.title
    assert bool(sent.story[0].scenario.claims) == ("shares" in charts)


def test_ranges_travel_without_the_data_and_say_nothing_of_them():
    shared = through_a_link(exports.for_others(SUPPLIERS))
    assert (shared.table, shared.claims, shared.function.fit.data) == (None, (), "")
    assert said(shared) == said(SUPPLIERS) == said(storage.from_json(storage.to_json(SUPPLIERS)))
    with pytest.raises(ix.InputError, match="without the table and statements"):
        contest_of(dated(shared.but(table=SUPPLIERS.table)))
    large = fitted(scored(3000), 2, scores=True)[0]
    assert through_a_link(large).table is None and said(through_a_link(large)) == said(large)


CHANGES = {
    "a statement": lambda s: s.but(claims=s.claims[:-1]),
    "every statement": lambda s: s.but(claims=(), table=None),
    "a scale": lambda s: fits.with_columns(s, [own.but(high=200) for own in s.table.columns]),
    "the dual": lambda s: edits.with_function(s, dual=True),
    "the family": lambda s: edits.with_family(s, "multilinear"),
    "a shape": lambda s: edits.with_function(s, shapes=(Shape("price", "bell", (0.5, 0.1)),)),
}


@pytest.mark.parametrize("change", CHANGES)
def test_after_another_change_there_are_neither_ranges_nor_signs(change):
    changed = dated(CHANGES[change](answered(SUPPLIERS, "Birch", "Alder")))
    for own in (changed, through_a_link(changed), through_a_link(exports.for_others(changed))):
        assert pairs(own).open.all() and not any(pairs(own).range_texts())
        assert "no sign or order can be claimed" in said(own) and "complementary" not in said(own)
    with pytest.raises(ix.InputError, match="cannot be told"):
        contest_of(changed)


def test_a_new_name_or_form_keeps_the_ranges_and_a_moved_slider_ends_them():
    assert pairs(dated(edits.renamed(SUPPLIERS, 0, "cost"))).range_texts() == pairs(SUPPLIERS).range_texts()
    reformed = edits.with_function(SUPPLIERS, capacity=converted(SUPPLIERS.function, "coalitions"))
    assert pairs(reformed).range_texts() == pairs(SUPPLIERS).range_texts()
    moved = edits.moved(SUPPLIERS, {"importance:0": 0.4})
    assert pairs(moved).ends is None and "no longer apply" in said(moved)
    assert exports.for_others(moved).function.fit is None


def test_refused_ranges_leave_every_sign_open(monkeypatch):
    monkeypatch.setattr(limits, "OPEN_FIT_TERMS", 3)
    refused = fitted(scored(4), 2, scores=True)[0]
    assert pairs(refused).open.all() and "Choose a smaller k" in said(refused)


def test_what_a_small_k_assumes_and_a_large_one_leaves_unknown():
    assert "0 by assumption" in said(fitted(STUDENTS, 1, scores=True)[0])
    assert index_table(RecipeStudy(fitted(STUDENTS, 3, scores=True)[0].function))["remark"].iloc[-1] == "sign open"


def test_scores_give_intervals_and_shares_of_resamples():
    scenario = fitted(scored(60), 2, scores=True)[0]
    fit = ix.fit_capacity(
        scenario.table.unit_scores, scenario.table.target.values, free_scale=True, names=["c0", "c1", "c2"]
    )
    assert pairs(scenario).extremes[0] == pytest.approx(fit.interval("c0", "c1"), abs=1e-5)
    assert pairs(scenario).open.tolist() == [False, True, True]
    contest, x = contest_of(scenario), scenario.table.unit_scores
    assert contest.standings.shares.sum(axis=0) == pytest.approx(1)
    assert (0.6 * x[:, :2].min(axis=1) + 0.4 * x[:, 2]).argmax() in contest.standings.contenders
    assert "resamples" in verdict(contest)[0] and "ertainly" not in " ".join(verdict(contest))


def test_slow_shares_wait_to_be_asked_for():
    scenario = fitted(scored(1001).but(claims=(Claim("more_important", ("c0", "c1")),)), 1, scores=False)[0]
    with pytest.raises(TooSlow):
        contest_of(scenario)
    assert contest_of(scenario, asked=True) is contest_of(scenario)


@pytest.mark.parametrize("damage", [{"ends": [[0, 1]]}, {"ends": [[1, 0]] * 10}, {"ends": [[0, 1e9]] * 10}, {"k": 0}])
def test_a_damaged_fit_is_refused(damage):
    content = json.loads(storage.to_json(SUPPLIERS))
    content["scenario"]["function"]["fit"] |= damage
    with pytest.raises(ix.InputError, match="cannot be opened"):
        storage.from_json(json.dumps(content).encode())


def test_a_file_whose_statements_were_edited_has_no_ranges():
    assert storage.from_json(storage.to_json(SUPPLIERS.but(claims=SUPPLIERS.claims[1:]))).function.fit.outdated
