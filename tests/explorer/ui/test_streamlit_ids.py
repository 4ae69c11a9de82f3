"""Our styles and scripts find parts of the page by Streamlit's test ids, which any release of it may drop."""

import re
from pathlib import Path

import streamlit

from interaction.explorer.ui.assets import STATIC


def test_streamlit_still_has_every_id_that_we_lean_on():
    ours = "".join(path.read_text(encoding="utf-8") for path in STATIC.iterdir())
    used = {*re.findall(r'data-testid="(\w+)"', ours), *re.findall(r"data-test-[a-z-]+", ours)}
    scripts = Path(streamlit.__file__).with_name("static").rglob("*.js")
    theirs = {
        word for path in scripts for word in re.findall(r"\b(?:st[A-Z]\w+|data-test-[a-z-]+)", path.read_text("utf-8"))
    }
    assert len(used) > 5
    assert used - theirs == set()
