"""What is said of a pair, against finite differences of the function itself."""

import re
from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.pairs import chosen_sentence, pair_legend, pairs_sentence, strongest_pair
from interaction.findings.sentences import findings
from interaction.findings.study import Study

NAMES = "abc"
PAIRS = list(combinations(range(3), 2))
HIGH = {"high": 1, "yes": 1, "low": 0, "no": 0}


def random_case(seed):
    """Multilinear, so that differences between the ends tell all. Small integers make ties and zeros common."""
    rng = np.random.default_rng(seed)
    chances = {name: float(rng.choice([0.25, 0.5])) for name in NAMES if rng.random() < 0.3}
    means = np.array([chances.get(name, 0.5) for name in NAMES])
    factors = [f"({name} - {mean})" for name, mean in zip(NAMES, means, strict=True)]
    terms = [f"({rng.choice([-2, -1, 0, 1, 2, 3])}) * {own}" for own in factors]
    terms += [f"({rng.integers(-2, 3)}) * {factors[i]} * {factors[j]}" for i, j in PAIRS]
    f = ix.Formula(" + ".join(terms))
    inputs = {name: stats.bernoulli(chance) for name, chance in chances.items()}
    return (
        Study(ix.analyze(f, inputs=inputs)),
        lambda **at: float(f([at.get(n, m) for n, m in zip(NAMES, means, strict=True)])),
        chances,
    )


def step(f, name, **held):
    return f(**held, **{name: 1}) - f(**held, **{name: 0})


def twist(f, a, b):
    return step(f, a, **{b: 1}) - step(f, a, **{b: 0})


def check(text, f, a, b, yes_no):
    both_rise = min(step(f, a), step(f, b)) > 1e-9
    assert bool(re.search("complementary|redundant", text)) <= both_rise
    assert twist(f, a, b) > 0 if "complementary" in text else twist(f, a, b) < 0 or "redundant" not in text
    for name, state in re.findall(r"“(\w)” is (\w+)", text):
        assert (state in ("yes", "no")) == (name in yes_no)
    if found := re.search(
        r"(higher|a yes for) “(\w)” tends to (raise|lower) the result more when “(\w)” is (\w+)", text
    ):
        how, mover, way, other, state = found.groups()
        sign = 1 if way == "raise" else -1
        there, elsewhere = (sign * step(f, mover, **{other: at}) for at in (HIGH[state], 1 - HIGH[state]))
        assert {mover, other} == {a, b} and (how == "a yes for") == (mover in yes_no)
        assert sign * step(f, mover) > 1e-9 and there > abs(elsewhere)
    elif found := re.search("each tends to count for (more|less) when the other is high", text):
        assert both_rise and (twist(f, a, b) > 0) == (found[1] == "more")
    elif "tends to be higher when" in text:
        named = {(HIGH[x], HIGH[y]) for x, y in re.findall(r"“\w” is (\w+) and “\w” is (\w+)", text)}
        corners = {at: f(**dict(zip((a, b), at, strict=True))) for at in product((0, 1), repeat=2)}
        assert len(named) == 2 and min(corners.pop(at) for at in named) > max(corners.values())
    else:
        assert "do not interact" in text and twist(f, a, b) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("seed", range(100))
def test_what_is_said_of_a_pair_is_what_the_function_does(seed):
    study, f, chances = random_case(seed)
    spans = {name: (12 * chances[name] * (1 - chances[name])) ** 0.5 if name in chances else 1 for name in NAMES}
    sizes = {}
    for pair in PAIRS:
        a, b = (NAMES[i] for i in pair)
        check(chosen_sentence(study, pair), f, a, b, chances)
        sizes[pair] = abs(twist(f, a, b)) * spans[a] * spans[b]
        if sizes[pair] > 1e-9 and min(step(f, a), step(f, b)) < 1e-9:
            assert "redundant" not in pair_legend(study)
    text, top = pairs_sentence(study), strongest_pair(study)
    if max(sizes.values()) < 1e-9:
        assert not top and text.startswith("No pair")
        return
    tied = [pair for pair in PAIRS if sizes[pair] == pytest.approx(max(sizes.values()))]
    assert top in tied and study.quoted(top) in text
    assert bool(re.search(r"\btie\b|equally", text)) == (len(tied) > 1)
    check(text, f, *(NAMES[i] for i in top), chances)


def test_cost_and_units_are_not_called_redundant():
    study = RecipeStudy(examples()["profit"].function)
    text = " ".join(findings(study, pair=(2, 1)))
    assert "higher “cost” tends to lower “profit” more when “units” is high" in text
    assert "redundant" not in text + pair_legend(study)


def test_a_fit_gives_no_word_to_a_pair_whose_sign_is_open():
    study = RecipeStudy(examples()["suppliers"].function)
    assert study.label(sum(1 << i for i in strongest_pair(study))) == "quality + delivery"
    assert "are complementary (+" in " ".join(findings(study, pair=strongest_pair(study)))
    text = " ".join(findings(study, pair=(0, 1)))
    assert "sign of “price” and “quality” open" in text and not re.search("redundant|complementary|tends to", text)
