"""f and its approximation over one or two variables, with the others held still."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from interaction.arrays import Floats
from interaction.reading.study import Study
from interaction.scenario.model import Scenario, View
from interaction.scenario.value import Slider, padded, with_item

_GRID, _CURVE = 33, 201


@dataclass(frozen=True)
class Slice:
    """`f` and `f_k` have shape (len(y), len(x)), or (len(x),) for a curve. `ticks` are in the user's units."""

    names: tuple[str, ...]
    ticks: tuple[Floats, ...]
    f: Floats
    f_k: Floats
    k: int
    usual: tuple[float, float]  # where most values of f lie, over the whole box


def chosen_axes(view: View, n: int) -> tuple[int, ...]:
    if n == 1:
        return (0,)
    first, second = view.axes
    return (first, second) if first != second and max(first, second) < n else (0, 1)


def chosen_k(view: View, study: Study) -> int:
    return min(view.k, study.order)


def take_slice(study: Study, view: View) -> Slice:
    f, axes, k = study.function, list(chosen_axes(view, study.n)), chosen_k(view, study)
    held = np.array(padded(view.held, study.n, 0.5))

    def grid(steps: Floats) -> Floats:
        points = np.tile(held, (steps.size ** len(axes), 1))
        points[:, axes] = np.stack(np.meshgrid(*[steps] * len(axes)), axis=-1).reshape(-1, len(axes))
        return points

    steps = np.linspace(0, 1, _GRID if len(axes) == 2 else _CURVE)
    with np.errstate(all="ignore"):
        values = f._on_cube(grid(steps)).reshape((steps.size,) * len(axes))
    # f_k is linear in each variable, so its values at the corners give the rest.
    corners = study.analysis.approximation(k)._on_cube(grid(np.array([0.0, 1.0])))
    blend = np.column_stack([1 - steps, steps])
    f_k = blend @ corners.reshape(2, 2) @ blend.T if len(axes) == 2 else blend @ corners
    ticks = tuple(f._low[i] + (f._high[i] - f._low[i]) * steps for i in axes)
    usual = (study.analysis.mean - 1.5 * study.analysis.std, study.analysis.mean + 1.5 * study.analysis.std)
    return Slice(tuple(f.names[i] for i in axes), ticks, np.where(np.isfinite(values), values, np.nan), f_k, k, usual)


def slice_sliders(study: Study, scenario: Scenario) -> list[Slider[Scenario]]:
    view, held = scenario.view, padded(scenario.view.held, study.n, 0.5)

    def hold(i: int, low: float, high: float, value: float) -> Scenario:
        return scenario.viewing(held=with_item(held, i, min(max((value - low) / (high - low), 0.0), 1.0)))

    def set_k(k: float) -> Scenario:
        return scenario.viewing(k=round(k))

    sliders = [Slider("k", "k", chosen_k(view, study), set_k, (0, study.order), 1, group="Largest group in the fit")]
    for i, (name, (low, high)) in enumerate(study.function.ranges.items()):
        if i not in chosen_axes(view, study.n):
            value, step, move = low + (high - low) * held[i], (high - low) / 100, partial(hold, i, low, high)
            sliders.append(Slider(f"held:{i}", name, value, move, (low, high), step, group="Other inputs, held at"))
    return sliders
