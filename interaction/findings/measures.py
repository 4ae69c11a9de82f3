"""One pair's interaction in the three measures that the app shows, and how they are related."""

import numpy as np

from interaction.findings.numbers import number
from interaction.findings.study import Study
from interaction.findings.tables import game_indices
from interaction.maths.functions.choquet import Choquet
from interaction.maths.functions.dual import undualized
from interaction.maths.sets.transforms import mobius


def three_measures(study: Study, pair: tuple[int, ...]) -> str:
    """Empty unless the function has a capacity."""
    if (v := study.capacity) is None:
        return ""
    masks, terms = np.array([(1 << pair[0]) | (1 << pair[1])]), mobius(v).values
    if study.read(masks).open[0]:
        return f"The fit leaves the sign of {study.quoted(sorted(pair))} open, whatever its slider shows."
    shapley = number(round(float(game_indices(study)["Shapley"][masks[0]]), 12))
    k = max(map(int.bit_count, np.flatnonzero(np.abs(terms) > 1e-12 * np.abs(terms).max()).tolist()), default=0)
    f = study.analysis.function
    # Möbius terms of 2, 3 and 4 inputs count 1, 1/2 and 1/3 towards Shapley's, and 6/5, 3/5 and 12/35 towards I.
    proportional = k <= 3 and study.parts.inputs.are_uniform and f and isinstance(undualized(f), Choquet)
    sentences = [
        f"Three measures of {study.quoted(sorted(pair))}.",
        f"The Shapley interaction, {shapley}, describes the capacity"
        + ("; here it is also the pair's Möbius term." if k <= 2 else "."),
        f"The index I, {study.read(masks).texts()[0]}, describes the function"
        + (
            "; it is 1.2 times as much, as for any 2- or 3-additive Choquet integral of uniform inputs."
            if proportional
            else ", and is in general no fixed multiple of that."
        ),
    ]
    if not study.is_constant:
        r, spread = study.read(masks, normalized=True).texts()[0], number(study.analysis.std)
        sentences.append(f"Compare shows r = I/(12σ), {r}, where σ ≈ {spread} is the result's standard deviation.")
    return " ".join(sentences)
