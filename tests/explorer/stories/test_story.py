import base64
import io
import json
from pathlib import Path

import numpy as np
import pytest
import zxingcpp
from PIL import Image

import interaction as ix
from interaction.decisions.scores import Column, Table
from interaction.explorer.charts import CHARTS
from interaction.explorer.scenario import edits, exports, loading, storage
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import CHART_KEYS, Recipe, Scenario, Step
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.steps import alone, steps_of
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories import editing, qr
from interaction.explorer.stories.scales import spans_of
from interaction.explorer.stories.story import Story
from interaction.maths import limits

STUDENTS = alone(examples()["students"])
RELEASED = Path(__file__).parent.parent / "scenario" / "released"
PAGE = "http://classroom.example:8501/present"


def told(*steps):
    return STUDENTS.but(story=steps)


def scaled(c):
    symbols = (Symbol("x"), Symbol("y"), Symbol("c", 1, 4, "parameter", c))
    return Scenario(Recipe("formula", ("x", "y"), formula=FormulaText("c*x*y + x", symbols)))


def private_table(rows):
    marks = np.random.default_rng(0).random((3, rows)).tolist()
    columns = (Column(name, tuple(own)) for name, own in zip(STUDENTS.function.names, marks, strict=True))
    return Table(tuple(f"SECRET {i}" for i in range(rows)), tuple(columns))


def private_runs():
    x = np.random.default_rng(0).random((2, 60))
    return Recipe("runs", ("a", "b"), runs=Runs(("a", "b"), tuple(map(tuple, x.tolist())), tuple(x.sum(0).tolist())))


def file_of(scenario, version=2):
    return json.dumps({"format": "interaction-explorer", "version": version, "scenario": scenario}).encode()


def test_a_scenario_with_no_story_is_one_step():
    (step,) = steps_of(STUDENTS)
    assert (step.charts, step.sliders) == (("importance", "pairs"), ("coalition:1", "coalition:2"))


@pytest.mark.parametrize("key", examples())
def test_every_chart_is_drawn_or_says_why_not(key):
    assert tuple(CHARTS) == CHART_KEYS
    scene = Story.of(told(Step(alone(examples()[key]), charts=CHART_KEYS))).scene(0, compared=True)
    assert {*scene.figures, *scene.missing} == set(CHART_KEYS)
    assert {"importance", "pairs", "result"} <= set(scene.figures)


def test_a_scene_has_the_indices_where_its_sliders_stand():
    story = Story.of(told(Step(scaled(1), sliders=("parameter:c",))))
    scene = story.scene(0, {"parameter:c": 3})
    assert scene.figures["importance"]["data"][0]["x"] == pytest.approx([3 / 2 + 1, 3 / 2])
    assert scene.figures["pairs"]["data"][0]["z"][0][1] == pytest.approx(3)
    assert scene.sliders[0].value == 3
    assert story.scene(0).sliders[0].value == 1


def test_scales_hold_still_between_steps_and_under_a_slider():
    charts = ("importance", "pairs", "surface")
    story = Story.of(told(Step(scaled(1), charts=charts), Step(scaled(2), charts=charts, sliders=("parameter:c",))))
    scenes = [story.scene(0), story.scene(1), *(story.scene(1, {"parameter:c": c}) for c in (1, 3, 4))]
    spans = [{key: spans_of(figure) for key, figure in scene.figures.items()} for scene in scenes]
    assert all(own == spans[0] for own in spans)
    assert spans[0]["pairs"]["coloraxis"][1] >= 4


def test_a_room_is_spared_r_squared_but_no_doubt():
    def said(scenario, **options):
        scene = Story.of(told(Step(alone(scenario), **options))).scene(0)
        return " ".join([scene.title, *scene.findings])

    assert "explain" not in said(STUDENTS) and "explain 91%" in said(STUDENTS, in_full=True)
    assert "take the inputs as independent" in said(examples()["hdi"], charts=("scores",))
    assert "matter although" in said(examples()["ishigami"], charts=("pairs",))
    steep = Recipe("formula", ("x",), "steep", formula=FormulaText("1/(x + y)^0.95", (Symbol("x"), Symbol("y"))))
    assert "did not converge" in said(Scenario(steep))
    assert "steep” are in doubt" in said(STUDENTS.but(pins=(steep,)), charts=("compare_bars",))


def test_the_change_is_from_the_previous_step():
    story = Story.of(told(Step(scaled(1)), Step(scaled(2), compared=True)))
    assert "The interaction of “x” and “y” went from +1 to +2." in story.scene(1).change
    assert story.scene(1, compared=False).change == story.scene(0).change == ()


def test_the_title_is_the_finding_whatever_the_names():
    renamed = edits.renamed(STUDENTS, 2, "Art: 1. term")
    assert Story.of(renamed).scene(0).title == "“Art: 1. term” matters most"
    ranked = Story.of(told(Step(STUDENTS, charts=("scores",)))).scene(0)
    assert ranked.title.startswith("“Student I” comes first of 12")


def test_a_surface_and_a_comparison_tell_what_they_draw():
    other_pair = Step(STUDENTS.viewing(axes=(2, 0)), charts=("surface",))
    assert Story.of(told(other_pair)).scene(0).title == "The interaction of “maths” and “literature” is +0.12"
    product = Recipe("product", ("a", "b"), "product")
    pinned = Scenario(Recipe("arithmetic", ("a", "b"), "mean"), pins=(product,))
    (finding,) = Story.of(told(Step(pinned, charts=("compare_bars",)))).scene(0).findings
    assert finding == f"The functions differ on “a + b”: r is 0 for “mean” and +{7**-0.5:.3f} for “1. product”."


