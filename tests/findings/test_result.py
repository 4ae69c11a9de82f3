import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.findings.amounts import amount
from interaction.findings.changes import changes
from interaction.findings.properties import properties
from interaction.findings.result import histogram, overview, share_below
from interaction.findings.sentences import findings
from interaction.findings.study import Study
from interaction.maths.naming import Naming
from interaction.plots.histogram import result_histogram


def study(text, ranges=None, units=None, **inputs):
    own = Study(ix.analyze(ix.Formula(text, ranges), inputs=inputs))
    if units:
        own.parts.naming = Naming(own.parts.naming.result, units.pop(""), units)
    return own


def profit(fixed):
    units = {"": "$", "price": "$"}
    return study(f"profit = 13000*price - {fixed} + 0*other", units=units, price=stats.norm(12, 1.5))


@pytest.mark.parametrize(
    ("value", "unit", "error", "text"),
    [
        (13000, "$", 0, "$13,000"),
        (-5.1e7, "€", 0, "−€51 million"),
        (123456, "", 900, "123,000"),
        (999_960_000, "", 0, "1 billion"),
        (2.5, "kg", 0, "2.5 kg"),
        (45, "%", 0, "45%"),
        (1234.4, "$/h", 0, "$1,230/h"),
        (3e-7, "m", 0, "3e-7 m"),
        (2e20, "", 0, "2e20"),
        (3000, "$", 2000, "~$3,000"),
    ],
)
def test_amounts_read_as_people_write_them(value, unit, error, text):
    assert amount(value, unit, error) == text


def test_sentences_name_the_result_and_give_the_effect_of_one_unit():
    told = findings(profit(100_000))
    assert told[0] == (
        "“profit” averages $56,000, with a standard deviation of $19,500. "
        "For 90% of outcomes it lies roughly between $24,000 and $88,000."
    )
    assert told[1].startswith("“price” matters most: for each extra $1, “profit” tends to rise by $13,000.")


def test_yes_or_no_is_told_as_one_step():
    told = findings(study("5*launch + x", launch=stats.bernoulli(0.2)))
    assert told[0] == "“launch” matters most: from no to yes, the result tends to rise by 5."


@pytest.mark.parametrize("text", ["f = x + y", "f(x, y) = x + y", "=x + y", "x + y"])
def test_a_customary_left_side_names_nothing(text):
    assert study(text).result == "the result"


@pytest.mark.parametrize("threshold", [-1e6, 0, 30_000, 56_000, 99_000])
def test_the_share_below_a_threshold_is_that_of_the_normal_law(threshold):
    share, bound = share_below(profit(100_000), threshold)
    assert abs(share - stats.norm(56_000, 19_500).cdf(threshold)) <= min(bound, 1e-3)


def test_a_value_at_the_threshold_is_not_below_it():
    own = study("0.7*a + 0.1*b", a=[0, 1], b=[0, 1])
    assert share_below(own, 0.8)[0] == 0.75
    bars = histogram(own, 0.8)
    assert bars.centres == pytest.approx([0, 0.1, 0.7, 0.8])
    assert (bars.shares.tolist(), bars.below.tolist()) == ([0.25] * 4, [0.25, 0.25, 0.25, 0])
    assert overview(own).endswith("For over 99% of outcomes it lies roughly between 0 and 0.8.")


def test_the_bars_follow_the_law_and_account_for_a_long_tail():
    law = stats.lognorm(1.5)
    bars = histogram(study("x + 0*y", x=law), None)
    exact = law.cdf(bars.centres + bars.width / 2) - law.cdf(bars.centres - bars.width / 2)
    assert bars.shares == pytest.approx(exact, abs=1e-3)
    assert bars.beyond == pytest.approx(1 - exact.sum(), abs=5e-4)


@pytest.mark.parametrize("threshold", [0.001, 0.137, 0.5, 1.23])
def test_no_bar_stands_astride_the_threshold(threshold):
    own = study("x + y")
    bars = histogram(own, threshold)
    assert bars.below.tolist() == np.where(bars.centres < threshold, bars.shares, 0).tolist()
    assert bars.beyond == pytest.approx(0, abs=1e-12)
    now, _, before = result_histogram(own, threshold, own)["data"]
    assert now["y"] == before["y"]


def test_a_comparison_starts_with_how_the_result_moved():
    assert changes(profit(100_000), profit(160_000), None, 0) == [
        "The mean of “profit” went from $56,000 to −$4,000. "
        "“profit” is below $0 in about 58% of outcomes, against about 1 in 500 before.",
        "No importance or pair differs measurably from before.",
    ]


@pytest.mark.parametrize("text", ["3 + 0*x", "1e9 + x", "x > 0.999", "if(x > 0.999, x, 0)"])
def test_odd_results_are_drawn_whole(text):
    own = study(text)
    bars = result_histogram(own, 1, own)["data"][0]
    assert sum(bars["y"]) == pytest.approx(1)
    assert bars["width"] > 0


def test_strongly_related_columns_are_named_and_chance_is_not():
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=(2, 200))
    c = 0.4 * rng.normal(size=200) - a
    figure = f"{-stats.pearsonr(a, c).statistic:.2f}"
    assert findings(study("a + b*c", a=a, b=b, c=c))[-1].startswith(
        f"“a” and “c” are related in the table (correlation −{figure}), but"
    )
    assert "rank correlation 1.00" in study("a + b", a=a, b=np.exp(8 * a)).dependence
    remarks = [study("a + b", a=rng.random(6), b=rng.random(6)).dependence for _ in range(40)]
    assert sum(map(bool, remarks)) <= 4


def test_properties_are_those_of_the_inputs_as_they_are():
    text = "max(0, x - 2)*y + z"
    assert "Self-dual" in [own.name for own in properties(study(text))]
    found = {own.name: own for own in properties(study(text, x=stats.norm(2, 1)))}
    assert "Self-dual" not in found
    assert found["Ineffective inputs"].holds == "No"
    assert "{x and y}" in found["Dummy subsets"].finding
