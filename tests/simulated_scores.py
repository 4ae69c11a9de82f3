"""Seeded tables of scores from known capacities, and how often a fit's intervals hold their indices."""

import numpy as np

import interaction as ix
from interaction.decisions.least_squares import uncertainty_of
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario.model import Recipe, Scenario

# Möbius terms by the criteria they join, of four.
TRUTHS = {
    "inside": {(0,): 0.2, (1,): 0.25, (2,): 0.25, (3,): 0.2, (0, 1): 0.2, (2, 3): -0.1},
    "minimum of two": {(0, 1): 1.0},
    "dummy": {(0,): 0.5, (1,): 0.5, (0, 1): -0.4, (2,): 0.4},
    "weight of 0": {(0,): 0.6, (1,): 0.3, (2,): 0.1},
    "near the edge": {(0,): 0.02, (1,): 0.02, (0, 1): 0.56, (2,): 0.38, (3,): 0.02},
    "minimum of all": {(0, 1, 2, 3): 1.0},
}
NOISES = ("even", "uneven", "heavy tails", "ratings", "rounded only", "capped")


def integral(terms, scores):
    return sum(weight * scores[:, group].min(axis=1) for group, weight in terms.items())


def true_indices(terms, n=4):
    corners = (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(float)
    analysis = ix.analyze(ix.Choquet(ix.SetFunction(integral(terms, corners))))
    masks = [mask for mask in range(1, 2**n) if mask.bit_count() <= 2]
    return {mask: analysis.index(*(f"x{i + 1}" for i in range(n) if mask >> i & 1)) for mask in masks}


def table(terms, rows, noise, rng):
    rated = noise in ("ratings", "rounded only", "capped")
    scores = rng.integers(0, 5, (rows, 4)) / 4 if rated else rng.random((rows, 4))
    errors = {
        "even": 0.05 * rng.normal(size=rows),
        "uneven": 0.3 * (scores[:, 0] - scores[:, 1]) ** 2 * rng.normal(size=rows),
        "heavy tails": 0.03 * rng.standard_t(3, rows),
        "ratings": 0.1 * rng.normal(size=rows),
        "rounded only": 0,
        "capped": 0.15 * rng.normal(size=rows),
    }[noise]
    overall, steps = integral(terms, scores) + errors, 4 if noise == "ratings" else 20
    overall = overall.clip(0, 1) if noise == "capped" else overall
    return scores, np.round(overall * steps) / steps if rated else overall


def trials(truth, rows, noise, free_scale, count, k=None):
    """For each table and each single or pair: whether its interval held, and its width. And each table's caveat."""
    terms = TRUTHS[truth]
    true = true_indices(terms)
    rng = np.random.default_rng([list(TRUTHS).index(truth), rows, NOISES.index(noise), free_scale])
    held, widths, caveats = [], [], []
    for _ in range(count):
        scores, overall = table(terms, rows, noise, rng)
        fit = ix.fit_capacity(
            scores, 3 + 7 * overall if free_scale else overall, k or max(2, *map(len, terms)), free_scale=free_scale
        )
        found = uncertainty_of(fit).singles_and_pairs()
        held.append([low - 1e-12 <= true[mask] <= high + 1e-12 for mask, (low, high) in found.ends.items()])
        widths.append([high - low for low, high in found.ends.values()])
        caveats.append(found.caveat)
    return np.array(held), np.array(widths), np.array(caveats)


def rated_scenario(rows, n, pair, seed, bend=1):
    """Ratings from 1 to 10. The overall score is a weighted mean, `pair` × the lower of the first two, and noise."""
    rng = np.random.default_rng(seed)
    x = rng.integers(1, 11, (rows, n)).astype(float)
    mean = 10 * (x / 10) ** bend @ rng.dirichlet(np.full(n, 4))
    y = ((1 - pair) * mean + pair * x[:, :2].min(axis=1) + rng.normal(0, 0.25, rows)).round(1)
    columns = tuple(Column(f"c{i}", tuple(x[:, i].tolist()), 0, 10) for i in range(n))
    table = Table(tuple(f"R{i}" for i in range(rows)), columns, Column("overall", tuple(y.tolist()), 0, 10))
    return Scenario(Recipe("choquet", table.names), table=table)
