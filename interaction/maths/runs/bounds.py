"""95% bounds on the coefficients of multilinear terms, chosen or not, and which of them the runs cannot tell.

All sizes are in standard deviations of the results.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from interaction.maths.arrays import Floats, Masks
from interaction.maths.runs.basis import Terms, chunks, distinct, multilinear, places
from interaction.maths.runs.design import Design
from interaction.maths.runs.fit import Fit
from interaction.maths.runs.selection import FAINT

_IN_SPAN = 1e-9  # share of a term's sum of squares
_TANGLED = 0.2  # a term that may take this share of another's coefficient is not told from it
_FEWEST_FOR_SPARSE = 30  # fewer runs cannot show that most terms are absent
_FOLD_FACTOR = 1.5  # times the distance of the folds' fits from the whole one
ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Bounds:
    values: Floats
    errors: Floats
    untold: NDArray[np.bool_]
    tangled: NDArray[np.bool_]  # no number of such runs would tell these terms
    assumes_few_ways: bool  # singles or pairs hold only if some larger term is absent
    fit_error: float  # a bound on the error of the root of the fit's variance
    stray: float  # a bound on how far the fit is from the best one, as a root mean square over the inputs
    spare_runs: int  # the degrees of freedom of the bounds


class _Beside:
    """The regression of further terms on the chosen ones, which come first in `terms`."""

    def __init__(self, design: Design, fit: Fit, terms: Terms) -> None:
        size = len(fit.terms)
        gram, along = np.zeros((len(terms), len(terms))), np.zeros(len(terms))
        for rows in chunks(design.y.size):
            columns = fit.basis.columns(terms, fit.basis.table(design.points[rows])) * design.scale[rows]
            gram += columns @ columns.T
            along += columns @ (fit.residuals[rows] * design.scale[rows])
        norms = np.sqrt(np.outer(np.diag(gram)[:size], np.diag(gram)[:size]))
        self.terms, self.size, self.gram, self.along = terms, size, gram, along[size:]
        self.inverse = np.linalg.pinv(gram[:size, :size] / norms, 1e-14, hermitian=True) / norms
        self.shadow = self.inverse @ gram[:size, size:]
        self.rest = gram[size:, size:] - gram[size:, :size] @ self.shadow  # the Gram matrix of what that leaves
        self.tiny = _IN_SPAN * np.maximum(np.diag(gram)[size:], gram[0, 0])
        self.tiny[terms[size:].sum(axis=1) == 1] += FAINT * gram[0, 0]  # an input left out for nearly repeating others
        self.own = np.where(np.diag(self.rest) <= self.tiny, np.inf, np.diag(self.rest))
        self.information = np.concatenate([1 / np.diag(self.inverse), np.diag(self.rest)])
        self.estimates = np.concatenate([fit.coefficients, self.along / self.own])

    def rivals(self, place: Masks, noise: float) -> tuple[Floats, Floats]:
        """For these terms and each further one: the share of its coefficient that they take, and how large that may be.

        The size is inf where the runs cannot see the rival at all beside the term and the chosen ones.
        """
        is_chosen = place < self.size
        those, leak = place[~is_chosen] - self.size, np.zeros((place.size, self.own.size))
        leak[~is_chosen] = self.rest[those] / self.own[those, None]
        leak[np.flatnonzero(~is_chosen), those] = 0
        apart, pulls = np.diag(self.rest) + np.zeros(leak.shape), self.along + np.zeros(leak.shape)
        apart[~is_chosen] -= leak[~is_chosen] * self.rest[those]
        pulls[~is_chosen] -= leak[~is_chosen] * self.along[those, None]
        leak[is_chosen] = self.shadow[place[is_chosen]]
        hidden, apart = apart <= self.tiny, np.maximum(apart, self.tiny)
        sizes = np.minimum(np.abs(pulls) / apart + 2 * noise / np.sqrt(apart), 1)
        return np.abs(leak), np.where(hidden, np.inf, sizes)


def bounds_of(design: Design, fit: Fit, masks: Masks) -> Bounds:
    """Each term is estimated beside the chosen ones, and may move as far as one more term, or a fold, moves it."""
    asked, singles = multilinear(masks, fit.basis.n), fit.basis.singles
    terms = distinct(fit.terms, asked, singles[singles.sum(axis=1) <= 3], fit.runners_up)
    place, degrees, beside = places(asked, terms), terms.sum(axis=1), _Beside(design, fit, terms)
    size, sizes = beside.size, degrees[place]
    spreads, noise = _spreads(design, fit, beside)
    free = min(int(design.families.max()), design.y.size - size)
    factor = float(stdtrit(max(free, 1), 0.975))

    leak, rivals = beside.rivals(place, noise)
    hidden = np.isinf(rivals)
    moved = (leak * np.where(hidden, 0, rivals)).max(axis=1, initial=0)
    # A hidden rival may be as large as σ. Those of a higher degree than both the term and a pair are taken as absent.
    is_peer = degrees[size:] <= np.maximum(sizes, 2)[:, None]
    spill = np.linalg.norm(leak * (hidden & is_peer), axis=1)
    spill = np.maximum(spill, _blind_spots(beside.gram, degrees, design.distinct)[place])
    tangled = (spill > _TANGLED) | np.append(np.zeros(size, dtype=bool), np.isinf(beside.own))[place]
    tangled |= (masks & design.copies) > 0
    is_group = np.count_nonzero(terms[size:], axis=1) > 1
    leans = (leak * (hidden & ~is_peer & is_group)).max(axis=1, initial=0) > 0.5

    values = _coefficients(terms, fit.terms, fit.coefficients)
    by_fold = np.array([_coefficients(terms, *fold) for fold in fit.folds])
    wander = _FOLD_FACTOR * np.sqrt(np.mean((by_fold - values) ** 2, axis=0))
    errors = np.maximum(factor * spreads[place], np.hypot(moved, wander[place]))
    untold = (errors >= 1) | (free <= 0)
    if (runs := design.distinct) < _FEWEST_FOR_SPARSE:
        # Leaving a run out spoils a small balanced design. Its effects are no worse than if all of y were noise.
        balanced = np.abs(beside.information[place] / beside.gram[0, 0] - 1) < 1e-6
        errors = np.where(balanced, np.minimum(errors, stdtrit(runs - 1, 0.975) / (runs - 1) ** 0.5), errors)
        untold = untold & ~balanced | (np.cumsum(np.bincount(sizes))[sizes] > runs)
    # A filled grid has its classic effects, whether or not they help to predict.
    given = np.where(design.fills_grid & (sizes <= 2), beside.estimates[place], values[place])
    errors += np.abs(beside.estimates[place] - given) + spill + ROUNDING
    lengths = np.linalg.norm(by_fold[:, 1:], axis=1) - np.linalg.norm(values[1:])
    return Bounds(
        given,
        errors,
        (untold | tangled) & (sizes > 0),
        tangled & (sizes > 0),
        assumes_few_ways=bool((leans & ~tangled)[(sizes == 1) | (sizes == 2)].any()),
        fit_error=max(factor * spreads[-1], _FOLD_FACTOR * float(np.sqrt(np.mean(lengths**2)))),
        stray=float(max(np.linalg.norm(spreads[1:size]), np.linalg.norm(wander[1:]))),
        spare_runs=free,
    )


def _spreads(design: Design, fit: Fit, beside: _Beside) -> tuple[Floats, float]:
    """Standard errors of each term and, last, of the root of the fit's variance; and the typical miss.

    They are the largest of three: for even noise, for noise that differs from run to run, and for noise that a family
    shares. The misses are those of held-out runs, so they include the cost of choosing the terms.
    """
    size, misses = beside.size, (design.y - fit.held_out) * design.scale
    noise, order = float(np.sqrt(np.mean(misses**2))), np.argsort(design.families, kind="stable")
    direction = np.append(0, fit.coefficients[1:]) / (np.linalg.norm(fit.coefficients[1:]) or 1)
    sums = np.zeros((3, len(beside.terms) + 1))
    for rows in (order[part] for part in chunks(order.size)):
        columns = fit.basis.columns(beside.terms, fit.basis.table(design.points[rows])) * design.scale[rows]
        chosen, further = beside.inverse @ columns[:size], columns[size:] - beside.shadow.T @ columns[:size]
        weights = np.vstack([chosen, further / beside.own[:, None], direction @ chosen])
        sums[:2] += np.array([np.full(rows.size, noise), misses[rows]]) ** 2 @ weights.T**2
        starts = np.flatnonzero(np.diff(design.families[rows], prepend=-1))
        if starts.size < rows.size:
            sums[2] += np.sum(np.add.reduceat(weights * misses[rows], starts, axis=1) ** 2, axis=1)
    return np.sqrt(sums.max(axis=0)), noise


def _blind_spots(gram: Floats, degrees: Masks, runs: int) -> Floats:
    """Each term's part in quadratics that vanish at every run, though there are runs enough to tell all such terms."""
    low, parts = np.flatnonzero(degrees <= 2), np.zeros(degrees.size)
    if low.size <= runs:
        sizes, directions = np.linalg.eigh(gram[np.ix_(low, low)])
        parts[low] = np.linalg.norm(directions[:, sizes < 1e-12 * gram[0, 0]], axis=1)
    return parts


def _coefficients(terms: Terms, own: Terms, values: Floats) -> Floats:
    coefficients = np.zeros(len(terms))
    coefficients[places(own, terms)] = values
    return coefficients
