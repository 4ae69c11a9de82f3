"""The course of the Learn page, as a story. What a lesson says of its sliders is computed when it is shown."""

from interaction.explorer.lessons import comparing, meaning, puzzle, shapes, structure
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.stories.scene import Scene
from interaction.explorer.stories.story import Story

LESSONS = {
    11: puzzle.WEIGHTS,
    12: puzzle.PAIR,
    1: meaning.SLOPE,
    2: meaning.COMPLEMENTS,
    3: meaning.GAMES,
    4: meaning.FOUR_READINGS,
    5: structure.ZEROS,
    6: structure.DUALITY,
    7: comparing.NORMALIZING,
    8: structure.PRODUCTS,
    9: comparing.BLIND_SPOT,
    10: shapes.SHAPES,
}
"""In the order of the course, by the number that links know them by. Neighbours of one name are steps of one lesson."""

COURSE = Story(list(LESSONS.values()))
HANDOUT = Story([step for lesson in LESSONS.values() for step in lesson.for_a_file()])


def position(scenario: Scenario) -> int:
    """In the course, from 0."""
    return next((i for i, number in enumerate(LESSONS) if number == scenario.view.lesson), 0)


def scene(scenario: Scenario) -> Scene:
    return COURSE.scene(position(scenario), dict(scenario.view.knobs))
