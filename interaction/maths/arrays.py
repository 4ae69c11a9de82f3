"""Array types, and the conversion of users' numbers to them."""

import operator
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from interaction.maths import limits
from interaction.maths.errors import InputError

Floats = NDArray[np.float64]
Masks = NDArray[np.int64]
"""Subsets as bitmasks: bit i is set when variable i is a member."""

EPSILON = float(np.finfo(float).eps)


def as_floats(numbers: ArrayLike, what: str) -> Floats:
    """A copy of `numbers` as finite floats; `what` names them in the message otherwise."""
    try:
        if np.iscomplexobj(numbers):
            raise TypeError
        array = np.array(numbers, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"The {what} must be real numbers, in rows of equal length.") from None
    usable = np.abs(array) <= limits.MAGNITUDE
    if not usable.all():
        position = int(np.argmin(usable))
        raise InputError(
            f"The {what} must be finite numbers of size at most {limits.MAGNITUDE:g}, "
            f"but entry {position + 1} is {array.flat[position]}."
        )
    return array


def as_vector(numbers: ArrayLike, what: str) -> Floats:
    vector = as_floats(numbers, what)
    if vector.ndim != 1 or vector.size == 0:
        raise InputError(f"The {what} must be a flat list of at least one number.")
    return vector


def as_number(number: float, what: str) -> float:
    array = as_floats(number, what)
    if array.ndim:
        raise InputError(f"The {what} must be a single number.")
    return float(array)


def as_weights(numbers: ArrayLike) -> Floats:
    """Non-negative weights, rescaled to add up to 1."""
    weights = as_vector(numbers, "weights")
    if (weights < 0).any():
        position = int(np.argmin(weights))
        raise InputError(f"Weights cannot be negative, but weight {position + 1} is {weights[position]:g}.")
    if not weights.any():
        raise InputError("At least one weight must be above zero.")
    return frozen(weights / weights.sum())


def as_count(number: SupportsIndex, what: str, low: int, high: int) -> int:
    try:
        count = operator.index(number)
    except TypeError:
        count = low - 1
    if not low <= count <= high:
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, not {number}.")
    return count


def frozen(array: Floats) -> Floats:
    array.setflags(write=False)
    return array


def root_sum_squares(values: Floats) -> float:
    """The Euclidean norm, scaled first so that tiny values do not underflow to a false zero."""
    largest = float(np.abs(values).max(initial=0))
    return largest * float(np.linalg.norm(values / largest)) if largest else 0.0
