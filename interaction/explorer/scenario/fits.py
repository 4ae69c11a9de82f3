"""Edits that put a fitted or loaded capacity, or a table, into a scenario."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

import interaction as ix
from interaction.decisions.least_squares import Fit, checked_data, least_squares
from interaction.decisions.scores import Claim, Column, Table, target_of
from interaction.decisions.statements import Statement
from interaction.explorer.scenario import capacity_editors, edits
from interaction.explorer.scenario.capacity_forms import Capacity, Coalitions, TwoAdditive
from interaction.explorer.scenario.families import family_of, runs_of, variables_of
from interaction.explorer.scenario.gallery import is_example_table
from interaction.explorer.scenario.model import Recipe, Scenario, View
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.sliders import numbers
from interaction.maths import limits
from interaction.maths.summary import counted

WEIGHTS_TITLE = "The table's weights"
# No data have this digest. That of a fit covers only its inputs, so would not notice a criterion that it never saw.
_BEFORE_A_NEW_CRITERION = "fewer criteria"


def with_capacity(scenario: Scenario, v: ix.SetFunction, title: str, *, two_additive: bool = False) -> Scenario:
    """Opens it in the editor that suits it. What is not a capacity is kept as a game."""
    capacity_editors.check_app_size(v.n)
    game = not (v.is_monotone and v.is_normalized)
    capacity: Capacity = (TwoAdditive if two_additive else Coalitions).near(v, game=game)
    recipe = edits.resized_recipe(edits.in_family(scenario.function, "choquet").but(capacity=None), v.n)
    recipe = recipe.but(names=v.names, capacity=capacity, game=game, dual=False, title=title[: limits.NAME_CHARACTERS])
    return _afresh(scenario, recipe).viewing(editor=capacity_editors.natural_editor(capacity))


def _afresh(scenario: Scenario, recipe: Recipe) -> Scenario:
    """What was said of the old function, and the scale fitted with it, do not hold for the new one."""
    table = scenario.table
    return scenario.but(function=recipe.but(fit=None, lower_is_better=()), table=table and table.but(fitted_scale=None))


def with_table(scenario: Scenario, table: Table) -> Scenario:
    """Statements stay as long as what they speak of does, and a fitted scale as long as the columns' scales do."""
    table.check()
    old, fit = scenario.table, scenario.function.fit
    if old and table.target and _scales_of(old) == _scales_of(table):
        table = table.but(fitted_scale=old.fitted_scale)
    scenario = edits.with_function(scenario, lower_is_better=())
    if old and fit and any(not old.column(name) for name in criteria_left_out(scenario.but(table=table))):
        scenario = edits.with_function(scenario, fit=fit.but(data=_BEFORE_A_NEW_CRITERION))
    return _with_claims_for(scenario, table).viewing(data_tab="Fit" if table.target else "Rank")


def _scales_of(table: Table) -> set[tuple[bool, Column]]:
    return {(column is table.target, column.but(values=(), heading="")) for column in table.columns}


def without_table(scenario: Scenario) -> Scenario:
    """Takes out the table, with the statements about its rows and about criteria that the function lacks."""
    return _with_claims_for(scenario, None)


def claims_lost_with(scenario: Scenario, table: Table | None) -> list[Claim]:
    """The statements that would speak of nothing, with this table or none in place of the scenario's."""
    rows = table.rows if table else {}
    names = {name.casefold() for name in criteria_for_claims(scenario.but(table=table))}

    def is_there(claim: Claim, subject: str) -> bool:
        return subject in rows if claim.kind == "beats" else subject.casefold() in names

    return [claim for claim in scenario.claims if not all(is_there(claim, subject) for subject in claim.about)]


def _with_claims_for(scenario: Scenario, table: Table | None) -> Scenario:
    """Puts the table in, and says in the `notice` which statements that costs."""
    lost = claims_lost_with(scenario, table)
    explained = tuple(label for label in scenario.view.explained if table and label in table.rows)
    kept = scenario.but(table=table, claims=tuple(claim for claim in scenario.claims if claim not in lost))
    if lost:
        why = "for lack of their rows or criteria" if table else "with the table"
        kept = kept.but(notice=f"Removed {why}, {listed_claims(lost, scenario, 20)}. Undo takes this back.")
    return _spelt_as(kept, criteria_for_claims(kept)).viewing(explained=explained)


def _spelt_as(scenario: Scenario, names: Sequence[str]) -> Scenario:
    """With the statements' criteria in the letter case of `names`."""
    spellings = {name.casefold(): name for name in names}
    said = {name for claim in scenario.claims for name in claim.about} - set(names)
    return edits.with_claims_renamed(scenario, {name: spellings.get(name.casefold(), name) for name in said})


def listed_claims(claims: Sequence[Claim], scenario: Scenario, most: int) -> str:
    """How many statements there are, and the first few in words, for a message."""
    texts = [
        f"“{claim.about[0]}” beats “{claim.about[-1]}”" if claim.kind == "beats" else str(statement_of(claim, scenario))
        for claim in claims[:most]
    ]
    if len(claims) > most:
        texts.append(f"and {len(claims) - most} more")
    return f"{counted(len(claims), 'statement')}: {'; '.join(texts)}"


