"""python -m benchmarks.tables: reading, ranking and a 2-additive fit on 8 criteria, as the rows grow tenfold."""

import io

import numpy as np
import pandas as pd

import interaction as ix
from benchmarks.timing import best_times, peak_megabytes, report
from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.studies import RecipeStudy

NAMES = tuple("abcdefgh")


def steps(rows):
    scores = np.random.default_rng(0).random((rows, 8)).round(4)
    overall = (scores[:, :2].min(axis=1) + scores.mean(axis=1)) / 2
    frame = pd.DataFrame(scores, columns=NAMES).assign(overall=overall.round(4))
    frame.insert(0, "name", [f"row {i}" for i in range(rows)])
    csv = frame.to_csv(index=False, sep=";", decimal=",").encode()
    table = Table(tuple(frame["name"]), tuple(Column(name, tuple(frame[name])) for name in NAMES))
    study = RecipeStudy(Recipe("choquet", NAMES))
    return {
        "Reading CSV": lambda: ix.read_table(io.BytesIO(csv)),
        "Ranking": lambda: Ranking(study.function, table).best_first,
        "Fitting": lambda: ix.fit_capacity(scores, overall, k=2),
    }


def against_pandas():
    frame = pd.DataFrame(np.random.default_rng(0).random((100_000, 8)).round(4), columns=NAMES)
    frame.insert(0, "name", [f"row {i}" for i in range(len(frame))])
    for label, marks in (("commas", {}), ("semicolons and decimal commas", {"sep": ";", "decimal": ","})):
        csv = frame.to_csv(index=False, **marks).encode()
        ours, theirs = best_times(
            lambda csv=csv: ix.read_table(io.BytesIO(csv)),
            lambda csv=csv, marks=marks: pd.read_csv(io.BytesIO(csv), **marks),
            5,
            5,
        )
        figure = f"{ours / theirs:.1f} times pandas.read_csv ({ours:.3f} s against {theirs:.3f} s)"
        report(f"A clean CSV of 100,000 rows, {label}", figure, "5 times", ours <= 5 * theirs)


def main():
    against_pandas()
    small, large = steps(10_000), steps(100_000)
    for step in small:
        slow, fast = best_times(large[step], small[step], 3, 3)
        little, much = peak_megabytes(small[step]), peak_megabytes(large[step])
        figure = (
            f"time ×{slow / fast:.1f} ({fast:.3f} s to {slow:.3f} s), "
            f"memory ×{much / little:.1f} ({little:.0f} MB to {much:.0f} MB)"
        )
        report(f"{step}, 10,000 to 100,000 rows", figure, "×10", max(slow / fast, much / little) <= 10)


if __name__ == "__main__":
    main()
