import numpy as np
import pytest

from interaction.decisions.scores import Column, Table, likely_scales
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.gallery import examples
from interaction.findings.verdicts import assess, driving_rows, scale_remark


def table_of(scores, overall):
    """With the scales that the app would guess."""
    named = dict(
        zip([*"abcdef"[: scores.shape[1]], "overall"], np.column_stack([scores, overall]).T * 1.0, strict=True)
    )
    scales = likely_scales(named, scores.shape[1])
    *criteria, target = (
        Column(name, tuple(named[name].tolist()), *own) for name, own in zip(named, scales, strict=True)
    )
    return Table(tuple(f"row {i}" for i in range(len(scores))), tuple(criteria), target)


def ratings(seed, rows=60, n=3):
    return np.random.default_rng(seed).integers(1, 6, (rows, n)).astype(float)


def additive_table(seed):
    rng = np.random.default_rng(seed)
    rows, n = int(10 * 30 ** rng.random()), rng.integers(2, 7)
    scores = [rng.integers(1, 6, (rows, n)), 5 * rng.random((rows, n)), rng.normal(3, 1, (rows, n))][rng.integers(3)]
    overall = scores @ rng.dirichlet(np.ones(n)) + rng.choice([0, 0.01, 0.1, 0.3, 1]) * rng.normal(size=rows)
    overall = overall.round(rng.choice([0, 1, 15]))
    scale = 10 ** rng.uniform(-6, 9)
    return table_of(scores, scale * (overall + rng.choice([0, -3, 1000])))


def looks_real(table):
    return "look real" in assess(table).verdict


def test_false_alarms_are_rare_whatever_the_offset_scale_noise_and_rounding():
    tables = [additive_table(seed) for seed in range(70, 100)]
    assert sum(map(looks_real, tables)) <= 1
    assert not any(map(driving_rows, tables))


@pytest.mark.parametrize("scale", [1e-6, 1, 1e9])
def test_a_plain_sum_has_no_interactions_and_a_real_one_is_found(scale):
    for seed in range(4):
        x, noise = ratings(seed), np.random.default_rng(seed).normal(0, 0.2, 60)
        assert "no sign of interactions" in assess(table_of(x, scale * x.sum(axis=1))).verdict
        assert looks_real(table_of(x, scale * (7 + 2 * x[:, :2].min(axis=1) + x[:, 2] + noise)))


def test_rounding_capping_and_curves_are_not_interactions():
    for seed in range(5):
        x = ratings(seed, 300, 2)
        assert not looks_real(table_of(x, (x @ [0.85 - seed / 20, 0.15 + seed / 20]).round()))
        assert not looks_real(table_of(x, np.log(x).sum(axis=1)))
        table = table_of(x, x.sum(axis=1))
        assert not looks_real(table.but(criteria=tuple(column.but(low=3.0) for column in table.criteria)))


@pytest.mark.parametrize("code", [99999, -999, 99])
@pytest.mark.parametrize("cells", [[(7, 3)], [(7, 0)], [(2, 3), (7, 3), (9, 3)], [(2, 1), (7, 3)], [(7, slice(None))]])
@pytest.mark.parametrize("rows", [12, 200])
def test_codes_for_missing_are_pointed_out_and_can_be_left_out(code, cells, rows):
    x = ratings(0, rows)
    values = np.column_stack([x, x.mean(axis=1)])
    for cell in cells:
        values[cell] = code
    table = table_of(values[:, :3], values[:, 3])
    assert set(driving_rows(table)) == {f"row {row}" for row, _ in cells}
    assert not looks_real(table)
    assert {(column.low, column.high) for column in table.without(driving_rows(table)).columns} == {(0, 5)}


def test_long_tails_and_rare_features_are_not_pointed_out():
    for seed in range(30):
        rng = np.random.default_rng(seed)
        x = np.column_stack([rng.lognormal(0, 1, 40), np.arange(40) < 2, rng.integers(1, 6, 40)])
        assert not driving_rows(table_of(x, x.sum(axis=1) + rng.normal(0, 0.3, 40)))
        assert not driving_rows(table_of(x, np.log(x[:, 0]) + x[:, 2]))
    assert not any(driving_rows(scenario.table) for scenario in examples().values() if scenario.table)


@pytest.mark.parametrize(("sign", "formula"), [(1, "100 + 15 ×"), (-1, "100 − 15 ×")])
def test_the_fitted_scale_is_given_in_the_units_of_the_overall_score(sign, formula):
    table = table_of(ratings(0), 100 + sign * ratings(0).sum(axis=1))
    table = table.but(target=table.target.but(lower_is_better=sign < 0))
    fitted = fits.with_fit_to_scores(examples()["students"], table, fits.fit_to_scores(table, 2))
    assert f"“overall” ≈ {formula}" in scale_remark(fitted.table)
