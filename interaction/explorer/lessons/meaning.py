"""Lessons on what the index means."""

from functools import cache
from typing import Any

import numpy as np

import interaction as ix
from interaction.explorer.lessons.lesson import Knob, Lesson, Picture, formula_recipe, shown
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.model import Recipe
from interaction.maths.arrays import Floats
from interaction.maths.expectations import READINGS, random_boxes
from interaction.maths.sets import kronecker, subsets
from interaction.maths.summary import counted
from interaction.plots import sketches, style
from interaction.plots.sketches import STEPS
from interaction.plots.surfaces import overlaid_surfaces

_PAIR = ("x1", "x2")


def _slope(height: float, slope: float, twist: float) -> Picture:
    recipe = Recipe("minimum", _PAIR, "The smaller of two")
    f = build(recipe)
    best = ix.analyze(f)
    least = best.std**2 * (1 - best.r_squared(2))
    # The terms are orthogonal, so each mistake adds its own square to the least possible error.
    excess = (
        (height - best.mean) ** 2 + 2 * (slope - best.index("x1")) ** 2 / 12 + (twist - best.index(*_PAIR)) ** 2 / 144
    )
    centred = STEPS - 0.5
    values, across = sketches.on_square(f), np.stack(np.meshgrid(STEPS, (np.arange(400) + 0.5) / 400), axis=-1)
    yours = height + slope * np.add.outer(centred, centred) + twist * np.outer(centred, centred)
    curves = {
        "f, averaged over x₂": f(across).mean(axis=0),
        "your line": height + slope * centred,
    }
    if excess < 0.02 * least:
        verdict = "✓ Close enough: you have found the indices."
    else:
        verdict = "Can you get there? No choice goes lower."
    return Picture(
        [
            sketches.lines("First a line", STEPS, curves, "x₁", (-0.2, 1)),
            overlaid_surfaces("Then a plane and a twist: yours is the mesh", values, yours),
        ],
        f"Your mean square error is {shown(least + excess)}; least squares reaches {shown(least)}. {verdict}",
        recipe,
    )


SLOPE = Lesson(
    "A slope",
    "How much does an input count?",
    "Here f is the smaller of two numbers. Lay a plane through it as closely as you can: raise it, tilt it, and twist "
    "it, so that one slope depends on the other input. Make the error as small as it will go.",
    "As much as the slope of the closest plane. That slope is the input's index, here 0.5 for each. The best twist is "
    "the pair's index, here 1.2, and the best height is the mean of f, here 1/3.",
    r"\begin{aligned} f \approx{} & I(f,\emptyset) + \textstyle\sum_i I(f,\{i\})\,(x_i - \tfrac12) \\"
    r"& + I(f,\{1,2\})\,(x_1 - \tfrac12)(x_2 - \tfrac12) \end{aligned}",
    ("f", "xᵢ", "I(f,S)"),
    (
        Knob("height", "Height", 0.5, 0, 1),
        Knob("slope", "Slope", 0.1, -0.5, 1.5),
        Knob("twist", "Twist", 0, -2, 3, 0.05),
    ),
    _slope,
    parts=({"height": 1 / 3, "twist": 1.2}, {"height": 1 / 3, "slope": 0.5}),
)


def _complements(lean: float) -> Picture:
    recipe = Recipe("owa", _PAIR, "Between the maximum and the minimum", rank_weights=((1 - lean) / 2, (1 + lean) / 2))
    f = build(recipe)
    twist = ix.analyze(f).index(*_PAIR)
    curves = {
        f"x₂ is {word}": f(np.column_stack([STEPS, np.full(STEPS.size, x)]))
        for word, x in (("high", 0.9), ("low", 0.1))
    }
    kinds = {
        1: "complementary: x₁ pays more when x₂ is high",
        0: "independent: x₁ pays the same whatever x₂ is",
        -1: "redundant: x₁ pays less when x₂ is high",
    }
    return Picture(
        [
            sketches.lines("What raising x₁ brings", STEPS, curves, "x₁", (0, 1)),
            sketches.contours("The result", sketches.on_square(f)),
        ],
        f"The pair's index is {shown(twist)}, so the inputs are {kinds[int(np.sign(twist))]}.",
        recipe,
    )


COMPLEMENTS = Lesson(
    "Pairs",
    "When do two inputs help each other?",
    "Slide from the larger of two scores, at −1, to the smaller, at +1. Watch what raising x₁ brings when x₂ is high, "
    "and when it is low.",
    "When a good score is wasted unless the other is good too, as under the minimum: the two are complementary. Under "
    "the maximum, one good score is enough and a second adds little: they are redundant. The mean lies halfway, and "
    "neither input affects what the other brings.",
    r"I(\min,\{1,2\}) = -I(\max,\{1,2\}) > 0 = I(\text{mean},\{1,2\})",
    ("xᵢ", "I(f,S)"),
    (Knob("lean", "Maximum ↔ minimum", 0.8, -1, 1, 0.05),),
    _complements,
)


