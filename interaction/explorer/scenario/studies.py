"""The analysis of a recipe, as far as the app takes it."""

from collections.abc import Callable
from copy import copy

import numpy as np

from interaction.explorer.scenario.distributions import input_units, shaped_inputs, shapes_in_use
from interaction.explorer.scenario.families import build, family_of, runs_of
from interaction.explorer.scenario.fit_state import ranges_of
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.runs import Runs, failure_remark
from interaction.findings.ranges import EDITED
from interaction.findings.study import LISTED_AT_MOST, Study
from interaction.maths import limits
from interaction.maths.analysis import Analysis, analyze, parts_of
from interaction.maths.naming import Naming
from interaction.maths.runs.analysis import analyze_runs
from interaction.maths.sets import subsets

EFFORTS = (0.125, 2.0, 16.0)  # quick enough for a slider, then after each press of Refine
_LISTED_AT_FIRST = 700


class RecipeStudy(Study):
    """An `order` of 0 chooses it by the number of variables."""

    def __init__(
        self, recipe: Recipe, order: int = 0, refinement: int = 0, progress: Callable[[float], None] | None = None
    ) -> None:
        self.recipe, self.function, self.effort = recipe, build(recipe), EFFORTS[refinement]
        usual, self.highest_order = (
            subsets.largest_order(self.function.n, most) for most in (_LISTED_AT_FIRST, LISTED_AT_MOST)
        )
        order = min(max(order or usual, 2), self.highest_order)
        if runs := runs_of(recipe):
            fitted = copy(parts_of(_fit(runs, recipe)))  # the fit is shared, and its order and naming are not
            self.highest_order, fitted.max_order = fitted.max_order, min(order, fitted.max_order)
            fitted.naming = Naming()
            analysis = Analysis(fitted)
        else:
            inputs = shaped_inputs(recipe)
            analysis = analyze(self.function, inputs=inputs, max_order=order, effort=self.effort, progress=progress)
        parts, units = parts_of(analysis), input_units(recipe)
        parts.naming = Naming(parts.naming.result or recipe.result, recipe.unit, units)
        super().__init__(analysis, ranges_of(recipe))
        self.lower_is_better = recipe.lower_is_better
        if recipe.fit and not self.ranges and family_of(recipe).has_capacity:
            self.fit_remark = EDITED
        elif runs:
            self.fit_remark = failure_remark(runs.failed, len(runs.results))


def _fit(runs: Runs, recipe: Recipe) -> Analysis:
    key = frozenset(own.but(unit="") for own in shapes_in_use(recipe).values() if own.numbers)
    if key not in runs.fits:
        runs.fits[key] = analyze_runs(runs.frame, np.array(runs.results), inputs=shaped_inputs(recipe))
    return runs.fits[key]


class Studies:
    """The latest studies: enough for a function, its pins and so many `steps` of a story, and no more."""

    def __init__(self) -> None:
        self.steps = limits.STEPS
        self._kept: dict[tuple[Recipe, int, int], RecipeStudy] = {}  # the last used last

    def of(
        self, recipe: Recipe, order: int = 0, refinement: int = 0, progress: Callable[[float], None] | None = None
    ) -> RecipeStudy:
        key = (recipe, order, refinement)
        kept = self._kept.pop(key, None)
        study = self._kept[key] = kept or RecipeStudy(*key, progress)
        for oldest in list(self._kept)[: -(self.steps + limits.PINS + 4)]:
            self._kept.pop(oldest, None)
        return study

    def shown(self, scenario: Scenario) -> RecipeStudy:
        return self.of(scenario.function, scenario.view.order, scenario.view.refinement)
