"""Which slice of a function a scenario shows, and the sliders that move it."""

from functools import partial

import numpy as np

from interaction.explorer.scenario.model import Scenario, View
from interaction.explorer.scenario.sliders import Slider, padded, with_item
from interaction.findings.pairs import Pair, strongest_pair
from interaction.findings.slices import Slice, take_slice
from interaction.findings.study import Study
from interaction.maths.inputs import Discrete, Input


def chosen_axes(view: View, n: int) -> tuple[int, ...]:
    if n == 1:
        return (0,)
    first, second = view.axes
    return (first, second) if first != second and max(first, second) < n else (0, 1)


def chosen_pair(view: View, n: int) -> Pair:
    """Empty while the user leaves the choice to the findings, or if an input of their pair has gone."""
    return view.axes if view.pair_chosen and n > 2 and chosen_axes(view, n) == view.axes else ()


def outlined_pair(study: Study, view: View) -> Pair:
    """The one that the findings name; empty if they name none."""
    return chosen_pair(view, study.n) or strongest_pair(study)


def chosen_k(view: View, study: Study) -> int:
    return min(view.k, study.order)


def chosen_slice(study: Study, view: View) -> Slice:
    held = np.array(_held(study, view))
    return take_slice(study, chosen_axes(view, study.n), chosen_k(view, study), held)


def _held(study: Study, view: View) -> list[float]:
    """A yes or no is never held halfway: it starts at its likelier value."""
    return [
        float(share > 0.5 or (share == 0.5 and 2 * own.mean > own.low + own.high)) if _is_two_valued(own) else share
        for own, share in zip(study.parts.inputs, padded(view.held, study.n, 0.5), strict=True)
    ]


def _is_two_valued(own: Input) -> bool:
    return isinstance(own, Discrete) and own.values.size == 2


def slice_sliders(study: Study, scenario: Scenario) -> list[Slider[Scenario]]:
    view, held = scenario.view, padded(scenario.view.held, study.n, 0.5)

    shown = _held(study, view)

    def hold(i: int, low: float, high: float, value: float) -> Scenario:
        return scenario.viewing(held=with_item(held, i, min(max((value - low) / (high - low), 0.0), 1.0)))

    def set_k(k: float) -> Scenario:
        return scenario.viewing(k=round(k))

    sliders = [Slider("k", "k", chosen_k(view, study), set_k, (0, study.order), 1, group="Largest group in the fit")]
    for i, (name, low, high) in enumerate((own.name, *own.extent) for own in study.parts.inputs):
        if i not in chosen_axes(view, study.n):
            value, step, move = low + (high - low) * shown[i], (high - low) / 100, partial(hold, i, low, high)
            step = high - low if _is_two_valued(study.parts.inputs[i]) else step
            sliders.append(Slider(f"held:{i}", name, value, move, (low, high), step, group="Other inputs, held at"))
    return sliders
