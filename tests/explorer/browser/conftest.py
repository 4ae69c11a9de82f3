import pytest
from playwright.sync_api import expect, sync_playwright

from interaction.explorer.ui import assets
from tests.explorer.browser import driver, warm

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    driver.require(driver.CHROMIUM, "Chromium", "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=driver.CHROMIUM, args=[*driver.FLAGS, *warm.FLAGS])


@pytest.fixture(scope="session")
def address(browser):
    with driver.server() as (address, _):
        yield address


@pytest.fixture(scope="session")
def warm_browser(browser, address):
    return warm.WarmBrowser(browser, address)


@pytest.fixture
def visit(warm_browser, address):
    """Opens the app in a new tab. Afterwards, no page may have raised an error or left this machine."""
    opened = []

    def open_app(path="", **options):
        opened.append(driver.App(warm_browser, path if "://" in path else address + path, **options))
        return opened[-1]

    yield open_app
    warm_browser.clear()
    for app in opened:
        assert not app.errors
        assert not [url for url in app.requests if not url.startswith(("http://localhost:", "blob:", "data:"))]


@pytest.fixture
def app(visit):
    return visit()


@pytest.fixture
def offline(browser, tmp_path):
    contexts, problems = [], []

    def opened(content, width=1366, height=768):
        (tmp_path / "story.html").write_bytes(content)
        contexts.append(browser.new_context(offline=True, viewport={"width": width, "height": height}))
        page = contexts[-1].new_page()
        page.on("request", lambda own: own.url.startswith(("file:", "data:", "blob:")) or problems.append(own.url))
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.goto((tmp_path / "story.html").as_uri())
        page.locator("body:not([aria-busy])").wait_for(timeout=90_000)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not problems


@pytest.fixture(scope="session")
def bare_page(browser):
    """Plotly and an empty div. It can import the app's modules, and needs no server."""

    def serve(route):
        name = route.request.url.split("/", 3)[3]
        route.fulfill(path=assets.STATIC / name) if name else route.fulfill(content_type="text/html", body="<div>")

    with browser.new_context(viewport={"width": 900, "height": 900}) as context:
        page = context.new_page()
        page.route("**/*", serve)
        page.goto("http://localhost/")
        page.add_script_tag(path=assets.PLOTLY_JS)
        yield page
