"""Calling SciPy's distributions, which come in an older and a newer style."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from interaction.maths.errors import InputError

SCIPY_FAULTS = (ValueError, RuntimeError, ArithmeticError)  # as when its search for a quantile gives up


@contextmanager
def calling_scipy(name: str) -> Iterator[None]:
    """Silences SciPy's warnings, and turns its failures into an InputError that names the input."""
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except SCIPY_FAULTS as fault:
        raise InputError(f"SciPy cannot work out the distribution of “{name}”: {str(fault)[:200]}") from None


def method_of(law: Any, old_name: str, new_name: str) -> Callable[..., Any]:
    return getattr(law, old_name, None) or getattr(law, new_name)


def is_count(law: Any) -> bool:
    """Whether its values are whole steps apart."""
    if not hasattr(law, "pdf") or not hasattr(law, "pmf"):
        return hasattr(law, "pmf")
    # The newer style has both methods, and a continuous one's pmf may never return. A count's density is spikes.
    median = law.median()
    return bool(np.isinf(law.pdf(median)) and law.pdf(median + 0.5) == law.pdf(median - 0.5) == 0)


def has_quick_quantiles(law: Any) -> bool:
    """Whether SciPy finds many at once. In its older style that takes a formula; otherwise it seeks them one by one."""
    from scipy.stats import rv_continuous, rv_discrete  # already loaded by whoever made the distribution

    kinds = type(getattr(law, "dist", law)).__mro__
    for general in (rv_continuous, rv_discrete):
        if general in kinds:
            return any("_ppf" in vars(kind) for kind in kinds[: kinds.index(general)])
    return True
