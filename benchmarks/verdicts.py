"""python -m benchmarks.verdicts: how often a pair is named where there is none, and where there is a strong one."""

from itertools import product

import numpy as np

import interaction as ix
from benchmarks.timing import report
from interaction.explorer.scenario.fitting import fitted
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.pairs import strongest_pair
from interaction.findings.study import Study
from tests import simulated_runs
from tests.simulated_scores import rated_scenario

TABLES = 500


def report_naming(what, without_a_pair, with_a_pair, least_found=0):
    """Each gives the study of the table with a seed. The pair, if there is one, is that of the first two inputs."""
    false = np.mean([bool(strongest_pair(without_a_pair(seed))) for seed in range(TABLES)])
    found = np.mean([strongest_pair(with_a_pair(seed)) == (0, 1) for seed in range(TABLES)])
    target = f"5% false, {least_found:.0%} found" if least_found else "5% false"
    report(what, f"{false:.1%} false, {found:.1%} found", target, false <= 0.05 and found >= least_found)


def experiments():
    for name, coded in simulated_runs.EXPERIMENTS.items():

        def study(pair, coded=coded):
            return lambda seed: Study(ix.analyze_runs(*simulated_runs.experiment(coded, pair, seed)))

        report_naming(name, study(0), study(4), 0.9)


def random_runs():
    for rows, n in ((40, 3), (100, 6)):

        def study(pair, rows=rows, n=n):
            def of_seed(seed):
                coded = np.random.default_rng([seed, 1]).uniform(-1, 1, (rows, n))
                return Study(ix.analyze_runs(*simulated_runs.experiment(coded, pair, seed)))

            return of_seed

        report_naming(f"{rows} random runs of {n}", study(0), study(4))


def fits():
    for bend, rows, n in product((1, 1.25), (40, 150), (3, 6)):

        def study(pair, rows=rows, n=n, bend=bend):
            def of_seed(seed):
                scenario = rated_scenario(rows, n, pair, seed, bend)
                return RecipeStudy(fitted(scenario, 2, scores=True)[0].function)

            return of_seed

        report_naming(f"A fit to {rows} rows of {n}, to the power {bend}", study(0), study(0.4))


if __name__ == "__main__":
    experiments()
    random_runs()
    fits()
