"""What a pair does, in words that hold whichever way its inputs move the result."""

import numpy as np
from numpy.typing import NDArray

from interaction.findings.clarity import error_of, is_clear, leaders_of
from interaction.findings.study import Study, once_per_study
from interaction.maths.arrays import Floats
from interaction.maths.inputs import Discrete
from interaction.maths.sets import subsets

Pair = tuple[int, ...]


def strongest_pair(study: Study) -> Pair:
    """The pair that the findings name first; empty if they name none."""
    if study.n == 1 or study.is_constant or (study.doubt and not study.tells_despite_doubt):
        return ()
    masks = subsets.pairs(study.n)
    if study.ranges:  # the complementary are listed first
        signed = study.read(masks).drawn
        rows = [int(signed.argmax() if signed.max() > 0 else signed.argmin())] * bool(signed.any())
    else:
        rows = _strongest_rows(study)
    return tuple(subsets.positions(int(masks[rows[0]]))) if rows else ()


def pair_legend(study: Study) -> str:
    """What the sign of a pair's index means."""
    if _has_usual_words(study):
        return "− redundant     complementary +"
    return "both high: − extra fall, + extra rise"


def pairs_sentence(study: Study) -> str:
    if study.n == 1:
        return ""
    masks = subsets.pairs(study.n)
    twists, leaders = study.read(masks), _strongest_rows(study)
    if not leaders:
        if twists.untold.any():
            return ""
        if not study.vanishes(masks).all():
            return f"No pair's interaction stands clear of {error_of(study)}."
        return f"No pair {'is complementary or redundant' if _has_usual_words(study) else 'interacts'} on average."
    top, kinds = leaders[0], _kinds(study)
    pair, kind, value = subsets.positions(int(masks[top])), kinds[top], twists.values[top]
    who, size = study.quoted(pair), f"(I = {study.amount(value, twists.errors[top], signed=True)})"
    claim = f"{who} {f'are {kind}' if kind else 'interact'} {size}"
    clear = is_clear(twists) > 0
    if twists.untold.any():  # nothing can be claimed of all pairs
        pass
    elif len(leaders) == 1:
        if np.sum(clear & (kinds == kind) if kind else clear) > 1:
            claim = f"{who} {f'are the most {kind}' if kind else 'interact most'} {size}"
    elif twists.errors[leaders].any():
        claim += f", among {len(leaders)} pairs too close to rank"
    elif not kind or (kinds[leaders] != kind).any():
        claim += f", one of {len(leaders)} pairs that tie as strongest"
    elif len(leaders) == len(masks):
        claim = f"Every pair is equally {kind}, such as {who} {size}"
    else:
        claim = f"{len(leaders)} pairs, such as {who}, tie as most {kind} {size}"
    return f"{claim}: {_what_happens(study, tuple(pair), value)}."


def chosen_sentence(study: Study, pair: Pair) -> str:
    """Of one pair, however weak."""
    pair, masks = tuple(sorted(pair)), subsets.pairs(study.n)
    row = masks.tolist().index((1 << pair[0]) | (1 << pair[1]))
    twist, who = study.read(masks[row : row + 1]), study.quoted(pair)
    spread = twist.range_texts()[0]
    if twist.untold[0]:
        return f"The runs cannot tell whether {who} interact."
    if twist.open[0]:
        return f"The fit leaves the sign of {who} open{f' ({spread})' * bool(spread)}."
    if study.vanishes(masks[row : row + 1])[0]:
        assumed = study.ranges and study.ranges.k == 1
        return f"{who} do not interact {'in this fit, by assumption' if assumed else 'on average'}."
    if not is_clear(twist)[0]:
        return f"The interaction of {who} does not stand clear of {error_of(study)}."
    kind, value = _kinds(study)[row], twist.values[0]
    size = spread or f"I = {study.amount(value, twist.errors[0], signed=True)}"
    return f"{who} {f'are {kind}' if kind else 'interact'} ({size}): {_what_happens(study, pair, value)}."


@once_per_study
def _strongest_rows(study: Study) -> list[int]:
    twists = study.read(subsets.pairs(study.n))
    clear = is_clear(twists)
    return leaders_of(np.abs(twists.values), twists.errors, clear) if clear.any() else []


@once_per_study
def _trends(study: Study) -> Floats:
    """For each input 1, −1, or 0 if it has no clear trend."""
    if study.ranges and study.ranges.ends:  # every capacity that fits is monotone, even if a range reaches 0
        return np.ones(study.n)
    slopes = study.read(subsets.singletons(study.n))
    return np.where(is_clear(slopes) > 0, np.sign(slopes.drawn), 0.0)


@once_per_study
def _both_rise(study: Study) -> NDArray[np.bool_]:
    rises, (first, second) = _trends(study) > 0, subsets.pair_members(study.n)
    return np.asarray(rises[first] & rises[second])


def _kinds(study: Study) -> NDArray[np.str_]:
    """For each pair. The two words mislead unless both inputs raise the result, so other pairs get none."""
    words = np.where(study.read(subsets.pairs(study.n)).values > 0, "complementary", "redundant")
    return np.where(_both_rise(study), words, "")


@once_per_study
def _has_usual_words(study: Study) -> bool:
    coloured = np.abs(study.read(subsets.pairs(study.n)).drawn) > 0
    return bool((_trends(study) >= 0).all() and _both_rise(study)[coloured].all())


def _what_happens(study: Study, pair: Pair, twist: float) -> str:
    trends = _trends(study)
    # The one that lowers the result leads the clause, and failing that, one with any trend.
    mover, other = sorted(pair, key=lambda i: (trends[i] >= 0, trends[i] == 0, _is_yes_no(study, i)))
    if trends[mover] > 0 < trends[other] and not any(_is_yes_no(study, i) for i in pair):
        return f"each tends to count for {'more' if twist > 0 else 'less'} when the other is high"
    if not trends[mover]:
        ways = (
            f"{_state(study, mover, high=high)} and {_state(study, other, high=high == (twist > 0))}"
            for high in (True, False)
        )
        return f"beyond their separate effects, {study.result} tends to be higher when {', or '.join(ways)}"
    # Always where the effect is larger: at the other end it may be smaller, absent or reversed.
    step = f"{'a yes for' if _is_yes_no(study, mover) else 'higher'} {study.quoted([mover])}"
    where = _state(study, other, high=trends[mover] * twist > 0)
    return f"{step} tends to {'raise' if trends[mover] > 0 else 'lower'} {study.result} more when {where}"


def _state(study: Study, i: int, *, high: bool) -> str:
    low_word, high_word = ("no", "yes") if _is_yes_no(study, i) else ("low", "high")
    return f"{study.quoted([i])} is {high_word if high else low_word}"


def _is_yes_no(study: Study, i: int) -> bool:
    own = study.parts.inputs[i]
    return isinstance(own, Discrete) and own.values.size == 2 and (own.low, own.high, study.unit_of(i)) == (0, 1, "")
