"""Which code page makes the most natural words of some bytes.

A table has too few words for the statistics of running text. So every reading is given a cost, roughly the negative
logarithm of its probability as words of one language, and the cheapest wins.
"""

import re
import unicodedata
from collections import Counter
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

# Each language's letters beyond ASCII. Languages and letters both come commonest first.
# The last Western one is Icelandic, with the two letters that cp1252 has for Slavic and Baltic names.
_WESTERN = ("éèàêçôîâëïûùœ", "üäöß", "íáéóñúü", "ãçéáíóêõâúô", "àèòùìé", "äöåé", "øåæé", "éëïö", "áíðóéöúþæýšž")
_CENTRAL = ("łęąóżśćńź", "íáéěýřčžšůúňťď", "áíéčýšžľúťôňäóď", "éáöőóíüúű", "čšžćđ", "ăîţşâ")
_TURKISH = ("ıüşçğöİâ",)
_BALTIC = ("ėšųįąžūčę", "āēīšūņļžķčģ", "äõüöšž")
_CYRILLIC = ("оаеинтрсвлкмдпуяыгбзчьйхжшюцфщэёъ", "оаніиврткесдлумпязбгчьйхцшжюїєфщґ", "аиоенрстјвдкулмпзгбчшцћњжљхђфџ")
_GREEK = ("αοιτενρσκηςπμλυάίόέδγήωύχθφώβξζψϊΐϋ",)
_HEBREW = ("יוהםלרמאתבשןנדעחקכפסגטצךזףץ",)
_ARABIC = ("اليمرونبتدةعسهفحقكأجصشطخإزىضغثذئءظآؤ", "ايردنهموتبسلشکزفگعخقجآپحطصچغضظثذژ")

_ASCII_LETTER, _LOAN_LETTER, _ODD = 2.8, 8.0, 15.0
_SIGN, _BREACH = 5.5, 7.0
_SIGNS = "€£°µ²³±×§©®™‰½«»“”„‘…ºª¿¡،、。・（）："
_JOINERS = "’–—·\u00a0\u3000"
# The common characters of an East Asian script, as the byte ranges that its own standard gives them, and their cost.
_COMMON = {
    "cp932": ((0x815B, 0x815B, 4.5), (0x829F, 0x8396, 5.0), (0x889F, 0x9872, 6.8)),
    "gb18030": ((0xB0A1, 0xD7F9, 6.8), (0xA8A1, 0xA8BA, 7.5)),  # the second are the accented letters of pinyin
    "big5": ((0xA440, 0xC67E, 7.0),),
    "cp949": ((0xB0A1, 0xC8FE, 6.0),),
}
_LONE_LETTER = re.compile(r"\b[^\W\d\x00-\xbf\u3000-\uffff]\b")
_MISSPELT = re.compile(
    r"[ךםןףץςة](?=\w)|(?<=\w)[כמנפצσ]\b|\b[ьъыйğ](?=\w)|[άέήίόύώ]\w*[άέήίόύώ]"  # letters with a fixed place in a word
    r"|[бвгджзклмнпрстфхцчшщ]{4}|[аеиоуыэюя]{3}|[à-öø-ÿ]{3}"
)


class CodePage(NamedTuple):
    label: str
    rarity: float
    languages: tuple[str, ...] = ("",)


PAGES = {
    "cp1252": CodePage("Western European (Windows)", 0, _WESTERN),
    "mac_roman": CodePage("Western European (Mac)", 3, _WESTERN),
    "cp850": CodePage("Western European (DOS)", 3.5, _WESTERN),
    "cp1250": CodePage("Central European", 1.5, _CENTRAL),
    "iso8859_2": CodePage("Central European (ISO)", 2.5, _CENTRAL),
    "cp1254": CodePage("Turkish", 2, _TURKISH),
    "cp1257": CodePage("Baltic", 3, _BALTIC),
    "cp1251": CodePage("Cyrillic", 1.5, _CYRILLIC),
    "koi8_r": CodePage("Cyrillic (KOI8)", 5, _CYRILLIC),
    "cp866": CodePage("Cyrillic (DOS)", 5, _CYRILLIC),
    "cp1253": CodePage("Greek", 2.5, _GREEK),
    "cp1255": CodePage("Hebrew", 2.5, _HEBREW),
    "cp1256": CodePage("Arabic", 2.5, _ARABIC),
    "cp932": CodePage("Japanese", 2),
    "gb18030": CodePage("Simplified Chinese", 1.5),
    "big5": CodePage("Traditional Chinese", 2.5),
    "cp949": CodePage("Korean", 2.5),
}


def cost(text: str, page: str) -> float:
    counts = Counter(text)
    spelling = min(
        0.35 * rank + sum(count * _character_cost(character, page, language) for character, count in counts.items())
        for rank, language in enumerate(PAGES[page].languages)
    )
    breaches = sum(map(_is_breach, pairwise(text))) + len(_MISSPELT.findall(text.lower()))
    # Lone letters and words in capitals are unusual, and are what wrong code pages make of signs and small letters.
    unusual = any(word.isalpha() and word.isupper() for word in text.split()) + len(_LONE_LETTER.findall(text))
    return PAGES[page].rarity + spelling + _BREACH * breaches + 2 * unusual


@lru_cache(maxsize=8192)
def _character_cost(character: str, page: str, language: str) -> float:
    if character.isascii():
        return 0 if character == " " else _ASCII_LETTER
    if character in _SIGNS + _JOINERS:
        return _SIGN
    letter = character if character in language else character.lower()
    if letter in language:
        rank = language.index(letter)
        return 3.6 + 0.2 * rank if _script(letter) == "LATIN" else 2.2 + 0.11 * rank
    if any(letter in other for other in PAGES[page].languages):
        return _LOAN_LETTER
    code = int.from_bytes(character.encode(page, errors="replace"))
    if page in ("gb18030", "cp949") and code % 256 < 0xA1:  # rare characters, added to these two later
        return _ODD
    return next((price for low, high, price in _COMMON.get(page, ()) if low <= code <= high), _ODD)


def _is_breach(pair: tuple[str, str]) -> bool:
    """Within a word, scripts do not change, capitals do not follow small letters, and letters do not follow signs."""
    first, second = pair
    if (first + second).isascii() or first in _JOINERS or second in _JOINERS or not second.isalpha():
        return False
    if not first.isalpha():
        return not first.isascii() and first not in "«“„‘¿¡°µ،、。・（："
    return _script(first) != _script(second) or (first.islower() and second.isupper() and first != "µ")


def _script(letter: str) -> str:
    if letter in _SIGNS:
        return "LATIN"
    return "CJK" if letter >= "\u3000" else unicodedata.name(letter, "").partition(" ")[0]
