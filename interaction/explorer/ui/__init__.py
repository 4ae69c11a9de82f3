"""The Streamlit interface: the only part of the package that imports Streamlit."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]

# A wheel carries app.py, pages/ and the settings inside the package; a checkout has them beside it.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app" / "app.py").exists() else _PACKAGE.parent
