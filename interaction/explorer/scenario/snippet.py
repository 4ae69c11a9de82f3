"""Python code that reproduces a function's numbers and charts."""

import textwrap
from functools import partial
from typing import Any

from interaction.explorer.scenario.capacity_editors import held_capacity
from interaction.explorer.scenario.families import family_of
from interaction.explorer.scenario.model import View
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.maths.sets.set_function import SetFunction


def python_snippet(study: RecipeStudy, view: View) -> str:
    """Users' text enters only through `repr`, so it stays text."""
    recipe = study.recipe
    call, lines = family_of(recipe).call(recipe), ["import interaction as ix", ""]
    if any(isinstance(argument, SetFunction) for argument in call.args):
        lines.append(f"v = {_source(partial(held_capacity(recipe).call(), names=recipe.names))}")
    lines.append(f"f = ix.Dual({_source(call)})" if recipe.dual else f"f = {_source(call)}")
    lines += [
        f"a = ix.analyze(f, max_order={study.order}, effort={study.effort:g})",
        "",
        "print(a.to_frame().to_string())",
        'print("mean", a.mean, "std", a.std)',
        'print("R2 by k", [a.r_squared(k) for k in range(a.max_order + 1)])',
        "",
        *_charts(study, view),
    ]
    return "\n".join(lines) + "\n"


def _charts(study: RecipeStudy, view: View) -> list[str]:
    """Those of the Explore page, as it was left."""
    charts = ["subsets"] if view.explore_tab == "Every subset" else ["pairs"] * (study.n > 1) + ["importance"]
    options = ", normalized=True" * (view.normalized and not study.is_constant)
    return [f"ix.plots.{chart}(a{options}).show()" for chart in charts]


def _source(call: "partial[Any]") -> str:
    arguments = [*map(_literal, call.args), *(f"{key}={_literal(value)}" for key, value in call.keywords.items())]
    if len(one_line := ", ".join(arguments)) > 80:
        one_line = "".join(f"\n    {argument}," for argument in arguments) + "\n"
    return f"ix.{call.func.__name__}({one_line})"


def _literal(value: object) -> str:
    if isinstance(value, SetFunction):
        return "v"
    if isinstance(value, tuple) and all(isinstance(item, float | int) for item in value):
        return textwrap.fill(repr(list(value)), 96, subsequent_indent=" " * 5, break_on_hyphens=False)
    return repr(list(value) if isinstance(value, tuple) else value)
