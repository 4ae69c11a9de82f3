"""What XMCDA 2, 3 and 4 files share: declared criteria and alternatives, values, and blocks to choose among."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml import DefusedXmlException, ElementTree

from interaction.files.cells import value_of
from interaction.files.source import NeedsChoice
from interaction.maths.errors import InputError
from interaction.maths.summary import counted, first_few
from interaction.maths.variables import natural_key

_SHOWN = 6


class Declared:
    """The criteria or the alternatives that a file introduces. One that it only mentions is active and has no name."""

    def __init__(self, root: Element, tag: str) -> None:
        self.elements = {element.get("id", "").strip(): element for element in root.iter(tag)}
        self.inactive = {key for key, element in self.elements.items() if text(element, "active") in ("false", "0")}

    def active_in_order(self, used: Collection[str]) -> list[str]:
        ordered = dict.fromkeys([*self.elements, *sorted(used, key=natural_key)])
        return [key for key in ordered if key in used and key not in self.inactive]

    def names(self, keys: Collection[str]) -> dict[str, str]:
        """By id. The id tells apart those that share a name."""
        names = {key: self._name(key) for key in keys}
        count = Counter(names.values())
        return {key: name if count[name] == 1 else f"{name} ({key})" for key, name in names.items()}

    def left_out(self, used: Collection[str]) -> list[str]:
        names = [self._name(key) for key in self.elements if key in self.inactive and key in used]
        return [f"Marked inactive, and left out: {first_few(names, _SHOWN)}."] if names else []

    def _name(self, key: str) -> str:
        return " ".join(self.elements[key].get("name", "").split()) or key if key in self.elements else key


def parse(content: str) -> Element:
    """Without namespaces, and without the descriptions that may stand in any element."""
    try:
        # The text is already decoded, so its declaration no longer applies.
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml\s[^>]*\?>", "", content))
    except ParseError as error:
        raise InputError(f"The XML is not well formed: {error}.") from None
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not read. Save it without them.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    for parent in root.findall(".//description/.."):
        parent[:] = [child for child in parent if child.tag != "description"]
    return root


def text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def required(element: Element, tag: str) -> str:
    if not (found := text(element, f".//{tag}")):
        raise InputError(f"An <{element.tag}> has no <{tag}>.")
    return found


def concept(block: Element) -> str:
    """What a block says it is, with camelCase cut into words."""
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", " ".join(block.attrib.values()))


def value_in(holder: Element) -> Element | None:
    """The <real>, <label> or the like. Versions 3 and 4 wrap each <value> in <values>."""
    found = holder.findall("value/*") + holder.findall("values/value/*")
    if len(found) > 1:
        values = counted(len(found), "value")
        raise InputError(f"A <{holder.tag}> has {values}, where one is needed: {_shown(holder)}.")
    return found[0] if found else None


def number(value: Element | None) -> float:
    """nan if there is none."""
    if value is None or value.tag == "NA":
        return np.nan
    written = (value.text or "").strip()
    if value.tag == "boolean" and written in ("true", "false", "1", "0"):
        return float(written in ("true", "1"))
    parts = (
        [required(value, "numerator"), required(value, "denominator")] if value.tag == "rational" else [written, "1"]
    )
    above, below = (value_of(part, ".") for part in parts)
    if value.tag not in ("real", "integer", "rational") or np.isnan(above + below) or not below:
        raise InputError(f"<{value.tag}>{_shown(value)} is not a number.")
    return above / below


def titled(blocks: Sequence[Element]) -> dict[str, Element]:
    titles = [
        next(filter(None, map(block.get, ("name", "id", "mcdaConcept"))), block.tag).strip()[:80] for block in blocks
    ]
    distinct = titles if len(set(titles)) == len(titles) else [f"{i}: {title}" for i, title in enumerate(titles, 1)]
    return dict(zip(distinct, blocks, strict=True))


def choose(blocks: dict[str, Element], likely: Sequence[str], wanted: str | None) -> tuple[str, list[str]]:
    """The title of the block to read, and a note if others were passed over unasked."""
    if len(blocks) == 1:
        return next(iter(blocks)), []
    if wanted is None and len(likely) == 1:
        return likely[0], [f"Of the file's {len(blocks)} blocks, “{likely[0]}” was read."]
    matches = [title for title, block in blocks.items() if wanted in block.attrib.values()]
    if wanted in blocks or len(matches) == 1:
        return wanted if wanted in blocks else matches[0], []
    question = "The file has several blocks." if wanted is None else f"No single block is called “{wanted}”."
    raise NeedsChoice(question, "sheet", {title: f"the block “{title}”" for title in blocks})


def _shown(element: Element) -> str:
    return " ".join(" ".join(element.itertext()).split())[:40]
