"""Taking turns, when more sliders are held than the server can answer at once.

A move that waits here grows stale, and holds up everyone's clicks. So each answer books its user's next turn, and the
browser waits until then and sends the slider's newest value.
"""

_TRANSPORT = 0.0006  # seconds to read a request and send its answer
_BUSY_SHARE = 0.8  # of the server's time; the rest is for runs of the page, and to catch up
_LONGEST = 0.03  # slower work shares the server while it lasts, so nobody need wait for its end


class Turns:
    def __init__(self) -> None:
        self._holder, self._start, self._end = "", 0.0, 0.0  # of the last turn booked

    def book(self, user: str, now: float, work: float) -> float:
        """The seconds until the user's next turn, for which their last `work` is the best guess. 0 if alone."""
        start = max(now, self._start if user == self._holder else self._end)
        self._holder, self._start, self._end = user, start, start + min((work + _TRANSPORT) / _BUSY_SHARE, _LONGEST)
        return start - now
