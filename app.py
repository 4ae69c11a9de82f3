"""Interaction Explorer: `streamlit run app.py`."""

import streamlit as st

from interaction.explorer.ui import navigation, server

if __name__ == "__main__":  # Streamlit runs this file for each user, after importing it once to find the server
    navigation.route()
else:
    app = st.App(__file__, routes=server.routes(), lifespan=server.lifespan)
