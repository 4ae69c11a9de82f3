"""What a browser keeps of the app's scripts between visits."""

import gzip
import http.client
import shutil
import sys
from urllib.parse import urlsplit

from interaction.explorer.ui import assets
from tests.explorer.browser import driver

UPGRADED = """
import pathlib, sys
from interaction.explorer.ui import assets, launcher
assets.STATIC = pathlib.Path(sys.argv.pop(1))
launcher.main()
"""


def get(address, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request("GET", path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    answer = connection.getresponse()
    return answer.status, answer.headers, answer.read()


def test_a_script_is_compressed_only_for_those_who_ask(address):
    path, content = "/_scripts/plotly/plotly.min.js", assets.PLOTLY_JS.read_bytes()
    assert get(address, path)[::2] == (200, content)
    _, headers, packed = get(address, path, accept_encoding="gzip, br")
    assert (gzip.decompress(packed), headers["content-encoding"]) == (content, "gzip")
    assert len(packed) < len(content) / 3
    assert get(address, path, if_none_match=f'"other", {headers["etag"]}')[::2] == (304, b"")


def test_a_later_visit_fetches_only_the_module_that_an_upgrade_changed(browser, tmp_path):
    def visit(command):
        """The bytes of each script, for a browser that has nothing but its profile on disk."""
        with driver.server([*command, "--server.baseUrlPath=a/b"], port, "/a/b") as (address, _):
            context = browser.browser_type.launch_persistent_context(
                tmp_path / "profile", executable_path=driver.CHROMIUM, args=driver.FLAGS
            )
            page = context.new_page()
            page.goto(f"{address}/a/b/")
            page.locator(".st-key-pairs .heatmaplayer image").wait_for(timeout=60_000)
            sizes = page.evaluate("performance.getEntriesByType('resource').map((e) => [e.name, e.transferSize])")
            label = page.locator(".ix-save button").first.get_attribute("aria-label")
            context.close()
        return {url.rpartition("/")[2]: size for url, size in sizes if "/_scripts/" in url}, label

    port, chart = driver.free_port(), shutil.copytree(assets.STATIC, tmp_path / "static") / "chart.js"
    chart.write_bytes(chart.read_bytes().replace(b"Download this chart", b"DOWNLOAD this chart"))
    first, label = visit(driver.APP)
    assert first["plotly.min.js"] > 1_000_000
    assert label.startswith("Download")
    second, label = visit([sys.executable, "-c", UPGRADED, str(chart.parent)])
    assert second.keys() == first.keys()
    assert [name for name, size in second.items() if size > 300] == ["chart.js"]  # headers are counted as 300 bytes
    assert label.startswith("DOWNLOAD")
