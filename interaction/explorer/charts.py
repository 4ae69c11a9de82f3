"""The charts that a step of a story can hold, and their enlargement for a projector."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from interaction.decisions.ranking import Ranking, unmatched
from interaction.explorer.scenario.contests import contest_of
from interaction.explorer.scenario.lineup import CURRENT, Lineup, lineup
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.runs import NO_SCORES
from interaction.explorer.scenario.slicing import chosen_k, chosen_slice, outlined_pair
from interaction.explorer.scenario.steps import shows_table
from interaction.explorer.scenario.studies import RecipeStudy, Studies
from interaction.findings.comparison import Comparison, classic_importance, compare, marked
from interaction.findings.explanation import linear_scores, waterfall
from interaction.findings.study import Study
from interaction.maths.arrays import Masks
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.plots import comparison, indices, ranking, style
from interaction.plots.histogram import result_histogram
from interaction.plots.runs import held_out_chart
from interaction.plots.sensitivity import blind_spot_bars
from interaction.plots.standings import share_heatmap
from interaction.plots.style import Figure
from interaction.plots.surfaces import single_surface, slice_figure

_ENLARGEMENT = 1.4


@dataclass(frozen=True)
class Subject:
    """Each chart raises InputError if it does not apply."""

    scenario: Scenario
    study: RecipeStudy
    before: RecipeStudy | None = None
    studies: Studies = field(default_factory=Studies)
    named_dots: bool = True

    def importance(self) -> Figure:
        limit, sort = self._limit(subsets.singletons(self.study.n), self._comparable), self.scenario.view.sorted_bars
        return indices.importance_bars(
            self.study, normalized=self._normalized, limit=limit, before=self._comparable, sort=sort
        )

    def pairs(self) -> Figure:
        if self.study.n == 1:
            raise InputError("With one input there are no pairs.")
        limit = self._limit(subsets.pairs(self.study.n), self._comparable)
        named = outlined_pair(self.study, self.scenario.view)
        return indices.pair_heatmap(
            self.study, normalized=self._normalized, limit=limit, selected=named, before=self._comparable
        )

    def every_subset(self) -> Figure:
        figure = indices.subset_heatmap(self.study, normalized=self._normalized, limit=self._limit(self.study.listed))
        if indices.needs_numbers(self.study):
            names = [f"{i} = {style.name(name)}" for i, name in enumerate(self.study.names, start=1)]
            lines = ("; ".join(names[start : start + 4]) for start in range(0, len(names), 4))
            figure["layout"]["xaxis"]["title"]["text"] = "<br>".join(lines)
        return figure

    def game(self) -> Figure:
        if not self.study.capacity:
            raise InputError("This function has no capacity, and so no Shapley or Banzhaf index.")
        return indices.game_bars(self.study)

    def surface(self) -> Figure:
        return single_surface(chosen_slice(self.study, self.scenario.view))

    def fitted_surface(self) -> Figure:
        return slice_figure(chosen_slice(self.study, self.scenario.view), contours=self.scenario.view.contours)

    def r_squared(self) -> Figure:
        return comparison.r_squared_curves({"R²": self._varying}, marked=chosen_k(self.scenario.view, self.study))

    def result(self) -> Figure:
        return result_histogram(self.study, self.scenario.view.threshold, self._in_the_same_unit)

    def blind_spots(self) -> Figure:
        return blind_spot_bars(self._varying)

    def unseen(self) -> Figure:
        return held_out_chart(self.study)

    def compare_bars(self) -> Figure:
        return self._side_by_side(comparison.comparison_bars)

    def compare_heatmap(self) -> Figure:
        return self._side_by_side(comparison.comparison_heatmap)

    def compare_r_squared(self) -> Figure:
        return comparison.r_squared_curves(self._with_pins)

    def against_n(self) -> Figure:
        return comparison.importance_against_n(*classic_importance())

    def scores(self) -> Figure:
        if self._comparable and not self._comparable.parts.runs:
            return ranking.slope_chart(self.ranking, self._ranking(self._comparable).scores, "before", "now")
        return ranking.score_bars(self.ranking)

    def slopes(self) -> Figure:
        if (title := self.scenario.view.against) in self.scenario.numbered_pins:
            return ranking.slope_chart(self.ranking, self._ranking(self.pins[title]).scores, title)
        return ranking.slope_chart(self.ranking, linear_scores(self.study, self.ranking), "best linear fit f₁")

    def shares(self) -> Figure:
        return share_heatmap(contest_of(self.scenario))

    def waterfall(self) -> Figure:
        return ranking.waterfall_chart(waterfall(self.study, self.ranking, *self.explained))

    def fitted(self) -> Figure:
        if (observed := self.ranking.observed) is None:
            raise InputError("This chart needs a table with a column of overall scores.")
        return ranking.fit_scatter(self.ranking, observed, named=self.named_dots)

    @cached_property
    def ranking(self) -> Ranking:
        return self._ranking(self.study)

    @cached_property
    def comparison(self) -> Comparison:
        return compare(self._with_pins)

    @property
    def explained(self) -> list[int]:
        """The rows that the waterfall is of."""
        rows = self.ranking.table.rows
        return [rows[label] for label in self.scenario.view.explained if label in rows] or [0]

    @property
    def pins(self) -> dict[str, RecipeStudy]:
        return {title: self.studies.of(pin) for title, pin in self.scenario.numbered_pins.items()}

    @cached_property
    def lineup(self) -> Lineup:
        return lineup(self.scenario, self.study, self.studies.of)

    @property
    def _with_pins(self) -> dict[str, Study]:
        own = self.scenario.function.title or CURRENT
        return marked({own if title == CURRENT else title: study for title, study in self.lineup.studies.items()})

    @property
    def _normalized(self) -> bool:
        return self.scenario.view.normalized and not self.study.is_constant

    @property
    def _varying(self) -> RecipeStudy:
        if self.study.is_constant:
            raise InputError("A constant function has no variation to explain.")
        return self.study

    @property
    def _in_the_same_unit(self) -> RecipeStudy | None:
        return self.before if self.before and self.before.parts.naming.unit == self.study.parts.naming.unit else None

    @property
    def _comparable(self) -> RecipeStudy | None:
        return self._in_the_same_unit if self.before and self.before.names == self.study.names else None

    def _limit(self, masks: Masks, other: Study | None = None) -> float:
        readings = [study.read(masks, normalized=self._normalized) for study in (self.study, other) if study]
        bars = subsets.sizes(masks).max() == 1  # they draw their ranges, while a cell's colour shows only its value
        return style.steady_limit(np.concatenate([own.reach if bars else own.values for own in readings]))

    def _side_by_side(self, plot: Callable[[Comparison, float], Figure]) -> Figure:
        compared = self.comparison
        figure = plot(compared, min(1.0, style.steady_limit(np.concatenate([r.drawn for r in compared.r.values()]))))
        if compared.left_out:
            figure["layout"]["title"]["text"] += f" (the {len(compared.subsets)} largest)"
        return figure

    def _ranking(self, study: RecipeStudy) -> Ranking:
        if study.parts.runs:
            raise InputError(NO_SCORES)
        if self.scenario.table is None or unmatched(study.names, self.scenario.table):
            raise InputError("This chart needs a table with a column for each input. Open one on the Data page.")
        return Ranking(study.function, self.scenario.table, study.parts.inputs)


CHARTS: dict[str, tuple[str, Callable[[Subject], Figure]]] = {
    "importance": ("How much each input counts", Subject.importance),
    "pairs": ("How pairs work together", Subject.pairs),
    "subsets": ("Every subset", Subject.every_subset),
    "result": ("Where the result falls", Subject.result),
    "game": ("I beside Shapley and Banzhaf", Subject.game),
    "blind_spots": ("What the trends miss", Subject.blind_spots),
    "unseen": ("How well the fit predicts unseen runs", Subject.unseen),
    "surface": ("The result as a surface", Subject.surface),
    "fitted_surface": ("The surface beside its best fit", Subject.fitted_surface),
    "r_squared": ("How much the fit explains", Subject.r_squared),
    "compare_bars": ("The functions side by side", Subject.compare_bars),
    "compare_heatmap": ("The functions side by side, as a heatmap", Subject.compare_heatmap),
    "compare_r_squared": ("How much each function's fit explains", Subject.compare_r_squared),
    "against_n": ("Importance against the number of inputs", Subject.against_n),
    "scores": ("The ranking", Subject.scores),
    "shares": ("How sure the ranking is", Subject.shares),
    "slopes": ("How the order differs", Subject.slopes),
    "waterfall": ("Why one alternative scores as it does", Subject.waterfall),
    "fitted": ("The function against the data", Subject.fitted),
}


def charts_for(study: RecipeStudy) -> list[str]:
    unfit = {"unseen": not study.parts.runs, "game": not study.capacity, "shares": not study.ranges}
    return [key for key in CHARTS if not unfit.get(key, study.parts.runs and shows_table([key]))]


def for_projector(figure: Figure, height: int) -> Figure:
    """Larger type, and no symbols in the title or the legend."""

    def enlarged(part: Any, key: str = "") -> Any:
        if not isinstance(part, dict) or key.startswith("scene"):  # which would cut larger labels off
            return part
        if key.endswith("font") and "size" in part:
            return part | {"size": round(part["size"] * _ENLARGEMENT)}
        return {name: enlarged(item, name) for name, item in part.items()}

    layout = enlarged(figure["layout"]) | {"height": height}
    layout["title"]["text"] = (
        layout["title"]["text"].removesuffix(" (I)").replace(" (I, in ", " (in ").replace(" (I; ", " (")
    )
    layout["margin"]["t"] += 10
    if any("texttemplate" in own for own in figure["data"]) and "coloraxis" in layout:  # the cells need the room more
        layout["coloraxis"]["showscale"] = False
        if legend := layout["coloraxis"].get("colorbar", {}).get("title", {}).get("text"):
            layout["xaxis"]["title"] = {"text": legend, "font": {"size": 18}}
    traces = [enlarged(trace) for trace in figure["data"]]
    for trace in traces:
        if "name" in trace:
            trace["name"] = trace["name"].replace(" (total Sobol index)", "").replace("its indices", "the trends")
    return {"data": traces, "layout": layout}
