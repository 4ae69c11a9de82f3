"""Lessons on comparing functions, and on the limits of the index."""

import numpy as np

import interaction as ix
from interaction.explorer.lessons.lesson import Knob, Lesson, Picture, formula_recipe, shown
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.comparison import classic_importance
from interaction.findings.numbers import percent
from interaction.plots import sketches
from interaction.plots.comparison import importance_against_n
from interaction.plots.sensitivity import blind_spot_bars
from interaction.plots.sketches import STEPS


def _normalizing(scale: float) -> Picture:
    names = ("x1", "x2", "x3")
    recipe = formula_recipe("A rescaled minimum", "c*min(x1, x2, x3)", names, c=(scale, 0.1, 3.0))
    analysis = ix.analyze(build(recipe))
    subsets = [names[:size] for size in (1, 2, 3)]
    series = {
        "I": [analysis.index(*subset) for subset in subsets],
        "r": [analysis.normalized(*subset) for subset in subsets],
    }
    fits = ", ".join(f"{percent(analysis.r_squared(k))} for k = {k}" for k in (1, 2, 3))
    return Picture(
        [
            sketches.bars("Two measures, I and r", ["one input", "a pair", "all three"], series, (0, 5)),
            importance_against_n(*classic_importance()),
        ],
        f"One input has I = {shown(series['I'][0])} and r = {shown(series['r'][0])}, under the bound "
        f"1/√3 = {shown(3**-0.5)}. The squares of r add up to R²: {fits}.",
        recipe,
    )


NORMALIZING = Lesson(
    "Comparing",
    "Can indices of different functions be compared?",
    "Here f is c times the smallest of three inputs. Changing c is like marking out of 100 instead of 20. Watch which "
    "bars move.",
    "Not as they are. Mark out of 100 instead of 20 and every I grows fivefold, and larger subsets get larger numbers "
    "anyway. Dividing both effects out leaves r, a correlation. Its squares add up to R², which cannot pass 1, so n "
    "inputs that play the same part each have at most 1/√n.",
    r"r(f,S) = \frac{I(f,S)}{12^{|S|/2}\,\sigma} \qquad R^2_k = \sum_{1 \le |S| \le k} r(f,S)^2",
    ("I(f,S)", "σ", "r(f,S)", "fₖ", "R²ₖ", "n"),
    (Knob("scale", "Scale c", 1, 0.1, 3, 0.05),),
    _normalizing,
)


def _blind_spot(depth: float) -> Picture:
    recipe = formula_recipe("A bowl that no index sees", "x1 + c*(2*x2 - 1)^2", ("x1", "x2"), c=(depth, 0.0, 3.0))
    study = RecipeStudy(recipe)
    analysis, along = study.analysis, np.column_stack([np.full(STEPS.size, 0.5), STEPS])
    curves = {"f": study.function(along), "best line": analysis.approximation(1)(along)}
    total = percent(analysis.total_sobol("x2"), analysis.total_sobol_error("x2"))
    return Picture(
        [sketches.lines("Along x₂, with x₁ at ½", STEPS, curves, "x₂", (0, 3.6)), blind_spot_bars(study)],
        f"x2 has an index of {shown(analysis.index('x2'))}, and {total} of the variation involves it. "
        f"All the indices together explain {percent(analysis.r_squared(2))}.",
        recipe,
    )


BLIND_SPOT = Lesson(
    "Blind spots",
    "Does an index of zero mean no effect?",
    "Here f rises steadily along x1, and is a bowl along x2. Deepen the bowl, and watch the index of x2.",
    "No. The index is a slope, and the best line through a bowl is flat however deep the bowl is. So look at R² with "
    "every subset included: what it leaves out is what no index sees. The total Sobol index then tells which inputs "
    "that part belongs to. Remember too that every index takes the inputs as independent.",
    r"f = x_1 + c\,(2x_2 - 1)^2 \qquad \sum_{S \ni i} r(f,S)^2 \le T_i",
    ("xᵢ", "r(f,S)", "R²ₖ", "Tᵢ"),
    (Knob("depth", "Depth c of the bowl", 1.5, 0, 3, 0.05),),
    _blind_spot,
)
