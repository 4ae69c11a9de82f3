"""What an edit changed, compared with a pinned “before”."""

import numpy as np
from numpy.typing import NDArray

from interaction.decisions.ranking import Ranking, unmatched
from interaction.decisions.scores import Table
from interaction.findings.numbers import Readings, number
from interaction.findings.sentences import warning
from interaction.findings.study import Study
from interaction.maths.arrays import Masks
from interaction.maths.sets import subsets


def changes(before: Study, now: Study, table: Table | None) -> list[str]:
    if doubt := warning(now) or warning(before, "The numbers from before"):
        return [doubt, "So the two cannot be compared."]
    if before.names != now.names:
        return ["The inputs are not the same as before, so the two cannot be compared."]
    sentences = [
        _largest(before, now, subsets.singletons(now.n), "The importance of"),
        _largest(before, now, subsets.pairs(now.n), "The interaction of"),
    ]
    first, second = before.analysis.function, now.analysis.function
    if table and first and second and not unmatched(now.names, table):
        old, new = Ranking(first, table), Ranking(second, table)
        if moved := int(np.count_nonzero(old.ranks != new.ranks)):
            leader = int(new.best_first[0])
            alone = old.ranks[leader] > 1 and np.count_nonzero(new.ranks == 1) == 1
            lead = f", and “{table.labels[leader]}” now comes first" if alone else ""
            sentences.append(f"{moved:,} of {len(table.labels):,} alternatives changed rank{lead}.")
    return [sentence for sentence in sentences if sentence] or ["No importance or pair differs measurably from before."]


def differ(old: Readings, new: Readings) -> NDArray[np.bool_]:
    scale = max(np.abs(old.values).max(initial=0), np.abs(new.values).max(initial=0))
    return np.abs(new.values - old.values) > 2 * (old.errors + new.errors) + 1e-9 * scale


def _largest(before: Study, now: Study, masks: Masks, subject: str) -> str:
    old, new = before.read(masks), now.read(masks)
    changed = differ(old, new)
    if not changed.any():
        return ""
    row = int(np.argmax(np.abs(new.values - old.values).round(12) * changed))
    digits = next(d for d in range(3, 18) if number(old.values[row], digits=d) != number(new.values[row], digits=d))
    start, end = (own.texts(digits)[row] for own in (old, new))
    others = f", the largest of {changed.sum()} changes" if changed.sum() > 1 else ""
    return f"{subject} {now.quoted(subsets.positions(int(masks[row])))} went from {start} to {end}{others}."
