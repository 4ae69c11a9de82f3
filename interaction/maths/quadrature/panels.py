"""Functions of one variable, sampled on the panels of a composite Gauss rule."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.special import roots_sh_legendre

from interaction.maths import limits
from interaction.maths.arrays import Floats
from interaction.maths.errors import DomainError, InputError

Reals = NDArray[np.floating[Any]]

NODES, WEIGHTS = roots_sh_legendre(16)
TO_LEGENDRE = np.linalg.inv(legendre.legvander(2 * NODES - 1, 15))
_TO_ENDS = legendre.legvander([-1, 1], 15) @ TO_LEGENDRE
# From the values on a panel of width 1 to the integrals from each node up to the panel's end.
TO_END = -legendre.legvander(2 * NODES - 1, 16) @ legendre.legint(TO_LEGENDRE, lbnd=1, scl=0.5)
CUTS = np.array([0, 1 / 64, 1 / 8, 0.3719, 0.6281, 7 / 8, 63 / 64, 1])  # off-centre: no node on a round number


@dataclass(frozen=True)
class Curves:
    """Functions of one variable. Rows past the first `count` are not wanted, and only draw nodes to their features."""

    values: Callable[[Reals], Reals]  # from points of shape (m,) to shape (rows, m)
    count: int = 1
    enclose: Callable[[Reals, Reals], Floats] | None = None  # (count, 2, panels); given if a feature may be narrow
    opaque: bool = False  # known only by their values
    name: str = ""
    locate: Callable[[Any], Any] = lambda x: x  # the variable's value at a point, if that is not the point itself
    cost: float = 1  # array operations for one point

    def unbounded(self, point: Any) -> InputError:
        return DomainError(
            f"The function grows too fast near {self.name} = {round(float(self.locate(point)), 12) + 0:.6g}: it is not "
            f"square integrable, or too large to be measured. Narrow the range of “{self.name}” to stay away "
            "from that point.",
            [self.name],
        )


@dataclass(frozen=True)
class Panels:
    """In no order. Arrays run over functions, panels and nodes."""

    starts: Reals
    ends: Reals
    values: Reals
    misfit: Floats  # how far the values are from a polynomial
    excess: Floats  # how much further the function's bounds reach than its values
    blur: Floats  # the rounding of the variable, as a share of the panel

    @classmethod
    def of(cls, curves: Curves, starts: Reals, ends: Reals) -> "Panels":
        points = np.column_stack([starts[:, None] + (ends - starts)[:, None] * NODES, starts, ends])
        with np.errstate(all="ignore"):
            everything = np.array(curves.values(points.ravel())).reshape(-1, *points.shape)
            values, at_ends = everything[..., :-2], everything[..., -2:]
            if (failed := ~np.isfinite(values).all(axis=0)).any():
                # A node may fall exactly on a singular point, which has no weight; a whole stretch fails again.
                nodes = points[:, :-2][failed]
                values[:, failed] = curves.values(nodes + 2 * np.spacing(nodes))
            check_finite(curves, values, points[:, :-2])
            centred = (values - values[..., :1]).astype(float)
            # Gauss nodes miss a jump just inside an edge, so the edges are compared with the polynomial too.
            gaps = np.abs(centred @ _TO_ENDS.T - (at_ends - values[..., :1]).astype(float))
            gaps = np.where(gaps <= limits.MAGNITUDE, gaps, 0)
            misfit = np.abs(centred @ TO_LEGENDRE[-2:].T).sum(axis=2) + NODES[0] * gaps.sum(axis=2)
            excess = np.zeros(misfit.shape)
            if curves.enclose:
                seen, (low, high) = everything[: curves.count], curves.enclose(starts, ends).swapaxes(0, 1)
                beyond = np.fmax(np.fmin.reduce(seen, axis=2) - low, high - np.fmax.reduce(seen, axis=2))
                excess[: curves.count] = np.minimum(np.fmax(beyond, 0), limits.MAGNITUDE)
            first, last = curves.locate(points[:, -2:]).T
            blur = np.minimum(np.finfo(starts.dtype).eps * np.maximum(abs(first), abs(last)) / (last - first), 1)
        return cls(starts, ends, values, misfit, excess, np.nan_to_num(blur.astype(float), nan=1))

    @property
    def divisible(self) -> NDArray[np.bool_]:
        finest = 2**15 * np.finfo(self.starts.dtype).eps * np.maximum(abs(self.starts), abs(self.ends))
        return self.ends - self.starts > np.maximum(finest, 1e-280 * (self.ends.max() - self.starts.min()))

    def divided(self, split: NDArray[np.bool_], curves: Curves) -> "Panels":
        cuts = self.starts[split, None] + (self.ends - self.starts)[split, None] * CUTS
        cuts[:, -1] = self.ends[split]
        new = Panels.of(curves, cuts[:, :-1].ravel(), cuts[:, 1:].ravel())
        return Panels(
            np.append(self.starts[~split], new.starts),
            np.append(self.ends[~split], new.ends),
            np.concatenate([self.values[:, ~split], new.values], axis=1),
            np.hstack([self.misfit[:, ~split], new.misfit]),
            np.hstack([self.excess[:, ~split], new.excess]),
            np.append(self.blur[~split], new.blur),
        )


def check_finite(curves: Curves, values: Reals, points: Reals) -> None:
    if not np.abs(values).max() <= limits.MAGNITUDE:
        if (undefined := np.isnan(values).any(axis=0)).any():
            place = float(curves.locate(points[undefined][0]))
            raise DomainError(f"The function is undefined at {curves.name} = {place:.6g}.", [curves.name])
        raise curves.unbounded(points.flat[np.abs(values).max(axis=0).argmax()])
