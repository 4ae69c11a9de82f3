"""What the inputs' far tails add to a function of several variables, beyond the points that a method tries.

Each tail is cut into rungs, each half as likely as the last. On every rung the function is tried with the other inputs
at a few typical points.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks
from interaction.maths.indices.base import IMPRECISE, UNBOUNDED, Indices, basis_norm, tabulated
from interaction.maths.inputs import UNIT_IN_STDS
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points
from interaction.maths.quadrature.tails import share_past_the_end
from interaction.maths.quadrature.unseen import USELESS_ERROR
from interaction.maths.sets import subsets

_LOG2_LINES = 4
_FIRST_RUNG = 4  # its chance is 2 to the minus this
_FEWEST_RUNGS = 4
_CLEAR_OF_THE_END = 16  # times the chance that is left out; nearer to the end, quantiles level off
_ROUNDING = 1e-15  # of σ


@dataclass(frozen=True, eq=False)
class Tail:
    """One tail of one input. `values` has a row for each rung, outwards, and a column for each typical point."""

    axis: int
    chances: Floats
    z: Floats  # every input in standard deviations from its mean, of shape (inputs, rungs, points)
    values: Floats
    is_cut: bool

    @cached_property
    def distances(self) -> Floats:
        """Of each rung from the input's mean, in standard deviations."""
        return np.abs(self.z[self.axis, :, 0])


def far_tails(f: Integrand) -> list[Tail]:
    found = []
    for axis, variable in enumerate(f.inputs):
        for left_out, side in zip(variable.tails or (), (1, -1), strict=False):
            if left_out and (tail := _followed(f, axis, side, left_out)).chances.size >= _FEWEST_RUNGS:
                found.append(tail)
    return found


def _followed(f: Integrand, axis: int, side: int, left_out: float) -> Tail:
    """As far as the input goes and the function has values."""
    chances = 0.5 ** np.arange(_FIRST_RUNG, -np.log2(max(_CLEAR_OF_THE_END * left_out, 1e-60)))
    typical = f.inputs.quantiles(sobol_points(f.n, _LOG2_LINES))
    columns = [np.tile(column, chances.size) for column in typical]
    columns[axis] = np.repeat(f.inputs[axis].quick_quantile(side * 2**0.5 * chances), 2**_LOG2_LINES)
    shape = chances.size, 2**_LOG2_LINES
    values = np.broadcast_to(f.evaluate(columns), columns[0].shape).reshape(shape) if chances.size else np.zeros(shape)
    rungs = int(np.cumprod((np.abs(values) <= limits.MAGNITUDE).all(axis=1)).sum())
    z = UNIT_IN_STDS * f.inputs.centred(columns).reshape(f.n, *shape)
    return Tail(axis, chances[:rungs], z[:, :rungs], values[:rungs], f.inputs[axis].is_cut)


def root_mean_squares(rows: Floats) -> Floats:
    """Of each row, without overflow."""
    largest = np.abs(rows).max(axis=1, keepdims=True) + 1e-300
    return largest[:, 0] * np.sqrt(np.mean((rows / largest) ** 2, axis=1))


def on_subsets(tail: Tail, masks: Masks, with_input: float, without_input: float) -> Floats:
    """One amount for the subsets that hold the tail's input, and another for the rest."""
    return np.where(masks >> tail.axis & 1, with_input, without_input)


def allowing_for_the_ends(indices: Indices, tails: list[Tail]) -> Indices:
    """With bounds that allow for what lies past the end to which each tail can be followed."""
    if not indices.std or not tails:
        return indices
    masks = subsets.up_to(indices.n, indices.order)
    variance, missed = 0.0, np.zeros(masks.size)
    for tail in tails:
        with np.errstate(over="ignore"):
            sizes = np.minimum(root_mean_squares(tail.values - indices.mean) / indices.std, limits.MAGNITUDE)
        shares = tail.chances * [sizes**2, sizes * tail.distances, sizes]
        squares, slopes, means = share_past_the_end(shares, is_cut=tail.is_cut).tolist()
        if np.isinf(squares + slopes + means):
            return replace(indices, quality=replace(indices.quality, doubt=UNBOUNDED))
        variance += squares
        missed += on_subsets(tail, masks, slopes, means)
    spread = (1 + variance) ** 0.5 - 1
    if (worst := max(spread, float(missed.max()))) <= _ROUNDING:
        return indices
    doubt = indices.quality.doubt or (IMPRECISE if worst > USELESS_ERROR else "")
    quality = replace(indices.quality, doubt=doubt, std_error=indices.quality.std_error + spread * indices.std)
    bound = indices.errors(masks) + missed * indices.std * basis_norm(masks)
    return replace(tabulated(indices, indices.order), quality=quality, bound=bound)
