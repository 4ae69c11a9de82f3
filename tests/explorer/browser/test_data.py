import numpy as np
import pytest
from playwright.sync_api import expect

import interaction as ix


def test_a_french_spreadsheet_is_fitted_and_shows_on_the_explore_page(app):
    marks = np.random.default_rng(0).integers(0, 21, (40, 3))
    overall = 0.5 * marks[:, :2].min(axis=1) + 0.5 * marks[:, 2]
    lines = [
        f"Élève {i};{a};{b};{c};{y}".replace(".", ",")
        for i, ((a, b, c), y) in enumerate(zip(marks, overall, strict=True))
    ]
    content = "\r\n".join(["Relevé de notes", "", "nom;écrit;oral;projet;note finale", *lines]).encode("cp1252")
    app.go("Data").page.locator("input[type=file]").set_input_files(
        {"name": "notes.csv", "mimeType": "text/csv", "buffer": content}
    )
    app.click("Use these 40 rows").click("Fit to the overall scores")
    expect(app.page.get_by_text("The interactions look real")).to_be_visible()
    assert app.value("écrit + oral") == pytest.approx(0.5, abs=1e-4)

    app.go("Explore")
    assert app.trace("pairs", "z")[0][1] == pytest.approx(0.6, abs=1e-4)  # half of I(min, {1,2}) = 1.2
    assert app.trace("importance", "x") == pytest.approx([0.25, 0.25, 0.5], abs=1e-4)

    app.go("Data").tab("Export")
    with app.page.expect_download() as download:
        app.click("As XMCDA")
    assert ix.read_capacity(download.value.path())["écrit", "oral"] == pytest.approx(0.5, abs=1e-4)


def test_a_scale_typed_just_before_the_click_is_used_and_can_be_changed_later(app):
    app.go("Data").type(
        "Or paste it, then press Ctrl+Enter", "who,maths,physics,literature\nA,9,9,9\nB,4,4,4", "Control+Enter"
    )
    app.page.get_by_label("maths, to", exact=True).fill("2,345")
    expect(app.click("Use these 2 rows").page.get_by_role("button", name="Use these")).to_be_disabled()
    app.enter("maths, to", "5")
    for name in ("physics", "literature"):
        app.page.get_by_label(f"{name}, to", exact=True).fill("5")
    assert app.click("Use these 2 rows").trace("scores", "x") == pytest.approx([5, 4])
    assert "is reversed" in app.tab("Open a table").enter("maths, from", "6").text()
    app.enter("maths, to", "9").tab("Rank")  # B now has 0, 0.8 and 0.8, and physics + literature is worth 0.9
    assert app.trace("scores", "x") == pytest.approx([1, 0.72])


def test_the_reading_can_be_overruled_even_once_refused(app):
    app.go("Data").type(
        "Or paste it, then press Ctrl+Enter", "mark;A;B\nmaths;9;4\nphysics;8;3\nart;7;2", "Control+Enter"
    )
    assert "No numbers" in app.click("Not right?").choose("Delimiter", "comma").text()
    app.choose("Delimiter", "semicolon").flip("Swap rows and columns").page.keyboard.press("Escape")
    app.click("Use these 2 rows").click("Start from a plain average")
    assert app.trace("scores", "x") == pytest.approx([8, 3])


def test_a_corrected_file_keeps_its_words_after_a_reload_and_asks_where_a_new_one_stands(app):
    def upload(name, last):
        content = f"who,Quality,Service\nA,7,poor\nB,7,excellent\nC,7,good\nD,7,{last}".encode()
        file = {"name": name, "mimeType": "text/csv", "buffer": content}
        app.tab("Open a table").page.locator("input[type=file]").set_input_files(file)

    app.go("Data")
    upload("first.csv", "good")
    app.click("Use this order").click("Use these 4 rows").click("Start from a plain average").page.reload()
    app.page.locator(".ix-heading").wait_for()
    upload("second.csv", "so-so")
    app.choose("Its place", "so-so: between poor and good").click("Put it there").click("Use these 4 rows")
    assert np.diff(app.trace("scores", "x")) == pytest.approx([-1 / 6] * 3)
