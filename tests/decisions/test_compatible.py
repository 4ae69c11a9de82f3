"""Against the reference, exact draws with rejection, and programmes and vertices built from the definitions."""

import pickle
from itertools import combinations, product

import highspy
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import interaction as ix
from interaction.decisions import conflicts, shares
from interaction.decisions import standings as standings_module
from interaction.decisions.compatible import Region
from interaction.decisions.solver import Infeasible, Unsolved
from interaction.decisions.standings import standings
from interaction.decisions.statements import Conflict
from tests import reference

ABC, ABCD = list("abc"), list("abcd")


def generators(scores):
    """The results of each single criterion, each pair's min and each pair's max. 2-additive capacities mix these."""
    pairs = scores[:, list(combinations(range(scores.shape[1]), 2))]
    return scores, pairs.min(axis=2), pairs.max(axis=2)


def exact_results(scores, count, seed=0):
    """Under 2-additive capacities drawn exactly: a coin for min or max, and flat Dirichlet weights."""
    rng, (singles, lows, highs) = np.random.default_rng(seed), generators(scores)
    n, pairs = singles.shape[1], lows.shape[1]
    weights, coins = rng.dirichlet(np.ones(n + pairs), count), rng.random((count, pairs)) < 0.5
    return weights[:, :n] @ singles.T + (weights[:, n:] * coins) @ lows.T + (weights[:, n:] * ~coins) @ highs.T


def shares_among(results):
    ranks = stats.rankdata(-results, axis=1)
    return np.array([(ranks == rank + 1).mean(axis=0) for rank in range(results.shape[1])]).T


def values_of(drawn):
    return np.array([v.values for v in drawn])


def beats(scores, pairs):
    return [ix.Beats(scores[a], scores[b], 0) for a, b in pairs]


def level_scores(seed, rows, n):
    scores = np.random.default_rng(seed).random((rows, n))
    return scores - 0.8 * scores.mean(axis=1, keepdims=True)


@pytest.mark.parametrize("case", reference.COMPATIBLE, ids=lambda case: case["name"])
def test_the_reference(case):
    scores = np.array(case["scores"])
    said = [
        ix.Beats(scores[given[0]], scores[given[1]], given[2]) if kind == "Beats" else getattr(ix, kind)(*given)
        for kind, *given in case["statements"]
    ]
    room = ix.compatible(said, case["names"], case["k"])
    for subset, ends in case["index_range"].items():
        assert room.index_range(*subset.split(",")) == pytest.approx(ends, abs=1e-8)
    least = Region(said, case["names"], case["k"]).gap_ranges(scores)
    for pair, ends in case["gap_range"].items():
        i, j = map(int, pair.split(","))
        assert room.gap_range(scores[i], scores[j]) == pytest.approx(ends, abs=1e-8)
        assert (least[i, j], -least[j, i]) == pytest.approx(ends, abs=1e-8)
    found = room.rank_shares(scores)
    assert np.abs(found.to_numpy() - case["rank_shares"]).max() <= found.attrs["error"] <= 0.02


def test_ranges_are_those_of_the_vertices():
    """The vertices of all capacities are those with values 0 and 1."""
    games = [ix.SetFunction([0, *bits, 1], ABC) for bits in product((0, 1), repeat=6)]
    analyses = [ix.analyze(ix.Choquet(v)) for v in games if v.is_monotone]
    room, indices = ix.compatible([], ABC, k=3), np.array([own.to_frame()["I"] for own in analyses])
    for mask in range(8):
        names = [name for i, name in enumerate(ABC) if mask >> i & 1]
        assert room.index_range(*names) == pytest.approx((indices[:, mask].min(), indices[:, mask].max()), abs=1e-9)
    assert ix.compatible([], ABC, k=2).index_range(*ABC) == (0, 0)
    assert Region([], ABC).index_ranges()[0b101] == pytest.approx((-1.2, 1.2))


@pytest.mark.parametrize(("n", "pairs"), [(3, []), (5, [(0, 1), (2, 3), (4, 1)]), (8, [(0, 1), (2, 3)])])
def test_shares_are_those_of_exact_draws(n, pairs):
    scores = level_scores(n, 6, n)
    results = exact_results(scores, 400_000)
    pairs = [sorted(pair, key=lambda row: -results[:, row].mean()) for pair in pairs]
    for a, b in pairs:
        results = results[results[:, a] >= results[:, b]]
    found = ix.compatible(beats(scores, pairs), list("abcdefgh")[:n]).rank_shares(scores, tolerance=0.01)
    assert np.abs(found.to_numpy() - shares_among(results)).max() <= found.attrs["error"] <= 0.01


