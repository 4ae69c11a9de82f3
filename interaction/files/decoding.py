"""From bytes to text, whatever the encoding."""

import codecs
import re
import unicodedata
import warnings
from itertools import islice

import charset_normalizer

from interaction.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Most common first: a few accented words are too little for statistics alone to tell these apart.
CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
}
GUESSED = "The text is not UTF-8, and was read as "
# What a wrong code page tends to give: stray signs, private or half-width characters, or no letter inside a word.
_RARELY_MEANT = re.compile(r"[Ĳĳ¤¦¨¯¸\ue000-\uf8ff\uff61-\uff9f]|[a-z](?:[\u4e00-\u9fff]|[^\w\s]{2}|¿.)[a-z]")
_ACCENT_IN_A_WORD = re.compile("[A-Za-z][À-ſ]|[À-ſ][a-z]")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")
_ODD_IN_A_WORD = re.compile(
    r"[ŽžŠšƒˆ˜‚„†‡‰‹›¤¦¨¯¸ÐðÞþ¥¬]|\w[^\w\s’´·–—°€£×µ]\w|[a-zà-ÿ][À-Þ]|[À-ÿ]{4}|[^\w\s]{2}|[a-z][¹³¼½¾][a-z]"
)


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if the encoding had to be guessed."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    chosen, notes = encoding or marked or _wide_encoding(content), []
    if not chosen and not _is_valid(content, "utf-8"):
        declared = _DECLARED.match(content)
        chosen = declared[1].decode() if declared and _is_valid(content, declared[1].decode()) else None
        if not chosen:
            _refuse_mixture(content)
            chosen = _guess(content)
            notes.append(f"{GUESSED}{CODE_PAGES[chosen]}, {chosen}. Check the names.")
    try:
        text = content.decode(chosen or "utf-8").rstrip("\0")
    except UnicodeError:
        raise InputError(f"The file is not valid {chosen} text; it may be cut short or mix encodings.") from None
    except LookupError:
        raise InputError(f"There is no text encoding called “{chosen}”.") from None
    if "\0" in text:
        raise InputError("The file is not text. CSV, TSV, plain text, .xlsx, JSON and XMCDA can be read.")
    return (text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))), notes


def warn_of_doubt(notes: list[str]) -> None:
    """For callers in Python. Western text is told reliably; other alphabets, from a few words, are not."""
    for note in notes:
        if not note.startswith(f"{GUESSED}Western"):
            warnings.warn(f"{note} Pass encoding= if they are wrong.", stacklevel=3)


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


def _refuse_mixture(content: bytes) -> None:
    """Any code page would turn every accent of a file that is partly UTF-8 into two wrong letters."""
    text = content.decode("utf-8", errors="replace")
    faults = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - faults
    # Other encodings make sound UTF-8 by chance now and then, but hardly ever an accented letter within a word.
    if sound > 2 * faults or (sound and 4 * len(_ACCENT_IN_A_WORD.findall(text)) >= faults):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(
            f"The file is partly UTF-8, but line {line} is not. Retype its accents, or save the file again."
        )


def _guess(content: bytes) -> str:
    words = b" ".join(dict.fromkeys(match[0] for match in islice(_FOREIGN_WORD.finditer(content), 2000)))
    valid = [page for page in CODE_PAGES if _is_valid(content, page)]
    latin = sum(byte < 128 for byte in words.replace(b" ", b"")) > len(words) / 3 or len(words) < 3
    for page in valid:
        western = page in ("cp1252", "mac_roman", "cp850", "cp1250")
        if western and (latin or page == "cp1252") and not _ODD_IN_A_WORD.search(words.decode(page)):
            return page
    valid = [page for page in valid if not _RARELY_MEANT.search(words.decode(page, errors="replace"))] or valid
    ranked = charset_normalizer.from_bytes(words * (1 + 200 // len(words)), cp_isolation=valid).best()
    alike = ranked.could_be_from_charset if ranked else []
    return next((page for page in valid if page in alike), valid[0])
