"""The choice of a numerical method."""

from contextlib import nullcontext, suppress
from dataclasses import replace

import numpy as np

from interaction.maths.arrays import EPSILON, Floats
from interaction.maths.errors import InputError
from interaction.maths.indices.base import UNBOUNDED, Indices, Listed, basis_norm, tabulated
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.far_tails import Tail, allowing_for_the_ends, far_tails
from interaction.maths.quadrature.gauss import gauss_indices, summed_indices, worst_error
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.line import sample_line
from interaction.maths.quadrature.panels import Curves
from interaction.maths.quadrature.rules import AxisErrors
from interaction.maths.quadrature.sobol import sobol_indices
from interaction.maths.quadrature.unseen import roughness
from interaction.maths.sets import subsets

# Bounds sought on r at the default effort: half of what is promised.
_SMOOTH_TARGET, _ROUGH_TARGET = 5e-5, 5e-4
_LEAST_ERROR = 1e-7  # in r, of a black box
_GAUSS_UP_TO = 14  # variables; past this even three nodes an axis are too many


def numerical_indices(f: Integrand, effort: Effort) -> Indices:
    if f.n == 1:
        curves = Curves(lambda x: f.evaluate([x.astype(float)])[None], opaque=True)
        return sample_line(curves, f.inputs[0]).indices(0)
    tails = far_tails(f)
    return allowing_for_the_ends(summed_indices(f, effort) or _integrated(f, effort, tails), tails)


def _integrated(f: Integrand, effort: Effort, tails: list[Tail]) -> Indices:
    """By a Gauss rule if one can be trusted, and otherwise by Sobol points."""
    tightening = effort.level ** (0.8 if effort.level > 1 else 0.3)
    smooth_target, rough_target = _SMOOTH_TARGET / tightening, _ROUGH_TARGET / tightening
    gauss, looks_smooth = None, False
    # Gauss nodes lie between a discrete input's values and far out in tails, where f need not be defined.
    with nullcontext() if f.inputs.are_uniform else suppress(InputError):
        if f.smooth is not False and f.n <= _GAUSS_UP_TO:
            # Gauss rules stall on a kink while seeming to converge, so they are tried only where lines show none.
            looks_smooth = (axes := AxisErrors(f)).look_smooth
            gauss = gauss_indices(f, axes, effort, smooth_target) if looks_smooth else None
    if gauss and not gauss.std > 8 * EPSILON * abs(gauss.mean):
        gauss = None  # a constant, unless more points find otherwise
    settled = gauss is not None and worst_error(gauss) <= 2 * smooth_target
    if gauss and settled and not f.may_hide:
        return gauss
    if (
        gauss
        and settled
        and f.enclose is None
        and f.inputs.are_uniform
        and (checked := _without_steps(gauss, f, effort))
    ):
        return checked
    tight = not settled and (looks_smooth or (f.smooth and not f.may_hide))
    sobol = sobol_indices(f, effort, smooth_target if tight else rough_target, tails)
    if not (gauss and sobol.std and worst_error(gauss) < min(worst_error(sobol), 0.01)):
        return sobol
    return _confirmed(gauss, sobol) if f.may_hide else gauss


def _without_steps(gauss: Indices, f: Integrand, effort: Effort) -> Indices | None:
    """A black box keeps a Gauss rule's bounds only if many lines through it are as smooth as those bounds need."""
    rough = roughness(f, effort) / gauss.std
    error = float(np.mean(rough * (1 + rough)))
    if error > max(worst_error(gauss), 10 * _LEAST_ERROR):
        return None
    masks, margin = subsets.every(f.n), (error + _LEAST_ERROR) * gauss.std
    quality = replace(gauss.quality, std_error=gauss.quality.std_error + margin, sampled=True)
    return replace(tabulated(gauss, f.n), quality=quality, bound=gauss.errors(masks) + margin * basis_norm(masks))


def _confirmed(gauss: Indices, sobol: Indices) -> Indices:
    """The Gauss rule's values if the points bear them out. Only the points' bounds allow for what a rule steps over."""
    masks = subsets.up_to(sobol.n, sobol.order)
    index, bound, std_error = gauss.values(masks), sobol.errors(masks), sobol.quality.std_error
    gaps, std_gap = np.abs(index - sobol.values(masks)), abs(gauss.std - sobol.std)
    if (gaps > 2 * bound).any() or std_gap > 2 * std_error:
        return sobol
    # A steep but smooth rise can pass for the tail of a pole, on which no Gauss rule would have settled.
    doubt = "" if sobol.quality.doubt == UNBOUNDED else sobol.quality.doubt
    methods = gauss.quality.methods + sobol.quality.methods
    quality = replace(sobol.quality, methods=methods, doubt=doubt, std_error=std_error + std_gap)
    return Listed(n=sobol.n, order=sobol.order, std=gauss.std, quality=quality, index=index, bound=bound + gaps)


def symmetrized(indices: Indices) -> Indices:
    """For a symmetric function: subsets of one size share one number, the mean of their estimates."""
    masks = subsets.up_to(indices.n, indices.order)
    sizes = subsets.sizes(masks)

    def by_size(values: Floats) -> Floats:
        return (np.bincount(sizes, values) / np.bincount(sizes))[sizes]

    index, bound = by_size(indices.values(masks)), by_size(indices.errors(masks))
    return Listed(n=indices.n, order=indices.order, std=indices.std, quality=indices.quality, index=index, bound=bound)
