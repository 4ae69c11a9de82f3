"""The fit to all the runs, and what the same procedure predicts for runs that it was not shown."""

from dataclasses import dataclass

import numpy as np

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.basis import Basis, Terms, chunks, distinct, multilinear, places
from interaction.maths.runs.design import Design
from interaction.maths.runs.selection import Selection, extended
from interaction.maths.sets import subsets

_CHOOSING_ROWS = 3000  # the search for terms uses so many runs at most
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
    count = min(_fold_count(rows, whole), int(families.max()) + 1)
    fold_of = families % count
    outside = fold_of[choosing] != np.arange(count)[:, None]
    chosen = [Selection(basis, table.compress(kept, axis=1), y[kept], scale[kept]) for kept in outside]
    if rows <= _CHOOSING_ROWS:
        fits = [(own.terms, own.coefficients()) for own in (*chosen, whole)]
    else:
        fits = _refitted(basis, design, [own.terms for own in (*chosen, whole)], fold_of)
    held_out, residuals = np.empty(rows), np.empty(rows)
    for part in chunks(rows):
        table = basis.table(design.points[part])
        residuals[part] = design.y[part] - fits[-1][1] @ basis.columns(fits[-1][0], table)
        for fold, (terms, coefficients) in enumerate(fits[:-1]):
            own = fold_of[part] == fold
            held_out[part][own] = coefficients @ basis.columns(terms, table.compress(own, axis=1))
    runners_up = distinct(whole.promising(_RUNNERS_UP), *(own.terms for own in chosen))
    return Fit(basis, *fits[-1], runners_up, residuals, held_out, fits[:-1])


def _fold_count(rows: int, whole: Selection) -> int:
    """Fewer folds are quicker but gloomier, which only a close fit to many runs can afford."""
    if rows < 100:
        return 10
    return 3 if rows >= 250 and whole.unexplained < 1e-4 else 5


def _refitted(basis: Basis, design: Design, choices: list[Terms], fold_of: Masks) -> list[tuple[Terms, Floats]]:
    """Each choice of terms, fitted to all the runs outside the fold of its number, with the small terms they show."""
    low = multilinear(subsets.up_to(basis.n, 2), basis.n), basis.singles[basis.singles.sum(axis=1) <= 4]
    terms, fits = distinct(*choices, *low), []
    grams = np.zeros((len(choices), len(terms) + 1, len(terms) + 1))
    for fold, gram in enumerate(grams[:-1]):
        own = np.flatnonzero(fold_of == fold)
        for rows in (own[part] for part in chunks(own.size)):
            columns = np.vstack([basis.columns(terms, basis.table(design.points[rows])), design.y[rows]])
            columns *= design.scale[rows]
            gram += columns @ columns.T
    whole = grams.sum(axis=0)
    for fold, first in enumerate(choices):
        taken, coefficients = extended(whole - grams[fold], places(first, terms), int(np.sum(fold_of != fold)))
        fits.append((terms[taken], coefficients))
    return fits
