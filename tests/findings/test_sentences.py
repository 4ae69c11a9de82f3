from dataclasses import replace

import pytest

import interaction as ix
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.formula_text import STARTER, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.changes import changes
from interaction.findings.numbers import number, percent
from interaction.findings.properties import NUMERICAL, PROVED, REFUTED, properties
from interaction.findings.sentences import accuracy, findings
from interaction.findings.study import Study
from interaction.findings.tables import index_table
from interaction.maths.decomposition import Decomposition
from interaction.maths.indices.base import UNRESOLVED
from interaction.maths.sets import subsets

STUDENTS = examples()["students"]


def study(text, **ranges):
    symbols = [Symbol(name, *bounds) for name, bounds in ranges.items()]
    return RecipeStudy(Recipe("formula", ("x",), formula=STARTER.retyped(text).with_symbols(symbols)))


def with_quality(own, **changed):
    parts = own.parts
    indices = replace(parts.indices, quality=replace(parts.quality, **changed))
    Study.__init__(own, ix.Analysis(Decomposition(parts.inputs, indices, own.order, parts.predict), own.function))
    return own


def test_the_opening_example():
    assert findings(RecipeStudy(STUDENTS.function)) == [
        "“literature” matters most: across its range, the result tends to rise by 0.42.",
        "“maths” and “physics” are redundant (I = −0.54): each tends to count for less when the other is high.",
        "The inputs' separate trends explain 91% of how the result varies; with the pairs, 98%.",
    ]


@pytest.mark.parametrize(
    ("text", "said", "unsaid"),
    [
        ("a + b + c", ["All the inputs matter equally", "No pair is", "100%"], ["most"]),
        ("2a + 2b + c", ["“a” and “b” matter most"], []),
        ("a*b + b*c + a*c", ["Every pair is equally complementary"], ["most"]),
        ("a*b + c*d", ["2 pairs, such as “a” and “b”, tie"], []),
        ("0*a + 0*b + 3", ["always 3"], ["trend", "pair"]),
        ("(a - 0.5)^2 + (b - 0.5)^2", ["No input has an overall trend", "matter although", "explain 0%"], ["most"]),
        ("b - 3a", ["“a” matters most", "tends to fall by 3"], ["rise"]),
        ("a - b", ["matter equally", "Raising “b” tends to lower it"], ["most"]),
        ("a*b - 3a", ["higher “a” tends to lower the result more when “b” is low"], ["count for more"]),
        ("0.1a + 4(b - 0.5)^2", ["“a” has the strongest trend", "“b” matters although"], ["matters most"]),
        (
            "a + b > 1",
            ["too close to rank", "No pair's interaction stands clear"],
            ["most", "equally", "complementary"],
        ),
        ("abs(a + b - 1) + 0*c", ["No input has an overall trend that stands clear"], ["rise", "fall", "lower"]),
        ("1/(a + b)", ["did not converge"], ["“a”", "%"]),
        ("a + 0.001*a*b", ["over 99%"], ["explain 100%"]),
        ("a + 1e-6*a*b", ["over 99%", "complementary"], ["explain 100%"]),
        ("x + 1.5*y^6", ["“x” has the strongest trend"], ["matters most"]),
        ("x + y + 2(y - 0.5)^2", ["have equal trends"], ["matter equally"]),
        ("sin(x)^2 + cos(x)^2", ["At the points tried the result is 1"], ["always"]),
        ("x^2", ["“x” is the only input", "The input's trend explains 94%"], ["most", "inputs"]),
    ],
)
def test_a_sentence_claims_no_more_than_the_numbers_show(text, said, unsaid):
    written = " ".join(findings(study(text)))
    assert [phrase for phrase in said if phrase not in written] == []
    assert [phrase for phrase in unsaid if phrase in written] == []


def test_noise_is_drawn_apart_from_an_exact_zero_and_a_small_index():
    noisy = study("(a + b > 1) + 1e-6*c*d")
    assert noisy.read(subsets.pairs(4)).texts() == ["≈0", "0", "0", "0", "0", "+0.000001"]
    assert "95% bound" in accuracy(noisy)


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (0.12345, 0, "0.123"),
        (0.12345, 0.004, "0.12"),
        (0.12345, 0.03, "0.1"),
        (0.12345, 0.09, "~0.1"),
        (-0.1125, 0, "−0.113"),
        (12345.6, 0, "12,300"),
        (12345.6, 400, "12,000"),
        (12345.6, 300, "12,300"),
        (-23.67, 1.68, "−24"),
        (14.47, 0.02, "14.47"),
        (3e-7, 0, "3e-7"),
        (-5.1e7, 0, "−51 million"),
        (999_960, 0, "1 million"),
        (2.5e15, 0, "2.5e15"),
    ],
)
def test_no_more_digits_than_are_right(value, error, text):
    assert number(value, error) == text


def test_shares_never_round_to_all_or_nothing():
    assert [percent(share) for share in (1, 0.999, 0.001, 0)] == ["100%", "over 99%", "under 1%", "0%"]


