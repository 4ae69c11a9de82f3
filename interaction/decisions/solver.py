"""Quadratic programmes, by Clarabel. Constraints that cannot hold are told apart from a solver that gives up."""

import clarabel
import numpy as np
from scipy import optimize, sparse

from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError

_TOLERANCE = 1e-13


class Unsolved(InputError):
    def __init__(self, reason: str = "The solver did not converge. Is one number far from all the others?") -> None:
        super().__init__(reason)


class Infeasible(Unsolved):
    """There is no solution to find."""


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
    raise Infeasible("No capacity meets these conditions.") if found.status == 2 else Unsolved()
