"""Boxes that close in on rare combinations of discrete values, for a function that has no bounds to guide the search.

Three events of chance 0.005 come together once in eight million points, but they make only eight combinations. So the
function is probed with every value of a discrete input equally likely, and what the probes show stands in for bounds.
"""

from dataclasses import dataclass

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats, Masks
from interaction.maths.inputs import Discrete
from interaction.maths.quadrature.integrand import TOP, Bounds, Integrand
from interaction.maths.quadrature.points import corner_points, sobol_points
from interaction.maths.quadrature.strata import NEGLIGIBLE, Strata, usual_range

_MOST_BOXES = 256
_LOG2_FIRST_PROBES, _LOG2_LATER_PROBES = 14, 6
_SURPRISE = 1.5  # times the range of an ordinary sample


@dataclass(frozen=True, eq=False)
class _Box:
    """For each discrete input, the values from place `first` up to but not including `stop`."""

    first: Masks
    stop: Masks
    volume: float
    places: Masks  # of the probes in this box: a row for each discrete input
    results: Floats

    @property
    def width(self) -> float:
        return float(np.ptp(self.results)) if self.results.size else 0.0

    @property
    def risk(self) -> float:
        """How much of σ could lie in differences within this box."""
        return float(self.volume**0.5 * self.width)


def around_rare_values(f: Integrand, pilot: Floats, most: int) -> Strata:
    """The whole cube, unless the probes show much that the `pilot` sample does not."""
    search = _Search(f)
    if not search.axes:
        return Strata.whole_cube(f.n)
    boxes, usual = [search.first_box()], float(usual_range(pilot))
    if np.ptp(np.concatenate([boxes[0].results, pilot])) <= _SURPRISE * np.ptp(pilot):
        return Strata.whole_cube(f.n)
    while len(boxes) < min(most, _MOST_BOXES):
        divisible = [box for box in boxes if box.width > _SURPRISE * usual and (box.stop - box.first > 1).any()]
        worst = max(divisible, key=lambda box: box.risk, default=None)
        if worst is None or worst.risk <= NEGLIGIBLE**2 * usual:
            break
        boxes.remove(worst)
        boxes += search.halves(worst)
    return search.strata(boxes, pilot)


class _Search:
    def __init__(self, f: Integrand) -> None:
        self._f = f
        self.axes = [axis for axis, variable in enumerate(f.inputs) if isinstance(variable, Discrete)]
        self._discrete = [variable for variable in f.inputs if isinstance(variable, Discrete)]

    def first_box(self) -> _Box:
        stop = np.array([variable.values.size for variable in self._discrete])
        points = sobol_points(self._f.n, _LOG2_FIRST_PROBES)
        corners = corner_points(self._f.n)
        at_corners = points[:, : corners.shape[1]].copy()
        at_corners[self.axes] = corners[self.axes]
        unprobed = _Box(0 * stop, stop, 1.0, np.zeros((stop.size, 0), dtype=np.int64), np.zeros(0))
        return self._probed(unprobed, np.hstack([points, at_corners]))

    def halves(self, box: _Box) -> list[_Box]:
        """Cut across the input that leaves the least risk."""
        cuts = [self._cut(box, row) for row in np.flatnonzero(box.stop - box.first > 1).tolist()]
        best = min(cuts, key=lambda pair: np.hypot(pair[0].risk, pair[1].risk))
        return [self._probed(half, sobol_points(self._f.n, _LOG2_LATER_PROBES)) for half in best]

    def strata(self, boxes: list[_Box], pilot: Floats) -> Strata:
        lower, upper = np.zeros((self._f.n, len(boxes))), np.ones((self._f.n, len(boxes)))
        for row, (axis, variable) in enumerate(zip(self.axes, self._discrete, strict=True)):
            first, stop = np.array([(box.first[row], box.stop[row]) for box in boxes]).T
            below = np.append(0, np.cumsum(variable.chances))
            above = np.append(np.cumsum(variable.chances[::-1])[::-1], -TOP)
            from_top = below[first] >= 0.5
            lower[axis] = np.where(from_top, -above[first], below[first])
            upper[axis] = np.where(from_top, -above[stop], below[stop])
        seen = [box.results if box.results.size else pilot for box in boxes]
        low, high = np.array([(results.min(), results.max()) for results in seen]).T
        # A heavy tail of the result is looked for in one box, whose points all weigh the same.
        watched = np.arange(len(boxes)) == np.argmax([box.volume for box in boxes])
        return Strata(lower, upper, Bounds(low, high, watched))

    def _cut(self, box: _Box, row: int) -> tuple[_Box, _Box]:
        middle = (box.first[row] + box.stop[row]) // 2
        is_cut, is_low = np.arange(box.first.size) == row, box.places[row] < middle
        chances = self._discrete[row].chances
        low_chance, high_chance = chances[box.first[row] : middle].sum(), chances[middle : box.stop[row]].sum()
        per_chance = box.volume / (low_chance + high_chance)
        low_stop, high_first = np.where(is_cut, middle, box.stop), np.where(is_cut, middle, box.first)
        return (
            _Box(box.first, low_stop, per_chance * low_chance, box.places[:, is_low], box.results[is_low]),
            _Box(high_first, box.stop, per_chance * high_chance, box.places[:, ~is_low], box.results[~is_low]),
        )

    def _probed(self, box: _Box, points: Floats) -> _Box:
        """With further probes. One that fails is dropped: it may lie too far out in a tail to matter."""
        places = box.first[:, None] + (points[self.axes] * (box.stop - box.first)[:, None]).astype(np.int64)
        columns = self._f.inputs.quantiles(points)
        for axis, variable, chosen in zip(self.axes, self._discrete, places, strict=True):
            columns[axis] = variable.values[chosen]
        results = self._f.evaluate(columns)
        kept = np.abs(results) <= limits.MAGNITUDE
        places, results = np.hstack([box.places, places[:, kept]]), np.append(box.results, results[kept])
        return _Box(box.first, box.stop, box.volume, places, results)
