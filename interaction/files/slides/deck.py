"""A PowerPoint file: each slide has a title, a few lines of text, charts, and notes for the speaker."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import pptx
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from interaction.files.slides import drawing
from interaction.files.slides.drawing import Box
from interaction.files.slides.figures import add_figure
from interaction.findings.characters import writable
from interaction.plots import style
from interaction.plots.style import Figure

_PAGE = Box(0, 0, 960, 540)
_TITLE = Box(36, 36, 888, 62)
_BOLD = 1.12  # times as wide
_WARNING = "#9a3d00"
_LAYOUT = "Title Only"


@dataclass(frozen=True)
class Slide:
    title: str
    heading: str  # small, above the title
    text: Sequence[str]
    doubts: Sequence[str]
    figures: Sequence[Figure]
    footer: str
    notes: Sequence[str]


def to_pptx(title: str, slides: Iterable[Slide]) -> bytes:
    deck = _empty_deck(title)
    for content in slides:
        _fill(deck.slides.add_slide(deck.slide_layouts[0]), content)
    stream = io.BytesIO()
    deck.save(stream)
    return stream.getvalue()


def _empty_deck(title: str) -> Any:
    """python-pptx's template, widened, and without its author, its thumbnail and the layouts made for 4:3."""
    deck: Any = pptx.Presentation()
    widening = Pt(_PAGE.width) / deck.slide_width
    deck.slide_width, deck.slide_height = _PAGE.lengths[2:]
    deck.element.sldSz.attrib.pop("type", None)
    for layout in [layout for layout in deck.slide_layouts if layout.name != _LAYOUT]:
        deck.slide_layouts.remove(layout)
    for shape in deck.slide_master.placeholders:
        shape.left, shape.width = round(shape.left * widening), round(shape.width * widening)
    own = deck.slide_master.placeholders[0]
    own.left, own.top, own.width, own.height = _TITLE.lengths
    for holder in (deck.part.package._rels, deck.part.rels):
        for key in [key for key, link in holder.items() if link.reltype.endswith(("thumbnail", "printerSettings"))]:
            holder.pop(key)
    _list_notes_master(deck)
    about = deck.core_properties
    about.title, about.author, about.last_modified_by, about.comments = writable(title)[:255], "", "", ""
    about.created = about.modified = datetime.now(UTC)
    return deck


def _list_notes_master(deck: Any) -> None:
    """Name the notes master in the presentation. python-pptx does not, and Keynote is reported to refuse that."""
    relationship = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    entry = f'<p:notesMasterId r:id="{relationship}"/>'
    listed = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
    deck.element.sldMasterIdLst.addnext(listed)  # the schema puts it between the slide masters and the slides


def _fill(slide: Any, content: Slide) -> None:
    size = drawing.size_to_fit([content.title], _TITLE.width / _BOLD, _TITLE.height, 25, 12)
    drawing.write(drawing.unpadded(slide.shapes.title.text_frame, "top"), content.title, size, bold=True)
    if content.heading:
        small = drawing.size_to_fit([content.heading], _TITLE.width, 22, 16)
        drawing.add_text(slide, _TITLE._replace(top=13, height=22), content.heading, small, colour=style.POSITIVE)
    title = _TITLE._replace(height=min(drawing.height_of(content.title, _TITLE.width / _BOLD, size), _TITLE.height))
    shape = slide.shapes.title
    shape.left, shape.top, shape.width, shape.height = title.lengths
    room = _PAGE.inset(title.left, title.top + title.height + 6, title.left, 14)
    if text := "\n".join(content.text):
        size = drawing.size_to_fit([text], room.width, 76 if content.figures else 300, 16, 10)
        height = drawing.height_of(text, room.width, size)
        drawing.add_text(slide, room._replace(height=height), text, size)
        room = room.inset(top=height + 10)
    for text, largest, colour in ((content.footer, 11, style.MUTED), ("\n".join(content.doubts), 13, _WARNING)):
        if text:
            size = drawing.size_to_fit([text], room.width, 50, largest, 9)
            height = drawing.height_of(text, room.width, size)
            drawing.add_text(slide, room.inset(top=room.height - height), text, size, "bottom", colour=colour)
            room = room.inset(bottom=height + 6)
    for box, figure in zip(_places(room, content.figures), content.figures, strict=True):
        add_figure(slide, box, figure)
    slide.notes_slide.notes_text_frame.text = writable("\n".join(content.notes))


def _places(room: Box, figures: Sequence[Figure]) -> list[Box]:
    """In one row or two. A table of many columns needs more of the width."""
    weights = [1.6 if len(own["layout"].get("xaxis", {}).get("ticktext", ())) > 5 else 1 for own in figures]
    if len(figures) <= 3 and sum(weights) < 4:
        return room.columns(weights, 24)
    upper, half = room._replace(height=room.height / 2 - 4), len(figures) // 2
    return [*upper.columns(weights[:half], 24), *room.inset(top=upper.height + 8).columns(weights[half:], 24)]
