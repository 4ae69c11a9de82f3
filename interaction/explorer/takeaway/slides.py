"""A story as PowerPoint slides, one for each step as it was saved."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from interaction.explorer.stories.saved import SavedStep
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.appendix import Section
from interaction.explorer.takeaway.frames import opening
from interaction.files.slides.deck import Slide, to_pptx


def to_slides(story: Story, progress: Callable[[float], None] = lambda _: None) -> bytes:
    # Nothing moves on a slide, so its scales need no room for the sliders.
    still = Story(
        [replace(own, step=own.step.but(sliders=())) if isinstance(own, SavedStep) else own for own in story.steps]
    )

    def slides() -> Iterator[Slide]:
        for i in range(len(story)):
            progress(i / len(story))
            yield replace(_slide(story, i), figures=[*still.scene(i).figures.values()])

    return to_pptx(opening(story, 0)[0].title, slides())


def _slide(story: Story, i: int) -> Slide:
    """The finding is the title, and the author's own title stands above it."""
    (scene, frame), step = opening(story, i), story.steps[i]
    finding = replace(step, step=step.step.but(title="")).title() if isinstance(step, SavedStep) else scene.title
    lines = [scene.sentence, *frame.findings, *frame.changes]
    settings = [f"{slider.label}: {text}" for slider, text in zip(scene.sliders, frame.values, strict=True)]
    hidden = {"Answer": scene.answer, "Formula, in LaTeX": scene.formula}
    notes = [*(Section(heading, [text]) for heading, text in hidden.items() if text), *frame.notes]
    return Slide(
        finding,
        "" if scene.title == finding else scene.title,
        [line for line in lines if line and line.rstrip(".") != finding],
        frame.doubts,
        frame.figures,
        " · ".join(filter(None, (scene.function, *settings, scene.notes.get("Accuracy")))),
        [line for section in notes for line in _lines(section)],
    )


def _lines(section: Section) -> list[str]:
    rows = ["  |  ".join(row) for row in (section.header, *section.rows) if row]
    return [f"{section.heading}:", *section.lines, *rows, ""]
