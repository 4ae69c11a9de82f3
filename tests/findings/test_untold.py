"""What runs cannot tell is said to be so, and what they can stays in view."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import interaction as ix
from interaction.findings import result
from interaction.findings.changes import changes
from interaction.findings.numbers import Readings
from interaction.findings.properties import properties
from interaction.findings.sentences import blind_spots
from interaction.findings.study import Study
from interaction.findings.tables import index_table
from interaction.plots.comparison import r_squared_curves
from interaction.plots.sensitivity import blind_spot_bars
from tests.designs_of_runs import DESIGNS, runs_table


def analysed(design, noise=0.0, **options):
    table = runs_table(design, noise)
    return ix.analyze_runs(table[list("abcd")], table["y"], **options)


@pytest.mark.parametrize(
    ("design", "reason"),
    [
        ("one at a time", "one input at a time"),
        ("duplicate", "“a” and “b” move in step"),
        ("few", "6 runs are too few"),
    ],
)
def test_sentences_name_what_is_open_and_why(design, reason):
    told = " ".join(ix.describe(analysed(design)))
    assert "The runs cannot tell" in told
    assert reason in told
    assert not re.search(r"No pair|No input|matters most|the most |\bnan\b|undefined|converge", told)


def test_what_can_be_told_stays_and_is_not_ranked_against_the_rest():
    told = " ".join(ix.describe(analysed("duplicate")))
    assert "“c” and “d” are complementary" in told
    assert "strongest" not in told


@pytest.mark.parametrize("design", sorted(DESIGNS.keys() - {"random"}))
def test_no_chart_or_table_shows_a_number_for_an_open_index(design):
    a = analysed(design)
    study = Study(a)
    assert np.isnan(a.index("a", "b"))
    assert re.search(r"a \+ b +cannot tell +cannot tell", repr(a))
    row = index_table(study).set_index("subset").loc["a + b"]
    assert row["remark"] == "cannot tell"
    assert row[["I", "r"]].isna().all()
    for normalized in (False, True):
        cells = ix.plots.pairs(a, normalized=normalized).data[0]
        assert (cells.text[0][1], np.isnan(cells.z[0][1])) == ("?", True)
        assert cells.hovertext[0][1].endswith("cannot tell")
        labels = ix.plots.importance(a, normalized=normalized).data[1].text
        assert ["cannot tell" in own for own in labels] == [np.isnan(a.index(name)) for name in a.names]
        assert "? = cannot tell" in ix.plots.subsets(a, normalized=normalized).layout.title.text
    for figure in (blind_spot_bars(study), r_squared_curves({"": study})):
        assert "cannot tell" in json.dumps(figure, allow_nan=False)
    assert ix.plots.compare({"runs": a}).layout.annotations[0].text == "cannot tell"
    with pytest.warns(UserWarning, match="The runs cannot tell"):
        assert np.isnan(ix.compare({"runs": a}).loc["a + b", "runs"])
    with pytest.raises(ix.InputError, match="cannot tell"):
        ix.plots.surface(a, "a", "b", k=0)
    assert "cannot be compared" in changes(Study(analysed("random")), study, None)[-1]


def test_noise_is_not_called_a_bend_and_no_property_is_claimed():
    table = runs_table("random", noise=0.85, rows=3000)
    study = Study(ix.analyze_runs(table[list("abcd")], table["y"]))
    assert not [own for own in blind_spots(study) if "miss" in own and "noise" not in own]
    assert "bend" not in " ".join(ix.describe(study.analysis))
    with pytest.raises(ix.InputError, match="none is claimed"):
        properties(study)


def test_the_distribution_is_the_observed_one_or_includes_what_the_fit_misses():
    y, study = runs_table("random", 0.7)["y"], Study(analysed("random", 0.7))
    assert result.share_below(study, 1.5)[0] == (y < 1.5).mean()
    assert result.threshold_sentence(study, 1.5).endswith("of the runs.")

    shaped = Study(analysed("random", 0.7, inputs={"a": stats.uniform(0.49, 0.02)}))
    x = pd.DataFrame(np.random.default_rng(1).random((100_000, 3)), columns=list("bcd"))
    truth = stats.norm.cdf((1.5 - 1.5 - x.b - 2 * x.c * x.d) / 0.7).mean()  # without the noise it would be 0
    assert result.share_below(shaped, 1.5)[0] == pytest.approx(truth, abs=0.05)
    assert "the fit plus its misses" in result.threshold_sentence(shaped, 1.5)


def test_a_value_with_its_bound_holds_as_printed():
    rng = np.random.default_rng(0)
    values, errors = rng.uniform(1, 9, 300), 10 ** rng.uniform(-7, -0.1, 300)
    texts = Readings(values, errors, np.zeros(300, dtype=bool)).texts_with_bounds()
    shown, bounds = np.array([text.split(" ± ") for text in texts], dtype=float).T
    assert (np.abs(shown - values) + errors <= bounds * (1 + 1e-9)).all()
