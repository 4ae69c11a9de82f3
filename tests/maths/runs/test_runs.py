from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import interaction as ix
from interaction.findings.study import Study
from interaction.maths import limits
from interaction.maths.analysis import parts_of
from tests import simulated_runs as simulated


def table(rows=200, names="abc", seed=0):
    return pd.DataFrame(np.random.default_rng(seed).random((rows, len(names))), columns=list(names))


def unit(names):
    return dict.fromkeys(names, (0, 1))


def cannot_tell(a, *names):
    return np.isnan(a.index(*names)) and a.error(*names) == np.inf and np.isnan(a.normalized(*names))


def doubt(a):
    return parts_of(a).quality.doubt


@pytest.mark.parametrize("seed", range(5))
def test_300_borehole_runs_give_singles_and_pairs_to_a_thousandth(seed):
    a, _ = simulated.trial("borehole", simulated.random, 300, "none", seed)
    frame, known = a.to_frame(), simulated.BOREHOLE
    r = np.array(known["index"]) / 12 ** (frame["size"] / 2) / known["variance"] ** 0.5
    assert (frame["r"] - r)[frame["size"].between(1, 2)].abs().max() < 1e-3
    assert a.converged and a.unseen_r_squared > 0.9999 and a.function is None


def test_everything_that_follows_agrees_with_the_function():
    X = table() * 4 + 1
    f = ix.Formula("a*b + c^2", dict.fromkeys("abc", (1, 5)))
    a, exact = ix.analyze_runs(X, (X.a * X.b + X.c**2).rename("cost"), [(1, 5)] * 3), ix.analyze(f)
    assert a.to_frame()["I"].tolist() == pytest.approx(exact.to_frame()["I"].tolist(), abs=1e-9)
    assert (a.std, a.r_squared(2), a.slope("a", "b")) == pytest.approx((exact.std, exact.r_squared(2), 1))
    assert a.quantile(0.1) == pytest.approx(exact.quantile(0.1))
    assert a.approximation(1).coefficients == pytest.approx(exact.approximation(1).coefficients)
    assert a.total_sobol("a") == pytest.approx((12 + 16 / 9) / exact.std**2) and a.total_sobol_error("a") < 1e-6
    assert (parts_of(a).naming.result, exact.unseen_r_squared, Study(a).is_exact) == ("cost", None, False)


def test_columns_are_their_own_distributions_unless_told_otherwise():
    rng = np.random.default_rng(1)
    X = pd.DataFrame({"a": rng.lognormal(size=300), "b": rng.random(300) < 0.2, "c": rng.normal(size=300)})
    y = X.a * X.b + X.c**2
    a = ix.analyze_runs(X, y)
    assert (a.slope("a"), a.slope("b"), a.slope("a", "b")) == pytest.approx((X.b.mean(), X.a.mean(), 1))
    assert parts_of(a).inputs[0].observed.tolist() == X.a.tolist()
    told = ix.analyze_runs(X, y, inputs={"b": stats.bernoulli(0.5), "c": stats.norm(0.1, 1)})
    assert (told.slope("a"), told.slope("c")) == pytest.approx((0.5, 0.2))


def test_noise_is_part_of_the_spread_and_is_not_explained():
    X = table(2000)
    y = X.a + np.random.default_rng(5).normal(0, 12**-0.5, 2000)
    a = ix.analyze_runs(X, y, unit("abc"))
    assert a.std == pytest.approx(6**-0.5, abs=a.std_error) and a.std_error < 0.03
    assert (a.r_squared(3), a.unseen_r_squared) == pytest.approx((0.5, 0.5), abs=0.04)
    runs = parts_of(a).runs
    assert runs.unseen_rmse == pytest.approx(np.sqrt(np.mean((y - runs.held_out) ** 2)))
    assert (a.to_frame()["error"] > 0).all()


@pytest.mark.parametrize(("rows", "n"), [(30, 3), (100, 12), (300, 8)])
def test_pure_noise_is_in_doubt_and_within_its_bounds(rows, n):
    held = []
    for seed in range(8):
        rng = np.random.default_rng(seed)
        a = ix.analyze_runs(rng.random((rows, n)), rng.normal(size=rows))
        frame = a.to_frame().query("0 < size < 3").dropna()
        held += (frame["I"].abs() <= frame["error"]).tolist()
        assert not a.converged and a.unseen_r_squared < 0.3
    assert np.mean(held) >= 0.9


def test_unseen_r_squared_is_what_fresh_runs_show():
    claimed, found = [], []
    for seed in range(10):
        a, _ = simulated.trial("steps", simulated.replicated, 450, "none", seed)
        fresh = np.random.default_rng(100 + seed).random((4000, 4))
        y = simulated.evaluate(simulated.FUNCTIONS["steps"], fresh)
        claimed.append(a.unseen_r_squared)
        found.append(1 - np.mean((y - parts_of(a).predict(fresh)) ** 2) / y.var())
    assert -0.12 < np.mean(claimed) - np.mean(found) < 0.03


