"""Inputs that are not uniform: a SciPy distribution, or observed values."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from interaction.maths import limits
from interaction.maths.arrays import as_vector
from interaction.maths.distributions.continuous import Continuous
from interaction.maths.distributions.discrete import Atoms, listed_count
from interaction.maths.distributions.laws import calling_scipy, has_quick_quantiles, is_count, method_of
from interaction.maths.errors import InputError
from interaction.maths.inputs import Input, Inputs, Uniform
from interaction.maths.labels import by_name
from interaction.maths.variables import check_range, position_of


def chosen_inputs(defaults: Inputs, given: Mapping[str, Any] | pd.DataFrame | None) -> Inputs:
    """A DataFrame needs a column for every input, and may hold others."""
    if given is None:
        return defaults
    if isinstance(given, pd.DataFrame):
        given = dict(zip(defaults.names, np.asarray(by_name(given, defaults.names, "inputs")).T, strict=False))
    if not isinstance(given, Mapping):
        raise InputError('Give the inputs as a dictionary, such as {"price": scipy.stats.norm(12, 1.5)}.')
    chosen = list(defaults)
    for name, distribution in given.items():
        chosen[position_of(name, defaults.names)] = as_input(name, distribution)
    return Inputs(chosen)


def as_input(name: str, given: object) -> Input:
    if isinstance(given, Input):
        return given
    if hasattr(given, "ppf") or hasattr(given, "icdf"):
        with calling_scipy(name):
            return _from_scipy(name, given)
    if isinstance(given, tuple) and len(given) == 2:
        warnings.warn(f"“{name}” is taken as two observed values. A range is a scipy.stats.uniform.", stacklevel=4)
    values = as_vector(given, f"observed values of “{name}”")  # type: ignore[arg-type]
    atoms, counts = np.unique(values, return_counts=True)
    return Atoms(name, atoms, counts / values.size, values)


def _from_scipy(name: str, law: Any) -> Input:
    try:
        mean, std = float(law.mean()), float(method_of(law, "std", "standard_deviation")())
    except TypeError:
        raise InputError(f"The distribution of “{name}” needs one number for each of its parameters.") from None
    if np.isnan(law.support()).any():
        raise InputError(f"The distribution of “{name}” has parameters that SciPy does not accept.")
    if not std + abs(mean) <= limits.MAGNITUDE:
        raise InputError(f"The distribution of “{name}” has no finite variance. Choose one with lighter tails.")
    family = getattr(law, "dist", law)
    if getattr(family, "name", "") == "uniform":
        return Uniform(name, *check_range(name, law.support()))
    if hasattr(family, "xk"):  # given value by value, and perhaps shifted
        return Atoms(name, family.xk + (law.support()[0] - family.xk[0]), family.pk)
    if is_count(law):
        if count := listed_count(name, law, mean, std):
            return count
        if not has_quick_quantiles(law):
            raise InputError(
                f"The distribution of “{name}” is spread over more than {limits.DISCRETE_VALUES:,} values, and SciPy "
                "has no quick way to its quantiles. Choose a continuous one."
            )
    return Continuous(name, law, mean, std)
