"""The lesson on how the inputs are spread."""

import numpy as np

from interaction.explorer.lessons.lesson import Knob, Lesson, Picture, shown
from interaction.explorer.scenario.distributions import uniform_twin
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.numbers import percent
from interaction.plots import sketches

_EDGES = np.linspace(0, 1, 201)


def _bottleneck(mean: float, std: float) -> Picture:
    names = ("x1", "x2")
    recipe = Recipe("minimum", names, "The weaker of two", shapes=(Shape("x2", "bell", (mean, std)),))
    shaped, uniform = RecipeStudy(recipe), RecipeStudy(uniform_twin(recipe))
    middles, width = (_EDGES[1:] + _EDGES[:-1]) / 2, _EDGES[1]
    curves = {name: -np.diff(own.above(_EDGES)) / width for name, own in zip(names, shaped.parts.inputs, strict=True)}
    studies = {"with this x2": shaped, "both uniform": uniform}
    r = {name: [own.analysis.normalized(name) for own in studies.values()] for name in names}
    (first, even), (second, _) = r.values()
    return Picture(
        [
            sketches.lines("How often each value occurs", middles, curves, "value", (0, 8.5)),
            sketches.bars("How much each input counts (r)", list(studies), r, (0, 1.1)),
        ],
        f"x2 is the lower input {percent(1 - mean)} of the time. It has r = {shown(second)} and x1 has {shown(first)}; "
        f"were both uniform, each would have {shown(even)}.",
        recipe,
    )


SHAPES = Lesson(
    "Shapes",
    "Does it matter how the inputs are spread?",
    "Here f is the smaller of two inputs, and treats them alike. x1 is spread evenly, and x2 stays near a typical "
    "value. Can you make x2 count for more than x1?",
    "Yes. An input counts only as far as it varies, and here only where it is the lower one. Make x2 low and wide, "
    "and it takes over, though f has not changed. So an index describes a function together with its inputs. In the "
    "explorer, give yours their shapes at the foot of the sidebar.",
    r"f = \min(x_1, x_2) \qquad r(f,\{i\}) = \operatorname{corr}(f, x_i)",
    ("f", "r(f,S)"),
    (Knob("typical", "Typical value of x2", 0.7, 0.2, 0.8), Knob("spread", "Its standard deviation", 0.1, 0.05, 0.15)),
    _bottleneck,
)
