"""How a scenario's alternatives stand under all that its fit leaves open."""

import threading

from cachetools import LRUCache

from interaction.decisions.compatible import Region
from interaction.decisions.least_squares import least_squares, uncertainty_of
from interaction.decisions.ranking import unmatched
from interaction.decisions.resampled_standings import resampled_standings
from interaction.decisions.scores import target_of
from interaction.decisions.space import CapacitySpace
from interaction.decisions.standings import standings
from interaction.decisions.walk import Progress, part_of, quietly
from interaction.explorer.scenario.fit_state import fit_in_use, lapse
from interaction.explorer.scenario.fitting import statements_of
from interaction.explorer.scenario.model import Scenario
from interaction.findings.standings import Contest
from interaction.maths import limits
from interaction.maths.errors import InputError

# Up to these sizes the work takes a second or two, and is done unasked.
_QUICK_TERMS = 36
_QUICK_ROWS = 1_000
_known = LRUCache[object, Contest](32)
_lock = threading.Lock()  # never held during the work, so that no user waits for another


class TooSlow(InputError):
    """To be done unasked."""


def contest_of(scenario: Scenario, progress: Progress = quietly, *, asked: bool = False) -> Contest:
    recipe, table = scenario.function, scenario.table
    if (fit := fit_in_use(recipe)) is None:
        raise InputError("Rank shares need a capacity as it was fitted. Fit one on the Data page.")
    if why := lapse(recipe, fit):
        raise InputError(f"This ranking is that of one fitted capacity, and how sure it is cannot be told: {why}.")
    names = recipe.names
    if (
        not table
        or unmatched(names, table)
        or len(scenario.claims) != fit.statements
        or fit.scores > bool(table.target)
    ):
        raise InputError("How sure the ranking is cannot be told without the table and statements that were fitted.")
    if (rows := len(table.labels)) > limits.STANDINGS_ROWS:
        raise InputError(f"How sure a ranking is can be told for {limits.STANDINGS_ROWS:,} rows; there are {rows:,}.")
    key = (fit, names, table, scenario.claims)
    with _lock:
        if key in _known:
            return _known[key]
    if not asked and (CapacitySpace(len(names), fit.k).size > _QUICK_TERMS or rows > _QUICK_ROWS):
        raise TooSlow("How sure this ranking is may take a minute to work out. Ask for it under Rank, on Data.")
    scores = table.unit_scores[:, table.places_of(names)]
    said = statements_of(scenario, names)
    if fit.scores:
        again = least_squares(
            scores, target_of(table), names, fit.k, free_scale=True, statements=said, progress=part_of(progress, 0, 0.1)
        )
        spread = uncertainty_of(again)
        found = resampled_standings(spread.space, spread.resamples(part_of(progress, 0.1, 1)), scores)
        contest = Contest(found, table.labels, resampled=True, caveat=spread.caveat())
    else:
        contest = Contest(standings(Region(said, names, fit.k), scores, progress), table.labels)
    with _lock:
        _known[key] = contest
    return contest