def test_what_an_edit_changed():
    before, after = RecipeStudy(STUDENTS.function), RecipeStudy(edits.moved(STUDENTS, {"coalition:3": 0.9}).function)
    assert changes(before, before, STUDENTS.table) == [
        "The mean of the result is still 0.542.",
        "No importance or pair differs measurably from before.",
    ]
    moved, *told = changes(before, after, STUDENTS.table)
    assert moved.startswith(f"The mean of the result went from 0.542 to {after.analysis.mean:.3f}")
    assert told[0].startswith("The importance of “literature” went from +0.42 to +0.3")
    assert told[1].startswith("The interaction of “maths” and “physics” went from −0.54 to −0.3")
    assert "“Student D” now comes first" in told[2]


@pytest.mark.parametrize(
    ("subject", "expected"),
    [
        (lambda: RecipeStudy(examples()["eec"].function), {"Ineffective inputs": ("Yes", PROVED, "“Luxembourg”")}),
        (
            lambda: RecipeStudy(Recipe("median", tuple("abc"))),
            {"Self-dual": ("Yes", PROVED, ""), "S-increasing pairs": ("No", PROVED, "Neither")},
        ),
        (
            lambda: RecipeStudy(Recipe("product", tuple("abc"), dual=True)),
            {"S-increasing pairs": ("No", PROVED, "Decreasing in every")},
        ),
        (
            lambda: RecipeStudy(Recipe("owa", tuple("abcd"), rank_weights=(0, 1, 2, 3))),
            {"k-additive": ("Yes", PROVED, "2-additive")},
        ),
        (
            lambda: RecipeStudy(Recipe("lukasiewicz", tuple("abcdefghijkl"))),
            {"Ineffective inputs": ("No", REFUTED, ""), "S-increasing pairs": ("Where tried", NUMERICAL, "every pair")},
        ),
        (
            lambda: study("a*b + sin(c)"),
            {"Dummy subsets": ("Yes", PROVED, "{a and b} and {c}"), "k-additive": ("Yes", PROVED, "2-")},
        ),
        (
            lambda: study("ln(exp(a + b*c - c*b))"),
            {
                "Ineffective inputs": ("Not settled", NUMERICAL, "“b” and “c”"),
                "Self-dual": ("Where tried", NUMERICAL, ""),
            },
        ),
        (
            lambda: study("x + 1/x", x=(0.1, 100)),
            {"S-increasing inputs": ("No", REFUTED, "Neither"), "k-additive": ("Yes", PROVED, "1-additive")},
        ),
        (lambda: study("x + 0.002*sin(700x)"), {"S-increasing inputs": ("No", REFUTED, "Neither")}),
        (
            lambda: study("a + b + c + d + f - 9*(min(a, b, c, d, f) > 0.99)"),
            {"S-increasing inputs": ("No", REFUTED, "Neither in every")},
        ),
        (lambda: study("(cos(x) - 1)/x^2"), {"S-increasing inputs": ("Where tried", NUMERICAL, "points tried")}),
        (
            lambda: study("if(load > strength, -1e6, price*qty)", load=(0, 100), strength=(99, 300)),
            {"Ineffective inputs": ("No", REFUTED, "Every input")},
        ),
        (
            lambda: study("sin(6a)*b"),
            {"S-increasing inputs": ("No", REFUTED, "Neither"), "Self-dual": ("No", REFUTED, "")},
        ),
    ],
)
def test_properties_say_how_they_are_known(subject, expected):
    found = {own.name: own for own in properties(subject())}
    for name, (holds, evidence, phrase) in expected.items():
        assert (found[name].holds, found[name].evidence) == (holds, evidence)
        assert phrase in found[name].finding


def test_only_what_sees_every_point_is_called_exact():
    assert accuracy(study("a*b + c")).startswith("Exact")
    for estimated in (with_quality(study("a*b + c"), sampled=True), study("exp(a*b)"), study("sin(x)^2 + cos(x)^2")):
        assert accuracy(estimated).startswith("Estimated")
    assert "always" not in findings(with_quality(study("0*a + 3"), sampled=True))[0]


def test_a_doubt_goes_with_its_reason_wherever_the_numbers_go():
    sound, doubtful = RecipeStudy(STUDENTS.function), with_quality(RecipeStudy(STUDENTS.function), doubt=UNRESOLVED)
    texts = [
        findings(doubtful)[0],
        accuracy(doubtful),
        changes(sound, doubtful, None)[0],
        changes(doubtful, sound, None)[0],
        index_table(doubtful).to_csv(),
    ]
    assert all(UNRESOLVED in text and "in doubt" in text.lower() for text in texts)


@pytest.mark.parametrize("width", [1e-3, 1e-4, 1e-5, 1e-7])
def test_total_sobol_indices_allow_for_a_feature_that_their_points_miss(width):
    analysis = study(f"a + (b > {1 - width}) / {width**0.5}").analysis
    variances = {"a": 1 / 12, "b": 1 - width}
    for name, variance in variances.items():
        assert (
            abs(analysis.total_sobol(name) - variance / sum(variances.values()))
            <= analysis.total_sobol_error(name) + 1e-6
        )
