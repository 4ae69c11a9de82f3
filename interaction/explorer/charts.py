"""The charts that a presentation or a report can hold, and their enlargement for a projector."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from interaction.decisions.ranking import Ranking, unmatched
from interaction.explorer.scenario.contests import contest_of
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.slicing import chosen_slice
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.explanation import waterfall
from interaction.maths.arrays import Floats, Masks
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.plots import indices, ranking, style
from interaction.plots.histogram import result_histogram
from interaction.plots.runs import held_out_chart
from interaction.plots.sensitivity import blind_spot_bars
from interaction.plots.standings import share_heatmap
from interaction.plots.style import Figure
from interaction.plots.surfaces import single_surface

_ENLARGEMENT = 1.4


@dataclass(frozen=True)
class Subject:
    scenario: Scenario
    study: RecipeStudy
    before: RecipeStudy | None = None
    limit: Callable[[str, Floats], float] = lambda _, values: style.steady_limit(values)

    def importance(self) -> Figure:
        limit = self.limit("importance", self._with_before(subsets.singletons(self.study.n)))
        return indices.importance_bars(
            self.study, normalized=False, limit=limit, before=self._comparable, sort=self.scenario.view.sorted_bars
        )

    def pairs(self) -> Figure:
        if self.study.n == 1:
            raise InputError("With one input there are no pairs.")
        limit = self.limit("pairs", self._with_before(subsets.pairs(self.study.n)))
        return indices.pair_heatmap(self.study, normalized=False, limit=limit, before=self._comparable)

    def surface(self) -> Figure:
        return single_surface(chosen_slice(self.study, self.scenario.view))

    def result(self) -> Figure:
        return result_histogram(self.study, self.scenario.view.threshold, self.before)

    def blind_spots(self) -> Figure:
        return blind_spot_bars(self.study)

    def unseen(self) -> Figure:
        return held_out_chart(self.study)

    def scores(self) -> Figure:
        own = self._ranking(self.study)
        if self._comparable:
            return ranking.slope_chart(own, self._ranking(self._comparable).scores, "before", "now")
        return ranking.score_bars(own)

    def shares(self) -> Figure:
        return share_heatmap(contest_of(self.scenario))

    def waterfall(self) -> Figure:
        own = self._ranking(self.study)
        rows = [own.table.rows[label] for label in self.scenario.view.explained if label in own.table.rows]
        return ranking.waterfall_chart(waterfall(self.study, own, *(rows or [0])))

    @property
    def _comparable(self) -> RecipeStudy | None:
        return self.before if self.before and self.before.names == self.study.names else None

    def _with_before(self, masks: Masks) -> Floats:
        readings = [study.read(masks) for study in (self.study, self._comparable) if study]
        # Bars draw their ranges, while a pair's colour shows only its value.
        return np.concatenate([own.reach if subsets.sizes(masks[:1]) == 1 else own.values for own in readings])

    def _ranking(self, study: RecipeStudy) -> Ranking:
        if self.scenario.table is None or unmatched(study.names, self.scenario.table):
            raise InputError("This chart needs a table with a column for each input. Open one on the Data page.")
        return Ranking(study.function, self.scenario.table, study.parts.inputs)


CHARTS: dict[str, tuple[str, Callable[[Subject], Figure]]] = {
    "importance": ("How much each input counts", Subject.importance),
    "pairs": ("How pairs work together", Subject.pairs),
    "result": ("Where the result falls", Subject.result),
    "surface": ("The result as a surface", Subject.surface),
    "scores": ("The ranking", Subject.scores),
    "shares": ("How sure the ranking is", Subject.shares),
    "waterfall": ("Why one alternative scores as it does", Subject.waterfall),
    "blind_spots": ("What the trends miss", Subject.blind_spots),
    "unseen": ("How well the fit predicts unseen runs", Subject.unseen),
}


def charts_for(study: RecipeStudy) -> list[str]:
    absent = (["scores", "waterfall"] if study.parts.runs else ["unseen"]) + ["shares"] * (not study.fit_remark)
    return [key for key in CHARTS if key not in absent]


def for_projector(figure: Figure, height: int) -> Figure:
    """Larger type, and no symbols in the title or the legend."""

    def enlarged(part: Any, key: str = "") -> Any:
        if not isinstance(part, dict):
            return part
        if key.endswith("font") and "size" in part:
            return part | {"size": round(part["size"] * _ENLARGEMENT)}
        return {name: enlarged(item, name) for name, item in part.items()}

    layout = enlarged(figure["layout"]) | {"height": height}
    layout["title"]["text"] = (
        layout["title"]["text"].removesuffix(" (I)").replace(" (I, in ", " (in ").replace(" (I; ", " (")
    )
    layout["margin"]["t"] += 10
    if "colorbar" in layout.get("coloraxis", {}):  # the cells carry their numbers, and need the room more
        layout["coloraxis"]["showscale"] = False
        layout["xaxis"]["title"] = {"text": layout["coloraxis"]["colorbar"]["title"]["text"], "font": {"size": 18}}
    traces = [enlarged(trace) for trace in figure["data"]]
    for trace in traces:
        if "name" in trace:
            trace["name"] = trace["name"].replace(" (total Sobol index)", "").replace("its indices", "the trends")
    return {"data": traces, "layout": layout}
