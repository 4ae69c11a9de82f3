"""Integration of the definitions by brute force, sharing no code with the package."""

import itertools

import numpy as np

import interaction as ix


def rule(n, nodes=6, breaks=(), diagonals=True):
    """Gauss points cut at `breaks` and wherever two coordinates are equal: exact for min, max and polynomials."""
    x, w = np.polynomial.legendre.leggauss(nodes)
    points, weights = np.zeros((1, 0)), np.ones(1)
    for _ in range(n):
        fixed = np.tile([0, *breaks, 1], (len(points), 1))
        edges = np.sort(np.hstack([fixed, points] if diagonals else [fixed]), axis=1)
        widths = np.diff(edges, axis=1)[:, :, None]
        new = (edges[:, :-1, None] + widths * (x + 1) / 2).reshape(len(points), -1)
        weights = (weights[:, None] * (widths * w / 2).reshape(len(points), -1)).ravel()
        points = np.column_stack([np.repeat(points, new.shape[1], axis=0), new.ravel()])
    return points, weights


def graded_rule(n, nodes=40):
    """Gauss points crowded towards 0, for roots and logarithms."""
    points, weights = rule(n, nodes, diagonals=False)
    return points**8, weights * (8 * points**7).prod(axis=1)


def members(mask):
    return [i for i in range(mask.bit_length()) if mask >> i & 1]


def names(f, mask):
    return [f.names[i] for i in members(mask)]


def integrate(f, cubature):
    """Every I(f,S) in binary order, and the variance of f."""
    points, weights = cubature
    values = f(points)
    mean = weights @ values
    index = [
        12 ** mask.bit_count() * weights @ ((values - mean) * (points[:, members(mask)] - 0.5).prod(axis=1))
        for mask in range(1, 1 << points.shape[1])
    ]
    return np.array([mean, *index]), weights @ (values - mean) ** 2


def on_cube(f):
    low, high = np.array(list(f.ranges.values())).T
    return lambda points: f(low + (high - low) * points)


def indices(f, **options):
    return ix.analyze(f, **options).to_frame()["I"].to_numpy()


def vertices(n):
    return np.array(list(itertools.product([0.0, 1.0], repeat=n)))[:, ::-1]


def game(rng, n):
    return ix.SetFunction(rng.normal(size=1 << n))


def capacity(rng, n, steps=None):
    raw = rng.random(1 << n) * vertices(n).mean(axis=1)
    values = np.array([max(raw[b] for b in range(a + 1) if b & a == b) for a in range(1 << n)])
    values /= values[-1]
    return ix.SetFunction(np.round(values * steps) / steps if steps else values)


def difference(f, x, y, subset):
    """The S-difference of f between the rows of x and y."""
    total = 0
    for corner in itertools.product([0, 1], repeat=len(subset)):
        moved = [i for i, up in zip(subset, corner, strict=True) if up]
        point = x.copy()
        point[:, moved] = y[:, moved]
        total = total + (-1) ** (len(subset) - len(moved)) * f(point)
    return total
