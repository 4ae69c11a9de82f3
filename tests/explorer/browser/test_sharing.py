import pytest
from playwright.sync_api import expect

from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.ui.navigation import PAGES
from tests.explorer.browser import driver

AWKWARD = ["<b>a</b>", "![x](y)", "$a_b$", "50% & more"]


def download(app, button):
    with app.page.expect_download() as started:
        app.page.get_by_role("button", name=button).first.click()
    return started.value.path().read_bytes()


def awkward_link():
    scenario = edits.resized(examples()["students"], 4)
    for i, name in enumerate(AWKWARD):
        scenario = edits.renamed(scenario, i, name)
    table = scenario.table.but(criteria=(*scenario.table.criteria, scenario.table.target.but(name=AWKWARD[3])))
    table = table.but(labels=(*AWKWARD, *table.labels[4:]))
    scenario = edits.pinned(edits.retitled(scenario, "</script><i>t</i>"), scenario.function, AWKWARD[0])
    return storage.to_link(scenario.but(table=table).viewing(data_tab="Rank")).query


@pytest.fixture(scope="module")
def port():
    """One for all, since the browser keeps compiled scripts by their address."""
    return driver.free_port()


@pytest.mark.parametrize("page", PAGES)
def test_a_link_opens_on_a_server_that_has_just_started(visit, port, page):
    query = storage.to_link(edits.moved(examples()["students"], {"coalition:1": 0.123})).query
    with driver.server(port=port) as (address, _):
        app = visit(f"{address}/{page if page != 'explore' else ''}?{query}")
        expect(app.page.get_by_test_id("stTopNavLink").and_(app.page.locator("[aria-current]")).last).to_contain_text(
            PAGES[page][0]
        )
        assert storage.from_link(app.page.url.partition("s=")[2]) == storage.from_link(query[2:])
        assert app.go("Explore").value("maths") == 0.123
        app.page.close()


def test_the_address_follows_edits_and_survives_a_reload_and_a_restart(visit, port):
    with driver.server(port=port) as (address, _):
        app = visit(f"{address}/?{storage.to_link(examples()['eec']).query}")
        entries = app.page.evaluate("history.length")
        app.set("Quota", 11).set("Quota", 10).go("Compare").tab("Heatmap")
        assert app.page.evaluate("history.length") == entries + 1
        other = visit(app.page.url)
        expect(other.chart("compare-heatmap")).to_be_visible()
        assert other.set("Quota", 9).value("Quota") == 9
        other.page.close()
        app.page.reload()
        assert app.settle().value("Quota") == 10
        entries = app.set("Quota", 7).set("Quota", 8).page.evaluate("history.length")
    with driver.server(port=port):
        expect(app.page.locator('[data-test-connection-state="CONNECTED"]')).to_be_attached(timeout=90_000)
        assert app.settle().tab("Bars").set("Luxembourg", 2).value("Quota") == 8
        expect(app.chart("compare-bars")).to_be_visible()
        assert app.page.evaluate("history.length") == entries
        app.page.close()


def test_a_saved_file_opens_and_a_damaged_one_changes_nothing(app):
    def upload(content):
        file = {"name": "s.json", "mimeType": "application/json", "buffer": content}
        app.page.locator("input[type=file]").set_input_files(file)

    saved = download(app.set("maths", 0.2).go("Share"), "Save as a file")
    app.set("maths", 0.1)
    upload(saved[:-30])
    expect(app.page.get_by_text("Your work is unchanged")).to_be_visible()
    assert "cut short" in app.type("Or a link, from any server", app.page.url[:-9]).text()
    assert app.value("maths") == 0.1
    upload(saved)
    expect(app.slider("maths")).to_have_value("0.2")


def test_names_appear_literally_everywhere(visit):
    app = visit(f"/?{awkward_link()}")
    for name in AWKWARD:
        expect(app.slider(name)).to_be_visible()
        expect(app.chart("pairs")).to_contain_text(name)
    expect(app.page.locator(".ix-findings")).to_contain_text("“<b>a</b>” and “![x](y)” are redundant")
    assert "used twice" in app.click("Names").type("Name of input 1", "$a_b$").text()
    expect(app.page.locator(".ix-error")).to_contain_text("“$a_b$”")
    app.type("Name of input 1", AWKWARD[0]).page.keyboard.press("Escape")
    expect(app.go("Surfaces").page.get_by_role("combobox", name="Second axis")).to_have_value("![x](y)")
    expect(app.page.locator(".ix-formula")).to_contain_text("0.295 <b>a</b>")
    assert "“1. <b>a</b>” is the same as the current function" in app.go("Compare").text()
    expect(app.set("<b>a</b>", 0.2).chart("compare-bars")).to_contain_text("1. <b>a</b>")
    expect(app.click("Undo").go("Data").chart("slopes")).to_contain_text("50% & more")
    expect(app.go("Present").page.get_by_test_id("stMultiSelect").last).to_contain_text("<b>a</b>")
    latex = download(app.go("Share"), "Indices as LaTeX").decode()
    assert r"\textless{}b\textgreater{}a\textless{}/b\textgreater{} + !{[}x{]}(y) & $2$ & $-0.54$" in latex
    assert r"\$a\_b\$ + 50\% \& more" in latex
    assert not [url for url in app.requests if url.endswith("/y")]


def test_charts_download_as_png_and_flat_ones_as_svg(app):
    app.chart("pairs").hover()
    assert download(app, "Download this chart as PNG").startswith(b"\x89PNG")
    assert "−0.54" in download(app, "Download this chart as SVG").decode()
    expect(app.go("Surfaces").page.locator(".st-key-surfaces button:visible")).to_have_text(["PNG"])
    assert len(download(app, "Download this chart as PNG")) > 50_000
