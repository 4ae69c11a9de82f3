"""One fit to a scenario's statements, its overall scores or both, with its ranges."""

from collections.abc import Mapping

import interaction as ix
from interaction.decisions.compatible import Region
from interaction.decisions.least_squares import Fit, uncertainty_of
from interaction.decisions.scores import Claim
from interaction.decisions.statements import Statement
from interaction.decisions.walk import Progress, part_of, quietly
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.fit_state import capacity_digest, data_digest
from interaction.explorer.scenario.fitted import CAVEAT_CHARACTERS, Fitted
from interaction.explorer.scenario.model import Scenario
from interaction.maths.variables import Range

_TITLES = {
    (True, False): "Fitted to overall scores",
    (False, True): "Fitted to statements",
    (True, True): "Fitted to scores and statements",
}


def statements_of(scenario: Scenario, names: tuple[str, ...]) -> list[Statement]:
    return [fits.statement_of(claim, scenario, names) for claim in scenario.claims]


def fitted(scenario: Scenario, k: int, *, scores: bool, progress: Progress = quietly) -> tuple[Scenario, Fit | None]:
    """The scenario with the fitted capacity, and the least-squares fit if there was one. May raise Conflict."""
    table, fit = scenario.table if scores else None, None
    if table:
        scenario = scenario.but(claims=tuple(fits.in_the_tables_words(claim, table) for claim in scenario.claims))
        fit = fits.fit_to_scores(table, k, part_of(progress, 0, 0.3), statements_of(scenario, table.names))
        result = fits.with_fit_to_scores(scenario, table, fit)
    elif scenario.claims:
        names = fits.criteria_for_claims(scenario)
        v = ix.fit_statements(statements_of(scenario, names), names, k)
        result = fits.with_capacity(scenario, v, "", two_additive=k <= 2)
    else:
        raise ix.InputError("There is nothing to fit to. Add a statement, or open a table with overall scores.")
    recipe, said = result.function, len(scenario.claims)
    ends, caveat = _ranges(result, k, fit, part_of(progress, 0.3, 1))
    alone = fit.rmse_without_statements if fit else None
    record = Fitted(
        min(k, len(recipe.names)),
        capacity_digest(recipe),
        data_digest(result, scores=bool(fit)),
        bool(fit),
        said,
        tuple((round(float(low), 6) + 0.0, round(float(high), 6) + 0.0) for low, high in ends.values()),
        caveat[:CAVEAT_CHARACTERS],
        (fit.rmse, alone) if fit and alone is not None else None,
    )
    title = scenario.function.title
    if not (scenario.function.fit and title) or title in _TITLES.values():
        title = _TITLES[bool(fit), bool(said)]
    return result.but(function=recipe.but(fit=record, title=title)), fit


def _ranges(scenario: Scenario, k: int, fit: Fit | None, progress: Progress) -> tuple[Mapping[int, Range], str]:
    """A refusal costs the ranges and not the fit."""
    try:
        if fit:
            intervals = uncertainty_of(fit).singles_and_pairs(progress)
            return intervals.ends, intervals.caveat
        names = scenario.function.names
        return Region(statements_of(scenario, names), names, k).index_ranges(progress), ""
    except ix.InputError as error:
        return {}, f"its ranges could not be worked out. {str(error).removesuffix('.')}"


def answered(scenario: Scenario, better: str, worse: str, progress: Progress = quietly) -> Scenario:
    """With one more statement, fitted as before."""
    if (fit := scenario.function.fit) is None:
        raise ix.InputError("Fit a capacity first.")
    told = fits.with_claim(scenario, Claim("beats", (better, worse)))
    return fitted(told, fit.k, scores=fit.scores, progress=progress)[0]
