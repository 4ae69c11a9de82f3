"""Seeded tables of runs with known indices, for the tests and the benchmark."""

from itertools import combinations, product

import numpy as np
from scipy import stats
from scipy.stats import qmc

import interaction as ix
from interaction.maths.functions.base import evaluate
from tests import reference

BOREHOLE = next(case for case in reference.INDICES if case["name"] == "borehole")
FUNCTIONS = {
    "borehole": ix.Formula(BOREHOLE["formula"], BOREHOLE["ranges"]),
    "Ishigami": ix.Formula("sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)", dict.fromkeys("abc", (-np.pi, np.pi))),
    "kinked": ix.Formula("min(a, b) + max(b, c, d) + abs(e - 0.3)*a"),
    "steps": ix.Formula("(a > 0.3)*(b > 0.6) + 0.5*(c > 0.8) + 0.3*d"),
    "product": ix.Formula("a*b + 0.1*b*c + 0.03*c*d + exp(d/2)"),
}


def random(rng, rows, n):
    return rng.random((rows, n))


def latin(rng, rows, n):
    return qmc.LatinHypercube(n, rng=rng).random(rows)


def saltelli(rng, rows, n):
    base = max(rows // (n + 2), 2)
    a, b = np.split(qmc.Sobol(2 * n, rng=rng).random_base2(int(np.log2(base)) + 1)[:base], 2, axis=1)
    return np.stack([a, *(np.where(np.arange(n) == i, b, a) for i in range(n)), b], axis=1).reshape(-1, n)


def morris(rng, rows, n):
    points = []
    for _ in range(rows // (n + 1)):
        points.append(rng.integers(4, size=n))
        for i in rng.permutation(n):
            points.append(np.where(np.arange(n) == i, (points[-1] + 2) % 4, points[-1]))
    return np.array(points) / 3


def replicated(rng, rows, n):
    return np.repeat(rng.random((rows // 3, n)), 3, axis=0)


def correlated(rng, rows, n):
    return stats.norm.cdf(0.8**0.5 * rng.normal(size=(rows, 1)) + 0.2**0.5 * rng.normal(size=(rows, n)))


def skewed(rng, rows, n):
    return np.minimum(rng.lognormal(-2, 0.9, (rows, n)), 1 + rng.random((rows, n)))


def yes_no(rng, rows, n):
    points = rng.random((rows, n))
    points[:, :2] = rng.permuted(np.arange(rows)[:, None] < rows * np.array([0.5, 0.15]), axis=0)
    return points


def factorial(rng, rows, n):
    levels = max(int(rows ** (1 / n)), 2)
    return np.indices((levels,) * n).reshape(n, -1).T / (levels - 1)


UNIFORM = [random, latin, saltelli, morris, replicated, correlated]
OBSERVED = [skewed, yes_no, factorial]  # analysed under their own columns
NOISES = {
    "none": lambda rng, u: np.zeros(len(u)),
    "even": lambda rng, u: 0.3 * rng.normal(size=len(u)),
    "uneven": lambda rng, u: 0.9 * (2 * np.minimum(u[:, 0], 1) - 1) ** 2 * rng.normal(size=len(u)),
}
_EXACT = {}


def trial(name, design, rows, noise, seed):
    """The analysis of a table, and that of the function behind it."""
    f, rng = FUNCTIONS[name], np.random.default_rng(seed)
    u = design(rng, rows, f.n)
    low, high = np.array([f.ranges[own] for own in f.names]).T
    points = low + u * (high - low)
    columns = dict(zip(f.names, points.T, strict=True))
    if design in OBSERVED:
        exact, ranges = ix.analyze(f, inputs=columns, effort=0.1), None
    else:
        exact, ranges = _EXACT.get(name) or _EXACT.setdefault(name, ix.analyze(f)), f.ranges
    y = evaluate(f, points)
    return ix.analyze_runs(columns, y + exact.std * NOISES[noise](rng, u), ranges), exact


def held(found, exact):
    """For each single and pair that the runs tell, whether its bound holds."""
    ours, theirs = found.to_frame(), exact.to_frame()
    told = ours["size"].between(1, 2) & ours["I"].notna()
    return ((ours["I"] - theirs["I"]).abs() <= ours["error"] + theirs["error"])[told].to_numpy()


def box_behnken(n, centres=3):
    edges = [
        np.select([np.arange(n) == i, np.arange(n) == j], signs)
        for i, j in combinations(range(n), 2)
        for signs in product((-1, 1), repeat=2)
    ]
    return np.vstack([edges, np.zeros((centres, n))])


def central_composite(n, centres=4, *, on_faces=False):
    """From five inputs on, the cube is a half fraction."""
    cube = np.array(list(product((-1, 1), repeat=n)))
    cube = cube[cube.prod(axis=1) > 0] if n >= 5 else cube
    reach = 1 if on_faces else round(len(cube) ** 0.25, 3)
    return np.vstack([cube, reach * np.eye(n), -reach * np.eye(n), np.zeros((centres, n))])


EXPERIMENTS = {
    **{f"Box-Behnken of {n}": box_behnken(n) for n in (3, 4, 5)},
    **{f"central composite of {n}": central_composite(n) for n in (2, 3, 4, 5)},
    "face-centred of 3": central_composite(3, 2, on_faces=True),
    "Box-Behnken with a lost run": box_behnken(4)[1:],
    "2 × 2 × 2, twice": np.array(list(product((-1, 1), repeat=3)) * 2),
}


def experiment(coded, pair, seed):
    """Settings in their own units, and results with slopes, bends, noise of σ = 1 and `pair` × the first two."""
    rng, n = np.random.default_rng(seed), coded.shape[1]
    y = 50 + coded @ rng.normal(0, 4, n) + coded**2 @ rng.normal(0, 2, n) + pair * coded[:, 0] * coded[:, 1]
    return 100 + coded * rng.uniform(1, 20, n).round(), y + rng.normal(size=len(coded))
