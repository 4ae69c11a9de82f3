import json

import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Column, Table
from interaction.explorer.lessons.shapes import SHAPES
from interaction.explorer.scenario import edits, exports, fits, storage
from interaction.explorer.scenario.distributions import shape_sources, shaped_inputs, uniform_twin
from interaction.explorer.scenario.families import FAMILIES, variables_of
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shape_edits import borrowed, first_shape, with_shape
from interaction.explorer.scenario.shapes import KINDS, Shape
from interaction.explorer.scenario.slicing import chosen_slice, slice_sliders
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.ui.session import Session
from interaction.findings.tables import index_table

TABLE = Table(
    tuple("PQRS"), (Column("a", (4.0, 9.0, 13.0, 23.0), 0, 20), Column("b", (1.0, 2.0, 4.0, 3.0), 0, 5, True))
)
MEAN = Scenario(Recipe("arithmetic", ("a", "b")), table=TABLE)
PRODUCT = Scenario(Recipe("formula", ("a", "b"), formula=FormulaText("a*b", (Symbol("a"), Symbol("b")))), table=TABLE)


def shaped(scenario, name, kind):
    return with_shape(scenario, first_shape(scenario, name, kind))


def r_of(recipe):
    analysis = RecipeStudy(recipe).analysis
    return [analysis.normalized(name) for name in analysis.names]


def observed(session, name="a"):
    return shaped_inputs(session.scenario.function)[name].observed.tolist()


@pytest.mark.parametrize("family", FAMILIES)
def test_every_kind_starts_valid_from_every_other_and_is_saved(family):
    scenario = edits.with_family(PRODUCT, family)
    for kind in KINDS:
        start = shaped(scenario, "a", kind)
        assert RecipeStudy(start.function).analysis.converged
        assert storage.from_link(storage.to_link(start).query[2:]) == start
        for other in KINDS:
            assert first_shape(start, "a", other).kind == other
            shaped(start, "a", other)


@pytest.mark.parametrize("scenario", [MEAN, PRODUCT])
def test_a_distribution_has_the_numbers_that_were_given(scenario):
    def law(kind, *numbers):
        recipe = with_shape(scenario, Shape("a", kind, numbers)).function
        written = eval(shape_sources(recipe)["a"], {"stats": stats})  # noqa: S307 - our own code
        assert shaped_inputs(recipe)["a"].std == pytest.approx(written.std())
        return written

    assert law("bell", 0.8, 0.1).stats() == pytest.approx((0.8, 0.01))
    for percentiles in ((0.1, 0.7), (0.001, 0.02), (0.9, 0.999), (0.5, 0.501)):
        assert law("skewed", *percentiles).ppf([0.1, 0.9]) == pytest.approx(percentiles)
    assert law("triangle", 0.1, 0.2, 0.9).mean() == pytest.approx(0.4)
    assert law("yes_no", 0.3).pmf(1) == pytest.approx(0.3)


@pytest.mark.parametrize(
    ("kind", "numbers"),
    [
        ("bell", (12, 1.5)),
        ("bell", (0.5, 0)),
        ("bell", (0.9, 0.3)),
        ("bell", (0.5,)),
        ("triangle", (0.5, 0.2, 0.9)),
        ("triangle", (0.5, 0.5, 0.5)),
        ("skewed", (0, 0.5)),
        ("skewed", (0.5, 1)),
        ("yes_no", (1,)),
        ("range", (0.6, 0.2)),
        ("observed", (0.5, 0.5)),
        ("observed", ()),
    ],
)
def test_a_bad_shape_is_refused_by_name_when_typed_and_in_a_file(kind, numbers):
    shape = Shape("a", kind, numbers)
    with pytest.raises(ix.InputError, match="“a”"):
        with_shape(MEAN, shape)
    with pytest.raises(ix.InputError, match="“a”"):
        storage.from_json(storage.to_json(Scenario(MEAN.function.but(shapes=(shape,)))))


def test_observed_values_follow_the_table_and_pins_keep_theirs():
    session = Session(start := shaped(shaped(MEAN, "a", "observed"), "b", "observed"), start)
    assert (observed(session), observed(session, "b")) == ([0.2, 0.45, 0.65, 1], pytest.approx([0.8, 0.6, 0.2, 0.4]))
    session.edit("pin", lambda own: edits.pinned(own, own.function))
    session.edit("rows", lambda own: own.but(table=own.table.without({"P"})))
    session.edit("name", lambda own: edits.renamed(own, 0, "art"))
    assert observed(session, "art") == [0.45, 0.65, 1]
    assert storage.from_json(storage.to_json(session.scenario)) == session.scenario
    session.edit("table", lambda own: own.but(table=None))
    assert (session.scenario.function.shapes, "Uniform again" in session.notes["address"].text) == ((), True)
    assert session.scenario.pins[0].shapes[0] == Shape("art", "observed", (0.2, 0.45, 0.65, 1), rescaled=True)


