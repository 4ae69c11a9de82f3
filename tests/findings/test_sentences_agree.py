"""Random functions: the sentences and the properties must agree with each other and with plain Monte Carlo."""

import re

import numpy as np
import pytest

from interaction.explorer.scenario.formula_text import STARTER
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.properties import NUMERICAL, PROVED, REFUTED, properties
from interaction.findings.sentences import accuracy, blind_spots, findings

SHAPES = [
    "{}",
    "{}",
    "{}",
    "{}^6",
    "({} - 0.5)^2",
    "sin(9*{})",
    "sqrt({})",
    "abs({} - 0.3)",
    "({} > 0.8)",
    "exp(-4*{})",
]
JOINS = ["{} * {}", "min({}, {})", "max({}, {})", "{} / (1 + ({})^2)"]
FAMILIES = ["minimum", "maximum", "median", "product", "lukasiewicz", "owa"]
POINTS = 40_000


def random_recipe(rng):
    names, dual = tuple("abcd"[: rng.integers(1, 5)]), bool(rng.random() < 0.25)
    if len(names) > 1 and rng.random() < 0.2:
        weights = tuple(rng.integers(1, 4, len(names)).astype(float).tolist())
        return Recipe(str(rng.choice(FAMILIES)), names, dual=dual, rank_weights=weights)

    def shaped(name):
        return f"({rng.choice(SHAPES).format(name)})"

    terms = [shaped(name) for name in names]
    terms += [rng.choice(JOINS).format(*map(shaped, rng.choice(list(names), 2))) for _ in range(rng.integers(3))]
    text = " + ".join(f"{rng.choice([1, 1, 1, -1, 1.5, -2, 0.1, 0])} * ({term})" for term in terms)
    return Recipe("formula", ("x",), formula=STARTER.retyped(text), dual=dual)


class Measured:
    """Everything from the function's values alone. Each estimate is the mean of a row of draws."""

    def __init__(self, f, rng):
        x, other = rng.random((2, POINTS, f.n))
        values = f(x)
        self.std, centred = values.std(), values - values.mean()
        steps = np.array([f(np.where(np.arange(f.n) == i, other, x)) - values for i in range(f.n)])
        self.slopes = dict(zip(f.names, 12 * (x.T - 0.5) * centred, strict=True))
        self.totals = dict(zip(f.names, steps**2 / 2 / (self.std or 1) ** 2, strict=True))
        self.rises = dict(zip(f.names, steps * np.sign(other - x).T, strict=True))
        self.twist = lambda a, b: self.slopes[a] * 12 * (x[:, f.names.index(b)] - 0.5)
        self.linear_share = sum(own.mean() ** 2 for own in self.slopes.values()) / 12 / (self.std or 1) ** 2
        self.dual_gap = np.abs(values + f(1 - x) - 1).max()
        self.mixed = {
            (f.names[i], f.names[j]): np.abs(f(np.where(np.isin(range(f.n), (i, j)), other, x)) - values - both).max()
            for i in range(f.n)
            for j in range(i)
            for both in [steps[i] + steps[j]]
        }


def may_be_positive(draws):
    return draws.mean() > -4.5 * draws.std() / POINTS**0.5 - 1e-12


def may_be(draws, value, rounding=0.0):
    return may_be_positive(draws - value + rounding) and may_be_positive(value - draws + rounding)


def named(pattern, text, names):
    """The inputs in the list that stands for NAMES in the pattern."""
    found = re.search(pattern.replace("NAMES", r"(All the inputs|every input|(?:“\w”(?:, | and )?)+)"), text)
    return [] if not found else re.findall(r"“(\w)”", found[1]) or list(names)


