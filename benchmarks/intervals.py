"""python -m benchmarks.intervals [TABLES]: how often the intervals of a fit to scores hold, and what they cost."""

import sys
import time
from itertools import product

import numpy as np

import interaction as ix
from benchmarks.timing import report
from interaction.decisions.least_squares import uncertainty_of
from tests.simulated_scores import NOISES, TRUTHS, integral, trials

ROWS = (15, 40, 200, 1000)


def coverage(count):
    cases = list(product(TRUTHS, ROWS, NOISES, (False, True)))
    results = {case: trials(*case, count) for case in cases}
    for place, values in enumerate((TRUTHS, ROWS, NOISES, (False, True))):
        for value in values:
            chosen = [result for case, result in results.items() if case[place] == value]
            held, widths, caveats = map(np.concatenate, zip(*chosen, strict=True))
            plain = caveats == ""
            worst = held[plain].mean(axis=0).min()
            figure = (
                f"{held[plain].mean():.1%} hold, {worst:.1%} for the worst subset, median width "
                f"{np.median(widths[plain]):.2f}; {1 - plain.mean():.0%} have a caveat, and of those "
                f"{held[~plain].mean():.1%} hold"
            )
            report(f"{('Truth', 'Rows', 'Noise', 'Free scale')[place]} {value}", figure, "90%", worst >= 0.9)
    silent = {case: (~held & (caveats == "")[:, None]).mean() for case, (held, _, caveats) in results.items()}
    for case in sorted(silent, key=silent.get)[-3:]:
        report(f"Misses without a caveat, worst cases, {case}", f"{silent[case]:.1%}", "10%", silent[case] <= 0.1)


def too_small_a_k(count):
    for rows in ROWS:
        held, _, caveats = trials("minimum of all", rows, "even", True, count, k=2)
        print(f"k = 2 for a minimum of four, {rows} rows: {held.mean():.0%} hold, {np.mean(caveats != ''):.0%} warn")


def cost():
    rng = np.random.default_rng(0)
    for n, k, rows in ((12, 2, 100_000), (12, 2, 40), (8, 8, 100_000)):
        scores = rng.random((rows, n))
        overall = integral(TRUTHS["dummy"], scores) + 0.05 * rng.normal(size=rows)
        times = [time.process_time()]
        uncertainty = uncertainty_of(ix.fit_capacity(scores, overall, k, free_scale=True))
        for work in (lambda: None, uncertainty.singles_and_pairs, uncertainty.resamples):
            work()
            times.append(time.process_time())
        fit, intervals, resamples = np.diff(times)
        ratios = f"intervals {intervals / fit:.1f} and resamples {resamples / fit:.1f} times that"
        print(f"{n} criteria, k = {k}, {rows:,} rows: the fit {fit:.2f} s, {ratios}", flush=True)


if __name__ == "__main__":
    tables = int(sys.argv[1]) if sys.argv[1:] else 30
    coverage(tables)
    too_small_a_k(100)
    cost()
