"""What a screen reader says of a chart."""

import pytest

from interaction.explorer.charts import CHARTS
from interaction.explorer.lessons import LESSONS
from tests.explorer.browser.figures import chart_of

SAID = {
    "importance": "literature I = +0.4",
    "pairs": "maths + physics I = −0.54",
    "subsets": "maths + physics + literature I = ",
    "result": "mean 0.5",
    "game": "maths + physics Shapley: −0.45",
    "blind_spots": "explain: maths: 29%; physics: 29%",
    "surface": "Across: maths. Along: physics",
    "fitted_surface": "The function f",
    "r_squared": "0% at 0; ",
    "compare_bars": "Minimum maths r = +0.447",
    "compare_heatmap": "Minimum maths r = +0.447",
    "compare_r_squared": "Plain average: 0% at 0; 100% at 1",
    "against_n": "0.5 at 4",
    "scores": "1. Student ",
    "slopes": ": from 1 to ",
    "waterfall": "Student A: 13.9",
}
ELSEWHERE = {"unseen", "shares", "fitted"}


def words(page, figure):
    return page.evaluate("async (figure) => (await import('/wording.js')).inWords(figure)", figure)


@pytest.mark.parametrize("key", sorted(CHARTS.keys() - ELSEWHERE))
def test_a_chart_says_its_numbers(bare_page, key):
    assert SAID[key] in words(bare_page, chart_of("students", key))


def test_so_do_the_charts_of_a_fit(bare_page):
    assert "rank 1 in " in words(bare_page, chart_of("suppliers", "shares"))
    assert "RMSE" in words(bare_page, chart_of("hdi", "fitted"))


def test_a_large_chart_says_a_part_and_owns_to_it(bare_page):
    assert "60 of 105: " in words(bare_page, chart_of("security_council", "pairs"))


def test_every_lesson_has_words_with_no_gaps(bare_page):
    for lesson in LESSONS.values():
        for figure in lesson.scene(lesson.start, None).figures.values():
            said = words(bare_page, figure)
            assert len(said) > 20
            assert not {"undefined", "NaN", "null"} & set(said.replace(":", " ").replace(";", " ").split())
