"""The system's own Firefox, by WebDriver BiDi. Selenium would download a driver, and Playwright its own build."""

import contextlib
import itertools
import json
import os
import shutil
import subprocess
import time

from websockets.sync.client import connect

from tests.explorer.browser import driver

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
CONTROL, ENTER = "\ue009", "\ue007"
# Remote control turns off updates and most other background requests. With no name resolved, the rest fail at once.
QUIET = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "services.settings.server": "data:,",
}
# Fewer processes to start, and fewer frames to draw.
LEAN = {
    "fission.autostart": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.newtab.preload": False,
    "ui.prefersReducedMotion": 1,
}


@contextlib.contextmanager
def launch(profile):
    profile.mkdir()
    lines = [f'user_pref("{key}", {json.dumps(value)});\n' for key, value in (QUIET | LEAN).items()]
    (profile / "user.js").write_text("".join(lines))
    port = driver.free_port()
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, f"--remote-debugging-port={port}"]
    environment = os.environ | {
        "HOME": str(profile),
        "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1",
        "MOZ_CRASHREPORTER_DISABLE": "1",
    }
    process = subprocess.Popen(command, env=environment)
    try:
        driver.wait_until_listening(process, port)
        with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, open_timeout=60) as socket:
            yield Tab(socket)
    finally:
        process.terminate()
        process.wait(30)


class Tab:
    def __init__(self, socket):
        self.socket, self.numbers, self.errors = socket, itertools.count(), []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send("browsingContext.setViewport", context=self.context, viewport={"width": 1366, "height": 768})

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": (number := next(self.numbers)), "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(90))).get("id") != number:
            if message["params"]["type"] == "javascript" and message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, address):
        self.send("browsingContext.navigate", context=self.context, url=address, wait="complete")

    def _evaluate(self, expression):
        answer = self.send(
            "script.evaluate", expression=expression, target={"context": self.context}, awaitPromise=True
        )
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return answer["result"]

    def _element(self, selector, text):
        matches = f"(e) => e.checkVisibility() && e.textContent.includes({json.dumps(text)})"
        return f"[...document.querySelectorAll({json.dumps(selector)})].findLast({matches})"

    def read(self, selector, value="e.innerText", *, text=""):
        """An expression in `e`, once the app is at rest, there is such an element, and the value is steady."""
        running = """!document.querySelector('[data-test-script-state="notRunning"]')"""
        expression = (
            f"((e) => JSON.stringify(!e || {running} ? null : ({value}) ?? null))({self._element(selector, text)})"
        )
        deadline, last = time.monotonic() + 60, None
        while (found := json.loads(self._evaluate(expression)["value"])) is None or found != last:
            assert time.monotonic() < deadline, f"no {selector} with “{text}”"
            last = found
            time.sleep(0.2)
        return found

    def _act(self, kind, actions):
        self.send(
            "input.performActions", context=self.context, actions=[{"type": kind, "id": kind, "actions": actions}]
        )

    def point(self, selector, fraction=0.5, *, text=""):
        box = self.read(selector, "e.getBoundingClientRect()", text=text)
        place = {"x": round(box["x"] + fraction * box["width"]), "y": round(box["y"] + box["height"] / 2)}
        self._act("pointer", [{"type": "pointerMove", "duration": 100, **place}])

    def button(self, *steps):
        self._act("pointer", [{"type": f"pointer{step}", "button": 0} for step in steps])

    def click(self, selector, text=""):
        self.point(selector, text=text)
        self.button("Down", "Up")

    def press(self, *chords):
        """The keys of each chord go down together."""
        steps = [(step, key) for chord in chords for step in ("keyDown", "keyUp") for key in chord]
        self._act("key", [{"type": step, "value": key} for step, key in steps])

    def upload(self, path):
        self.read('[data-testid="stFileUploader"]')
        element = {"sharedId": self._evaluate("document.querySelector('input[type=file]')")["sharedId"]}
        self.send("input.setFiles", context=self.context, element=element, files=[str(path)])
