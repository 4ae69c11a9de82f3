"""What the examples' stories say is worked out again here, without the library."""

from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import stats

from interaction.explorer.scenario import exports, storage
from interaction.explorer.scenario.gallery import example_stories, examples
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.stories.story import Story
from interaction.plots import style
from interaction.plots.thumbnail import thumbnail


def says(key, i, *parts):
    return all(part in example_stories()[key].story[i].sentence for part in parts)


def choquet(x, worth):
    order = np.argsort(x, axis=1)
    above = np.cumsum(2 ** order[:, ::-1], axis=1)[:, ::-1]
    return (np.diff(np.sort(x, axis=1), prepend=0) * np.array(worth)[above]).sum(axis=1)


@pytest.mark.parametrize("key", ["students", "profit"])
def test_a_story_plays_whole_and_fits_a_link(key):
    told = example_stories()[key]
    story = Story.of(told)
    for i, step in enumerate(told.story):
        scene = story.scene(i)
        assert (tuple(scene.figures), tuple(own.key for own in scene.sliders)) == (step.charts, step.sliders)
    assert not storage.to_link(told).shortfall and not exports.audience_needs_data(told)
    assert not examples()[key].story


def test_the_class_story_is_true():
    told = example_stories()["students"]
    marks, labels = np.array([own.values for own in told.table.criteria]).T, told.table.labels
    first, *others = (step.scenario.function for step in told.story)
    worth, d = [0, 0.45, 0.45, 0.5, 0.3, 0.9, 0.9, 1], labels.index("Student D")
    assert first.weights == (3, 3, 2) and all(list(own.capacity.values) == worth for own in others)
    assert (marks @ first.weights).argmax() == d and marks[d, 2] == 6
    assert says("students", 0, "3, 3 and 2", "Student D comes first, with 6 out of 20")
    assert says("students", 1, "0.45 each", "0.5 together")
    grades = choquet(marks, worth)
    assert labels[grades.argmax()] == "Student I" and (grades > grades[d]).sum() + 1 == 8
    assert says("students", 2, "Student I", "D falls to eighth")
    assert choquet(marks, [*worth[:3], 1, *worth[4:]]).argmax() == d
    x = np.random.default_rng(0).random((20_000, 3))
    assert np.corrcoef(choquet(x, worth), x.T)[0, 1:].argmax() == 2
    assert says("students", 3, "At 0.3, literature", "counts most")


def test_the_board_story_is_true():
    rng, n = np.random.default_rng(0), 1_000_000
    units = rng.lognormal(np.log(8000 * 20000) / 2, np.log(20000 / 8000) / 2 / stats.norm.ppf(0.9), n)
    price, cost, rival = rng.normal(12, 1.5, n), rng.triangular(5, 6, 9, n), rng.random(n) < 0.25
    margin, x = (price - cost) * units * (1 - 0.3 * rival), stats.zscore([price, cost, units, rival], axis=1)
    story = Story.of(example_stories()["profit"])
    for i, fixed, percent in ((0, 40_000, 23), (3, 25_000, 7)):
        assert story.sliders(i)[0].value == fixed and round(100 * (margin < fixed).mean()) == percent
        assert f"about {percent}% of" in story.scene(i).findings[0]
    assert margin.mean() - 40_000 == pytest.approx(26_500, abs=150)
    assert says("profit", 0, "$40,000", "about $26,500", "nearly one outcome in four")
    assert says("profit", 3, "$40,000 to $25,000", "23% to 7%")
    assert np.argsort(-np.abs(x @ margin))[:2].tolist() == [2, 0] and says("profit", 1, "units sold comes first")
    assert stats.pearsonr(x[0] * x[2], margin).statistic > 0.1 and says("profit", 2, "worth more when more units")


def test_a_thumbnail_shows_the_examples_own_numbers():
    drawn = {key: thumbnail(RecipeStudy(own.function)) for key, own in examples().items()}
    assert len(set(drawn.values())) == len(drawn)
    maths, physics, literature, sciences, _, mixed, *_ = (
        own.attrib for own in ElementTree.fromstring(drawn["students"])
    )
    assert float(maths["width"]) == float(physics["width"]) < float(literature["width"])
    assert (sciences["fill"], mixed["fill"]) == (style.NEGATIVE, style.POSITIVE)
