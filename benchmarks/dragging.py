"""python -m benchmarks.dragging [words of a view's name]: from a slider to the screen, in a real browser."""

import sys

import numpy as np
from playwright.sync_api import sync_playwright

import interaction as ix
from benchmarks.client import bare_server
from benchmarks.timing import report
from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Step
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
# Holds a slider, moves it in every frame, and counts for each chart the frames that differ from the last, or are blank.
HOLD = """async (range, seconds) => {
  const charts = [...document.querySelectorAll(".ix-chart .js-plotly-plot")].map((plot) => {
    const own = { key: plot.parentNode.parentNode.chart.data.name, plot, changes: 0, blank: 0 };
    new MutationObserver((records) => (own.changed ||= records.some(({ target }) => target.closest?.(".main-svg"))))
      .observe(plot, { subtree: true, childList: true, attributes: true });
    return own;
  });
  const [start, low, span] = [performance.now(), Number(range.min), range.max - range.min];
  range.dispatchEvent(new PointerEvent("pointerdown"));
  let frames = 0;
  for (; performance.now() - start < 1000 * seconds; frames += 1) {
    range.value = low + span * (0.05 + 0.9 * Math.abs((((performance.now() - start) / 1200) % 2) - 1));
    range.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    for (const own of charts) {
      own.changes += Boolean(own.changed);
      own.blank += !own.plot.querySelector(".cartesianlayer > *");
      own.changed = false;
    }
  }
  range.value = low + 0.07 * span;
  range.dispatchEvent(new Event("input"));
  range.dispatchEvent(new PointerEvent("pointerup"));
  return charts.map(({ key, changes, blank }) => [key, changes / seconds, blank, frames / seconds]);
}"""
HEATMAP = ".st-key-pairs .main-svg"


def views():
    """Every flat chart that a slider moves: its page, and the scenario that shows it."""
    students = examples()["students"]
    for tab in ("Pairs", "Every subset", "Result", "Shapley, Banzhaf", "Blind spots"):
        yield f"Explore, {tab}", "", students.viewing(explore_tab=tab)
    for tab, name in (("Pairs", "cobb_douglas"), ("Result", "profit")):
        yield f"Explore, {tab} of a formula", "", examples()[name].viewing(explore_tab=tab)
    for tab in ("Bars", "Heatmap", "Fit against k"):
        yield f"Compare, {tab}", "compare", students.viewing(compare_tab=tab)
    for tab in ("Rank", "Explain"):
        yield f"Data, {tab} of 193", "data", examples()["hdi"].viewing(data_tab=tab)
    slider = edits.sliders(students)[0].key
    for charts in (("importance", "pairs"), ("scores", "slopes"), ("waterfall", "result"), ("fitted_surface",)):
        story = (Step(students.viewing(contours=True), charts=charts, sliders=(slider,)),)
        yield "Present", "present", students.but(story=story).viewing(presenting=True)


def first_slider(app):
    return app.page.locator(".st-key-function-sliders, .st-key-stage-sliders").get_by_role("slider").first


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


def latency(browser, address, bare_address):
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

    app.slider("maths").evaluate(HOLD, 1)
    final = storage.from_link(app.settle().page.url.partition("s=")[2]).function.capacity.build()
    drawn = app.trace("pairs", "z")[0][1]
    assert final["x1"] == 0.07, "the last value was lost"
    assert abs(drawn - ix.analyze(ix.Choquet(final)).index("x1", "x2")) < 1e-12
    app.page.close()
    bare.close()


def rates(browser, address, only):
    found = []
    for name, page, scenario in views():
        if only and not any(word in name for word in only):
            continue
        app = driver.App(browser, f"{address}/{page}?{storage.to_link(scenario).query}")
        for key, rate, blank, frames in first_slider(app).evaluate(HOLD, 4):
            print(f"{name:32}{key:24}{rate:5.1f} of {frames:.0f} frames a second, {blank} blank", flush=True)
            found.append((rate, blank))
        app.page.close()
    least, median, blank = min(found)[0], np.median(found, axis=0)[0], sum(own for _, own in found)
    figure = f"{least:.0f} a second at least, median {median:.0f}, {blank} blank frames"
    report(f"Changes of each of {len(found)} charts while a slider is held", figure, "30", least >= 30 and not blank)


if __name__ == "__main__":
    with driver.server() as (address, _), bare_server() as (bare_address, _), sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=driver.CHROMIUM, args=driver.FLAGS)
        if not sys.argv[1:]:
            latency(chromium, address, bare_address)
        rates(chromium, address, sys.argv[1:])
