"""Performance tables in XMCDA 2, 3 and 4, the Decision Deck's XML format."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import pandas as pd

from interaction.files import xmcda_document as xml
from interaction.files.cells import value_of
from interaction.files.source import too_many_rows
from interaction.maths import limits
from interaction.maths.errors import InputError

_NOT_SCORES = re.compile("fictive|profile|boundar", re.IGNORECASE)
_RESCALED = re.compile("normali[sz]ed", re.IGNORECASE)
_WEIGHTS = re.compile("weight|importance|significance", re.IGNORECASE)


@dataclass(frozen=True)
class _Scale:
    lower_is_better: bool = False
    ends: tuple[float, float] | None = None
    labels: dict[str, float] = field(default_factory=dict)


def read_performance_table(text: str, block: str | None = None) -> pd.DataFrame:
    """`block` chooses among several tables.

    The frame's `attrs` hold what else the file states: "lower_is_better", "scales", "weights" and "notes".
    """
    if text.count("alternativePerformances>") > 2 * limits.FILE_ROWS:
        raise too_many_rows()
    root = xml.parse(text)
    if not (tables := xml.titled(list(root.iter("performanceTable")))):
        raise InputError("The XML has no XMCDA <performanceTable>. If it holds a capacity, open it as one.")
    title, notes = xml.choose(tables, [t for t in tables if not _NOT_SCORES.search(xml.concept(tables[t]))], block)
    criteria, alternatives = xml.Declared(root, "criterion"), xml.Declared(root, "alternative")
    listed = [(xml.required(row, "alternativeID"), row) for row in tables[title].iter("alternativePerformances")]
    rows = [(key, _values(key, row)) for key, row in listed if key not in alternatives.inactive]
    if listed and not rows:
        raise InputError("Every alternative is marked inactive.")
    used = {key for _, row in rows for key in row}
    names = criteria.names(criteria.active_in_order(used))
    if not names or len(names) > limits.TABLE_COLUMNS:
        raise InputError(f"The <performanceTable> must have from 1 to {limits.TABLE_COLUMNS:,} active criteria.")
    scales = _scales(root, criteria, names)
    frame = pd.DataFrame({name: [_score(row.get(key), scales[name]) for _, row in rows] for key, name in names.items()})
    labels = alternatives.names({key for key, _ in rows})
    frame.insert(0, "alternative" + "_" * ("alternative" in frame), [labels[key] for key, _ in rows])
    if _RESCALED.search(xml.concept(tables[title])) and any(s.ends or s.lower_is_better for s in scales.values()):
        scales = {}
        notes.append("The table is called normalized, so the criteria's own scales and directions were not applied.")
    stated = {
        "lower_is_better": [name for name, scale in scales.items() if scale.lower_is_better],
        "scales": {name: scale.ends for name, scale in scales.items() if scale.ends},
        "weights": _weights(root, names),
        "notes": notes + alternatives.left_out(dict(listed)) + criteria.left_out(used),
    }
    frame.attrs = {key: value for key, value in stated.items() if value}
    return frame


def _values(alternative: str, row: Element) -> dict[str, Element]:
    pairs = [(xml.required(score, "criterionID"), score) for score in row.iter("performance")]
    if len(dict(pairs)) < len(pairs):
        raise InputError(f"“{alternative}” has two scores on one criterion.")
    return dict(pairs)


def _score(performance: Element | None, scale: _Scale) -> float | str:
    """A label stays a word unless its scale gives it a number."""
    value = None if performance is None else xml.value_in(performance)
    if value is not None and value.tag in ("rankedLabel", "valuedLabel"):
        return _worth_of_label(value)
    if value is None or value.tag != "label":
        return xml.number(value)
    label = (value.text or "").strip()
    if scale.labels and label not in scale.labels:
        raise InputError(f"“{label[:40]}” is not on its criterion's scale: {', '.join(scale.labels)[:200]}.")
    return scale.labels.get(label, label)


def _worth_of_label(label: Element) -> float:
    if (rank := label.find("rank")) is None:
        return xml.number(xml.value_in(label))
    return value_of((rank.text or "").strip(), ".")


def _scales(root: Element, criteria: xml.Declared, names: dict[str, str]) -> dict[str, _Scale]:
    """Version 2 puts a scale inside its criterion. Later ones list scales apart, and may refer to one by its id."""
    holders = criteria.elements | {xml.text(one, "criterionID"): one for one in root.iterfind(".//criteriaScales/*")}
    by_id = {scale.get("id"): scale for scale in root.iter("scale")}
    scales = dict.fromkeys(names.values(), _Scale())
    for key in names.keys() & holders.keys():
        own = [
            *holders[key].iter("scale"),
            *(by_id.get((to.text or "").strip()) for to in holders[key].iter("scaleID")),
        ]
        found = [_scale(scale) for scale in own if scale is not None] or [_Scale()]
        if any(scale != found[0] for scale in found):
            raise InputError(f"“{names[key]}” has several scales. Keep the one that its scores are on.")
        scales[names[key]] = found[0]
    return scales


def _scale(scale: Element) -> _Scale:
    worded = [*scale.iter("rankedLabel"), *scale.iter("valuedLabel")]
    labels = {xml.required(label, "label"): _worth_of_label(label) for label in worded}
    low, high = (xml.number(scale.find(f"quantitative/{end}/*")) for end in ("minimum", "maximum"))
    low, high = min(labels.values(), default=low), max(labels.values(), default=high)
    return _Scale(xml.text(scale, ".//preferenceDirection") == "min", (low, high) if low < high else None, labels)


def _weights(root: Element, names: dict[str, str]) -> dict[str, float]:
    """Only if one block gives every criterion a weight."""
    blocks = [block for block in root.iter("criteriaValues") if _WEIGHTS.search(xml.concept(block))]
    entries = {xml.text(entry, "criterionID"): entry for entry in blocks[0]} if len(blocks) == 1 else {}
    try:
        weights = {name: xml.number(xml.value_in(entries[key])) for key, name in names.items()}
    except (KeyError, InputError):
        return {}
    return weights if all(weight >= 0 for weight in weights.values()) else {}
