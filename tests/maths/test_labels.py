import numpy as np
import pandas as pd
import pytest
from sklearn.compose import make_column_transformer
from sklearn.linear_model import LinearRegression
from sklearn.pipeline import make_pipeline

import interaction as ix

MEAN = ix.WeightedMean([0.7, 0.2, 0.1], ["a", "b", "c"])
TABLE = pd.DataFrame(np.random.default_rng(0).random((30, 3)), columns=list("abc"), index=[f"r{i}" for i in range(30)])


def test_a_row_is_matched_by_name():
    assert MEAN(pd.Series({"c": 0, "who": "Ana", "B": 0, "a": 1})) == pytest.approx(0.7)


@pytest.mark.parametrize("points", [TABLE.rename(columns={"b": "bb"}), pd.Series({"c": 0, "bb": 0, "a": 1})])
def test_a_partial_match_is_an_error(points):
    with pytest.raises(ix.InputError, match="Is “bb” meant"):
        MEAN(points)


def test_without_any_match_position_counts():
    assert ix.WeightedMean([1, 0, 0])(TABLE) == pytest.approx(TABLE["a"].to_numpy())
    assert MEAN(pd.Series([1, 0, 0])) == pytest.approx(0.7)
    with pytest.warns(UserWarning, match="by position"):
        assert MEAN(pd.Series({"p": 1, "q": 0, "r": 0})) == pytest.approx(0.7)


def test_numbers_that_come_with_names_are_matched_to_them():
    given = pd.Series({"b": 0.25, "a": 0.75})
    assert ix.GeometricMean(given, ["a", "b"]).weights[0] == 0.75
    for v in (ix.two_additive(given, [0], ["a", "b"]), ix.lambda_measure(given, ["a", "b"])):
        assert v["a"] == 0.75
    assert ix.weighted_vote(given, 0.5, ["a", "b"]).values.tolist() == [0, 1, 0, 1]
    assert ix.OWA(given, ["a", "b"]).weights[0] == 0.25


def test_alternatives_in_a_statement_are_matched_by_name():
    said = ix.Beats(pd.Series({"b": 0, "a": 1}), pd.Series({"a": 0, "b": 1}), 0.4)
    v = ix.fit_statements([said], ["a", "b"])
    assert v["a"] - v["b"] == pytest.approx(0.4, abs=1e-6)


def test_a_fit_matches_columns_and_rows():
    overall = pd.Series(MEAN(TABLE), TABLE.index)
    fit = ix.fit_capacity(TABLE, overall[::-1], k=1, names=["c", "a", "b"])
    assert [fit.capacity[name] for name in "abc"] == pytest.approx([0.7, 0.2, 0.1], abs=1e-6)
    with pytest.raises(ix.InputError, match="“r3”"):
        ix.fit_capacity(TABLE, overall.rename({"r3": "x"}))


@pytest.mark.parametrize(
    "estimator",
    [LinearRegression(), make_pipeline(make_column_transformer(("passthrough", ["a", "b"])), LinearRegression())],
)
def test_an_estimator_gets_its_columns_by_name(estimator):
    estimator.fit(TABLE, 3 * TABLE["a"])
    analysis = ix.analyze(ix.Model(estimator.predict, dict.fromkeys("cba", (0, 1))), effort=0.01)
    assert [analysis.index(name) for name in "abc"] == pytest.approx([3, 0, 0], abs=1e-6)
    with pytest.raises(ix.InputError, match="no “c”"):
        ix.Model(estimator.predict, dict.fromkeys("abd", (0, 1)))
