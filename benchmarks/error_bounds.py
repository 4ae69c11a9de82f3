"""python -m benchmarks.error_bounds [seed]: how often, and how tightly, the stated bounds hold.

The functions are given as black boxes, so no structure is used.
"""

import sys
from collections import defaultdict

import numpy as np

from benchmarks.timing import report
from tests import known_functions


def main(seed=0, count=240):
    rows, missed = defaultdict(list), 0
    for known in known_functions.generate(count, seed):
        errors, bounds, analysis = known_functions.errors_and_bounds(known)
        missed += errors.max() > known.tolerance or not analysis.converged
        for group in (known.kind, "all"):
            rows[group].append(np.array([errors, bounds]))
    print(f"{'kind':14}{'indices':>8}{'covered':>9}{'bound/error':>13}{'worst error in r':>18}")
    for kind in sorted(rows, key=lambda kind: kind == "all"):
        errors, bounds = np.hstack(rows[kind])
        covered, ratio = np.mean(errors <= bounds), np.median(bounds / np.maximum(errors, 1e-300))
        print(f"{kind:14}{errors.size:8,}{covered:9.1%}{ratio:13.1f}{errors.max():18.1e}")
    report(f"Indices within their bound, over {count} functions", f"{covered:.1%}", "93%", covered >= 0.93)
    report("Median of bound over true error", f"{ratio:.1f}", "30", ratio <= 30)
    report("Functions past their tolerance or not converged", missed, "0", not missed)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
