"""The first lesson, which assumes nothing: an order that no weighted average gives."""

import numpy as np

from interaction.decisions.ranking import ranks_of
from interaction.explorer.lessons.lesson import Knob, Lesson, Picture
from interaction.explorer.scenario.capacity_forms import TwoAdditive
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.sliders import numbers
from interaction.plots import style

MARKS = {"Ben": (12, 12), "Ana": (19, 8), "Cleo": (8, 17)}  # in the wanted order
_SUBJECTS, _FULL_MARK = ("maths", "history"), 20


def _graded(recipe: Recipe, rule: str) -> Picture:
    grades = (_FULL_MARK * build(recipe)(np.array(list(MARKS.values())) / _FULL_MARK)).round(9)
    ranks, names = ranks_of(grades).tolist(), list(MARKS)
    is_reached = ranks == [1, 2, 3]
    order = ", ".join(
        " level with ".join(name for name, own in zip(names, ranks, strict=True) if own == rank)
        for rank in sorted(set(ranks))
    )
    verdict = f"✓ You did it: {order}." if is_reached else f"✗ Not yet: the order is {order}."
    bars = style.row_bars(
        grades,
        [style.SERIES[0 if is_reached else 4], style.SERIES[2], style.SERIES[2]],
        text=[f"{('1st', '2nd', '3rd')[rank - 1]}: {grade:.2f}" for rank, grade in zip(ranks, grades, strict=True)],
        textposition="inside",
        textangle=0,
        textfont={"size": 16, "color": "black"},
        hoverinfo="skip",
    )
    labels = [f"<b>{name}</b><br>maths {maths}<br>history {history}" for name, (maths, history) in MARKS.items()]
    figure = style.figure(
        "✓ The wanted order" if is_reached else "Wanted: Ben, then Ana, then Cleo",
        [bars],
        height=340,
        xaxis=style.axis("Final grade", range=[0, _FULL_MARK]),
        yaxis=style.label_axis(labels, downwards=True),
    )
    return Picture([figure], f"{verdict} {rule}", recipe)


def _weighted(percent: float) -> Picture:
    recipe = Recipe("arithmetic", _SUBJECTS, "A weighted grade", weights=numbers((percent / 100, 1 - percent / 100)))
    return _graded(recipe, f"Maths counts for {percent:g}% and history for {100 - percent:g}%.")


def _paired(pair: float) -> Picture:
    recipe = Recipe("choquet", _SUBJECTS, "A grade that rewards balance", capacity=TwoAdditive((0.5, 0.5), (pair,)))
    rule = f"The weaker mark counts for {50 + 50 * pair:g}% and the stronger for {50 - 50 * pair:g}%."
    return _graded(recipe, rule if pair else "At 0 this is still the plain average.")


WEIGHTS = Lesson(
    "A puzzle",
    "Can you put the all-rounder first?",
    "Three students have marks out of 20. The school likes all-rounders, so it wants Ben first, then Ana, then Cleo. "
    "The final grade is a weighted average. Move the weight to get that order. Then go on to the next step.",
    "No weight can do it. Ben always gets 12. To keep Ana below him, maths must count for less than 37%. To keep Cleo "
    "below him, it must count for more than 55%. A weight says how much a subject matters by itself. It cannot say "
    "“be good at both”. The next step can.",
    "",
    (),
    (Knob("maths", "Weight of maths, in %", 50, 0, 100, 1),),
    _weighted,
)

PAIR = Lesson(
    "A puzzle",
    "What if the two subjects count as a pair?",
    "The same students, and both subjects matter equally. The new slider belongs to the pair: to the right it takes "
    "both marks to do well, and to the left one is enough. Try again for Ben, then Ana, then Cleo.",
    "Anything from 0.28 up does it. A high mark now pays more when the other is high too, and that is an interaction: "
    "the subjects are complementary. To the left of 0 they are redundant. A rule that weighs groups as well as single "
    "inputs in this way is a Choquet integral. The rest of the course shows how to measure interaction in any rule.",
    "",
    (),
    (Knob("both", "One is enough ↔ both needed", 0, -0.8, 0.8, 0.02),),
    _paired,
)
