"""What is particular to a table of runs: how well its fit predicts, and what it cannot tell."""

import numpy as np

from interaction.findings.numbers import percent
from interaction.findings.study import Study
from interaction.findings.words import listing
from interaction.maths.sets import subsets
from interaction.maths.summary import counted

_RUNS_PER_INPUT = 10
_IN_STEP = 0.999
_MOST_ROWS = 5000


def prediction(study: Study) -> str:
    """Empty unless the study is of runs whose result varies."""
    runs = study.parts.runs
    if runs is None or study.is_constant:
        return ""
    start, miss = f"A fit to the {runs.runs:,} runs predicts", study.amount(runs.unseen_rmse, digits=2)
    if runs.unseen_r_squared <= 0:
        return f"{start} runs that it has not seen no better than their mean does."
    how = "" if runs.unseen_rmse <= 1e-9 * study.analysis.std else f", and typically misses by {miss}"
    return f"{start} {percent(runs.unseen_r_squared)} of the variation in runs that it has not seen{how}."


def experiment_remark(study: Study) -> str:
    """What the fit to a designed experiment takes for granted. Empty for any other study."""
    if not (study.parts.runs and study.parts.runs.is_experiment) or study.doubt:
        return ""
    return (
        "The runs form a designed experiment, so every slope, bend and pair that it can show was fitted. "
        "Larger groups and sharper bends are taken as absent unless the runs show them."
    )


def untold(study: Study) -> str:
    """Names the inputs and pairs that the runs cannot tell, and why. Empty if there are none."""
    if not study.parts.runs:
        return ""
    singles = np.flatnonzero(study.read(subsets.singletons(study.n)).untold).tolist()
    pairs = subsets.pairs(study.n)
    open_pairs = pairs[study.read(pairs).untold].tolist()
    if len(singles) == study.n:
        what = ["the trend of any input" + ", nor how any pair interacts" * (study.n > 1)]
    else:
        what = [f"the trend of {study.quoted(singles)}"] if singles else []
        others = [mask for mask in open_pairs if not set(subsets.positions(mask)) & set(singles)]
        if open_pairs and len(open_pairs) == len(pairs):
            what.append("how any pair interacts")
        elif others and not singles:
            what.append(f"the interaction of {listing([f'“{study.label(mask)}”' for mask in others], most=4)}")
        elif open_pairs:
            what.append(f"how {len(open_pairs):,} of the {len(pairs):,} pairs interact{'s' * (len(open_pairs) == 1)}")
    return f"The runs cannot tell {', nor '.join(what)}: {_reason(study)}." if what else ""


def _reason(study: Study) -> str:
    count, columns = study.parts.runs.runs if study.parts.runs else 0, study.observed
    names = [name for name, column in columns.items() if column.size == count]
    if len(names) > 1 and count > study.n:
        table = np.array([columns[name][:: 1 + count // _MOST_ROWS] for name in names])
        with np.errstate(all="ignore"):
            together = np.triu(np.nan_to_num(np.abs(np.corrcoef(table))), 1)
        if together.max() > _IN_STEP:
            first, second = np.unravel_index(together.argmax(), together.shape)
            return f"“{names[first]}” and “{names[second]}” move in step, so one of the two should be left out"
        if len(names) == study.n and ((table != np.median(table, axis=1)[:, None]).sum(axis=0) <= 1).all():
            return "they change one input at a time, where runs that change several together are needed"
    if count < _RUNS_PER_INPUT * study.n:
        return f"{counted(count, 'run')} are too few for {counted(study.n, 'input')}"
    return "they do not vary those inputs freely enough, as when inputs change one at a time or move in step"
