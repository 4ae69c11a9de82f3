"""The one rule for characters in users' text that a file cannot hold."""

import re

# All that XML or UTF-8 forbids, and the other control characters but for the tab and the line feed.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    """The text in a form that every kind of file can hold.

    A control character that parts words becomes a space. Any other is spelt out, as in [U+FFFE], so that two names
    that differ only in such a character stay apart.
    """
    return _UNWRITABLE.sub(lambda found: " " if found[0].isspace() else f"[U+{ord(found[0]):04X}]", text)
