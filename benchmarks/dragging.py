"""python -m benchmarks.dragging: from a slider to the screen, in a real browser, against a bare page."""

import numpy as np
from playwright.sync_api import sync_playwright

import interaction as ix
from benchmarks.client import bare_server
from benchmarks.timing import report
from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.gallery import examples
from tests.explorer.browser import driver

# From the user's event to the frame after the one in which the watched text has changed.
WATCH = """([selector, event]) => {
  const read = () => document.querySelector(selector).textContent;
  const before = read();
  window.repainted = new Promise((done, fail) => addEventListener(event, ({ timeStamp }) => {
    setTimeout(fail, 5000, `no change in ${selector}`);
    const painted = () => done(performance.now() - timeStamp);
    const frame = () => (read() === before ? requestAnimationFrame(frame) : setTimeout(painted));
    requestAnimationFrame(frame);
  }, { once: true, capture: true }));
}"""
# Holds the first slider, moves it in every frame for four seconds, and notes what each frame shows.
HOLD = """async (range) => {
  const frames = [], start = performance.now();
  range.dispatchEvent(new PointerEvent("pointerdown"));
  while (performance.now() - start < 4000) {
    range.value = 0.5 + 0.48 * Math.sin((performance.now() - start) / 700);
    range.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    const layer = document.querySelector(".st-key-pairs .heatmaplayer");
    frames.push(layer?.querySelector("image") ? layer.textContent : "");
  }
  range.value = 0.07;
  range.dispatchEvent(new Event("input"));
  range.dispatchEvent(new PointerEvent("pointerup"));
  return frames;
}"""
HEATMAP = ".st-key-pairs .heatmaplayer"


def click_track(page, track, watched, event, fraction):
    box = track.bounding_box()
    page.mouse.move(box["x"] + fraction * box["width"], box["y"] + box["height"] / 2)
    # Streamlit's slider reports on release and ours on the press, so each is timed from its own event.
    if event == "pointerup":
        page.mouse.down()
        page.wait_for_timeout(100)
    page.evaluate(WATCH, [watched, event])
    (page.mouse.up if event == "pointerup" else page.mouse.down)()
    milliseconds = page.evaluate("window.repainted")
    page.mouse.up()
    page.wait_for_timeout(450)
    return milliseconds


def main(browser, address, bare_address):
    scenario = edits.randomized(edits.resized(examples()["students"], 5), np.random.default_rng(0))
    app = driver.App(browser, f"{address}/?{storage.to_link(scenario).query}")
    app.set("maths", 0.9)
    bare = browser.new_page(viewport={"width": 1366, "height": 768})
    bare.goto(bare_address)
    bare.get_by_text("The value is").wait_for()
    bare_track = bare.get_by_test_id("stSlider").locator("> div").last
    times = [
        (
            click_track(app.page, app.slider("maths"), HEATMAP, "pointerdown", fraction),
            click_track(bare, bare_track, '[data-testid="stText"]', "pointerup", fraction),
        )
        for fraction in [0.2, 0.7, 0.35, 0.85] * 8
    ]
    ours, theirs = np.median(times[2:], axis=0)
    report(
        "Slider to repainted heatmap, n = 5",
        f"{ours / theirs:.2f} times ({ours:.0f} ms against {theirs:.0f} ms)",
        "2",
        ours <= 2 * theirs,
    )

    frames = app.slider("maths").evaluate(HOLD)
    rate, blank = sum(map(str.__ne__, frames, frames[1:])) / 4, frames.count("")
    final = storage.from_link(app.settle().page.url.partition("s=")[2]).function.capacity.build()
    drawn = app.trace("pairs", "z")[0][1]
    arrived = final["x1"] == 0.07 and abs(drawn - ix.analyze(ix.Choquet(final)).index("x1", "x2")) < 1e-12
    figure = (
        f"{rate:.1f} a second, {blank} blank frames of {len(frames)}, last value {'arrived' if arrived else 'LOST'}"
    )
    report("Heatmap changes while a slider is held", figure, "8, none blank", rate >= 8 and not blank and arrived)


if __name__ == "__main__":
    with driver.server() as (address, _), bare_server() as (bare_address, _), sync_playwright() as playwright:
        main(playwright.chromium.launch(executable_path=driver.CHROMIUM, args=driver.FLAGS), address, bare_address)
