"""Numbers that tell the browser which of two messages is the newer."""

import time
from itertools import count

# A clock can give two messages the same time. It only sets the start, so a restarted server repeats no stamp.
_stamps = count(round(1000 * time.time()))


def next_stamp() -> int:
    """Greater than every stamp that this process has given before."""
    return next(_stamps)
