"""python -m benchmarks.visits: the bytes that the server sends for the front page, first and on a later visit."""

import tempfile

from playwright.sync_api import sync_playwright

from benchmarks.timing import report
from tests.explorer.browser import driver


def visit(playwright, profile, address):
    """Kilobytes over HTTP, headers included, and over the WebSocket. Only what is on disk outlasts the browser."""
    context = playwright.chromium.launch_persistent_context(profile, executable_path=driver.CHROMIUM, args=driver.FLAGS)
    page, fetched, frames = context.new_page(), [], []
    network = context.new_cdp_session(page)
    network.send("Network.enable")
    network.on("Network.loadingFinished", lambda event: fetched.append(event["encodedDataLength"]))
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(len(frame))))
    page.goto(address)
    page.locator(".st-key-pairs .heatmaplayer image").wait_for(timeout=90_000)
    page.wait_for_load_state("networkidle")
    page.wait_for_timeout(2000)
    context.close()
    return sum(fetched) / 1000, sum(frames) / 1000


if __name__ == "__main__":
    with driver.server() as (address, _), sync_playwright() as playwright, tempfile.TemporaryDirectory() as profile:
        first, second = (visit(playwright, profile, address) for _ in range(2))
    figure = f"{sum(second):,.0f} kB, {second[1]:,.0f} of them by WebSocket, against {sum(first):,.0f} kB at first"
    report("A second visit", figure, "300 kB", sum(second) < 300)
