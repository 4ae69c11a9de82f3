"""The four forms in which a scenario holds a capacity. Each builds it, resizes it and offers its sliders."""

from abc import abstractmethod
from functools import lru_cache, partial
from math import ceil, floor

import numpy as np
from msgspec.structs import replace

from interaction.decisions.value import Numbers, Value
from interaction.explorer.scenario.sliders import Slider, numbers, padded, with_item, with_item_last
from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.sets import capacities, editing, subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import banzhaf


class _Form(Value, frozen=True, tag_field="form"):
    @abstractmethod
    def call(self) -> "partial[SetFunction]":
        """Left unmade, so that it can also be written out as code."""

    def build(self) -> SetFunction:
        return self.call()()


class Coalitions(_Form, frozen=True, tag="coalitions"):
    """A value for every coalition, in binary order."""

    values: Numbers

    @classmethod
    def near(cls, v: SetFunction, *, game: bool) -> "Coalitions":
        return cls(tuple(v.values.tolist()))

    @property
    def n(self) -> int:
        return len(self.values).bit_length() - 1

    def call(self) -> "partial[SetFunction]":
        return partial(SetFunction, self.values)

    def resized(self, n: int, *, game: bool) -> "Coalitions":
        return Coalitions(tuple(editing.resize(np.array(self.values), n, normalize=not game).tolist()))

    def sliders(self, names: tuple[str, ...], *, game: bool) -> "list[Slider[Capacity]]":
        if self.n > limits.SLIDER_VARIABLES:
            return []

        def move(mask: int, value: float) -> Coalitions:
            if game:
                return Coalitions(with_item(self.values, mask, value))
            return Coalitions(tuple(editing.push(np.array(self.values), mask, value).tolist()))

        masks = subsets.all_by_size(self.n).tolist()
        groups = {0: "No variable", 1: "Worth of each alone", 2: "Worth of each pair", self.n: "Worth of all together"}

        def slider(mask: int) -> Slider[Capacity]:
            label, size = subsets.label(mask, names), mask.bit_count()
            group = groups.get(size, f"Worth of each group of {size}")
            return Slider(f"coalition:{mask}", label, self.values[mask], partial(move, mask), group=group)

        return [_for_a_game(slider(mask)) for mask in masks] if game else [slider(mask) for mask in masks[1:-1]]


class TwoAdditive(_Form, frozen=True, tag="two_additive"):
    """Shapley values, and Shapley interactions for the pairs 12, 13, …, 23, …."""

    importance: Numbers
    interactions: Numbers

    @classmethod
    def near(cls, v: SetFunction, *, game: bool) -> "TwoAdditive":
        importance, interactions = editing.two_additive_parts(v, monotone=not game)
        return cls(numbers(importance), numbers(interactions))

    @property
    def n(self) -> int:
        return len(self.importance)

    def call(self) -> "partial[SetFunction]":
        return partial(capacities.two_additive, self.importance, self.interactions)

    def resized(self, n: int, *, game: bool) -> "TwoAdditive":
        return self.near(SetFunction(editing.resize(self.build().values, n, normalize=not game)), game=game)

    def sliders(self, names: tuple[str, ...], *, game: bool) -> "list[Slider[Capacity]]":
        importance, interactions = np.array(self.importance), np.array(self.interactions)
        floors, ceilings = editing.importance_limits(interactions, self.n)
        reach = editing.interaction_limits(importance, interactions)

        def move_single(i: int, value: float) -> TwoAdditive:
            if game:
                return self.but(importance=with_item(self.importance, i, value))
            return self.but(importance=numbers(editing.move_importance(importance, interactions, i, value)))

        def move_pair(position: int, value: float) -> TwoAdditive:
            return self.but(interactions=with_item(self.interactions, position, value))

        sliders: list[Slider[Capacity]] = []
        group = "Importance (Shapley value)"
        for i, (name, value) in enumerate(zip(names, self.importance, strict=True)):
            allowed, move = (float(floors[i]), float(ceilings[i])), partial(move_single, i)
            sliders.append(Slider(f"importance:{i}", name, value, move, allowed=allowed, group=group))
        # In a game an input may lower the result, and the two words would then mislead.
        group = "Shapley interaction (Möbius term)" + ("" if game else ": −\u00a0redundant, +\u00a0complementary")
        for i, (mask, value) in enumerate(zip(subsets.pairs(self.n).tolist(), self.interactions, strict=True)):
            allowed, move = (-float(reach[i]), float(reach[i])), partial(move_pair, i)
            label = subsets.label(mask, names)
            sliders.append(Slider(f"pair:{mask}", label, value, move, (-1, 1), allowed=allowed, group=group))
        return list(map(_for_a_game, sliders)) if game else sliders


