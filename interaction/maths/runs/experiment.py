"""A designed experiment, fitted with the model that it was laid out for.

Factorial, Box-Behnken and central composite designs have a few settings of each input, and just enough runs for every
line, bend and pair. Leaving runs out to choose among terms would spoil them, so all those terms are fitted by least
squares, and Student's t gives the bounds. All sizes are in standard deviations of the results.
"""

from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtri, stdtrit

from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Inputs
from interaction.maths.runs.basis import Basis, Terms, distinct, multilinear, places
from interaction.maths.runs.bounds import ROUNDING, Bounds
from interaction.maths.runs.polynomial import Polynomial

MOST_SETTINGS = 5  # of one input
_MOST_INPUTS, _MOST_RUNS = 12, 5000
_RUNS_PER_TERM = 4  # with more different runs than this, there are enough to choose terms
_MOST_INFLATION = 2.0  # of the variance of a line or pair, by the other terms; a design keeps them nearly apart
_FEWEST_SPARE = 2  # runs left over to measure the noise
_FURTHER_TERM_LEVEL = 0.01  # the chance of taking any term beyond the quadratic ones by luck
_IN_SPAN = 1e-9


def with_quadratic_terms(inputs: Inputs, points: Floats, y: Floats, masks: Masks) -> Polynomial | None:
    """None unless the runs are laid out as a designed experiment."""
    n, settings = len(inputs), np.array([np.unique(column).size for column in points.T])
    if settings.max() > MOST_SETTINGS or n > _MOST_INPUTS or y.size > _MOST_RUNS:
        return None
    basis = Basis(inputs, powers=2)
    table, highest = basis.table(points), np.minimum(settings - 1, basis.degrees)
    terms = _up_to_degree(2, highest)
    columns = basis.columns(terms, table)
    different = len(np.unique(points, axis=0))
    if not len(terms) <= min(different, y.size - _FEWEST_SPARE) or different > _RUNS_PER_TERM * len(terms):
        return None
    if not _are_apart(terms, columns):
        return None

    asked = multilinear(masks, n)
    untold = _aliased(basis, table, terms, asked)
    cubics = _up_to_degree(3, highest)
    candidates = distinct(terms, asked[~untold], cubics[cubics.max(axis=1) > 1])
    fit = _LeastSquares(basis.columns(candidates, table), len(terms), y)
    while fit.take_a_clear_term():
        pass

    values, errors, is_fitted = np.zeros(masks.size), np.full(masks.size, np.inf), ~untold
    values[is_fitted], errors[is_fitted] = fit.estimates(places(asked[is_fitted], candidates))
    untold |= np.isinf(errors)
    # A design with centre or axial runs is made for the quadratic model. A two-level fraction merely gives groups up.
    is_fraction = bool((settings == 2).all() and _leans_on(fit, basis.columns(asked[untold], table)))
    bounds = Bounds(
        values=values,
        errors=errors + ROUNDING,
        untold=untold,
        tangled=untold,
        assumes_few_ways=is_fraction,
        fit_error=fit.error_of_length(),
        stray=float(np.sqrt(fit.noise * np.trace(fit.inverse[1:, 1:]))),
        spare_runs=fit.spare_runs,
    )
    most_noise = min(fit.noise * fit.spare_runs / float(chdtri(fit.spare_runs, 0.95)), max(2 * fit.noise, 1.0))
    terms = candidates[fit.taken]
    return Polynomial(basis, terms, fit.coefficients, bounds, fit.held_out(), fit.noise, most_noise - fit.noise)


def _up_to_degree(degree: int, highest: Masks) -> Terms:
    """Every term of at most this total degree, the constant first, in which no input passes its `highest` degree."""
    n = highest.size
    factors = (group for size in range(degree + 1) for group in combinations_with_replacement(range(n), size))
    terms = np.array([np.bincount(np.array(group, dtype=np.int64), minlength=n) for group in factors])
    return np.asarray(terms[(terms <= highest).all(axis=1)])


def _are_apart(terms: Terms, columns: Floats) -> bool:
    """Whether the runs tell every term, and the lines and pairs nearly as well as if each were fitted alone."""
    varying = columns[1:] - columns[1:].mean(axis=1, keepdims=True)
    lengths = np.linalg.norm(varying, axis=1, keepdims=True)
    if lengths.min() < _IN_SPAN:
        return False
    correlations = (varying / lengths) @ (varying / lengths).T
    if np.linalg.eigvalsh(correlations)[0] < _IN_SPAN:
        return False
    inflation = np.diag(np.linalg.inv(correlations))
    return bool(inflation[terms[1:].max(axis=1) == 1].max() <= _MOST_INFLATION)


