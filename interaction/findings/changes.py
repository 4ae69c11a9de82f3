"""What an edit changed, compared with a pinned “before”."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from interaction.decisions.ranking import Ranking, unmatched
from interaction.decisions.scores import Table
from interaction.findings.numbers import Readings, number
from interaction.findings.result import mean_of, mean_text, share_below_text, spread_of, spread_text, threshold_sentence
from interaction.findings.runs import untold
from interaction.findings.sentences import warning
from interaction.findings.study import Study
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets
from interaction.maths.summary import counted


def changes(before: Study, now: Study, table: Table | None, threshold: float | None = None) -> list[str]:
    if doubt := warning(now) or warning(before, "The numbers from before"):
        return [doubt, *filter(None, [untold(now)]), "So the two cannot be compared."]
    result = " ".join(filter(None, [now.fit_remark, _result(before, now, threshold)]))
    if before.names != now.names:
        return [result, "The inputs are not the same as before, so their indices cannot be compared."]
    sentences = [
        _largest(before, now, subsets.singletons(now.n), "The importance of"),
        _largest(before, now, subsets.pairs(now.n), "The interaction of"),
    ]
    first, second = before.analysis.function, now.analysis.function
    if table and first and second and not unmatched(now.names, table):
        old, new = Ranking(first, table, before.parts.inputs), Ranking(second, table, now.parts.inputs)
        if moved := int(np.count_nonzero(old.ranks != new.ranks)):
            leader = int(new.best_first[0])
            alone = old.ranks[leader] > 1 and np.count_nonzero(new.ranks == 1) == 1
            alone = alone and not now.ranges  # another capacity that fits may have another winner
            lead = f", and “{table.labels[leader]}” now comes first" if alone else ""
            sentences.append(f"{moved:,} of {counted(len(table.labels), 'alternative')} changed rank{lead}.")
    known = " whose sign is known" * bool(now.ranges)
    return [
        result,
        *([own for own in sentences if own] or [f"No importance or pair{known} differs measurably from before."]),
    ]


def _result(before: Study, now: Study, threshold: float | None) -> str:
    old, new = before.analysis, now.analysis
    rounding = 1e-9 * max(old.std, new.std) + 1e-13 * max(abs(old.mean), abs(new.mean))

    def went(write: Callable[[Study, int], str], measure: Callable[[Study], tuple[float, float]]) -> str:
        (first, first_error), (second, second_error) = measure(before), measure(now)
        if abs(second - first) <= 2 * (first_error + second_error) + rounding:
            return ""
        digits = next((d for d in range(3, 16) if write(before, d) != write(now, d)), 3)
        return f"from {write(before, digits)} to {write(now, digits)}"

    mean = went(mean_text, mean_of)
    spread = went(spread_text, spread_of)
    sentence = f"The mean of {now.result} " + (f"went {mean}" if mean else f"is still {mean_text(now)}")
    sentence += f"; its standard deviation went {spread}." if spread else "."
    if threshold is None:
        return sentence
    then, since = (share_below_text(own, threshold) for own in (before, now))
    earlier = "as" if then == since else f"against {then}"
    return f"{sentence} {threshold_sentence(now, threshold).removesuffix('.')}, {earlier} before."


def differ(old: Readings, new: Readings) -> NDArray[np.bool_]:
    scale = np.nan_to_num(np.abs([old.values, new.values])).max(initial=0)
    return np.abs(new.values - old.values) > 2 * (old.errors + new.errors) + 1e-9 * scale


def _largest(before: Study, now: Study, masks: Masks, subject: str) -> str:
    old, new = before.read(masks), now.read(masks)
    changed = differ(old, new) & ~(old.open & new.open)
    if not changed.any():
        return ""
    row = int(np.nanargmax(np.abs(new.values - old.values).round(12) * changed))
    digits = next(d for d in range(3, 18) if number(old.values[row], digits=d) != number(new.values[row], digits=d))
    start, end = ("an open sign" if own.open[row] else own.texts(digits)[row] for own in (old, new))
    others = f", the largest of {changed.sum()} changes" if changed.sum() > 1 else ""
    return f"{subject} {now.quoted(subsets.positions(int(masks[row])))} went from {start} to {end}{others}."
