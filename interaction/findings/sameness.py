"""Whether two studies are of one function, however each was written. Inputs are matched by name."""

import numpy as np

from interaction.findings.study import Study
from interaction.maths.arrays import Floats

_ROUNDING = 1e-9
_POINTS = 512
_MARGIN = 3  # times the 95% bounds


def same_function(first: Study, second: Study) -> bool:
    """Equal inputs, equal results at the points tried, and equal r, which sees what lies between the points."""
    if set(first.names) != set(second.names):
        return False
    one, two = first.analysis, second.analysis
    rounding = _ROUNDING * one.std + 1e-14 * abs(one.mean)
    is_settled = not (first.doubt or second.doubt)
    if is_settled and abs(one.std - two.std) > _MARGIN * (one.std_error + two.std_error) + rounding:
        return False  # spares nearly every step of a drag the rest
    shares = np.random.default_rng(0).random((first.n, _POINTS))
    places = [first.names.index(name) for name in second.names]
    points = np.column_stack(first.parts.inputs.quantiles(shares))
    others = np.column_stack(second.parts.inputs.quantiles(shares[places]))
    if not (np.abs(points[:, places] - others) <= _ROUNDING * np.ptp(others, axis=0)).all():
        return False
    if not np.allclose(first.parts.at(points), second.parts.at(others), 1e-12, rounding, equal_nan=True):
        return False
    gaps, errors = _gaps(first, second)
    return not is_settled or not (gaps > _MARGIN * errors + _ROUNDING).any()


def same_r(first: Study, second: Study) -> bool:
    """To rounding, for every subset that both list."""
    return set(first.names) == set(second.names) and bool((_gaps(first, second)[0] <= _ROUNDING).all())


def _gaps(first: Study, second: Study) -> tuple[Floats, Floats]:
    """The differences in r, and their bounds."""
    if first.order > second.order:
        first, second = second, first
    masks = np.zeros_like(first.listed)
    for i, name in enumerate(first.names):
        masks |= ((first.listed >> i) & 1) << second.names.index(name)
    one, two = first.read(first.listed, normalized=True), second.read(masks, normalized=True)
    return np.abs(one.values - two.values), one.errors + two.errors