def test_shapes_follow_a_switch_of_family_and_a_removal():
    session = Session(start := with_shape(shaped(PRODUCT, "a", "observed"), Shape("b", "bell", (12, 1.5), "$")), start)
    session.edit("family", lambda own: edits.with_family(own, "minimum"))
    assert (observed(session), list(shaped_inputs(session.scenario.function))) == ([0.2, 0.45, 0.65, 1], ["a"])
    assert "“b”" in session.notes["address"].text
    assert [own.name for own in edits.without_input(session.scenario, 0).function.shapes] == ["b"]
    session.edit("family", lambda own: edits.with_family(own, "formula"))
    assert session.scenario == start
    assert [own.name for own in borrowed(Recipe("minimum", ("a", "b")), start.function, TABLE).shapes] == ["a"]


def test_a_range_that_a_shape_replaced_plays_no_part():
    scenario = with_shape(with_shape(PRODUCT, Shape("a", "bell", (12, 1.5))), Shape("b", "yes_no", (0.75,)))
    study = RecipeStudy(scenario.function)
    ranking = Ranking(study.function, TABLE, study.parts.inputs)
    assert (ranking.scores.tolist(), ranking.capped) == ([4, 18, 52, 69], 0)
    assert index_table(study)["slope"].tolist() == pytest.approx([0.75, 12, 1])
    assert RecipeStudy(scenario.function.but(dual=True)).analysis.mean == pytest.approx(1 - 12 * 0.25)
    assert RecipeStudy(uniform_twin(scenario.function)).function.ranges == {"a": (7.5, 16.5), "b": (0, 1)}


def test_a_slider_does_not_make_the_inputs_again():
    scenario = examples()["profit"]
    first, second = (RecipeStudy(own.function) for own in (scenario, edits.moved(scenario, {"parameter:fixed": 0})))
    assert all(old is new for old, new in zip(first.parts.inputs, second.parts.inputs, strict=True))
    assert second.analysis.mean - first.analysis.mean == pytest.approx(40_000)


def test_a_yes_or_no_is_never_held_halfway():
    scenario = examples()["profit"].viewing(axes=(0, 1))
    study = RecipeStudy(scenario.function)
    *_, units, rival = slice_sliders(study, scenario)
    for held, factor in ((scenario, 1), (rival.move(0.8), 0.7)):
        drawn = chosen_slice(study, held.view)
        assert drawn.f[0, 0] == pytest.approx((drawn.ticks[0][0] - drawn.ticks[1][0]) * units.value * factor - 40000)


def test_runs_take_a_shape_and_give_it_back():
    x = np.random.default_rng(0).random((2, 60)) ** 2
    runs = Runs(("a", "b"), tuple(map(tuple, x.tolist())), tuple((x[0] + 2 * x[1]).tolist()))
    scenario = fits.with_runs(MEAN, runs, "y")
    assert RecipeStudy(uniform_twin(scenario.function)).analysis.index("b") == pytest.approx(2 * np.ptp(x[1]))
    bell = with_shape(scenario, Shape("a", "bell", (0.4, 0.1)))
    assert RecipeStudy(bell.function).analysis.index("a") == pytest.approx(0.1 * 12**0.5)
    assert shaped(bell, "a", "observed") == scenario
    assert exports.link_for_others(scenario).query == ""
    assert "60 runs" in exports.contents(exports.for_others(scenario, table=True))


def test_a_link_for_others_holds_private_values_only_on_request():
    private = shaped(MEAN, "a", "observed")
    assert (link := exports.link_for_others(private)).query == ""
    assert "your data" in link.shortfall
    pinned = edits.pinned(MEAN, private.function)
    assert [bool(exports.link_for_others(pinned, pins=pins).query) for pins in (False, True)] == [True, False]
    opened = storage.from_link(exports.link_for_others(private, table=True).query[2:])
    assert r_of(opened.function) == r_of(private.function)
    assert "observed values of 1 input" in exports.contents(opened)
    remembered = edits.with_family(private, "formula")
    assert "a" not in variables_of(remembered.function)
    assert exports.for_others(remembered).function.shapes == ()


def test_the_hdi_shows_the_countries_spread_and_fits_in_a_link():
    hdi = examples()["hdi"]
    assert r_of(hdi.function) == pytest.approx([0.36, 0.67, 0.63], abs=0.005)
    assert r_of(uniform_twin(hdi.function)) == pytest.approx([0.535] * 3, abs=0.0005)
    assert "numbers" not in json.loads(storage.to_json(hdi))["scenario"]["function"]["shapes"][0]
    assert (len(hdi.table.labels), storage.to_link(hdi).shortfall) == (193, "")
    assert r_of(storage.from_link(exports.link_for_others(hdi).query[2:]).function) == r_of(hdi.function)


def test_the_lesson_agrees_with_a_simulation_and_its_challenge_can_be_met():
    rng = np.random.default_rng(0)
    x = np.array([rng.random(200_000), rng.beta(14, 6, 200_000)])  # 0.7 ± 0.1
    assert r_of(SHAPES.draw(0.7, 0.1).recipe) == pytest.approx(np.corrcoef(x.min(axis=0), x)[0, 1:], abs=0.01)
    assert np.argmax(r_of(SHAPES.draw(0.2, 0.15).recipe)) == 1
