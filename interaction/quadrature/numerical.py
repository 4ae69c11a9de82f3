"""The choice of a numerical method."""

from dataclasses import replace

import numpy as np

from interaction.arrays import EPSILON, Floats
from interaction.indices.base import Indices, Listed
from interaction.quadrature.effort import Effort
from interaction.quadrature.gauss import gauss_indices, worst_error
from interaction.quadrature.integrand import Integrand
from interaction.quadrature.line import sample_line
from interaction.quadrature.rules import AxisErrors
from interaction.quadrature.sobol import sobol_indices
from interaction.sets import subsets

# Bounds sought on r at the default effort: half of what is promised.
_SMOOTH_TARGET, _ROUGH_TARGET = 5e-5, 5e-4
_GAUSS_UP_TO = 14  # variables; past this even three nodes an axis are too many


def numerical_indices(f: Integrand, effort: Effort) -> Indices:
    if f.n == 1:
        return sample_line(lambda x: f.evaluate([x.astype(float)])[None], f.names[0], f.ranges[0]).indices(0)
    axes = AxisErrors(f) if f.smooth is not False and f.n <= _GAUSS_UP_TO else None
    looks_smooth = axes is not None and axes.look_smooth
    tightening = effort.level ** (0.8 if effort.level > 1 else 0.3)
    target = (_SMOOTH_TARGET if f.smooth or looks_smooth else _ROUGH_TARGET) / tightening
    # Gauss rules stall on a kink while seeming to converge, so they are tried only where lines show none.
    gauss = gauss_indices(f, axes, effort, target) if axes and looks_smooth else None
    if gauss and gauss.std <= 8 * EPSILON * abs(gauss.mean):
        gauss = None  # a constant, unless more points find otherwise
    if gauss and worst_error(gauss) <= 2 * target:
        return gauss
    sobol = sobol_indices(replace(f, bounded=f.bounded or looks_smooth), effort, target)
    if gauss and sobol.std and worst_error(gauss) < min(worst_error(sobol), 0.01):
        return gauss
    return sobol


def symmetrized(indices: Indices) -> Indices:
    """For a symmetric function: subsets of one size share one number, the mean of their estimates."""
    masks = subsets.up_to(indices.n, indices.order)
    sizes = subsets.sizes(masks)

    def by_size(values: Floats) -> Floats:
        return (np.bincount(sizes, values) / np.bincount(sizes))[sizes]

    index, bound = by_size(indices.values(masks)), by_size(indices.errors(masks))
    return Listed(n=indices.n, order=indices.order, std=indices.std, quality=indices.quality, index=index, bound=bound)
