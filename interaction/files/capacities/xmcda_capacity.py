"""Capacities in XMCDA: read from versions 2, 3 and 4, and written in version 2."""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from interaction.files import xmcda_document as xml
from interaction.files.capacities.entries import Entries, representation_in
from interaction.files.capacities.rounding import decimals_in
from interaction.findings.characters import writable
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SLACK, SetFunction, check_size
from interaction.maths.sets.transforms import inverse_mobius, mobius

_NAMESPACE = "http://www.decision-deck.org/2009/XMCDA-2.0.0"
_CAPACITY = re.compile("capacit|m(o|ö|oe)bius|measure", re.IGNORECASE)


def read_entries(text: str, wanted: str | None) -> tuple[Entries, list[str], str]:
    """Also the titles of the blocks that could be read, and of the one that was."""
    root = xml.parse(text)
    every = [block for block in root.iter() if block.tag in ("criteriaValues", "criteriaSetsValues")]
    blocks = xml.titled([block for block in every if _is_on_sets(block) or _CAPACITY.search(xml.concept(block))])
    if not blocks:
        raise InputError("The XML has no XMCDA values on sets of criteria. Is it a table of scores?")
    title, notes = xml.choose(blocks, [t for t in blocks if _CAPACITY.search(xml.concept(blocks[t]))], wanted)
    listed, representation = _listed(root, blocks[title]), representation_in(xml.concept(blocks[title]))
    if "interaction" in xml.concept(blocks[title]).lower() and all(len(members) > 1 for members, _ in listed):
        # Shapley values stand in a block of their own.
        singles = [b for b in every if b is not blocks[title] and representation_in(xml.concept(b)) == "shapley"]
        if len(singles) == 1 and representation != "banzhaf":
            listed, representation = _listed(root, singles[0]) + listed, "shapley"
    entries = _entries(listed, xml.Declared(root, "criterion"), representation)
    return replace(entries, notes=[*notes, *entries.notes]), list(blocks), title


def write_capacity(v: SetFunction) -> bytes:
    """As Möbius coefficients. The RXMCDA services take a k-additive capacity as its terms up to k, and no more."""
    root = Element("xmcda:XMCDA", {"xmlns:xmcda": _NAMESPACE})
    criteria = SubElement(root, "criteria")
    names = [writable(name) for name in v.names]
    for name in names:
        SubElement(criteria, "criterion", id=name)
    block, coefficients = SubElement(root, "criteriaValues", mcdaConcept="mobiusCapacity"), mobius(v).values
    for mask in subsets.all_by_size(v.n, _order(v)).tolist()[0 if v.values[0] else 1 :]:
        entry = SubElement(block, "criterionValue")
        members = SubElement(entry, "criteriaSet")
        for name in subsets.members(mask, names):
            SubElement(SubElement(members, "element"), "criterionID").text = name
        SubElement(SubElement(entry, "value"), "real").text = repr(float(coefficients[mask]))
    indent(root, " ")
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _order(v: SetFunction) -> int:
    """The least k for which the terms past k change no value, rounding aside."""
    terms, sizes = mobius(v).values, subsets.sizes(subsets.every(v.n))
    slack = SLACK / 10 * np.abs(v.values - v.values[0]).max()
    rests = ((k, inverse_mobius(SetFunction(terms * (sizes > k))).values) for k in range(1, v.n + 1))
    return next(k for k, rest in rests if np.abs(rest).max() <= slack)


def _is_on_sets(block: Element) -> bool:
    return any(element.tag in ("criteriaSet", "criteriaSetID") for element in block.iter())


def _listed(root: Element, block: Element) -> list[tuple[list[str], Element | None]]:
    """Each entry's criteria and value. A set is spelt out in its entry, or declared elsewhere under an id."""
    declared = {one.get("id", "").strip(): one for one in root.iter("criteriaSet")}
    listed = []
    for entry in block:
        if (key := xml.text(entry, "criteriaSetID")) and key not in declared:
            raise InputError(f"The set “{key[:60]}” is not declared. Put the <criteriaSets> in the same file.")
        members = [(member.text or "").strip() for member in (declared[key] if key else entry).iter("criterionID")]
        listed.append((members, xml.value_in(entry)))
    return listed


def _entries(
    listed: list[tuple[list[str], Element | None]], criteria: xml.Declared, representation: str | None
) -> Entries:
    used = {key for members, _ in listed for key in members}
    check_size(len(used - criteria.inactive))
    names = criteria.names(criteria.active_in_order(used))
    kept = [([names[key] for key in keys], value) for keys, value in listed if criteria.inactive.isdisjoint(keys)]
    values = [xml.number(value) for _, value in kept]
    for (members, _), value in zip(kept, values, strict=True):
        if np.isnan(value):
            raise InputError(f"The set {{{', '.join(members)}}} has no number.")
    order = list(names.values()) if criteria.elements else None
    return replace(
        Entries.of_members([members for members, _ in kept], values, representation, order),
        decimals=decimals_in(value.text or "" for _, value in kept if value is not None),
        notes=criteria.left_out(used),
    )
