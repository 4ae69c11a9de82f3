import io
from xml.etree.ElementTree import fromstring

import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.files.export import CAPACITY_WRITERS
from interaction.files.xmcda import read_performance_table

ROOTS = {
    2: '<x:XMCDA xmlns:x="http://www.decision-deck.org/2009/XMCDA-2.0.0">{}</x:XMCDA>',
    3: '<x:XMCDA xmlns:x="http://www.decision-deck.org/2019/XMCDA-3.1.1">{}</x:XMCDA>',
    4: '<xmcda xmlns="http://www.decision-deck.org/2021/XMCDA-4.0.0">{}</xmcda>',
}
ABOUT = "<description><comment>Agreed in May</comment></description>"
SCORES = {"north": {"cost": 0.4, "quality": 0.9}, "south": {"quality": 0.5, "cost": 0.7}}
every_version = pytest.mark.parametrize("version", ROOTS)


def tag(element, *inside, **attributes):
    written = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{element}{written}>{''.join(map(str, inside))}</{element}>"


def value(version, x):
    inner = tag("label" if isinstance(x, str) else "real", x)
    return tag("value", ABOUT, inner) if version == 2 else tag("values", tag("value", inner))


def table(version, scores, **attributes):
    def row(key):
        cells = (tag("performance", tag("criterionID", c), value(version, x)) for c, x in scores[key].items())
        return tag("alternativePerformances", tag("alternativeID", key), *cells)

    return tag("performanceTable", ABOUT, *map(row, scores), **attributes)


def on_criteria(version, numbers, **attributes):
    entry = "criterionValues" if version == 4 else "criterionValue"
    entries = (tag(entry, tag("criterionID", key), value(version, x)) for key, x in numbers.items())
    return tag("criteriaValues", *entries, **attributes)


def members(keys):
    return "".join(tag("element", tag("criterionID", key)) for key in keys)


def on_sets(version, numbers, **attributes):
    if version == 2:
        entries = (tag("criterionValue", tag("criteriaSet", members(s)), value(2, x)) for s, x in numbers.items())
        return tag("criteriaValues", ABOUT, *entries, **attributes)
    entry = "criteriaSetValues" if version == 4 else "criteriaSetValue"
    entries = (tag(entry, tag("criteriaSetID", s), value(version, x)) for s, x in numbers.items())
    return tag("criteriaSetsValues", ABOUT, *entries, **attributes)


def capacity_file(version, *blocks, criteria=""):
    sets = tag("criteriaSets", *(tag("criteriaSet", members(s), id=s) for s in ("a", "b", "c", "ab", "ac", "bc")))
    return io.StringIO(ROOTS[version].format(criteria + sets * (version > 2) + "".join(blocks)))


def described_table(version):
    ends = tag("minimum", tag("integer", 0)), tag("maximum", tag("real", 50))
    words = {"poor": 1, "fair": 2, "good": 3}
    ranked = (tag("rankedLabel", tag("label", word), tag("rank", x)) for word, x in words.items())
    valued = (tag("valuedLabel", tag("label", word), tag("value", tag("integer", x))) for word, x in words.items())
    labels = "".join(ranked) if version == 2 else tag("valuedLabels", *valued)
    scales = {
        "g1": tag("scale", tag("quantitative", tag("preferenceDirection", "min"), *ends)),
        "g2": tag("scale", tag("qualitative", tag("preferenceDirection", "max"), labels)),
    }
    names, off = {"g2": "Comfort", "g1": "Price"}, tag("active", "false")
    criteria = [tag("criterion", scales[key] * (version == 2), id=key, name=name) for key, name in names.items()]
    entry = "criterionScales" if version == 4 else "criterionScale"
    apart = tag("criteriaScales", *(tag(entry, tag("criterionID", key), tag("scales", scales[key])) for key in scales))
    alternatives = [tag("alternative", off * (key == "r"), id=key, name="Van") for key in "pqr"]
    scores = {"p": {"g1": 30, "g2": "good", "g3": 1, "g4": "red"}, "q": {"g1": 20, "g2": "fair"}, "r": {"g1": 1}}
    return ROOTS[version].format(
        tag("alternatives", *alternatives)
        + tag("criteria", *criteria, tag("criterion", off, id="g3", name="Age"))
        + table(version, scores)
        + apart * (version > 2)
        + on_criteria(version, {"g1": 5, "g2": 3, "g4": 2}, mcdaConcept="weights")
    )