@pytest.mark.parametrize("width", [0, 1e-12, 1e-9, 1e-8, 1e-6, 1e-3])
def test_a_thin_slab_is_filled_evenly(width):
    scores = level_scores(1, 5, 3)
    results = exact_results(np.vstack([scores, [[0.9, 0.2, 0.4], [0.3, 0.7, 0.5]]]), 2_000_000)
    results = results[np.abs(results[:, 5] - results[:, 6]) < 0.003, :5]
    said = [ix.Beats([0.9, 0.2, 0.4], [0.3, 0.7, 0.5], 0), ix.Beats([0.3, 0.7, 0.5], [0.9, 0.2, 0.4], -width)]
    assert_allclose(ix.compatible(said, ABC).rank_shares(scores), shares_among(results), atol=0.02)


@pytest.mark.parametrize("high", [0, 1e-9, 1e-7, 1e-4])
def test_a_criterion_of_no_importance_drops_out(high):
    scores = level_scores(2, 5, 4)
    found = ix.compatible([ix.ImportanceBetween("d", 0, high)], ABCD).rank_shares(scores)
    assert_allclose(found, shares_among(exact_results(scores[:, :3], 200_000)), atol=0.02)


def test_a_criterion_drops_out_of_general_capacities_too():
    case = reference.COMPATIBLE[0]
    scores = np.column_stack([case["scores"], [0.9, 0.1, 0.5, 0.3]])
    found = ix.compatible([ix.ImportanceBetween("d", 0, 0)], ABCD, k=4).rank_shares(scores)
    assert_allclose(found, case["rank_shares"], atol=0.02)


@pytest.mark.parametrize("k", [1, 2])
def test_weighted_means_have_flat_dirichlet_weights(k):
    said = [ix.InteractionBetween(a, b, 0, 0) for a, b in combinations(ABCD, 2)]
    drawn = values_of(ix.compatible(said, ABCD, k).sample(5000))
    assert stats.kstest(drawn[:, 1], stats.beta(1, 3).cdf).pvalue > 0.001
    assert_allclose(drawn[:, 3], drawn[:, 1] + drawn[:, 2], atol=1e-9)


def test_draws_are_capacities_that_agree_and_repeat():
    said = [ix.ImportanceBetween("a", 0.3, 0.3), ix.MoreImportant("b", "c", 0.1), ix.ImportanceBetween("d", 0, 1e-8)]
    room = ix.compatible(said, ABCD, k=3)
    drawn = room.sample(200)
    assert len(drawn) == 200
    for v in drawn:
        importance = ix.shapley(v)
        assert (v.is_monotone, v.values[0], v.values[-1]) == (True, 0, 1)
        assert importance["a"] == pytest.approx(0.3, abs=1e-6)
        assert importance["b"] - importance["c"] >= 0.1 - 1e-6
        assert ix.mobius(v)["a", "b", "c", "d"] == pytest.approx(0, abs=1e-9)
    assert (values_of(ix.compatible(said, ABCD, k=3).sample(200)) == values_of(drawn)).all()
    assert not np.allclose(values_of(room.sample(200, seed=1)), values_of(drawn))


def test_a_single_point():
    room = ix.compatible([ix.InteractionBetween("a", "b", low=1)], ABC)
    assert room.index_range("a", "b") == pytest.approx((1.2, 1.2))
    assert room.index_range("c") == (0, 0)
    assert_allclose(values_of(room.sample(2)), [[0, 0, 0, 1, 0, 0, 0, 1]] * 2, atol=1e-12)
    found = room.rank_shares([[1, 2, 9], [5, 1, 0], [2, 2, 0]])
    assert (found.to_numpy().tolist(), found.attrs["error"]) == ([[0, 1, 0], [0, 1, 0], [1, 0, 0]], 0)


def test_one_criterion():
    room = ix.compatible([], ["a"])
    assert (room.index_range("a"), room.gap_range([3], [1])) == (pytest.approx((1, 1)), (2, 2))
    assert room.rank_shares([[1], [3]]).to_numpy().tolist() == [[0, 1], [1, 0]]
    assert room.rank_shares([[1]]).to_numpy().tolist() == [[1]]
    assert repr(room) == "<The 1-additive capacities on a that agree with 0 statements>"


