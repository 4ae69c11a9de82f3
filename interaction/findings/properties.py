"""Which of the paper's properties a function has, and on what evidence."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
from scipy.sparse.csgraph import connected_components

from interaction.findings import differences
from interaction.findings.clarity import is_clear
from interaction.findings.study import Study
from interaction.findings.words import listing
from interaction.maths.arrays import Masks
from interaction.maths.errors import InputError
from interaction.maths.functions.form import Form
from interaction.maths.sets import subsets
from interaction.maths.summary import counted

PROVED, NUMERICAL, REFUTED = "proved from its form", "found numerically", "a counterexample was found"
T = TypeVar("T")
_ALL_ORDERS_UP_TO = 8  # variables; past this, differences are tried on single variables and pairs only


@dataclass(frozen=True)
class Property:
    name: str
    holds: str
    finding: str
    evidence: str


def properties(study: Study) -> list[Property]:
    if study.parts.runs:
        raise InputError("Runs cannot show a property that must hold everywhere, so none is claimed of their fit.")
    checker = _Checker(study)
    found = [checker.ineffective(), checker.dummy(), checker.additivity(), checker.monotone(1)]
    # What self-duality says of the indices holds only for uniform inputs.
    dual = [checker.self_dual()] if study.parts.inputs.are_uniform else []
    return [*found, *([checker.monotone(2)] if study.n > 1 else []), *dual]


def _verdict(holds: bool, evidence: str) -> str:
    """A plain yes needs a proof."""
    return "No" if not holds else "Yes" if evidence == PROVED else "Where tried"


class _Checker:
    def __init__(self, study: Study) -> None:
        self._study, self._n, self._form = study, study.n, study.parts.form
        if study.is_proved_constant:
            self_dual = abs(study.analysis.mean - 0.5) < 1e-13
            self._form = Form(np.zeros(0, dtype=np.int64), True, lambda _: set(), self_dual)

    def ineffective(self) -> Property:
        """An input that the form holds may act in a branch too rare to find, so only the form can clear it."""
        name, quoted, inputs = "Ineffective inputs", self._study.quoted, range(self._n)
        idle = [i for i in inputs if self._proved_signs(1 << i) == set()]
        unseen = [i for i in inputs if i not in idle and not self._has_effect(i)]
        remark = f"No effect of {quoted(unseen)} was seen at the points tried." if unseen else ""
        if idle:
            return Property(name, "Yes", f"The result never depends on {quoted(idle)}. {remark}".strip(), PROVED)
        if unseen:
            return Property(name, "Not settled", remark, NUMERICAL)
        return Property(name, "No", "Every input has some effect.", PROVED if self._form.terms_are_needed else REFUTED)

    def dummy(self) -> Property:
        def blocks(terms: Masks) -> list[list[int]]:
            inside = subsets.membership(terms, self._n)
            count, labels = connected_components(inside.T @ inside)
            return [np.flatnonzero(labels == label).tolist() for label in range(count)]

        groups, evidence = self._judge(blocks, [list(range(self._n))])
        parts = listing(["{" + listing([self._study.names[i] for i in group]) + "}" for group in groups], 8)
        split = f"{_subject(evidence)} a sum of separate parts in {parts}."
        finding = split if len(groups) > 1 else "It does not split into separate parts."
        return Property("Dummy subsets", _verdict(len(groups) > 1, evidence), finding, evidence)

    def additivity(self) -> Property:
        def order(terms: Masks) -> int:
            return max(1, int(subsets.sizes(terms).max(initial=0)))

        if self._n > _ALL_ORDERS_UP_TO and not self._form.terms_are_needed and order(self._seen) > 1:
            k, evidence = self._n if self._form.terms is None else order(self._form.terms), PROVED
            if k == self._n:
                return Property("k-additive", "Not settled", "It is not additive; larger k were not tried.", REFUTED)
        else:
            k, evidence = self._judge(order, self._n)
        if k == self._n > 1:
            return Property("k-additive", "No", f"It needs a term in all {counted(k, 'input')} at once.", evidence)
        so = f": no index of more than {k} can differ from 0" if evidence == PROVED and self._n > 1 else ""
        return Property("k-additive", _verdict(True, evidence), f"{_subject(evidence)} {k}-additive{so}.", evidence)

    def monotone(self, size: int) -> Property:
        """A subset whose differences are all 0 is S-increasing too, but is not listed."""
        masks = subsets.singletons(self._n) if size == 1 else subsets.pairs(self._n)
        proved = {mask: self._proved_signs(mask) for mask in masks.tolist()}
        signs = {mask: self._signs[mask] if own is None else own for mask, own in proved.items()}
        what, clauses = "input" if size == 1 else "pair", []
        for wanted, claim in (({1}, "Increasing in"), ({-1}, "Decreasing in"), ({1, -1}, "Neither in")):
            if chosen := [mask for mask, own in signs.items() if own == wanted]:
                labels = [f"“{self._study.label(mask)}”" for mask in chosen]
                sure = len(wanted) == 2 or all(proved[mask] for mask in chosen)
                which = f"every {what}" if len(chosen) == len(signs) > 1 else listing(labels)
                clauses.append(f"{claim} {which}{'' if sure else ' at the points tried'}.")
        rising, some = all(-1 not in own for own in signs.values()), {1} in signs.values()
        evidence = PROVED if None not in proved.values() else NUMERICAL if rising or some else REFUTED
        holds = "For some" if some and not rising else _verdict(rising, evidence)
        flat = f"Every such difference is 0{'' if evidence == PROVED else ' at the points tried'}."
        return Property(f"S-increasing {what}s", holds, " ".join(clauses) or flat, evidence)

    def self_dual(self) -> Property:
        holds, evidence, analysis = self._form.self_dual, PROVED, self._study.analysis
        if holds is None:
            off_centre = not self._study.doubt and abs(analysis.mean - 0.5) > 3 * analysis.error() + 1e-9
            uneven = any(mask.bit_count() % 2 == 0 for mask in self._index_signs)
            holds = not (off_centre or uneven or differences.differs_from_dual(self._study.parts))
            evidence = NUMERICAL if holds else REFUTED
        finding = {
            "Yes": "Its mean is ½, and every other index of even size is 0.",
            "Where tried": "At the points tried it equals its dual.",
            "No": "It differs from its dual.",
        }
        return Property("Self-dual", verdict := _verdict(holds, evidence), finding[verdict], evidence)

    def _judge(self, conclude: Callable[[Masks], T], negative: T) -> tuple[T, str]:
        """What the terms imply. The form's word is a proof, unless the values show that it could say more."""
        if self._n == 1:
            return negative, PROVED
        if self._form.terms is not None and self._form.terms_are_needed:
            return conclude(self._form.terms), PROVED
        seen = conclude(self._seen)
        if seen == negative:
            return seen, REFUTED
        return seen, PROVED if self._form.terms is not None and conclude(self._form.terms) == seen else NUMERICAL

    def _proved_signs(self, mask: int) -> set[int] | None:
        signs, terms = self._form.trend(mask), self._form.terms
        return set() if signs is None and terms is not None and not (terms & mask == mask).any() else signs

    def _has_effect(self, i: int) -> bool:
        if self._proved_signs(1 << i) or (self._seen >> i & 1).any():
            return True
        total, error = self._study.parts.total_effect(i)
        return not self._study.doubt and total - error > 1e-9

    @cached_property
    def _seen(self) -> Masks:
        """The subsets with a difference other than 0, but for those where the form shows it to be rounding."""
        seen = [mask for mask, signs in self._signs.items() if signs and self._proved_signs(mask) != set()]
        return np.array(seen, dtype=np.int64)

    @cached_property
    def _index_signs(self) -> dict[int, int]:
        """An index is an average of differences, so it vouches for one of its own sign."""
        index = self._study.read(self._study.listed)
        signs = (is_clear(index) * np.sign(index.values) * (not self._study.doubt)).tolist()
        return {mask: int(sign) for mask, sign in zip(self._study.listed.tolist(), signs, strict=True) if sign}

    @cached_property
    def _signs(self) -> dict[int, set[int]]:
        """For each subset tried, the signs that its differences are known to take."""
        study, masks = self._study, subsets.up_to(self._n, self._n if self._n <= _ALL_ORDERS_UP_TO else 2)
        if study.is_constant and not study.doubt:
            return {mask: set() for mask in masks.tolist()}
        seen = differences.signs_on_boxes(study.parts, masks)
        for mask, sign in self._index_signs.items():
            seen.setdefault(mask, set()).add(sign)
        for i in range(self._n):
            if len(seen[1 << i]) < 2 and self._proved_signs(1 << i) is None:
                seen[1 << i] |= differences.signs_on_lines(study.parts, i)
        return seen


def _subject(evidence: str) -> str:
    return "It is" if evidence == PROVED else "At the points tried it is"
