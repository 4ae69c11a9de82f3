"""Several functions' normalized indices, lined up by their variables' names."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from interaction.findings.numbers import Readings
from interaction.findings.study import Study
from interaction.maths.analysis import analyze
from interaction.maths.arrays import Floats
from interaction.maths.functions.base import Function
from interaction.maths.functions.owa import Maximum, Minimum
from interaction.maths.functions.powers import GeometricMean
from interaction.maths.functions.weighted_mean import WeightedMean
from interaction.maths.sets import subsets
from interaction.maths.variables import mask_of


@dataclass(frozen=True)
class Comparison:
    """`r` has a reading for each subset and function; nan where the function lacks a variable or is constant."""

    subsets: list[tuple[str, ...]]
    r: dict[str, Readings]
    left_out: int


def compare(studies: Mapping[str, Study], most: int = 15) -> Comparison:
    """If there are more than `most` subsets, those with the largest |r| in any function."""
    place = {name: i for i, name in enumerate(dict.fromkeys(name for s in studies.values() for name in s.names))}
    strength: dict[tuple[str, ...], float] = {}
    for study in studies.values():
        sizes = np.fmax(np.abs(study.read(study.listed, normalized=True).drawn), 0).round(12)
        for row in np.argsort(-sizes, kind="stable")[: most + 1].tolist():
            subset = tuple(sorted(subsets.members(int(study.listed[row]), study.names), key=place.__getitem__))
            strength[subset] = max(strength.get(subset, 0.0), float(sizes[row]))
    strongest = sorted(strength, key=lambda subset: -strength[subset])[:most]
    rows = sorted(strongest, key=lambda subset: (len(subset), [place[name] for name in subset]))
    return Comparison(rows, {title: _read(study, rows) for title, study in studies.items()}, len(strength) - len(rows))


def marked(studies: Mapping[str, Study]) -> dict[str, Study]:
    return {study.titled(title): study for title, study in studies.items()}


@cache
def classic_importance() -> tuple[Floats, dict[str, Floats]]:
    """Each n up to 20, and r(f,{i}) of the classic symmetric means there."""
    means: dict[str, Callable[[int], Function]] = {
        "Arithmetic mean": lambda n: WeightedMean([1] * n),
        "Geometric mean": lambda n: GeometricMean([1] * n),
        "Minimum": Minimum,
        "Maximum": Maximum,
    }
    r = {name: np.array([analyze(f(n)).normalized("x1") for n in range(1, 21)]) for name, f in means.items()}
    return np.arange(1.0, 21), r


def _read(study: Study, rows: list[tuple[str, ...]]) -> Readings:
    known = [set(subset) <= set(study.names) and len(subset) <= study.depth for subset in rows]
    masks = [mask_of(subset, study.names) if present else 0 for subset, present in zip(rows, known, strict=True)]
    return study.read(np.array(masks), normalized=True)  # r of the empty set is nan
