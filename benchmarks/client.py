"""A user without a browser: sends what a browser would to a server on loopback."""

import asyncio
import contextlib
import io
import json
import re
import shutil
import sys
import tempfile
import time
import uuid
from pathlib import Path

import aiohttp
import msgspec
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from interaction.explorer.scenario import storage
from tests.explorer.browser import driver

BARE_PAGE = 'import streamlit as st\nvalue = st.slider("value", 0.0, 1.0, 0.5)\nst.text(f"The value is {value:.2f}")\n'
BROWSER_HEADERS = (
    "accept: */*\r\naccept-encoding: gzip, deflate, br, zstd\r\naccept-language: en\r\nconnection: keep-alive\r\n"
    "content-type: text/plain;charset=UTF-8\r\ncookie: _streamlit_xsrf=2|0|0|0\r\norigin: http://localhost\r\n"
    "sec-fetch-dest: empty\r\nsec-fetch-mode: cors\r\nsec-fetch-site: same-origin\r\nuser-agent: benchmark\r\n"
)


class Answer(msgspec.Struct):
    settled: bool
    query: str | None
    pause: float = 0


@contextlib.contextmanager
def bare_server():
    """One slider and one line of text, under the app's own settings."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(driver.ROOT / ".streamlit", Path(folder, ".streamlit"))
        Path(folder, "bare.py").write_text(BARE_PAGE)
        with driver.server([sys.executable, "-m", "streamlit", "run", str(Path(folder, "bare.py"))]) as running:
            yield running


class User:
    def __init__(self, address, page="", scenario=None):
        self.address, self.page = address, "" if page == "explore" else page
        self.query = storage.to_link(scenario).query if scenario else ""
        self.elements, self.errors, self.count, self.page_hash = {}, [], 0, ""
        self.relay, self.line = {}, None

    async def __aenter__(self):
        self.http = aiohttp.ClientSession(self.address)
        self.socket = await self.http.ws_connect("/_stcore/stream", protocols=["streamlit"], max_msg_size=0)
        await self.rerun()
        return self

    async def __aexit__(self, *_):
        self._hang_up()
        await self.socket.close()
        await self.http.close()

    async def rerun(self, fill=None, fragment=""):
        """Seconds from the request to the end of the run."""
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name, state.page_script_hash = self.query, self.page, self.page_hash
        state.fragment_id = fragment
        if fill:
            fill(state.widget_states.widgets.add())
        start, received = time.perf_counter(), []
        await self.socket.send_bytes(request.SerializeToString())
        while True:
            received.append(ForwardMsg.FromString(await self.socket.receive_bytes()))
            done = received[-1].WhichOneof("type") == "script_finished"
            if done and received[-1].script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                break
        seconds = time.perf_counter() - start
        for message in received:
            self._take(message)
        return seconds

    def _take(self, message):
        if message.WhichOneof("type") == "new_session":
            self.session_id = message.new_session.initialize.session_id
        if message.WhichOneof("type") == "navigation":
            self.page_hash = message.navigation.page_script_hash
        if kind := message.delta.new_element.WhichOneof("type"):
            element = getattr(message.delta.new_element, kind)
            if kind == "exception":
                self.errors.append(element.message)
            if name := getattr(element, "label", "") or getattr(element, "id", "").split("-", 2)[-1]:
                self.elements[name] = (element, message.delta.fragment_id)
            if name == "relay":
                self.relay = self.data("relay")
                self.query = self.relay["query"]

    def data(self, key):
        return json.loads(self.elements[key][0].bytes)

    @property
    def panel(self):
        return next((key for key in ("function-sliders", "stage-sliders") if key in self.elements), None)

    async def drag(self, rng):
        """Move one of the page's sliders to a new value."""
        if "value" in self.elements:
            return await self.set("value", lambda widget: widget.double_array_value.data.append(round(rng.random(), 2)))
        row = rng.choice(self.data(self.panel)["rows"])
        low, high = row["track"]
        value = low + (high - low) * rng.uniform(0.2, 0.9)
        self.count += 1
        start = time.perf_counter()
        await self.move(row, value, gesture=f"click-{self.count}")
        return time.perf_counter() - start

    async def move(self, row, value, gesture):
        """Returns the seconds to pause before the next, or None if the page had to be run."""
        self.count += 1
        values = {row["key"]: round(value / row["step"]) * row["step"]}
        move = {"id": str(self.count), "gesture": gesture, "panel": self.panel, "values": values}
        if self.relay["has_shortcut"] and (content := await self._post(json.dumps(move).encode())):
            answer = msgspec.json.decode(content, type=Answer)
            self.query = answer.query
            if answer.settled:
                return answer.pause / 1e3
        state = json.dumps({"moves": {self.relay["token"]: [move]}})
        await self.set("relay", lambda widget: setattr(widget, "json_value", state))
        assert self.relay["acknowledged"] == move["id"]
        return None

    async def _post(self, body):
        """By hand, since a client library would take a good part of the cores that the server needs."""
        if self.line:
            # The server closes an idle connection, and a browser then tries a new one too.
            with contextlib.suppress(ConnectionError, asyncio.IncompleteReadError):
                return await self._exchange(body)
            self._hang_up()
        self.line = await asyncio.open_connection(*self.address.removeprefix("http://").split(":"))
        return await self._exchange(body)

    async def _exchange(self, body):
        reader, writer = self.line
        head = f"POST /_drag HTTP/1.1\r\nhost: localhost\r\nx-screen: {self.relay['token']}\r\n{BROWSER_HEADERS}"
        writer.write(f"{head}content-length: {len(body)}\r\n\r\n".encode() + body)
        head = await reader.readuntil(b"\r\n\r\n")
        assert head.split()[1] in (b"200", b"204"), head
        length = re.search(rb"content-length: (\d+)", head)
        return await reader.readexactly(int(length[1])) if length else b""

    def _hang_up(self):
        if self.line:
            self.line[1].close()

    async def set(self, name, fill):
        element, fragment = self.elements[name]

        def with_id(widget):
            widget.id = element.id
            fill(widget)

        return await self.rerun(with_id, fragment)

    async def click(self, label):
        return await self.set(label, lambda widget: setattr(widget, "trigger_value", True))

    async def type(self, label, text):
        return await self.set(label, lambda widget: setattr(widget, "string_value", text))

    async def go(self, page):
        self.page, self.page_hash = page, ""
        return await self.rerun()

    async def upload(self, label, content):
        """As the browser does it: the bytes go by HTTP, and the widget then names them."""
        file_id = str(uuid.uuid4())
        url = f"/_stcore/upload_file/{self.session_id}/{file_id}"
        async with self.http.get("/_stcore/health") as response:
            token = {"X-Xsrftoken": response.cookies["_streamlit_xsrf"].value}
        form = aiohttp.FormData()
        form.add_field("file", io.BytesIO(content), filename="upload.json")
        (await self.http.put(url, data=form, headers=token, raise_for_status=True)).release()

        def fill(widget):
            widget.file_uploader_state_value.uploaded_file_info.add(
                name="upload.json", size=len(content), file_id=file_id
            )

        return await self.set(label, fill)

    def scenario(self):
        return storage.from_link(self.query[2:].partition("&")[0])
