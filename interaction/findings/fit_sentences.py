"""What may be said of a fitted capacity: only what holds across its ranges."""

import numpy as np

from interaction.findings.pairs import Pair, chosen_sentence
from interaction.findings.ranges import Ranges
from interaction.findings.study import Study
from interaction.findings.words import listing
from interaction.maths.sets import subsets
from interaction.maths.summary import counted


def fit_findings(study: Study, ranges: Ranges, pair: Pair = ()) -> dict[str, str]:
    assumed = "With k = 1, pairs are 0 by assumption: this fit cannot find an interaction." * (ranges.k == 1 < study.n)
    chosen = chosen_sentence(study, pair) if pair else ""
    if not ranges.ends or study.n == 1:
        return {"pairs": chosen or assumed * bool(study.vanishes(subsets.pairs(study.n)).all())}
    return {"importance": _importance(study, ranges), "pairs": chosen or assumed or _pairs(study, ranges)}


def _importance(study: Study, ranges: Ranges) -> str:
    slopes = study.read(subsets.singletons(study.n))
    low, high = slopes.extremes.T
    top = int(low.argmax())
    rivals = np.flatnonzero(high >= low[top] - 1e-5).tolist()
    if len(rivals) == 1:
        size = slopes.range_texts()[top] or slopes.texts()[top]
        how = "by the 95% intervals" if ranges.scores else "under every capacity that the statements allow"
        return f"{study.quoted([top])} has the strongest trend ({size}), {how}."
    who = "all the inputs" if len(rivals) == study.n > 2 else study.quoted(rivals)
    return f"The {ranges.noun}s of {who} overlap, so they single out no input as the most important."


def _pairs(study: Study, ranges: Ranges) -> str:
    masks = subsets.pairs(study.n)
    twists, said = study.read(masks), []
    sizes = [spread or value for spread, value in zip(twists.range_texts(), twists.texts(), strict=True)]
    for sign, kind in ((1, "complementary"), (-1, "redundant")):
        rows = [row for row in np.argsort(-sign * twists.drawn, kind="stable").tolist() if sign * twists.drawn[row] > 0]
        if named := [f"“{study.label(int(masks[row]))}” ({sizes[row]})" for row in rows]:
            said.append(f"{listing(named, 3)} {'is' if len(named) == 1 else 'are'} {kind}.")
    if count := int(twists.open.sum()):
        which = "the pair" if len(masks) == 1 else "every pair" if count == len(masks) else ""
        which = which or f"{count} of the {len(masks)} pairs"
        said.append(f"The {'scores' if ranges.scores else 'statements'} leave the sign of {which} open.")
    if ranges.doubtful:
        intervals = counted(len(ranges.doubtful), "interval leaves", "intervals leave")
        said.append(f"Of those, {intervals} out 0, but chance or a curve in one criterion could explain that.")
    return " ".join(said) or "Every pair's interaction is 0."
