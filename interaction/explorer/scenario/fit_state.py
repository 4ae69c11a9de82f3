"""Whether a fit's ranges still apply.

They describe the Choquet integral of the fitted capacity, with uniform inputs, given the data that it was fitted to.
A capacity that has been edited is the user's own. After any other change it is still a fit, of which no sign is known.
"""

from collections.abc import Mapping
from functools import lru_cache
from hashlib import sha256

import msgspec
import numpy as np

from interaction.explorer.scenario.capacity_forms import Capacity
from interaction.explorer.scenario.distributions import shapes_in_use
from interaction.explorer.scenario.families import family_of
from interaction.explorer.scenario.fitted import Fitted
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.findings.ranges import Ranges
from interaction.maths.arrays import Floats
from interaction.maths.sets import subsets
from interaction.maths.significance import bounds_needed
from interaction.maths.variables import Range

_LOST = "lost"  # equal to no digest
_USUAL_SPARE_ROWS = 20


def capacity_digest(recipe: Recipe) -> str:
    """Of the worths, which are the same in whatever form an editor holds them."""
    return _worths_digest(recipe.capacity) if recipe.capacity else ""


@lru_cache(maxsize=32)
def _worths_digest(capacity: Capacity) -> str:
    return _digest(_bytes(capacity.build().values, 7))


def _bytes(values: Floats, decimals: int) -> bytes:
    return (values.round(decimals) + 0.0).astype("<f8").tobytes()


def data_digest(scenario: Scenario, *, scores: bool) -> str:
    """Of what a fit would read. Names play no part, so renaming keeps it."""
    names, table = scenario.function.names, scenario.table
    rows = np.zeros((0, 0))
    if table:
        rows = table.unit_scores[:, table.places_of(names)]
    places = {name.casefold(): i for i, name in enumerate(names)} | {name: i for i, name in enumerate(names)}
    parts = []
    for claim in scenario.claims:
        if claim.kind == "beats":
            about = [rows[table.rows[own]].round(9).tolist() for own in claim.about if table and own in table.rows]
        else:
            about = [places.get(own, places.get(own.casefold())) for own in claim.about]
        parts.append(msgspec.json.encode([claim.kind, about, float(claim.low), float(claim.high)]))
    parts.sort()
    if scores and table and table.target:
        parts.append(_bytes(np.column_stack([rows, table.target.rescaled]), 9))
    return _digest(b"".join(parts)) if parts else ""


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:12]


def fit_in_use(recipe: Recipe) -> Fitted | None:
    """The fit, if the function is built on its capacity."""
    fit = recipe.fit
    return fit if fit and family_of(recipe).has_capacity and fit.capacity == capacity_digest(recipe) else None


def dated(scenario: Scenario) -> Scenario:
    """Marks the fit as outdated, or as current again. Every edit passes through this, and whatever is opened."""
    if (fit := fit_in_use(scenario.function)) is None:
        return scenario
    outdated = fit.data != data_digest(scenario, scores=fit.scores)
    return scenario if outdated == fit.outdated else _with_fit(scenario, fit.but(outdated=outdated))


def parted_from_data(scenario: Scenario) -> Scenario:
    """For a scenario whose data were left out on the way, which does not make its ranges wrong."""

    def parted(recipe: Recipe) -> Recipe:
        if (fit := recipe.fit) is None:
            return recipe
        if fit.outdated:
            return recipe.but(fit=fit.but(data=_LOST, ends=(), errors=None, doubtful=None))
        left = data_digest(scenario.but(function=recipe), scores=fit.scores)
        return recipe if left == fit.data else recipe.but(fit=fit.but(data=left, errors=None))

    pins, before = tuple(map(parted, scenario.pins)), scenario.before and parted(scenario.before)
    return scenario.but(function=parted(scenario.function), pins=pins, before=before)


def _with_fit(scenario: Scenario, fit: Fitted) -> Scenario:
    return scenario.but(function=scenario.function.but(fit=fit))


def lapse(recipe: Recipe, fit: Fitted) -> str:
    """Why the ranges do not apply, as a clause, or nothing."""
    if fit.outdated:
        return "the table or the statements have changed since; fit again on the Data page"
    if recipe.family != "choquet" or recipe.dual or any(own.numbers for own in shapes_in_use(recipe).values()):
        return "its ranges hold only for the Choquet integral itself, with uniform inputs"
    return ""


def ranges_of(recipe: Recipe) -> Ranges | None:
    if (fit := fit_in_use(recipe)) is None:
        return None
    n, why = len(recipe.names), lapse(recipe, fit)
    if why or not fit.ends:
        return Ranges(fit.k, fit.scores, fit.statements, {}, why or fit.caveat or "its ranges were not worked out")
    masks = subsets.all_by_size(n, min(2, n))[1:].tolist()
    ends = dict(zip(masks, fit.ends, strict=True))
    doubtful = _doubtful_by_width(ends, n) if fit.doubtful is None and fit.scores else fit.doubtful
    return Ranges(fit.k, fit.scores, fit.statements, ends, fit.caveat, frozenset(doubtful or ()))


def _doubtful_by_width(ends: Mapping[int, Range], n: int) -> tuple[int, ...]:
    """For a fit that was saved with its intervals alone: they are widened as a test among all the pairs asks."""
    pairs = {mask: ends[mask] for mask in subsets.pairs(n).tolist()}
    needed = bounds_needed(len(pairs), _USUAL_SPARE_ROWS)
    return tuple(
        mask for mask, (low, high) in pairs.items() if low * high > 0 and abs(low + high) <= needed * (high - low)
    )
