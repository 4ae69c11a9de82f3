"""The `interaction-explorer` command."""

import sys

from streamlit.web import cli

from interaction.explorer.ui import APP_FOLDER


def main() -> None:
    """Run the app from any folder. Every argument goes to `streamlit run`."""
    cli.main(["run", str(APP_FOLDER / "app.py"), *sys.argv[1:]], prog_name="streamlit")
