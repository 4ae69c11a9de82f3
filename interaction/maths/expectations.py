"""Four readings of I(f,S) as the mean of something random. They are for teaching; `analyze` is far more exact."""

from collections.abc import Callable, Iterable

import numpy as np

from interaction.maths.arrays import Floats, as_count
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function, check_function, evaluate, inputs_of
from interaction.maths.sets import subsets
from interaction.maths.variables import mask_of

_HALF_STEP = 1e-3
_LARGEST_SUBSET = 4  # differences of a higher order are lost in rounding


def sample_index(f: Function, subset: Iterable[str], reading: str, samples: int = 10_000, *, seed: int = 0) -> Floats:
    """Independent draws whose expectation is I(f,S), for a subset of up to four variables.

    `reading` is one of:

    - "projection": 12^|S| f(x) ∏(xᵢ − ½) at a uniform point, with f centred first.
    - "derivative": the S-derivative, by a central difference, at a point whose coordinates in S are Beta(2,2).
      It needs f to be smooth.
    - "volume": the f-volume of a random box, over the mean ordinary volume of such boxes.
    - "quotient": the f-volume over the box's own volume, for boxes drawn in proportion to that volume.
    """
    members = subsets.positions(mask_of([subset] if isinstance(subset, str) else subset, check_function(f).names))
    as_count(len(members), "The size of the subset", 1, _LARGEST_SUBSET)
    if reading not in READINGS:
        raise InputError(f"The reading must be one of {', '.join(READINGS)}, not {reading!r}.")
    rng = np.random.default_rng(seed)
    return READINGS[reading](f, members, rng.random((as_count(samples, "samples", 2, 10**7), f.n)), rng)


def random_boxes(shape: tuple[int, ...], rng: np.random.Generator, *, by_volume: bool = False) -> tuple[Floats, Floats]:
    """The lower and upper corners. The least and greatest of three uniform numbers have the density 6(y − x)."""
    draws = rng.random((3 if by_volume else 2, *shape))
    return draws.min(axis=0), draws.max(axis=0)


def box_volume(f: Function, members: list[int], points: Floats, low: Floats, high: Floats) -> Floats:
    """The f-volume of boxes on the unit cube: the S-difference, with the other variables as in `points`."""
    total, corner = np.zeros(len(points)), points.copy()
    for upper in subsets.membership(subsets.every(len(members)), len(members)):
        corner[:, members] = np.where(upper, high, low)
        total += (-1) ** (len(members) - upper.sum()) * _on_cube(f, corner)
    return total


def _on_cube(f: Function, shares: Floats) -> Floats:
    return evaluate(f, np.column_stack(inputs_of(f).quantiles(shares.T)))


def _projection(f: Function, members: list[int], points: Floats, rng: np.random.Generator) -> Floats:
    level = _on_cube(f, rng.random((256, f.n))).mean()  # from points of its own, so that it biases nothing
    return (_on_cube(f, points) - level) * (12 * (points[:, members] - 0.5)).prod(axis=1)


def _derivative(f: Function, members: list[int], points: Floats, rng: np.random.Generator) -> Floats:
    centres = rng.beta(2, 2, (len(points), len(members)))
    low, high = np.maximum(centres - _HALF_STEP, 0), np.minimum(centres + _HALF_STEP, 1)
    return box_volume(f, members, points, low, high) / (high - low).prod(axis=1)


def _volume(f: Function, members: list[int], points: Floats, rng: np.random.Generator) -> Floats:
    return box_volume(f, members, points, *random_boxes((len(points), len(members)), rng)) * 3 ** len(members)


def _quotient(f: Function, members: list[int], points: Floats, rng: np.random.Generator) -> Floats:
    low, high = random_boxes((len(points), len(members)), rng, by_volume=True)
    return box_volume(f, members, points, low, high) / (high - low).prod(axis=1)


READINGS: dict[str, Callable[[Function, list[int], Floats, np.random.Generator], Floats]] = {
    "projection": _projection,
    "derivative": _derivative,
    "volume": _volume,
    "quotient": _quotient,
}