@every_version
def test_a_table_of_any_version(version):
    frame = ix.read_table(io.StringIO(ROOTS[version].format(table(version, SCORES))))
    assert frame.to_dict("list") == {"alternative": ["north", "south"], "cost": [0.4, 0.7], "quality": [0.9, 0.5]}


@every_version
def test_names_activity_scales_labels_and_weights_are_honoured(version):
    frame = read_performance_table(described_table(version))
    assert list(frame) == ["alternative", "Comfort", "Price", "g4"]
    assert frame.fillna("").to_numpy().tolist() == [["Van (p)", 3, 30, "red"], ["Van (q)", 2, 20, ""]]
    assert frame.attrs == {
        "lower_is_better": ["Price"],
        "scales": {"Comfort": (1, 3), "Price": (0, 50)},
        "weights": {"Comfort": 3, "Price": 5, "g4": 2},
        "notes": ["Marked inactive, and left out: Van.", "Marked inactive, and left out: Age."],
    }


def test_several_tables_are_told_apart_by_concept_or_asked_about():
    scores, other = table(4, SCORES, id="2024"), {"east": {"cost": 9}}
    with_profiles = ROOTS[4].format(table(4, other, mcdaConcept="FICTIVE") + scores)
    assert read_performance_table(with_profiles)["cost"].tolist() == [0.4, 0.7]
    two_years = ROOTS[4].format(scores + table(4, other, id="2025"))
    with pytest.raises(ix.InputError, match=r"sheet='2024'.*sheet='2025'"):
        read_performance_table(two_years)
    assert read_performance_table(two_years, "2025")["cost"].tolist() == [9]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<real>30</real>", "<real>30</real></value><value><real>31</real>", "has 2 values"),
        ("<real>30</real>", "<interval/>", "interval.* is not a number"),
        ("<value><label>fair", "<value><label>fine", "“fine” is not on its criterion's scale"),
    ],
)
def test_a_score_that_is_not_one_number_is_named(old, new, message):
    with pytest.raises(ix.InputError, match=message):
        read_performance_table(described_table(4).replace(old, new))


@every_version
def test_the_capacity_is_found_among_other_blocks_and_its_criteria_are_named(version):
    terms = {"a": 0.5, "b": 0.25, "c": 0, "ab": 0.25, "ac": 0, "bc": 0}
    declared = tag("criterion", id="b", name="Speed"), tag("criterion", tag("active", "false"), id="c")
    blocks = on_sets(version, {"ab": 9}, mcdaConcept="interactionValues"), on_sets(version, terms, id="mobiusCapacity")
    with pytest.warns(UserWarning, match="“mobiusCapacity” was read|left out: c"):
        v = ix.read_capacity(capacity_file(version, *blocks, criteria=tag("criteria", *declared)))
    assert (v.names, v.values.tolist()) == (("Speed", "a"), [0, 0.25, 0.5, 1])


@every_version
def test_two_capacities_are_asked_about(version):
    blocks = [on_sets(version, {"a": x, "b": 0, "ab": 1}, mcdaConcept="capacity", name=f"jury {x}") for x in (0, 1)]
    with pytest.raises(ix.InputError, match="sheet='jury 1'"):
        ix.read_capacity(capacity_file(version, *blocks))
    assert ix.read_capacity(capacity_file(version, *blocks), sheet="jury 1")["a"] == 1


@every_version
def test_shapley_values_and_interactions_in_two_blocks(version):
    singles = on_criteria(version, {"a": 0.6, "b": 0.4}, mcdaConcept="shapleyValues")
    pairs = on_sets(version, {"ab": 0.2}, mcdaConcept="interactionValues")
    assert_allclose(ix.read_capacity(capacity_file(version, singles, pairs)).values, [0, 0.5, 0.3, 1], atol=1e-15)


@pytest.mark.parametrize(("extra", "count"), [(1, 4), (3, 10), (7, 14), (15, 15)])
def test_terms_are_written_up_to_the_order_of_the_capacity(extra, count):
    v = ix.SetFunction([0.15 * mask.bit_count() + 0.4 * (mask & extra == extra) for mask in range(16)])
    written = CAPACITY_WRITERS["xmcda"](v)
    assert len(fromstring(written).findall(".//criterionValue")) == count
    assert_allclose(ix.read_capacity(io.BytesIO(written)).values, v.values, atol=1e-15)