def test_shared_tables_and_runs_are_stored_once():
    one = Scenario(private_runs(), table=private_table(500))
    story = one.but(story=tuple(Step(edits.retitled(one, f"Take {i}")) for i in range(10)))
    saved = storage.to_json(story)
    assert len(saved) < 1.3 * len(storage.to_json(one))
    assert (opened := storage.from_json(saved)) == story
    assert opened.story[9].scenario.function.runs is opened.function.runs


def test_a_link_holds_the_story_or_says_that_it_does_not():
    hdi = alone(examples()["profit"])
    small = told(*[Step(STUDENTS, "A title")] * 9, Step(hdi))
    assert loading.read_scenario(storage.to_link(small).query) == small
    large = told(Step(STUDENTS.but(table=private_table(500))))
    link = storage.to_link(large)
    assert "story is too large" in link.shortfall
    assert loading.read_scenario(link.query) == STUDENTS
    assert loading.is_part_of(loading.query_of(link.query), large)


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ({"charts": ["pie"]}, "no chart called “pie”"),
        ({"charts": ["pairs", "pairs"]}, "twice"),
        ({"sliders": ["a", "b", "c"]}, "length <= 2"),
        ({"scenario": {"function": {"family": "minimum", "names": ["a", "a"]}}}, "In step 1"),
        ({"scenario": {"function": {"family": "minimum", "names": {"list": 3}}}}, "does not hold"),
        ("nested", "story of its own"),
        ("many", f"length <= {limits.STEPS}"),
    ],
)
def test_steps_from_outside_are_checked(step, reason):
    plain = {"function": {"family": "minimum", "names": ["a", "b"]}}
    good = {"scenario": plain}
    special = {"nested": [{"scenario": plain | {"story": [good]}}], "many": [good] * (limits.STEPS + 1)}
    story = special[step] if isinstance(step, str) else [good | step]
    with pytest.raises(ix.InputError, match=reason):
        storage.from_json(file_of(plain | {"story": story, "lists": []}))


def test_a_full_story_takes_no_more_steps():
    with pytest.raises(ix.InputError, match=f"at most {limits.STEPS} steps"):
        editing.added(told(*[Step(STUDENTS)] * limits.STEPS), ["pairs"], Studies())


def test_a_link_for_others_holds_a_steps_data_only_if_shown_and_asked_for():
    secret = STUDENTS.but(table=private_table(5), pins=(Recipe("minimum", ("a",), "SECRET"),))
    secret = secret.viewing(explained=("SECRET 1",), against="1. SECRET")
    assert b"SECRET" not in storage.to_json(exports.for_others(told(Step(secret)), table=True))
    for step in (Step(secret, charts=("scores",)), Step(Scenario(private_runs()))):
        assert not exports.link_for_others(told(step)).query
        with pytest.raises(ix.InputError, match="your data"):
            qr.code_for(told(step), PAGE)
        shared = loading.read_scenario(exports.link_for_others(told(step), table=True).query)
        assert Story.of(shared).scene(0).figures == Story.of(told(step)).scene(0).figures


def test_released_presentations_show_what_they_showed():
    scene = Story.of(storage.from_json((RELEASED / "version-1.json").read_bytes())).scene(0)
    assert [*scene.figures, *scene.missing] == ["pairs", "scores"]
    assert [own.key for own in scene.sliders] == ["coalition:1"] and scene.change
    unchosen = {"function": {"family": "arithmetic", "names": list("abcdefgh")}, "view": {"presenting": True}}
    opened = storage.from_json(file_of(unchosen, version=1))
    for scenario in (opened, storage.from_json(storage.to_json(opened))):
        assert [own.label for own in Story.of(scenario).scene(0).sliders] == list("abcdef")


def test_another_reader_finds_the_story_in_the_qr_code():
    story = told(Step(STUDENTS, "First", charts=("scores",)), Step(scaled(2))).but(function=private_runs())
    code = qr.code_for(story, PAGE)
    (found,) = zxingcpp.read_barcodes(
        Image.open(io.BytesIO(base64.b64decode(code.image.partition(",")[2]))).convert("L")
    )
    opened = loading.read_scenario(found.text)
    assert found.text.startswith(f"{PAGE}?") and opened.view.presenting and not opened.function.runs
    assert [Story.of(opened).scene(i).figures for i in (0, 1)] == [Story.of(story).scene(i).figures for i in (0, 1)]


@pytest.mark.parametrize("host", ["localhost", "app.localhost", "127.0.0.2", "[::1]", "0.0.0.0", "192.168.1.4", "lab"])
def test_the_code_says_when_only_this_machine_can_follow_it(host):
    warnings = " ".join(qr.code_for(STUDENTS, f"http://{host}:8501/present").warnings)
    assert ("only on this machine" in warnings) == (host not in ("192.168.1.4", "lab"))


@pytest.mark.parametrize("rows", [100, 500])
def test_a_link_too_long_for_a_code_gets_none(rows):
    with pytest.raises(ix.InputError, match="too long for a QR code"):
        qr.code_for(told(Step(STUDENTS.but(table=private_table(rows)), charts=("scores",))), PAGE, with_data=True)
