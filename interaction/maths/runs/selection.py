"""Choosing the terms of a fit, greedily: each must gain more than the best of its kind would by luck."""

import numpy as np
from scipy.linalg import solve_triangular
from scipy.special import gammaln

from interaction.maths.arrays import Floats, Masks
from interaction.maths.runs.basis import DEGREE, Basis, Terms, distinct, multilinear
from interaction.maths.sets import subsets

_MOST_TERMS = 300
_POOL = 56  # terms tried in earnest in one round
_WIDE = 220  # groups of inputs that a wide round starts from
_LOOK_AHEAD = 8  # terms taken on trust, since several may pay together where none does alone
_IN_SPAN = 1e-8  # share of a term's sum of squares
FAINT = 1e-3  # a term that the runs show less of could take a huge coefficient, and swamp the fit away from them
_ROUGH_LIMIT = 1e3
_EXACT = 1e-24  # share of the results' sum of squares
_LOG_DEGREE = np.log(np.maximum(np.arange(DEGREE + 1), 1))


class Selection:
    """A least-squares fit that grows. `table` is `basis.table` at the runs, and `scale` the roots of their weights."""

    def __init__(self, basis: Basis, table: Floats, y: Floats, scale: Floats) -> None:
        self.basis, self.table, self._scale, self._y = basis, table, scale, y * scale
        self._rough = table.clip(-_ROUGH_LIMIT, _ROUGH_LIMIT).astype(np.float32)  # enough to rank terms by
        self._single_degrees, self._single_costs = basis.singles.sum(axis=1), _curve_costs(basis.singles)
        self._starters = basis.singles[self._single_degrees <= 2]
        groups = multilinear(subsets.up_to(basis.n, subsets.largest_order(basis.n, _WIDE)), basis.n)
        self._groups = np.concatenate([self._starters, groups])
        rows, n = y.size, basis.n
        self._room = min(_MOST_TERMS, max(rows * 3 // 5, min(rows - 2, 2 * n + 16), n + 1))
        self._axes, self._terms = np.empty((self._room, rows)), np.empty((self._room, n), dtype=np.int64)
        self._left, self._slack, self._count = self._y.copy(), np.ones(rows), 0
        self._floor = _EXACT * float(self._y @ self._y) + 1e-300
        self._so_far, self.profit, self._size = (
            0.0,
            0.0,
            0,
        )  # gains less costs: of all terms taken, and at the best size
        sizes = np.arange(n + 2).clip(max=n)
        self._size_costs = 2 + 1.5 * np.maximum.accumulate(gammaln(n + 1) - gammaln(sizes + 1) - gammaln(n - sizes + 1))
        self._take_lines()
        self._search()
        self.terms = self._terms[: self._size]
        self.unexplained = float(self._left @ self._left / (self._y @ self._y + self._floor))

    def coefficients(self) -> Floats:
        axes = self._axes[: self._size]
        return np.asarray(np.linalg.solve(axes @ self._columns(self.terms).T, axes @ self._y), dtype=float)

    def promising(self, count: int, widely: bool = False) -> Terms:
        """New terms that go most with what is left: a chosen one, with one input's curve added or changed.

        `widely` tries every degree, and starts from small groups too, for effects that nothing chosen hints at.
        """
        basis, chosen = self.basis, self._terms[: self._count]
        holders, inputs = np.nonzero(chosen)
        shorter = chosen[holders]
        shorter[np.arange(holders.size), inputs] = 0
        parents = distinct(chosen, shorter, self._groups if widely else self._starters)
        tried = np.flatnonzero(self._single_degrees <= chosen.max(axis=0)[basis.owners] + (DEGREE if widely else 3))
        columns, singles = basis.columns(parents, self._rough), self._rough[1:][tried]
        columns.clip(-1e6, 1e6, out=columns)
        left = (self._left * self._scale / np.sqrt(self._left @ self._left + self._floor)).astype(np.float32)
        scores = (columns @ (singles * left).T) ** 2
        scores /= np.square(columns, out=columns) @ singles.T**2 + 1
        costs = self._size_costs[(parents > 0).sum(axis=1) + 1] + _curve_costs(parents)
        scores /= (costs[:, None] + self._single_costs[tried]) ** 2
        scores[parents[:, basis.owners[tried]] > 0] = -1
        scores, most = scores.ravel(), min(3 * count, scores.size)
        best = np.argpartition(-scores, most - 1)[:most]
        best = best[np.argsort(-scores[best], kind="stable")]
        parent, single = np.divmod(best[scores[best] >= 0], len(singles))
        return distinct(chosen, parents[parent] + basis.singles[tried][single])[self._count :][:count]

    def _search(self) -> None:
        widely = False
        while self._is_open(_LOOK_AHEAD):
            before = self._count
            self._take_from(self.promising(_POOL, widely), _LOOK_AHEAD if widely else _LOOK_AHEAD // 2)
            if widely and self._count == before:
                break
            widely = self._count == before or self._count > self._size

    def _is_open(self, look_ahead: int) -> bool:
        has_room = self._count < min(self._room, self._size + look_ahead)
        return has_room and float(self._left @ self._left) > self._floor

    def _columns(self, terms: Terms) -> Floats:
        columns = self.basis.columns(terms, self.table)
        columns *= self._scale
        return columns

    def _take_lines(self) -> None:
        terms = multilinear(subsets.up_to(self.basis.n, 1), self.basis.n)
        for term, column in zip(terms, self._columns(terms), strict=True):
            rest = self._beyond(self._beyond(column))
            # Two columns that nearly agree would get huge coefficients of opposite signs.
            varying = column @ column - (self._axes[0] @ column) ** 2 if self._count else 0.0
            if rest @ rest > max(_IN_SPAN * (column @ column), FAINT * varying):
                self._take(term, rest / np.linalg.norm(rest))
        self._size = self._count

    def _beyond(self, columns: Floats) -> Floats:
        axes = self._axes[: self._count]
        return columns - (columns @ axes.T) @ axes

    def _take(self, term: Terms, axis: Floats) -> None:
        self._axes[self._count], self._terms[self._count] = axis, term
        self._left -= (axis @ self._left) * axis
        self._slack -= axis**2
        self._count += 1

    def _take_from(self, pool: Terms, look_ahead: int) -> None:
        """A round ends early when a fresh pool is likely to do better."""
        columns, before = self._columns(pool), self._count
        least = np.maximum(_IN_SPAN * np.einsum("ij,ij->i", columns, columns), FAINT * self._scale @ self._scale)
        columns = self._beyond(columns)
        norms, along = np.einsum("ij,ij->i", columns, columns), columns @ self._left
        costs = self._size_costs[np.count_nonzero(pool, axis=1)] + _curve_costs(pool) + 1e-3 * pool.sum(axis=1)
        press, first = _leave_one_out(self._left, self._slack), 0.0
        for _ in range(len(pool)):
            gains = along**2 / np.maximum(norms, least) * (norms > least)
            best = int((gains / costs).argmax())
            if not self._is_open(look_ahead) or gains[best] <= first / 1000:
                break
            axis = self._beyond(columns[best])
            axis /= np.sqrt(axis @ axis)
            step, least[best] = axis @ self._left, np.inf
            left = self._left - step * axis
            free = self._y.size - self._count - 2
            # Where the noise is uneven, a term is judged by the noise at the runs that it leans on.
            squares = axis**2
            slack = np.maximum(self._slack - squares, 1e-6)
            local = free * (squares @ (left**2 / slack))
            profit = free * np.log1p(step**2 / (max(left @ left, local) + self._floor)) - costs[best]
            if profit < 0 and self._count > before and self._size == self._count:
                break
            if (new_press := _leave_one_out(left, slack)) > 1.05 * press:
                continue
            press, first = new_press, first or gains[best]
            self._take(pool[best], axis)
            shared = columns @ axis
            norms -= shared**2
            along -= step * shared
            self._so_far += profit
            if self._so_far > self.profit:
                self.profit, self._size = self._so_far, self._count


def extended(gram: Floats, first: Masks, rows: int) -> tuple[Masks, Floats]:
    """The `first` terms and any that clearly gain beside them, with their coefficients. The results end `gram`."""
    count = len(gram) - 1
    factor, norms, along = np.empty((first.size + _MOST_TERMS, count + 1)), np.diag(gram).copy(), gram[-1].copy()
    taken: list[int] = []

    def take(term: int) -> None:
        row = factor[len(taken)] = (gram[term] - factor[: len(taken), term] @ factor[: len(taken)]) / norms[term] ** 0.5
        norms[:] -= row**2
        along[:] -= row[-1] * row
        taken.append(term)

    for term in first.tolist():
        if norms[term] > _IN_SPAN * gram[term, term] / 100:
            take(term)
    least = np.maximum(_IN_SPAN * np.diag(gram), FAINT * gram[0, 0])
    while len(taken) < len(factor):
        gains = (along**2 / np.maximum(norms, least) * (norms > least))[:-1]
        if gains.max() <= (2 * np.log(count) + 4) * max(norms[-1] / rows, 1e-14):
            break
        take(int(gains.argmax()))
    triangle = factor[: len(taken)]
    return np.array(taken), solve_triangular(triangle[:, taken], triangle[:, -1])


def _curve_costs(terms: Terms) -> Floats:
    return 2.5 * _LOG_DEGREE[terms].sum(axis=1)


def _leave_one_out(left: Floats, slack: Floats) -> float:
    misses = left / np.maximum(slack, 1e-6)
    return float(misses @ misses)
