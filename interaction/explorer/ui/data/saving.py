"""Writing the capacity and the results out."""

from functools import partial

import streamlit as st

from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.session import Session
from interaction.files.export import CAPACITY_WRITERS, to_csv, to_xlsx
from interaction.findings.tables import index_table

_CAPACITY_FILES = {
    "csv": ("Capacity as CSV", "capacity.csv"),
    "xmcda": ("As XMCDA", "capacity.xml"),
    "size": ("As a vector for kappalab", "capacity-kappalab-order.txt"),
    "binary": ("As a vector in binary order", "capacity-binary-order.txt"),
}


def draw(session: Session) -> None:
    study, download = session.study, widgets.download
    with st.container(horizontal=True):
        download("Indices as CSV", lambda: to_csv(index_table(study)), "indices.csv")
        download("Indices as xlsx", lambda: to_xlsx("indices", index_table(study)), "indices.xlsx")
    if (v := study.capacity) is None:
        prose.caption("This function has no capacity to write. The ranking downloads from the Rank tab.")
        return
    with st.container(horizontal=True):
        for form, (label, name) in _CAPACITY_FILES.items():
            download(label, partial(CAPACITY_WRITERS[form], v), name)
    prose.caption(
        "The vectors start with the empty set. XMCDA holds Möbius coefficients, up to the largest size that has any. "
        "The Rank tab has the ranking."
    )
