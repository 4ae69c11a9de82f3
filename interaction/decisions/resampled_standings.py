"""How a table's alternatives stand across the resamples of a fit to scores."""

from itertools import combinations

import numpy as np

from interaction.decisions.shares import TIE, unit_features
from interaction.decisions.space import CapacitySpace
from interaction.decisions.standings import Question, Standings
from interaction.maths import limits
from interaction.maths.arrays import Floats

CLEAR_SHARE = 0.95
_ASKED_ABOUT = 5


def resampled_standings(space: CapacitySpace, resamples: Floats, scores: Floats) -> Standings:
    """Nothing here is certain: `ahead` and `winners` hold in CLEAR_SHARE of the resamples, `contenders` in some."""
    results, most = resamples @ unit_features(space, scores).T, min(len(scores), limits.GAP_ROWS)
    counts = np.zeros((len(scores), most))
    for own in results:
        ranks = np.searchsorted(np.sort(-own), -own - TIE)  # ties share the better rank
        counts[np.flatnonzero(ranks < most), ranks[ranks < most]] += 1
    shares = counts / len(results)
    order = np.lexsort((-results.mean(axis=0).round(12), -shares[:, 0]))
    leading = results[:, order[:most]]
    above = (leading[:, :, None] > leading[:, None, :] + TIE).mean(axis=0)
    ahead = (above.T <= 1 - CLEAR_SHARE) & (above > 1 - CLEAR_SHARE)
    contenders = tuple(order[shares[order, 0] > 0].tolist())
    winners = tuple(row for row in contenders if shares[row, 0] >= CLEAR_SHARE)
    questions = [
        Question(int(order[i]), int(order[j]), float(above[i, j]))
        for i, j in combinations(range(0 if winners else min(len(contenders), _ASKED_ABOUT)), 2)
        if above[i, j] and above[j, i]
    ]
    question = min(questions, key=lambda own: abs(own.share - 0.5), default=None)
    error = len(results) ** -0.5  # two standard errors of a share of one half
    return Standings(shares, error, tuple(order[:most].tolist()), ahead, contenders, (), winners, question)
