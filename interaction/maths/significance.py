"""The one rule for saying that an estimate differs from zero, when it is one of many that were looked at."""

from functools import lru_cache

from scipy.special import stdtrit

# The chance that any of the estimates is wrongly said to differ. It leaves 1% of the 5% that is promised for a term
# that was chosen by luck, which makes the noise look smaller than it is.
_FALSE_CLAIMS = 0.04


def level_for_each(count: int) -> float:
    """The chance of error that each of so many tests may have (Bonferroni's rule)."""
    return _FALSE_CLAIMS / max(count, 1)


@lru_cache(maxsize=256)
def bounds_needed(count: int, degrees_of_freedom: int) -> float:
    """How many of its 95% bounds one of so many estimates must stand from zero, by Student's t."""
    free = max(degrees_of_freedom, 1)
    return float(stdtrit(free, 1 - level_for_each(count) / 2) / stdtrit(free, 0.975))
