import io
import re

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Step
from interaction.explorer.scenario.steps import alone

FIRST = alone(examples()["students"])
SECOND = edits.moved(FIRST, {"coalition:3": 0.9})
STEPS = (
    Step(FIRST, "One <b>", "As it is.", sliders=("coalition:3",)),
    Step(SECOND, "Two", sliders=("coalition:3",), compared=True),
    Step(SECOND, "Three", charts=("scores", "slopes")),
)
LINK = "/present?" + storage.to_link(FIRST.but(story=STEPS).viewing(presenting=True)).query


def press(app, *keys):
    for key in keys:
        app.page.keyboard.press(key)
    return app.settle().page.locator("h1")


def test_a_story_is_built_and_played_in_full_screen(app):
    app.click("Add this as a step").go("Data").tab("Rank").click("Add this as a step")
    app.go("Present").click("Start presenting")
    assert app.page.evaluate("Boolean(document.fullscreenElement)")
    expect(app.page.locator(".ix-heading")).to_contain_text("Grading students")
    expect(press(app, "PageDown")).to_contain_text("“Student I” comes first")
    app.page.evaluate("document.exitFullscreen()")  # what the browser does with Escape
    expect(app.page.get_by_role("button", name="Start presenting")).to_be_visible()


def test_keys_turn_the_steps_unless_a_control_needs_them(visit):
    app = visit(LINK)
    expect(press(app, "ArrowRight", "Space")).to_have_text("Three")
    expect(press(app, "ArrowRight", "PageUp", "ArrowLeft")).to_have_text("One <b>")
    app.slider("maths + physics").focus()
    expect(press(app, "ArrowRight")).to_have_text("One <b>")
    assert app.value("maths + physics") == 0.51
    assert any(url.endswith("/_drag") for url in app.requests)
    expect(press(app, "PageDown")).to_have_text("Two")
    assert app.value("maths + physics") == 0.9
    expect(press(app.click("Back"), "Space")).to_have_text("Two")
    assert app.click("Back").value("maths + physics") == 0.5
    expect(app.page.get_by_test_id("stHeader")).to_be_hidden()
    press(app, "Escape")
    expect(app.page.get_by_test_id("stHeader")).to_be_visible()


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1920, 1080)])
def test_a_step_fills_the_screen_and_shows_what_changed(visit, width, height):
    app = visit(LINK, width=width, height=height).click("Next")
    expect(app.page.locator(".ix-findings")).to_contain_text("went from −0.54 to −0.3")
    expect(app.chart("stage-pairs")).to_contain_text("was −0.54")
    bar = app.page.locator(".st-key-stage-buttons").bounding_box()
    for key in ("stage-importance", "stage-pairs"):
        box = app.chart(key).locator("svg").first.bounding_box()
        assert box["height"] > 0.7 * height and box["y"] + box["height"] <= bar["y"]
    expect(app.page.locator(".ix-findings")).to_be_in_viewport(ratio=1)
    assert not re.search(r"\(I\)|R²|σ|trends explain", app.text())


def test_the_qr_code_on_screen_opens_the_story(visit):
    app = visit(LINK).click("Next").flip("QR code")
    assert "only on this machine" in app.text()
    (found,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(app.page.screenshot())))
    expect(visit(found.text).page.locator("h1")).to_have_text("One <b>")