class LambdaMeasure(_Form, frozen=True, tag="lambda"):
    densities: Numbers

    @classmethod
    def near(cls, v: SetFunction, *, game: bool) -> "LambdaMeasure":
        return cls._solvable(np.clip(v.values[subsets.singletons(v.n)], 0, 1))

    @classmethod
    def _solvable(cls, densities: Floats) -> "LambdaMeasure":
        if np.count_nonzero(densities) < 2 and densities.max() < 1:
            densities = np.maximum(densities, 0.05 if densities.size > 1 else 1)
        return cls(numbers(densities))

    @property
    def n(self) -> int:
        return len(self.densities)

    def call(self) -> "partial[SetFunction]":
        return partial(capacities.lambda_measure, self.densities)

    def resized(self, n: int, *, game: bool) -> "LambdaMeasure":
        return self._solvable(np.array(padded(self.densities, n, 0.0)))

    def sliders(self, names: tuple[str, ...], *, game: bool) -> "list[Slider[Capacity]]":
        def move(i: int, value: float) -> LambdaMeasure:
            return LambdaMeasure(with_item(self.densities, i, value))

        group = f"Worth of each alone; λ = {capacities.sugeno_lambda(self.densities):.4g}".replace("-", "−")
        return [
            Slider(f"density:{i}", name, self.densities[i], partial(move, i), group=group)
            for i, name in enumerate(names)
        ]


class Vote(_Form, frozen=True, tag="vote"):
    weights: Numbers
    quota: float

    @classmethod
    def near(cls, v: SetFunction, *, game: bool) -> "Vote":
        """Weights in proportion to the Banzhaf values, and the quota that lets as many coalitions win as v does."""
        power = np.maximum(banzhaf(v).values[subsets.singletons(v.n)], 0)
        weights = np.round(10 * power / power.max()) if power.any() else np.ones(v.n)
        weights /= np.gcd.reduce(weights.astype(int))
        totals = np.sort(subsets.membership(subsets.every(v.n), v.n) @ weights)
        return cls(numbers(weights), max(1.0, float(totals[-max(1, int(np.sum(v.values >= 0.5)))])))

    @property
    def n(self) -> int:
        return len(self.weights)

    def call(self) -> "partial[SetFunction]":
        return partial(capacities.weighted_vote, self.weights, self.quota)

    def resized(self, n: int, *, game: bool) -> "Vote":
        weights = padded(self.weights, n, 0.0)
        return self._with_weights(weights if any(weights) else (1.0,) * n)

    def sliders(self, names: tuple[str, ...], *, game: bool) -> "list[Slider[Capacity]]":
        step = 1.0 if all(number == floor(number) for number in (*self.weights, self.quota)) else 0.01
        total = _total(self.weights)
        track, group = (min(step, total), total), f"Votes needed to win, out of {total:,.15g}"
        quota: Slider[Capacity] = Slider(
            "quota", "Quota", self.quota, partial(Vote, self.weights), track, step, (0, total), group
        )

        def move(i: int, value: float) -> Vote:
            return self._with_weights(with_item(self.weights, i, value))

        top = 1 if max(self.weights) <= 1 and step < 1 else 10 * ceil(max(self.weights) / 10)
        return [quota] + [
            Slider(f"vote:{i}", name, self.weights[i], partial(move, i), (0, top), step, (0, 1e12), group="Votes")
            for i, name in enumerate(names)
        ]

    def _with_weights(self, weights: Numbers) -> "Vote":
        if not any(weights):
            raise InputError("At least one voter needs a vote.")
        return Vote(weights, min(self.quota, _total(weights)))


def _for_a_game(slider: "Slider[Capacity]") -> "Slider[Capacity]":
    return replace(slider, track=(-1, 1), allowed=(-1e6, 1e6))


@lru_cache(maxsize=32)
def _total(weights: Numbers) -> float:
    """The sum as typed, rounded down if need be: a quota equal to it must be reachable."""
    exact = sum(map(capacities.as_typed, weights))
    return float(exact) if capacities.as_typed(float(exact)) <= exact else float(np.nextafter(float(exact), 0))


Capacity = Coalitions | TwoAdditive | LambdaMeasure | Vote


def with_input_last(capacity: Capacity, position: int) -> Capacity:
    """The same capacity, with its inputs in another order."""
    if isinstance(capacity, Vote):
        return capacity.but(weights=with_item_last(capacity.weights, position))
    if isinstance(capacity, LambdaMeasure):
        return LambdaMeasure(with_item_last(capacity.densities, position))
    bits = 1 << np.array(with_item_last(range(capacity.n), position))
    masks = subsets.membership(subsets.every(capacity.n), capacity.n) @ bits
    return capacity.near(SetFunction(capacity.build().values[masks.astype(int)]), game=True)
