"""The regression behind a fit, without its constraints: what the rows measure, how well, and what speaks against it.

A constrained estimate piles up on the edge of monotonicity, where its own scatter understates its error. The
unconstrained one is linear in the overall scores, so its error is the same wherever the true capacity lies.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np
from scipy import linalg, special

from interaction.decisions.problems import FLAT, ROWS_AT_ONCE, merged
from interaction.decisions.space import CapacitySpace
from interaction.maths.arrays import Floats

_FEW_SPARE_ROWS = 3
_FEW_STEPS = 10
_ALARM = 0.001  # the level of each test behind a caveat
_TESTED_ROWS = 5000
_EXACT = 1e-4  # a misfit this small, beside the overall scores' spread, may be the solver's


@dataclass(frozen=True)
class Regression:
    """The unknowns are scale × m, in units that make `design` at most 1 long."""

    constrained: Floats
    estimate: Floats
    spread: Floats  # the estimate's covariance is spread @ spread.T
    spare_rows: int
    design: Floats  # orthogonal rows; the sum of squares rises with |design @ (x − estimate)|²
    measured: Floats  # orthonormal rows, spanning the combinations of unknowns that the data fix
    too_few_rows: bool
    coarse: bool
    capped: bool
    against_constraints: bool
    beyond_k: bool


def regress(space: CapacitySpace, rows: Floats, overall: Floats, m: Floats, scale: float, *, free: bool) -> Regression:
    """`m` and `scale` are the constrained fit's; `free` says that the offset and scale were fitted too."""
    step = _rounding_step(overall)
    level = np.median(rows)
    rows, overall = rows - level, overall - (overall.mean() if free else level)
    unit = float(np.abs(rows).max()) or 1.0
    target_unit = (float(np.abs(overall).max()) or 1.0) if free else unit
    rows, overall, step = rows / unit, overall / target_unit, step / target_unit
    constrained, count = m * scale * unit / target_unit, len(rows)
    chunks = [slice(start, start + ROWS_AT_ONCE) for start in range(0, count, ROWS_AT_ONCE)]
    means = sum(space.features(rows[chunk]).sum(axis=0) for chunk in chunks) / count if free else 0.0

    def blocks() -> Iterator[tuple[slice, Floats, Floats]]:
        for chunk in chunks:
            features = space.features(rows[chunk]) - means
            misfit = overall[chunk] - features @ constrained
            # On one scale Σm = 1, so only the directions that keep the sum are open.
            yield chunk, features if free else features - features.mean(axis=1, keepdims=True), misfit

    triangle = np.empty((0, space.size + 1))
    for _, features, misfit in blocks():
        triangle = merged([triangle, np.column_stack([features, misfit])])
    left, sizes, directions = linalg.svd(triangle[:, :-1], full_matrices=False, lapack_driver="gesvd")
    kept = sizes > max(FLAT * sizes[0], 1e-13 * count**0.5)
    sizes, directions, shift = sizes[kept], directions[kept], left[:, kept].T @ triangle[:, -1]
    whiten, spare = directions.T / sizes, count - sizes.size - free
    # With no row to spare, all that tells of the noise is what the constraints keep the fit from following.
    unexplained = triangle[:, -1] - left[:, kept] @ shift if spare > 0 else triangle[:, -1]
    noise = float(unexplained @ unexplained) / max(spare, 1)
    coarse = bool(noise < step**2 / 4)  # more noise than this makes the errors of rounding independent
    steps = float(np.ptp(overall)) / step if coarse else np.inf
    variances = step**2 / 12 * _rounded_alike(rows, steps) if coarse else np.zeros(count)

    middle, residuals = np.zeros((sizes.size, sizes.size)), np.empty(count)
    for chunk, features, misfit in blocks():
        white = features @ whiten
        residuals[chunk] = misfit - white @ shift
        leverage = np.sum(white**2, axis=1) + free / count
        # HC2, with the pooled variance added as far as a row pulls the fit to itself and so hides its own error.
        variances[chunk] += residuals[chunk] ** 2 / np.maximum(1 - leverage, 1e-6) + leverage * noise
        middle += white.T @ (white * variances[chunk, None])
    powers, axes = np.linalg.eigh(middle)
    negligible = _EXACT**2 * count * float(overall.var())
    usual = np.trace(middle) * special.fdtri(max(sizes.size, 1), max(spare, 1), 1 - _ALARM)
    return Regression(
        constrained=constrained,
        estimate=constrained + whiten @ shift,
        spread=whiten @ axes * np.sqrt(np.maximum(powers, 0)),
        spare_rows=max(spare, 1),
        design=directions * (sizes / sizes.max(initial=0))[:, None],
        measured=directions if free else np.vstack([directions, np.full(space.size, space.size**-0.5)]),
        too_few_rows=spare < _FEW_SPARE_ROWS,
        coarse=steps < _FEW_STEPS + 0.5,
        capped=bool(residuals @ residuals > negligible) and _piled_at_an_end(overall),
        against_constraints=bool(shift @ shift > max(usual, negligible)),
        beyond_k=bool(residuals @ residuals > negligible) and _larger_groups_matter(space, rows, residuals, free),
    )


