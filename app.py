"""Interaction Explorer: `streamlit run app.py`."""

from interaction.ui.navigation import route

route()
