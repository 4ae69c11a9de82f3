"""Two processes behind a real nginx that ends TLS, with docs/nginx.conf and the settings of docs/serving.md."""

import contextlib
import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from playwright.sync_api import expect

from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.gallery import examples
from interaction.maths import limits
from tests.explorer.browser import driver, warm
from tests.explorer.browser.test_explore import drawn_pairs, pair_indices
from tests.explorer.browser.test_server import LAUNCHER, statuses_of_drags
from tests.explorer.browser.test_sharing import download

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
HOST = "class.test"  # not localhost, which Streamlit lets in whatever the proxy says of the host
MAIN = """
daemon off; worker_processes 2; pid nginx.pid; events {}
http {
  access_log off; client_body_temp_path body; proxy_temp_path proxy;
  fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
  include site.conf;
}
"""
WATCH_HEADINGS = """() => {
  window.headings = new Set();
  const note = () => headings.add(document.querySelector(".ix-heading span")?.textContent);
  new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
}"""


class Site:
    def __init__(self, folder):
        self.folder, self.port = folder, driver.free_port()
        self.address = f"https://{HOST}:{self.port}/explorer"
        self.ports = {"a": driver.free_port(), "b": driver.free_port()}
        self.running = {}

    def start(self, name):
        page = (driver.ROOT / "docs/serving.md").read_text(encoding="utf-8")
        settings = dict(re.findall(r"^export (\w+)=(\S+)", page.replace("YOUR-HOST", HOST), re.MULTILINE))
        settings["STREAMLIT_SERVER_PORT"] = str(self.ports[name])
        self.running[name] = process = subprocess.Popen(LAUNCHER, env=os.environ | settings, stdout=subprocess.DEVNULL)
        driver.wait_until_healthy(process, f"http://127.0.0.1:{self.ports[name]}/explorer")

    def kill(self, name):
        process = self.running.pop(name)
        process.kill()
        process.wait()

    @contextlib.contextmanager
    def nginx(self):
        text = (driver.ROOT / "docs/nginx.conf").read_text(encoding="utf-8")
        ours = {":8501": f":{self.ports['a']}", ":8502": f":{self.ports['b']}", " 443 ": f" 127.0.0.1:{self.port} "}
        ours |= dict.fromkeys(["/etc/ssl/explorer", "/var/log/nginx"], str(self.folder))
        (self.folder / "site.conf").write_text(re.sub("|".join(ours), lambda found: ours[found[0]], text))
        # Root's workers would otherwise run as nobody, who may not enter this folder.
        (self.folder / "nginx.conf").write_text("user root;" * (os.getuid() == 0) + MAIN)
        certify = f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={HOST} -keyout key.pem -out certificate.pem"
        subprocess.run(certify.split(), cwd=self.folder, check=True, capture_output=True)
        process = subprocess.Popen([NGINX, "-p", self.folder, "-c", "nginx.conf", "-e", "error.log"])
        try:
            driver.wait_until_listening(process, self.port)
            yield
        finally:
            process.terminate()
            process.wait(30)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    driver.require(NGINX, "nginx", "nginx-light")
    site = Site(tmp_path_factory.mktemp("nginx"))
    try:
        for name in site.ports:
            site.start(name)
        with site.nginx():
            yield site
    finally:
        for name in list(site.running):
            site.kill(name)


@pytest.fixture(scope="module")
def own_browser(site, browser):
    flags = [*driver.FLAGS, *warm.FLAGS, "--no-proxy-server", f"--host-resolver-rules=MAP {HOST} 127.0.0.1"]
    own = browser.browser_type.launch(executable_path=driver.CHROMIUM, args=flags)
    yield warm.WarmBrowser(own, site.address)
    own.close()


@pytest.fixture
def join(site, own_browser):
    """Opens the site as a new student. All of them come from one address, as a class behind NAT does."""

    def open_app(path="/"):
        own = own_browser.browser if opened else own_browser  # each student needs a cookie of their own
        opened.append(driver.App(own, site.address + path, ignore_https_errors=True))
        return opened[-1]

    opened = []
    yield open_app
    for app in opened:
        app.page.close()
    own_browser.clear()
    assert not [error for app in opened for error in app.errors]


def process_of(app):
    return next(cookie["value"] for cookie in app.page.context.cookies() if cookie["name"] == "explorer")


