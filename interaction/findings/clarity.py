"""Which numbers stand far enough from zero, and from each other, for a sentence."""

import numpy as np

from interaction.findings.numbers import Readings
from interaction.findings.study import Study
from interaction.maths.arrays import Floats

TIE = 1e-9


def is_clear(readings: Readings) -> Floats:
    return (np.abs(readings.values) > readings.bounds_needed * readings.errors).astype(float)


def leaders_of(strength: Floats, errors: Floats, clear: Floats) -> list[int]:
    """The strongest of those clear of zero first, then all that may be as strong."""
    best = int(np.fmax(clear * strength, -np.inf).argmax())  # passes over nan
    level = np.flatnonzero(strength >= strength[best] * (1 - TIE) - errors[best] - errors).tolist()
    return level if not errors[level].any() else [best, *(i for i in level if i != best)]


def error_of(study: Study) -> str:
    return "the fit's uncertainty" if study.parts.runs else "the numerical error"
