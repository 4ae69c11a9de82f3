"""What a recipe remembers of the fit that gave its capacity."""

from math import comb
from typing import Annotated

from msgspec import Meta

from interaction.decisions.value import Value
from interaction.maths import limits
from interaction.maths.errors import InputError

Digest = Annotated[str, Meta(max_length=16)]
_End = Annotated[float, Meta(ge=-10, le=10)]  # a capacity's indices of one or two criteria lie well within this
_Error = Annotated[float, Meta(ge=0, le=limits.MAGNITUDE)]
_MOST_PAIRS = comb(limits.TWO_ADDITIVE_FIT_CRITERIA, 2)
CAVEAT_CHARACTERS = 600


class Fitted(Value, frozen=True):
    """The ranges are kept, so that they cost nothing to show and can travel without the data behind them."""

    k: Annotated[int, Meta(ge=1, le=limits.TWO_ADDITIVE_FIT_CRITERIA)]
    capacity: Digest
    data: Digest = ""  # of the scores and statements in use; empty for none, as in a link that leaves them out
    scores: bool = False
    statements: Annotated[int, Meta(ge=0, le=limits.STATEMENTS)] = 0
    ends: tuple[tuple[_End, _End], ...] = ()  # of I, for each criterion and then each pair
    caveat: Annotated[str, Meta(max_length=CAVEAT_CHARACTERS)] = ""  # why they may not hold, or why there are none
    errors: tuple[_Error, _Error] | None = None  # on the rescaled overall scores, with the statements and without
    outdated: bool = False  # the scenario's data are no longer those
    # By mask, the pairs whose range leaves out 0 but that may be chance. None in a fit that was saved without them.
    doubtful: Annotated[tuple[int, ...], Meta(max_length=_MOST_PAIRS)] | None = None

    def check(self, n: int) -> None:
        if self.ends and len(self.ends) != n * (n + 1) // 2:
            raise InputError(f"The fit has {len(self.ends)} ranges, not one for each of {n} criteria and each pair.")
        if any(low > high for low, high in self.ends):
            raise InputError("A range of the fit is reversed.")
        if not (self.scores or self.statements):
            raise InputError("A fit needs scores or statements.")
