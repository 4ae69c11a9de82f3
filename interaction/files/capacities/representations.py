"""What a capacity file's numbers stand for, and the worths that follow from them."""

import re
from collections.abc import Sequence

import numpy as np

from interaction.files.capacities.entries import Entries, MissingSubsets, representation_in
from interaction.files.capacities.rounding import allowance
from interaction.files.source import NeedsChoice
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import inverse_mobius, shapley

REPRESENTATIONS = {
    "values": "the worth of each coalition",
    "mobius": "Möbius coefficients",
    "shapley": "Shapley values and interactions",
}
_OTHER_INDEX = re.compile(
    r"\b(?:k-SII|n-SII|STII?|FSII?|FBII|BII|CHII|kADD-SHAP|Sobol|Shapley.Taylor|Faith.Shap\w*)\b", re.I
)
_INTERACTIONS = re.compile(r"\b(?:SII|interactions?|synerg\w+|effects?|attributions?|SHAP)\b", re.IGNORECASE)


def representation_of(entries: Entries, masks: Sequence[int], file_name: str) -> str:
    """What the content says counts first. But “value” over a column is too weak a word to overrule the file's name."""
    stated = entries.representation
    if stated == "banzhaf":
        raise InputError("The file holds Banzhaf indices. Give worths, Möbius coefficients or Shapley interactions.")
    titles = entries.titles.replace("_", " ")
    if stated != "mobius" and (index := _OTHER_INDEX.search(titles)) and not _read_as_worths(entries, masks)[0]:
        raise NeedsChoice(
            f"The file speaks of {index[0]} values, which are not worths. Say what the numbers are only if you know: "
            "k-SII, STII and FSII are Möbius coefficients when they go up to the set of all criteria.",
            "representation",
            REPRESENTATIONS,
        )
    if stated and (stated != "values" or entries.exact):
        return stated
    named_mobius = representation_in(file_name) == "mobius"
    if named_mobius and not stated:
        return "mobius"
    is_capacity, gap = _read_as_worths(entries, masks)
    if is_capacity:
        return "values"
    like_mobius = _add_up_to_one(entries.values, entries)
    if named_mobius and like_mobius:
        return "mobius"
    singles = [value for mask, value in zip(masks, entries.values, strict=True) if mask.bit_count() == 1]
    hints = [word in f"{entries.titles} {file_name}".lower() for word in ("shapley", "interaction")]
    # A whole game's lone members may add up to 1 by chance.
    like_shapley = _add_up_to_one(singles, entries) and bool(gap or any(hints))
    if like_shapley and gap and all(hints):
        return "shapley"
    fits = {"mobius": like_mobius and bool(gap or not stated), "shapley": like_shapley}
    if not (others := {kind: REPRESENTATIONS[kind] for kind, fit in fits.items() if fit}):
        if word := _INTERACTIONS.search(titles):
            question = f"The numbers are no capacity as they stand, and the file speaks of “{word[0]}”."
            raise NeedsChoice(f"{gap} {question}".strip(), "representation", REPRESENTATIONS)
        return "values"
    question = f"The numbers are no capacity as they stand, but add up to 1 as {' or '.join(others.values())} do."
    choices = others if gap else {"values": REPRESENTATIONS["values"], **others}
    raise NeedsChoice(f"{gap} {question}".strip(), "representation", choices)


def as_worths(entries: Entries, masks: Sequence[int], representation: str, *, fill: bool) -> SetFunction:
    """`fill` takes terms that are not listed as 0."""
    if representation == "values":
        return entries.assembled(masks)
    try:
        terms = entries.assembled(masks, may_stop_at=1 + (representation == "shapley"), fill=fill or entries.exact)
    except MissingSubsets as error:
        unlisted = "Möbius coefficients" if representation == "mobius" else "interactions"
        raise NeedsChoice(str(error), "missing", {"zero": f"unlisted {unlisted} that are 0"}) from None
    if representation == "mobius":
        return inverse_mobius(terms)
    # Outside shapiq's files, a number beside the empty set is its interaction, which the others determine.
    return _with_interactions(terms, empty=terms.values[0] if entries.exact else 0)


def _with_interactions(index: SetFunction, empty: float) -> SetFunction:
    """The set function with these Shapley interactions. Each is its Möbius term plus a share of the larger ones."""
    sizes, terms = subsets.sizes(subsets.every(index.n)), np.zeros_like(index.values)
    for size in range(sizes[index.values != 0].max(initial=0), 0, -1):
        shares = shapley(inverse_mobius(SetFunction(terms))).values
        terms[sizes == size] = (index.values - shares)[sizes == size]
    terms[0] = empty
    return inverse_mobius(SetFunction(terms, index.names))


def _read_as_worths(entries: Entries, masks: Sequence[int]) -> tuple[bool, str]:
    """Whether the numbers are a capacity as they stand, and a sentence on any subsets that are missing."""
    try:
        v = entries.assembled(masks)
    except MissingSubsets as error:
        return False, str(error)
    return v.is_monotone and v.is_normalized, ""


def _add_up_to_one(numbers: Sequence[float], entries: Entries) -> bool:
    return abs(sum(numbers) - 1) < 1e-5 + len(numbers) * allowance(entries.decimals, "mobius")
