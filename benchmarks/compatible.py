"""Ranges and rank shares over the compatible capacities, and how long they hold up another thread.

Times are the processor's, so that other work on the machine does not count.
"""

import threading
import time
from itertools import pairwise

import numpy as np
from scipy import optimize
from threadpoolctl import threadpool_limits

import interaction as ix
from benchmarks.timing import report
from interaction.decisions.compatible import Region
from interaction.decisions.standings import standings


def problem(n, statements, rows, seed):
    """Random scores, and comparisons of them that one random capacity agrees with."""
    rng = np.random.default_rng(seed)
    names, scores = [f"c{i}" for i in range(n)], rng.random((rows, n))
    truth = scores @ rng.dirichlet(np.ones(n)) + 0.3 * scores[:, :2].min(axis=1)
    pairs = [sorted(rng.choice(rows, 2, replace=False), key=lambda row: -truth[row]) for _ in range(statements)]
    return [ix.Beats(scores[a], scores[b], margin=0) for a, b in pairs], names, scores


def timed(work, *arguments):
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def everything(said, names, scores, progress=lambda done: None):
    region, checking = timed(Region, said, names)
    _, indices = timed(region.index_ranges, progress)
    _, gaps = timed(region.gap_ranges, scores, progress)
    found, shares = timed(standings, region, scores, progress)
    return checking + indices, gaps, shares, found.error


def waits_of_another_thread(work):
    """By how much a thread that sleeps for a millisecond at a time oversleeps."""
    worker, ticks = threading.Thread(target=work), []
    worker.start()
    while worker.is_alive():
        time.sleep(0.001)
        ticks.append(time.perf_counter())
    return 1000 * np.diff(ticks) - 1


def main():
    for seed in range(5):
        indices, gaps, shares, error = everything(*problem(8, 30, 50, seed))
        total = indices + gaps + shares
        parts = f"36 indices {indices:.2f}, 1,225 gaps {gaps:.2f}, standings {shares:.2f}, error {error:.3f}"
        report(f"8 criteria, 30 statements, 50 rows, seed {seed}", f"{total:.2f} s ({parts})", "2 s", total <= 2)

    said, names, scores = problem(8, 30, 50, 0)
    calls = []
    waits = waits_of_another_thread(lambda: everything(said, names, scores, lambda _: calls.append(time.thread_time())))
    idle = waits_of_another_thread(lambda: time.sleep(2))
    figure = f"{waits.max():.0f} ms at worst, {np.median(waits):.1f} as a rule; {idle.max():.0f} at worst when idle"
    report("Another thread is held up", figure, "50 ms", waits.max() <= 50)
    step = 1000 * max(after - before for before, after in pairwise(calls))
    report("The longest step between reports of progress", f"{step:.0f} ms", "200 ms", step <= 200)

    region = Region(said, names)
    gaps = region.space.features(scores[1:]) - region.space.features(scores[:1])
    rows, ends = np.vstack([region.constraints[0], -region.space.gains]), region.constraints[1]
    ends, total = np.pad(ends, (0, len(rows) - len(ends))), np.ones((1, region.space.size))
    _, theirs = timed(lambda: [optimize.linprog(gap, rows, ends, total, [1], (None, None)) for gap in gaps])
    _, ours = timed(region.ranges, gaps)
    ratio = 2 * theirs / ours
    report("A range, against linprog on the definition", f"{ratio:.0f} times as fast", "5 times", ratio >= 5)

    for n, k, count in ((8, 2, 193), (8, 2, 10_000), (12, 2, 50), (6, 6, 50), (8, 3, 50)):
        said, names, scores = problem(n, 30, count, 0)
        found, seconds = timed(standings, Region(said, names, k), scores)
        figure = f"{seconds:.1f} s, error {found.error:.3f}, {len(found.undecided)} undecided"
        print(f"        Standings for {n} criteria, k = {k}, {count:,} rows: {figure}", flush=True)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
