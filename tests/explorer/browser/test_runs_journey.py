from pathlib import Path

import pytest
from playwright.sync_api import expect

SALIB = Path(__file__).parents[2] / "files" / "salib"


def test_salib_files_go_from_the_data_page_to_the_charts_and_outlast_a_reload(app):
    app.go("Data").tab("Open a table").page.locator("input[type=file]").set_input_files(SALIB / "X.txt")
    app.click("Separate files")
    for i, name in enumerate(("Y.txt", "parameters.txt")):
        app.page.get_by_test_id("stPopoverBody").locator("input[type=file]").nth(i).set_input_files(SALIB / name)
        expect(app.page.get_by_text(f"In use: {name}")).to_be_visible()
    app.page.keyboard.press("Escape")
    app.settle().click("Use these 60 runs").go("Explore")
    assert app.trace("importance", "x") == pytest.approx([30, 20, 4], rel=1e-6)
    app.page.reload()
    expect(app.page.get_by_text("A fit to the 60 runs predicts")).to_be_visible()
    app.settle().tab("Unseen runs")
    assert app.trace("held-out", "y") == pytest.approx(app.trace("held-out", "x"), rel=1e-6)
