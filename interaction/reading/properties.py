"""Which of the paper's properties a function has, and on what evidence."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
from scipy.sparse.csgraph import connected_components

from interaction.arrays import Floats, Masks
from interaction.reading.findings import is_clear
from interaction.reading.study import Study
from interaction.reading.words import listing
from interaction.sets import subsets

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
    checker = _Checker(study)
    found = [checker.ineffective(), checker.dummy(), checker.additivity(), checker.monotone(1)]
    return [*found, *([checker.monotone(2)] if study.n > 1 else []), checker.self_dual()]


def _yes_or_no(holds: bool) -> str:
    return "Yes" if holds else "No"


class _Checker:
    def __init__(self, study: Study) -> None:
        self._study, self._n, self._form = study, study.n, study.function._form()

    def ineffective(self) -> Property:
        idle, evidence = self._judge(
            lambda terms: np.flatnonzero(~self._inside(terms).any(axis=0)).tolist(), list[int]()
        )
        finding = f"The result never depends on {self._study.quoted(idle)}." if idle else "Every input has some effect."
        return Property("Ineffective inputs", _yes_or_no(bool(idle)), finding, evidence)

    def dummy(self) -> Property:
        def blocks(terms: Masks) -> list[list[int]]:
            inside = self._inside(terms)
            count, labels = connected_components(inside.T @ inside)
            return [np.flatnonzero(labels == label).tolist() for label in range(count)]

        groups, evidence = self._judge(blocks, [list(range(self._n))])
        parts = listing(["{" + listing([self._study.names[i] for i in group]) + "}" for group in groups], 8)
        finding = (
            f"It is a sum of separate parts in {parts}."
            if len(groups) > 1
            else "It does not split into separate parts."
        )
        return Property("Dummy subsets", _yes_or_no(len(groups) > 1), finding, evidence)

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
            return Property("k-additive", "No", f"It needs a term in all {k} inputs at once.", evidence)
        return Property(
            "k-additive", "Yes", f"It is {k}-additive: no index of more than {k} can differ from 0.", evidence
        )

    def monotone(self, size: int) -> Property:
        """A subset whose differences are all 0 is S-increasing too, but is not listed."""
        masks = subsets.singletons(self._n) if size == 1 else subsets.pairs(self._n)
        proved = {mask: self._form.trend(mask) for mask in masks.tolist()}
        signs = {mask: self._signs[mask] if own is None else own for mask, own in proved.items()}
        what, clauses = "input" if size == 1 else "pair", []
        for wanted, claim in (({1}, "Increasing in"), ({-1}, "Decreasing in"), ({1, -1}, "Neither in")):
            chosen = [f"“{self._study.label(mask)}”" for mask, own in signs.items() if own == wanted]
            if chosen:
                clauses.append(f"{claim} {f'every {what}' if len(chosen) == len(signs) > 1 else listing(chosen)}.")
        mixed = [own == {1, -1} for own in signs.values()]
        evidence = PROVED if None not in proved.values() else REFUTED if all(mixed) else NUMERICAL
        rising = [-1 not in own for own in signs.values()]
        holds = "Yes" if all(rising) else "For some" if {1} in signs.values() else "No"
        return Property(f"S-increasing {what}s", holds, " ".join(clauses) or "Every such difference is 0.", evidence)

    def self_dual(self) -> Property:
        holds, evidence = self._form.self_dual, PROVED
        if holds is None:
            points = self._boxes.reshape(-1, self._n)
            gaps = np.add(*(self._values(self._study.function._from_cube(side)) for side in (points, 1 - points))) - 1
            holds = bool(np.nanmax(np.abs(gaps)) < 1e-9)
            evidence = NUMERICAL if holds else REFUTED
        finding = "Its mean is ½, and every other index of even size is 0." if holds else "It differs from its dual."
        return Property("Self-dual", _yes_or_no(holds), finding, evidence)

    def _judge(self, conclude: Callable[[Masks], T], negative: T) -> tuple[T, str]:
        """What the terms imply. The form's word is a proof, unless the values show that it could say more."""
        if self._form.terms is not None and self._form.terms_are_needed:
            return conclude(self._form.terms), PROVED
        seen = conclude(self._seen)
        if seen == negative:
            return seen, REFUTED
        return seen, PROVED if self._form.terms is not None and conclude(self._form.terms) == seen else NUMERICAL

    def _inside(self, terms: Masks) -> Floats:
        return subsets.membership(terms, self._n)

    @cached_property
    def _seen(self) -> Masks:
        return np.array([mask for mask, signs in self._signs.items() if signs], dtype=np.int64)

    @cached_property
    def _boxes(self) -> Floats:
        """Lower and upper corners. Some hug a corner of the cube, which is all that a t-norm lives on."""
        rng = np.random.default_rng(0)
        wide = np.sort(rng.random((2, 96, self._n)), axis=0)
        narrow = wide[0] * 0.95 + 0.05 * np.sort(rng.random(wide.shape), axis=0)
        cornered = wide[:, :32] * np.geomspace(1 / self._n, 1, 32)[:, None]
        return np.hstack([wide, narrow[:, :32], cornered, 1 - cornered[::-1]])

    @cached_property
    def _signs(self) -> dict[int, set[int]]:
        """For each subset tried, the signs that its differences were seen to take."""
        low, high = (self._study.function._from_cube(corners).T[:, None] for corners in self._boxes)
        masks = subsets.up_to(self._n, self._n if self._n <= _ALL_ORDERS_UP_TO else 2)
        batches = np.array_split(self._inside(masks).T[..., None] > 0, 1 + masks.size * low.size // 2**18, axis=1)
        corners = (np.where(upper, high, low).reshape(self._n, -1).T for upper in batches)
        values = np.concatenate([self._values(points) for points in corners]).reshape(masks.size, -1)
        noise = 1e-12 * np.nan_to_num(np.abs(values)).max(axis=0) + 1e-10 * self._study.analysis.std
        for i in range(self._n):
            holders = np.flatnonzero(masks >> i & 1)
            values[holders] -= values[np.searchsorted(masks, masks[holders] ^ (1 << i))]
        taken = {sign: (sign * values[1:] > noise).any(axis=1) & (not self._study.is_constant) for sign in (1, -1)}
        seen = {mask: {sign for sign in taken if taken[sign][row]} for row, mask in enumerate(masks.tolist()[1:])}
        # An index is an average of such differences, so it vouches for one of its own sign that the boxes missed.
        listed = masks[1:][subsets.sizes(masks[1:]) <= self._study.order]
        index = self._study.read(listed)
        for mask, sign in zip(listed.tolist(), (is_clear(index) * np.sign(index.values)).tolist(), strict=True):
            seen[mask] |= {int(sign)} - {0}
        return seen

    def _values(self, points: Floats) -> Floats:
        with np.errstate(all="ignore"):
            values = self._study.function._evaluate(points)
        return np.where(np.isfinite(values), values, np.nan)
