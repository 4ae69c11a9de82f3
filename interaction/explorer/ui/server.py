"""What the app adds to Streamlit's server: routes for scripts and drags, and settings for many users on few cores."""

import gc
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import PurePosixPath

import streamlit as st
import threadpoolctl
from starlette.routing import Route

from interaction.explorer.ui import assets, drags


def routes() -> list[Route]:
    scripts = [Route(_path(address), script.endpoint) for address, script in assets.scripts().items()]
    return [Route(_path("_drag"), drags.endpoint, methods=["POST"]), *scripts]


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    # The matrices are small, and idle BLAS threads spin on a core that another user needs.
    threadpoolctl.threadpool_limits(1)
    # A run gives up the interpreter at every element it sends, and each time waits this long behind a heavy job.
    sys.setswitchinterval(0.0005)
    _send_at_once()
    # Full collections would otherwise walk every imported module, and stall everyone while they do.
    gc.collect()
    gc.freeze()
    if not st.get_option("server.headless"):  # Streamlit opens a browser only for an app without routes
        scheme = "https" if st.get_option("server.sslCertFile") else "http"
        address = f"{scheme}://{st.get_option('browser.serverAddress')}:{st.get_option('browser.serverPort')}{_path()}"
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    yield


def _send_at_once() -> None:
    """Turn off Nagle's algorithm, which holds an answer's body for some 40 ms, until its head is acknowledged.

    Streamlit makes its listening socket in a way that leaves it on, and does not hand the socket over. Connections
    inherit the setting.
    """
    for own in gc.get_objects():
        if type(own) is socket.socket:
            with suppress(OSError):  # closed, or not TCP
                own.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def _path(name: str = "") -> str:
    return str(PurePosixPath("/", st.get_option("server.baseUrlPath").strip("/"), name))
