"""The fit to all the runs, and what the same procedure predicts for runs that it was not shown."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.basis import Basis, Terms, chunks, distinct
from interaction.maths.runs.design import Design
from interaction.maths.runs.selection import Selection

_CHOOSING_ROWS = 3000  # terms are chosen on so many runs at most, and fitted to all
_FOLDS, _FOLDS_OF_FEW, _FEW = 5, 10, 100
_RUNNERS_UP = 64


@dataclass(frozen=True, eq=False)
class Fit:
    basis: Basis
    terms: Terms
    coefficients: Floats
    runners_up: Terms
    residuals: Floats
    held_out: Floats  # each run as predicted with neither the terms nor their coefficients having seen it
    folds: list[tuple[Terms, Floats]]


def fitted(inputs: Inputs, design: Design) -> Fit:
    rows, families = design.y.size, design.families
    choosing = np.argsort(families, kind="stable")[:_CHOOSING_ROWS]
    points, y, scale = design.points[choosing], design.y[choosing], design.scale[choosing]
    bases = [Basis(inputs, powers=2)]
    if bases[0].has_long_tails:
        bases.append(Basis(inputs, powers=1))
    whole = max((Selection(own, own.table(points), y, scale) for own in bases), key=lambda own: own.profit)
    basis, table = whole.basis, whole.table
    count = min(_FOLDS_OF_FEW if rows < _FEW else _FOLDS, int(families.max()) + 1)
    fold_of = families % count
    outside = fold_of[choosing] != np.arange(count)[:, None]
    chosen = [Selection(basis, table[:, kept], y[kept], scale[kept]) for kept in outside]
    if rows <= _CHOOSING_ROWS:
        fits = [(own.terms, own.coefficients()) for own in (*chosen, whole)]
    else:
        fits = _refitted(basis, design, [own.terms for own in (*chosen, whole)], fold_of)
    held_out = np.empty(rows)
    for fold in range(count):
        held_out[fold_of == fold] = basis.combine(*fits[fold], design.points[fold_of == fold])
    residuals = design.y - basis.combine(*fits[-1], design.points)
    runners_up = distinct(whole.promising(_RUNNERS_UP), *(own.terms for own in chosen))
    return Fit(basis, *fits[-1], runners_up, residuals, held_out, fits[:-1])


def _refitted(basis: Basis, design: Design, choices: list[Terms], fold_of: Masks) -> list[tuple[Terms, Floats]]:
    """Each choice of terms, fitted to all the runs outside the fold of its number."""
    grams = [np.zeros((len(terms), len(terms))) for terms in choices]
    moments = [np.zeros(len(terms)) for terms in choices]
    for rows in chunks(design.y.size):
        table = basis.table(design.points[rows])
        for fold, terms in enumerate(choices):
            scale = design.scale[rows] * (fold_of[rows] != fold)
            columns = basis.columns(terms, table) * scale
            grams[fold] += columns @ columns.T
            moments[fold] += columns @ (design.y[rows] * scale)
    return [
        (terms, cho_solve(cho_factor(gram), moment))
        for terms, gram, moment in zip(choices, grams, moments, strict=True)
    ]
