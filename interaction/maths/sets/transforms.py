"""Linear transforms of a set function. Each returns a SetFunction over all subsets."""

import numpy as np
from scipy.special import beta

from interaction.maths.arrays import Floats, as_count
from interaction.maths.sets import kronecker, subsets
from interaction.maths.sets.set_function import SetFunction, check_set_function, split_on


def mobius(v: SetFunction) -> SetFunction:
    """The Möbius transform a, for which v(S) = Σ a(T) over the subsets T of S."""
    return _accumulate(v, -1.0)


def inverse_mobius(a: SetFunction) -> SetFunction:
    """The set function whose Möbius transform is `a`."""
    return _accumulate(a, 1.0)


def banzhaf(v: SetFunction) -> SetFunction:
    """Banzhaf interactions of all orders (Grabisch and Roubens 1999); the singletons are the Banzhaf values."""
    return _with_offset(v, kronecker.transform_at(_without_offset(v), kronecker.derivative, 0.5))


def shapley(v: SetFunction) -> SetFunction:
    """Shapley interactions of all orders (Grabisch and Roubens 1999); the singletons are the Shapley values."""
    return _with_offset(v, kronecker.integrate(_without_offset(v), kronecker.derivative, v.n))


def lovasz_index(v: SetFunction) -> SetFunction:
    """I(f,S) for the Lovász extension f of v: ∫ (6u(1−u))^|S| D_u(S) du."""
    return _with_offset(v, kronecker.integrate(_without_offset(v), _beta_weighted_derivative, 2 * v.n))


def probabilistic_index(v: SetFunction) -> SetFunction:
    """I_M (Marichal and Mathonet 2008): the Choquet integral's index, rescaled to an average of differences."""
    index = lovasz_index(v).values
    size = np.arange(v.n + 1)
    scale = 6.0**size * beta(size + 1, size + 1)
    return SetFunction(index / scale[subsets.sizes(subsets.every(v.n))], v.names)


def discrete_approximation(v: SetFunction, k: int) -> SetFunction:
    """The k-additive set function closest to v in least squares (Hammer and Holzman 1992)."""
    interactions = banzhaf(v).values
    k = as_count(k, "The order k", 0, v.n)
    kept = np.where(subsets.sizes(subsets.every(v.n)) <= k, interactions, 0.0)
    return SetFunction(kronecker.transform(kept, [np.array([[1, -0.5], [1, 0.5]])] * v.n), v.names)


def dual(v: SetFunction) -> SetFunction:
    """The conjugate v(N) + v(∅) − v(N∖S), which for a normalized capacity is 1 − v(N∖S)."""
    values = check_set_function(v).values
    return SetFunction(values[-1] + values[0] - values[::-1], v.names)


def _accumulate(v: SetFunction, sign: float) -> SetFunction:
    # Plain sums and differences, not the matrix form: equal values then cancel exactly.
    values = check_set_function(v).values.copy()
    for i in range(v.n):
        without, with_i = split_on(values, i)
        with_i += sign * without
    return SetFunction(values, v.names)


def _beta_weighted_derivative(u: float) -> Floats:
    return kronecker.derivative(u) * np.array([[1], [6 * u * (1 - u)]])


def _without_offset(v: SetFunction) -> Floats:
    """A large v(∅) would otherwise drown the differences in rounding."""
    values = check_set_function(v).values
    return values - float(values[0])


def _with_offset(v: SetFunction, index: Floats) -> SetFunction:
    index[0] += v.values[0]
    return SetFunction(index, v.names)
