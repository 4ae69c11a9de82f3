from playwright.sync_api import expect

from interaction.explorer.scenario import storage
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
