"""python -m benchmarks.sweeps: would a drag be better if its slider's every frame were sent when it is grabbed?

Each view is dragged twice: as the app does it, and from a sweep that the browser already holds. The sweep is charged
only the server's time for its frames, and its size when packed as in an offline story.
"""

import gzip
import json

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.dragging import HOLD, first_slider, views
from interaction.explorer.scenario import storage
from interaction.explorer.takeaway.packing import Parts
from tests.explorer.browser import driver

SECONDS = 2
# Keeps the last move's request, and counts the answers' bytes.
LISTEN = """() => {
  const ask = (window.ask = window.fetch.bind(window));
  window.received = 0;
  window.fetch = async (...request) => {
    const response = await ask(...(window.request = request));
    window.received += Number(response.headers.get("content-length"));
    return response;
  };
}"""
# Asks for every stop of the slider, or as often for nothing, and from then on answers moves from memory.
SWEEP = """async (range, forNothing) => {
  const { key, step, track: [low, high] } = range.closest(".ix-sliders").parentNode.panel.rows[0].spec;
  const [address, { method, headers, body }] = window.request;
  const frames = [];
  for (let value = low; value < high + step / 2; value += step) {
    const move = JSON.stringify({ ...JSON.parse(body), values: { [key]: value } });
    frames.push(await (await window.ask(address, { method, headers: forNothing ? {} : headers, body: move })).text());
  }
  if (forNothing) return;
  let { stamp } = JSON.parse(frames.at(-1));
  window.fetch = async (_, { body }) => {
    await new Promise((resume) => setTimeout(resume)); // or the answer would fall in the frame that moved the slider
    const frame = frames[Math.round((JSON.parse(body).values[key] - low) / step)];
    return { status: 200, json: async () => ({ ...JSON.parse(frame), stamp: (stamp += 1e-3), pause: 0 }) };
  };
  return frames;
}"""


def charged(server, work, *arguments):
    before = sum(server.cpu_times()[:2])
    result = work(*arguments)
    return result, sum(server.cpu_times()[:2]) - before


def packed_size(frames):
    parts = Parts()
    shared = [parts.shared(json.loads(frame) | {"query": ""}) for frame in frames]
    return len(gzip.compress(parts.json + json.dumps(shared).encode()))


def both_ways(app, server):
    """For the route and for the sweep: the slowest chart's changes a second, the server's seconds, and the bytes."""
    slider = first_slider(app)
    slider.evaluate(HOLD, 0.5)  # the first move enables Undo, by a run of the page
    app.settle().page.evaluate(LISTEN)
    asked, asking = charged(server, slider.evaluate, HOLD, SECONDS)
    received = app.settle().page.evaluate("window.received")
    _, overhead = charged(server, slider.evaluate, SWEEP, True)
    frames, sweeping = charged(server, slider.evaluate, SWEEP, False)
    assert all(frame and json.loads(frame)["settled"] for frame in frames), "a frame needed a run of the page"
    played = slider.evaluate(HOLD, SECONDS)
    route_rate, sweep_rate = (min(rate for _, rate, *_ in charts) for charts in (asked, played))
    return (route_rate, asking, received), (sweep_rate, sweeping - overhead, packed_size(frames))


def show(name, ways):
    columns = (f"{rate:6.0f} a second {seconds:5.2f} s {size / 1e3:5.0f} kB" for rate, seconds, size in ways)
    print(f"{name:32}" + "    ".join(columns), flush=True)


if __name__ == "__main__":
    with driver.server() as (address, process), sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=driver.CHROMIUM, args=driver.FLAGS)
        print(f"{f'A hold of {SECONDS} s':32}{'by the route':>32}{'from a sweep':>36}")
        found = []
        for name, page, scenario in views():
            app = driver.App(chromium, f"{address}/{page}?{storage.to_link(scenario).query}")
            found.append(both_ways(app, psutil.Process(process.pid)))
            show(name, found[-1])
            app.page.close()
        show("Median", np.median(found, axis=0))
