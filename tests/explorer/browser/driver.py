"""Starting the real server, and using the app the way a person does."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
FLAGS = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"]
APP = [sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py")]
REST = Path(__file__).with_name("rest.js").read_text(encoding="utf-8").replace("export ", "")
AT_REST = f"(wait) => (window.isAtRest ??= (() => {{ {REST}; return watchForRest(); }})())(wait)"


def require(path, program, package):
    if not path:
        advice = f"This test needs {program} on PATH: `apt-get install {package}`, or your system's equivalent."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


def wait_until_healthy(process, address):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(600):
        assert process.poll() is None, "the server stopped"
        with contextlib.suppress(OSError), direct.open(f"{address}/_stcore/health", timeout=1):
            return
        time.sleep(0.1)
    raise TimeoutError(f"{address} never became healthy")


def wait_until_listening(process, port):
    for _ in range(600):
        assert process.poll() is None, f"{process.args[0]} stopped"
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise TimeoutError(f"{process.args[0]} never listened")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def server(command=APP, port=None, base="", **options):
    """Yields the address and the process."""
    port = port or free_port()
    process = subprocess.Popen(
        [*command, f"--server.port={port}", "--server.headless=true"], stdout=subprocess.DEVNULL, **options
    )
    try:
        wait_until_healthy(process, f"http://localhost:{port}{base}")
        yield f"http://localhost:{port}", process
    finally:
        process.terminate()
        process.wait(30)


class App:
    def __init__(self, browser, address, width=1366, height=768, **options):
        self.page = browser.new_page(viewport={"width": width, "height": height}, **options)
        self.errors, self.requests = [], []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.goto(address)
        self.page.locator(".ix-heading").wait_for(timeout=60_000)
        self.settle()

    def settle(self):
        """Wait until the server has answered and every chart is drawn."""
        self.page.wait_for_function(AT_REST, arg=time.monotonic(), polling=20, timeout=90_000)
        assert not self.page.locator('[data-testid="stException"]').count()
        return self

    def go(self, page):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=page).last.click()
        return self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()
        return self.settle()

    def tab(self, name):
        self.page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True).click()
        return self.settle()

    def flip(self, label):
        self.page.get_by_text(label).click()
        return self.settle()

    def menu(self, name, item):
        self.page.get_by_role("button", name=name).first.click()
        return self.click(item, "menuitem")

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label)
        box.click()
        box.fill(option)
        return self.click(option, "option")

    def type(self, label, text, submit="Enter"):
        box = self.page.get_by_label(label, exact=True)
        box.fill(str(text))
        box.press(submit)
        return self.settle()

    def set(self, slider, text):
        return self.type(f"{slider}, typed value", text)

    def slider(self, label):
        return self.page.get_by_role("slider", name=label, exact=True)

    def value(self, label):
        return float(self.slider(label).input_value())

    def hold(self, label, fraction):
        """Drag a slider to a fraction of its track, and keep the button down."""
        box = self.slider(label).bounding_box()
        middle = box["y"] + box["height"] / 2
        self.page.mouse.move(box["x"] + box["width"] / 2, middle)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + box["width"] * fraction, middle, steps=8)
        return self.settle()

    def enter(self, cell, text):
        """Key by key, in a cell named as “row, column”."""
        box = self.page.get_by_label(cell, exact=True)
        box.click(click_count=3)
        box.press_sequentially(text)
        box.press("Tab")
        return self.settle()

    def chart(self, key):
        return self.page.locator(f".st-key-{key} .js-plotly-plot")

    def trace(self, key, field, number=0):
        return self.chart(key).evaluate("(plot, [n, field]) => plot.data[n][field]", [number, field])

    def text(self):
        return self.page.locator("body").inner_text()
