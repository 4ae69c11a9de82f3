"""Uniform draws from a polytope of capacities, by billiard walks side by side.

A ball flies in a random direction for a random time and bounces off the walls, which leaves the uniform distribution
as it is. The walk is in the Möbius coefficients themselves, since what is uniform in lifted unknowns is not uniform in
them, and along axes in which the polytope is about as wide one way as another.
"""

from collections.abc import Callable, Iterator

import numpy as np
from scipy import linalg

from interaction.decisions.solver import Unsolved
from interaction.decisions.space import CapacitySpace, Constraints, Polytope
from interaction.maths.arrays import Floats, Masks

Progress = Callable[[float], None]

_FLAT = 1e-9  # a width below this is an equality
_PLAY = 3e-8  # every wall stands back by this, so that those of an equality are never met
_FLIGHT = 1.5  # the mean time between draws, at a speed of one standard deviation along each axis
_MOST_ROUNDS = 60


def quietly(done: float) -> None:
    """The Progress that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda done: progress(start + (end - start) * done)


class Walk:
    """Once built, its chains have forgotten their start. It does not change afterwards, so threads may share it."""

    def __init__(self, space: CapacitySpace, constraints: Constraints, progress: Progress = quietly) -> None:
        self._space, (rows, ends) = space, constraints
        self.corners, spans = _extent(Polytope(space, constraints), space.size, part_of(progress, 0, 0.2))
        if space.k > 2:
            rows, ends = np.vstack([rows, -space.gains]), np.append(ends, np.zeros(len(space.gains)))
        self._rows, self._ends = rows, ends + _PLAY
        self.dimension = len(spans)
        self.chains = 2048 if self.dimension <= 10 else 512 if self.dimension <= 24 else 256
        self._centre, self._axes = self.corners.mean(axis=0), spans / (2 * self.dimension + 2)
        self._start = np.zeros((self.chains, self.dimension))
        self.cost = 1.0
        """Roughly the arithmetic in one draw from every chain."""
        if self.dimension:
            self._settle(part_of(progress, 0.2, 1))

    def draws(self, seed: int, flights: int = 1) -> Iterator[Floats]:
        """Without end, an m from each chain. The chains are independent, but a chain's draws are not quite."""
        rng, places = np.random.default_rng([seed, 1]), self._start
        while True:
            for _ in range(flights if self.dimension else 0):
                places, _ = self._fly(places, rng)
            yield self._centre + places @ self._axes

    def _settle(self, progress: Progress) -> None:
        """Refits the axes to where the chains have been, until that no longer changes them."""
        rng, calm = np.random.default_rng(0), 0
        flights = 2 + 4 * self.dimension // self.chains
        noise = (1 + (self.dimension / self.chains / flights * 2) ** 0.5) ** 2  # in the variances of so few draws
        for done in range(_MOST_ROUNDS):
            visited = []
            for flight in range(flights):
                self._start, self.cost = self._fly(self._start, rng)
                visited.append(self._start)
                progress(1 - 0.75 ** (done + flight / flights))
            mean = np.vstack(visited).mean(axis=0)
            apart = np.vstack(visited) - mean
            variances, directions = np.linalg.eigh(apart.T @ apart / len(apart))
            calm += variances[-1] < 1.5 * noise**1.5 and mean @ mean < 0.25 + 4 * self.dimension / self.chains
            self._centre = self._centre + mean @ self._axes
            self._axes = (directions * variances**0.5).T @ self._axes
            self._start = (self._start - mean) @ directions / variances**0.5
            if calm == 2:
                return
        raise Unsolved("The draws did not spread evenly over the compatible capacities. Try a smaller k.")

    def _fly(self, start: Floats, rng: np.random.Generator) -> tuple[Floats, float]:
        """Where each ball comes to rest, and the work that took."""
        walls, room = self._rows @ self._axes.T, self._ends - self._rows @ self._centre
        rested, flying = start.copy(), np.arange(len(start))
        place, speed = start, rng.standard_normal(start.shape)
        left, work = rng.uniform(0.5, 1.5, len(start)) * _FLIGHT, 0
        slack, rates = room - place @ walls.T, speed @ walls.T
        overlaps = walls @ walls.T if self._space.k > 2 else None  # with many walls, looking up beats multiplying
        for _ in range(200 * (self.dimension + 10)):  # a ball still flying after that stays where it started
            work += flying.size
            time, wall = _first_hit(slack, rates, left)
            normal = walls[wall]
            if self._space.k <= 2:
                self._meet_monotonicity(place, speed, time, normal)
            place, left = place + time[:, None] * speed, left - time
            slack -= rates * time[:, None]
            if not (going := left > 0).all():
                rested[flying[~going]] = place[~going]
                if not going.any():
                    break
                flying, wall = flying[going], wall[going]
                place, speed, left, slack, rates, normal = (
                    own[going] for own in (place, speed, left, slack, rates, normal)
                )
            push = (2 * np.vecdot(speed, normal) / np.vecdot(normal, normal))[:, None]
            speed -= push * normal
            rates = speed @ walls.T if overlaps is None else rates - push * overlaps[wall]
        return rested, work * (len(walls) + 4 * self.dimension + 400)

    def _meet_monotonicity(self, place: Floats, speed: Floats, time: Floats, normal: Floats) -> None:
        """Shortens `time` and replaces `normal` wherever some mᵢ + Σⱼ min(0, mᵢⱼ) reaches zero first.

        That stands for 2^(n−1) walls. It is concave along a line, so Newton's method from the far end finds the first.
        """
        n, incidence = self._space.n, self._space.incidence
        single_axes, pair_axes = self._axes[:, :n], self._axes[:, n:]
        singles, pairs = place @ single_axes + (self._centre[:n] + _PLAY), place @ pair_axes + self._centre[n:]
        single_rates, pair_rates = speed @ single_axes, speed @ pair_axes
        balls = np.arange(len(place))
        for _ in range(n * n):
            negative = (pairs + time[balls, None] * pair_rates < 0).astype(float)
            slack, rates = singles + (negative * pairs) @ incidence, single_rates + (negative * pair_rates) @ incidence
            sooner, criterion = _first_hit(slack, -rates, time[balls])
            if not (hit := np.flatnonzero(sooner < time[balls] * (1 - 1e-12))).size:
                return
            balls, criterion = balls[hit], criterion[hit]
            time[balls] = sooner[hit]
            normal[balls] = single_axes.T[criterion] + (negative[hit] * incidence.T[criterion]) @ pair_axes.T
            singles, pairs, single_rates, pair_rates = singles[hit], pairs[hit], single_rates[hit], pair_rates[hit]


