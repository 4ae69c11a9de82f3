"""The app's routes refuse what is not a move, whoever sends it."""

import asyncio
import http.client
from urllib.parse import urlsplit

import pytest
from starlette.requests import Request

from interaction.explorer.ui import drags
from tests.explorer.browser import driver
from tests.explorer.ui.harness import Harness

MOVE = b'{"id":"1","gesture":"g","panel":"function-sliders","values":{"coalition:1":0.2}}'
MALFORMED = {
    "nested in an unknown field": b'{"x":' + b"[" * 2000 + b"]" * 2000 + b"}",
    "nested and unclosed": MOVE[:-1] + b',"x":' + b'{"":' * 990,
    "nested in a value": MOVE.replace(b"0.2", b"[" * 3000),
    "not UTF-8": MOVE.replace(b"coalition", b"\xff"),
    "a lone surrogate": MOVE.replace(b"coalition", rb"\ud800"),
    "an infinite value": MOVE.replace(b"0.2", b"1e999"),
    "no values": MOVE.replace(b'"coalition:1":0.2', b""),
    "empty": b"",
}


@pytest.fixture(scope="module")
def app():
    return Harness()


def status_of(token, length, *messages, **headers):
    """The server hands the route these messages, and then nothing more."""
    headers = {"x-screen": token, "content-length": str(length)} | headers
    scope = {"type": "http", "headers": [(name.encode(), value.encode()) for name, value in headers.items()]}
    queue = asyncio.Queue()
    for message in messages:
        queue.put_nowait(message)
    return asyncio.run(drags.endpoint(Request(scope, queue.get))).status_code


def body(content, **more):
    return {"type": "http.request", "body": content, **more}


@pytest.mark.parametrize("fault", MALFORMED)
def test_a_malformed_move_is_refused_with_or_without_a_token(app, fault):
    content = MALFORMED[fault]
    assert [status_of(token, len(content), body(content)) for token in (app.screen.token, "another")] == [400, 400]
    assert app.session.scenario == app.session.origin


def test_a_body_that_breaks_off_is_not_waited_for(app, monkeypatch):
    monkeypatch.setattr(drags, "_ARRIVAL_SECONDS", 0.01)
    start = body(MOVE[:9], more_body=True)
    assert status_of(app.screen.token, len(MOVE), start) == 408
    assert status_of(app.screen.token, len(MOVE), start, {"type": "http.disconnect"}) == 408


def test_chunks_cannot_outgrow_the_stated_length(app):
    assert status_of(app.screen.token, 5, body(MOVE + b" " * 9000), **{"transfer-encoding": "chunked"}) == 413


def test_the_real_server_gives_the_same_answers():
    def posted(path, content):
        connection = http.client.HTTPConnection(urlsplit(address).netloc)
        connection.request("POST", path, content)
        status = connection.getresponse().status
        connection.close()
        return status

    with driver.server() as (address, _):
        assert {posted("/_drag", content) for content in MALFORMED.values()} == {400}
        assert [posted(path, MOVE) for path in ("/_drag", "/_scripts/static/grid.js")] == [204, 405]
