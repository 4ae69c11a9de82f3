"""Edits to what a scenario says of its result: its name, its unit and a threshold."""

from math import floor, log10

from interaction.explorer.scenario.edits import with_function
from interaction.explorer.scenario.model import Scenario, View
from interaction.explorer.scenario.shapes import checked_unit
from interaction.explorer.scenario.sliders import Slider
from interaction.findings.result import usual_range
from interaction.findings.study import Study
from interaction.maths import limits
from interaction.maths.variables import check_names
from interaction.plots.style import round_range


def named(scenario: Scenario, name: str) -> Scenario:
    return with_function(scenario, result=check_names([name.strip()], 1)[0] if name.strip() else "")


def with_unit(scenario: Scenario, unit: str) -> Scenario:
    return with_function(scenario, unit=checked_unit(unit))


def chosen_threshold(study: Study, view: View) -> float:
    """Until the user picks one: 0 if the result can fall on either side, and otherwise a round number near its mean."""
    if view.threshold is not None:
        return view.threshold
    low, high = usual_range(study)
    if low < 0 < high:
        return 0.0
    return round(study.analysis.mean, -floor(log10(study.analysis.std))) if study.analysis.std else study.analysis.mean


def threshold_sliders(study: Study, scenario: Scenario) -> list[Slider[Scenario]]:
    low, high = round_range(*usual_range(study))
    step, allowed = 10.0 ** floor(log10((high - low) / 50)), (-limits.MAGNITUDE, limits.MAGNITUDE)

    def move(value: float) -> Scenario:
        return scenario.viewing(threshold=value)

    value = chosen_threshold(study, scenario.view)
    return [Slider("threshold", "below", value, move, (low, high), step, allowed, "Show the share of outcomes")]
