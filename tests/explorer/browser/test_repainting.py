"""What a drag shows at once is what Plotly draws when it catches up."""

import io

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import gaussian_filter, maximum_filter, minimum_filter

from interaction.explorer.stories import scales
from tests.explorer.browser.figures import chart_of

# Draws the first figure, and then the second: over it, or by Plotly. False if the cover declines.
DRAW = """async ([first, second, width, covered]) => {
  const [{ fitted }, { Cover }] = await Promise.all([import("/fitting.js"), import("/repaint.js")]);
  const [plot, held] = [document.querySelector("div"), {}];
  for (const figure of [second, first]) fitted(figure, width, 400, held);
  const [old, next] = [first, second].map((figure) => fitted(figure, width, 400, held));
  plot.style.width = `${width}px`;
  if (!covered) return window.cover.remove(), Plotly.react(plot, next).then(() => true);
  Plotly.purge(plot);
  window.cover = new Cover(plot, old);
  await Plotly.react(plot, old, {}, { displayModeBar: false });
  return window.cover.show(next);
}"""
# Each visible text, and where its last letter stands.
WORDS = """() => [...document.querySelectorAll(".main-svg text:not(.contourlabels *)")]
  .filter((text) => getComputedStyle(text).visibility === "visible" && text.textContent.trim())
  .map((text) => {
    const last = text.textContent.replace(/[\\u200b\\s]+$/, "").length - 1;
    const { x, y } = text.getEndPositionOfChar(last).matrixTransform(text.getCTM());
    return [text.textContent.replace(/[\\u200b\\s]/g, ""), x, y];
  })"""


def frames(example, key, moves, **options):
    """The chart at two settings of the first slider, on the same scales."""
    figures = [chart_of(example, key, move, **options) for move in moves]
    spans = [scales.spans_of(own) for own in figures]
    return [scales.held(own, scales.widened(spans[0], spans, 100)) for own in figures]


def seen(page):
    picture = np.asarray(Image.open(io.BytesIO(page.locator(".main-svg").first.screenshot())).convert("RGB"), dtype=int)
    return gaussian_filter(picture, (1, 1, 0)), page.evaluate(WORDS)


def faults(page, figures, width=640, most_pixels=0.0):
    if not page.evaluate(DRAW, [*figures, width, True]):
        return ["left to Plotly"]
    quick, quick_words = seen(page)
    page.evaluate(DRAW, [*figures, width, False])
    full, full_words = seen(page)
    found = []
    for words, x, y in full_words:
        same = [own for own in quick_words if own[0] == words and abs(own[1] - x) <= 2 and abs(own[2] - y) <= 2]
        quick_words.remove(same[0]) if same else found.append(f"“{words}” is not at {x:.0f}, {y:.0f}")
    # Edges are smoothed differently, so the pictures are blurred, and a pixel may match a neighbour in the other.
    near = {"size": (3, 3, 1)}
    astray = [
        ((one < minimum_filter(other, **near) - 32) | (one > maximum_filter(other, **near) + 32)).any(axis=2)
        for one, other in ((quick, full), (full, quick))
    ]
    if (share := np.mean(astray)) > most_pixels:
        found.append(f"{share:.4%} of the pixels differ")
    return found + [f"{own} is left over" for own in quick_words]


CASES = [
    *(("students", key, {}) for key in ("importance", "pairs", "subsets", "game", "blind_spots", "r_squared")),
    *(("students", key, {}) for key in ("compare_bars", "compare_heatmap", "compare_r_squared", "waterfall")),
    *(("students", key, {"compared": True}) for key in ("importance", "pairs", "scores", "result")),
    *(("hdi", key, {}) for key in ("scores", "slopes", "fitted")),
    ("security_council", "pairs", {"axes": (0, 6), "pair_chosen": True}),
    ("profit", "importance", {"sorted_bars": True}),
    ("profit", "result", {"threshold": 0.0}),
]


@pytest.mark.parametrize(("example", "key", "options"), CASES)
def test_a_repainted_chart_looks_as_plotly_draws_it(bare_page, example, key, options):
    assert faults(bare_page, frames(example, key, (0.95, 0.7), **options)) == []


def test_so_does_one_that_is_turned_for_a_phone(bare_page):
    assert faults(bare_page, frames("students", "compare_bars", (0.95, 0.7)), 330) == []


def test_and_contours_but_for_their_figures(bare_page):
    assert (
        faults(bare_page, frames("students", "fitted_surface", (0.95, 0.7), contours=True), 880, most_pixels=0.01) == []
    )


def test_the_comparison_sees_a_bar_that_is_too_short(bare_page):
    first, second = frames("students", "game", (0.95, 0.7))
    second["data"][0]["offset"] = 0.2  # an option that only Plotly knows
    assert "pixels differ" in faults(bare_page, [first, second])[0]


def test_a_new_scale_and_a_surface_are_left_to_plotly(bare_page):
    first, second = frames("students", "importance", (0.95, 0.7))
    second["layout"]["xaxis"]["range"][1] *= 2
    assert (
        faults(bare_page, [first, second])
        == faults(bare_page, frames("students", "surface", (1, 0.7)))
        == ["left to Plotly"]
    )