@pytest.mark.parametrize("design", simulated.UNIFORM + simulated.OBSERVED)
def test_the_bounds_hold(design):
    cases = product(["Ishigami", "kinked", "steps"], [(60, "even"), (150, "uneven"), (400, "none")])
    held = [simulated.held(*simulated.trial(name, design, *size, seed)) for seed, (name, size) in enumerate(cases)]
    assert np.concatenate(held).size >= 70 and np.concatenate(held).mean() >= 0.9


def test_more_runs_than_are_used_to_choose_terms():
    X = table(7000, "abcd")
    a = ix.analyze_runs(X, X.a * X.b + X.c**2 + np.random.default_rng(3).normal(0, 0.1, 7000), unit("abcd"))
    assert abs(a.index("a", "b") - 1) < a.error("a", "b") < 0.05


def test_a_long_table_shows_a_pair_too_faint_for_a_short_one():
    X = table(40_000)
    y = X.a + 0.15 * X.b * X.c + np.random.default_rng(4).normal(0, 0.4, len(X))
    a = ix.analyze_runs(X, y, unit("abc"))
    assert abs(a.index("b", "c") - 0.15) < a.error("b", "c") < 0.07


def test_fifty_inputs_from_fewer_runs_than_pairs():
    X = np.random.default_rng(0).random((300, 50))
    a = ix.analyze_runs(X, X.sum(axis=1) + 5 * X[:, 3] * X[:, 49], [(0, 1)] * 50)
    assert (a.index("x4", "x50"), a.index("x1"), a.index("x1", "x2")) == pytest.approx((5, 1, 0))
    assert a.converged and a.max_order == 2


@pytest.mark.parametrize("steps", [(0, 1), (0, 0.2, 0.4, 0.6, 0.8, 1)])
def test_one_at_a_time_tells_no_pair(steps):
    X = pd.DataFrame([{name: step} for name in "abc" for step in steps] + [{}], columns=list("abc")).fillna(0.5)
    a = ix.analyze_runs(X, X.a * X.b + X.c, unit("abc"))
    assert all(cannot_tell(a, *pair) for pair in combinations("abc", 2)) and not a.converged
    assert [a.index(name) for name in "abc"] == pytest.approx([0.5, 0.5, 1])
    assert np.isnan([a.r_squared(2), a.explained_share("a"), a.total_sobol("a")]).all()
    assert a.total_sobol_error("a") == np.inf and a.approximation(1).coefficient("c") == pytest.approx(1)
    assert a.to_frame().query("size == 2")["r_error"].tolist() == [np.inf] * 3
    with pytest.raises(ix.InputError, match="cannot tell"):
        a.approximation(2)


@pytest.mark.parametrize("copies", [1, 3])
def test_factorials_tell_what_is_not_aliased(copies):
    full = pd.DataFrame(list(product([-1, 1], repeat=4)) * copies, columns=list("abcd"))
    y = full.a + 2 * full.b + full.a * full.b
    whole = ix.analyze_runs(full, y)
    assert (whole.slope("a", "b"), whole.slope("c", "d")) == pytest.approx((1, 0)) and whole.converged
    pairs_with_pairs = ix.analyze_runs(full.assign(e=full.a * full.b * full.c), y)
    assert cannot_tell(pairs_with_pairs, "a", "b") and cannot_tell(pairs_with_pairs, "a", "c")
    assert (pairs_with_pairs.slope("b"), pairs_with_pairs.slope("a", "d")) == pytest.approx((2, 0))
    single_with_pair = ix.analyze_runs(full.assign(e=full.a * full.b), y)
    assert cannot_tell(single_with_pair, "e") and cannot_tell(single_with_pair, "a", "b")
    pairs_with_triples = ix.analyze_runs(full.assign(e=full.prod(axis=1)), y)
    assert pairs_with_triples.slope("a", "b") == pytest.approx(1) and cannot_tell(pairs_with_triples, "c", "d", "e")
    assert "larger groups" in doubt(pairs_with_triples)


def test_small_balanced_designs_give_their_classic_effects():
    full = pd.DataFrame(list(product([-1, 1], repeat=3)), columns=list("abc"))
    y = np.exp(full @ [0.6, 0.4, 0.2])
    a, half = ix.analyze_runs(full, y), ix.analyze_runs(full.assign(d=full.prod(axis=1)), y)
    assert (a.slope("b", "c"), half.slope("b")) == pytest.approx(((y * full.b * full.c).mean(), (y * full.b).mean()))
    assert cannot_tell(half, "b", "c")


