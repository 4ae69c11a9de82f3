"""XMCDA 2, the Decision Deck's XML format: performance tables and capacities."""

import re
from xml.etree.ElementTree import Element, ParseError, SubElement, indent, tostring

import numpy as np
import pandas as pd
from defusedxml import DefusedXmlException, ElementTree

from interaction import limits
from interaction.errors import InputError
from interaction.files.cells import value_of
from interaction.files.entries import Entries, representation_in
from interaction.files.source import too_many_rows
from interaction.sets import subsets
from interaction.sets.set_function import SetFunction
from interaction.sets.transforms import mobius
from interaction.variables import natural_key

_NAMESPACE = "http://www.decision-deck.org/2009/XMCDA-2.0.0"


def read_performance_table(text: str) -> pd.DataFrame:
    if text.count("alternativePerformances>") > 2 * limits.FILE_ROWS:
        raise too_many_rows()
    root = _parse(text)
    table = next(root.iter("performanceTable"), None)
    if table is None:
        raise InputError("The XML has no XMCDA 2 <performanceTable>. If it holds a capacity, open it as one.")
    labels, rows = [], []
    for alternative in table.iter("alternativePerformances"):
        labels.append(_text(alternative, "alternativeID"))
        pairs = [(_text(score, "criterionID"), _number(score)) for score in alternative.iter("performance")]
        if len(dict(pairs)) < len(pairs):
            raise InputError(f"“{labels[-1]}” has two scores on one criterion.")
        rows.append(dict(pairs))
    names = _criteria_order(root, {name for row in rows for name in row})
    if not names or len(names) > limits.TABLE_COLUMNS:
        raise InputError(f"The <performanceTable> must have from 1 to {limits.TABLE_COLUMNS:,} criteria.")
    frame = pd.DataFrame(rows, columns=names, dtype=float)
    frame.insert(0, "alternative" + "_" * ("alternative" in names), labels)
    return frame


def read_entries(text: str) -> Entries:
    root = _parse(text)
    block = next((block for block in root.iter("criteriaValues") if block.find(".//criteriaSet") is not None), None)
    if block is None:
        raise InputError("The XML has no XMCDA 2 <criteriaValues> on sets of criteria. Is it a table of scores?")
    members, values = [], []
    for entry in block.iter("criterionValue"):
        members.append(tuple((element.text or "").strip() for element in entry.iter("criterionID")))
        values.append(_number(entry))
        if np.isnan(values[-1]):
            raise InputError(f"The set {{{', '.join(members[-1])}}} has no number.")
    declared = [criterion.get("id", "") for criterion in root.iter("criterion")]
    names = _criteria_order(root, {name for subset in members for name in subset}) if declared else None
    return Entries.of_members(members, values, representation_in(" ".join(block.attrib.values())), names)


def write_capacity(v: SetFunction) -> bytes:
    """As Möbius coefficients, which is how kappalab's XMCDA services exchange capacities."""
    root = Element("xmcda:XMCDA", {"xmlns:xmcda": _NAMESPACE})
    criteria = SubElement(root, "criteria")
    for name in v.names:
        SubElement(criteria, "criterion", id=name)
    block, coefficients = SubElement(root, "criteriaValues", mcdaConcept="mobiusCapacity"), mobius(v).values
    for mask in subsets.all_by_size(v.n).tolist()[0 if v.values[0] else 1 :]:
        entry = SubElement(block, "criterionValue")
        members = SubElement(entry, "criteriaSet")
        for name in subsets.members(mask, v.names):
            SubElement(SubElement(members, "element"), "criterionID").text = name
        SubElement(SubElement(entry, "value"), "real").text = repr(float(coefficients[mask]))
    indent(root, " ")
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _parse(text: str) -> Element:
    try:
        # The text is already decoded, so its declaration no longer applies.
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml\s[^>]*\?>", "", text))
    except ParseError as error:
        raise InputError(f"The XML is not well formed: {error}.") from None
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not read. Save it without them.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _text(element: Element, tag: str) -> str:
    if not (text := element.findtext(f".//{tag}", "").strip()):
        raise InputError(f"An <{element.tag}> has no <{tag}>. Only XMCDA 2 is read.")
    return text


def _number(element: Element) -> float:
    value = element.find("value/*")
    if value is None or value.tag == "NA":
        return np.nan
    parts = (
        [_text(value, "numerator"), _text(value, "denominator")] if value.tag == "rational" else [value.text or "", "1"]
    )
    above, below = (value_of(part.strip(), ".") for part in parts)
    if value.tag not in ("real", "integer", "rational") or np.isnan(above + below) or not below:
        raise InputError(f"<{value.tag}>{' '.join(''.join(value.itertext()).split())[:40]} is not a number.")
    return above / below


def _criteria_order(root: Element, used: set[str]) -> list[str]:
    declared = [name for criterion in root.iter("criterion") if (name := criterion.get("id", "").strip()) in used]
    return list(dict.fromkeys([*declared, *sorted(used, key=natural_key)]))
