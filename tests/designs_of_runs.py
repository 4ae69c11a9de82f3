"""Runs of 3a + b + 2cd, laid out well and badly."""

import numpy as np
import pandas as pd

DESIGNS = {
    "random": lambda x: x,
    "duplicate": lambda x: x[:, [0, 0, 2, 3]],
    "few": lambda x: x[:6],
    "one at a time": lambda x: np.where(np.arange(40)[:, None] % 4 == np.arange(4), x[:40], 0.5),
}


def runs_table(design="random", noise=0.0, rows=400):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(DESIGNS[design](rng.random((rows, 4))), columns=list("abcd"))
    return table.assign(y=3 * table.a + table.b + 2 * table.c * table.d + noise * rng.normal(size=len(table)))