def _games(worth: float) -> Picture:
    names = ("a", "b", "c")
    values = (0, 0.1, 0.1, worth, 0.1, 0.2, 0.2, 1)
    v = ix.SetFunction(values, names)
    masks = [1, 3, 7]
    labels, members = [subsets.label(mask, names) for mask in masks], [subsets.members(mask, names) for mask in masks]
    smooth, creased = ix.analyze(ix.Multilinear(v)), ix.analyze(ix.Choquet(v))
    series: dict[str, Any] = {
        "Banzhaf": ix.banzhaf(v).values[masks],
        "I, multilinear": [smooth.index(*subset) for subset in members],
        "Shapley": ix.shapley(v).values[masks],
        "I, Choquet": [creased.index(*subset) for subset in members],
    }
    slope = np.array([kronecker.transform(v.values, [kronecker.derivative(u)] * 3)[1] for u in STEPS])
    curves = {"slope in a": slope, "Shapley's weight": np.ones(STEPS.size), "Choquet's weight": 6 * STEPS * (1 - STEPS)}
    diagonal = sketches.lines("Three ways to average one curve", STEPS, curves, "u; Banzhaf looks only at ½", (0, 1.6))
    banzhaf, _, shapley, choquet = (shown(own[0], 4) for own in series.values())
    return Picture(
        [sketches.bars("Four indices of one game", labels, series, (-0.4, 1.4)), diagonal],
        f"For a, Banzhaf gives {banzhaf} and the multilinear extension {shown(smooth.index('a'), 4)}. Shapley gives "
        f"{shapley} and the Choquet integral {choquet}. Can you make all four meet?",
        Recipe("choquet", names, "A game of three players", capacity=Coalitions(values)),
    )


GAMES = Lesson(
    "Games",
    "What does this have to do with Banzhaf and Shapley?",
    "Three players, a, b and c, form teams, and each team has a worth. Banzhaf and Shapley each say what a player "
    "brings, and so does I, once the game is filled in to a function. Change what a and b are worth together.",
    "A game gives a worth only to the corners of the cube. Fit slopes and twists to the corners alone and you get "
    "Banzhaf's index. Fill the cube in smoothly, by the multilinear extension, and I is Banzhaf's index again. The "
    "Choquet integral fills it in with creases instead. Its index then averages along the diagonal as Shapley's does, "
    "but gives the middle more weight. For a, all four meet when a + b is worth 0.9.",
    r"\begin{aligned} \text{Banzhaf} &= D_{1/2}(S) \qquad \text{Shapley} = \textstyle\int_0^1 D_u(S)\,du \\"
    r"I(\text{Choquet},S) &= \textstyle\int_0^1 (6u(1-u))^{|S|}\, D_u(S)\,du \end{aligned}",
    ("I(f,S)", "multilinear extension", "Choquet integral", "Dᵤ(S)"),
    (Knob("worth", "Worth of a + b", 0.3, 0.1, 1),),
    _games,
)

_SMOOTH = formula_recipe("A smooth function", "x1^2*sin(pi*x2/2)", _PAIR)
_MOST_DOUBLINGS, _DRAWN_BOXES = 14, 32


@cache
def _running_means() -> tuple[float, Floats, dict[str, Floats]]:
    f, counts = build(_SMOOTH), np.arange(1, 2**_MOST_DOUBLINGS + 1)
    means = {
        name: np.cumsum(ix.sample_index(f, _PAIR, name, counts.size, seed=i)) / counts
        for i, name in enumerate(READINGS)
    }
    return ix.analyze(f).index(*_PAIR), sketches.on_square(f), means


def _four_readings(doublings: float) -> Picture:
    exact, values, means = _running_means()
    count = round(2**doublings)
    counts = np.unique(np.geomspace(1, count, 100).round().astype(int))
    curves = {name: own[counts - 1] for name, own in means.items()}
    across, span = "doublings of the draws", [0, _MOST_DOUBLINGS]
    converging = sketches.lines("Four running averages", np.log2(counts), curves, across, (0, 2 * exact), range=span)
    converging["layout"]["shapes"] = [style.rule("y", exact, color=style.INK)]
    boxes = list(zip(*random_boxes((_DRAWN_BOXES, 2), np.random.default_rng(0)), strict=True))[:count]
    estimates = ", ".join(f"{name} {shown(own[count - 1])}" for name, own in means.items())
    return Picture(
        [sketches.contours(f"{counted(len(boxes), 'random box', 'random boxes')} over f", values, boxes), converging],
        f"After {counted(count, 'draw')}: {estimates}. All four are heading for the pair's index, {shown(exact, 4)}.",
        _SMOOTH,
    )


FOUR_READINGS = Lesson(
    "Four readings",
    "Why is this the right number?",
    "Four different ways to measure how two inputs work together are each estimated here from random draws. Draw "
    "more, and see where they go.",
    "Four different ideas lead to it. It is the projection of f on a twist. It is the average derivative, if points "
    "near the middle count more (Beta(2,2) weights). It is the average f-volume of a random box, over the boxes' "
    "average size. And it is the average difference quotient, if large boxes are drawn more often.",
    r"\begin{aligned} I(f,S) &= 12^{|S|}\,E\big[f \textstyle\prod_{i \in S}(x_i - \tfrac12)\big]"
    r" = E_{\text{Beta}}[\partial_S f] \\"
    r"&= \frac{E[\Delta_S f]}{E[\text{size}]} = E_{\text{by size}}\Big[\frac{\Delta_S f}{\text{size}}\Big]"
    r"\end{aligned}",
    ("S, T", "I(f,S)", "E", "∂ₛf", "Δₛf"),
    (Knob("draws", "Doublings of the draws", 4, 1, _MOST_DOUBLINGS, 0.25),),
    _four_readings,
)
