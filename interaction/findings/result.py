"""The result itself: its mean, its spread, and how often it falls below a threshold."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from interaction.findings.numbers import percent, rare_chance
from interaction.findings.study import Study, once_per_study
from interaction.findings.words import capitalized
from interaction.maths.arrays import Floats
from interaction.maths.functions.base import limits_of

_LOG2_POINTS = 13  # quick enough for a slider
_LOG2_POINTS_FOR_THE_RARE, _RARE = 17, 0.01
_BINS = 48
_LEFT_OUT = 0.002  # of each long tail, which would otherwise squeeze the rest into one bar


@dataclass(frozen=True)
class Histogram:
    """A result with few values has a bar for each. `beyond` is the share of outcomes that lie in no bar."""

    centres: Floats
    width: float
    shares: Floats
    below: Floats  # the part of each share that is under the threshold
    beyond: float


def shows_runs(study: Study) -> bool:
    """Whether the outcomes are the runs' own results. A fit stands in only where it is sound and the inputs differ."""
    runs, sizes = study.parts.runs, [column.size for column in study.observed.values()]
    return runs is not None and (bool(study.doubt) or study.is_constant or sizes == [runs.runs] * study.n)


def outcomes_are(study: Study) -> str:
    if study.parts.runs is None:
        return "outcomes"
    return "the runs" if shows_runs(study) else "outcomes (the fit plus its misses)"


def mean_of(study: Study) -> tuple[float, float]:
    """Of the outcomes, with its bound."""
    return (float(_outcomes(study).mean()), 0.0) if shows_runs(study) else (study.analysis.mean, study.analysis.error())


def spread_of(study: Study) -> tuple[float, float]:
    if shows_runs(study) and not study.is_constant:
        return float(_outcomes(study).std()), 0.0
    return study.analysis.std, study.analysis.std_error


def share_below(study: Study, threshold: float) -> tuple[float, float]:
    """With a 95% bound. It is that of random points, which Sobol points beat."""
    hits, tries = _count_below(study, threshold)
    return hits / tries, _bound(hits / tries, tries)


def share_below_text(study: Study, threshold: float) -> str:
    """A percentage, or odds for what is rare. Only a proof, or the runs themselves, can make it “none” or “all”."""
    hits, tries = _count_below(study, threshold)
    share, runs = hits / tries, study.parts.runs
    if runs and not shows_runs(study):  # a fit knows a share no better than its runs would
        return percent(share, _bound(share, runs.runs))
    if hits in (0, tries) and (runs or _is_proved(study, threshold, below=hits > 0)):
        return "all" if hits else "none"
    if runs:
        return _exact_share(hits, tries)
    if _RARE <= share <= 1 - _RARE:
        return percent(share, min(_bound(share, tries), 0.009))
    return rare_chance(hits, tries) if share < 0.5 else f"all but {rare_chance(tries - hits, tries)}"


def _exact_share(hits: int, tries: int) -> str:
    if hits < _RARE * tries:
        return f"just {hits:,}"
    return f"all but {tries - hits:,}" if hits > (1 - _RARE) * tries else percent(hits / tries)


@once_per_study
def _count_below(study: Study, threshold: float) -> tuple[int, int]:
    """How many outcomes are below the threshold, and of how many. More are tried if either side is rare."""
    outcomes = _outcomes(study)
    hits = int(np.count_nonzero(_is_below(study, outcomes, threshold)))
    is_settled = hits in (0, outcomes.size) and _is_proved(study, threshold, below=hits > 0)
    if min(hits, outcomes.size - hits) < _RARE * outcomes.size and not (study.parts.runs or is_settled):
        outcomes = study.parts.outcomes(_LOG2_POINTS_FOR_THE_RARE)
        hits = int(np.count_nonzero(_is_below(study, outcomes, threshold)))
    return hits, outcomes.size


def _is_proved(study: Study, threshold: float, *, below: bool) -> bool:
    """Whether the function's form shows that the result is always below the threshold, or that it never is."""
    if study.is_proved_constant:
        return True
    if (f := study.analysis.function) is None:
        return False
    least, greatest = _is_below(study, np.array(limits_of(f, study.parts.inputs)), threshold)
    return bool(greatest if below else not least)


