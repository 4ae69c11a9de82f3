"""Which functions a comparison draws: the current one beside the pins or three classics, and each only once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.shape_edits import borrowed
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.sameness import same_function, same_r
from interaction.findings.words import quoted
from interaction.maths.errors import InputError

CURRENT = "Current function"
_DEFAULTS = {"arithmetic": "Plain average", "minimum": "Minimum", "geometric": "Geometric mean"}


@dataclass(frozen=True)
class Lineup:
    studies: dict[str, RecipeStudy]  # by title, the current function first
    remark: str  # what was left out as a repeat, and how the classics read the inputs


def lineup(scenario: Scenario, study: RecipeStudy, study_of: Callable[[Recipe], RecipeStudy] = RecipeStudy) -> Lineup:
    """`study` is that of the scenario's function. With a `study_of` that caches, a drag analyses nothing else."""
    pinned = {title: study_of(pin) for title, pin in scenario.numbered_pins.items()}
    drawn, repeats = {CURRENT: study}, dict[tuple[str, bool], list[str]]()
    for title, own in (pinned or _defaults(scenario, study, study_of)).items():
        for earlier, other in drawn.items():
            # A classic is there for contrast, so it also goes if only its units differ.
            if (is_same := same_function(own, other)) or (not pinned and same_r(own, other)):
                repeats.setdefault((earlier, is_same), []).append(title)
                break
        else:
            drawn[title] = own
    remarks = [_repeated(titles, earlier, is_same=is_same) for (earlier, is_same), titles in repeats.items()]
    if not pinned and len(drawn) > 1 and any(own.low < 0 or own.high > 1 for own in study.parts.inputs):
        remarks.append("The classics take each input on a scale from 0 to 1.")
    return Lineup(drawn, " ".join(remarks))


def classic(family: str, scenario: Scenario, names: tuple[str, ...]) -> Recipe:
    """That family on the same inputs, with those of their shapes that suit it."""
    return borrowed(Recipe(family, names), scenario.function, scenario.table)


def _defaults(
    scenario: Scenario, study: RecipeStudy, study_of: Callable[[Recipe], RecipeStudy]
) -> dict[str, RecipeStudy]:
    studies = {}
    for family, title in list(_DEFAULTS.items())[: 1 if study.n == 1 else None]:  # of one input, all three are one
        with suppress(InputError):  # nobody asked for it, so it must not spoil the page
            if not (own := study_of(classic(family, scenario, study.names))).doubt:
                studies[title] = own
    return studies


def _repeated(titles: list[str], earlier: str, *, is_same: bool) -> str:
    verbs = ("is the same", "are the same") if is_same else ("has the same r", "have the same r")
    other = "the current function" if earlier == CURRENT else quoted([earlier])
    return f"{quoted(titles)} {verbs[len(titles) > 1]} as {other}, so they are drawn once."