def check_findings(text, names, measured):
    totals, slopes = measured.totals, measured.slopes
    leaders = named("NAMES matters? (?:most|equally)", text, names)
    for a in leaders:
        assert all(may_be_positive(totals[a] - totals[b] + 0.02 * (b in leaders)) for b in names)
    for a in leaders + named("NAMES ha(?:s|ve) (?:the strongest|equal) trend", text, names):
        signed = {name: own * np.sign(own.mean()) for name, own in slopes.items()}
        assert all(may_be_positive(signed[a] - signed[b]) for b in names)
    if found := re.search(r"“(\w)”[^.]*tends to (rise|fall) by ([\d.e-]+)\.", text):
        size = float(found[3])
        assert may_be(slopes[found[1]], size if found[2] == "rise" else -size, 0.05 * size)
    assert all(may_be_positive(-slopes[a]) for a in named("Raising NAMES", text, names))
    flat = names if "No input has an overall trend" in text else named("NAMES ha(?:s|ve) no trend", text, names)
    assert all(may_be(slopes[a], 0) for a in flat)
    assert all(may_be_positive(totals[a] - 0.05) for a in named("NAMES matters? although", text, names))
    if found := re.search(r"“(\w)” and “(\w)”,? (?:are|tie as) (?:the )?(?:most )?(complementary|redundant)", text):
        assert may_be_positive(measured.twist(found[1], found[2]) * (1 if found[3] == "complementary" else -1))
    if "No pair" in text:
        assert all(may_be(measured.twist(a, b), 0) for a, b in measured.mixed)
    if found := re.search(r"explains? (?:about |over |under )?(\d+)%", text):
        assert int(found[1]) / 100 == pytest.approx(measured.linear_share, abs=0.04)
    assert ("always" in text or "no more than rounding" in text) == (measured.std < 1e-12)


def check_properties(rows, text, names, measured):
    for row in rows.values():
        allowed = {
            "Yes": {PROVED},
            "Where tried": {NUMERICAL},
            "No": {PROVED, REFUTED},
            "For some": {PROVED, NUMERICAL},
        }
        assert row.evidence in allowed.get(row.holds, {NUMERICAL, REFUTED})
        assert row.evidence != NUMERICAL or "points tried" in row.finding
    ineffective = rows["Ineffective inputs"].finding
    idle = named("never depends on NAMES", ineffective, names) + named("No effect of NAMES", ineffective, names)
    assert set(idle) == {name for name in names if np.abs(measured.rises[name]).max() < 1e-12}
    assert not set(idle) & {*named("NAMES matter", text, names), *named("Raising NAMES", text, names)}
    monotone = rows["S-increasing inputs"].finding
    rising, falling = (named(f"{way} in NAMES", monotone, names) for way in ("Increasing", "Decreasing"))
    assert all(measured.rises[a].min() > -1e-12 for a in rising)
    assert all(measured.rises[a].max() < 1e-12 for a in falling)
    assert not set(rising) & set(named("Raising NAMES", text, names))
    assert not {*rising, *falling} & {*idle, *named("NAMES ha(?:s|ve) no trend", text, names)}
    joined = [pair for pair, size in measured.mixed.items() if size > 1e-10]
    assert ("1-additive" in rows["k-additive"].finding) == (not joined)
    assert joined or not re.search(r"(?<!No pair is )complementary|(?<!or )redundant", text)
    for part in re.findall(r"\{(.*?)\}", rows["Dummy subsets"].finding):
        assert all(len(set(pair) & set(re.findall(r"\b\w\b", part))) != 1 for pair in joined)
    assert (rows["Self-dual"].holds == "No") == (measured.dual_gap > 1e-9)


@pytest.mark.parametrize("seed", range(120))
def test_the_sentences_agree_with_each_other_and_with_the_numbers(seed):
    rng = np.random.default_rng(seed)
    study = RecipeStudy(random_recipe(rng))
    text = " ".join(findings(study))
    if not study.analysis.converged:
        assert "in doubt" in text and "“" not in text and "Exact" not in accuracy(study)
        return
    measured = Measured(study.function, rng)
    if not study.is_constant:
        text += " ".join(["", *blind_spots(study)])
        for name, draws in measured.totals.items():
            assert may_be(draws, study.analysis.total_sobol(name), 2 * study.analysis.total_sobol_error(name) + 0.02)
    check_findings(text, study.names, measured)
    check_properties({row.name: row for row in properties(study)}, text, study.names, measured)