def histogram(study: Study, threshold: float | None, like: Study | None = None) -> Histogram:
    """With `like`, the bars are those that the two have in common."""
    outcomes = _outcomes(study)
    pooled = np.concatenate([outcomes, _outcomes(like)]) if like else outcomes
    values = np.unique(pooled)
    apart = np.diff(values, prepend=-np.inf) > _rounding(study, pooled)
    if np.count_nonzero(apart) <= _BINS:
        centres = values[apart]
        extent = float(np.ptp(centres)) or abs(float(centres[0])) or 1.0
        width = max(0.7 * float(np.diff(centres).min(initial=extent / 8)), extent / 150)
        edges = np.concatenate([[-np.inf], (centres[1:] + centres[:-1]) / 2, [np.inf]])
    else:
        low, high = np.quantile(pooled, [_LEFT_OUT, 1 - _LEFT_OUT]).tolist()
        room = (high - low) / 4 or np.inf
        low, high = (end if abs(end - own) <= room else own for end, own in ((values[0], low), (values[-1], high)))
        edges = np.linspace(low, high, _BINS + 1)
        width = float(edges[1] - edges[0])
        if threshold is not None and low < threshold < high:  # a bar astride it would show "below" above it
            first, last = np.floor((low - threshold) / width), np.ceil((high - threshold) / width)
            edges = threshold + width * np.arange(first, last + 1)
            edges[[0, -1]] = min(edges[0], low), max(edges[-1], high)  # whatever the rounding
        centres = (edges[1:] + edges[:-1]) / 2
    shares = np.histogram(outcomes, edges)[0] / outcomes.size
    under = outcomes[:0] if threshold is None else outcomes[_is_below(study, outcomes, threshold)]
    return Histogram(centres, width, shares, np.histogram(under, edges)[0] / outcomes.size, 1 - float(shares.sum()))


def usual_range(study: Study) -> tuple[float, float]:
    low, high = np.quantile(_outcomes(study), [_LEFT_OUT, 1 - _LEFT_OUT]).tolist()
    return low, high


def mean_text(study: Study, digits: int = 3) -> str:
    mean, error = mean_of(study)
    if abs(mean) <= error + 1e-12 * study.analysis.std:
        return ("" if error <= 1e-9 * study.analysis.std else "about ") + study.amount(0)
    # Beside a small spread, three digits of a large mean would say nothing.
    finer = int(np.clip(np.log10(abs(mean) / (study.analysis.std or abs(mean))), 0, 12))
    return study.amount(mean, error, digits + finer)


def spread_text(study: Study, digits: int = 3) -> str:
    return study.amount(*spread_of(study), digits)


@once_per_study
def overview(study: Study) -> str:
    low, high = (_quantile_text(study, share) for share in (0.05, 0.95))
    outcomes = _outcomes(study)
    first, last = np.quantile(outcomes, [0.05, 0.95], method="inverted_cdf")
    # A result with few values spends more than 90% of the time there.
    often = percent(float(np.mean((first <= outcomes) & (outcomes <= last))), 1e-6)
    usual = f"is {low}" if low == high else f"lies roughly between {low} and {high}"
    return (
        f"{capitalized(study.result)} averages {mean_text(study)}, with a standard deviation of "
        f"{spread_text(study)}. For {often} of {outcomes_are(study)} it {usual}."
    )


def threshold_sentence(study: Study, threshold: float) -> str:
    level, share = study.amount(threshold, digits=12), share_below_text(study, threshold)
    if share in ("none", "all") and not study.parts.runs:
        return f"{capitalized(study.result)} is {'never' if share == 'none' else 'always'} below {level}."
    among = f"{share} {outcomes_are(study)}" if " 1 in " in share else f"{share} of {outcomes_are(study)}"
    return f"{capitalized(study.result)} is below {level} in {among}."


def _bound(share: float, count: int) -> float:
    """At 95%, for a share of so many independent draws."""
    return 2 * float(np.sqrt((share * (1 - share) + 2 / count) / count))


def _quantile_text(study: Study, share: float) -> str:
    outcomes = _outcomes(study)
    margin = np.sqrt(share * (1 - share) / outcomes.size) / 2  # Sobol points beat random ones several times over
    low, value, high = np.quantile(outcomes, [share - margin, share, share + margin], method="inverted_cdf").tolist()
    error, rounding = 0.0 if shows_runs(study) else (high - low) / 2, _rounding(study, outcomes)
    if abs(value) <= max(error, rounding):
        return study.amount(0)
    finer = int(np.clip(np.log10(abs(value) / study.analysis.std), 0, 12))
    return study.amount(value, error, 3 + finer)


def _outcomes(study: Study) -> Floats:
    if (runs := study.parts.runs) is None:
        return study.parts.outcomes(_LOG2_POINTS)
    if shows_runs(study):
        return runs.observed
    fitted = study.parts.outcomes(_LOG2_POINTS)
    misses = runs.observed - runs.held_out
    return np.asarray(fitted + np.random.default_rng(0).choice(misses - misses.mean(), fitted.size))


def _is_below(study: Study, outcomes: Floats, threshold: float) -> NDArray[np.bool_]:
    return outcomes < threshold - _rounding(study, np.array([threshold]))


def _rounding(study: Study, values: Floats) -> float:
    return 1e-14 * (float(np.abs(values).max()) + study.analysis.std)