def _aliased(basis: Basis, table: Floats, model: Terms, asked: Terms) -> NDArray[np.bool_]:
    """Which groups of three or more cannot be told from the model's terms and the groups no larger than they."""
    sizes, aliased = asked.sum(axis=1), np.zeros(len(asked), dtype=bool)
    for size in range(3, int(sizes.max()) + 1):
        if aliased.any():  # a group that holds an untold one is untold too, and few others are left
            aliased |= sizes >= size
            break
        terms = distinct(model, asked[sizes <= size])
        directions, strengths, _ = np.linalg.svd(basis.columns(terms, table), full_matrices=False)
        seen = np.sum(directions[:, strengths > 1e-6 * strengths[0]] ** 2, axis=1)
        aliased[sizes == size] = seen[places(asked[sizes == size], terms)] < 1 - 1e-6
    return aliased


def _leans_on(fit: "_LeastSquares", others: Floats) -> bool:
    """Whether a fitted line or pair would take over most of the effect of one of these other columns."""
    return bool((np.abs(fit.weights[1:] @ others.T) > 0.5).any())


class _LeastSquares:
    """A fit of the first `count` rows of `columns`, which further rows may join."""

    def __init__(self, columns: Floats, count: int, y: Floats) -> None:
        self._columns, self._y, self.taken = columns, y, list(range(count))
        self._solve()

    def _solve(self) -> None:
        chosen = self._columns[self.taken]
        self.weights = np.linalg.pinv(chosen.T)  # from the results to the coefficients
        self.inverse, self.coefficients = self.weights @ self.weights.T, self.weights @ self._y
        self._residuals, self.spare_runs = self._y - self.coefficients @ chosen, self._y.size - len(self.taken)
        self.noise = float(self._residuals @ self._residuals) / self.spare_runs
        # What each column has that the fitted ones lack, and the coefficient that it would get beside them.
        beyond = self._columns - (self._columns @ self.weights.T) @ chosen
        squares = np.sum(beyond**2, axis=1)
        self._novelty = np.where(squares > _IN_SPAN * self._y.size, squares, 0)
        self._if_added = beyond @ self._residuals / np.where(self._novelty > 0, self._novelty, np.inf)

    def take_a_clear_term(self) -> bool:
        """Add the term that gains most, if it gains far more than luck would. Says whether it did."""
        spare, gains = self.spare_runs - 1, self._if_added**2 * self._novelty
        if spare < _FEWEST_SPARE or not gains.any() or self.noise < ROUNDING**2:
            return False
        needed = stdtrit(spare, 1 - _FURTHER_TERM_LEVEL / 2 / np.count_nonzero(self._novelty))
        best = int(np.argmax(gains >= gains.max() * (1 - 1e-9)))
        if gains[best] <= needed**2 * (self.noise * self.spare_runs - gains[best]) / spare:
            return False
        self.taken.append(best)
        self._solve()
        return True

    def estimates(self, rows: Masks) -> tuple[Floats, Floats]:
        """Coefficients with 95% bounds. A term that was not taken is 0, and its bound holds what it would have been."""
        values, reach = np.zeros(len(self._columns)), stdtrit(self.spare_runs, 0.975) * self.noise**0.5
        errors = np.abs(self._if_added) + reach / np.sqrt(np.maximum(self._novelty, 1e-300))
        errors[self._novelty == 0] = np.inf
        values[self.taken], errors[self.taken] = self.coefficients, reach * np.sqrt(np.diag(self.inverse))
        return values[rows], errors[rows]

    def error_of_length(self) -> float:
        direction = np.append(0, self.coefficients[1:]) / (np.linalg.norm(self.coefficients[1:]) or 1)
        return float(stdtrit(self.spare_runs, 0.975) * np.sqrt(self.noise * direction @ self.inverse @ direction))

    def held_out(self) -> Floats:
        """A run that alone settles a term, as a lone centre point does, is taken to be missed as the others are."""
        slack = 1 - np.sum(self._columns[self.taken] * self.weights, axis=0)
        is_checked = slack > 0.05
        misses = self._residuals / np.where(is_checked, slack, 1)
        typical = np.sqrt(np.mean(misses[is_checked] ** 2)) if is_checked.any() else self.noise**0.5
        return np.asarray(self._y - np.where(is_checked, misses, typical))
