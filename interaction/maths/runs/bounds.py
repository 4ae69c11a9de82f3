"""95% bounds on the coefficients of multilinear terms, chosen or not, and which of them the runs cannot tell.

All sizes are in standard deviations of the results.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import stdtrit

from interaction.maths.arrays import Floats, Masks
from interaction.maths.runs.basis import Basis, Terms, chunks, distinct, keys, multilinear
from interaction.maths.runs.design import Design
from interaction.maths.runs.fit import Fit

_IN_SPAN = 1e-9  # share of a term's sum of squares
_TANGLED = 0.2  # a term that may take this share of another's coefficient is not told from it
_FEWEST_FOR_SPARSE = 30  # fewer runs cannot show that most terms are absent
_ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Bounds:
    values: Floats
    errors: Floats
    tangled: NDArray[np.bool_]  # no number of such runs would tell these terms
    assumes_few_ways: bool  # singles or pairs hold only if some larger term is absent
    fit_error: float  # a bound on the error of the root of the fit's variance
    stray: float  # a bound on how far the fit is from the best one, as a root mean square over the inputs


def bounds_of(design: Design, fit: Fit, masks: Masks) -> Bounds:
    """Each term is estimated beside the chosen ones, and then allowed to move as far as any one more could move it."""
    basis = fit.basis
    asked, size = multilinear(masks, basis.n), len(fit.terms)
    terms = distinct(fit.terms, asked, basis.singles[basis.singles.sum(axis=1) <= 3], fit.runners_up)
    place, degrees = _places(asked, terms), terms.sum(axis=1)
    gram, along = np.zeros((len(terms), len(terms))), np.zeros(len(terms))
    for rows in chunks(design.y.size):
        columns = basis.columns(terms, basis.table(design.points[rows])) * design.scale[rows]
        gram += columns @ columns.T
        along += columns @ (fit.residuals[rows] * design.scale[rows])

    # `shadow` is each other term's regression on the chosen ones, and `rest` the Gram matrix of what that leaves.
    root = np.sqrt(np.diag(gram)[:size])
    inverse = np.linalg.pinv(gram[:size, :size] / np.outer(root, root), 1e-14, hermitian=True) / np.outer(root, root)
    shadow = inverse @ gram[:size, size:]
    rest = gram[size:, size:] - gram[size:, :size] @ shadow
    tiny = _IN_SPAN * np.maximum(np.diag(gram)[size:], gram[0, 0])
    in_span = np.diag(rest) <= tiny
    own = np.where(in_span, np.inf, np.diag(rest))
    estimates = np.concatenate([fit.coefficients, along[size:] / own])
    direction = fit.coefficients * (degrees[:size] > 0)
    direction /= np.linalg.norm(direction) or 1
    spreads, noise = _spreads(basis, design, fit, terms, inverse, shadow, own, direction)
    free = min(int(design.families.max()), design.y.size - size)
    factor = float(stdtrit(free, 0.975)) if free > 0 else np.inf

    # With a rival beside it, a term's estimate moves by `leak` times the rival's coefficient.
    is_chosen, other = place < size, np.maximum(place - size, 0)
    leak, apart = np.zeros((place.size, own.size)), np.tile(np.diag(rest), (place.size, 1))
    leak[is_chosen] = shadow[place[is_chosen]]
    pulls = np.tile(along[size:], (place.size, 1))
    if (rows_left := np.flatnonzero(~is_chosen)).size:
        those = other[rows_left]
        leak[rows_left] = rest[those] / own[those, None]
        leak[rows_left, those] = 0
        apart[rows_left] -= leak[rows_left] * rest[those]
        pulls[rows_left] -= leak[rows_left] * along[size:][those, None]
    hidden, apart = apart <= tiny, np.maximum(apart, tiny)
    rivals = np.minimum(np.abs(pulls) / apart + 2 * noise / np.sqrt(apart), 1)
    moved = (np.abs(leak) * rivals * ~hidden).max(axis=1, initial=0)

    # A rival that the runs cannot see at all may be of any size, unless it is both larger than the term and than a pair.
    is_peer = degrees[size:] <= np.maximum(degrees[place], 2)[:, None]
    spill = np.sqrt((leak**2 * (hidden & is_peer)).sum(axis=1))
    spill = np.maximum(spill, _blind_spots(gram, degrees, design.distinct)[place])
    tangled = (spill > _TANGLED) | np.append(np.zeros(size, dtype=bool), in_span)[place]
    is_product = (terms[size:] > 0).sum(axis=1) > 1
    leans = (np.abs(leak) * (hidden & ~is_peer & is_product)).max(axis=1, initial=0) > 0.5

    values = np.where(is_chosen, estimates[place], 0.0)
    by_fold = np.array([_coefficients(terms, *fold) for fold in fit.folds])
    by_fold[:, :size] -= fit.coefficients
    wander = np.sqrt((by_fold**2).mean(axis=0))
    errors = np.abs(estimates[place] - values) + _ROUNDING + spill
    errors += np.maximum(min(factor, 1e6) * spreads[place], np.hypot(moved, 1.5 * wander[place]))
    if free <= 0:
        errors[:] = np.inf
    if design.distinct < _FEWEST_FOR_SPARSE:
        errors[np.cumsum(np.bincount(degrees[place]))[degrees[place]] > design.distinct] = np.inf
    stray = float(np.linalg.norm(spreads[1:size]) + np.linalg.norm(wander[1:]))
    sizes = np.array([np.linalg.norm(values[1:]) for _, values in fit.folds]) - np.linalg.norm(fit.coefficients[1:])
    fit_error = max(min(factor, 1e6) * spreads[-1], 1.5 * float(np.sqrt(np.mean(sizes**2))))
    small = (degrees[place] > 0) & (degrees[place] <= 2)
    return Bounds(values, errors, tangled, bool((leans & small & ~tangled).any()), fit_error, stray)


def _spreads(
    basis: Basis,
    design: Design,
    fit: Fit,
    terms: Terms,
    inverse: Floats,
    shadow: Floats,
    own: Floats,
    direction: Floats,
) -> tuple[Floats, float]:
    """Standard errors of each term and, last, of the fit along `direction`; and the typical miss.

    They are the largest of three: for even noise, for noise that differs from run to run, and for noise that a family
    shares. The misses are those of held-out runs, so they include the cost of choosing the terms.
    """
    size, misses = len(inverse), (design.y - fit.held_out) * design.scale
    noise, order = float(np.sqrt(np.mean(misses**2))), np.argsort(design.families, kind="stable")
    sums = np.zeros((3, len(terms) + 1))
    for rows in (order[part] for part in chunks(order.size)):
        columns = basis.columns(terms, basis.table(design.points[rows])) * design.scale[rows]
        chosen = inverse @ columns[:size]
        weights = np.vstack([chosen, (columns[size:] - shadow.T @ columns[:size]) / own[:, None], direction @ chosen])
        squares = weights**2
        sums[0] += squares.sum(axis=1) * noise**2
        sums[1] += squares @ misses[rows] ** 2
        families = design.families[rows] - design.families[rows[0]]
        if families[-1] + 1 < rows.size:
            sums[2] += ((csr_array((misses[rows], (families, np.arange(rows.size)))) @ weights.T) ** 2).sum(axis=0)
    return np.sqrt(sums.max(axis=0)), noise


def _blind_spots(gram: Floats, degrees: Masks, runs: int) -> Floats:
    """Each term's part in quadratics that vanish at every run, though there are runs enough to tell all such terms."""
    low, parts = np.flatnonzero(degrees <= 2), np.zeros(degrees.size)
    if low.size <= runs:
        sizes, directions = np.linalg.eigh(gram[np.ix_(low, low)])
        parts[low] = np.linalg.norm(directions[:, sizes < 1e-12 * gram[0, 0]], axis=1)
    return parts


def _places(wanted: Terms, terms: Terms) -> Masks:
    order = np.argsort(known := keys(terms))
    return order[np.searchsorted(known, keys(wanted), sorter=order)]


def _coefficients(terms: Terms, own: Terms, values: Floats) -> Floats:
    coefficients = np.zeros(len(terms))
    coefficients[_places(own, terms)] = values
    return coefficients
