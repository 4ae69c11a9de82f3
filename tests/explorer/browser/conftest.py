import pytest
from playwright.sync_api import expect, sync_playwright

from tests.explorer.browser import driver

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    driver.require(driver.CHROMIUM, "Chromium", "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=driver.CHROMIUM, args=driver.FLAGS)


@pytest.fixture(scope="session")
def address(browser):
    with driver.server() as (address, _):
        yield address


@pytest.fixture
def visit(browser, address):
    """Opens the app in a new browser. Afterwards, no page may have raised an error or left this machine."""
    opened = []

    def open_app(path="", **options):
        opened.append(driver.App(browser, path if "://" in path else address + path, **options))
        return opened[-1]

    yield open_app
    for app in opened:
        app.page.context.close()
        assert not app.errors
        assert not [url for url in app.requests if not url.startswith(("http://localhost:", "blob:", "data:"))]


@pytest.fixture
def app(visit):
    return visit()
