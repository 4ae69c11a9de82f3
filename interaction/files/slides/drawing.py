"""Text, colours and plain shapes on a slide. Lengths are in points."""

import html
import re
import textwrap
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from plotly import colors
from pptx.dml.color import RGBColor
from pptx.enum.shapes import MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Length, Pt

from interaction.findings.characters import writable
from interaction.plots import style

LINE = 1.22  # the height of a line, and the width of a letter, for each point of type
LETTER = 0.56
_PARTED_MINUS = re.compile(r"−(?=[$€£¥])")  # a line may break there, and a loss would read as a gain
_ALIGNMENTS = {"left": PP_ALIGN.LEFT, "center": PP_ALIGN.CENTER, "right": PP_ALIGN.RIGHT}
_ANCHORS = {"top": MSO_ANCHOR.TOP, "middle": MSO_ANCHOR.MIDDLE, "bottom": MSO_ANCHOR.BOTTOM}
_SUBSCRIPTS = str.maketrans("0123456789k", "₀₁₂₃₄₅₆₇₈₉ₖ")


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def lengths(self) -> list[Length]:
        return [Pt(side) for side in self]

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Box":
        width, height = max(self.width - left - right, 1), max(self.height - top - bottom, 1)
        return Box(self.left + left, self.top + top, width, height)

    def columns(self, weights: Sequence[float], gap: float) -> list["Box"]:
        widths = [(self.width - gap * (len(weights) - 1)) * weight / sum(weights) for weight in weights]
        return [self._replace(left=self.left + sum(widths[:i]) + i * gap, width=own) for i, own in enumerate(widths)]


def unmarked(markup: object) -> str:
    """What Plotly shows for this markup. Users' own angle brackets arrive escaped, and so survive."""
    text = re.sub(r"<br\s*/?>", "\n", str(markup or ""))
    text = re.sub(r"<sub>(.*?)</sub>", lambda found: found[1].translate(_SUBSCRIPTS), text)
    return writable(html.unescape(re.sub(r"<[^>]*>", "", text))).strip()


def title_of(part: dict[str, Any]) -> str:
    return unmarked(part.get("title", {}).get("text"))


def width_of(text: str, size: float) -> float:
    """A generous estimate, since the reader's program chooses the font."""
    return max(sum(map(_breadth, line)) for line in text.split("\n")) * size * LETTER


def _breadth(letter: str) -> float:
    if letter in " .,:;'()iljtfr":
        return 0.7
    if unicodedata.east_asian_width(letter) == "W":
        return 1.9
    return 1.7 if letter in "mwMW+−±%…" else 1.1 if letter.islower() else 1.2


def wrapped(text: str, width: float, size: float) -> list[str]:
    lines = []
    for line in text.split("\n"):
        letters = int(len(line) * width / width_of(line, size)) if line else 1
        lines += textwrap.wrap(line, max(letters, 1)) or [""]
    return lines


def height_of(text: str, width: float, size: float) -> float:
    return len(wrapped(text, width, size)) * size * LINE


def size_to_fit(texts: Sequence[str], width: float, height: float, largest: int, smallest: int = 7) -> int:
    """The largest type in which each text fits the room, with no word broken."""
    widest = max((width_of(word, 1) for text in texts for word in text.split()), default=0)
    for size in range(largest, smallest, -1):
        if widest * size <= width and all(height_of(text, width, size) <= height for text in texts):
            return size
    return smallest


def rgb(colour: str) -> RGBColor | None:
    """None for a clear one."""
    if colour.startswith("#"):
        return RGBColor.from_string(colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:]))
    if colour in ("white", "black"):
        return rgb("#fff" if colour == "white" else "#000")
    *channels, opacity = [*map(float, re.findall(r"[\d.]+(?:e-?\d+)?", colour)), 1.0][:4]
    return RGBColor(*(round(255 - opacity * (255 - channel)) for channel in channels)) if opacity else None


def on_scale(scale: Any, fractions: Sequence[float]) -> list[str]:
    stops = colors.get_colorscale(scale) if isinstance(scale, str) else scale
    return list(colors.sample_colorscale(stops, [min(max(fraction, 0.0), 1.0) for fraction in fractions]))


def ink_on(colour: str) -> str:
    red, green, blue = rgb(colour) or (255, 255, 255)
    return "white" if 0.299 * red + 0.587 * green + 0.114 * blue < 125 else style.INK


def paint(fill: Any, colour: str) -> None:
    if (own := rgb(colour)) is None:
        fill.background()
    else:
        fill.solid()
        fill.fore_color.rgb = own


def set_font(font: Any, size: float, colour: str = style.INK, *, bold: bool = False) -> None:
    font.size, font.bold = Pt(size), bold
    font.color.rgb = rgb(colour)


def write(frame: Any, text: str, size: float, colour: str = style.INK, align: str = "left", bold: bool = False) -> None:
    text = _PARTED_MINUS.sub("\N{NON-BREAKING HYPHEN}", text)
    frame.text = writable(text) or " "  # an empty paragraph would keep the default size, and stretch a table's row
    for paragraph in frame.paragraphs:
        paragraph.alignment = _ALIGNMENTS[align]
        for run in paragraph.runs:
            set_font(run.font, size, colour, bold=bold)


def unpadded(frame: Any, anchor: str) -> Any:
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.vertical_anchor = _ANCHORS[anchor]
    return frame


def add_text(slide: Any, box: Box, text: str, size: float, anchor: str = "top", **look: Any) -> Any:
    shape = slide.shapes.add_textbox(*box.lengths)
    shape.text_frame.word_wrap = True
    shape.text_frame.auto_size = MSO_AUTO_SIZE.NONE
    write(unpadded(shape.text_frame, anchor), text, size, **look)
    return shape


def add_upright_text(slide: Any, box: Box, text: str, size: float, **look: Any) -> None:
    """Read from the bottom of the box to its top."""
    add_text(slide, box, text, size, "middle", **look).text_frame._txBody.bodyPr.set("vert", "vert270")


def add_ticks_under(slide: Any, plot: Box, ticks: Sequence[tuple[float, str]], title: str, size: float) -> None:
    """Each tick has its share of the way along."""
    bottom = plot.top + plot.height
    for share, text in ticks:
        add_text(slide, Box(plot.left + share * plot.width - 45, bottom + 3, 90, 15), text, size, align="center")
    if title:
        room = Box(plot.left - 20, bottom + 21, plot.width + 40, 18)
        add_text(slide, room, title, size_to_fit([title], room.width, room.height, 12), align="center")


def add_rectangle(slide: Any, box: Box, colour: str, outline: str = style.CLEAR) -> None:
    shape = slide.shapes.add_shape(MSO_SHAPE.RECTANGLE, *box.lengths)
    shape.shadow.inherit = False
    paint(shape.fill, colour)
    paint(shape.line.fill, outline)


def describe(shape: Any, text: str) -> None:
    """For a screen reader."""
    shape._element.xpath(".//p:cNvPr")[0].set("descr", text)
