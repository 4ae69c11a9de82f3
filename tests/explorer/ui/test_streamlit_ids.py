"""Our styles and scripts find parts of the page by Streamlit's private ids, which any release of it may drop."""

import re
from pathlib import Path

import streamlit

from interaction.explorer.ui import APP_FOLDER, streamlit_ids
from interaction.explorer.ui.assets import STATIC

PRIVATE = re.compile(
    r"\bst[A-Z]\w+|\bst-emotion|\bdata-(?:test[a-z-]*|stale|collapsed)\b|\bdataset\.(?:test\w*|stale|collapsed)\b"
)
LISTED = Path(streamlit_ids.__file__)


def names_in(paths):
    return {name for path in paths for name in PRIVATE.findall(path.read_text(encoding="utf-8"))}


def test_streamlit_still_has_every_id_that_we_lean_on():
    used = names_in([LISTED])
    assert len(used) > 5
    assert used - names_in(Path(streamlit.__file__).with_name("static").rglob("*.js")) == set()


def test_no_other_file_names_one():
    found = [APP_FOLDER / "app.py", *(APP_FOLDER / "pages").iterdir(), *STATIC.parents[2].rglob("*")]
    sources = [path for path in found if path.suffix in (".py", ".js", ".css", ".html") and path != LISTED]
    assert STATIC / "app.css" in sources
    assert {path.name: names for path in sources if (names := names_in([path]))} == {}


def test_every_selector_is_in_use():
    used = re.findall(r":--([a-z-]+)", (STATIC / "app.css").read_text(encoding="utf-8"))
    assert set(used) == set(streamlit_ids.SELECTORS)
