"""From bytes to text, whatever the encoding."""

import codecs
import re
import unicodedata
import warnings
from itertools import islice

from interaction.files.code_pages import PAGES, cost
from interaction.files.source import NeedsChoice
from interaction.maths.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {name: page.label for name, page in PAGES.items()}
GUESSED = "The text is not UTF-8, and was read as "
_NO_RIVAL = "No other code page fits."
_ACCENT_IN_A_WORD = re.compile("[A-Za-z][À-ſ]|[À-ſ][a-z]")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
# The second byte of an East Asian character can be any from @ on.
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}(?:[\x80-\xff][@-~]?)(?:[\x80-\xff][@-~]?|[A-Za-z])*+")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x1a"


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if the encoding had to be guessed."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    chosen, notes = encoding or marked or _wide_encoding(content), []
    if not chosen and not _is_valid(content, "utf-8"):
        declared = _DECLARED.match(content)
        chosen = declared[1].decode() if declared and _is_valid(content, declared[1].decode()) else None
        if not chosen:
            _refuse_mixture(content)
            chosen, *rivals = _plausible_pages(content)
            notes.append(_describe_guess(content, chosen, rivals))
    try:
        text = _decoded(content, chosen or "utf-8").rstrip("\0")
    except UnicodeError:
        raise InputError(f"The file is not valid {chosen} text; it may be cut short or mix encodings.") from None
    except LookupError:
        raise InputError(f"There is no text encoding called “{chosen}”.") from None
    if "\0" in text:
        raise InputError("The file is not text. CSV, TSV, plain text, .xlsx, .xls, .ods, JSON and XMCDA can be read.")
    return (text if text.isascii() else _as_seen(text)), notes


def warn_of_doubt(notes: list[str]) -> None:
    """For callers in Python: every note but that of a guess without a rival."""
    for note in notes:
        if not note.endswith(_NO_RIVAL):
            warnings.warn(note + " Pass encoding= if they are wrong." * note.startswith(GUESSED), stacklevel=3)


def _as_seen(text: str) -> str:
    for mark in _INVISIBLE:  # far quicker than one pattern for them all
        text = text.replace(mark, "")
    return unicodedata.normalize("NFC", text)


def _wide_encoding(content: bytes) -> str | None:
    """UTF-16 without its mark shows in the zero byte beside every digit."""
    even, odd = content[:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 3 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 3 > odd.count(0) else None


def _is_valid(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except (UnicodeError, LookupError):
        return False
    return True


def _is_mixture(content: bytes) -> bool:
    text = content.decode("utf-8", errors="replace")
    faults = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - faults
    # Other encodings make sound UTF-8 by chance now and then, but hardly ever an accented letter within a word.
    return bool(faults and sound) and (sound > 2 * faults or 4 * len(_ACCENT_IN_A_WORD.findall(text)) >= faults)


def _refuse_mixture(content: bytes) -> None:
    """Any code page would turn every accent of a file that is partly UTF-8 into two wrong letters."""
    if _is_mixture(content):
        others = {at: line for at, line in enumerate(content.splitlines(), start=1) if not _is_valid(line, "utf-8")}
        choices = {page: CODE_PAGES[page] for page in _plausible_pages(b"\n".join(others.values()))}
        raise NeedsChoice(f"The file is partly UTF-8, but line {min(others)} is not. What is it?", "encoding", choices)


def _decoded(content: bytes, encoding: str) -> str:
    """In a file pieced together from UTF-8 and a code page, the code page applies to the lines that need it."""
    if codecs.lookup(encoding).name.startswith("utf") or not _is_mixture(content):
        return content.decode(encoding)
    lines = content.splitlines(keepends=True)
    return "".join(line.decode("utf-8" if _is_utf8(line, encoding) else encoding) for line in lines)


def _is_utf8(line: bytes, other: str) -> bool:
    """A short East Asian word can be sound UTF-8 by chance, but then is as short in its own encoding."""
    if not _is_valid(line, "utf-8"):
        return False
    text = line.decode()
    return len(text) < len(line.decode(other, errors="replace")) or bool(_ACCENT_IN_A_WORD.search(text))


def _foreign_words(content: bytes) -> list[bytes]:
    lines = b"\n".join(islice((line for line in content.splitlines() if not line.isascii()), 2000))
    return list(dict.fromkeys(match[0][:80] for match in islice(_FOREIGN_WORD.finditer(lines), 2000)))[:300]


def _plausible_pages(content: bytes) -> list[str]:
    """The likeliest code page, then up to three that give other words and are not far behind."""
    words = _foreign_words(content)
    readings = {page: b" ".join(words).decode(page, errors="ignore") for page in PAGES}
    costs = {page: cost(text, page) for page, text in readings.items()}
    distinct: dict[str, str] = {}
    most = float("inf")
    for page in sorted(costs, key=costs.__getitem__):
        if costs[page] <= most and _is_valid(content, page):
            distinct.setdefault(readings[page], page)
            most = min(most, costs[page] + 9 + 2 * len(words))
    return list(distinct.values())[:4]


def _describe_guess(content: bytes, page: str, rivals: list[str]) -> str:
    def read(word: bytes, page: str) -> str:
        return word.decode(page, errors="ignore")

    words = _foreign_words(content)
    guess = f"{GUESSED}{CODE_PAGES[page]}, {page}"
    if not rivals:
        ending = _NO_RIVAL if page == "cp1252" else "Check the names."
        return f"{guess}, as in “{read(words[0], page)}”. {ending}"
    others = []
    for rival in rivals:
        word = next((word for word in words if read(word, rival) != read(word, page)), words[0])
        others.append(f"“{read(word, page)}” would be “{read(word, rival)}” in {CODE_PAGES[rival]}, {rival}")
    return f"{guess}. But {'; '.join(others)}. Check the names."
