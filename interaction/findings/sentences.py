"""What the numbers say, in plain sentences that never claim more than the numbers show."""

from collections.abc import Mapping
from math import floor, log10

import numpy as np

from interaction.decisions.scores import Table
from interaction.findings.amounts import amount
from interaction.findings.clarity import TIE, error_of, is_clear, leaders_of
from interaction.findings.cuts import cut_remark
from interaction.findings.explanation import direction_remark
from interaction.findings.fit_sentences import fit_findings
from interaction.findings.numbers import UNCLEAR, number, percent
from interaction.findings.pairs import Pair, chosen_sentence, pairs_sentence
from interaction.findings.result import overview
from interaction.findings.runs import experiment_remark, prediction, untold
from interaction.findings.study import Study, once_per_study
from interaction.findings.words import capitalized
from interaction.maths.digits import about
from interaction.maths.inputs import Discrete, Uniform
from interaction.maths.sets import subsets

_MATTERS = 0.05  # share of the variance
_MUCH_MISSED = 0.3
_MOSTLY_LINEAR = 0.7  # below this R²_1, the largest slope need not belong to the input that matters most
_SAME_TOTAL = 0.02  # totals known to lie this close together are equal, for a sentence
_MOST_RESAMPLED = 16  # inputs; more would hold up a slider


def findings(study: Study, table: Table | None = None, pair: Pair = ()) -> list[str]:
    """They speak of `pair` if one is given, and otherwise of the strongest."""
    sentences = study.fit_remark, *_findings(study, table, pair), experiment_remark(study), cut_remark(study)
    return [sentence for sentence in sentences if sentence]


def _findings(study: Study, table: Table | None, pair: Pair) -> list[str]:
    if study.doubt:
        return [sentence for sentence in (warning(study), prediction(study), *_despite_doubt(study, pair)) if sentence]
    if study.is_constant:
        value = study.amount(study.analysis.mean, digits=6)
        if study.is_proved_constant:
            return [f"{capitalized(study.result)} is always {value}: no input matters."]
        if study.parts.runs:
            return [f"In every run {study.result} is {value}, so no input shows any effect."]
        return [f"At the points tried {study.result} is {value}, and varies by no more than rounding."]
    if study.ranges:
        return [*main_findings(study, pair).values(), direction_remark(study, table)]
    # A result that has a name is a quantity that its owner wants to know; a score from 0 to 1 is not.
    sentences = [prediction(study), overview(study) if study.parts.naming.result else "", untold(study)]
    sentences += main_findings(study, pair).values()
    return [*sentences, *blind_spots(study)[:1], direction_remark(study, table), study.dependence]


@once_per_study
def main_findings(study: Study, pair: Pair = ()) -> Mapping[str, str]:
    """By topic, those of `findings` that qualify no other. The study must be neither in doubt nor constant."""
    if study.ranges:
        return fit_findings(study, study.ranges, pair)
    return {"importance": _importance(study), "pairs": _pairs(study, pair), "explained": _explained(study)}


def _despite_doubt(study: Study, pair: Pair) -> list[str]:
    told = [_importance(study), _pairs(study, pair)] if study.tells_despite_doubt else []
    return [untold(study), *(told if any(told) else ["No conclusion should be drawn from them."])]


def blind_spots(study: Study) -> list[str]:
    """What the indices miss, the most telling first."""
    if study.doubt or study.is_constant or study.ranges or not study.told_depth:
        return []
    r = np.abs(study.read(subsets.singletons(study.n), normalized=True).drawn)
    analysis, hidden = study.analysis, {}
    missed, missed_error = 1 - study.r_squared[study.told_depth], study.r_squared_errors[study.told_depth]
    for i in np.flatnonzero(r <= min(0.1, r.max() / 5)).tolist():
        name = study.names[i]
        if study.parts.total_effect_limits(i)[1] > _MATTERS:  # spares most functions the sampling
            total, error = analysis.total_sobol(name), analysis.total_sobol_error(name)
            if total - error > max(_MATTERS, 10 * r[i] ** 2):
                hidden[i] = percent(total, error)
    sentences = []
    if len(hidden) == 1:
        sentences.append(
            f"{study.quoted(list(hidden))} matters although its index is near zero: "
            f"{next(iter(hidden.values()))} of the variation involves it."
        )
    elif hidden:
        sentences.append(f"{study.quoted(list(hidden))} matter although their indices are near zero.")
    if missed - missed_error > _MUCH_MISSED:
        rest = "bends that no index can see" if study.depth == study.n else "larger groups, or bends no index can see"
        if study.parts.runs:
            rest = (
                f"noise, inputs that are not in the table, {'larger groups, ' * (study.told_depth < study.n)}or curves"
            )
        sentences.append(f"The indices miss {percent(missed, missed_error)} of the variation: {rest}.")
    return sentences


