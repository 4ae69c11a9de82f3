"""What a fit settles about a ranking, in a few sentences."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from interaction.decisions.resampled_standings import CLEAR_SHARE
from interaction.decisions.standings import Standings
from interaction.findings.numbers import percent
from interaction.findings.words import listing, quoted

_TOLD_LEADERS = 3


@dataclass(frozen=True)
class Contest:
    standings: Standings
    labels: tuple[str, ...]
    resampled: bool = False
    caveat: str = ""  # why the resamples may mislead, as a clause

    @property
    def whole(self) -> str:
        """What the shares are shares of."""
        return "the resamples" if self.resampled else "the compatible capacities"

    def named(self, rows: Iterable[int]) -> str:
        return quoted(self.labels[row] for row in rows)


def verdict(contest: Contest) -> list[str]:
    caveat = f"The resamples may mislead: {contest.caveat}." if contest.caveat else ""
    return [own for own in (_first_place(contest), _order(contest), caveat) if own]


def _first_place(contest: Contest) -> str:
    found = contest.standings
    if found.winners:
        who = f"{contest.named(found.winners)} {'comes' if len(found.winners) == 1 else 'tie for'} first"
        if contest.resampled:
            return f"{who} in {_share(found.shares[list(found.winners), 0].min())} of the resamples."
        return f"The winner is settled: {who} under every capacity that the statements allow."
    best = found.leaders[0]
    lead = f"{contest.named([best])} does in {_share(found.shares[best, 0])} of {contest.whole}"
    if len(found.contenders) < 2:
        return f"Who could come first was not worked out in full; {lead}."
    could = "each come first in some resamples" if contest.resampled else "could each still come first"
    return f"The winner is open: {contest.named(found.contenders)} {could}; {lead}."


def _share(share: float) -> str:
    """Draws cannot show that a share is all or nothing."""
    return percent(float(share), 1e-3)


def _order(contest: Contest) -> str:
    found, clauses = contest.standings, []
    leaders, told = np.array(found.leaders), np.flatnonzero(found.ahead.any(axis=1)).tolist()
    how = "clearly" if contest.resampled else "certainly"
    if not told:
        return f"None of the leaders is {how} ahead of another." * (len(leaders) > 1)
    for i in told[:_TOLD_LEADERS]:
        names = [f"“{contest.labels[row]}”" for row in leaders[found.ahead[i]].tolist()]
        behind = "all the others" if len(names) == len(contest.labels) - 1 > 1 else listing(names, 3)
        clauses.append(f"{contest.named([leaders[i]])}{f' is {how} ahead' * (i == told[0])} of {behind}")
    pairs = len(leaders) * (len(leaders) - 1) // 2
    among = f" among the leading {len(leaders)}" * (len(leaders) < len(contest.labels))
    rest = f" In all, {found.ahead.sum():,} of the {pairs:,} pairs{among} have such an order."
    return f"{'; '.join(clauses)}.{rest * (len(told) > _TOLD_LEADERS)}"


def footnote(contest: Contest) -> str:
    meaning = (
        "A resample is the fit that other overall scores, as noisy as these, would have given. "
        f"“Clearly ahead” is ahead or tied in {CLEAR_SHARE:.0%} of them."
        if contest.resampled
        else "The compatible capacities are all that agree with the statements, each counted alike. "
        "“Ahead” and “first” allow a tie."
    )
    return " ".join([meaning, "A share is not a probability of being best.", *contest.standings.caveats])
