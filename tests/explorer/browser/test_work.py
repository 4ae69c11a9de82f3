from playwright.sync_api import expect

from interaction.explorer.scenario import storage
from tests.explorer.browser.test_nginx import upload
from tests.explorer.ui.test_tab import MARKED, RUNS, WARNING
from tests.explorer.ui.test_work import OWN


def test_work_outlasts_a_lesson_an_example_back_and_a_reload(visit):
    app = visit(f"/learn?{storage.to_link(OWN).query}").click("Open in the explorer")
    expect(app.chart("pairs")).to_be_visible()
    app.page.go_back()
    app.settle().go("Explore").menu("Examples", "Ishigami function")
    for _ in range(2):
        app.page.reload()
        expect(app.settle().page.get_by_role("combobox", name="Earlier work")).to_be_visible()
    app.choose("Earlier work", "1. Mine (Weighted arithmetic mean)")
    expect(app.page.locator("h1")).to_have_text("Mine")
    assert app.value("b") == 40
    app.click("Names").click("Remove input 2")
    expect(app.slider("b")).to_have_count(0)
    app.page.keyboard.press("Escape")
    expect(app.go("Data").tab("Rank").page.get_by_text("This ranking ignores “b”")).to_be_visible()


def test_large_work_outlasts_a_reload_and_a_link_but_stays_in_its_tab(visit):
    app = visit("/share")
    upload(app, storage.to_json(RUNS))
    expect(app.page.locator("h1")).to_have_text("Your runs")
    own = app.settle().page.url
    app.page.goto(own.partition("&")[0])  # the link to anyone's runs
    expect(app.page.get_by_text("What you see is an example")).to_be_visible()
    expect(app.page.get_by_role("combobox", name="Earlier work")).to_be_visible()
    app.settle().page.goto(own)
    expect(app.page.locator("h1")).to_have_text("Your runs")
    app.settle().page.reload()
    expect(app.page.locator("h1")).to_have_text("Your runs")
    assert WARNING not in app.text()

    app.page = app.page.context.new_page()
    app.page.add_init_script("Storage.prototype.setItem = function () { if (this === sessionStorage) throw Error(); }")
    app.page.goto(own)
    expect(app.page.get_by_text("What you see is an example")).to_be_visible()
    upload(app.settle(), storage.to_json(MARKED))
    expect(app.page.get_by_text(WARNING)).to_be_visible()
