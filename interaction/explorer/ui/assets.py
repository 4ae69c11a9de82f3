"""Serving the app's scripts and Plotly's, compressed, so that a browser fetches each only once.

A browser asks on every visit whether its copy is current, so an upgrade never mixes old and new modules. A version in
the address would save the asking, but a tab left open over an upgrade would then load a second set of modules, which
know nothing of the work that the first set holds.
"""

import gzip
import hashlib
from pathlib import Path

import plotly
from starlette.requests import Request
from starlette.responses import Response

STATIC = Path(__file__).with_name("static")
PLOTLY_JS = Path(plotly.__file__).with_name("package_data") / "plotly.min.js"
FOLDER = "_scripts"


def scripts() -> dict[str, "Script"]:
    """By address, below the app's own."""
    paths = {f"static/{path.relative_to(STATIC).as_posix()}": path for path in STATIC.rglob("*.js")}
    paths[f"plotly/{PLOTLY_JS.name}"] = PLOTLY_JS
    return {f"{FOLDER}/{name}": Script(path.read_bytes()) for name, path in paths.items()}


class Script:
    def __init__(self, content: bytes) -> None:
        self._content, self._compressed = content, gzip.compress(content, compresslevel=6)
        # From the content, since a file's date differs between servers, and some images give all files the same one.
        self._tag = f'"{hashlib.sha256(content).hexdigest()[:32]}"'

    async def endpoint(self, request: Request) -> Response:
        headers = {"etag": f"W/{self._tag}", "cache-control": "no-cache", "vary": "accept-encoding"}
        if self._tag in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        if "gzip" in request.headers.get("accept-encoding", ""):
            return Response(self._compressed, 200, headers | {"content-encoding": "gzip"}, "text/javascript")
        return Response(self._content, 200, headers, "text/javascript")
