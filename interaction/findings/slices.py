"""f and its approximation over one or two variables, with the others held still."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from interaction.findings.amounts import with_unit
from interaction.findings.study import Study
from interaction.maths.arrays import Floats, as_count
from interaction.maths.errors import InputError

_GRID, _CURVE = 33, 201


@dataclass(frozen=True)
class Slice:
    """`f` and `f_k` have shape (len(y), len(x)), or (len(x),) for a curve. `ticks` are in the user's units."""

    names: tuple[str, ...]  # with any units
    ticks: tuple[Floats, ...]
    f: Floats
    f_k: Floats
    k: int
    usual: tuple[float, float]  # where most values of f lie, over the whole box
    result: str = ""


def take_slice(study: Study, axes: Sequence[int], k: int, held: Floats) -> Slice:
    """`held` says where the other inputs stand, as fractions of their ranges."""
    study.check_told(as_count(k, "The order k", 0, study.n))
    if study.parts.runs and study.read(np.array([sum(1 << i for i in axes)])).untold.any():
        raise InputError(f"The runs cannot tell how the result varies over {study.quoted(axes)}, so it is not drawn.")
    analysis, (low, high) = study.analysis, np.array([own.extent for own in study.parts.inputs]).T

    def grid(steps: Floats) -> Floats:
        points = np.tile(held, (steps.size ** len(axes), 1))
        points[:, axes] = np.stack(np.meshgrid(*[steps] * len(axes)), axis=-1).reshape(-1, len(axes))
        return np.minimum(low + (high - low) * points, high)

    steps = np.linspace(0, 1, _GRID if len(axes) == 2 else _CURVE)
    values = study.parts.at(grid(steps)).reshape((steps.size,) * len(axes))
    # f_k is linear in each variable, so its values at the corners give the rest.
    corners, blend = analysis.approximation(k)(grid(np.array([0.0, 1.0]))), np.column_stack([1 - steps, steps])
    f_k = blend @ corners.reshape(2, 2) @ blend.T if len(axes) == 2 else blend @ corners
    ticks = tuple(low[i] + (high[i] - low[i]) * steps for i in axes)
    usual = (analysis.mean - 1.5 * analysis.std, analysis.mean + 1.5 * analysis.std)
    names, naming = tuple(with_unit(study.names[i], study.unit_of(i)) for i in axes), study.parts.naming
    return Slice(names, ticks, values, f_k, k, usual, naming.result and with_unit(naming.result, naming.unit))