def restart(site, app):
    """The user's process dies, and is back once the other has taken the user over."""
    name = process_of(app)
    with app.page.expect_websocket(timeout=60_000):
        site.kill(name)
    site.start(name)
    expect(app.page.locator('[data-test-connection-state="CONNECTED"]')).to_be_attached(timeout=60_000)
    assert process_of(app.settle()) != name


def upload(app, content):
    app.page.locator("input[type=file]").set_input_files({"name": "a.txt", "mimeType": "text/plain", "buffer": content})


def check_drags_downloads_and_uploads(app):
    statuses = statuses_of_drags(app)
    app.set("maths", 0.2).set("maths", 0.3)
    assert statuses == [200, 200]  # the other process would answer 204
    saved = download(app.go("Share"), "Save as a file")
    assert storage.from_json(saved).function.capacity.values[1] == 0.3
    upload(app.set("maths", 0.1), saved + b" " * 2_000_000)  # nginx's own limit is 1 MB
    expect(app.slider("maths")).to_have_value("0.3")


def test_a_class_behind_one_address_is_spread_and_each_keeps_their_process(site, join):
    students = [join(), join("")]
    assert sorted(map(process_of, students)) == ["a", "b"]
    for app in students:
        check_drags_downloads_and_uploads(app)
    link = students[0].page.get_by_test_id("stCode").first.inner_text()
    assert link.startswith(f"{site.address}/?s=")
    assert join(link.removeprefix(site.address)).value("maths") == 0.3
    assert link.partition("s=")[2][:40] not in (site.folder / "explorer.log").read_text()


def test_the_longest_link_reaches_the_app(join):
    app = join(f"/surfaces?s=2.{'A' * (limits.LINK_CHARACTERS - 2)}&without=table")
    assert "The link is damaged" in app.text()


def test_a_restart_in_the_middle_of_a_drag_loses_nothing(site, join):
    app = join().set("literature", 0.25).hold("maths", 0.2)
    restart(site, app)
    box = app.slider("maths").bounding_box()
    app.page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + box["height"] / 2, steps=3)
    app.page.mouse.up()
    held = app.settle().value("maths")
    assert 0.3 < held < 0.45
    assert drawn_pairs(app) == pytest.approx(pair_indices([0, held, 0.45, 0.5, 0.25, 0.9, 0.9, 1]))
    check_drags_downloads_and_uploads(app)


def test_a_restart_does_not_open_an_earlier_file_or_link_again(site, join):
    app = join("/share")
    upload(app, storage.to_json(examples()["students"]))
    expect(app.page.get_by_text("Opened. Undo")).to_be_visible()
    app.type("Or a link, from any server", storage.to_link(examples()["eec"]).query).set("Quota", 10)
    restart(site, app)
    assert app.value("Quota") == 10
    assert app.set("Luxembourg", 2).go("Explore").value("Quota") == 10


def test_a_restart_keeps_a_table_too_large_for_a_link_and_a_presentation_of_it(site, join):
    marks = np.random.default_rng(0).uniform(0, 20, (3000, 3)).round(3)
    lines = ["who,maths,physics,literature", *(f"s{i},{a},{b},{c}" for i, (a, b, c) in enumerate(marks))]
    app = join(f"/data?{storage.to_link(edits.retitled(examples()['students'], 'Mine')).query}").tab("Open a table")
    upload(app, "\n".join(lines).encode())
    assert "Save it as a file" not in app.click("Use these 3,000 rows").tab("Rank").text()
    app.click("Add this as a step").go("Explore").click("Add this as a step").set("maths", 0.2)
    app.go("Present").click("Start presenting").click("Next").hold("maths", 0.1)
    app.page.evaluate(WATCH_HEADINGS)
    restart(site, app)
    box = app.slider("maths").bounding_box()
    app.page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + box["height"] / 2, steps=3)
    app.page.mouse.up()
    held = app.settle().value("maths")
    assert 0.3 < held < 0.45
    assert "2 of 2" in app.text()
    assert app.page.evaluate("Boolean(document.fullscreenElement)")
    assert app.page.evaluate("[...headings]") == ["Mine · Choquet integral"]  # no example, and no blank page
    saved = storage.from_json(download(app.click("Exit").go("Share"), "Save as a file"))
    assert saved.function.capacity.values[1] == 0.2
    for table in (saved.table, saved.story[0].scenario.table):
        assert [column.values for column in table.criteria] == list(map(tuple, marks.T))
