"""Cutting off an input's far tails, for a function that fails only there."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from interaction.maths.inputs import Input, Inputs

_CHANCES = (1e-12, 1e-10, 1e-8)  # of each tail, tried in turn


@dataclass(frozen=True)
class Cut:
    kept: Input
    chance: float  # at most this much is left out on each side


def deeper_cuts(inputs: Inputs, names: Collection[str], so_far: Mapping[str, Cut]) -> dict[str, Cut]:
    """The next cut of each of the named inputs that has one left."""
    cuts = {}
    for given in inputs:
        if given.name not in names:
            continue
        tried = so_far[given.name].chance if given.name in so_far else 0.0
        for chance in _CHANCES:
            if chance > tried and (kept := given.trimmed(chance)) is not given:
                cuts[given.name] = Cut(kept, chance)
                break
    return cuts
