"""Cutting the cube into boxes that close in on whatever a function's bounds say that a sample could miss."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from interaction.maths.arrays import Floats, Masks, root_sum_squares
from interaction.maths.quadrature.integrand import TOP, Bounds, Integrand

_CUT = 0.4871  # off-centre, so that a feature at a round number is not left in both halves
_PIECES = np.array([[0, _CUT], [_CUT, 1], [0, 1 / 64], [63 / 64, 1]])  # the halves, and a sliver at each end
_MOST_ROUNDS = 160
NEGLIGIBLE = 1e-3  # of σ


def usual_range(values: Floats) -> Floats:
    """The range along the last axis, without the most extreme 2% at each end."""
    ranked, spared = np.sort(values, axis=-1), values.shape[-1] // 50
    return ranked[..., -1 - spared] - ranked[..., spared]


def is_concentrated(width: Floats, usual: Floats, variables: Masks | int) -> NDArray[np.bool_]:
    """Whether the bounds allow far more than a sample shows. With many variables, they always allow somewhat more."""
    return np.asarray(width / (8 + variables) > usual)


@dataclass(frozen=True)
class Strata:
    """Boxes that tile the unit cube. Corners have shape (n, boxes); `bounds` is None where only values count."""

    lower: Floats
    upper: Floats
    bounds: Bounds | None = None

    @staticmethod
    def whole_cube(n: int) -> "Strata":
        return Strata(np.zeros((n, 1)), np.ones((n, 1)))

    @property
    def volumes(self) -> Floats:
        return (self.upper - self.lower).prod(axis=0)

    def shares(self, centre: float) -> Floats:
        """Each box's share of the points: powers of two, so that each box gets a whole net."""
        volumes = self.volumes
        if self.bounds is None or volumes.size == 1:
            return volumes
        reach = np.maximum(self.bounds.high - centre, centre - self.bounds.low)
        width = self.bounds.high - self.bounds.low
        with np.errstate(all="ignore"):
            # What the box adds to the error of a trend, of the indices and of the variance.
            needs = np.log([volumes, reach, width]).cumsum(axis=0)
            needs = np.nan_to_num(np.exp(needs - needs.max(axis=1, keepdims=True)))
            wanted = np.nan_to_num(needs / needs.sum(axis=1, keepdims=True)).sum(axis=0) + 1 / volumes.size
        wanted /= wanted.sum()
        shares = 2.0 ** np.floor(np.log2(wanted))
        left = 1 - shares.sum()
        while left:
            for box in np.argsort(shares / wanted).tolist():
                if shares[box] <= left:
                    left, shares[box] = left - shares[box], 2 * shares[box]
        return shares


def stratify(f: Integrand, pilot: Floats, most: int) -> Strata:
    """Halve the boxes on which f may do most beyond what the pilot sample shows, until there are `most`."""
    cube, usual, centre = Strata.whole_cube(f.n), usual_range(pilot), np.median(pilot)
    lower, upper = cube.lower, cube.upper
    low, high, singular = at_first = f.bounds(lower, upper)
    if not (f.may_hide or singular.any() or is_concentrated(high - low, usual, f.n).any()):
        return cube
    for _ in range(_MOST_ROUNDS):
        roots = np.sqrt((upper - lower).prod(axis=0))
        certain = root_sum_squares(roots * np.maximum(np.maximum(low - centre, centre - high), 0))
        risks = roots * (high - low) * (singular | (high - low > 2 * usual)) * _divisible(lower, upper).any(axis=0)
        worst = np.argsort(-risks)[: min(max(most // 32, 1), most - risks.size)]
        worst = worst[risks[worst] > max(risks.max() / 8, NEGLIGIBLE * max(certain, float(usual) / 4))]
        if not worst.size:
            break
        halves = _halved(f, lower[:, worst], upper[:, worst], (high - low)[worst])
        from_top = (halves[0] >= 0.5) & [[own.tails is not None] for own in f.inputs]
        halves[:2] = (np.where(from_top, np.minimum(corner - 1, TOP), corner) for corner in halves[:2])
        lower, upper, low, high, singular = (
            np.concatenate([np.delete(old, worst, axis=-1), new], axis=-1)
            for old, new in zip((lower, upper, low, high, singular), halves, strict=True)
        )
    found, whole = Strata(lower, upper, Bounds(low, high, singular)), replace(cube, bounds=at_first)
    # Sobol points are more even over the whole cube, so boxes that gain little are dropped.
    gained = root_sum_squares(found.volumes**0.5 * (high - low)) < (at_first.high - at_first.low)[0] / 2
    return found if gained or singular.any() else whole


def _divisible(lower: Floats, upper: Floats) -> NDArray[np.bool_]:
    return upper - lower > 1e-11 * np.maximum(upper, -lower)


def _halved(f: Integrand, lower: Floats, upper: Floats, widths: Floats) -> list[NDArray[Any]]:
    """The corners and bounds of both halves of each box, cut across the axis that lowers the risk most."""
    axes, sides = np.arange(f.n), upper - lower
    # Axes: variable; piece; the axis that is cut; box.
    lowers, uppers = (np.tile(corner[:, None, None], (1, len(_PIECES), f.n, 1)) for corner in (lower, upper))
    for corners, share in zip((lowers, uppers), _PIECES.T[..., None], strict=True):
        corners[axes, :, axes] = (1 - share) * lower[:, None] + share * upper[:, None]
    found = f.bounds(lowers.reshape(f.n, -1), uppers.reshape(f.n, -1))
    low, high, singular = (own.reshape(lowers.shape[1:]) for own in found)
    # Setting a singular point apart is a gain, although the bounds beside it grow.
    risks = np.where(singular, 1.0, (np.minimum(high - low, widths) / widths) ** 2 / (1 + singular.any(axis=(0, 1))))
    left = _CUT * risks[0] + (1 - _CUT) * risks[1]
    # Where no cut helps yet, as along a slanted edge, the slivers tell which axes matter. A tie goes to the
    # longest side that a suspect part depends on.
    sides *= [[not f.suspects or any(name in group for group in f.suspects)] for name in f.inputs.names]
    left *= (3 + risks[2:].min(axis=0)) * (10 - sides / sides.max(axis=0))
    best, boxes = np.where(_divisible(lower, upper), left, np.inf).argmin(axis=0), np.arange(lower.shape[1])
    return [own[..., :2, best, boxes].reshape(*own.shape[:-3], -1) for own in (lowers, uppers, low, high, singular)]
