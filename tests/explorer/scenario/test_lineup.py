"""What a comparison draws."""

from functools import cache

import pytest

from interaction.explorer.scenario import edits
from interaction.explorer.scenario.formula_text import STARTER, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.lineup import CURRENT, lineup
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.studies import RecipeStudy

ABC = ("a", "b", "c")
CLASSICS = ["Plain average", "Minimum", "Geometric mean"]
MINIMUM = Recipe("minimum", ABC)


def formula(text, *symbols):
    return Recipe("formula", ("x",), formula=STARTER.retyped(text).with_symbols(list(symbols)))


def shown(recipe, *pins):
    scenario = Scenario(recipe)
    for pin in pins:
        scenario = edits.pinned(scenario, pin, "pin")
    return lineup(scenario, RecipeStudy(recipe))


@pytest.mark.parametrize(
    ("recipe", "repeat"),
    [
        (examples()["students"].function, ""),
        (examples()["profit"].function, ""),
        (examples()["hdi"].function, "Geometric mean"),
        (Recipe("maximum", ABC, dual=True), "Minimum"),
        (Recipe("power", ABC, p=1.0), "Plain average"),
        (Recipe("owa", tuple(f"x{i}" for i in range(50))), "Plain average"),
        (Recipe("product", tuple(f"x{i}" for i in range(50))), ""),
        (Recipe("minimum", ABC, shapes=(Shape("a", "yes_no", (0.3,)),)), "Minimum"),
        (formula("min(c, min(a, b))"), "Minimum"),
        (formula("(a*b*c)^(1/3)"), "Geometric mean"),
        (formula("a + b", Symbol("a", 5, 15), Symbol("b", 0, 10)), "Plain average"),
    ],
)
def test_without_pins_it_is_the_classics_that_differ(recipe, repeat):
    found = shown(recipe)
    assert list(found.studies) == [CURRENT, *(title for title in CLASSICS if title != repeat)]
    assert (f"“{repeat}”" in found.remark) == ("drawn once" in found.remark) == bool(repeat)


def test_one_input_has_one_classic():
    assert list(shown(formula("x^2")).studies) == [CURRENT, "Plain average"]
    assert list(shown(formula("x")).studies) == [CURRENT]


def test_pins_replace_the_classics_and_each_function_is_drawn_once():
    found = shown(MINIMUM, Recipe("minimum", ABC[::-1]), Recipe("product", ABC), formula("c*b*a"))
    assert list(found.studies) == [CURRENT, "2. pin 2"]
    assert "“1. pin” is the same as the current function" in found.remark
    assert "“3. pin 3” is the same as “2. pin 2”" in found.remark


@pytest.mark.parametrize(
    ("current", "pin"),
    [
        (MINIMUM, Recipe("minimum", ("a", "b", "d"))),
        (MINIMUM, Recipe("maximum", ABC)),
        (MINIMUM, MINIMUM.but(shapes=(Shape("a", "yes_no", (0.5,)),))),
        (formula("a + 2b"), formula("b + 2a")),
        (formula("a*b"), formula("a*b + 1")),
        (formula("a*b"), formula("a*b + 1e-6*a")),
    ],
)
def test_a_pin_that_differs_is_drawn(current, pin):
    assert len(shown(current, pin).studies) == 2


def test_a_drag_analyses_no_classic_again():
    scenario, study_of = examples()["students"], cache(RecipeStudy)
    for value in (0.1, 0.2, 0.3):
        scenario = edits.moved(scenario, {"coalition:1": value})
        lineup(scenario, RecipeStudy(scenario.function), study_of)
    assert study_of.cache_info().misses == len(CLASSICS)
