"""One fit to a scenario's statements, its overall scores or both, with its ranges."""

from collections.abc import Mapping

import interaction as ix
from interaction.decisions.additivity import shows_interactions
from interaction.decisions.compatible import Region
from interaction.decisions.least_squares import Fit, uncertainty_of
from interaction.decisions.scores import Claim
from interaction.decisions.statements import Statement
from interaction.decisions.visible_margins import implied_at_ties, shows_every_lead, with_visible_margins
from interaction.decisions.walk import Progress, part_of, quietly
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.fit_state import capacity_digest, data_digest
from interaction.explorer.scenario.fitted import CAVEAT_CHARACTERS, Fitted
from interaction.explorer.scenario.model import Scenario
from interaction.findings.verdicts import driving_rows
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
    table, fit, plain_fit = scenario.table if scores else None, None, None
    if table:
        scenario = scenario.but(claims=tuple(fits.in_the_tables_words(claim, table) for claim in scenario.claims))
        statements = statements_of(scenario, table.names)
        fit = plain_fit = fits.fit_to_scores(table, k, part_of(progress, 0, 0.3), statements)
        if fit.scale and not shows_every_lead(fit.capacity, statements):
            fit = fits.fit_to_scores(table, k, None, with_visible_margins(statements, table.names, k))
        result = fits.with_fit_to_scores(scenario, table, fit)
    elif scenario.claims:
        result = fits.with_capacity(scenario, _fit_to_statements(scenario, k), "", two_additive=k <= 2)
    else:
        raise ix.InputError("There is nothing to fit to. Add a statement, or open a table with overall scores.")
    recipe, said = result.function, len(scenario.claims)
    # The margins only choose the capacity to show. What is left open follows from the statements as they were made.
    ends, caveat, doubtful = _ranges(result, k, plain_fit, part_of(progress, 0.3, 1))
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
        doubtful=doubtful,
    )
    title = scenario.function.title
    if not (scenario.function.fit and title) or title in _TITLES.values():
        title = _TITLES[bool(fit), bool(said)]
    return result.but(function=recipe.but(fit=record, title=title)), fit


def _fit_to_statements(scenario: Scenario, k: int) -> ix.SetFunction:
    """The flattest capacity under which a ranking visibly agrees with the statements."""
    names, table = fits.criteria_for_claims(scenario), scenario.table
    statements = statements_of(scenario, names)
    v = ix.fit_statements(statements, names, k)
    if not shows_every_lead(v, statements):
        v = ix.fit_statements(with_visible_margins(statements, names, k), names, k)
    if table and (implied := implied_at_ties(v, statements, k, table.unit_scores[:, table.places_of(names)])):
        v = ix.fit_statements(with_visible_margins([*statements, *implied], names, k), names, k)
    return v


def _ranges(
    scenario: Scenario, k: int, fit: Fit | None, progress: Progress
) -> tuple[Mapping[int, Range], str, tuple[int, ...] | None]:
    """The ranges, their caveat, and the pairs that may be chance. A refusal costs the ranges and not the fit."""
    try:
        if fit and (table := scenario.table):
            uncertainty = uncertainty_of(fit)
            intervals = uncertainty.singles_and_pairs(progress)
            clear = uncertainty.clear_pairs()
            if clear and (driving_rows(table) or not shows_interactions(table)):
                clear = []
            doubtful = tuple(mask for mask in uncertainty.pairs_signed_by_scores() if mask not in clear)
            return intervals.ends, intervals.caveat, doubtful
        names = scenario.function.names
        return Region(statements_of(scenario, names), names, k).index_ranges(progress), "", None
    except ix.InputError as error:
        return {}, f"its ranges could not be worked out. {str(error).removesuffix('.')}", None


def answered(scenario: Scenario, better: str, worse: str, progress: Progress = quietly) -> Scenario:
    """With one more statement, fitted as before."""
    if (fit := scenario.function.fit) is None:
        raise ix.InputError("Fit a capacity first.")
    told = fits.with_claim(scenario, Claim("beats", (better, worse)))
    return fitted(told, fit.k, scores=fit.scores, progress=progress)[0]
