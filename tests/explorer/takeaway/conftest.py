import pytest

from interaction.explorer.takeaway import grid


@pytest.fixture
def coarse(monkeypatch):
    """Few stops, for tests that do not depend on their number."""
    monkeypatch.setattr(grid, "_MOST_STOPS", (5, 3))
