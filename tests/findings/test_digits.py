"""Printed numbers, shares and chances claim no more, and no less, than is known."""

import re

import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.findings.numbers import number, percent
from interaction.findings.result import threshold_sentence
from interaction.findings.sentences import findings
from interaction.findings.study import Study
from interaction.maths.summary import with_bound
from tests.files.untidy_files import FOLDER


def test_a_printed_number_lies_within_its_bound():
    rng = np.random.default_rng(0)
    values = rng.normal(size=2000) * 10.0 ** rng.integers(-3, 5, 2000)
    for value, share, digits in zip(values, 10 ** rng.uniform(-3.3, 0.5, 2000), rng.integers(2, 5, 2000), strict=True):
        written = number(value, share * abs(value), digits)
        assert abs(float(written.lstrip("~").replace("−", "-").replace(",", "")) - value) <= share * abs(value)


def test_trends_too_close_to_rank_each_get_a_size_within_their_bound():
    runs = ix.read_table(FOLDER / "two_by_two.csv")
    analysis = ix.analyze_runs(runs[["water", "light"]], runs["height"])
    sizes = re.search(r"sizes from about (\d+) to about (\d+)", " ".join(findings(Study(analysis)))).groups()
    for name, size in zip(("light", "water"), sizes, strict=True):
        assert abs(float(size) - analysis.index(name)) <= analysis.error(name)


def test_rounding_does_not_make_a_clear_number_reach_zero():
    assert with_bound(23.1, 14.55, 0) == "23 ± 15"


@pytest.mark.parametrize(
    ("share", "error", "text"),
    [
        (0.47, 0.07, "about 47% (± 7 points)"),
        (0.87, 1.68, "about 87% (very uncertain)"),
        (0.87, 0.2, "about 87% (at least 67%)"),
        (0.03, 0.055, "about 3% (at most 9%)"),
        (0.999, 0.08, "nearly 100% (at least 91%)"),
    ],
)
def test_the_bound_of_a_share_stays_between_none_and_all(share, error, text):
    assert percent(share, error) == text


@pytest.mark.parametrize(
    ("f", "inputs", "threshold", "ending"),
    [
        ("x + 0*y", {}, 0.0025, "is below 0.0025 in about 1 in 400 outcomes."),
        ("x + 0*y", {}, 0.0003, "is below 0.0003 in about 1 in 3,000 outcomes."),
        ("x + 0*y", {}, 0.9975, "is below 0.9975 in all but about 1 in 400 outcomes."),
        ("x + 0*y", {}, 1e-9, "in fewer than 1 in 40,000 outcomes."),
        ("x + y", {}, 0, "is never below 0."),
        ("x + y", {}, 2.5, "is always below 2.5."),
        ("x + y", {"x": stats.norm(100, 1)}, 0, "in fewer than 1 in 40,000 outcomes."),
        ("x + y", {"x": stats.lognorm(1)}, 0, "is never below 0."),
        ("x + y", {"x": stats.poisson(400)}, 1, "in fewer than 1 in 40,000 outcomes."),
        ("1 - 2*(abs(x - 0.3) < 1e-9) + y", {}, 0, "in fewer than 1 in 40,000 outcomes."),
        (ix.GeometricMean([0.5, 0.5]), {}, 0, "is never below 0."),
        (ix.Model(lambda x: x.sum(axis=1), {"x": (0, 1), "y": (0, 1)}), {}, 0, "in fewer than 1 in 40,000 outcomes."),
    ],
)
def test_rare_chances_are_odds_and_never_needs_a_proof(f, inputs, threshold, ending):
    study = Study(ix.analyze(ix.Formula(f) if isinstance(f, str) else f, inputs=inputs, effort=0.1))
    assert threshold_sentence(study, threshold).endswith(ending)


def test_rare_runs_are_counted():
    x = np.arange(400.0)
    study = Study(ix.analyze_runs(x, 2 * x))
    assert threshold_sentence(study, 3).endswith("in just 2 of the runs.")
    assert threshold_sentence(study, -1).endswith("in none of the runs.")