def warning(study: Study, subject: str = "These numbers") -> str:
    """Empty unless the study is in doubt."""
    cause = "" if study.parts.runs else "they did not converge: "
    return f"{subject} are in doubt, because {cause}{study.doubt}." if study.doubt else ""


def warnings(studies: Mapping[str, Study]) -> list[str]:
    return [
        f"{warning(study, f'The numbers of “{title}”')} {untold(study)}".strip()
        for title, study in studies.items()
        if study.doubt
    ]


def accuracy(study: Study) -> str:
    method = study.analysis.method
    if study.doubt:
        return f"In doubt ({method}): {study.doubt}."
    if study.is_exact and study.ranges:
        return "Exact for the capacity shown, which is one of those that fit."
    if study.is_exact:
        return f"Exact to rounding ({method})."
    if not study.worst_bound and study.parts.runs:
        return f"Estimated ({method}): it matches them to rounding, but they are not every point."
    if not study.worst_bound:
        return f"Estimated ({method}): the points tried show next to no error, but they are not every point."
    return (
        f"Estimated ({method}): the 95% bound on each r is at most {number(study.worst_bound * 1.05, digits=2)}. "
        f"{UNCLEAR} marks an index that cannot be told from zero."
    )


def _totals_agree(study: Study, leaders: list[int]) -> bool:
    """Whether the total Sobol indices, too, put the leaders level with each other and ahead of the rest."""
    if study.r_squared[1] < _MOSTLY_LINEAR or study.told_depth < min(study.n, 2):
        return False
    leading = np.array([i in leaders for i in range(study.n)])
    low, high = np.array([study.parts.total_effect_limits(i) for i in range(study.n)]).T

    def agree() -> bool:
        ahead = low[leading].min() > high[~leading].max(initial=0)
        overlap = low[leading].max() <= high[leading].min() + TIE
        level = overlap and high[leading].max() - low[leading].min() <= _SAME_TOTAL
        return bool(ahead and (len(leaders) == 1 or level))

    contenders = np.flatnonzero(leading | (high >= low[leading].min())).tolist()
    if not agree() and len(contenders) <= _MOST_RESAMPLED:
        for i in contenders:
            total, error = study.parts.total_effect(i)
            low[i], high[i] = total - error, total + error
    return agree()


