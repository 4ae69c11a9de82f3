"""Headings that say whether lower or higher is better, as “Price (min)” and “Delay ↓” do."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from interaction.files.tables.headings import in_words, names_a_result
from interaction.maths.summary import first_few

_BETTER = r"\W{0,3}(?:is |= ?|the )?(?:better|best|good|preferred)"
_LOWER = re.compile(
    rf"\b(?:low(?:er)?|less|smaller|fewer|shorter){_BETTER}\b|\bminimi[sz]ed?\b|[↓▼⬇]|\bnon.?beneficial"
)
_HIGHER = re.compile(rf"\b(?:high(?:er)?|more|larger|bigger|longer){_BETTER}\b|\bmaximi[sz]ed?\b|[↑▲⬆]")
_TAGS = {
    "min": True, "minimum": True, "cost": True, "-": True, "−": True, "–": True,
    "max": False, "maximum": False, "benefit": False, "beneficial": False, "+": False,
}  # fmt: skip
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_LOOSE_TAG = re.compile(r"^(min|max)[ _.:]+|[ _.:,/>-]+(min|max)\.?$| ?([-−–+])$")
_COST = re.compile(
    r"\b(?:price|prix|preis|precio|costs?|co[uû]t|kosten|fees?|rent|expenses?|risk|errors?|defects?|emissions?|co2"
    r"|noise|loss(?:es)?|consumption|weight|mass|complaints)\b"
)
_TIME = re.compile(
    r"time|wait|delay|duration|durée|dauer|zeit|temps|commute|travel|journey|trip|walk|drive|deliver|queue|length"
    r"|response|setup|set up|charg|eta\b|latency"
)
_LASTING = re.compile(r"\b(?:life|battery|endurance|autonom\w+|uptime|sleep|exercise|warranty)\b")


@dataclass(frozen=True)
class _Tag:
    """A short mark in a heading, which may give a direction, but may also be a unit or a statistic."""

    text: str
    subject: str  # the rest of the heading, in words
    is_bracketed: bool


def may_give_a_direction(heading: str) -> bool:
    return bool(_LOWER.search(heading.casefold()) or _tag_in(heading))


def lower_in_headings(headings: Sequence[str]) -> tuple[list[str], list[str]]:
    """The criteria whose headings say that lower is better, and notes on those and on any that might."""
    lower = {name for name in headings if _LOWER.search(name.casefold())}
    stated = lower | {name for name in headings if _HIGHER.search(name.casefold())}
    tags = _without_statistics({name: tag for name in headings if name not in stated and (tag := _tag_in(name))})
    has_higher = stated > lower or not all(_TAGS[tag.text] for tag in tags.values())
    all_marked = all(name in stated or name in tags or names_a_result(name) for name in headings)
    has_lower_cost = any(tag.is_bracketed and _TAGS[tag.text] and _COST.search(tag.subject) for tag in tags.values())
    doubtful = []
    for name, tag in tags.items():
        if not _TAGS[tag.text]:
            continue
        if not tag.is_bracketed:  # “Min salary” is a name, unless every heading is written so
            is_direction = all_marked and has_higher
        elif tag.text == "min" and _LASTING.search(tag.subject):
            is_direction = False
        elif tag.text == "min" and _TIME.search(tag.subject):
            is_direction = all_marked and (has_higher or has_lower_cost)
        else:
            is_direction = has_higher or has_lower_cost or tag.text == "cost"
        if is_direction:
            lower.add(name)
        elif tag.is_bracketed and tag.text.startswith("min"):
            doubtful.append(name)
    in_order = [name for name in headings if name in lower]
    return in_order, _notes(in_order, doubtful, tags)


def _tag_in(heading: str) -> _Tag | None:
    text = unicodedata.normalize("NFKC", heading).casefold()
    for brackets in _BRACKETS.finditer(text):
        parts = [part.strip(" .!") for part in re.split("[,;]", brackets[1])]
        # In “(min, lower)” or “(€, min)” any part may be the tag, but “(l/min)” is a unit.
        if tag := next((part for part in reversed(parts) if part in _TAGS), None):
            return _Tag(tag, in_words(text.replace(brackets[0], " ")), True)
    if loose := _LOOSE_TAG.search(text):
        return _Tag(loose[1] or loose[2] or loose[3], in_words(_LOOSE_TAG.sub(" ", text)), False)
    return None


def _without_statistics(tags: dict[str, _Tag]) -> dict[str, _Tag]:
    """“Heat (min)” beside “Heat (max)” are the two ends of one quantity."""
    lowest, highest = ({tag.subject for tag in tags.values() if _TAGS[tag.text] == side} for side in (True, False))
    return {name: tag for name, tag in tags.items() if tag.subject not in lowest & highest}


def _notes(lower: list[str], doubtful: list[str], tags: dict[str, _Tag]) -> list[str]:
    notes = []
    if lower:
        notes.append(f"Going by the headings, lower is better for {_listed(lower)}.")
    if timed := [name for name in lower if name in tags and tags[name].text == "min" and _TIME.search(name.casefold())]:
        notes[0] += f" In {_listed(timed)}, “min” may only mean minutes, so check the direction."
    if doubtful:
        notes.append(
            f"In {_listed(doubtful)}, “min” may mean minutes, a smallest value, or that lower is better. "
            "It was not taken as a direction, so higher counts as better unless you set “lower is better”."
        )
    return notes


def _listed(names: list[str]) -> str:
    return first_few([f"“{name}”" for name in names], 8)
