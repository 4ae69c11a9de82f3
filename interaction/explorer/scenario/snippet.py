"""Python code that reproduces a function's numbers and charts."""

import textwrap
from functools import partial
from typing import Any

import pandas as pd

from interaction.explorer.scenario.capacity_editors import held_capacity
from interaction.explorer.scenario.distributions import shape_sources
from interaction.explorer.scenario.families import family_of, runs_of
from interaction.explorer.scenario.model import Recipe, View
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.maths.sets.set_function import SetFunction

RUNS_FILE = "runs.csv"


def python_snippet(study: RecipeStudy, view: View) -> str:
    """Users' text enters only through `repr`, so it stays text."""
    recipe = study.recipe
    runs, shapes = runs_of(recipe), shape_sources(recipe)
    lines = ["import pandas as pd"] if runs else []
    lines += ["from scipy import stats"] * any(source.startswith("stats.") for source in shapes.values())
    lines += [*[""] * bool(lines), "import interaction as ix", ""]
    if shapes:
        lines += ["inputs = {", *(f"    {name!r}: {source}," for name, source in shapes.items()), "}"]
    inputs = ", inputs=inputs" * bool(shapes)
    if runs:
        lines += [
            f'runs = pd.read_csv("{RUNS_FILE}")  # from “Download the runs”',
            f"X = runs.iloc[:, :-1].set_axis({list(runs.names)!r}, axis=1)",
            f"a = ix.analyze_runs(X, runs.iloc[:, -1].rename({recipe.result!r}){inputs})",
        ]
    else:
        lines += [*_function(recipe), f"a = ix.analyze(f{inputs}, max_order={study.order}, effort={study.effort:g})"]
    lines += [
        "",
        "print(a.to_frame().to_string())",
        'print("mean", a.mean, "std", a.std)',
        'print("R2 by k", [a.r_squared(k) for k in range(a.max_order + 1)])',
        "",
        *_charts(study, view),
    ]
    return "\n".join(lines) + "\n"


def runs_table(runs: Runs, result: str) -> pd.DataFrame:
    """What the code reads from `RUNS_FILE`."""
    return pd.concat([runs.frame, pd.Series(runs.results, name=result or "result")], axis=1)


def _function(recipe: Recipe) -> list[str]:
    call, lines = family_of(recipe).call(recipe), []
    if any(isinstance(argument, SetFunction) for argument in call.args):
        lines.append(f"v = {_source(partial(held_capacity(recipe).call(), names=recipe.names))}")
    return [*lines, f"f = ix.Dual({_source(call)})" if recipe.dual else f"f = {_source(call)}"]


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
