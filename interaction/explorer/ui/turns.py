"""Taking turns, when more sliders are held than the server can answer at once.

A move that waits here grows stale, and holds up everyone's clicks. So each answer books its user's next turn, and the
browser waits until then and sends the slider's newest value.
"""

_BUSY_SHARE = 0.7  # of the server's time; the rest lets it catch up
_LONGEST = 0.06  # seconds in a turn. Slower work shares the server while it lasts, so nobody need wait for its end


class Turns:
    def __init__(self) -> None:
        self._holder, self._start, self._end, self._used = "", 0.0, 0.0, 0.0  # at the last booking

    def book(self, user: str, now: float, took: float, used: float) -> float:
        """The seconds until the user's next turn; 0 for one who is alone.

        Their last answer `took` so long. The processor time `used` so far also counts HTTP and runs of the page.
        """
        start = max(now, self._start if user == self._holder else self._end)
        length = min(max(took, used - self._used) / _BUSY_SHARE, _LONGEST)
        self._holder, self._start, self._end, self._used = user, start, start + length, used
        return start - now
