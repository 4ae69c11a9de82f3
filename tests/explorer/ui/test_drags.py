"""`Harness.drag` itself checks each settled answer against a run of the page."""

import re
import time
from itertools import pairwise

import pytest

from interaction.explorer.lessons import LESSONS
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.ui import drags
from interaction.explorer.ui.turns import Turns
from tests.explorer.ui.harness import Harness

VIEWS = [
    *(("explore", {"explore_tab": tab}) for tab in ("Pairs", "Every subset", "Table", "Blind spots", "Properties")),
    ("surfaces", {}),
    *(("compare", {"compare_tab": tab}) for tab in ("Bars", "Heatmap", "Fit against k", "Importance against n")),
    ("data", {"data_tab": "Rank"}),
]


def move(value, gesture="g"):
    return drags.Move("1", gesture, "function-sliders", {"coalition:1": value})


@pytest.mark.parametrize(("page", "view"), VIEWS)
def test_a_direct_answer_is_all_that_a_run_would_change(page, view):
    app = Harness().look(**view).go(page).drag("coalition:1", 0.2)
    assert not app.answer["settled"]  # the first edit also enables Undo
    assert app.drag("coalition:3", 1.0).answer["settled"]


def test_estimated_results_and_lessons_are_answered_directly_too():
    app = Harness().set("selectbox", "Function", "Weighted power mean").drag("p", 3).drag("p", -2)
    assert app.answer["settled"] and "Estimated" in app.answer["markup"]["accuracy"]
    for number, lesson in LESSONS.items():
        assert app.look(lesson=number).go("learn").drag(lesson.knobs[0].key, lesson.knobs[0].low).answer["settled"]


@pytest.mark.parametrize(("page", "view"), VIEWS)
def test_a_drag_to_a_constant_and_back_is_left_to_the_page(page, view):
    app = Harness().set("toggle", "Allow non-monotone games", True)
    for mask in range(7):
        app.session.edit("test", lambda s, mask=mask: edits.moved(s, {f"coalition:{mask}": 0.4}))
    for value in (0.4, 0.9):
        answer = app.look(**view).go(page).drag("coalition:7", value).answer
        assert not (answer and answer["settled"])


def test_a_move_made_twice_is_one_step_to_undo():
    app = Harness()
    assert not drags.answer(app.screen, move(0.9))["settled"]
    drags.apply(app.screen, move(0.9))
    assert capacity_of(app.run().recipe)["maths", "physics"] == 0.9
    assert app.click("Undo").session.scenario == app.session.origin
    assert not app.session.history.past


def test_no_direct_answer_while_the_page_is_behind_the_scenario():
    app = Harness().drag("coalition:1", 0.2)
    app.session.undo()
    assert drags.answer(app.screen, move(0.9)) is None
    app.run().screen.begin_drawing()
    assert drags.answer(app.screen, move(0.9)) is None
    assert app.session.scenario == app.session.origin


def test_a_step_is_answered_directly_while_the_same_charts_are_missing():
    app = Harness()
    app.session.open("address", lambda: examples()["suppliers"].viewing(presenting=True))
    drawn = app.go("present").figures().keys()
    assert not app.drag("importance:0", 0.3).answer["settled"]
    assert app.figures().keys() < drawn  # the capacity is no longer a fit
    assert app.drag("importance:0", 0.32).answer["settled"]


def test_an_answer_is_newer_than_the_page_even_if_the_clock_has_not_ticked(monkeypatch):
    def stamps():
        markup = "".join(element.proto.body for element in app.test.get("html"))
        sentences = [float(stamp) for stamp in re.findall(r'data-stamp="(.*?)"', markup)]
        assert sentences
        return [*sentences, *(data["stamp"] for data in app.components())]

    app = Harness().drag("coalition:1", 0.2)
    monkeypatch.setattr(time, "monotonic", lambda: 1.0)
    app.run()
    drawn = stamps()
    answered = drags.answer(app.screen, move(0.3))["stamp"]
    app.run()
    assert max(drawn) < answered < min(stamps())


def test_a_lone_user_never_pauses():
    turns, spent = Turns(), 0.0
    for work in (0.003, 0.5, 0.001, 0.02, 0.0001):
        spent += work
        assert turns.book("one", 100 + spent, work, spent) == 0


@pytest.mark.parametrize(("took", "used"), [(0.004, 0.001), (0.001, 0.004)])
def test_a_crowd_is_given_turns_that_do_not_overlap_and_are_soon_over(took, used):
    turns = Turns()
    pauses = [turns.book(str(user), 100.0, took, user * used) for user in range(1, 21)]
    assert all(0.004 < later - earlier < 0.008 for earlier, later in pairwise(pauses))
    assert turns.book("1", 101.0, took, 21 * used) == 0


def test_slow_work_does_not_make_others_pause_for_as_long():
    turns = Turns()
    turns.book("slow", 100.0, 5.0, 5.0)
    assert turns.book("quick", 100.0, 0.003, 5.003) < 0.1
