"""Saying which inputs lost their far tails, because the function fails there."""

from interaction.findings.amounts import amount
from interaction.findings.numbers import number
from interaction.findings.study import Study
from interaction.findings.words import listing


def cut_remark(study: Study) -> str:
    """Empty if no input was cut."""
    if not (cuts := study.parts.cuts):
        return ""
    kept = []
    for cut in cuts:
        unit = study.unit_of(study.names.index(cut.kept.name))
        kept.append(f"“{cut.kept.name}” to between {amount(cut.kept.low, unit)} and {amount(cut.kept.high, unit)}")
    rarity = number(1 / sum(2 * cut.chance for cut in cuts), digits=1)
    return (
        f"The function has no value far out in a tail, so these numbers cut {listing(kept)}. "
        f"That leaves out at most about 1 case in {rarity}."
    )
