"""What a capacity file lists, before it is checked for gaps and repeats."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction, check_size
from interaction.maths.summary import first_few
from interaction.maths.variables import default_names, natural_key

_MOBIUS = re.compile(r"m(?:o|ö|oe|ø)bius|\bmass(?:es)?\b|\b[am] ?\([A-Z]\)|dividend", re.IGNORECASE)
_VALUES = re.compile(
    r"capacit|\bvalues?\b|valeur|wert\b|worth|measure|game|fm\.weights|\b(?:v|mu|μ|µ|nu)\b", re.IGNORECASE
)
INDEX_NAME = re.compile("shapley|banzhaf", re.IGNORECASE)
_SHOWN = 6


def representation_in(words: str) -> str | None:
    words = words.replace("_", " ")
    if _MOBIUS.search(words):
        return "mobius"
    return index[0].lower() if (index := INDEX_NAME.search(words)) else "values" if _VALUES.search(words) else None


@dataclass(frozen=True)
class Entries:
    """`masks` is None for a bare vector, whose `order` may not be known."""

    values: Sequence[float]
    masks: Sequence[int] | None = None
    names: Sequence[str] | None = None
    representation: str | None = None
    order: str | None = None
    decimals: int = 0  # that the numbers were written with
    titles: str = ""  # what stands above the list
    notes: Sequence[str] = ()
    exact: bool = False  # the format fixes the representation, and leaves out terms that are 0

    @classmethod
    def of_members(
        cls,
        members: Sequence[Sequence[str]],
        values: Sequence[float],
        representation: str | None,
        names: Sequence[str] | None = None,
    ) -> "Entries":
        """From subsets as lists of names, or of numbers counted from 0 or from 1."""
        tokens = {token for subset in members for token in subset}
        if not tokens:
            raise InputError("The file names no criteria.")
        if all(token.isdecimal() and len(token) < 3 for token in tokens) and not tokens <= set(names or ()):
            first = min(1, *map(int, tokens))
            place = {token: int(token) - first for token in tokens}
            count = max(place.values()) + 1
            names = names if names and len(names) >= count else default_names(count)
        else:
            check_size(len({token.casefold() for token in tokens}))
            members = _in_one_case(members)
            tokens = {token for subset in members for token in subset}
            names = names if names and tokens <= set(names) else _usual_order(members, tokens)
            place = {name: i for i, name in enumerate(names)}
        check_size(len(names))
        for subset in members:
            if len({place[token] for token in subset}) < len(subset):
                raise InputError(f"The subset {{{', '.join(subset)}}} has a member twice.")
        return cls(values, [sum(1 << place[token] for token in subset) for subset in members], names, representation)

    def assembled(self, masks: Sequence[int], *, may_stop_at: int | None = None, fill: bool = False) -> SetFunction:
        """All subsets past some size, `may_stop_at` or more, may be absent, as in a k-additive Möbius transform."""
        names = self.names or default_names(max(1, max(masks).bit_length()))
        check_size(n := len(names))
        if repeated := [mask for mask, count in Counter(masks).items() if count > 1]:
            raise InputError(f"Listed more than once: {_listing(repeated, names)}.")
        values = np.full(1 << n, np.nan)
        values[0], values[list(masks)] = 0, self.values
        absent = np.flatnonzero(np.isnan(values))
        if may_stop_at:
            absent = absent[subsets.sizes(absent) <= max(may_stop_at, *(mask.bit_count() for mask in masks))]
        if absent.size and not fill:
            raise MissingSubsets(f"No value is given for {_listing(subsets.by_size(absent, n).tolist(), names)}.")
        return SetFunction(np.nan_to_num(values), names)


class MissingSubsets(InputError):
    pass


def _listing(masks: Sequence[int], names: Sequence[str]) -> str:
    return first_few(masks, _SHOWN, lambda mask: "{" + ", ".join(subsets.members(mask, names)) + "}")


def _in_one_case(members: Sequence[Sequence[str]]) -> Sequence[Sequence[str]]:
    """“Cost” and “cost” are one criterion, spelt as it is alone, unless the file lists each alone."""
    alone = {subset[0] for subset in members if len(subset) == 1}
    spelling = {token.casefold(): token for subset in sorted(members, key=len, reverse=True) for token in subset}
    return [[token if token in alone else spelling[token.casefold()] for token in subset] for subset in members]


def _usual_order(members: Sequence[Sequence[str]], tokens: set[str]) -> list[str]:
    """The order that the subsets agree on, else natural order. The order of the rows never matters."""
    pairs = {pair for subset in members if len(subset) == 2 for pair in combinations(subset, 2)}
    earlier = Counter(second for _, second in pairs)
    agreed = sorted(sorted(tokens, key=natural_key), key=earlier.__getitem__)
    place = {name: i for i, name in enumerate(agreed)}
    consistent = all(list(subset) == sorted(subset, key=place.__getitem__) for subset in members)
    complete = len(pairs) == len(tokens) * (len(tokens) - 1) // 2
    return agreed if consistent and complete else sorted(tokens, key=natural_key)
