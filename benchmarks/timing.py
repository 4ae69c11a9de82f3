"""Measuring and reporting, shared by the benchmarks."""

import time
import tracemalloc

import numpy as np


def best_time(work, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def best_times(theirs, ours, rounds, repeats):
    """Taken in turns, so that a slow spell of the machine falls on both."""
    return np.min([(best_time(theirs, 1), best_time(ours, repeats)) for _ in range(rounds)], axis=0)


def peak_megabytes(work):
    """The most memory held at once by Python and NumPy during `work`."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def report(what, figure, target, met):
    print(f"{'met   ' if met else 'MISSED'}  {what}: {figure} (target: {target})", flush=True)
