"""What a column's heading says about it."""

import re

_WORD_START = re.compile(r"(?<=[A-Za-z][a-z])(?=[A-Z])")
_RESULT = re.compile(
    r"\b(?:overall|global\w*|target|total|final\w*|grade|result\w*|output|sortie|gesamt\w*|composite|y)\b|\bindex\b"
    r"|^(?:weighted )?(?:score|note|rating|sum|somme|summe|mean|average|avg|moyenne|mittelwert|durchschnitt)$",
    re.IGNORECASE,
)
_RANK = re.compile(r"\b(?:rank|ranking|rang|classement|platz)\b")
_PLACE = re.compile(r"#|rk|pos|position|place|placing|standing|puesto")


def in_words(heading: str) -> str:
    """The heading's words in lower case: “[run number]”, “run_number” and “RunNumber” all give “run number”."""
    return " ".join(re.findall(r"(?:[^\W_]|[#°])+", _WORD_START.sub(" ", heading).casefold()))


def names_a_result(heading: str) -> bool:
    return bool(_RESULT.search(_WORD_START.sub(" ", heading).replace("_", " ")))


def names_a_rank(heading: str) -> bool:
    return bool(_RANK.search(in_words(heading)))


def names_a_place(heading: str) -> bool:
    """Whether it could head ranks. “Position” and “Place” do only if the cells bear it out."""
    return names_a_rank(heading) or bool(_PLACE.fullmatch(in_words(heading)))
