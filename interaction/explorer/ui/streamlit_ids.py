"""Every private id and attribute of Streamlit's that the pages lean on. Any release of it may change them.

Prefer a container's key, a documented option or plain HTML to a new entry.
"""

import re

CONNECTION = "data-test-connection-state"  # changes when the server goes or comes back
SELECTORS = {
    "page": '[data-testid="stMainBlockContainer"]',
    "stack": '[data-testid="stVerticalBlock"]',
    "column": '[data-testid="stColumn"]',
    "sidebar": '[data-testid="stSidebar"]',
    "sidebar-header": '[data-testid="stSidebarHeader"]',
    "sidebar-pages": '[data-testid="stSidebarNavItems"]',
    "closed": '[data-collapsed="true"]',
    "stale": '[data-stale="true"]',
}


def filled(stylesheet: str) -> str:
    """A stylesheet writes `:--page` for the selector of that name."""
    return re.sub(r":--([a-z-]+)", lambda found: SELECTORS[found[1]], stylesheet)
