"""python -m benchmarks.set_functions: the fast transforms against shapiq and against copying memory."""

import numpy as np
import shapiq

import interaction as ix
from benchmarks.timing import best_times, peak_megabytes, report


def shapley_against_shapiq(n=10):
    values = np.random.default_rng(0).random(1 << n)
    values[0] = 0

    def theirs():
        return shapiq.ExactComputer(n_players=n, game=lambda rows: values[rows @ (1 << np.arange(n))])("SII", n)

    def ours():
        return ix.shapley(ix.SetFunction(values))

    expected = theirs().dict_values
    gap = max(abs(ours().values[sum(1 << i for i in subset)] - value) for subset, value in expected.items() if subset)
    assert gap < 1e-9, gap
    slow, fast = best_times(theirs, ours, 3, 100)
    figure = f"{slow / fast:,.0f} times faster ({fast * 1e6:.0f} µs against {slow:.2f} s)"
    report("All Shapley interactions at n = 10", figure, "1,000", slow / fast >= 1000)


def choquet_against_a_copy(n=20):
    v = ix.SetFunction(np.random.default_rng(0).random(1 << n))

    def everything():
        analysis = ix.analyze(ix.Choquet(v))
        return analysis.std, [analysis.r_squared(k) for k in range(n + 1)]

    megabytes = peak_megabytes(everything)
    ours, copy = best_times(everything, v.values.copy, 3, 100)
    figure = f"{ours / copy:,.0f} copies ({ours:.2f} s against {copy * 1e3:.2f} ms)"
    report("All Choquet indices, σ and every R²_k at n = 20", figure, "2,000", ours / copy <= 2000)
    report("Its memory", f"{megabytes:.0f} MB", "500 MB", megabytes < 500)


if __name__ == "__main__":
    shapley_against_shapiq()
    choquet_against_a_copy()
