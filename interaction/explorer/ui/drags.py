"""Answering a slider directly, without a run of the page.

Streamlit's front end renders the whole page again when a run starts and when it ends, which takes several times as
long as the mathematics. So the browser first posts a move here. Unless the answer says that it is settled, it then
sends the same move through Streamlit; made twice, a move has the effect of one.
"""

import asyncio
import time
from typing import Annotated, Any

import msgspec
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from interaction.explorer.ui import components, sharing
from interaction.explorer.ui.screen import SCREENS, Screen
from interaction.explorer.ui.turns import Turns
from interaction.maths.errors import InputError

_MOST_BYTES = 4096
_ARRIVAL_SECONDS = 2.0  # for a body, after its head; a browser that is refused goes through Streamlit instead
_QUICK = 0.02  # seconds of work for which the server's loop may be held
_turns = Turns()


class Move(components.Numbered, forbid_unknown_fields=True):
    """An unknown field is refused at its name, since skipping its value could mean any depth of nesting."""

    gesture: str
    panel: str
    values: Annotated[dict[str, float], msgspec.Meta(min_length=1)]


def apply(screen: Screen, move: Move) -> None:
    # The panel is gone if another edit, or another page, has overtaken the drag.
    if offered := screen.panels.get(move.panel):
        screen.session.move(move.panel, offered, move.values, move.gesture)


def answer(screen: Screen, move: Move) -> dict[str, Any] | None:
    """What the move changes on the page, or None if only a run of the page can show that."""
    session = screen.session
    with session.lock:
        if screen.shortcut is None or screen.shown is not session.scenario:
            return None
        screen.shown, began = None, time.thread_time()
        apply(screen, move)
        try:
            update = screen.shortcut(session)
        except InputError:
            return None  # the page knows where to say what went wrong
        if update.is_whole and not screen.needs_drawing:
            screen.shown = session.scenario
        # A slider in one panel can move those in another.
        panels = {key: components.panel_data(session, key, offered) for key, offered in screen.panels.items()}
        changes = {"charts": update.charts, "markup": update.markup, "panels": panels}
        state = {"query": sharing.query_for_address(session), "settled": screen.shown is not None}
        screen.is_quick = time.thread_time() - began < _QUICK
        return components.stamped(changes | state)


async def _answer_soon(screen: Screen, move: Move) -> dict[str, Any] | None:
    """Threads that share the interpreter slow each other, so quick answers are made one by one on the server's loop."""
    if not (screen.is_quick and screen.session.lock.acquire(blocking=False)):
        return await run_in_threadpool(answer, screen, move)
    try:
        return answer(screen, move)
    finally:
        screen.session.lock.release()


async def endpoint(request: Request) -> Response:
    length = request.headers.get("content-length", "")
    if not length.isdecimal() or int(length) > _MOST_BYTES or "transfer-encoding" in request.headers:
        return Response(f"A move must state its length, of at most {_MOST_BYTES} bytes.", 413)
    try:
        async with asyncio.timeout(_ARRIVAL_SECONDS):
            body = await request.body()
        move = msgspec.json.decode(body, type=Move)
    except (TimeoutError, ClientDisconnect):
        return Response("The move did not arrive whole.", 408, {"connection": "close"}, "text/plain")
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        return Response(f"This is not a move: {error}.", 400, media_type="text/plain")
    if (screen := SCREENS.get(request.headers.get("x-screen", ""))) is None:
        return Response(status_code=204)  # as after a restart, which Streamlit's own connection deals with
    began = time.perf_counter()
    if (changes := await _answer_soon(screen, move)) is None:
        return Response(status_code=204)
    now = time.perf_counter()
    pause = _turns.book(screen.token, now, now - began, time.process_time())
    content = components.packed(changes | {"pause": round(1e3 * pause)})
    # Naming an encoding keeps Streamlit from compressing it, which would take longer than sending it.
    return Response(content, media_type="application/json", headers={"content-encoding": "identity"})
