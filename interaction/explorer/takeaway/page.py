"""A story as one HTML file whose sliders work with no server and no network."""

import html
import re
import time
from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import jinja2
import msgspec
from latex2mathml.converter import convert_to_element
from plotly.offline import get_plotlyjs

from interaction.explorer.scenario.sliders import Slider
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway import grid
from interaction.explorer.takeaway.frames import Frame, frame_at, opening
from interaction.explorer.takeaway.packing import Parts, packed
from interaction.findings.characters import writable

_STEP_BYTES = 600_000  # with Plotly's 2 MB, ten steps stay under 10 MB
_STEP_SECONDS = 4
_STORY_SECONDS = 30
_PLAYER = Path(__file__).with_name("player")
_IMPORT = re.compile(r'^import (\{.*\}) from "(.*)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export \w+ (\w+)", re.MULTILINE)


def to_html(story: Story, progress: Callable[[float], None] = lambda _: None) -> bytes:
    parts, steps, frames = Parts(), [], []
    for i in range(len(story)):
        progress(i / len(story))
        scene, first = opening(story, i)
        stops = grid.stops(scene.sliders, _affordable(story, i, scene.sliders))
        settings, own = list(product(*stops)), []
        for done, asked in enumerate(settings, start=1):
            own.append(_stored(frame_at(story, i, scene.sliders, asked), parts))
            progress((i + done / len(settings)) / len(story))
        frames.append(own)
        sliders = [
            {"label": slider.label, "last": len(values) - 1, "start": values.index(slider.value), "value": text}
            for slider, values, text in zip(scene.sliders, stops, first.values, strict=True)
        ]
        steps.append({"scene": scene, "frame": first, "sliders": sliders, "formula": _mathml(scene.formula)})
    content = msgspec.json.encode({"steps": frames, "parts": msgspec.Raw(parts.json)})
    page, style = ((_PLAYER / f"story.{kind}").read_text(encoding="utf-8") for kind in ("html", "css"))
    script = _with_imports(_PLAYER / "story.js")
    template = jinja2.Template(page, autoescape=True)
    filled = template.render(steps=steps, frames=packed(content), plotly=_plotly(), style=style, script=script)
    return writable(filled).encode()


def _with_imports(entry: Path) -> str:
    """A file opened from disk cannot import, so each module is written into it once, in a scope of its own."""
    scopes: dict[Path, str] = {}  # each after those it imports

    def linked(module: Path) -> str:
        source = module.read_text(encoding="utf-8")
        return _IMPORT.sub(lambda found: f"const {found[1]} = {scope_of(module.parent / found[2])};", source)

    def scope_of(path: Path) -> str:
        module, name = path.resolve(), f"{path.stem}Module"
        if module not in scopes:
            source = linked(module)
            body, exports = source.replace("\nexport ", "\n"), ", ".join(_EXPORT.findall(source))
            scopes[module] = f"const {name} = (() => {{\n{body}return {{ {exports} }};\n}})();\n"
        return name

    script = linked(entry)
    return "".join(scopes.values()) + script


def _stored(frame: Frame, parts: Parts) -> Any:
    return parts.shared(msgspec.to_builtins(frame, enc_hook=lambda number: number.tolist()))


def _affordable(story: Story, i: int, sliders: Sequence[Slider[Any]]) -> float:
    """How many frames fit the step's time and room, going by what a few of them cost."""
    parts, sizes, seconds = Parts(), [], []
    for share in (0.23, 0.52, 0.81) if sliders else ():
        began = time.thread_time()
        asked = [own.track[0] + own.step * round(share * (own.track[1] - own.track[0]) / own.step) for own in sliders]
        _stored(frame_at(story, i, sliders, asked), parts)
        seconds.append(time.thread_time() - began)
        sizes.append(len(packed(parts.json)))
    if not sliders:
        return 1
    size = max(sizes[1] - sizes[0], sizes[2] - sizes[1], 1)
    allowed = min(_STEP_SECONDS, _STORY_SECONDS / len(story))
    return min(_STEP_BYTES / size, allowed / max(sorted(seconds)[1], 1e-3))


def _mathml(latex: str) -> str:
    """Browsers draw it with no script or font of ours."""
    if not latex:
        return ""
    math = convert_to_element(latex.replace("{aligned}", "{align*}"), display="block")
    for element in math.iter():
        element.text = html.unescape(element.text or "").replace("\u29f5", "\N{SET MINUS}")  # few fonts have the first
        element.attrib.pop("href", None)
    return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)


@cache
def _plotly() -> str:
    return packed(get_plotlyjs().encode())