def _importance(study: Study) -> str:
    masks = subsets.singletons(study.n)
    slopes, flat = study.read(masks), study.vanishes(masks)
    clear = is_clear(slopes)
    if slopes.untold.any():  # no ranking can be claimed
        told = [i for i in np.argsort(-np.abs(slopes.values)).tolist() if clear[i]]
        effects = [
            f"{study.quoted([i])} has a trend: {_effect(study, i, slopes.values[i], slopes.errors[i])}." for i in told
        ]
        return " ".join(effects[:2])
    if not clear.any():
        qualifier = "" if flat.all() else f" that stands clear of {error_of(study)}"
        return f"No input has an overall trend{qualifier}, although {study.result} varies."
    leaders = leaders_of(np.abs(slopes.values), slopes.errors, clear)
    top, too_close = leaders[0], len(leaders) > 1 and slopes.errors[leaders].any()
    overall = not too_close and _totals_agree(study, leaders)
    size = study.amount(abs(slopes.values[top]), slopes.errors[top])
    falling = np.flatnonzero(clear * slopes.values < 0).tolist()
    if len(leaders) == 1:
        lead = "is the only input" if study.n == 1 else "matters most" if overall else "has the strongest trend"
        sentence = f"{study.quoted(leaders)} {lead}: {_effect(study, top, slopes.values[top], slopes.errors[top])}."
        falling = [i for i in falling if i != top]
    else:
        who = "All the inputs" if len(leaders) == study.n > 2 else study.quoted(sorted(leaders))
        span = "" if all(isinstance(study.parts.inputs[i], Uniform) for i in leaders) else " over its usual span"
        if too_close:
            weakest = min(leaders, key=lambda i: abs(slopes.values[i]))
            least = about(study.amount(abs(slopes.values[weakest]), slopes.errors[weakest]))
            sizes = f"size {least}" if least == about(size) else f"sizes from {least} to {about(size)}"
            sentence = f"{who} have trends too close to rank, of {sizes}."
        elif len(leaders) == study.n:
            lead = "matter equally" if overall else "have equal trends"
            sentence = f"{who} {lead}, each moving {study.result} by {size}{span}."
        else:
            lead = "matter most" if overall else "have the strongest trends"
            sentence = f"{who} {lead}, each moving {study.result} by {size}{span}."
    if falling:
        return f"{sentence} Raising {study.quoted(falling)} tends to lower it."
    idle = np.flatnonzero(flat).tolist()
    return f"{sentence} {study.quoted(idle)} {'has' if len(idle) == 1 else 'have'} no trend." if idle else sentence


def _effect(study: Study, i: int, index: float, error: float) -> str:
    own, unit = study.parts.inputs[i], study.unit_of(i)

    def change(step: float) -> str:
        size = study.amount(abs(index) * step / own.unit, error * step / own.unit)
        return f"{study.result} tends to {'rise' if index > 0 else 'fall'} by {size}"

    if isinstance(own, Uniform) and not unit:
        return f"across its range, {change(own.unit)}"
    if isinstance(own, Discrete) and own.values.size == 2:
        ends = (amount(end, unit, digits=12) for end in (own.low, own.high))
        step = "from no to yes" if (own.low, own.high, unit) == (0, 1, "") else "from {} to {}".format(*ends)
        return f"{step}, {change(own.high - own.low)}"
    round_step = 10.0 ** floor(log10(own.unit / 2))  # small enough to be taken within the input's usual span
    if isinstance(own, Discrete):
        round_step = max(round_step, 10.0 ** floor(log10(np.diff(own.values).min()) + 1e-9))
    return f"for each extra {amount(round_step, unit)}, {change(round_step)}"


def _pairs(study: Study, pair: Pair = ()) -> str:
    return chosen_sentence(study, pair) if pair else pairs_sentence(study)


def _explained(study: Study) -> str:
    if not (depth := study.told_depth):
        return ""
    sizes = subsets.sizes(study.listed)[is_clear(study.read(study.listed)) > 0]
    smallest, largest = int(sizes.min(initial=study.n + 1)), int(sizes.max(initial=0))

    def share(k: int, *, with_error: bool = True) -> str:
        # However small, an index that is not 0 keeps the share off none and all.
        least, most = 1e-6 * (smallest <= k), 1 - 1e-6 * (largest > k)
        return percent(min(max(float(study.r_squared[k]), least), most), with_error * study.r_squared_errors[k])

    def adds(k: int, before: int) -> bool:
        return share(k) != share(before) and share(k, with_error=False) != share(before, with_error=False)

    subject = "The input's trend explains" if study.n == 1 else "The inputs' separate trends explain"
    sentence = f"{subject} {share(1)} of how {study.result} varies"
    if depth > 1 and adds(2, 1):
        sentence += f"; with the pairs, {share(2)}"
    if depth > 2 and adds(depth, 2):
        groups = "every larger group" if depth == study.n else f"groups of up to {depth}"
        sentence += f"; with {groups}, {share(depth)}"
    return f"{sentence}."
