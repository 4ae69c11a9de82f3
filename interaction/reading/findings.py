"""What the numbers say, in plain sentences that never claim more than the numbers show."""

import numpy as np

from interaction.arrays import Floats
from interaction.reading.numbers import UNCLEAR, Readings, number, percent
from interaction.reading.ranking import direction_remark
from interaction.reading.study import Study
from interaction.scenario.scores import Table
from interaction.sets import subsets

# Among a thousand pairs some pass their 95% bound by chance, so a sentence asks for more.
_CLEAR_MARGIN = 3
_TIE = 1e-9
_MATTERS = 0.05  # share of the variance
_MUCH_MISSED = 0.3
_MOSTLY_LINEAR = 0.7  # below this R²_1, the largest slope need not belong to the input that matters most


def findings(study: Study, table: Table | None = None) -> list[str]:
    if not study.analysis.converged:
        return ["These numbers did not converge, so no conclusion should be drawn from them."]
    if study.is_constant:
        return [f"The result is always {number(study.analysis.mean, digits=6)}: no input matters."]
    sentences = [_importance(study), _pairs(study), _explained(study), *blind_spots(study)[:1]]
    sentences.append(direction_remark(study, table))
    return [sentence for sentence in sentences if sentence]


def blind_spots(study: Study) -> list[str]:
    """What the indices miss, the most telling first."""
    r = np.abs(study.read(subsets.singletons(study.n), normalized=True).drawn)
    analysis, missed, hidden = study.analysis, 1 - study.r_squared[-1], {}
    for i in np.flatnonzero(r <= min(0.1, r.max() / 5)).tolist():
        name = study.names[i]
        # The first test is a free upper bound on the total, which spares most functions the sampling.
        if analysis.explained_share(name) + 1 - study.r_squared[study.order] > _MATTERS:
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
    if missed - study.r_squared_errors[-1] > _MUCH_MISSED:
        rest = "bends that no index can see" if study.depth == study.n else "larger groups, or bends no index can see"
        sentences.append(f"The indices miss {percent(missed, study.r_squared_errors[-1])} of the variation: {rest}.")
    return sentences


def accuracy(study: Study) -> str:
    method = study.analysis.method
    if not study.analysis.converged:
        return f"Not converged ({method}): the function may be unbounded, or too concentrated for the points to find."
    if not study.worst_bound:
        return f"Exact to rounding ({method})."
    return (
        f"Estimated ({method}): the 95% bound on each r is at most {number(study.worst_bound * 1.05, digits=2)}. "
        f"{UNCLEAR} marks an index that cannot be told from zero."
    )


def is_clear(readings: Readings) -> Floats:
    return (np.abs(readings.values) > _CLEAR_MARGIN * readings.errors).astype(float)


def _leaders(strength: Floats, errors: Floats) -> list[int]:
    """The strongest first, then all that cannot be told from it."""
    best = int(np.argmax(strength))
    level = np.flatnonzero(strength >= strength[best] * (1 - _TIE) - errors[best] - errors).tolist()
    return level if not errors.any() else [best, *(i for i in level if i != best)]


def _importance(study: Study) -> str:
    slopes = study.read(subsets.singletons(study.n))
    clear = is_clear(slopes)
    if not clear.any():
        qualifier = " that stands clear of the numerical error" if slopes.errors.any() else ""
        return f"No input has an overall trend{qualifier}, although the result varies."
    leaders = _leaders(np.abs(slopes.values), slopes.errors)
    top, linear = leaders[0], study.r_squared[1] >= _MOSTLY_LINEAR
    size = number(abs(slopes.values[top]), slopes.errors[top])
    falling = np.flatnonzero(clear * slopes.values < 0).tolist()
    if len(leaders) == 1:
        lead = "is the only input" if study.n == 1 else "matters most" if linear else "has the strongest trend"
        way = "fall" if top in falling else "rise"
        sentence = f"{study.quoted(leaders)} {lead}: across its range, the result tends to {way} by {size}."
        falling = [i for i in falling if i != top]
    else:
        who = "All the inputs" if len(leaders) == study.n > 2 else study.quoted(sorted(leaders))
        if slopes.errors[leaders].any():
            sentence = f"{who} have trends too close to rank, the largest of size {size}."
        elif len(leaders) == study.n:
            sentence = f"{who} {'matter equally' if linear else 'have equal trends'}, each moving the result by {size}."
        else:
            lead = "matter most" if linear else "have the strongest trends"
            sentence = f"{who} {lead}, each moving the result by {size}."
    if falling:
        return f"{sentence} Raising {study.quoted(falling)} tends to lower it."
    idle = np.flatnonzero((slopes.values == 0) & (slopes.errors == 0)).tolist()
    return f"{sentence} {study.quoted(idle)} {'has' if len(idle) == 1 else 'have'} no trend." if idle else sentence


def _pairs(study: Study) -> str:
    if study.n == 1:
        return ""
    masks = subsets.pairs(study.n)
    twists = study.read(masks)
    clear = is_clear(twists)
    if not clear.any():
        if twists.errors.any():
            return "No pair's interaction stands clear of the numerical error."
        return "No pair is complementary or redundant on average."
    sign = float(np.sign(twists.values[np.argmax(clear * np.abs(twists.values))]))
    candidates = np.flatnonzero(sign * clear * twists.values > 0)
    leaders = candidates[_leaders(sign * twists.values[candidates], twists.errors[candidates])]
    top, kind = int(leaders[0]), "complementary" if sign > 0 else "redundant"
    members = subsets.positions(int(masks[top]))
    size = number(twists.values[top], twists.errors[top], signed=True)
    if len(leaders) == 1:
        most = "the most " if len(candidates) > 1 else ""
        claim = f"{study.quoted(members)} are {most}{kind} ({size})"
    elif twists.errors[leaders].any():
        claim = f"{len(leaders)} pairs, such as {study.quoted(members)}, are {kind} and too close to rank ({size})"
    elif len(leaders) == len(masks):
        claim = f"Every pair is equally {kind} ({size})"
    else:
        claim = f"{len(leaders)} pairs, such as {study.quoted(members)}, tie as most {kind} ({size})"
    slopes = study.read(subsets.singletons(study.n)[members])
    if (is_clear(slopes) * slopes.values > 0).all():
        return f"{claim}: each tends to count for {'more' if sign > 0 else 'less'} when the other is high."
    return f"{claim}: the slope of each tends to be {'higher' if sign > 0 else 'lower'} when the other is high."


def _explained(study: Study) -> str:
    def share(k: int) -> str:
        return percent(study.r_squared[k], study.r_squared_errors[k])

    sentence = f"The inputs' separate trends explain {share(1)} of how the result varies"
    if study.n > 1 and share(2) != share(1):
        sentence += f"; with the pairs, {share(2)}"
    if study.depth > 2 and share(study.depth) != share(2):
        groups = "every larger group" if study.depth == study.n else f"groups of up to {study.depth}"
        sentence += f"; with {groups}, {share(study.depth)}"
    return f"{sentence}."
