"""Functions of one discrete input, summed value by value, with a bound on the tail that no list can hold."""

from contextlib import suppress

import numpy as np

from interaction.maths.arrays import EPSILON, Floats, root_sum_squares
from interaction.maths.errors import DomainError
from interaction.maths.inputs import UNIT_IN_STDS, Discrete
from interaction.maths.quadrature.panels import Curves, check_finite
from interaction.maths.quadrature.samples import Samples
from interaction.maths.quadrature.tails import endless_growth, share_past_the_end

_NEGLIGIBLE = 1e-15  # share of the variance


def summed_samples(curves: Curves, count: Discrete) -> Samples:
    """A tail that still matters at the end of the list is followed further. One that never falls off is refused."""
    samples, uncounted = _summed(curves, count)
    if uncounted > _NEGLIGIBLE and (longer := count.extended()) is not count:
        with suppress(DomainError):  # the function may overflow out there
            samples, uncounted = _summed(curves, longer)
    if uncounted == np.inf:
        raise endless_growth(count.name)
    return samples


def _summed(curves: Curves, count: Discrete) -> tuple[Samples, float]:
    """The sums, and the largest share of a variance that lies past the list."""
    with np.errstate(all="ignore"):
        values = np.array(curves.values(count.values), dtype=float)[: curves.count]
    check_finite(curves, values, count.values)
    usual = values[:, count.chances.argmax()]
    means = usual + (values - usual[:, None]) @ count.chances
    deviations = (values - means[:, None]) * (np.ptp(values, axis=1) > 16 * EPSILON * np.abs(means))[:, None]
    weighted = np.sqrt(count.chances) * deviations
    stds = np.array([root_sum_squares(row) for row in weighted])
    centred = (count.values - count.mean) / count.unit

    uncounted = _past_the_list(count, (weighted / np.where(stds > 0, stds, 1)[:, None]) ** 2)
    finite = np.minimum(uncounted, 1e100)
    # By Cauchy and Schwarz, what the tails add to a mean or a slope follows from their shares of the variances.
    mean_beyond = np.sqrt(finite * sum(count.tails or ())) * stds
    input_uncounted = abs(1 - 12 * count.chances @ centred**2)
    slope_beyond = UNIT_IN_STDS * np.sqrt(finite * input_uncounted) * stds
    rounding = EPSILON * (8 * stds + np.abs(means))
    samples = Samples(
        centred=centred,
        weights=count.chances,
        means=means,
        deviations=deviations,
        stds=stds,
        errors=rounding + mean_beyond,
        slope_errors=6 * rounding + slope_beyond,
        std_errors=rounding * (stds > 0) + (np.sqrt(1 + finite) - 1) * stds,
        unseen=0 * stds,
        sampled=False,
    )
    return samples, float(uncounted.max())


def _past_the_list(count: Discrete, shares: Floats) -> Floats:
    """From each value's share of some variances, a row for each, to a bound on the share of the values not listed."""
    total = np.zeros(len(shares))
    centre = int(np.searchsorted(count.values, count.mean))
    for chance, outwards in zip(count.tails or (), (shares[:, centre::-1], shares[:, centre:]), strict=False):
        if chance:
            total += share_past_the_end(outwards, is_cut=count.is_cut)
    return total
