"""Seeded functions whose indices are known without the package's numerical methods."""

from dataclasses import dataclass
from functools import reduce

import numpy as np
from scipy.special import gamma

import interaction as ix
from tests import oracle


@dataclass
class Known:
    kind: str
    n: int
    predict: object
    index: np.ndarray
    variance: float
    tolerance: float

    def model(self):
        return ix.Model(self.predict, {f"x{i + 1}": (0, 1) for i in range(self.n)})


def line(breaks=()):
    points, weights = oracle.rule(1, 60, breaks)
    return points[:, 0], weights


def product_indices(factors, rules):
    pairs = [np.array([w @ g(x), 12 * (w * (x - 0.5)) @ g(x)]) for g, (x, w) in zip(factors, rules, strict=True)]
    return reduce(np.kron, pairs[::-1])


def product(kind, factors, breaks, tolerance):
    rules = [line([point]) for point in breaks]
    index = product_indices(factors, rules)
    square = np.prod([w @ g(x) ** 2 for g, (x, w) in zip(factors, rules, strict=True)])

    def predict(x):
        return np.prod([g(column) for g, column in zip(factors, x.T, strict=True)], axis=0)

    return Known(kind, len(factors), predict, index, square - index[0] ** 2, tolerance)


def oscillation(rng):
    n = int(rng.integers(2, 9))
    rates, phase = rng.uniform(0.3, 3.5, n), rng.uniform(0, 6)

    def wave(times):
        factors = [lambda x, a=a: np.exp(1j * times * a * x) for a in rates]
        return (np.exp(1j * times * phase) * product_indices(factors, [line()] * n)).real

    variance = (1 + wave(2)[0]) / 2 - wave(1)[0] ** 2
    return Known("oscillation", n, lambda x: np.cos(phase + x @ rates), wave(1), variance, 1e-4)


def corner_peak(rng):
    """(1 + a·x)^−p is a mixture over t of the products exp(−t a·x)."""
    n = int(rng.integers(2, 9))
    rates, p = rng.uniform(0.1, 4 / n + 0.2, n), int(rng.integers(1, n + 2))
    points, weights = oracle.rule(1, 30, (0.02, 0.1, 0.3))

    def mixture(power):
        return sum(
            110
            * w
            * t ** (power - 1)
            * np.exp(-t)
            / gamma(power)
            * product_indices([lambda x, a=a, t=t: np.exp(-t * a * x) for a in rates], [rule] * n)
            for t, w in zip(110 * points[:, 0], weights, strict=True)
        )

    rule = line()
    index = mixture(p)
    return Known("corner peak", n, lambda x: (1 + x @ rates) ** -p, index, mixture(2 * p)[0] - index[0] ** 2, 1e-4)


def bell(rng):
    n = int(rng.integers(2, 9))
    centres, widths = rng.random(n), rng.uniform(0.5, 5 / n**0.5, n)
    factors = [lambda x, c=c, a=a: np.exp(-((a * (x - c)) ** 2)) for c, a in zip(centres, widths, strict=True)]
    return product("bell", factors, centres, 1e-4)


def product_peak(rng):
    n = int(rng.integers(2, 9))
    centres, widths = rng.random(n), rng.uniform(0.5, 6 / n**0.5, n)
    factors = [lambda x, c=c, a=a: 1 / (1 + (a * (x - c)) ** 2) for c, a in zip(centres, widths, strict=True)]
    return product("product peak", factors, centres, 1e-4)


def creases(rng):
    n = int(rng.integers(2, 6))
    centres, floors = rng.uniform(0.1, 0.9, n), rng.uniform(0, 1, n)
    factors = [lambda x, c=c, a=a: np.abs(x - c) + a for c, a in zip(centres, floors, strict=True)]
    return product("creases", factors, centres, 1e-3)


def steps(rng):
    n = int(rng.integers(2, 6))
    cuts, rates = rng.uniform(0.15, 0.85, n), rng.uniform(-1, 1, n)
    factors = [lambda x, c=c, a=a: np.exp(a * x) * (0.3 + (x > c)) for c, a in zip(cuts, rates, strict=True)]
    return product("steps", factors, cuts, 1e-3)


def closed_form(kind, f):
    analysis = ix.analyze(f)
    return Known(kind, f.n, f, analysis.to_frame()["I"].to_numpy(), analysis.std**2, 1e-3)


def choquet(rng):
    return closed_form("Choquet", ix.Choquet(oracle.game(rng, int(rng.integers(2, 6)))))


def sugeno(rng):
    return closed_form("Sugeno", ix.Sugeno(oracle.capacity(rng, int(rng.integers(2, 6)))))


KINDS = (oscillation, corner_peak, bell, product_peak, creases, steps, choquet, sugeno)


def generate(count, seed=0):
    return [KINDS[i % len(KINDS)](np.random.default_rng([seed, i])) for i in range(count)]


def errors_and_bounds(known, **options):
    """Both on the scale of r, for every subset."""
    analysis = ix.analyze(known.model(), **options)
    frame = analysis.to_frame()
    scale = 12 ** (frame["size"].to_numpy() / 2) * known.variance**0.5
    return np.abs(frame["I"].to_numpy() - known.index) / scale, frame["error"].to_numpy() / scale, analysis
