"""The computed words of a step: its title, its findings, its change and its notes."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from interaction.explorer.charts import CHARTS, Subject
from interaction.explorer.scenario.contests import contest_of
from interaction.explorer.scenario.families import describe, family_of, formula_of
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.slicing import chosen_axes, chosen_pair
from interaction.explorer.scenario.steps import shows_pins, shows_table
from interaction.findings.changes import changes
from interaction.findings.explanation import ignored_remark
from interaction.findings.numbers import number
from interaction.findings.pairs import chosen_sentence
from interaction.findings.result import overview, threshold_sentence
from interaction.findings.runs import untold
from interaction.findings.sentences import accuracy, findings, main_findings, warning, warnings
from interaction.findings.standings import verdict
from interaction.findings.verdicts import scale_remark
from interaction.findings.words import quoted
from interaction.maths.errors import InputError
from interaction.maths.inputs import Uniform
from interaction.maths.sets import subsets

_FIRST_CLAUSE = re.compile(r"(?:“[^”]*”|[^“])*?(?=[:;.] |\.?$)")
_TOPICS = {
    "importance": ("importance",),
    "pairs": ("pairs",),
    "subsets": ("importance", "pairs"),
    "game": ("importance", "pairs"),
    "r_squared": ("explained",),
    "blind_spots": ("explained",),
}


def function_name(recipe: Recipe) -> str:
    return f"{recipe.title} · {describe(recipe)}" if recipe.title else describe(recipe)


def headline(subject: Subject, charts: Sequence[str]) -> str:
    """The start of the first chart's finding."""
    if subject.study.doubt:
        return "These numbers are in doubt"
    if not (told := _told(subject, charts[:1])):
        return CHARTS[charts[0]][0] if charts else subject.scenario.function.heading
    clause = _FIRST_CLAUSE.match(told[0])
    return clause[0] if clause else told[0]


def for_a_room(subject: Subject, charts: Sequence[str], *, in_full: bool) -> list[str]:
    """What the charts show, then every finding that qualifies it. Only known findings are ever left out."""
    study = subject.study
    pair = chosen_pair(subject.scenario.view, study.n)
    optional = [] if in_full or study.doubt or study.is_constant else main_findings(study, pair).values()
    others = [own for own in findings(study, subject.scenario.table, pair) if own not in optional]
    lines = [*_told(subject, charts), *others, study.fit_remark]
    with suppress(InputError):  # the chart's place gives the reason
        lines += warnings(subject.pins) if shows_pins(subject.scenario, charts) else []
        lines += [subject.lineup.remark] if any(key.startswith("compare_") for key in charts) else []
    with suppress(InputError):
        lines += [ignored_remark(study, subject.ranking)] if shows_table(charts) else []
    return list(dict.fromkeys(filter(None, lines)))


def caveats(subject: Subject, charts: Sequence[str]) -> frozenset[str]:
    """The sentences that say how far the numbers can be trusted, whether or not the step tells them."""
    study = subject.study
    lines = [warning(study), untold(study), study.fit_remark]
    lines += [warning(subject.before, "The numbers from before")] if subject.before else []
    with suppress(InputError):
        lines += warnings(subject.pins) if shows_pins(subject.scenario, charts) else []
    with suppress(InputError):
        if "shares" in charts and (contest := contest_of(subject.scenario)).caveat:
            lines += verdict(contest)[-1:]
    if study.ranges and not study.is_constant:
        pair = chosen_pair(subject.scenario.view, study.n)
        masks = np.array([sum(1 << i for i in pair)]) if pair else subsets.pairs(study.n)
        lines += [main_findings(study, pair)["pairs"]] if study.read(masks).open.any() else []
    return frozenset(filter(None, lines))


def change(subject: Subject) -> list[str]:
    if subject.before is None:
        return ["What came before cannot be analysed, so no change can be shown."]
    if subject.before.parts.naming.unit != subject.study.parts.naming.unit:
        return ["The result has another unit than before, so the two cannot be compared."]
    try:
        return changes(subject.before, subject.study, subject.scenario.table, subject.scenario.view.threshold)
    except InputError as error:
        return [f"The change cannot be shown. {error}"]