def with_runs(scenario: Scenario, runs: Runs, result: str, shapes: tuple[Shape, ...] = ()) -> Scenario:
    """Pins stay, to be compared with. What was said of other inputs and another result goes."""
    recipe = edits.in_family(scenario.function, "runs").but(runs=runs, shapes=shapes, title="", dual=False)
    recipe = recipe.but(result=result[: limits.NAME_CHARACTERS], unit="")
    table = scenario.table if scenario.table and (scenario.claims or not is_example_table(scenario.table)) else None
    return scenario.but(function=recipe, about="", table=table, before=None, view=View())


def with_weighted_table(scenario: Scenario, table: Table, weights: Sequence[float]) -> Scenario:
    """The table, and the weighted mean of its criteria as the function."""
    recipe = edits.resized_recipe(edits.in_family(scenario.function, "arithmetic").but(capacity=None), len(table.names))
    shares = numbers(np.divide(weights, sum(weights)))
    recipe = recipe.but(names=table.names, weights=shares, title=WEIGHTS_TITLE, game=False, dual=False)
    return _afresh(with_table(scenario.but(function=recipe), table), recipe).viewing(data_tab="Rank")


def with_columns(scenario: Scenario, columns: Sequence[Column]) -> Scenario:
    """`columns` replaces `Table.columns`."""
    if scenario.table is None:
        raise ix.InputError("There is no table.")
    table = scenario.table.with_columns(columns)
    table.check()
    return scenario.but(table=table)


def without_rows(scenario: Scenario, table: Table, labels: Collection[str]) -> Scenario:
    """Statements about those alternatives go with them."""
    return _with_claims_for(scenario, table.without(labels))


def with_average_of_table(scenario: Scenario, table: Table) -> Scenario:
    family = "choquet" if len(table.names) <= limits.APP_SET_VARIABLES else "arithmetic"
    recipe = edits.in_family(scenario.function, family).but(capacity=None, weights=())
    recipe = edits.resized_recipe(recipe, len(table.names))
    return _afresh(scenario, recipe.but(names=table.names, title="", game=False, dual=False))


def fit_to_scores(
    table: Table, k: int, progress: Callable[[float], None] | None = None, statements: Sequence[Statement] = ()
) -> Fit:
    rows, overall, names = checked_data(table.unit_scores, target_of(table), table.names)
    return least_squares(rows, overall, names, k, free_scale=True, statements=statements, progress=progress)


def with_fit_to_scores(scenario: Scenario, table: Table, fit: Fit) -> Scenario:
    if not fit.scale:
        varies = np.ptp(target_of(table))
        cause = "no criterion rises with the overall score" if varies else "the overall scores are all equal"
        if varies and fit.rmse_without_statements is not None and fit.rmse_without_statements < 0.999 * fit.rmse:
            cause = "the statements run against the overall scores"
        raise ix.InputError(f"The fitted scale is 0: {cause}, so no capacity beats a constant. Nothing was changed.")
    fitted = with_capacity(scenario, fit.capacity, "Fitted to overall scores", two_additive=fit.k <= 2)
    return fitted.but(table=table.but(fitted_scale=(fit.offset, fit.scale)))


def criteria_for_claims(scenario: Scenario) -> tuple[str, ...]:
    """What statements can speak of: the table's criteria, as the function names and orders them, or else its inputs."""
    names, table = variables_of(scenario.function), scenario.table
    if table is None:
        return names
    if family_of(scenario.function).is_formula or runs_of(scenario.function) or not all(map(table.column, names)):
        return table.names
    if len(table.names) > limits.TWO_ADDITIVE_FIT_CRITERIA:  # no fit could take them all
        return names
    return (*names, *criteria_left_out(scenario))


def criteria_left_out(scenario: Scenario) -> list[str]:
    """The table's criteria for which the function has no input."""
    if (table := scenario.table) is None:
        return []
    used = table.places_of(variables_of(scenario.function))
    return [name for place, name in enumerate(table.names) if place not in used]


def in_the_tables_words(claim: Claim, table: Table) -> Claim:
    """A function's names may differ from the table's in their letter case."""
    names = tuple(column.name if (column := table.column(name)) else name for name in claim.about)
    return claim if claim.kind == "beats" else claim.but(about=names)


def statement_of(claim: Claim, scenario: Scenario, names: Sequence[str] = ()) -> Statement:
    first, second = claim.about[0], claim.about[-1]
    if claim.kind == "beats":
        table = scenario.table
        if table is None or not {first, second} <= table.rows.keys():
            raise ix.InputError(f"“{first}” and “{second}” are not both in the table.")
        columns = table.places_of(names or criteria_for_claims(scenario))
        better, worse = (table.unit_scores[table.rows[label], columns].tolist() for label in (first, second))
        return ix.Beats(better, worse, claim.low, (first, second))
    builders: dict[str, Callable[[], Statement]] = {
        "more_important": lambda: ix.MoreImportant(first, second, claim.low),
        "importance": lambda: ix.ImportanceBetween(first, claim.low, claim.high),
        "complementary": lambda: ix.InteractionBetween(first, second, low=claim.low),
        "redundant": lambda: ix.InteractionBetween(first, second, high=-claim.low),
    }
    return builders[claim.kind]()


def with_claim(scenario: Scenario, claim: Claim) -> Scenario:
    if len(set(claim.about)) < len(claim.about):
        raise ix.InputError("Choose two different ones.")
    if claim.low > claim.high:
        raise ix.InputError("The lower bound is above the upper one.")
    if len(scenario.claims) >= limits.STATEMENTS:
        raise ix.InputError(f"There can be at most {limits.STATEMENTS} statements.")
    return scenario if claim in scenario.claims else scenario.but(claims=(*scenario.claims, claim))
