"""An export holds a row's name only where it prints it, and the author is told where."""

import re

import numpy as np
import pytest

from interaction.explorer.charts import CHARTS
from interaction.explorer.scenario.fitting import fitted
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.takeaway import WRITERS, story_for_others
from interaction.explorer.takeaway.row_names import names_remark, printed_rows
from tests.explorer.takeaway.reading import STUDENTS, everything_in, formula, frames_of, school_class

CLASS = school_class()


def exported(suffix, *steps, **options):
    return WRITERS[suffix](story_for_others(STUDENTS.but(story=steps), **options))


def pupils_in(text):
    return set(re.findall(r"Pupil \d\d", text))


def figure_of(scenario, chart):
    return story_for_others(STUDENTS.but(story=(Step(scenario, charts=(chart,)),))).scene(0).figures[chart]


@pytest.fixture(scope="module")
def fitted_class():
    return fitted(CLASS, 2, scores=True)[0]


@pytest.mark.parametrize("chart", sorted(CHARTS))
def test_a_step_holds_the_names_that_it_prints_and_is_said_to(fitted_class, chart):
    step = Step(fitted_class, charts=(chart,), in_full=True)
    scene = story_for_others(STUDENTS.but(story=(step,))).scene(0)
    printed = [scene.title, scene.findings]
    for figure in scene.figures.values():
        printed += [figure["layout"].get("yaxis", {}).get("ticktext"), *(trace.get("text") for trace in figure["data"])]
    assert pupils_in(str(scene)) == pupils_in(str(printed))
    assert bool(pupils_in(str(printed))) == bool(printed_rows(step))
    assert "a row" not in str(printed)


@pytest.mark.parametrize("suffix", WRITERS)
def test_dots_have_no_names_even_beside_a_chart_that_prints_some(suffix, coarse):
    assert not pupils_in(everything_in(exported(suffix, Step(CLASS, charts=("fitted",), sliders=("coalition:1",)))))
    assert len(pupils_in(everything_in(exported(suffix, Step(CLASS, charts=("fitted", "scores")))))) == 14


def test_dots_that_are_named_on_request_have_the_right_names():
    [[frame]] = frames_of(exported(".html", Step(CLASS, charts=("fitted",)), named_dots=True))
    by_mark = [CLASS.table.labels[row] for row in np.argsort(CLASS.table.target.values)]
    assert frame["figures"][0]["data"][1]["hovertext"] == by_mark


def test_the_order_of_the_dots_does_not_tell_the_order_of_the_rows():
    assert figure_of(CLASS, "fitted")["data"] == figure_of(school_class(range(29, -1, -1)), "fitted")["data"]
    columns, results = tuple(column.values for column in CLASS.table.criteria), CLASS.table.target.values
    runs = Scenario(Recipe("runs", ("x",), runs=Runs(CLASS.table.names, columns, results)))
    assert figure_of(runs, "unseen")["data"][0]["x"] == pytest.approx(sorted(results))


def test_the_reason_for_a_missing_scatter_names_nobody():
    rooted = formula("sqrt(maths - 0.5)").function.but(shapes=(Shape("maths", "triangle", (0.5, 0.7, 1)),))
    held = everything_in(exported(".html", Step(CLASS.but(function=rooted), charts=("fitted",))))
    assert "no finite value" in held
    assert not pupils_in(held)


def test_the_author_is_told_which_rows_each_step_names():
    steps = [
        Step(CLASS, charts=("fitted",)),
        Step(CLASS, charts=("scores",)),
        Step(CLASS, charts=("slopes", "shares")),
        Step(CLASS.viewing(explained=("Pupil 07", "gone")), charts=("waterfall",)),
        Step(CLASS, compared=True),
    ]
    assert names_remark(steps, named_dots=False) == (
        "The export names the best 14 rows in steps 2 and 3; the leading rows in step 3; “Pupil 07” in step 4; "
        "a row that has moved into first place in step 5. No other row is named. "
        "The dots in step 1 give each row's scores without its name."
    )
    assert "a slider can bring into view" in names_remark([steps[1].but(sliders=("coalition:1",))], named_dots=False)
    assert not names_remark([Step(formula("x"))], named_dots=False)
