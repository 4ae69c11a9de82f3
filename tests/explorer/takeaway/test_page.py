"""The web page's frames. tests/explorer/browser/test_takeaway.py plays them."""

import re
from dataclasses import replace

import pytest

import interaction as ix
from interaction.decisions.scores import Claim, Column, Table
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, Step, View
from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.scenario.steps import function_sliders
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway import WRITERS, grid, page, story_for_others
from interaction.explorer.takeaway.page import to_html
from tests.explorer.takeaway.reading import STUDENTS, everything_in, formula, frames_of, story_of, with_parameter


def keys_of(scenario, *labels):
    keys = {slider.label: slider.key for slider in function_sliders(scenario)}
    return tuple(keys[label] for label in labels)


def value(text):
    return float(text.split()[0].replace("−", "-"))


def test_a_scenario_without_a_story_is_one_step_with_two_sliders(coarse):
    exported = to_html(Story.of(STUDENTS))
    [frames] = frames_of(exported)
    (across, first), (down, second) = (map(int, own) for own in re.findall(rb'max="(\d+)" value="(\d+)"', exported))
    assert len(frames) == (across + 1) * (down + 1)
    saved = frames[first * (down + 1) + second]
    assert saved["values"] == ["0.45", "0.45"]
    assert [figure["data"][0]["type"] for figure in saved["figures"]] == ["bar", "heatmap"]
    assert saved["figures"][1]["data"][0]["z"][0][1] == pytest.approx(-0.54)


def test_every_frame_has_the_numbers_of_the_values_that_it_shows(coarse):
    """Here one slider pushes the other: a pair is worth at least as much as its members."""
    [frames] = frames_of(to_html(story_of(Step(STUDENTS, sliders=keys_of(STUDENTS, "maths", "maths + physics")))))
    assert any("set by a limit" in text for frame in frames for text in frame["values"])
    for frame in frames:
        worth = {
            name: value(text) for part in frame["notes"] if "Worth" in part["heading"] for name, text in part["rows"]
        }
        assert [worth["maths"], worth["maths + physics"]] == [value(text) for text in frame["values"]]
        names = ["maths", "physics", "literature"]
        given = [worth[" + ".join(name for i, name in enumerate(names) if mask >> i & 1)] for mask in range(1, 7)]
        analysis = ix.analyze(ix.Choquet(ix.SetFunction([0, *given, 1], names=names)))
        assert frame["figures"][0]["data"][0]["x"] == pytest.approx([analysis.index(name) for name in names])
        assert frame["figures"][1]["data"][0]["z"][0][1] == pytest.approx(analysis.index("maths", "physics"))


def test_a_refused_frame_says_so_and_shows_no_numbers(coarse):
    [frames] = frames_of(to_html(story_of(with_parameter("y * log(x + c)", 0.73, -2, 2))))
    assert [frame["values"][0] for frame in frames] == ["−2", "−1", "0", "0.73", "1", "2"]
    assert [bool(frame["refusal"]) for frame in frames] == [True, True, False, False, False, False]
    assert [frames[0][part] for part in ("figures", "findings", "notes")] == [[], [], []]


@pytest.mark.parametrize("frames", [0, 9, 50, 1e6])
@pytest.mark.parametrize("saved", [0.3, 0.123456789, 7.0])
def test_the_stops_hold_the_saved_value_and_the_ends_and_keep_to_the_budget(frames, saved):
    sliders = [Slider("a", "a", saved, float, allowed=(0, 9)), Slider("k", "k", 1, float, (0, 3), 1)]
    first, second = grid.stops(sliders, frames)
    assert {0, 1, saved} <= set(first)
    assert {0, 1, 3} <= set(second) <= {0, 1, 2, 3}
    assert first == sorted(set(first))
    assert (len(first) - 2) * (len(second) - 1) <= max(frames, 9)


def test_surfaces_leave_ten_steps_under_ten_megabytes(monkeypatch):
    monkeypatch.setattr(page, "_STEP_SECONDS", 1e6)  # so that size alone limits the grid, as on a fast machine
    monkeypatch.setattr(page, "_STORY_SECONDS", 1e6)
    scenario = formula("exp(a*x) * (y + 1)^b", *(Symbol(name, 0.1, 2, "parameter", 1.0) for name in "ab"))
    step = Step(scenario, charts=("fitted_surface", "pairs"), sliders=("parameter:a", "parameter:b"))
    still, live = (len(to_html(story_of(own))) for own in (Step(scenario), step))
    assert 100_000 < live - still < (10e6 - still) / 10


def test_a_formula_is_mathml_and_an_answer_waits_to_be_asked_for():
    class Lesson:
        def __getattr__(self, name):
            return getattr(saved, name)

        def scene(self, *arguments):
            latex = r"\begin{aligned} a &< \tfrac12 \\ b &= \text{<i>c</i>} \end{aligned}"
            return replace(saved.scene(*arguments), formula=latex, answer="Forty-two")

    [saved] = story_of(Step(STUDENTS)).steps
    exported = to_html(Story([Lesson()]))
    math = re.search(r"<math.*</math>", exported.decode())[0]
    assert (math.count("<mtr>"), "<mfrac>" in math, "<i>" in math, "&amp;" in math) == (2, True, False, False)
    assert b"Forty-two" not in exported
    assert frames_of(exported)[0][0]["answer"] == "Forty-two"


@pytest.mark.parametrize("write", WRITERS.values())
def test_an_export_holds_only_what_it_shows(write, coarse):
    labels = tuple(f"Shown {i}" if i < 14 else f"SECRET {i}" for i in range(30))
    marks = (*(1 - i / 40 for i in range(29)), 0.0123456789)
    columns = tuple(Column(name, marks, heading="SECRET") for name in ("price", "sold", "unused"))
    text = FormulaText("price * sold", (Symbol("price"), Symbol("sold"), Symbol("SECRET", 1, 2, absent=True)))
    scenario = Scenario(
        Recipe("formula", ("SECRET1", "SECRET2"), weights=(1, 2), formula=text),
        pins=(Recipe("arithmetic", ("price", "sold"), "SECRET pin"),),
        table=Table(labels, columns, source="SECRET.csv"),
        claims=(Claim("beats", labels[-2:]),),
        view=View(against="SECRET", explained=labels[-1:]),
    )
    workbench = Scenario(Recipe("arithmetic", ("SECRET3", "SECRET4"), "SECRET title"), "SECRET words")
    for own, ranked in ((scenario, False), (workbench.but(story=(Step(scenario, charts=("scores",)),)), True)):
        held = everything_in(write(story_for_others(own)))
        assert ("Shown 13" in held) == ranked
        assert not re.findall(r".{20}(?:SECRET|0123456789|localhost|127\.0\.0\.1|weights).{20}", held)


@pytest.mark.parametrize("write", WRITERS.values())
def test_published_data_keep_their_credit(write):
    assert "UNDP" in everything_in(
        write(story_for_others(STUDENTS.but(story=(Step(examples()["hdi"], charts=("scores",)),))))
    )


def test_a_doubt_stands_apart_in_every_frame_that_has_one():
    doubtful, sound = formula("1/(x + y) + z"), formula("x*y + z")
    pinned = Step(sound.but(pins=(doubtful.function,)), charts=("compare_bars",))
    steps = frames_of(to_html(story_of(Step(doubtful), pinned, Step(sound))))
    assert ["in doubt, because" in str(frames[0]["doubts"]) for frames in steps] == [True, True, False]
    assert "in doubt" in str(next(part for part in steps[0][0]["notes"] if part["heading"] == "Indices"))
