"""A polynomial fitted to runs, with what is known of its errors. Sizes are in standard deviations of the results."""

from dataclasses import dataclass

import numpy as np

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.basis import Basis, Terms
from interaction.maths.runs.bounds import Bounds, bounds_of
from interaction.maths.runs.design import Design
from interaction.maths.runs.fit import fitted


@dataclass(frozen=True, eq=False)
class Polynomial:
    basis: Basis
    terms: Terms
    coefficients: Floats
    bounds: Bounds
    held_out: Floats  # each row of the table, as predicted without it
    unexplained: float  # the variance of the noise, and of whatever the terms miss
    unexplained_error: float


def with_chosen_terms(inputs: Inputs, design: Design, y: Floats, masks: Masks) -> Polynomial:
    """For runs of any layout: the terms are those that the runs show to matter."""
    fit = fitted(inputs, design)
    held_out = fit.held_out[design.merged_into]
    misses = (y - held_out) ** 2
    # Held-out runs overstate the noise by about the factor by which the fit's own residuals understate it.
    seen = float(np.mean((y - (design.y - fit.residuals)[design.merged_into]) ** 2))
    unseen = min(float(misses.mean()), 1.0)
    unexplained = (seen * unseen) ** 0.5
    by_chance = 2 * unexplained * misses.std() / (misses.mean() or 1) / (design.families.max() + 1) ** 0.5
    error = float(np.hypot(max(seen, unseen) - unexplained, by_chance))
    bounds = bounds_of(design, fit, masks)
    return Polynomial(fit.basis, fit.terms, fit.coefficients, bounds, held_out, unexplained, error)
