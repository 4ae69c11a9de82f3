import numpy as np
import pytest

import interaction as ix
from interaction.maths.expectations import READINGS
from tests import oracle

F = ix.Formula("exp(a)*b^2*(c + 1) + 5", {"b": (1, 3)})
INDEX = oracle.integrate(oracle.on_cube(F), oracle.rule(3, 10, diagonals=False))[0]


@pytest.mark.parametrize("mask", [1, 3, 6, 7])
@pytest.mark.parametrize("reading", READINGS)
def test_each_reading_converges_on_the_index(reading, mask):
    draws = ix.sample_index(F, oracle.names(F, mask), reading, 800_000)
    standard_error = draws.std() / np.sqrt(draws.size)
    assert standard_error < 0.05 * INDEX[mask]
    assert abs(draws.mean() - INDEX[mask]) < 4 * standard_error


@pytest.mark.parametrize("reading", ["volume", "quotient"])
def test_boxes_need_no_smoothness(reading):
    assert ix.sample_index(ix.Minimum(2), ["x1", "x2"], reading, 200_000).mean() == pytest.approx(1.2, abs=0.02)


def test_an_unknown_reading_is_named():
    with pytest.raises(ix.InputError, match="projection, derivative"):
        ix.sample_index(F, ["a"], "gradient")