def test_alternatives_said_to_be_equal_share_the_better_rank():
    scores = level_scores(3, 4, 4)
    found = ix.compatible(beats(scores, [(0, 1), (1, 0)]), ABCD).rank_shares(scores).to_numpy()
    assert (found[0] == found[1]).all()
    assert found[0, -1] == 0
    assert_allclose(found.sum(axis=1), 1)


@pytest.mark.parametrize(("factor", "offset"), [(1e-9, 0), (1e6, 0), (1, 1e6)])
def test_labels_count_and_order_and_units_do_not(factor, offset):
    table = pd.DataFrame(level_scores(4, 3, 3), columns=ABC, index=list("PQR"))
    other = (factor * table + offset)[["c", "a", "b"]]
    plain, moved = (ix.compatible([ix.Beats(own.loc["P"], own.loc["Q"], 0)], ABC) for own in (table, other))
    ends = np.array(plain.gap_range(table.loc["P"], table.loc["R"]))
    assert_allclose(moved.gap_range(other.loc["P"], other.loc["R"]), factor * ends, rtol=1e-7)
    found = moved.rank_shares(other.assign(note="text"))
    assert (list(found.index), list(found.columns)) == (list("PQR"), [1, 2, 3])
    assert_allclose(found, plain.rank_shares(table), atol=0.03)


def test_a_tolerance_out_of_reach_is_reported(monkeypatch):
    monkeypatch.setattr(shares, "_MOST_WORK", 0)
    with pytest.warns(UserWarning, match="not to 0.002"):
        found = ix.compatible([], ABC).rank_shares(np.eye(3), tolerance=0.002)
    assert found.attrs["error"] > 0.002


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda room: room.index_range("z"), "z"),
        (lambda room: room.gap_range([1, 2], [1, 2, 3]), "needs 3 scores"),
        (lambda room: room.rank_shares([1, 2, 3]), "a row for each"),
        (lambda room: room.rank_shares([[1, 2, np.nan]]), "finite"),
        (lambda room: room.rank_shares(np.ones((501, 3))), "limit for this is 500"),
        (lambda room: room.rank_shares(np.eye(3), tolerance=0), "tolerance"),
        (lambda room: room.sample(10**9), "number of draws"),
        (lambda room: room.sample(1, seed=-1), "seed"),
        (lambda room: ix.compatible(ix.MoreImportant("a", "b"), ABC), "a list"),
        (lambda room: ix.compatible([ix.ImportanceBetween("a", 0.6, 0.4)], ABC), "satisfies this:"),
        (lambda room: ix.compatible([ix.MoreImportant("a", "b", 1e100)], ABC), "satisfies this:"),
        (lambda room: ix.compatible([ix.Beats([1, 2, 3], [1, 2, 3], 1e-12)], ABC), "satisfies this:"),
        (lambda room: standings(Region([], ABC), np.ones((10_001, 3))), "limit for this is 10,000"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ix.InputError, match=message):
        call(ix.compatible([], ABC))


def test_a_solver_that_gives_up_is_no_conflict(monkeypatch):
    run = highspy.Highs.run

    def hurried(self):
        self.setOptionValue("simplex_iteration_limit", 0)
        return run(self)

    monkeypatch.setattr(highspy.Highs, "run", hurried)
    with pytest.raises(Unsolved) as caught:
        ix.compatible([ix.MoreImportant("a", "b", 0.2)], ABC)
    assert not isinstance(caught.value, Infeasible)


CYCLES = [ix.MoreImportant(a, b) for a, b in ("ab", "bc", "cd", "da", "ad")]


@pytest.mark.parametrize("function", [ix.compatible, ix.fit_statements])
def test_the_shorter_of_two_conflicts_is_named(function):
    with pytest.raises(Conflict, match=r"together: “d” matters more than “a”[^;]*; “a”[^;]*weaken one\.$") as caught:
        function(CYCLES, ABCD)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.positions, copy.smallest) == ((3, 4), True)


def test_a_search_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(conflicts, "_MOST_WORK", 0)
    with pytest.raises(Conflict, match="cut short") as caught:
        ix.compatible(CYCLES, ABCD)
    assert (caught.value.positions, caught.value.smallest) == ((0, 1, 2, 3), False)