def notes(subject: Subject, charts: Sequence[str]) -> dict[str, str]:
    study, recipe, table = subject.study, subject.scenario.function, subject.scenario.table
    family = family_of(recipe)
    method = f"{describe(recipe)}. {family.about} " + (f"{formula_of(recipe).text}. " if family.is_formula else "")
    method += (
        "The numbers are Marichal and Mathonet's interaction index: the slopes and twists of the best "
        "least-squares fit to the function."
    )
    even = [i for i, own in enumerate(study.parts.inputs) if isinstance(own, Uniform)]
    spread = "evenly spread over their ranges. Real data may be neither."
    if len(even) < study.n:
        spread = "each follows the distribution given for it."
        spread += f" Evenly spread: {study.quoted(even)}." if even else ""
    data = [f"A table of {study.parts.runs.runs:,} runs."] if study.parts.runs else []
    if table and shows_table(charts):
        data += [f"A table of {len(table.labels):,} alternatives.", table.source]
        with suppress(InputError):
            capped = subject.ranking.capped
            data += [f"{capped:,} scores past the end of their scale were capped." * bool(capped)]
            data += ["" if subject.ranking.is_formula else scale_remark(table)]
    written = {
        "Method": method,
        "Accuracy": accuracy(study),
        "Assumptions": f"The inputs are taken as independent, and {spread}",
        "Data": " ".join(filter(None, data)),
    }
    return {heading: text for heading, text in written.items() if text}


def _told(subject: Subject, charts: Sequence[str]) -> list[str]:
    study, lines = subject.study, []
    if study.doubt or study.is_constant:
        return []
    main = main_findings(study, chosen_pair(subject.scenario.view, study.n))
    for key in charts:
        with suppress(InputError):
            lines += _OWN[key](subject) if key in _OWN else [main.get(topic, "") for topic in _TOPICS.get(key, ())]
    return [line for line in lines if line]


def _result(subject: Subject) -> list[str]:
    threshold = subject.scenario.view.threshold
    return [*([] if threshold is None else [threshold_sentence(subject.study, threshold)]), overview(subject.study)]


def _leader(subject: Subject) -> list[str]:
    ranking = subject.ranking
    first = np.flatnonzero(ranking.ranks == 1).tolist()
    who, score = quoted(ranking.table.labels[row] for row in first), number(ranking.scores[first[0]], digits=4)
    verb = "comes first" if len(first) == 1 else "share first place"
    which = " under the one capacity shown" if subject.study.ranges else ""
    return [f"{who} {verb} of {len(ranking.scores):,}{which}, with a score of {score}."]


def _standing(subject: Subject) -> list[str]:
    ranking = subject.ranking
    places = [
        f"“{ranking.table.labels[row]}” scores {number(ranking.scores[row], digits=4)} (rank {ranking.ranks[row]:,})"
        for row in subject.explained
    ]
    return [f"{' and '.join(places)}."]


def _drawn_pair(subject: Subject) -> list[str]:
    study = subject.study
    if study.n == 1:
        return [main_findings(study).get("importance", "")]
    return [chosen_sentence(study, chosen_axes(subject.scenario.view, study.n))]


def _widest_gap(subject: Subject) -> list[str]:
    if len(subject.lineup.studies) == 1 or warnings(subject.pins):
        return []
    if any(own.ranges for own in subject.lineup.studies.values()):  # r of a fit is that of one capacity among many
        return []
    titles, readings = zip(*subject.comparison.r.items(), strict=True)
    values, errors = np.array([own.drawn for own in readings]), np.array([own.errors for own in readings])
    gaps = values[:, None] - values[None]
    clear = np.where(gaps > 2 * (errors[:, None] + errors[None]) + 1e-9, gaps, 0).round(12)
    if not clear.any():
        return ["No index drawn differs measurably between the functions."]
    high, low, row = np.unravel_index(clear.argmax(), clear.shape)
    digits = next(d for d in range(3, 18) if len({number(values[i, row], digits=d) for i in (low, high)}) == 2)
    ends = (f"{readings[i].texts(digits)[row]} for “{titles[i]}”" for i in (low, high))
    return [f"The functions differ on “{' + '.join(subject.comparison.subsets[row])}”: r is {' and '.join(ends)}."]


_OWN: dict[str, Callable[[Subject], list[str]]] = {
    "result": _result,
    "surface": _drawn_pair,
    "fitted_surface": _drawn_pair,
    "compare_bars": _widest_gap,
    "compare_heatmap": _widest_gap,
    "scores": _leader,
    "slopes": _leader,
    "shares": lambda subject: verdict(contest_of(subject.scenario)),
    "waterfall": _standing,
}
