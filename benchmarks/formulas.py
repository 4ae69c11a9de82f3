"""python -m benchmarks.formulas: the borehole model against OpenTURNS, many variables, and hard formulas."""

import numpy as np
import openturns as ot

import interaction as ix
from benchmarks.timing import best_time, best_times, peak_megabytes, report
from tests import reference

BOREHOLE = next(case for case in reference.INDICES if case["name"] == "borehole")
SIZES = np.array([mask.bit_count() for mask in range(256)])


def polynomial_chaos(nodes):
    """Only the 256 multilinear coefficients, by projection on a tensor Gauss design."""
    names, ranges = list(BOREHOLE["ranges"]), BOREHOLE["ranges"].values()
    model = ot.SymbolicFunction(names, [BOREHOLE["formula"].replace("pi", "pi_")])
    inputs = ot.JointDistribution([ot.Uniform(low, high) for low, high in ranges])
    enumerate_ = ot.NormInfEnumerateFunction(8)
    basis = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * 8, enumerate_)
    design, weights = ot.GaussProductExperiment(inputs, [nodes] * 8).generateWithWeights()
    strategy = ot.FixedStrategy(basis, 256)
    chaos = ot.FunctionalChaosAlgorithm(design, weights, model(design), inputs, strategy, ot.IntegrationStrategy())
    chaos.run()
    result, index = chaos.getResult(), np.zeros(256)
    for rank, coefficient in zip(result.getIndices(), result.getCoefficients(), strict=True):
        index[sum(degree << i for i, degree in enumerate(enumerate_(rank)))] = coefficient[0]
    return index * 12 ** (SIZES / 2)


def worst_error(index):
    return np.max(np.abs(index - np.array(BOREHOLE["index"])) / 12 ** (SIZES / 2)) / BOREHOLE["variance"] ** 0.5


def borehole_against_openturns():
    def ours():
        return ix.analyze(ix.Formula(BOREHOLE["formula"], BOREHOLE["ranges"]))

    nodes = next(nodes for nodes in (2, 3, 4) if worst_error(polynomial_chaos(nodes)) <= 1e-4)
    error = worst_error(ours().to_frame()["I"])
    slow, fast = best_times(lambda: polynomial_chaos(nodes), ours, 10, 10)
    figure = f"{slow / fast:.0f} times faster ({fast * 1e3:.1f} ms against {slow:.2f} s with {nodes} nodes an axis)"
    report(f"All 256 borehole indices, to {error:.0e}", figure, "20", slow / fast >= 20 and error <= 1e-4)


def pairs_of_many_variables():
    for n in (5, 50):
        text = f"abs({' + '.join(f'x{i}*x{i % n + 1}' for i in range(1, n + 1))} - {n / 4})"  # no structure, a kink

        def pairs(text=text):
            return ix.analyze(ix.Formula(text), max_order=2)

        megabytes, bound = peak_megabytes(pairs), pairs().to_frame()["r_error"].max()
        figure = f"{best_time(pairs, 2):.2f} s, {megabytes:.0f} MB, bound {bound:.0e} in r"
        report(f"Pairs of a {n}-variable formula", figure, "500 MB", megabytes < 500)


def hard_formulas():
    seconds = {
        case["name"]: best_time(lambda case=case: ix.analyze(ix.Formula(case["formula"], case["ranges"])), 3)
        for case in reference.HARD
        if not case["may_refuse"]
    }
    slowest = max(seconds, key=seconds.get)
    report("The slowest hard formula", f"{seconds[slowest]:.2f} s ({slowest})", "1 s", seconds[slowest] <= 1)


if __name__ == "__main__":
    borehole_against_openturns()
    pairs_of_many_variables()
    hard_formulas()
