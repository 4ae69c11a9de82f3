"""Quadratic programmes by Clarabel, and linear ones by HiGHS.

Constraints that cannot hold are told apart from a solver that gives up.
"""

import clarabel
import highspy
import numpy as np
from scipy import optimize, sparse

from interaction.maths.arrays import Floats, Masks
from interaction.maths.errors import InputError

_TOLERANCE = 1e-13
_DUAL, _PRIMAL = 1, 4  # HiGHS's numbers for the simplex methods
_STATUS, _ERROR = highspy.HighsModelStatus, highspy.HighsStatus.kError


class Unsolved(InputError):
    def __init__(self, reason: str = "The solver did not converge. Is one number far from all the others?") -> None:
        super().__init__(reason)


class Infeasible(Unsolved):
    """There is no solution to find."""

    def __init__(self, reason: str = "No capacity meets these conditions.") -> None:
        super().__init__(reason)


def solve(quadratic: Floats, linear: Floats, rows: sparse.csc_array, limit: Floats, equalities: int) -> Floats:
    """The x that minimizes ½ xᵀPx + qᵀx with rows @ x ≤ limit, the first rows being equalities."""
    extra = rows.shape[1] - linear.size
    cones = [clarabel.ZeroConeT(equalities)] * bool(equalities) + [clarabel.NonnegativeConeT(limit.size - equalities)]
    upper = sparse.csc_matrix(np.triu(np.pad(quadratic, (0, extra))))
    for tolerance in (_TOLERANCE, 1e-9):
        settings = clarabel.DefaultSettings()
        settings.verbose, settings.max_threads = False, 1
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
        settings.reduced_tol_gap_abs = settings.reduced_tol_gap_rel = settings.reduced_tol_feas = 1e-8
        solver = clarabel.DefaultSolver(
            upper, np.pad(linear, (0, extra)), sparse.csc_matrix(rows), limit, cones, settings
        )
        solution = solver.solve()
        if solution.status in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
            return np.array(solution.x)
    # Near the edge of feasibility an interior method stalls either way, and the simplex method still decides.
    lowest = np.where(np.arange(limit.size) < equalities, limit, -np.inf)
    found = optimize.milp(np.zeros(rows.shape[1]), constraints=(rows, lowest, limit), bounds=optimize.Bounds())
    raise Infeasible() if found.status == 2 else Unsolved()


class LinearProgram:
    """A bounded set of x ≥ 0, searched in one direction after another, each time from the last corner.

    That is many times quicker than starting afresh, as SciPy must. Other threads run meanwhile.
    """

    def __init__(self, size: int, *, degenerate: bool) -> None:
        # A new cost leaves the last corner feasible, which suits the primal method unless many rows meet there.
        self._method, self._other = (_DUAL, _PRIMAL) if degenerate else (_PRIMAL, _DUAL)
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._set(output_flag=False, presolve="off", threads=1, small_matrix_value=1e-12)
        self._set(simplex_strategy=self._method, simplex_iteration_limit=20_000)
        self._set(primal_feasibility_tolerance=1e-9, dual_feasibility_tolerance=1e-9)
        self._highs.addVars(size, np.zeros(size), np.full(size, np.inf))
        self._columns = np.arange(size, dtype=np.int32)

    def add(self, rows: Floats, high: Floats, low: Floats | None = None) -> Masks:
        """Requires low ≤ rows @ x ≤ high, and returns the numbers that the rows are known by."""
        first, packed = self._highs.getNumRow(), sparse.csr_array(rows)
        low = np.full(len(rows), -np.inf) if low is None else low
        starts, columns = packed.indptr.astype(np.int32), packed.indices.astype(np.int32)
        if self._highs.addRows(len(rows), low, high, packed.nnz, starts, columns, packed.data) == _ERROR:
            raise Unsolved
        return np.arange(first, first + len(rows))

    def limit(self, numbers: Masks, high: Floats) -> None:
        """New upper ends for some rows. An infinite one lifts its row."""
        low = np.full(numbers.size, -np.inf)
        self._highs.changeRowsBounds(numbers.size, numbers.astype(np.int32), low, high)  # type: ignore[attr-defined]

    def minimize(self, cost: Floats) -> Floats:
        """A corner where cost @ x is least. Raises Infeasible, or else Unsolved."""
        self._highs.changeColsCost(cost.size, self._columns, cost / (np.abs(cost).max() or 1.0))
        self._highs.run()
        if self._highs.getModelStatus() != _STATUS.kOptimal:
            # Afresh, by the other method, and with as many threads as another user of HiGHS may have fixed.
            self._highs.clearSolver()
            self._set(simplex_strategy=self._other, threads=0)
            self._highs.run()
            self._set(simplex_strategy=self._method)
        if (status := self._highs.getModelStatus()) != _STATUS.kOptimal:
            raise Infeasible() if status == _STATUS.kInfeasible else Unsolved()
        return np.array(self._highs.getSolution().col_value)

    def _set(self, **options: bool | float | str) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)
