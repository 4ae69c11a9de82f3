import json
from pathlib import Path

import pytest

from interaction.explorer.lessons import puzzle
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import example_stories, examples
from tests.explorer.ui.harness import Harness
from tests.explorer.ui.test_work import OWN

# Written by the released version, for the glossary and each of its lessons.
RELEASED = json.loads((Path(__file__).parents[1] / "scenario/released/version-1-lessons.json").read_text())


@pytest.mark.parametrize("saved", RELEASED, ids=lambda saved: saved["question"])
def test_a_released_link_opens_its_lesson_with_its_sliders_and_can_be_passed_on(saved):
    app = Harness(s=saved["link"].removeprefix("s=")).go("learn")
    assert f"<h1>{saved['question']}</h1>" in app.text()
    assert {row["key"]: row["value"] for own in app.components() for row in own.get("rows", ())} == saved["sliders"]
    assert storage.from_link(app.session.link.query.removeprefix("s=")) == app.session.scenario


def test_a_newcomer_starts_on_the_puzzle_from_any_example():
    assert all(example.view.lesson is None for example in examples().values())
    app = Harness().go("learn")
    assert puzzle.WEIGHTS.question in app.text()
    assert "You did it" in app.click("Next").drag("both", 0.5).text()
    assert "You did it" in app.click("Present").text()
    assert "You did it" not in app.drag("both", 0.1).text()


def test_the_glossary_explains_words():
    text = Harness().look(lesson=0).go("learn").text()
    for word in ("capacity", "Choquet", "Sugeno", "Shapley", "Banzhaf", "redundant", "complementary", "t-norm", "σ"):
        assert f"<dt>{word}" in text


def test_playing_an_example_keeps_the_users_work_and_its_story_does_not_linger():
    app = Harness(s=storage.to_link(OWN).query.removeprefix("s=")).go("examples").click("Play the story")
    assert f"<h1>{example_stories()['students'].story[0].title}</h1>" in app.text()
    app.session.open_example("hdi")
    assert not app.session.scenario.story
    assert list(app.session.shelf.works) == [OWN]