def _first_hit(slack: Floats, rates: Floats, longest: Floats) -> tuple[Floats, Masks]:
    """For each ball, when and which slack is first used up. The time is at most `longest`."""
    urgency = np.maximum(slack, 1e-100)
    np.divide(rates, urgency, out=urgency)
    wall = urgency.argmax(axis=1)
    return np.minimum(longest, 1 / np.maximum(urgency[np.arange(wall.size), wall], 1e-100)), wall


def _extent(polytope: Polytope, size: int, progress: Progress) -> tuple[Floats, Floats]:
    """Corners that span the polytope, and one chord between them for each of its dimensions.

    Each is the widest across a direction at right angles to those before. That finds
    equalities whether they were stated or only follow, and the thin directions too.
    """
    corners, spans, unseen = [], [], np.eye(size)
    while len(unseen):
        low, high = polytope.lowest(unseen[0]), polytope.lowest(-unseen[0])
        corners += [low, high]
        if unseen[0] @ (high - low) > _FLAT:
            spans.append(high - low)
            unseen = linalg.qr((unseen @ spans[-1])[:, None])[0].T[1:] @ unseen
        else:
            unseen = unseen[1:]
        progress(1 - len(unseen) / size)
    return np.array(corners), np.reshape(spans, (-1, size))
