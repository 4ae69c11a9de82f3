"""What a function could be doing between the points that were tried."""

import numpy as np
from numpy.polynomial import legendre
from scipy.special import roots_sh_legendre

from interaction.maths.arrays import Floats
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import Integrand
from interaction.maths.quadrature.points import sobol_points

MISSED_POINTS = 3
"""A region that should hold this many points is left empty 5% of the time."""

USELESS_ERROR = 0.03
"""A bound on r past which a result counts as not converged."""

_ALONG_LINE = roots_sh_legendre(40)[0]
_LAST_TERMS = np.linalg.inv(legendre.legvander(2 * _ALONG_LINE - 1, 39))[-2:]


def roughness(f: Integrand, effort: Effort) -> Floats:
    """How far f is from a polynomial on each of many lines through the box. One point on a step is enough to show."""
    through = sobol_points(f.n, int(np.clip(12 + np.log2(effort.level) / 2, 8, 14)))
    points, lines = np.repeat(through[..., None], _ALONG_LINE.size, axis=2), np.arange(through.shape[1])
    axes = lines * f.n // lines.size
    # Lines start at different places, or a small step could lie between the nodes of them all.
    points[axes, lines] = np.clip(0.2 * through[axes, lines, None] - 0.05, 0, 0.1) + 0.9 * _ALONG_LINE
    values = f.sample(points.reshape(f.n, -1)).reshape(lines.size, -1)
    return np.abs((values - values[:, :1]) @ _LAST_TERMS.T).sum(axis=1)


def spread_error(volumes: Floats, changes: Floats, reaches: Floats, std: float) -> float:
    """How far σ could move if f changed so much on one of these volumes, staying within `reaches` of its mean."""
    added = float(np.max(np.sqrt(volumes * np.minimum(2 * changes, reaches)) * np.sqrt(reaches)))
    return added * (added / (np.hypot(std, added) + std)) if added else 0.0