def best_lead(results, row, rivals, pairs, margin=0):
    """Over mixtures of the columns of `results` under which the pairs hold. None if there is none."""
    rows = [[*(results[b] - results[a]), 0] for a, b in pairs] + [[*(results[b] - results[row]), 1] for b in rivals]
    ends, count = [-margin] * len(pairs) + [0] * len(rivals), results.shape[1]
    found = optimize.linprog([0] * count + [-1], rows, ends, [[1] * count + [0]], [1], [(0, 1)] * count + [(-9, 9)])
    return -found.fun if found.success else None


@pytest.mark.parametrize("seed", range(6))
def test_no_fewer_statements_conflict(seed):
    scores, rng = level_scores(seed, 7, 3), np.random.default_rng(seed)
    every = list(combinations(range(7), 2))
    pairs = [tuple(rng.permutation(every[i])) for i in rng.choice(21, 14, replace=False)]
    with pytest.raises(Conflict) as caught:
        ix.compatible([ix.Beats(scores[a], scores[b], 0.01) for a, b in pairs], ABC)
    results, named = np.hstack(generators(scores)), [pairs[i] for i in caught.value.positions]
    assert best_lead(results, 0, [], named, 0.01) is None
    for fewer in combinations(pairs, len(named) - 1):
        assert not fewer or best_lead(results, 0, [], fewer, 0.01) is not None


@pytest.mark.parametrize("seed", range(3))
def test_standings_are_those_of_a_programme_for_each_claim(seed):
    scores = np.random.default_rng(seed).random((12, 4))
    results, means = np.hstack(generators(scores)), scores.mean(axis=1)
    pairs = [sorted((row, row + 1), key=lambda own: -means[own]) for row in range(6)]
    reported = []
    found = standings(Region(beats(scores, pairs), ABCD), scores, reported.append)
    for (i, a), (j, b) in product(enumerate(found.leaders), repeat=2):
        assert found.ahead[i, j] == (a != b and best_lead(results, b, [a], pairs) < 1e-9)
    could = {row for row in range(12) if best_lead(results, row, set(range(12)) - {row}, pairs) > 1e-9}
    assert (set(found.contenders), found.caveats) == (could, [])
    assert (np.diff(reported) >= -1e-12).all()
    assert reported[-1] == 1


def test_a_contender_too_rare_to_be_drawn_is_found():
    found = standings(Region([], ABCD), [[0.999] * 4, [1, 0, 0, 0], [0.9, 0, 0.5, 0]])
    assert (found.shares[1, 0], found.contenders, found.winners) == (0, (0, 1), ())
    assert found.question == standings_module.Question(0, 1, 1.0)


def test_the_question_splits_most_evenly():
    scores = np.array([[0.9, 0.3, 0.3], [0.3, 0.8, 0.3], [0.3, 0.3, 0.79]])
    results, question = exact_results(scores, 100_000), standings(Region([], ABC), scores).question
    assert {question.first, question.second} == {1, 2}
    assert question.share == pytest.approx(np.mean(results[:, question.first] > results[:, question.second]), abs=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_any_answers_settle_the_winner_without_conflict_or_repeat(seed):
    scores, rng, pairs = level_scores(seed, 7, 4), np.random.default_rng(seed), []
    scores = np.vstack([scores, scores])
    while question := (found := standings(Region(beats(scores, pairs), ABCD), scores)).question:
        assert {question.first % 7, question.second % 7} not in [{a % 7, b % 7} for a, b in pairs]
        pairs.append(tuple(rng.permutation([question.first, question.second])))
    assert 0 < len(pairs) < 7
    assert found.winners == (found.winners[0], found.winners[0] + 7)
    assert found.shares[found.winners[0], 0] == 1


def test_a_long_table_says_what_was_left_out(monkeypatch):
    scores = level_scores(0, 120, 3)
    found = standings(Region([], ABC), scores)
    assert_allclose(found.shares, shares_among(exact_results(scores, 50_000))[:, :50], atol=0.02)
    results = np.hstack(generators(scores))
    could = {row for row in range(120) if best_lead(results, row, set(range(120)) - {row}, []) > 1e-9}
    assert set(found.contenders) == could
    assert "leading 50 of the 120" in found.caveats[0]
    monkeypatch.setattr(standings_module, "_MOST_PROGRAMMES", 5)
    hurried = standings(Region([], ABC), scores)
    assert set(hurried.contenders) <= could <= {*hurried.contenders, *hurried.undecided}
    assert "not worked out" in hurried.caveats[1]