def test_one_input_and_a_joint_effect_with_no_single_ones():
    X = table(600, "abcdef")
    assert ix.analyze_runs(X.a, X.a**4, [(0, 1)]).index("a") == pytest.approx(0.8)
    a = ix.analyze_runs(X, (X[list("abcd")] - 0.5).prod(axis=1) + X.e, unit("abcdef"))
    assert a.index(*"abcd") == pytest.approx(1)


@pytest.mark.parametrize("rule", ["a", "3 - 2*a", "1 - a - b", "a*a", "a*b", "a**9 + a", "a + 1e-4*(b > 0.5)"])
def test_a_column_that_follows_from_others_is_not_told_from_them(rule):
    X = table()
    X["d"] = X.eval(rule)
    a = ix.analyze_runs(X, X.a + X.d + 3 * X.c)
    assert cannot_tell(a, "d") and cannot_tell(a, "d", "c") and "apart" in doubt(a)
    assert a.slope("c") == pytest.approx(3)


@pytest.mark.parametrize("rows", [2, 3, 7, 9, 14])
def test_too_few_runs_tell_no_pair(rows):
    X = table(rows, "abcdefgh")
    a = ix.analyze_runs(X, X.a * X.b + X.c)
    assert cannot_tell(a, "a", "b") and cannot_tell(a, "g", "h") and not a.converged
    assert cannot_tell(a, "h") or rows > 9


def test_runs_in_a_part_of_the_range_are_not_carried_over_to_the_rest():
    X = table() * [0.6, 1, 1]
    a, exact = ix.analyze_runs(X, X.a + X.b, unit("abc")), ix.analyze(ix.Formula("min(a, 0.6) + b"))
    assert "range of “a”" in doubt(a) and abs(a.index("a") - exact.index("a")) < a.error("a")


def test_runs_past_the_range_help_but_do_not_count():
    X = table(600) * 2
    a, exact = ix.analyze_runs(X, np.maximum(X.a, 1) * X.b, unit("abc")), ix.analyze(ix.Formula("b + 0*a"))
    assert all(abs(a.index(*own) - exact.index(*own)) < a.error(*own) for own in ("a", "b", "ab"))


@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e-140), (-1e140, 1e135)])
def test_offsets_and_scales_change_nothing(shift, scale):
    X = table()
    y = np.sin(3 * X.a) * X.b + X.c
    plain, moved = ix.analyze_runs(X, y), ix.analyze_runs(shift + scale * X, shift + scale * y)
    assert moved.to_frame()["r"][1:].tolist() == pytest.approx(plain.to_frame()["r"][1:].tolist(), abs=1e-5)


def test_the_order_of_rows_does_not_matter_and_labels_are_matched():
    X = table()
    y = np.abs(X.a - X.b) + X.c
    first, second = ix.analyze_runs(X, y, unit("cab")), ix.analyze_runs(X[::-1], y.sample(frac=1), unit("abc"))
    pd.testing.assert_frame_equal(first.to_frame(), second.to_frame())
    assert ix.analyze_runs(X.to_numpy(), y.to_numpy(), unit("pqr")).names == ("p", "q", "r")


def test_a_constant_result():
    a = ix.analyze_runs(table(), np.full(200, 0.1))
    assert (a.mean, a.std, a.index("a", "b"), a.quantile(0.5)) == (0.1, 0, 0, 0.1)
    assert np.isnan([a.normalized("a"), a.r_squared(1), a.total_sobol("a"), a.unseen_r_squared]).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"X": table().assign(b=2)}, "“b” is 2 in every run"),
        ({"X": table().assign(b="low")}, "“b” is “low” in run 1 and 199 more"),
        ({"X": table().assign(c=[1, np.nan] + [0] * 198)}, "“c” has no value in run 2"),
        ({"X": table().assign(c=pd.Timestamp(0))}, "“c” must hold real numbers"),
        ({"X": table(names="aab")}, "“a” is used twice"),
        ({"X": np.ones((200, 51))}, "from 1 to 50 inputs"),
        ({"X": np.ones((limits.RUNS + 1, 1))}, "rows, not 1,000,001"),
        ({"X": [[1, 2], [3]]}, "same length"),
        ({"y": pd.Series([np.inf] + [0] * 199, name="cost")}, "“cost” is “inf” in run 1"),
        ({"y": np.ones(199)}, "200 runs but 199 results"),
        ({"y": np.ones((200, 2))}, "one column"),
        ({"ranges": {"d": (0, 1)}}, "No variable is named “d”"),
        ({"ranges": [(0, 1)]}, "3 pairs"),
        ({"ranges": {"a": (5, 6)}}, "“a” from .* all outside"),
    ],
)
def test_bad_tables_are_refused(arguments, message):
    with pytest.raises(ix.InputError, match=message):
        ix.analyze_runs(**{"X": table(), "y": np.arange(200), **arguments})
