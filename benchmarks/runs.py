"""python -m benchmarks.runs: a table of runs against OpenTURNS' LARS chaos, long tables, and how often bounds hold."""

from itertools import product

import numpy as np
import openturns as ot

import interaction as ix
from benchmarks.timing import best_time, best_times, peak_megabytes, report
from tests import simulated_runs as simulated

BOREHOLE = simulated.FUNCTIONS["borehole"]
SIZES = np.array([mask.bit_count() for mask in range(256)])
EXACT_R = np.array(simulated.BOREHOLE["index"]) / 12 ** (SIZES / 2) / simulated.BOREHOLE["variance"] ** 0.5


def borehole_runs(seed):
    low, high = np.array(list(BOREHOLE.ranges.values())).T
    points = np.random.default_rng(seed).uniform(low, high, (300, 8))
    return points, simulated.evaluate(BOREHOLE, points)


def lars_chaos(points, y, degree):
    """r of every subset, from the terms up to a total degree, chosen by corrected leave-one-out error."""
    inputs = ot.JointDistribution([ot.Uniform(low, high) for low, high in BOREHOLE.ranges.values()])
    enumerate_ = ot.LinearEnumerateFunction(8)
    basis = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * 8, enumerate_)
    strategy = ot.FixedStrategy(basis, enumerate_.getBasisSizeFromTotalDegree(degree))
    selection = ot.LeastSquaresMetaModelSelectionFactory(ot.LARS(), ot.CorrectedLeaveOneOut())
    chaos = ot.FunctionalChaosAlgorithm(points, y[:, None], inputs, strategy, ot.LeastSquaresStrategy(selection))
    chaos.run()
    result, r = chaos.getResult(), np.zeros(256)
    coefficients = np.ravel(result.getCoefficients())
    for rank, coefficient in zip(result.getIndices(), coefficients, strict=True):
        if max(degrees := list(enumerate_(rank))) == 1:
            r[sum(own << i for i, own in enumerate(degrees))] = coefficient
    return r / np.linalg.norm(coefficients[1:])


def our_r(points, y):
    return ix.analyze_runs(points, y, BOREHOLE.ranges).to_frame()["r"].to_numpy()


def worst_error(r):
    return np.abs(r - EXACT_R)[(SIZES == 1) | (SIZES == 2)].max()


def borehole_against_openturns():
    error = max(worst_error(our_r(*borehole_runs(seed))) for seed in range(100))
    report("Singles and pairs from 300 borehole runs", f"within {error:.1e} in r, 100 seeds", "1e-3", error <= 1e-3)
    runs = borehole_runs(0)
    # Degree 3 is several times quicker for OpenTURNS, but is past 1e-3 for some seeds.
    slow, fast = best_times(lambda: lars_chaos(*runs, 4), lambda: ix.analyze_runs(*runs, BOREHOLE.ranges), 5, 10)
    errors = f"{worst_error(our_r(*runs)):.1e} against {worst_error(lars_chaos(*runs, 4)):.1e}"
    figure = f"{slow / fast:.0f} times faster ({fast * 1e3:.0f} ms against {slow:.2f} s), errors {errors}"
    report("Against LARS up to degree 4", figure, "20", slow / fast >= 20)


def long_tables():
    seconds, megabytes = [], []
    for rows in (10_000, 100_000):
        rng = np.random.default_rng(0)
        points = rng.random((rows, 20))
        y = np.abs(np.sum(points * np.roll(points, 1, axis=1), axis=1) - 4) + rng.normal(0, 0.1, rows)

        def work(points=points, y=y):
            return ix.analyze_runs(points, y)

        seconds.append(best_time(work, 2))
        megabytes.append(peak_megabytes(work))
    for what, (few, many), unit in (("Time", seconds, "s"), ("Memory", megabytes, "MB")):
        figure = f"{many / few:.1f} times ({few:.1f} to {many:.1f} {unit})"
        report(f"{what} from 10,000 to 100,000 runs of 20 inputs", figure, "12", many / few <= 12)


def coverage():
    for design in simulated.UNIFORM + simulated.OBSERVED:
        held = {name: [] for name in simulated.FUNCTIONS}
        cases = product(held, (30, 100, 300, 1000, 3000), simulated.NOISES)
        for seed, (name, rows, noise) in enumerate(cases):
            held[name] += simulated.held(*simulated.trial(name, design, rows, noise, seed)).tolist()
        worst, every = min(held, key=lambda name: np.mean(held[name])), np.concatenate(list(held.values()))
        figure = f"{every.mean():.1%} of {every.size:,}, and {np.mean(held[worst]):.1%} at worst ({worst})"
        report(f"Bounds that hold, {design.__name__}", figure, "90%", np.mean(held[worst]) >= 0.9)


if __name__ == "__main__":
    borehole_against_openturns()
    long_tables()
    coverage()