def _rounding_step(overall: Floats) -> float:
    """The step of the grid that the overall scores lie on, or 0."""
    gaps = np.diff(np.unique(overall))
    gaps = gaps[gaps > 1e-9 * np.ptp(overall)]
    if not gaps.size:
        return 0.0
    multiples = gaps / gaps.min()
    # Thirds written to two decimals are still a grid, but three or four arbitrary numbers may look like one.
    slack = 0.05 if 2 * gaps.size < overall.size else 1e-6
    return float(gaps.min()) if np.abs(multiples - multiples.round()).max() < slack else 0.0


def _piled_at_an_end(overall: Floats) -> bool:
    """Noise that a floor or a ceiling cuts off no longer averages to 0."""
    counts = np.unique(overall, return_counts=True)[1]
    return counts.size > 1 and any(counts[end] > max(10, counts[beside]) for end, beside in ((0, 1), (-1, -2)))


def _rounded_alike(rows: Floats, steps: float) -> Floats:
    """How many rows share each row's error of rounding, which therefore does not average out over them.

    Equal rows do. So do neighbours: the sawtooth of rounding tilts a slope by about 1 / steps², however many rows.
    """
    _, group, sizes = np.unique(rows, axis=0, return_inverse=True, return_counts=True)
    return np.asarray(np.maximum(sizes[group.ravel()], len(rows) / (2 * steps) ** 2))


def _larger_groups_matter(space: CapacitySpace, rows: Floats, residuals: Floats, free: bool) -> bool:
    """F-tests of what a larger k would add: a row's sorted scores, and its minima over k + 1 criteria."""
    if space.k == space.n:
        return False
    chosen = np.random.default_rng(0).permutation(len(rows))[:_TESTED_ROWS]
    rows, aim = rows[chosen], residuals[chosen]
    candidates = [np.sort(rows, axis=1)]
    if len(rows) > space.size + comb(space.n, space.k + 1):
        groups = combinations(range(space.n), space.k + 1)
        candidates.append(np.column_stack([rows[:, group].min(axis=1) for group in groups]))

    def misfit(minima: Floats) -> tuple[float, int]:
        columns = minima - (minima.mean(axis=0) if free else minima[:, :1])
        target = aim - free * aim.mean()
        slopes, _, rank, _ = linalg.lstsq(columns, target, cond=FLAT, lapack_driver="gelsy")
        return float(np.sum((target - columns @ slopes) ** 2)), int(rank)

    features = space.features(rows)
    before, terms = misfit(features)
    for after, all_terms in (misfit(np.column_stack([features, more])) for more in candidates):
        added, spare = all_terms - terms, len(rows) - all_terms - free
        if min(added, spare) > 0 and after < before and special.betainc(spare / 2, added / 2, after / before) < _ALARM:
            return True
    return False
